/* Input that is wrong, and is drawn all the same. The cases up to the marked line hold for Mesa's
 * GLU too. */
#include <setjmp.h>
#include <sys/resource.h>

#include "harness.h"

enum { ALL = SIDE * SIDE };

static GLUnurbs *nurbs;
static char errors[256];
static int vertices;
static unsigned types;
static float top;

static float CUBIC[] = {0, 0, 0, 0, 1, 1, 1, 1};
static float FRAME[] = {0, 0, 1, 0, 1, 1, 0, 1, 0, 0};
/* Each is a quarter of the domain. */
static float ISLAND[] = {0.25f, 0.25f, 0.75f, 0.25f, 0.75f, 0.75f, 0.25f, 0.75f, 0.25f, 0.25f};
static float HOLE[] = {0.25f, 0.25f, 0.25f, 0.75f, 0.75f, 0.75f, 0.75f, 0.25f, 0.25f, 0.25f};
static float SIDES[] = {0, 0, 1, 2, 3, 4, 4};

static const GLenum METHODS[] = {GLU_PATH_LENGTH, GLU_PARAMETRIC_ERROR, GLU_OBJECT_PATH_LENGTH,
                                 GLU_OBJECT_PARAMETRIC_ERROR, GLU_DOMAIN_DISTANCE};
static const GLenum MEASURES[] = {GLU_SAMPLING_TOLERANCE, GLU_PARAMETRIC_TOLERANCE, GLU_U_STEP,
                                  GLU_V_STEP};

static void on_error(GLenum error) {
    sprintf(errors + strlen(errors), "%s%d", errors[0] ? " " : "",
            (int)error - GLU_NURBS_ERROR1 + 1);
}

static void on_begin(GLenum type) {
    types |= 1u << type;
}

static void on_vertex(float *position) {
    vertices++;
    top = fmaxf(top, position[2]);
}

static void set_callback(GLenum which, void *callback) {
    gluNurbsCallback(nurbs, which, (_GLUfuncptr)callback);
}

static void renew(GLenum mode) {
    nurbs = gluNewNurbsRenderer();
    errors[0] = 0;
    vertices = 0;
    types = 0;
    top = 0;
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, mode);
    set_callback(GLU_ERROR, on_error);
    set_callback(GLU_NURBS_BEGIN, on_begin);
    set_callback(GLU_NURBS_VERTEX, on_vertex);
}

/* A hill, 0.5 high, that covers `size` of the picture's width. Its points have a weight of 1. */
static float *hill(float size) {
    float *points = randoms(64, 1, 1);
    for (int k = 0; k < 16; k++) {
        points[4 * k] = size * (k / 4 / 1.5f - 1);
        points[4 * k + 1] = size * (k % 4 / 1.5f - 1);
        points[4 * k + 2] = k / 4 % 3 && k % 4 % 3 ? 0.9f : 0;
    }
    return points;
}

static void map(float *knots, float *points, GLenum type) {
    gluNurbsSurface(nurbs, 8, knots, 8, knots, 16, 4, points, 4, 4, type);
}

static void begin_hill(float size) {
    gluBeginSurface(nurbs);
    map(CUBIC, hill(size), GL_MAP2_VERTEX_3);
}

static void polyline(float *points) {
    gluPwlCurve(nurbs, 5, points, 2, GLU_MAP1_TRIM_2);
}

static void loop(float *points) {
    gluBeginTrim(nurbs);
    polyline(points);
    gluEndTrim(nurbs);
}

/* Whether the calls since the last check drew `share` of the picture, to within 2% of it, and gave
 * the NURBS errors with these `numbers`. */
static int gave(float share, const char *numbers) {
    const Picture picture = take_picture();
    const int pixels = drawn_pixels(&picture);
    const int holds =
        fabsf(pixels - share * ALL) <= 0.02f * share * ALL && !strcmp(errors, numbers);
    if (!holds) {
        fprintf(stderr, "drew %g, with the errors \"%s\"\n", (double)pixels / ALL, errors);
    }
    errors[0] = 0;
    return holds;
}

static int ends_with(float share, const char *numbers) {
    gluEndSurface(nurbs);
    return gave(share, numbers);
}

