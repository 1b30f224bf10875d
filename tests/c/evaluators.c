/* What evaluators promise beyond drawing as Mesa does. */
#include <pthread.h>

#include "harness.h"

static void set_bumpy_map(void) {
    reseed(1);
    set_map2(GL_MAP2_VERTEX_3, 4, 4, 3, bumpy_net(4, 4, 3));
    glMapGrid2f(8, 0, 1, 8, 0, 1);
}

static void fill(void) {
    glEvalMesh2(GL_FILL, 0, 8, 0, 8);
}

static void a_pole_has_its_limit_normal(void) {
    /* A flat fan, whose edge v = 0 is one point. Lit head on, it is equally bright everywhere. */
    const float fan[2][2][3] = {{{0, -0.5f, 0}, {-1, 1, 0}}, {{0, -0.5f, 0}, {1, 1, 0}}};
    set_map2(GL_MAP2_VERTEX_3, 2, 2, 3, fan[0][0]);
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glPointSize(3);
    glMapGrid2f(100, 0, 1, 1, 0, 1);
    /* On a compatibility context the driver has short primitives, and the first long one. */
    for (int way = 0; way < 3; way++) {
        if (way == 0) {
            glEvalMesh2(GL_POINT, 0, 100, 0, 0);
        }
        glBegin(GL_POINTS);
        for (int k = 0; k < way * 100; k++) {
            glEvalCoord2f(k / 200.0f, 0);
        }
        glEnd();
        CHECK(take_picture().pixels[SIDE / 4][SIDE / 2][0] == 214 || way == 1);
    }
}

static void the_grid_ends_exactly(void) {
    const float line[] = {0, 0, 0, 1, 0, 0};
    float buffer[8];
    glMap1f(GL_MAP1_VERTEX_3, 0.1f, 0.7f, 3, 2, line);
    glEnable(GL_MAP1_VERTEX_3);
    /* One unit in the last place would move the point by half the viewport. */
    glScalef(1 << 23, 1, 1);
    glTranslatef(-1, 0, 0);
    for (int steps = 40; steps < 100; steps++) {
        glMapGrid1f(steps, 0.1f, 0.7f);
        glFeedbackBuffer(COUNT(buffer), GL_2D, buffer);
        glRenderMode(GL_FEEDBACK);
        glEvalMesh1(GL_POINT, 0, steps);
        CHECK(glRenderMode(GL_RENDER) == 3 && buffer[1] == SIDE / 2);
    }
}

static void evaluate_line(int count) {
    glBegin(GL_LINE_STRIP);
    for (int k = 0; k < count; k++) {
        glEvalCoord2f(0.5f, 0.1f);
    }
    glEnd();
}

static void current_values_are_left_alone(void) {
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    set_bumpy_map();
    set_map2(GL_MAP2_COLOR_4, 1, 1, 4, randoms(4, 0, 1));
    set_map2(GL_MAP2_TEXTURE_COORD_2, 1, 1, 2, randoms(2, 0, 1));
    glEnable(GL_AUTO_NORMAL);
    /* What Mesa evaluates itself can change them: the first long primitive, and short ones. */
    evaluate_line(100);
    glNormal3f(1, 2, 3);
    glTexCoord1f(5);
    glNewList(1, GL_COMPILE);
    send_plate(nurbs, 2);
    glEndList();
    for (int count = is_profile("compat") ? 49 : 1; count < 5000; count *= 7) {
        fill();
        send_plate(nurbs, 2);
        glCallList(1);
        glColor3f(count, 0, 0);
        evaluate_line(count);
        CHECK(get_float(GL_CURRENT_COLOR, 0) == count && get_float(GL_CURRENT_NORMAL, 1) == 2 &&
              get_float(GL_CURRENT_TEXTURE_COORDS, 0) == 5);
    }
    gluDeleteNurbsRenderer(nurbs);
}

