/* The NURBS renderer: its errors, its callbacks, and what it leaves of GL's state. */
#include <unistd.h>

#include "harness.h"

static GLUnurbs *nurbs;
static GLenum first_error;
static int vertices;
static char events[256];

static float KNOTS[] = {0, 0, 1, 1}, SQUARE[] = {0, 0, 1, 0, 1, 1, 0, 1, 0, 0};
static float NET[2][2][4] = {{{-2, -2, 0, 2}, {-1, 1, 0, 1}}, {{1, -1, 0, 1}, {3, 3, 0, 3}}};

static void on_error(GLenum error) {
    if (!first_error) {
        first_error = error;
    }
}

static void count_vertex(void) {
    vertices++;
}

static void set_callback(GLenum which, void *callback) {
    gluNurbsCallback(nurbs, which, (_GLUfuncptr)callback);
}

static void renew(GLenum mode) {
    gluDeleteNurbsRenderer(nurbs);
    nurbs = gluNewNurbsRenderer();
    first_error = vertices = events[0] = 0;
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, mode);
    set_callback(GLU_ERROR, on_error);
    set_callback(GLU_NURBS_VERTEX, count_vertex);
}

static void map(GLenum type) {
    gluNurbsSurface(nurbs, 4, KNOTS, 4, KNOTS, 8, 4, NET[0][0], 2, 2, type);
}

static void surface(void) {
    gluBeginSurface(nurbs);
    map(GL_MAP2_VERTEX_4);
    gluEndSurface(nurbs);
}

static void open_trim(void) {
    gluBeginSurface(nurbs);
    map(GL_MAP2_VERTEX_4);
    gluBeginTrim(nurbs);
}

static void curve(int count, float *knots, int order) {
    gluNurbsCurve(nurbs, count, knots, 4, NET[0][0], order, GL_MAP1_VERTEX_3);
}

/* The calls since the last check gave the error first, and once all is ended a surface works. The
 * next calls get a new object. What is drawn in spite of an error is the subject of sloppy.c. */
#define CHECK_ERROR(error)                                                                         \
    do {                                                                                           \
        CHECK(first_error == (error));                                                             \
        gluEndTrim(nurbs);                                                                         \
        gluEndSurface(nurbs);                                                                      \
        first_error = vertices = 0;                                                                \
        surface();                                                                                 \
        CHECK(vertices > 0 && !first_error);                                                       \
        renew(GLU_NURBS_TESSELLATOR);                                                              \
    } while (0)