static void a_missing_or_doubled_bracket_is_reported_and_supplied(void) {
    renew(GLU_NURBS_RENDERER);
    begin_hill(1);
    gluBeginTrim(nurbs);
    polyline(ISLAND);
    CHECK(ends_with(0.25f, "12"));

    begin_hill(1);
    gluBeginTrim(nurbs);
    polyline(FRAME);
    loop(HOLE);
    CHECK(ends_with(0.75f, "16"));

    begin_hill(1);
    loop(ISLAND);
    gluEndTrim(nurbs);
    CHECK(ends_with(0.25f, "17"));

    begin_hill(1);
    polyline(ISLAND);
    CHECK(ends_with(1, "19"));

    begin_hill(1);
    gluBeginTrim(nurbs);
    polyline(ISLAND);
    begin_hill(0.25f);
    CHECK(gave(0.25f, "27 12"));
    CHECK(ends_with(0.0625f, ""));

    loop(ISLAND);
    map(CUBIC, hill(1), GL_MAP2_VERTEX_3);
    CHECK(ends_with(0.25f, "15 13"));

    map(CUBIC, hill(1), GL_MAP2_VERTEX_3);
    CHECK(ends_with(1, "13"));

    gluBeginCurve(nurbs);
    gluNurbsCurve(nurbs, 8, CUBIC, 16, hill(1) + 4, 4, GL_MAP1_VERTEX_3);
    gluBeginCurve(nurbs);
    CHECK(gave(1.0f / SIDE, "6"));
}

static void a_loop_with_no_curve_draws_nothing(void) {
    renew(GLU_NURBS_RENDERER);
    begin_hill(1);
    loop(FRAME);
    gluBeginTrim(nurbs);
    gluEndTrim(nurbs);
    CHECK(ends_with(0, "18"));

    begin_hill(1);
    gluBeginTrim(nurbs);
    gluNurbsCurve(nurbs, 7, (float[]){0, 0, 2, 1, 3, 4, 4}, 2, ISLAND, 2, GLU_MAP1_TRIM_2);
    gluEndTrim(nurbs);
    CHECK(ends_with(0, "4 18"));
}

static void a_bad_map_or_curve_is_left_out(void) {
    float empty[8] = {0};
    renew(GLU_NURBS_RENDERER);
    begin_hill(1);
    map(empty, hill(1), GL_MAP2_COLOR_4);
    CHECK(ends_with(1, "3"));

    begin_hill(1);
    gluBeginTrim(nurbs);
    polyline(ISLAND);
    gluNurbsCurve(nurbs, 4, empty, 2, ISLAND, 2, GLU_MAP1_TRIM_2);
    gluEndTrim(nurbs);
    CHECK(ends_with(0.25f, "3"));

    begin_hill(1);
    map(CUBIC, hill(1), GL_MAP1_COLOR_4);
    gluNurbsCurve(nurbs, 7, SIDES, 2, ISLAND, 2, GLU_MAP1_TRIM_2);
    CHECK(ends_with(1, ""));
    /* Mesa passes the misplaced types on to OpenGL, which objects. */
    glGetError();

    begin_hill(1);
    map(CUBIC, randoms(64, NAN, NAN), GL_MAP2_NORMAL);
    CHECK(ends_with(1, ""));

    gluBeginSurface(nurbs);
    map(CUBIC, hill(1), GL_MAP2_TEXTURE_COORD_2);
    CHECK(ends_with(0, ""));

    begin_hill(1);
    map((float[]){2, 2, 2, 2, 3, 3, 3, 3}, hill(1), GL_MAP2_COLOR_4);
    CHECK(ends_with(0, ""));
}

static void of_two_vertex_maps_the_first_with_the_most_components_is_drawn(void) {
    renew(GLU_NURBS_RENDERER);
    begin_hill(0.5f);
    map(CUBIC, hill(1), GL_MAP2_VERTEX_3);
    CHECK(ends_with(0.25f, ""));

    begin_hill(0.5f);
    map(CUBIC, hill(1), GL_MAP2_VERTEX_4);
    CHECK(ends_with(1, ""));
}

static void a_trim_curve_may_have_the_type_of_a_vertex_map(void) {
    renew(GLU_NURBS_RENDERER);
    for (int third = 0; third < 2; third++) {
        float *points = randoms(15, third, third);
        for (int k = 0; k < 5; k++) {
            memcpy(points + 3 * k, ISLAND + 2 * k, sizeof(float[2]));
        }
        begin_hill(1);
        gluBeginTrim(nurbs);
        gluNurbsCurve(nurbs, 7, SIDES, 3, points, 2, GL_MAP1_VERTEX_3);
        gluEndTrim(nurbs);
        CHECK(ends_with(0.25f, ""));
    }
}

static void a_narrow_gap_is_closed_without_an_error(void) {
    renew(GLU_NURBS_RENDERER);
    begin_hill(1);
    loop((float[]){0, 0, 1, 0, 1, 1, 0, 1, 0, 0.05f});
    CHECK(ends_with(1, ""));

    begin_hill(1);
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, 3, FRAME, 2, GLU_MAP1_TRIM_2);
    gluPwlCurve(nurbs, 3, (float[]){0.97f, 1, 0, 1, 0, 0}, 2, GLU_MAP1_TRIM_2);
    gluEndTrim(nurbs);
    CHECK(ends_with(1, ""));
}

