/* Quadrics. The cases that check themselves hold ours against the system's GLU in one process. The
 * others print or draw, on Mesa alone and on glurbs. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fenv.h>
#include <limits.h>
#include <malloc.h>
#include <setjmp.h>

#include "../compared/random_state.h"

/* A function of the system's GLU or of ours. */
#define GLU(name) (is_systems ? (__typeof__(&name))of_the_system(#name, name) : name)

static void *of_the_system(const char *name, void *ours) {
    void *function = dlsym(dlopen("libGLU.so.1", RTLD_NOW), name);
    CHECK(function && function != ours);
    return function;
}

typedef enum {
    SPHERE,
    CONE,
    TUBE,
    DISK,
    ANNULUS,
    CIRCLE,
    SECTOR,
    BACKWARD_ARC,
    THIN_ARC,
    OVERFULL_SECTOR,
    SHAPES
} Shape;

typedef struct {
    Shape shape;
    GLenum style, normals, orientation;
    GLboolean is_textured;
    int slices, stacks;
    double size;
} Quadric;

enum { OPTIONS = 4 * 3 * 2 * 2 };

/* One that is sent vertex by vertex on a compatibility context, and one that is batched. */
static const Quadric SMALL = {SPHERE, GLU_FILL, GLU_SMOOTH, GLU_OUTSIDE, GL_TRUE, 5, 3, 0.9};
static const Quadric LARGE = {SPHERE, GLU_FILL, GLU_SMOOTH, GLU_OUTSIDE, GL_TRUE, 25, 13, 0.9};

static Quadric with_options(Quadric quadric, int options) {
    quadric.style = GLU_POINT + options % 4;
    quadric.normals = GLU_SMOOTH + options / 4 % 3;
    quadric.orientation = GLU_OUTSIDE + options / 12 % 2;
    quadric.is_textured = options / 24;
    return quadric;
}

/* Mesa takes the flat normals of curved points and silhouettes from memory that it never set. */
static int is_defined(Quadric quadric) {
    return quadric.shape >= DISK || quadric.normals != GLU_FLAT || quadric.style == GLU_FILL ||
           quadric.style == GLU_LINE;
}

static void draw(Quadric quadric, int is_systems) {
    const int slices = quadric.slices, stacks = quadric.stacks;
    const double size = quadric.size;
    GLUquadric *object = GLU(gluNewQuadric)();
    GLU(gluQuadricDrawStyle)(object, quadric.style);
    GLU(gluQuadricNormals)(object, quadric.normals);
    GLU(gluQuadricOrientation)(object, quadric.orientation);
    GLU(gluQuadricTexture)(object, quadric.is_textured);
    switch (quadric.shape) {
    case SPHERE:
        GLU(gluSphere)(object, size, slices, stacks);
        break;
    case CONE:
        GLU(gluCylinder)(object, size, 0, 0.75, slices, stacks);
        break;
    case TUBE:
        GLU(gluCylinder)(object, 0.25, size, size, slices, stacks);
        break;
    case DISK:
    case ANNULUS:
    case CIRCLE:
        GLU(gluDisk)(object, size * (quadric.shape - DISK) / 2, size, slices, stacks);
        break;
    case SECTOR:
        GLU(gluPartialDisk)(object, 0, size, slices, stacks, 20 * size, 250);
        break;
    case BACKWARD_ARC:
        GLU(gluPartialDisk)(object, 0.25, size, slices, stacks, 30, -100 * size);
        break;
    case THIN_ARC:
        GLU(gluPartialDisk)(object, size, size, slices, stacks, -40, 170);
        break;
    default:
        GLU(gluPartialDisk)(object, 0.25, size, slices, stacks, 15, -400);
    }
    GLU(gluDeleteQuadric)(object);
}

static Picture picture_of(Quadric quadric, int is_systems) {
    draw(quadric, is_systems);
    return take_picture();
}

/* A light from each end of each axis, so that a vertex's colour tells its normal, and a texture,
 * without which Mesa's feedback has no texture coordinates. */