static void each_fault_has_its_error_and_the_object_recovers(void) {
    float value;
    renew(GLU_NURBS_TESSELLATOR);
    curve(4, KNOTS, -1);
    CHECK_ERROR(GLU_NURBS_ERROR1);

    curve(62, randoms(62, 0, 1), 31);
    CHECK_ERROR(GLU_NURBS_ERROR1);

    curve(3, KNOTS, 2);
    CHECK_ERROR(GLU_NURBS_ERROR2);

    curve(-4, KNOTS, 2);
    CHECK_ERROR(GLU_NURBS_ERROR2);

    curve(4, (float[]){0, 1, 1, 2}, 2);
    CHECK_ERROR(GLU_NURBS_ERROR3);

    curve(5, (float[]){0, 0, 2, 1, 1}, 2);
    CHECK_ERROR(GLU_NURBS_ERROR4);

    curve(5, (float[]){0, 0, 0, 1, 1}, 2);
    CHECK_ERROR(GLU_NURBS_ERROR5);

    gluBeginCurve(nurbs);
    gluBeginCurve(nurbs);
    CHECK_ERROR(GLU_NURBS_ERROR6);

    gluEndCurve(nurbs);
    CHECK_ERROR(GLU_NURBS_ERROR7);

    gluBeginCurve(nurbs);
    gluEndCurve(nurbs);
    CHECK_ERROR(GLU_NURBS_ERROR9);

    open_trim();
    gluEndSurface(nurbs);
    CHECK_ERROR(GLU_NURBS_ERROR12);

    gluEndSurface(nurbs);
    CHECK_ERROR(GLU_NURBS_ERROR13);

    open_trim();
    gluNurbsCurve(nurbs, 4, KNOTS, 2, SQUARE, 2, GL_MAP1_INDEX);
    CHECK_ERROR(GLU_NURBS_ERROR14);

    gluBeginTrim(nurbs);
    CHECK_ERROR(GLU_NURBS_ERROR15);

    open_trim();
    gluBeginTrim(nurbs);
    CHECK_ERROR(GLU_NURBS_ERROR16);

    gluEndTrim(nurbs);
    CHECK_ERROR(GLU_NURBS_ERROR17);

    open_trim();
    gluEndTrim(nurbs);
    CHECK_ERROR(GLU_NURBS_ERROR18);

    gluPwlCurve(nurbs, 5, SQUARE, 2, GLU_MAP1_TRIM_2);
    CHECK_ERROR(GLU_NURBS_ERROR19);

    open_trim();
    gluPwlCurve(nurbs, 3, SQUARE, 2, GL_MAP1_VERTEX_3);
    CHECK_ERROR(GLU_NURBS_ERROR22);

    open_trim();
    gluBeginSurface(nurbs);
    CHECK_ERROR(GLU_NURBS_ERROR27);

    curve(4, (float[]){0, 0, NAN, 1}, 2);
    CHECK_ERROR(GLU_NURBS_ERROR32);

    open_trim();
    gluPwlCurve(nurbs, -1, SQUARE, 2, GLU_MAP1_TRIM_2);
    CHECK_ERROR(GLU_NURBS_ERROR33);

    open_trim();
    gluPwlCurve(nurbs, 5, SQUARE, -2, GLU_MAP1_TRIM_2);
    CHECK_ERROR(GLU_NURBS_ERROR34);

    gluBeginSurface(nurbs);
    map(GL_FILL);
    map(GL_MAP2_VERTEX_4);
    CHECK_ERROR(GLU_NURBS_ERROR35);

    open_trim();
    gluPwlCurve(nurbs, 5, NULL, 2, GLU_MAP1_TRIM_2);
    CHECK_ERROR(GLU_NURBS_ERROR36);

    curve(4, NULL, 2);
    CHECK_ERROR(GLU_NURBS_ERROR36);

    open_trim();
    gluPwlCurve(nurbs, 2000000000, SQUARE, 0, GLU_MAP1_TRIM_2);
    CHECK_ERROR(GLU_OUT_OF_MEMORY);

    gluGetNurbsProperty(nurbs, GLU_FILL, &value);
    CHECK_ERROR(GLU_INVALID_ENUM);

    gluLoadSamplingMatrices(nurbs, NULL, NULL, NULL);
    CHECK_ERROR(GLU_INVALID_VALUE);

    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_FILL);
    CHECK_ERROR(GLU_INVALID_VALUE);

    gluDeleteNurbsRenderer(nurbs);
}

static void a_wide_knot_range_with_domain_distance_is_refused_at_once(void) {
    renew(GLU_NURBS_TESSELLATOR);
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
    gluNurbsSurface(nurbs, 4, (float[]){0, 0, 5000, 5000}, 4, KNOTS, 8, 4, NET[0][0], 2, 2,
                    GL_MAP2_VERTEX_4);
    CHECK(first_error == GLU_OUT_OF_MEMORY && vertices == 0);
}

static void old_spellings_are_accepted(void) {
    renew(GLU_NURBS_TESSELLATOR);
    map(GL_MAP2_VERTEX_4);
    const int alone = vertices;
    open_trim();
    gluBeginCurve(nurbs);
    gluPwlCurve(nurbs, 5, SQUARE, 2, GLU_MAP1_TRIM_2);
    gluEndCurve(nurbs);
    gluEndTrim(nurbs);
    gluEndSurface(nurbs);
    CHECK(alone > 0 && vertices == 2 * alone && !first_error &&
          strcmp((const char *)gluGetString(GLU_VERSION), "1.3") == 0);
}

static void plain_begin(void) {
    strcat(events, "b");
}

static void plain_vertex(void) {
    strcat(events, "v");
}

static void plain_normal(void) {
    strcat(events, "n");
}

static void plain_colour(void) {
    strcat(events, "c");
}

static void plain_texture(void) {
    strcat(events, "t");
}