static void a_tolerance_or_step_may_have_any_value(void) {
    const float values[] = {0, -5, INFINITY, NAN};
    for (int k = 0; k < COUNT(METHODS) * COUNT(MEASURES) * COUNT(values); k++) {
        const GLenum measure = MEASURES[k % COUNT(MEASURES)];
        const float value = values[k / COUNT(MEASURES) % COUNT(values)];
        const int is_step = measure == GLU_U_STEP || measure == GLU_V_STEP;
        float answer = 1;
        renew(GLU_NURBS_RENDERER);
        gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, METHODS[k / COUNT(MEASURES) / COUNT(values)]);
        gluNurbsProperty(nurbs, measure, value);
        gluGetNurbsProperty(nurbs, measure, &answer);
        CHECK(isnan(value) ? isnan(answer) : answer == (is_step ? fmaxf(value, 0) : value));
        begin_hill(1);
        CHECK(ends_with(1, ""));
        gluDeleteNurbsRenderer(nurbs);
    }
}

static void surfaces_come_as_quad_strips_and_fans_and_outlines_as_line_strips(void) {
    const GLenum modes[] = {GLU_FILL, GLU_OUTLINE_POLYGON, GLU_OUTLINE_PATCH};
    for (int k = 0; k < COUNT(modes); k++) {
        renew(GLU_NURBS_TESSELLATOR);
        gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 5);
        begin_hill(1);
        gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, modes[k]);
        loop(FRAME);
        loop(HOLE);
        CHECK(ends_with(0, ""));
        CHECK(types == (modes[k] == GLU_OUTLINE_PATCH
                            ? 1u << GL_LINE_STRIP
                            : 1u << GL_QUAD_STRIP | 1u << GL_TRIANGLE_FAN));
    }
}

static void whole_number_knots_take_the_default_steps(void) {
    renew(GLU_NURBS_TESSELLATOR);
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
    map((float[]){0, 0, 0, 0, 21, 21, 21, 21}, hill(1), GL_MAP2_VERTEX_3);
    CHECK(vertices > 2 * 2100 * 2100 && gave(0, ""));
}

/* From here on, Mesa keeps quiet where the specification names an error, or draws less. */

static void wrong_loops_are_reported_each_time_and_drawn(void) {
    renew(GLU_NURBS_RENDERER);
    /* The third time, the mesh comes from the cache. */
    for (int time = 0; time < 4; time++) {
        begin_hill(1);
        loop(FRAME);
        loop(ISLAND);
        CHECK(ends_with(1, "28"));

        begin_hill(1);
        loop(HOLE);
        CHECK(ends_with(0, "28"));

        begin_hill(1);
        loop(ISLAND);
        loop((float[]){0.5f, 0.5f, 1, 0.5f, 1, 1, 0.5f, 1, 0.5f, 0.5f});
        CHECK(ends_with(0.4375f, "29"));

        begin_hill(1);
        gluBeginTrim(nurbs);
        gluPwlCurve(nurbs, 4, ISLAND, 2, GLU_MAP1_TRIM_2);
        CHECK(ends_with(0.25f, "12 31"));
    }
}

static void a_vertex_type_gives_a_trim_curve_weights(void) {
    float points[] = {0, 0, 2, 1, 0, 2, 1, 1, 2, 0, 1, 2, 0, 0, 2};
    renew(GLU_NURBS_RENDERER);
    begin_hill(1);
    gluBeginTrim(nurbs);
    gluNurbsCurve(nurbs, 7, SIDES, 3, points, 2, GL_MAP1_VERTEX_3);
    gluEndTrim(nurbs);
    CHECK(ends_with(0.25f, ""));

    begin_hill(1);
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, 5, points, 3, GL_MAP1_VERTEX_3);
    gluEndTrim(nurbs);
    CHECK(ends_with(0.25f, "22"));
}

static void a_trim_curve_with_no_weights_at_all_is_plain(void) {
    float points[] = {0, 0, 0, 0.5f, 0, 0, 0.5f, 0.5f, 0, 0, 0.5f, 0, 0, 0, 0};
    renew(GLU_NURBS_RENDERER);
    begin_hill(1);
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, 5, points, 3, GLU_MAP1_TRIM_3);
    gluEndTrim(nurbs);
    CHECK(ends_with(0.25f, ""));
}

static void a_corner_may_have_a_weight_of_zero(void) {
    float *points = hill(1);
    points[3] = 0;
    renew(GLU_NURBS_RENDERER);
    map(CUBIC, points, GL_MAP2_VERTEX_4);
    CHECK(gave(1, ""));
}