static void a_filled_mesh_is_clockwise_and_obeys_the_polygon_mode(void) {
    set_bumpy_map();
    fill();
    const int filled = drawn();
    glEnable(GL_CULL_FACE);
    fill();
    CHECK(drawn() == 0);
    glFrontFace(GL_CW);
    fill();
    CHECK(drawn() == filled && filled > SIDE * SIDE / 2);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glEdgeFlag(GL_FALSE);
    fill();
    const int outlined = drawn();
    CHECK(outlined > 20 * SIDE && outlined < filled / 3);
}

static void texture_object_0_works_and_an_empty_one_is_ignored(void) {
    set_bumpy_map();
    glEnable(GL_TEXTURE_2D);
    fill();
    CHECK(take_picture().pixels[60][60][0] == 255);
    glTexImage2D(GL_TEXTURE_2D, 0, 1, 1, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, "\x50");
    fill();
    CHECK(take_picture().pixels[60][60][2] == 0x50);
}

static void order_30_works(void) {
    const float *points = bumpy_net(30, 30, 3);
    float order[2], *read = randoms(30 * 30 * 3, 0, 0);
    set_map2(GL_MAP2_VERTEX_3, 30, 30, 3, points);
    glGetMapfv(GL_MAP2_VERTEX_3, GL_ORDER, order);
    glGetMapfv(GL_MAP2_VERTEX_3, GL_COEFF, read);
    CHECK(order[0] == 30 && order[1] == 30 && memcmp(read, points, sizeof(float[30][30][3])) == 0);
    glMapGrid2f(8, 0, 1, 8, 0, 1);
    fill();
    CHECK(drawn() == SIDE * SIDE);
    glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    CHECK(drawn() == SIDE * SIDE / 64);
    glEnable(GL_AUTO_NORMAL);
    glBegin(GL_QUADS);
    glEvalCoord2f(0, 0);
    glNormal3f(1, 2, 3);
    glEvalCoord2f(1, 0);
    glVertex2f(1, 1);
    glEvalPoint2(0, 8);
    glEnd();
    CHECK(drawn() == SIDE * SIDE && get_float(GL_CURRENT_NORMAL, 1) == 2);
}

static void the_highest_order_works_in_a_list(void) {
    GLint order;
    glGetIntegerv(GL_MAX_EVAL_ORDER, &order);
    glNewList(1, GL_COMPILE);
    set_map2(GL_MAP2_VERTEX_3, order, order, 3, bumpy_net(order, order, 3));
    glMapGrid2f(8, 0, 1, 8, 0, 1);
    fill();
    glEndList();
    glCallList(1);
    CHECK(order >= 8 && drawn() == SIDE * SIDE);
}

static void the_initial_grid_works(void) {
    set_map2(GL_MAP2_VERTEX_3, 2, 2, 3, bumpy_net(2, 2, 3));
    glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    CHECK(drawn() == SIDE * SIDE);
}

static void a_huge_mesh_is_drawn_and_an_endless_one_refused(void) {
    set_bumpy_map();
    glMapGrid2f(400, 0, 1, 400, 0, 1);
    glEvalMesh2(GL_FILL, 0, 400, 0, 400);
    CHECK(drawn() == SIDE * SIDE);
    glEvalMesh2(GL_FILL, -2000000000, 2000000000, -2000000000, 2000000000);
    CHECK(glGetError() == GL_OUT_OF_MEMORY);
}