static void show_every_attribute(void) {
    const float white[] = {1, 1, 1, 1}, grey[] = {0.5f, 0.5f, 0.5f, 1};
    glEnable(GL_LIGHTING);
    glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, white);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, grey);
    for (int k = 0; k < 6; k++) {
        float vector[4] = {0};
        vector[k / 2] = k % 2 ? 0.5f : -0.5f;
        glEnable(GL_LIGHT0 + k);
        glLightfv(GL_LIGHT0 + k, GL_POSITION, vector);
        glLightfv(GL_LIGHT0 + k, GL_DIFFUSE, vector);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\xff\xff\xff\xff");
    glEnable(GL_TEXTURE_2D);
    glScalef(0.7f, 0.7f, 0.7f);
    glRotatef(35, 1, 0.3f, 0.1f);
}

enum { ROOM = 1 << 17 };

/* The feedback of `quadric`, and then the current values that it leaves. Returns their number. */
static int record(Quadric quadric, int is_systems, float *values) {
    glNormal3f(0.1f, 0.2f, 0.3f);
    glTexCoord4f(0.4f, 0.5f, 0.6f, 0.7f);
    glFeedbackBuffer(ROOM - 7, GL_3D_COLOR_TEXTURE, values);
    glRenderMode(GL_FEEDBACK);
    draw(quadric, is_systems);
    const int count = glRenderMode(GL_RENDER);
    CHECK(count > 0);
    glGetFloatv(GL_CURRENT_NORMAL, values + count);
    glGetFloatv(GL_CURRENT_TEXTURE_COORDS, values + count + 3);
    return count + 7;
}

static void check_feedback(Quadric quadric) {
    static float wanted[ROOM], got[ROOM];
    const int count = record(quadric, 1, wanted);
    int agrees = record(quadric, 0, got) == count;
    for (int k = 0; agrees && k < count; k++) {
        agrees = fabsf(wanted[k] - got[k]) <= 1e-4f;
    }
    if (!agrees) {
        fprintf(stderr, "shape %d, %d by %d, options %u %u %u %d\n", quadric.shape, quadric.slices,
                quadric.stacks, quadric.style, quadric.normals, quadric.orientation,
                quadric.is_textured);
    }
    CHECK(agrees);
}

static void every_shape_and_option_has_mesas_vertices_in_mesas_order(void) {
    const int steps[][2] = {{2, 1}, {3, 2}, {5, 4}, {19, 12}};
    show_every_attribute();
    for (int k = 0; k < SHAPES * OPTIONS * COUNT(steps); k++) {
        Quadric quadric = with_options(SMALL, k % OPTIONS);
        quadric.shape = k / OPTIONS % SHAPES;
        quadric.slices = steps[k / OPTIONS / SHAPES][0];
        quadric.stacks = steps[k / OPTIONS / SHAPES][1];
        if (is_defined(quadric)) {
            check_feedback(quadric);
        }
    }
}

static void a_shape_that_is_drawn_again_takes_its_new_size(void) {
    show_every_attribute();
    for (int k = 0; k < 3 * 2 * SHAPES; k++) {
        Quadric quadric = k % 2 ? SMALL : LARGE;
        quadric.shape = k / 2 % SHAPES;
        for (int again = 0; again < 2; again++) {
            quadric.size = between(0.4f, 1);
            check_feedback(quadric);
        }
    }
}

static void outlines_have_no_diagonals(void) {
    show_every_attribute();
    for (int k = 0; k < 8; k++) {
        Quadric quadric = k % 2 ? SMALL : LARGE;
        quadric.is_textured = k / 2 % 2;
        glPolygonMode(GL_FRONT_AND_BACK, k / 4 ? GL_POINT : GL_LINE);
        check_feedback(quadric);
    }
}

static void slices_and_a_spheres_stacks_stop_where_mesas_do(void) {
    Quadric quadric = SMALL;
    show_every_attribute();
    quadric.stacks = INT_MAX;
    check_feedback(quadric);
    quadric.stacks = 2;
    quadric.slices = INT_MAX;
    for (quadric.shape = 0; quadric.shape < SHAPES; quadric.shape++) {
        check_feedback(quadric);
    }
    quadric = SMALL;
    quadric.shape = TUBE;
    quadric.stacks = 300;
    check_feedback(quadric);
}

static void check_picture(Quadric quadric) {
    const Picture wanted = picture_of(quadric, 1), got = picture_of(quadric, 0);
    const GLubyte *first = **wanted.pixels, *second = **got.pixels;
    CHECK(drawn_pixels(&wanted) > 100);
    for (size_t k = 0; k < sizeof wanted; k++) {
        CHECK(abs(first[k] - second[k]) <= 1);
    }
}