static void a_tolerance_that_says_nothing_leaves_a_coarse_hill(void) {
    for (int k = 0; k < 4 * COUNT(METHODS); k++) {
        const int is_curve = k & 1;
        const int is_huge = k & 2;
        renew(GLU_NURBS_TESSELLATOR);
        gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, METHODS[k / 4]);
        gluNurbsProperty(nurbs, GLU_AUTO_LOAD_MATRIX, is_huge);
        for (int m = 0; is_huge && m < COUNT(MEASURES); m++) {
            gluNurbsProperty(nurbs, MEASURES[m], m < 2 ? 1e6f : 1e-6f);
        }
        if (is_curve) {
            gluNurbsCurve(nurbs, 8, CUBIC, 16, hill(1) + 4, 4, GL_MAP1_VERTEX_3);
        } else {
            map(CUBIC, hill(1), GL_MAP2_VERTEX_3);
        }
        CHECK(top > 0.35f && (!is_huge || vertices < 200) && gave(0, ""));
        gluDeleteNurbsRenderer(nurbs);
    }
}

static jmp_buf landing;

static void jump(void) {
    longjmp(landing, 1);
}

static void delete_and_draw_with_another(void) {
    gluDeleteNurbsRenderer(nurbs);
    renew(GLU_NURBS_RENDERER);
    begin_hill(0.5f);
    gluEndSurface(nurbs);
    strcpy(errors, "once");
}

/* Gives two errors and a mesh in one call. */
static void end_with_two_errors(void) {
    begin_hill(1);
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, 4, FRAME, 2, GLU_MAP1_TRIM_2);
    gluEndSurface(nurbs);
}

static void an_error_callback_that_comes_with_a_mesh_may_jump_draw_or_delete(void) {
    static int drawing;
    for (drawing = 0; drawing < 2; drawing++) {
        renew(drawing ? GLU_NURBS_RENDERER : GLU_NURBS_TESSELLATOR);
        set_callback(GLU_ERROR, jump);
        if (!setjmp(landing)) {
            end_with_two_errors();
            CHECK(!"the callback jumped");
        }
        CHECK((vertices == 0) == drawing && gave(drawing, ""));
        set_callback(GLU_ERROR, delete_and_draw_with_another);
        end_with_two_errors();
        CHECK(gave(drawing ? 1 : 0.25f, "once"));
    }
}

static GLenum last_error;

static void keep_error(GLenum error) {
    last_error = error;
}

static void a_mesh_that_there_is_no_memory_for_is_an_error(void) {
    renew(GLU_NURBS_TESSELLATOR);
    set_callback(GLU_ERROR, keep_error);
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
    /* The mesh takes 800 MB, and each limit stops it at another of its arrays. */
    for (rlim_t megabytes = 640; megabytes >= 40; megabytes /= 2) {
        CHECK(setrlimit(RLIMIT_DATA, &(struct rlimit){megabytes << 20, megabytes << 20}) == 0);
        last_error = 0;
        map((float[]){0, 0, 0, 0, 40, 40, 40, 40}, hill(1), GL_MAP2_VERTEX_3);
        CHECK(last_error == GLU_OUT_OF_MEMORY && vertices == 0);
    }
    map(CUBIC, hill(1), GL_MAP2_VERTEX_3);
    CHECK(vertices > 0);
}

const Case CASES[] = {
    CASE(a_missing_or_doubled_bracket_is_reported_and_supplied),
    CASE(a_loop_with_no_curve_draws_nothing),
    CASE(a_bad_map_or_curve_is_left_out),
    CASE(of_two_vertex_maps_the_first_with_the_most_components_is_drawn),
    CASE(a_trim_curve_may_have_the_type_of_a_vertex_map),
    CASE(a_narrow_gap_is_closed_without_an_error),
    CASE(a_tolerance_or_step_may_have_any_value),
    CASE(surfaces_come_as_quad_strips_and_fans_and_outlines_as_line_strips),
    CASE(whole_number_knots_take_the_default_steps),
    CASE(wrong_loops_are_reported_each_time_and_drawn),
    CASE(a_vertex_type_gives_a_trim_curve_weights),
    CASE(a_trim_curve_with_no_weights_at_all_is_plain),
    CASE(a_corner_may_have_a_weight_of_zero),
    CASE(a_tolerance_that_says_nothing_leaves_a_coarse_hill),
    CASE(an_error_callback_that_comes_with_a_mesh_may_jump_draw_or_delete),
    CASE(a_mesh_that_there_is_no_memory_for_is_an_error),
    {0},
};