static void a_list_evaluates_with_the_state_in_force_when_it_is_called(void) {
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_OBJECT_PATH_LENGTH);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 0.3f);
    glScalef(0.3f, 0.3f, 0.3f);
    glNewList(1, GL_COMPILE);
    fill();
    glEndList();
    glNewList(2, GL_COMPILE);
    send_plate(nurbs, 3);
    glEndList();
    CHECK(drawn() == 0);
    set_bumpy_map();
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_NORMALIZE);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    for (GLuint list = 1; list <= 2; list++) {
        if (list == 1) {
            fill();
        } else {
            send_plate(nurbs, 3);
        }
        const Picture direct = take_picture();
        glCallList(list);
        const Picture listed = take_picture();
        CHECK(drawn_pixels(&direct) > 1000);
        /* For a driver's list, a surface is cut at its knots, which moves a pixel here and there.
         */
        CHECK(abs(drawn_pixels(&direct) - drawn_pixels(&listed)) <= (list == 2 ? 5 : 0) &&
              abs(direct.pixels[66][77][0] - listed.pixels[66][77][0]) <= 1);
    }
    gluDeleteNurbsRenderer(nurbs);
}

static void the_programs_arrays_and_bindings_are_left_alone(void) {
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    GLuint buffers[2], array;
    GLint enabled = 0;
    void *pointer;
    set_bumpy_map();
    glEnable(GL_AUTO_NORMAL);
    fill();
    const Picture clean = take_picture();
    glGenBuffers(2, buffers);
    glGenVertexArrays(1, &array);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glNormalPointer(GL_SHORT, 10, (void *)8);
    glEnableVertexAttribArray(0);
    glEnableClientState(GL_COLOR_ARRAY);
    glClientActiveTexture(GL_TEXTURE3);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glEnable(GL_PRIMITIVE_RESTART);
    glPrimitiveRestartIndex(20);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    /* Often enough for the indices and the mesh to move into the library's own buffers. */
    for (int frame = 0; frame < 50; frame++) {
        glBindVertexArray(frame % 2 ? 0 : array);
        send_plate(nurbs, 2);
        fill();
        CHECK(get_float(GL_VERTEX_ARRAY_BINDING, 0) == (frame % 2 ? 0 : array));
    }
    take_picture();
    fill();
    const Picture busy = take_picture();
    glGetPointerv(GL_NORMAL_ARRAY_POINTER, &pointer);
    glGetVertexAttribiv(0, GL_VERTEX_ATTRIB_ARRAY_ENABLED, &enabled);
    CHECK(same_pictures(&clean, &busy) && pointer == (void *)8 && enabled &&
          get_float(GL_NORMAL_ARRAY_STRIDE, 0) == 10);
    CHECK(get_float(GL_NORMAL_ARRAY_BUFFER_BINDING, 0) == buffers[0] &&
          get_float(GL_ARRAY_BUFFER_BINDING, 0) == buffers[0]);
    CHECK(get_float(GL_ELEMENT_ARRAY_BUFFER_BINDING, 0) == buffers[1] &&
          get_float(GL_CLIENT_ACTIVE_TEXTURE, 0) == GL_TEXTURE3);
    CHECK(glIsEnabled(GL_COLOR_ARRAY) && glIsEnabled(GL_TEXTURE_COORD_ARRAY) &&
          glIsEnabled(GL_PRIMITIVE_RESTART));
    CHECK(!glIsEnabled(GL_VERTEX_ARRAY) && !glIsEnabled(GL_NORMAL_ARRAY));
    gluDeleteNurbsRenderer(nurbs);
}

/* Draws strips of both lengths, often enough for the library to take on the long ones, and calls
 * `set` with 0 on the left and 1 on the right. Each must then be dark on the left and red on the
 * right. */
static void check_sweeps(void (*set)(float)) {
    set_bumpy_map();
    for (int round = 0; round < 40; round++) {
        const int steps = round % 4 == 3 ? 4 : 100;
        glBegin(GL_QUAD_STRIP);
        for (int i = 0; i <= steps; i++) {
            set(2 * i > steps);
            glEvalCoord2f((float)i / steps, 0);
            glEvalCoord2f((float)i / steps, 1);
        }
        glEnd();
        const Picture picture = take_picture();
        CHECK(picture.pixels[60][20][0] == 0 && picture.pixels[60][110][0] == 255);
    }
}

static GLenum textured_unit;

