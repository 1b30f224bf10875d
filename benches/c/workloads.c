/* The workloads of `cargo bench`. Each prints the milliseconds of its first frame and of a later
 * one, its triangles, and by how many MiB the peak memory of the process grew. The same binary runs
 * with and without the preload, so what only glurbs has is looked up at run time. */
#define _GNU_SOURCE
#include <dlfcn.h>

#include "harness.h"
#include "timing.h"

#define OURS(name) ((__typeof__(&name))dlsym(RTLD_DEFAULT, #name))

static GLUnurbs *nurbs;
static Plate plate;
static long strip_vertices, strips;
static int amount, first_object;

static void count_vertex(void) {
    strip_vertices++;
}

static void count_strip(GLenum mode) {
    strips += mode != GL_TRIANGLES;
}

static void ignore(void) {
}

static void use_callbacks(GLenum method, GLenum property, float tolerance) {
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, method);
    gluNurbsProperty(nurbs, property, tolerance);
    gluNurbsCallback(nurbs, GLU_NURBS_BEGIN, (_GLUfuncptr)(void *)count_strip);
    gluNurbsCallback(nurbs, GLU_NURBS_NORMAL, ignore);
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, count_vertex);
}

static void prepare(void) {
    const char *text = getenv("AMOUNT");
    amount = text ? atoi(text) : 0;
    plate = plate_make();
    nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_PARAMETRIC_ERROR);
    context = offscreen_open(profile, 512, 512, NULL);
    glMatrixMode(GL_PROJECTION);
    gluPerspective(45, 1, 2, 14);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(0, -4, 6, 0, 0, 0, 0, 0, 1);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_NORMALIZE);
    /* The rasteriser's start-up is no part of any workload. */
    glBegin(GL_TRIANGLES);
    glNormal3f(0, 0, 1);
    glVertex2i(0, 0);
    glNormal3f(0, 1, 0);
    glVertex2i(1, 0);
    glVertex2i(0, 1);
    glEnd();
    glFinish();
}

static double time_frame(void (*frame)(void)) {
    const double start = now();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    frame();
    glFinish();
    return now() - start;
}

/* A later frame is the mean of the best of three batches, of 150 ms or one frame each. */
static void measure(void (*frame)(void)) {
    const double baseline = peak_mebibytes(), first = time_frame(frame);
    const long called_back = strip_vertices - 2 * strips;
    double best = INFINITY;
    GLuint query, generated = 0;
    for (int batch = 0; batch < 3; batch++) {
        double total = 0;
        int frames = 0;
        do {
            total += time_frame(frame);
            frames++;
        } while (total < 150);
        best = fmin(best, total / frames);
    }
    if (!getenv("GALLIUM_NOOP")) {
        glGenQueries(1, &query);
        glBeginQuery(GL_PRIMITIVES_GENERATED, query);
        frame();
        glEndQuery(GL_PRIMITIVES_GENERATED);
        glGetQueryObjectuiv(query, GL_QUERY_RESULT, &generated);
    }
    printf("%f %f %ld %f\n", first, best, called_back + generated, peak_mebibytes() - baseline);
}

static void large_mesh_frame(void) {
    set_map2(GL_MAP2_VERTEX_3, 4, 4, 3, bumpy_net(4, 4, 3));
    glEvalMesh2(GL_FILL, 0, 64, 0, 64);
}

static void large_mesh(void) {
    prepare();
    glScalef(2, 2, 2);
    glMapGrid2f(64, 0, 1, 64, 0, 1);
    measure(large_mesh_frame);
}

static void small_meshes_frame(void) {
    const float *net = bumpy_net(4, 4, 3);
    for (int k = 0; k < 32; k++) {
        glPushMatrix();
        glTranslatef(k % 8 * 0.6f - 2.1f, k / 8 * 0.6f - 1, 0);
        glScalef(0.25f, 0.25f, 0.25f);
        set_map2(GL_MAP2_VERTEX_3, 4, 4, 3, net);
        glEvalMesh2(GL_FILL, 0, 12, 0, 12);
        glPopMatrix();
    }
}

static void small_meshes(void) {
    prepare();
    glMapGrid2f(12, 0, 1, 12, 0, 1);
    measure(small_meshes_frame);
}

