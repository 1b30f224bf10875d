/* What NURBS objects cost in draws, uploads, triangles and memory. */
#include <malloc.h>

#include "plate_object.h"

static const float BEZIER[] = {0, 0, 0, 0, 1, 1, 1, 1};

static GLint make_patch(const float *points) {
    const GLint object = gluGenNurbsObjectsEXT(1);
    gluControlPoints4fvEXT(object, 4, 4, points);
    gluKnotVectorUfvEXT(object, 8, BEZIER);
    gluKnotVectorVfvEXT(object, 8, BEZIER);
    return object;
}

/* The triangles of `object`, or without one those of the plate with so many `loops`. */
static int triangles_of(GLint object, float error, int loops) {
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    GLuint query, count;
    glGenQueries(1, &query);
    glBeginQuery(GL_PRIMITIVES_GENERATED, query);
    if (object) {
        gluDrawNurbsObjectEXT(object, error);
    } else {
        gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_OBJECT_PARAMETRIC_ERROR);
        gluNurbsProperty(nurbs, GLU_PARAMETRIC_TOLERANCE, error);
        send_plate(nurbs, loops);
    }
    glEndQuery(GL_PRIMITIVES_GENERATED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &count);
    gluDeleteNurbsRenderer(nurbs);
    return count;
}

static void many_objects_take_as_few_draws_as_one_and_are_uploaded_once(void) {
    GLint ids[60];
    for (int k = 0; k < COUNT(ids); k++) {
        ids[k] = plate_object(2);
    }
    glScalef(0.1f, 0.1f, 0.1f);
    gluDrawNurbsObjectEXT(ids[0], -0.5f);
    const int for_one = counted("draws");
    gluDrawNurbsObjectsEXT(ids[0], COUNT(ids), -0.5f);
    const int uploaded = counted("texels");
    CHECK(for_one > 0 && counted("draws") == 2 * for_one && uploaded > 0);
    glRotatef(40, 0, 0, 1);
    gluDrawNurbsObjectsivEXT(ids, COUNT(ids), -0.5f);
    CHECK(counted("draws") == 3 * for_one && counted("texels") == uploaded);
    glTranslatef(30, 0, 0);
    gluDrawNurbsObjectsivEXT(ids, COUNT(ids), -0.5f);
    CHECK(counted("draws") == 3 * for_one);
}

static void zooming_uploads_nothing(void) {
    const GLint object = plate_object(PLATE_LOOPS);
    glScalef(0.01f, 0.01f, 0.001f);
    gluDrawNurbsObjectEXT(object, -0.5f);
    const int uploaded = counted("texels");
    for (int step = 0; step < 16; step++) {
        glLoadIdentity();
        glScalef(0.02f * (1 << step), 0.02f * (1 << step), 0.1f);
        glTranslatef(-0.5f, 0, 0);
        gluDrawNurbsObjectEXT(object, -0.5f);
        CHECK(counted("texels") == uploaded && drawn() > 0);
    }
}

static void moving_control_points_uploads_those_points(void) {
    /* Beside the points there is a header, and two texels for each span. */
    const int net = PLATE_POINTS * PLATE_POINTS + 3 + 4 * (PLATE_POINTS - 3);
    Plate plate = plate_make();
    for (int k = 0; k < 30; k++) {
        plate_object(PLATE_LOOPS);
    }
    glScalef(0.3f, 0.3f, 0.3f);
    gluDrawNurbsObjectsEXT(1, 30, -0.5f);
    for (int moved = 0; moved <= 30; moved += 5) {
        const int before = counted("texels");
        plate.points[4][4][2] += 0.1f;
        for (int object = 1; object <= moved; object++) {
            gluControlPoints4fvEXT(object, PLATE_POINTS, PLATE_POINTS, plate.points[0][0]);
            gluKnotVectorUfvEXT(object, PLATE_KNOTS, plate.knots);
        }
        gluDrawNurbsObjectsEXT(1, 30, -0.5f);
        CHECK(counted("texels") - before == moved * net);
    }
}

static void only_tiles_that_a_trim_cuts_can_discard_and_those_beyond_it_are_not_drawn(void) {
    const GLint whole = plate_object(0), disc = plate_object(1), framed = plate_object(0);
    const float square[][3] = {{0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}, {0, 0, 1}};
    gluAddTrimmingCurve3fvEXT(framed, gluAddTrimmingLoopEXT(framed), 5, square[0], 7,
                              (float[]){0, 0, 1, 2, 3, 4, 4});
    glScalef(0.3f, 0.3f, 0.3f);
    const int all = triangles_of(whole, 1e-4f, 0);
    CHECK(triangles_of(framed, 1e-4f, 0) == all && counted("cut_triangles") == 0);
    const int kept = triangles_of(disc, 1e-4f, 0), cut = counted("cut_triangles");
    printf("%d of %d triangles are kept, and %d cut\n", kept, all, cut);
    CHECK(0 < cut && cut < kept / 4 && kept < 1.15 * all);
}

/* Against gluBeginSurface. The loops remove two fifths of the plate, and its wildest parts. */
static void an_object_keeps_to_its_budget_of_triangles(void) {
    glScalef(0.3f, 0.3f, 0.3f);
    for (int loops = 0; loops <= PLATE_LOOPS; loops += PLATE_LOOPS) {
        const GLint object = plate_object(loops);
        for (float error = 0.002f; error > 1e-4f; error /= 4) {
            const int own = triangles_of(object, error, 0), peer = triangles_of(0, error, loops);
            printf("%d triangles against %d\n", own, peer);
            CHECK(own < (loops ? 2.5 : 1.25) * peer);
        }
    }
}