static void flat_colours_follow_the_provoking_vertex(void) {
    Quadric quadric = LARGE;
    quadric.is_textured = GL_FALSE;
    show_every_attribute();
    glShadeModel(GL_FLAT);
    check_picture(quadric);
    glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
    check_picture(quadric);
}

static void the_edge_flag_applies_as_to_strips(void) {
    glEdgeFlag(GL_FALSE);
    check_picture(LARGE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    const Picture wanted = picture_of(LARGE, 1), got = picture_of(LARGE, 0);
    CHECK(drawn_pixels(&wanted) == drawn_pixels(&got));
    CHECK(get_float(GL_EDGE_FLAG, 0) == 0);
}

static void a_programs_shader_gets_the_attributes_and_the_current_values(void) {
    const char *source = "void main() {"
                         "  gl_Position = gl_Vertex;"
                         "  gl_FrontColor = gl_MultiTexCoord1 + gl_MultiTexCoord0 * 0.4 +"
                         "                  vec4(gl_Normal.zxy * 0.3, 0);"
                         "}";
    const GLuint program = glCreateProgram(), shader = glCreateShader(GL_VERTEX_SHADER);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
    glMultiTexCoord4f(GL_TEXTURE1, 0.3f, 0.3f, 0.4f, 1);
    glActiveTexture(GL_TEXTURE1);
    glClientActiveTexture(GL_TEXTURE1);
    glTexCoordPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    check_picture(SMALL);
    check_picture(LARGE);
    CHECK(glIsEnabled(GL_TEXTURE_COORD_ARRAY));
    CHECK(get_float(GL_CLIENT_ACTIVE_TEXTURE, 0) == GL_TEXTURE1);
}

static void the_programs_arrays_and_buffers_are_neither_read_nor_changed(void) {
    static const float triangle[] = {-1, -1, 1, -1, 0, 1}, reds[] = {1, 0, 0, 1, 0, 0, 1, 0, 0};
    GLuint buffers[2];
    glVertexPointer(2, GL_FLOAT, 0, triangle);
    glEnableClientState(GL_VERTEX_ARRAY);
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, sizeof reds, reds, GL_STATIC_DRAW);
    glColorPointer(3, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_COLOR_ARRAY);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    const Picture before = take_picture();
    glColor3f(0, 1, 0);
    check_picture(LARGE);
    CHECK(get_float(GL_ARRAY_BUFFER_BINDING, 0) == buffers[0]);
    CHECK(get_float(GL_ELEMENT_ARRAY_BUFFER_BINDING, 0) == buffers[1]);
    CHECK(!glIsEnabled(GL_NORMAL_ARRAY) && !glIsEnabled(GL_TEXTURE_COORD_ARRAY));
    glDrawArrays(GL_TRIANGLES, 0, 3);
    const Picture after = take_picture();
    CHECK(same_pictures(&before, &after));
}

static void a_list_draws_and_sets_the_current_values_when_it_is_called(void) {
    show_every_attribute();
    for (int k = 0; k < 4; k++) {
        const Quadric quadric = k % 2 ? SMALL : LARGE;
        const int executes = k / 2;
        const Picture direct = picture_of(quadric, 0);
        const int pixels = drawn_pixels(&direct);
        const float last = get_float(GL_CURRENT_NORMAL, 2);
        glNormal3f(0, 0, 5);
        glNewList(1, executes ? GL_COMPILE_AND_EXECUTE : GL_COMPILE);
        draw(quadric, 0);
        glEndList();
        CHECK(drawn() == (executes ? pixels : 0));
        CHECK(get_float(GL_CURRENT_NORMAL, 2) == (executes ? last : 5));
        glNormal3f(0, 0, 5);
        glCallList(1);
        CHECK(pixels > 100 && drawn() == pixels);
        CHECK(get_float(GL_CURRENT_NORMAL, 2) == last);
    }
}

static void selection_has_mesas_hits(void) {
    GLuint hits[2][8];
    glScalef(0.5f, 0.5f, 0.5f);
    for (int is_systems = 0; is_systems < 2; is_systems++) {
        glSelectBuffer(8, hits[is_systems]);
        glRenderMode(GL_SELECT);
        glPushName(1);
        draw(SMALL, is_systems);
        glLoadName(2);
        draw(LARGE, is_systems);
        CHECK(glRenderMode(GL_RENDER) == 2);
    }
    for (int k = 0; k < 8; k++) {
        /* Depths are in 32 bits, of which single precision has 24. */
        CHECK(llabs((long long)hits[0][k] - hits[1][k]) <= (k % 4 == 1 || k % 4 == 2 ? 1024 : 0));
    }
}