static void set_coordinate(float side) {
    (is_profile("compat") ? UNHEARD(glMultiTexCoord1fARB) : glMultiTexCoord1fARB)(textured_unit,
                                                                                  0.25f + side / 2);
}

static void sweep_texture_unit(GLenum unit) {
    const GLubyte texels[] = {0, 0, 0, 255, 255, 255};
    glActiveTexture(textured_unit = unit);
    (is_profile("compat") ? UNHEARD(glEnable) : glEnable)(GL_TEXTURE_1D);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glActiveTexture(GL_TEXTURE0);
    check_sweeps(set_coordinate);
    glActiveTexture(unit);
    glDisable(GL_TEXTURE_1D);
    glActiveTexture(GL_TEXTURE0);
}

static void set_colour(float side) {
    glColor3f(side, 0, 0);
}

static void set_packed_colour(float side) {
    glColorP3ui(GL_UNSIGNED_INT_2_10_10_10_REV, (GLuint)(side * 1023));
}

static void set_secondary_colour(float side) {
    glSecondaryColor3f(side, 0, 0);
}

static void set_generic(float side) {
    glVertexAttrib1f(5, side);
}

static void attributes_reach_each_evaluated_vertex(void) {
    sweep_texture_unit(GL_TEXTURE0);
    check_sweeps(set_colour);
}

static void later_attributes_reach_each_evaluated_vertex(void) {
    check_sweeps(set_colour);
    check_sweeps(set_packed_colour);
    glColor3f(1, 1, 1);
    sweep_texture_unit(GL_TEXTURE1);
    sweep_texture_unit(GL_TEXTURE7);
    glColor3f(0, 0, 0);
    glEnable(GL_COLOR_SUM);
    check_sweeps(set_secondary_colour);
    glDisable(GL_COLOR_SUM);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogfv(GL_FOG_COLOR, (float[]){1, 0, 0, 1});
    check_sweeps(glFogCoordf);
    glDisable(GL_FOG);
    glUseProgram(make_program("",
                              "layout(location = 0) in vec4 at; layout(location = 5) in float side;"
                              "out float red; void main() { gl_Position = at; red = side; }",
                              "", "in float red; out vec4 c; void main() { c = vec4(red); }"));
    check_sweeps(set_generic);
}

static void small_work_makes_no_query(void) {
    set_bumpy_map();
    const int queries = counted("counted_queries");
    for (int frame = 0; frame < 100; frame++) {
        glClear(GL_COLOR_BUFFER_BIT);
        glViewport(0, 0, SIDE, SIDE);
        glMatrixMode(GL_MODELVIEW);
        glLoadIdentity();
        gluOrtho2D(-1, 1, -1, 1);
        set_bumpy_map();
        glEvalMesh2(GL_FILL, 0, 2, 0, 2);
        glBegin(GL_TRIANGLES);
        glEvalCoord2f(0, 0);
        glEvalPoint2(8, 0);
        glVertex2f(0, 1);
        glEnd();
    }
    CHECK(counted("counted_queries") == queries && drawn() >= SIDE * SIDE / 2);
}

static void *fill_on_this_thread(void *count) {
    offscreen_use(&context);
    fill();
    *(int *)count = drawn();
    offscreen_release(&context);
    return NULL;
}

static void state_belongs_to_the_context_and_lists_to_the_share_group(void) {
    pthread_t thread;
    int count = 0;
    set_bumpy_map();
    glNewList(7, GL_COMPILE);
    glRectf(-1, -1, 0, 1);
    glEndList();
    for (int round = 0; round < 6; round++) {
        const int shares = round % 2;
        const Offscreen other =
            offscreen_open(shares ? profile : (const char *[]){"core", "es", "compat"}[round / 2],
                           SIDE, SIDE, shares ? &context : NULL);
        CHECK(!glIsEnabled(GL_MAP2_VERTEX_3) && glIsList(7) == shares);
        take_picture();
        glCallList(7);
        fill();
        CHECK(drawn() == shares * SIDE * SIDE / 2);
        glEnable(GL_MAP2_VERTEX_3);
        glScalef(0, 0, 0);
        offscreen_close(&other);
    }
    pthread_create(&thread, NULL, fill_on_this_thread, &count);
    pthread_join(thread, NULL);
    offscreen_use(&context);
    CHECK(count == SIDE * SIDE);
}