static void plain_end(void) {
    strcat(events, "e");
}

static void data_begin(GLenum mode, char *data) {
    strcat(data, mode == GL_LINE_STRIP ? "B" : "?");
}

static void data_values(float *values, char *data) {
    sprintf(data + strlen(data), "(%g %g %g %g)", values[0], values[1], values[2], values[3]);
    memset(values, 0xFF, sizeof(float[4]));
}

static void data_end(char *data) {
    strcat(data, "E");
}

static void callbacks_come_in_order_with_four_floats_each(void) {
    void *plain[] = {plain_begin,  plain_vertex,  plain_normal,
                     plain_colour, plain_texture, plain_end};
    renew(GLU_NURBS_TESSELLATOR);
    /* One step: in space, the uneven weights would call for more, to keep the maps in place. */
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
    gluNurbsProperty(nurbs, GLU_U_STEP, 1);
    gluNurbsCallbackDataEXT(nurbs, events);
    for (int k = 0; k < 6; k++) {
        set_callback(GLU_NURBS_BEGIN + k, plain[k]);
    }
    for (int round = 0; round < 4; round++) {
        const GLenum types[] = {GL_MAP1_NORMAL, GL_MAP1_VERTEX_4, GL_MAP1_TEXTURE_COORD_1,
                                GL_MAP1_COLOR_4};
        events[0] = 0;
        gluBeginCurve(nurbs);
        for (int k = 0; k < 4; k++) {
            gluNurbsCurve(nurbs, 4, KNOTS, 12, NET[0][0], 2, types[k]);
        }
        gluEndCurve(nurbs);
        CHECK(strcmp(events, round == 0 ? "btcnvtcnve"
                                        : "B(-2 0 0 1)cn(-1 -1 0 1)(3 0 0 1)cn(1 1 0 1)E") == 0);
        set_callback(GLU_NURBS_BEGIN_DATA, data_begin);
        set_callback(GLU_NURBS_END_DATA_EXT, data_end);
        set_callback(GLU_NURBS_VERTEX_DATA, data_values);
        set_callback(GLU_NURBS_TEXTURE_COORD_DATA, data_values);
    }
}

static void check_colour(float *colour) {
    *(float *)events = colour[0];
}

static void check_vertex(float *vertex) {
    /* Red rises to 1 at u = 0.25, and then falls. */
    const float u = (vertex[0] + 1) / 2, red = *(float *)events;
    CHECK(fabsf(red - fminf(4 * u, (1 - u) / 0.75f)) < 1e-5f);
    vertices += red == 1;
}

static void an_attribute_has_its_own_knots_and_order(void) {
    float flat[2][2][3] = {{{-1, -1, 0}, {-1, 1, 0}}, {{1, -1, 0}, {1, 1, 0}}},
          colours[3][4] = {{0}, {1}, {0}};
    renew(GLU_NURBS_TESSELLATOR);
    set_callback(GLU_NURBS_COLOR, check_colour);
    set_callback(GLU_NURBS_VERTEX, check_vertex);
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 5, (float[]){0, 0, 0.25f, 1, 1}, 2, (float[]){-1, 2}, 4, 4, colours[0],
                    2, 1, GL_MAP2_COLOR_4);
    gluNurbsSurface(nurbs, 4, KNOTS, 4, KNOTS, 6, 3, flat[0][0], 2, 2, GL_MAP2_VERTEX_3);
    gluEndSurface(nurbs);
    CHECK(vertices >= 2 && !first_error);
}

static void use_another_object_and_delete_this_one(void) {
    GLUnurbs *outer = nurbs;
    nurbs = NULL;
    renew(GLU_NURBS_TESSELLATOR);
    send_plate(nurbs, 3);
    gluDeleteNurbsRenderer(outer);
    strcat(events, "x");
}

static void leave(void) {
    exit(EXIT_SUCCESS);
}

static void a_callback_may_use_another_object_delete_its_own_or_exit(void) {
    renew(GLU_NURBS_TESSELLATOR);
    set_callback(GLU_NURBS_VERTEX, use_another_object_and_delete_this_one);
    GLUnurbs *doomed = nurbs;
    surface();
    CHECK(strcmp(events, "x") == 0 && vertices > 0);
    send_plate(doomed, 1);
    gluDeleteNurbsRenderer(doomed);
    send_plate(NULL, 1);
    set_callback(GLU_NURBS_END, leave);
    surface();
    _exit(EXIT_FAILURE);
}

