/* The state of GL that a curve or surface of GLU's goes by, drawn at once and from a list. */
#include "harness.h"

static GLUnurbs *nurbs;
static int is_listed, order = 4;

/* A hill that fills the window, over the parameters 2 to 6 in two spans. */
static void send_hill(void) {
    const int count = order + 1;
    float knots[64], points[32][32][3];
    for (int k = 0; k < count + order; k++) {
        knots[k] = k < order ? 2 : k == order ? 3 : 6;
    }
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++) {
            points[i][j][0] = 2.0f * i / order - 1;
            points[i][j][1] = 2.0f * j / order - 1;
            points[i][j][2] = i % order && j % order ? 0.8f : 0;
        }
    }
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, count + order, knots, count + order, knots, 32 * 3, 3, points[0][0],
                    order, order, GL_MAP2_VERTEX_3);
    gluEndSurface(nurbs);
}

static void send_line(void) {
    gluBeginCurve(nurbs);
    gluNurbsCurve(nurbs, 5, (float[]){2, 2, 4, 6, 6}, 3,
                  (float[]){-1, 0.01f, 0, 0, 0.01f, 0, 1, 0.01f, 0}, 2, GL_MAP1_VERTEX_3);
    gluEndCurve(nurbs);
}

static void (*send_shape)(void);

static Picture draw(void) {
    if (is_listed) {
        glCallList(1);
    } else {
        send_shape();
    }
    return take_picture();
}

/* The list is compiled in the initial state, before `run` changes it. */
static void at_once_and_listed(GLenum display_mode, void (*send)(void), void (*run)(void)) {
    nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, display_mode);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, order * order);
    send_shape = send;
    glNewList(1, GL_COMPILE);
    send();
    glEndList();
    for (is_listed = 0; is_listed < 2; is_listed++) {
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        run();
        glPopAttrib();
    }
    gluDeleteNurbsRenderer(nurbs);
}

static int red_at(const Picture *picture, int x) {
    return picture->pixels[SIDE / 2][x][0];
}

/* Red rises from a quarter to three quarters over the parameters 3 to 5, and goes on beyond. */
static const float RAMP[] = {0.25f, 0, 0, 1, 0.75f, 0, 0, 1};

static void check_ramp(GLenum target) {
    glEnable(target);
    for (int frame = 0; frame < 3; frame++) {
        const Picture picture = draw();
        CHECK(red_at(&picture, 0) < 5 && red_at(&picture, SIDE - 1) > 248);
    }
    glDisable(target);
    /* Mesa loses the current colour to the map. */
    glColor3f(1, 1, 1);
    const Picture picture = draw();
    CHECK(red_at(&picture, 0) == 255);
}

static void colour_the_surface(void) {
    glMap2f(GL_MAP2_COLOR_4, 3, 5, 4, 2, 0, 1, 4, 1, RAMP);
    check_ramp(GL_MAP2_COLOR_4);
}

static void colour_the_curve(void) {
    glMap1f(GL_MAP1_COLOR_4, 3, 5, 4, 2, RAMP);
    check_ramp(GL_MAP1_COLOR_4);
}

static void the_programs_own_maps_apply(void) {
    at_once_and_listed(GLU_FILL, send_hill, colour_the_surface);
    at_once_and_listed(GLU_FILL, send_line, colour_the_curve);
}

static void vary_the_normals(void) {
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_NORMALIZE);
    glNormal3f(0.6f, 0, 0.8f);
    const Picture current = draw();
    CHECK(abs(red_at(&current, 4) - 173) <= 1 && red_at(&current, 64) == red_at(&current, 4));
    glMap2f(GL_MAP2_NORMAL, 0, 1, 3, 1, 0, 1, 3, 1, (float[]){0.8f, 0, 0.6f});
    glEnable(GL_MAP2_NORMAL);
    const Picture mapped = draw();
    CHECK(abs(red_at(&mapped, 4) - 133) <= 1 && red_at(&mapped, 64) == red_at(&mapped, 4));
    glEnable(GL_AUTO_NORMAL);
    const Picture automatic = draw();
    CHECK(red_at(&automatic, 64) > 205 && red_at(&automatic, 4) < 150);
}

static void normals_are_current_or_mapped_or_automatic(void) {
    at_once_and_listed(GLU_FILL, send_hill, vary_the_normals);
}