static void coordinates_frame(void) {
    set_map2(GL_MAP2_VERTEX_3, 4, 4, 3, bumpy_net(4, 4, 3));
    for (int j = 0; j < 40; j++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int k = 0; k < 102; k++) {
            glEvalCoord2f(k / 2 / 50.0f, (j + k % 2) / 40.0f);
        }
        glEnd();
    }
}

static void coordinates(void) {
    prepare();
    glScalef(2, 2, 2);
    measure(coordinates_frame);
}

static void plain_vertices_frame(void) {
    glBegin(GL_LINE_STRIP);
    for (int k = 0; k < 20000; k++) {
        glColor3f(1, 0, 1);
        glVertex3f(k * 1e-4f, 0, 0);
    }
    glEnd();
}

static void plain_vertices(void) {
    prepare();
    glDisable(GL_LIGHTING);
    measure(plain_vertices_frame);
}

static void small_quads_frame(void) {
    for (int k = 0; k < 1000; k++) {
        const float x = k % 40 * 0.1f - 2, y = k / 40 * 0.1f - 1;
        glBegin(GL_QUADS);
        glNormal3f(x, y, 2);
        glVertex2f(x, y);
        glVertex2f(x + 0.08f, y);
        glVertex2f(x + 0.08f, y + 0.08f);
        glVertex2f(x, y + 0.08f);
        glEnd();
    }
}

static void small_quads(void) {
    prepare();
    measure(small_quads_frame);
}

static void list_frame(void) {
    glCallList(1);
}

static void small_quads_listed(void) {
    prepare();
    glNewList(1, GL_COMPILE);
    small_quads_frame();
    glEndList();
    measure(list_frame);
}

static void outlined_mesh(void) {
    prepare();
    glScalef(2, 2, 2);
    glMapGrid2f(64, 0, 1, 64, 0, 1);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    measure(large_mesh_frame);
}

static void picking_frame(void) {
    GLuint hits[16];
    glSelectBuffer(COUNT(hits), hits);
    glRenderMode(GL_SELECT);
    glPushName(1);
    large_mesh_frame();
    CHECK(glRenderMode(GL_RENDER) == 1);
}

static void picking(void) {
    prepare();
    glScalef(50, 50, 1);
    glMapGrid2f(64, 0, 1, 64, 0, 1);
    measure(picking_frame);
}

static void text_frame(void) {
    static const GLubyte GLYPH[] = {0x76, 0x8C, 0x84, 0x84, 0x7C, 0x04, 0x04, 0x84, 0x78};
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int line = 0; line < 10; line++) {
        glRasterPos2f(-2, line * 0.3f - 1.5f);
        for (int k = 0; k < 30; k++) {
            glBitmap(8, COUNT(GLYPH), 0, 0, 9, 0, GLYPH);
        }
    }
}

static void text(void) {
    prepare();
    measure(text_frame);
}

static void image_frame(void) {
    static GLubyte pixels[512][512][3];
    glWindowPos2i(0, 0);
    glDrawPixels(512, 512, GL_RGB, GL_UNSIGNED_BYTE, pixels);
}

static void image(void) {
    prepare();
    measure(image_frame);
}

static void send_trimmed(const float *knots, int count, float *points, int loops) {
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, count + 4, (float *)knots, count + 4, (float *)knots, 4 * count, 4,
                    points, 4, 4, GL_MAP2_VERTEX_4);
    for (int k = 0; k < loops; k++) {
        gluBeginTrim(nurbs);
        gluNurbsCurve(nurbs, CIRCLE_KNOTS, plate.circle_knots, 3, plate.circles[k][0], 3,
                      GLU_MAP1_TRIM_3);
        gluEndTrim(nurbs);
    }
}

static void plate_turning_frame(void) {
    glRotatef(0.5f, 0, 0, 1);
    send_trimmed(plate.knots, PLATE_POINTS, plate.points[0][0], PLATE_LOOPS);
    gluEndSurface(nurbs);
}

static void plate_turning(void) {
    prepare();
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_PATH_LENGTH);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 8);
    measure(plate_turning_frame);
}