static void without_a_context_nothing_is_drawn_and_nothing_fails(void) {
    renew(GLU_NURBS_RENDERER);
    surface();
    set_map2(GL_MAP2_VERTEX_4, 2, 2, 4, NET[0][0]);
    glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    glBegin(GL_POINTS);
    glEvalPoint2(0, 0);
    glEnd();
    CHECK(!first_error && vertices == 0 && gluGenNurbsObjectsEXT(1) == 0 &&
          glGetError() == GL_NO_ERROR);
}

static void evaluator_state_and_the_polygon_mode_are_left_alone(void) {
    const GLenum modes[] = {GLU_FILL, GLU_OUTLINE_POLYGON, GLU_OUTLINE_PATCH};
    int counts[3];
    float order[2];
    set_map2(GL_MAP2_VERTEX_3, 5, 3, 3, bumpy_net(5, 3, 3));
    glMapGrid2f(6, 0, 1, 7, 0, 1);
    glScalef(0.4f, 0.4f, 0.4f);
    renew(GLU_NURBS_TESSELLATOR);
    send_plate(nurbs, 2);
    renew(GLU_NURBS_RENDERER);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 20);
    for (int k = 0; k < 3; k++) {
        gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, modes[k]);
        send_plate(nurbs, 2);
        const Picture picture = take_picture();
        counts[k] = drawn_pixels(&picture);
        glGetMapfv(GL_MAP2_VERTEX_3, GL_ORDER, order);
        CHECK(order[0] == 5 && get_float(GL_MAP2_GRID_SEGMENTS, 1) == 7 &&
              get_float(GL_POLYGON_MODE, 0) == GL_FILL);
        CHECK(glIsEnabled(GL_MAP2_VERTEX_3) && !glIsEnabled(GL_MAP2_VERTEX_4) &&
              !glIsEnabled(GL_AUTO_NORMAL));
    }
    CHECK(counts[0] > 2 * counts[1] && counts[1] > counts[2] && counts[2] > 500);
}

static void an_extreme_tolerance_raises_no_gl_error(void) {
    renew(GLU_NURBS_RENDERER);
    glScalef(0.4f, 0.4f, 0.4f);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 3e38f);
    send_plate(nurbs, 2);
    const Picture picture = take_picture();
    CHECK(drawn_pixels(&picture) > 3000 && !first_error);
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_OBJECT_PATH_LENGTH);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 1e-30f);
    send_plate(nurbs, 2);
    CHECK(first_error == GLU_OUT_OF_MEMORY);
}

static void selection_finds_a_surface_but_not_its_hole(void) {
    GLuint hits[16];
    renew(GLU_NURBS_RENDERER);
    for (int x = 0; x < 2; x++) {
        glLoadIdentity();
        gluPickMatrix(SIDE / 2 + 16 * x, SIDE / 2, 2, 2, (GLint[]){0, 0, SIDE, SIDE});
        glScalef(0.4f, 0.4f, 0.4f);
        glSelectBuffer(COUNT(hits), hits);
        glRenderMode(GL_SELECT);
        glPushName(1);
        send_plate(nurbs, 2);
        CHECK(glRenderMode(GL_RENDER) == x);
    }
}

const Case CASES[] = {
    CASE(each_fault_has_its_error_and_the_object_recovers),
    CASE(a_wide_knot_range_with_domain_distance_is_refused_at_once),
    CASE(old_spellings_are_accepted),
    CASE(callbacks_come_in_order_with_four_floats_each),
    CASE(an_attribute_has_its_own_knots_and_order),
    CASE(a_callback_may_use_another_object_delete_its_own_or_exit),
    CASE(without_a_context_nothing_is_drawn_and_nothing_fails),
    CASE(evaluator_state_and_the_polygon_mode_are_left_alone),
    CASE(an_extreme_tolerance_raises_no_gl_error),
    CASE(selection_finds_a_surface_but_not_its_hole),
    {0},
};