/* On Mesa the first primitive of the shape becomes the program's, and all else is drawn. */
static void a_shape_after_glbegin_is_an_error_and_is_drawn(void) {
    for (int k = 0; k < 4; k++) {
        const Quadric quadric = k % 2 ? SMALL : LARGE;
        const int is_listed = k / 2;
        int pixels[2];
        for (int is_systems = 0; is_systems < 2; is_systems++) {
            if (is_listed) {
                glNewList(1, GL_COMPILE);
            }
            glBegin(GL_POINTS);
            draw(quadric, is_systems);
            glEnd();
            if (is_listed) {
                glEndList();
                glCallList(1);
            }
            CHECK(glGetError() == GL_INVALID_OPERATION);
            pixels[is_systems] = drawn();
        }
        if (!is_profile("compat")) {
            draw(quadric, 1);
            pixels[1] = drawn();
        }
        CHECK(pixels[0] > 100 && pixels[0] == pixels[1]);
    }
}

static GLUquadric *doomed;
static int errors_heard;
static jmp_buf way_out;

static void count_error(GLenum error) {
    errors_heard += error == GLU_INVALID_VALUE;
}

static void draw_delete_and_jump(GLenum error) {
    count_error(error);
    gluSphere(doomed, 0.5, 20, 20);
    gluDeleteQuadric(doomed);
    longjmp(way_out, 1);
}

static void the_error_callback_may_draw_delete_and_jump(void) {
    doomed = gluNewQuadric();
    gluQuadricCallback(doomed, GLU_ERROR, (_GLUfuncptr)draw_delete_and_jump);
    if (!setjmp(way_out)) {
        gluSphere(doomed, -1, 20, 20);
    }
    CHECK(errors_heard == 1 && drawn() > 100);
    gluSphere(doomed, -1, 20, 20);
    CHECK(errors_heard == 1);
    check_picture(LARGE);
}

static void shapes_that_are_compiled_and_executed_raise_no_error(void) {
    GLUquadric *object = gluNewQuadric();
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    for (int k = 0; k < 200; k++) {
        gluSphere(object, 0.1, 20, 20);
    }
    glEndList();
    CHECK(glGetError() == GL_NO_ERROR && drawn() > 0);
}

static void a_deleted_object_comes_back_as_new(void) {
    for (int k = 0; k < 200; k++) {
        GLUquadric *object = gluNewQuadric();
        gluDisk(object, 0, -1, 8, 1);
        gluDisk(object, 0, 1, 8, 1);
        CHECK(errors_heard == 0 && drawn() > SIDE * SIDE / 2);
        gluQuadricDrawStyle(object, GLU_POINT);
        gluQuadricCallback(object, GLU_ERROR, (_GLUfuncptr)count_error);
        gluDeleteQuadric(object);
    }
}

static void a_null_stale_or_foreign_pointer_is_ignored(void) {
    GLUquadric *stale = gluNewQuadric();
    gluQuadricDrawStyle(stale, GLU_POINT);
    gluQuadricCallback(stale, GLU_ERROR, (_GLUfuncptr)count_error);
    gluDeleteQuadric(stale);
    GLUquadric *fresh = gluNewQuadric();
    GLUquadric *wrong[] = {NULL, stale, (void *)gluNewNurbsRenderer(), (void *)4096};
    for (int k = 0; k < COUNT(wrong); k++) {
        gluQuadricCallback(wrong[k], GLU_ERROR, (_GLUfuncptr)count_error);
        gluQuadricDrawStyle(wrong[k], GLU_POINT);
        gluQuadricNormals(wrong[k], GLU_NONE);
        gluQuadricOrientation(wrong[k], GLU_INSIDE);
        gluQuadricTexture(wrong[k], GL_TRUE);
        gluSphere(wrong[k], 1, 8, 8);
        gluCylinder(wrong[k], 1, 0, 1, 8, 8);
        gluDisk(wrong[k], 0, 1, 8, 8);
        gluPartialDisk(wrong[k], 0, 1, 8, 8, 0, 90);
        gluDeleteQuadric(wrong[k]);
    }
    CHECK(drawn() == 0);
    gluDisk(fresh, 0, -1, 8, 1);
    gluDisk(fresh, 0, 1, 8, 1);
    CHECK(errors_heard == 0 && drawn() > SIDE * SIDE / 2);
    CHECK(!gluCheckExtension(NULL, (const GLubyte *)"a"));
}