/* The surface turns a corner within a hundred-thousandth of its domain. */
static void a_narrow_span_costs_only_the_skirts_that_cross_it(void) {
    float points[6][2][4];
    int triangles[2];
    for (int k = 0; k < 12; k++) {
        const float point[] = {k / 2 * 0.4f - 1, k % 2 * 2 - 1, fabsf(k / 2 - 2.5f) * 0.2f, 1};
        memcpy(points[k / 2][k % 2], point, sizeof point);
    }
    for (int is_narrow = 0; is_narrow < 2; is_narrow++) {
        const float gap = is_narrow ? 1e-5f : 0.1f;
        const GLint object = gluGenNurbsObjectsEXT(1);
        gluControlPoints4fvEXT(object, 6, 2, points[0][0]);
        gluKnotVectorUfvEXT(object, 9, (float[]){0, 0, 0, 0.3f, 0.3f + gap, 0.6f, 1, 1, 1});
        gluKnotVectorVfvEXT(object, 4, BEZIER + 2);
        add_circles(object, 1);
        triangles[is_narrow] = triangles_of(object, 1e-3f, 0);
    }
    printf("%d triangles against %d\n", triangles[1], triangles[0]);
    CHECK(triangles[1] < 2 * triangles[0]);
}

/* The sheet is one tile at any zoom. */
static void skirts_out_of_view_are_not_drawn(void) {
    const GLint object = gluGenNurbsObjectsEXT(1);
    gluControlPoints4fvEXT(object, 2, 2, (float[]){0, 0, 0, 1, 0, 1, 0, 1, 1, 0, 0, 1, 1, 1, 0, 1});
    gluKnotVectorUfvEXT(object, 4, BEZIER + 2);
    gluKnotVectorVfvEXT(object, 4, BEZIER + 2);
    add_circles(object, PLATE_LOOPS);
    for (float zoom = 100; zoom <= 1e5f; zoom *= 10) {
        glLoadIdentity();
        glScalef(zoom, zoom, 1);
        glTranslatef(-0.57f, -0.5f, 0);
        const int triangles = triangles_of(object, -0.1f, 0);
        CHECK(triangles < 300 && abs(drawn() - SIDE * SIDE / 2) < SIDE * 4);
    }
}

/* Each net takes nearly a third of the least pool, which the driver here has. */
static void an_object_that_found_no_room_is_drawn_once_there_is(void) {
    enum { POINTS = 240, ORDER = 5 };
    static float points[POINTS * POINTS][4], knots[POINTS + ORDER];
    for (int k = 0; k < POINTS * POINTS; k++) {
        const float point[] = {k / POINTS * 0.004f, k % POINTS * 0.004f, 0, 1};
        memcpy(points[k], point, sizeof point);
        knots[k % COUNT(knots)] = k % COUNT(knots);
    }
    for (GLint object = 1; object <= 4; object++) {
        gluControlPoints4fvEXT(gluGenNurbsObjectsEXT(1), POINTS, POINTS, points[0]);
        gluKnotVectorUfvEXT(object, COUNT(knots), knots);
        gluKnotVectorVfvEXT(object, COUNT(knots), knots);
        gluDrawNurbsObjectEXT(object, -1);
        CHECK(glGetError() == (object < 4 ? GL_NO_ERROR : GL_OUT_OF_MEMORY));
        CHECK((drawn() > 0) == (object < 4));
    }
    gluDeleteNurbsObjectEXT(1);
    gluDrawNurbsObjectEXT(4, -1);
    CHECK(drawn() > SIDE * SIDE / 5);
}

static double mebibytes_in_use(void) {
    const struct mallinfo2 heap = mallinfo2();
    return (heap.uordblks + heap.hblkhd) / 1048576.0;
}

/* The heap has llvmpipe's texture and triangles too, and all that is reserved but never touched.
 * The faces are too many for one batch of instances. */
static void ten_thousand_trimmed_faces_take_less_than_a_hundred_mebibytes(void) {
    add_circles(make_patch(bumpy_net(4, 4, 4)), 2);
    gluDrawNurbsObjectEXT(1, -0.5f);
    drawn();
    const double before = mebibytes_in_use();
    for (int k = 0; k < 10000; k++) {
        float *points = bumpy_net(4, 4, 4);
        for (float *point = points; point < points + 64; point += 4) {
            point[0] = (point[0] + point[3] * (k % 100 * 2 - 99)) / 100;
            point[1] = (point[1] + point[3] * (k / 100 * 2 - 99)) / 100;
            point[2] /= 100;
        }
        add_circles(make_patch(points), 2);
    }
    gluDrawNurbsObjectsEXT(2, 10000, -0.5f);
    const Picture picture = take_picture();
    printf("%.1f MiB\n", mebibytes_in_use() - before);
    CHECK(mebibytes_in_use() - before < 100);
    for (int y = 0; y < SIDE; y++) {
        int count = 0;
        for (int x = 0; x < SIDE; x++) {
            count += picture.pixels[y][x][0] != 0;
        }
        CHECK(count > SIDE / 8);
    }
}

const Case CASES[] = {
    CASE(many_objects_take_as_few_draws_as_one_and_are_uploaded_once),
    CASE(zooming_uploads_nothing),
    CASE(moving_control_points_uploads_those_points),
    CASE(only_tiles_that_a_trim_cuts_can_discard_and_those_beyond_it_are_not_drawn),
    CASE(an_object_keeps_to_its_budget_of_triangles),
    CASE(a_narrow_span_costs_only_the_skirts_that_cross_it),
    CASE(skirts_out_of_view_are_not_drawn),
    CASE(an_object_that_found_no_room_is_drawn_once_there_is),
    CASE(ten_thousand_trimmed_faces_take_less_than_a_hundred_mebibytes),
    {0},
};