static void plate_listed_frame(void) {
    if (!glIsList(1)) {
        glNewList(1, GL_COMPILE);
        plate_turning_frame();
        glEndList();
    }
    glCallList(1);
}

static void plate_listed(void) {
    prepare();
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_PATH_LENGTH);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 8);
    measure(plate_listed_frame);
}

static void plate_changing_frame(void) {
    plate.points[4][4][2] = between(0.5f, 0.7f);
    plate_turning_frame();
}

static void plate_changing(void) {
    prepare();
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_PATH_LENGTH);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 8);
    measure(plate_changing_frame);
}

/* Tile `k` of a field of `amount` different bicubic patches, each trimmed to a ring. */
static const float BEZIER[] = {0, 0, 0, 0, 1, 1, 1, 1};
static float (*tiles)[16][4];

static void make_tiles(void) {
    const int side = ceil(sqrt(amount));
    tiles = malloc(amount * sizeof *tiles);
    for (int k = 0; k < amount; k++) {
        for (int i = 0; i < 16; i++) {
            const float place[] = {k % side + i / 4 / 3.0f - side / 2.0f,
                                   k / side + i % 4 / 3.0f - side / 2.0f, between(-0.4f, 0.4f)};
            for (int axis = 0; axis < 4; axis++) {
                tiles[k][i][axis] = axis < 3 ? place[axis] * 3.6f / side : 1;
            }
        }
    }
}

static void field_frame(void) {
    glRotatef(1, 0, 0, 1);
    for (int k = 0; k < amount; k++) {
        send_trimmed(BEZIER, 4, tiles[k][0], 2);
        gluEndSurface(nurbs);
    }
}

static void field(void) {
    prepare();
    make_tiles();
    measure(field_frame);
}

static void field_called_back_frame(void) {
    for (int k = 0; k < amount; k++) {
        tiles[k][5][2] += 1e-6f;
    }
    field_frame();
}

static void field_called_back(void) {
    prepare();
    make_tiles();
    use_callbacks(GLU_PARAMETRIC_ERROR, GLU_PARAMETRIC_TOLERANCE, 0.5f);
    measure(field_called_back_frame);
}

static void field_of_objects_frame(void) {
    if (!first_object) {
        first_object = OURS(gluGenNurbsObjectsEXT)(amount);
        for (int k = 0, object = first_object; k < amount; k++, object++) {
            OURS(gluControlPoints4fvEXT)(object, 4, 4, tiles[k][0]);
            OURS(gluKnotVectorUfvEXT)
            (object, 8, BEZIER);
            OURS(gluKnotVectorVfvEXT)(object, 8, BEZIER);
            for (int loop = 0; loop < 2; loop++) {
                OURS(gluAddTrimmingCurve3fvEXT)
                (object, OURS(gluAddTrimmingLoopEXT)(object), CIRCLE_POINTS, plate.circles[loop][0],
                 CIRCLE_KNOTS, plate.circle_knots);
            }
        }
    }
    glRotatef(1, 0, 0, 1);
    OURS(gluDrawNurbsObjectsEXT)(first_object, amount, -0.5f);
}

static void field_of_objects(void) {
    prepare();
    make_tiles();
    measure(field_of_objects_frame);
}

static void move_tiles(void) {
    for (int k = 0; k < 16 * amount; k++) {
        tiles[k / 16][k % 16][2] *= 1.0001f;
    }
}

static void field_moving_frame(void) {
    move_tiles();
    field_frame();
}

static void field_moving(void) {
    prepare();
    make_tiles();
    measure(field_moving_frame);
}

static void field_of_moving_objects_frame(void) {
    void (*const set_points)(GLint, GLint, GLint, const GLfloat *) = OURS(gluControlPoints4fvEXT);
    move_tiles();
    for (int k = 0; first_object && k < amount; k++) {
        set_points(first_object + k, 4, 4, tiles[k][0]);
    }
    field_of_objects_frame();
}

static void field_of_moving_objects(void) {
    prepare();
    make_tiles();
    measure(field_of_moving_objects_frame);
}