static void fill_under_other_modes(void) {
    for (int are_split = 0; are_split < 2; are_split++) {
        glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
        if (are_split) {
            glPolygonMode(GL_BACK, GL_POINT);
        }
        const Picture picture = draw();
        CHECK(drawn_pixels(&picture) == SIDE * SIDE);
    }
}

static void fill_means_fill_under_any_polygon_mode(void) {
    at_once_and_listed(GLU_FILL, send_hill, fill_under_other_modes);
}

static void outline_without_edge_flags(void) {
    glEdgeFlag(GL_FALSE);
    const Picture picture = draw();
    CHECK(drawn_pixels(&picture) > 10 * SIDE && drawn_pixels(&picture) < SIDE * SIDE * 7 / 8);
}

static void an_outline_ignores_the_edge_flag(void) {
    at_once_and_listed(GLU_OUTLINE_POLYGON, send_hill, outline_without_edge_flags);
}

static void check_what_is_left(void) {
    glPolygonMode(GL_FRONT, GL_POINT);
    glEdgeFlag(GL_FALSE);
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_MAP2_VERTEX_4);
    glNormal3f(1, 2, 3);
    const Picture picture = draw();
    float orders[2];
    glGetMapfv(GL_MAP2_VERTEX_3, GL_ORDER, orders);
    CHECK(drawn_pixels(&picture) == SIDE * SIDE && orders[0] == 2 && orders[1] == 3);
    CHECK(get_float(GL_POLYGON_MODE, 0) == GL_POINT && get_float(GL_POLYGON_MODE, 1) == GL_FILL);
    CHECK(get_float(GL_CURRENT_NORMAL, 1) == 2 && !get_float(GL_EDGE_FLAG, 0));
    CHECK(glIsEnabled(GL_MAP2_VERTEX_4) && !glIsEnabled(GL_MAP2_VERTEX_3));
}

static void the_programs_state_and_vertex_map_are_kept(void) {
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 9, 2, 0, 1, 3, 3, bumpy_net(2, 3, 3));
    at_once_and_listed(GLU_FILL, send_hill, check_what_is_left);
}

static void check_restart_is_off(void) {
    glDisable(GL_PRIMITIVE_RESTART);
    const Picture picture = draw();
    CHECK(drawn_pixels(&picture) == SIDE * SIDE && !glIsEnabled(GL_PRIMITIVE_RESTART));
}

static void a_list_records_nothing_of_primitive_restart(void) {
    glEnable(GL_PRIMITIVE_RESTART);
    glPrimitiveRestartIndex(5);
    at_once_and_listed(GLU_FILL, send_hill, check_restart_is_off);
    CHECK(get_float(GL_PRIMITIVE_RESTART_INDEX, 0) == 5);
}

static void a_list_from_before_the_first_resize_keeps_its_form(void) {
    nurbs = gluNewNurbsRenderer();
    glViewport(0, 0, 1, 1);
    glNewList(1, GL_COMPILE);
    send_hill();
    glEndList();
    glViewport(0, 0, SIDE, SIDE);
    glRotatef(90, 1, 0, 0);
    glCallList(1);
    CHECK(drawn() > SIDE * SIDE / 8);
    gluDeleteNurbsRenderer(nurbs);
}

static void a_list_that_is_executed_as_it_is_compiled_keeps_the_surface(void) {
    nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 5);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    send_hill();
    glEndList();
    CHECK(drawn() == SIDE * SIDE);
    glCallList(1);
    CHECK(drawn() == SIDE * SIDE);
}

/* For a driver whose evaluators stop below it. */
static void a_high_order_goes_into_a_list(void) {
    order = 12;
    fill_means_fill_under_any_polygon_mode();
    an_outline_ignores_the_edge_flag();
    a_list_records_nothing_of_primitive_restart();
}

const Case CASES[] = {
    CASE(the_programs_own_maps_apply),
    CASE(normals_are_current_or_mapped_or_automatic),
    CASE(fill_means_fill_under_any_polygon_mode),
    CASE(an_outline_ignores_the_edge_flag),
    CASE(the_programs_state_and_vertex_map_are_kept),
    CASE(a_list_records_nothing_of_primitive_restart),
    CASE(a_list_that_is_executed_as_it_is_compiled_keeps_the_surface),
    CASE(a_high_order_goes_into_a_list),
    CASE(a_list_from_before_the_first_resize_keeps_its_form),
    {0},
};