enum { STACK = 1 << 20, UNTOUCHED = 0xA5 };
static unsigned char stack[STACK] __attribute__((aligned(4096)));

/* The first round finds the driver's functions, which takes the loader's own stack. */
static void *measure_the_stack_of_maps(void *bytes) {
    const float *points = bumpy_net(30, 30, 4);
    const size_t top = (unsigned char *)__builtin_frame_address(0) - stack;
    offscreen_use(&context);
    for (int round = 0; round < 2; round++) {
        memset(stack, UNTOUCHED, top - 512);
        glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, points);
        glMap2f(GL_MAP2_VERTEX_4, 0, 1, 4 * 30, 30, 0, 1, 4, 30, points);
    }
    size_t lowest = 0;
    while (stack[lowest] == UNTOUCHED) {
        lowest++;
    }
    *(size_t *)bytes = top - lowest;
    offscreen_release(&context);
    return NULL;
}

static void defining_a_map_takes_little_stack(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    size_t bytes = STACK;
    offscreen_release(&context);
    pthread_attr_init(&attributes);
    pthread_attr_setstack(&attributes, stack, sizeof stack);
    pthread_create(&thread, &attributes, measure_the_stack_of_maps, &bytes);
    pthread_join(thread, NULL);
    offscreen_use(&context);
    printf("%zu bytes\n", bytes);
    CHECK(bytes < 4096);
}

static void get_proc_address_gives_the_librarys_functions(void) {
    CHECK(eglGetProcAddress("glEvalMesh2") == (void (*)(void))glEvalMesh2 &&
          eglGetProcAddress("glEnable") == (void (*)(void))glEnable);
    CHECK(eglGetProcAddress("glBindVertexArray") != NULL);
}

static void null_pointers_are_survived(void) {
    set_bumpy_map();
    glGetMapfv(GL_MAP2_VERTEX_3, GL_COEFF, NULL);
    glGetFloatv(GL_VIEWPORT, NULL);
    gluPickMatrix(0, 0, 1, 1, NULL);
    glBegin(GL_POINTS);
    glEvalCoord2fv(NULL);
    glVertex3fv(NULL);
    glColor4ubv(NULL);
    glEvalCoord2f(NAN, INFINITY);
    glEnd();
    CHECK(gluProject(0, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL) == 0 && drawn() == 0);
}

const Case CASES[] = {
    CASE(a_pole_has_its_limit_normal),
    CASE(the_grid_ends_exactly),
    CASE(current_values_are_left_alone),
    CASE(a_filled_mesh_is_clockwise_and_obeys_the_polygon_mode),
    CASE(texture_object_0_works_and_an_empty_one_is_ignored),
    CASE(order_30_works),
    CASE(the_highest_order_works_in_a_list),
    CASE(the_initial_grid_works),
    CASE(a_huge_mesh_is_drawn_and_an_endless_one_refused),
    CASE(a_list_evaluates_with_the_state_in_force_when_it_is_called),
    CASE(the_programs_arrays_and_bindings_are_left_alone),
    CASE(small_work_makes_no_query),
    CASE(attributes_reach_each_evaluated_vertex),
    CASE(later_attributes_reach_each_evaluated_vertex),
    CASE(state_belongs_to_the_context_and_lists_to_the_share_group),
    CASE(defining_a_map_takes_little_stack),
    CASE(get_proc_address_gives_the_librarys_functions),
    CASE(null_pointers_are_survived),
    {0},
};