/* Gives the slowest frame of a zoom by eight times in place of a later one. */
static void measure_zoom(void (*frame)(void)) {
    double slowest = 0;
    prepare();
    make_tiles();
    glScalef(0.25f, 0.25f, 0.25f);
    const double first = time_frame(frame);
    for (int step = 0; step < 24; step++) {
        const float factor = exp2(3.0 / 24);
        glScalef(factor, factor, factor);
        slowest = fmax(slowest, time_frame(frame));
    }
    printf("%f %f 0 0\n", first, slowest);
}

static void field_zooming(void) {
    measure_zoom(field_frame);
}

static void field_of_zooming_objects(void) {
    measure_zoom(field_of_objects_frame);
}

/* Large inputs, through the callbacks. Each frame changes a point, so that no cache answers. */
static void large_net_frame(void) {
    static float *points, *knots;
    if (!points) {
        points = malloc(sizeof(float[amount][amount][4]));
        knots = malloc(sizeof(float[amount + 4]));
        for (int k = 0; k < amount + 4; k++) {
            knots[k] = (k - 3.0f) / (amount - 3);
        }
        for (int k = 0; k < amount * amount; k++) {
            memcpy(points + 4 * k, (float[]){k / amount, k % amount, between(0, 0.3f), 1},
                   sizeof(float[4]));
        }
    }
    points[2] += 1e-6f;
    send_trimmed(knots, amount, points, 2);
    gluEndSurface(nurbs);
}

static void large_net(void) {
    prepare();
    use_callbacks(GLU_OBJECT_PARAMETRIC_ERROR, GLU_PARAMETRIC_TOLERANCE, 0.02f);
    measure(large_net_frame);
}

/* A loop of `count` sides around (u, v), wavy so that no point is redundant. */
static void send_polygon(double u, double v, double radius, int count, int turn) {
    float(*points)[2] = malloc(sizeof(float[count + 1][2]));
    for (int k = 0; k <= count; k++) {
        const double angle = turn * 2 * M_PI * (k % count) / count,
                     reach = radius * (1 + sin(k % count * 0.5) * 2 / count);
        points[k][0] = u + reach * cos(angle);
        points[k][1] = v + reach * sin(angle);
    }
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, count + 1, points[0], 2, GLU_MAP1_TRIM_2);
    gluEndTrim(nurbs);
    free(points);
}

static void long_trim_frame(void) {
    plate.points[4][4][2] += 1e-6f;
    send_trimmed(plate.knots, PLATE_POINTS, plate.points[0][0], 0);
    send_polygon(0.5, 0.5, 0.45, amount, 1);
    gluEndSurface(nurbs);
}

static void long_trim(void) {
    prepare();
    use_callbacks(GLU_OBJECT_PARAMETRIC_ERROR, GLU_PARAMETRIC_TOLERANCE, 0.005f);
    measure(long_trim_frame);
}

static void many_holes_frame(void) {
    const int side = ceil(sqrt(amount));
    plate.points[4][4][2] += 1e-6f;
    send_trimmed(plate.knots, PLATE_POINTS, plate.points[0][0], 1);
    for (int k = 0; k < amount; k++) {
        send_polygon(0.2 + 0.6 * (k % side + 0.5) / side, 0.2 + 0.6 * (k / side + 0.5) / side,
                     0.2 / side, 16, -1);
    }
    gluEndSurface(nurbs);
}

static void many_holes(void) {
    prepare();
    use_callbacks(GLU_OBJECT_PARAMETRIC_ERROR, GLU_PARAMETRIC_TOLERANCE, 0.005f);
    measure(many_holes_frame);
}

const Case CASES[] = {
    CASE(large_mesh),
    CASE(small_meshes),
    CASE(coordinates),
    CASE(plain_vertices),
    CASE(plate_turning),
    CASE(plate_listed),
    CASE(plate_changing),
    CASE(field),
    CASE(field_called_back),
    CASE(field_of_objects),
    CASE(field_moving),
    CASE(field_of_moving_objects),
    CASE(field_zooming),
    CASE(field_of_zooming_objects),
    CASE(large_net),
    CASE(long_trim),
    CASE(many_holes),
    CASE(small_quads),
    CASE(small_quads_listed),
    CASE(outlined_mesh),
    CASE(picking),
    CASE(text),
    CASE(image),
    {0},
};