static void a_size_of_nan_draws_no_pixel_and_leaves_no_trace(void) {
    for (int k = 0; k < 2 * SHAPES; k++) {
        Quadric quadric = k % 2 ? SMALL : LARGE;
        quadric.shape = k / 2;
        quadric.size = NAN;
        draw(quadric, 0);
    }
    CHECK(drawn() == 0);
    check_picture(LARGE);
}

static size_t bytes_in_use(void) {
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static void without_a_context_any_arguments_take_no_trap_and_keep_little_memory(void) {
    const double values[] = {0, 1e-320, 1, 1e300, INFINITY, NAN};
    GLUquadric *object = gluNewQuadric();
    gluQuadricCallback(object, GLU_ERROR, (_GLUfuncptr)count_error);
    gluQuadricTexture(object, GL_TRUE);
    gluSphere(object, -1, 8, 8);
    CHECK(errors_heard == 1);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    for (int k = 0; k < 6 * 6 * 6; k++) {
        const double a = values[k % 6], b = values[k / 6 % 6], c = values[k / 36];
        gluSphere(object, a, 4, 3);
        gluCylinder(object, a, b, c, 4, 3);
        gluPartialDisk(object, a, b, 4, 3, c, a);
    }
    const size_t before = bytes_in_use();
    gluCylinder(object, 1, 1, 1, INT_MAX, INT_MAX);
    gluDisk(object, 0, 1, 2, INT_MAX);
    CHECK(bytes_in_use() < before + (1 << 20));
}

static void an_object_may_be_given_to_free(void) {
    const size_t before = bytes_in_use();
    for (int k = 0; k < 100000; k++) {
        GLUquadric *object = gluNewQuadric();
        gluQuadricNormals(object, GLU_FLAT);
        if (k % 3) {
            free(object);
        } else {
            gluDeleteQuadric(object);
        }
    }
    CHECK(bytes_in_use() < before + (1 << 14));
}

static void a_cone_of_endless_stacks_is_still_that_cone(void) {
    Quadric quadric = SMALL;
    quadric.shape = CONE;
    const Picture wanted = picture_of(quadric, 1);
    quadric.stacks = INT_MAX;
    const Picture got = picture_of(quadric, 0);
    CHECK(abs(drawn_pixels(&wanted) - drawn_pixels(&got)) < drawn_pixels(&wanted) / 100);
}

/* The whole mesh would take 70 MB. With no context, it is made and goes nowhere. */
static void a_lack_of_memory_ends_no_process(void) {
    GLUquadric *object = gluNewQuadric();
    gluQuadricCallback(object, GLU_ERROR, (_GLUfuncptr)count_error);
    leave_mebibytes(8);
    gluCylinder(object, 1, 0, 1, 239, 4000);
    gluSphere(object, -1, 8, 8);
    CHECK(errors_heard == 1);
}

static void draw_at_random(void) {
    Quadric quadric = with_options(below(3) ? LARGE : SMALL, below(OPTIONS));
    quadric.shape = PICK(SPHERE, SPHERE, CONE, TUBE, ANNULUS, SECTOR);
    quadric.size = 1.2;
    if (below(2) || !is_defined(quadric)) {
        quadric.style = GLU_FILL;
    }
    random_state();
    glCullFace(PICK(GL_FRONT, GL_BACK));
    maybe_enable(GL_CULL_FACE, 4);
    glPolygonMode(GL_FRONT_AND_BACK, PICK(GL_FILL, GL_FILL, GL_FILL, GL_LINE));
    glRotatef(between(0, 70), 1, 0, 0);
    draw(quadric, 0);
}

static void pictures_under_random_state_are_mesas(void) {
    pictures(18, 1, draw_at_random);
}

static Quadric stipple_at_random(void) {
    Quadric quadric = below(2) ? LARGE : SMALL;
    quadric.shape = PICK(SPHERE, TUBE, SECTOR);
    quadric.style = PICK(GLU_LINE, GLU_SILHOUETTE);
    glLineStipple(2, 0x01FF);
    glEnable(GL_LINE_STIPPLE);
    glLoadIdentity();
    glRotatef(between(10, 60), 1, 0.2f, 0);
    return quadric;
}

static void stipple_starts_again_with_each_line(void) {
    for (int seed = 0; seed < 18; seed++) {
        reseed(seed);
        check_picture(stipple_at_random());
    }
}

static void draw_stippled(void) {
    draw(stipple_at_random(), 0);
}

/* Mesa's lists join lines, and then stipple them otherwise. */
static void stipple_in_the_drivers_lists_is_mesas(void) {
    pictures(18, 1, draw_stippled);
}

static void print_error(GLenum error) {
    printf("error %u\n", error);
}

/* In a hundred spheres of 960 triangles. */
static int fences_on(const char *renderer) {
    setenv("RENDERER", renderer, 1);
    GLUquadric *object = gluNewQuadric();
    for (int k = 0; k < 100; k++) {
        gluSphere(object, 0.1, 32, 16);
    }
    gluDeleteQuadric(object);
    CHECK(drawn() > 0);
    return counted("fences");
}

static void llvmpipe_is_flushed_after_every_few_thousand_triangles(void) {
    CHECK(fences_on("llvmpipe") == 99 / 3);
}

static void another_driver_is_never_flushed(void) {
    CHECK(fences_on("a GPU") == 0);
}

static void errors_are_mesas(void) {
    const double sizes[] = {-1, 0, 1, 2, NAN};
    GLUquadric *object = gluNewQuadric();
    gluQuadricCallback(object, GLU_ERROR, (_GLUfuncptr)print_error);
    gluQuadricCallback(object, GLU_TESS_END, NULL);
    gluQuadricDrawStyle(object, GLU_FLAT);
    gluQuadricNormals(object, GLU_FILL);
    gluQuadricOrientation(object, 0);
    glScalef(0, 0, 0);
    for (int k = 0; k < 5 * 5 * 5 + 4 * 4; k++) {
        const int has_odd_steps = k >= 5 * 5 * 5;
        const int slices = has_odd_steps ? k % 4 - 1 : 3;
        const int stacks = has_odd_steps ? k / 4 % 4 - 1 : 2;
        const double a = has_odd_steps ? 1 : sizes[k % 5];
        const double b = has_odd_steps ? 2 : sizes[k / 5 % 5];
        const double c = has_odd_steps ? 1 : sizes[k / 25];
        printf("state %d\nsphere\n", k);
        gluSphere(object, a, slices, stacks);
        puts("cylinder");
        gluCylinder(object, a, b, c, slices, stacks);
        puts("disk");
        gluDisk(object, a, b, slices, stacks);
        puts("partial disk");
        gluPartialDisk(object, a, b, slices, stacks, c, c);
    }
    gluQuadricCallback(object, GLU_ERROR, NULL);
    gluSphere(object, -1, 3, 3);
}

const Case CASES[] = {
    CASE(every_shape_and_option_has_mesas_vertices_in_mesas_order),
    CASE(a_shape_that_is_drawn_again_takes_its_new_size),
    CASE(outlines_have_no_diagonals),
    CASE(slices_and_a_spheres_stacks_stop_where_mesas_do),
    CASE(flat_colours_follow_the_provoking_vertex),
    CASE(the_edge_flag_applies_as_to_strips),
    CASE(a_programs_shader_gets_the_attributes_and_the_current_values),
    CASE(the_programs_arrays_and_buffers_are_neither_read_nor_changed),
    CASE(a_list_draws_and_sets_the_current_values_when_it_is_called),
    CASE(selection_has_mesas_hits),
    CASE(a_shape_after_glbegin_is_an_error_and_is_drawn),
    CASE(the_error_callback_may_draw_delete_and_jump),
    CASE(an_object_may_be_given_to_free),
    CASE(shapes_that_are_compiled_and_executed_raise_no_error),
    CASE(a_deleted_object_comes_back_as_new),
    CASE(a_null_stale_or_foreign_pointer_is_ignored),
    CASE(a_size_of_nan_draws_no_pixel_and_leaves_no_trace),
    CASE(without_a_context_any_arguments_take_no_trap_and_keep_little_memory),
    CASE(a_lack_of_memory_ends_no_process),
    CASE(a_cone_of_endless_stacks_is_still_that_cone),
    CASE(pictures_under_random_state_are_mesas),
    CASE(stipple_starts_again_with_each_line),
    CASE(stipple_in_the_drivers_lists_is_mesas),
    CASE(llvmpipe_is_flushed_after_every_few_thousand_triangles),
    CASE(another_driver_is_never_flushed),
    CASE(errors_are_mesas),
    {0},
};
