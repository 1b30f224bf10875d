/* GLU_EXT_nurbs_object. */
#include "plate_object.h"

static const float LINEAR[] = {0, 0, 1, 1};

/* The square from -1 to 1 at height `z`, facing `up` or down, trimmed to the circle in it. */
static GLint make_disc(float z, float up) {
    const GLint object = gluGenNurbsObjectsEXT(1);
    Plate plate = plate_make();
    for (int k = 0; k < CIRCLE_POINTS; k++) {
        for (int axis = 0; axis < 2; axis++) {
            plate.circles[0][k][axis] =
                (plate.circles[0][k][axis] - 0.5 * plate.circles[0][k][2]) / 0.49;
        }
    }
    gluControlPoints4fvEXT(object, 2, 2,
                           (float[]){-1, -up, z, 1, -1, up, z, 1, 1, -up, z, 1, 1, up, z, 1});
    gluKnotVectorUfvEXT(object, 4, (float[]){-1, -1, 1, 1});
    gluKnotVectorVfvEXT(object, 4, (float[]){-1, -1, 1, 1});
    gluAddTrimmingCurve3fvEXT(object, gluAddTrimmingLoopEXT(object), CIRCLE_POINTS,
                              plate.circles[0][0], CIRCLE_KNOTS, plate.circle_knots);
    return object;
}

static int inner_differences(const Picture *first, const Picture *second) {
    int count = 0;
    for (int y = 1; y < SIDE - 1; y++) {
        for (int x = 1; x < SIDE - 1; x++) {
            int is_inner = 1, differs = 0;
            for (int k = 0; k < 9; k++) {
                is_inner &= first->pixels[y + k / 3 - 1][x + k % 3 - 1][3] != 0;
            }
            for (int channel = 0; channel < 4; channel++) {
                differs |= abs(first->pixels[y][x][channel] - second->pixels[y][x][channel]) > 16;
            }
            count += is_inner && differs;
        }
    }
    return count;
}

static void an_object_follows_the_current_state_as_a_surface_does(void) {
    const GLint object = plate_object(PLATE_LOOPS);
    const GLenum capabilities[] = {GL_LIGHTING,    GL_COLOR_MATERIAL, GL_FOG,
                                   GL_CLIP_PLANE3, GL_TEXTURE_1D,     GL_CULL_FACE};
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 2);
    glMatrixMode(GL_PROJECTION);
    gluPerspective(50, 1, 1, 20);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(0, -2, 5, 0, 0, 0, 0, 1, 0);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_LIGHT2);
    glLightfv(GL_LIGHT2, GL_DIFFUSE, (float[]){1, 1, 0.5f, 1});
    glColor3f(0.4f, 0.9f, 1);
    glFogf(GL_FOG_DENSITY, 0.1f);
    glClipPlane(GL_CLIP_PLANE3, (double[]){1, 0, 0, 1});
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage1D(GL_TEXTURE_1D, 0, 1, 2, 0, GL_RED, GL_UNSIGNED_BYTE, "\x60\xff");
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glEnable(GL_TEXTURE_GEN_S);
    for (int k = 0; k < COUNT(capabilities); k++) {
        glEnable(capabilities[k]);
        send_plate(nurbs, PLATE_LOOPS);
        const Picture surface = take_picture();
        gluDrawNurbsObject(object, -0.05f);
        const Picture retained = take_picture();
        CHECK(drawn_pixels(&surface) > 3000 &&
              inner_differences(&surface, &retained) + inner_differences(&retained, &surface) < 20);
    }
    gluDeleteNurbsRenderer(nurbs);
}

/* The edge of a disc, and the silhouette of a tube of order 30 that stands on it. */
static void the_error_holds_however_far_in_the_view_zooms(void) {
    const GLint disc = make_disc(0, 1), arch = gluGenNurbsObjectsEXT(1);
    float points[30][2][4], knots[60];
    for (int i = 0; i < 60; i++) {
        /* The parabola y = 1 - x * x, raised to degree 29, and a line below it. */
        const double k = i / 2, x = 2 * k / 29 - 1, y = 4 * k / 29 - 4 * k * (k - 1) / (29 * 28);
        memcpy(points[i / 2][i % 2], (float[]){x, i % 2 ? y : -1, 0, 1}, sizeof points[0][0]);
        knots[i] = i >= 30;
    }
    gluControlPoints4fvEXT(arch, 30, 2, points[0][0]);
    gluKnotVectorUfvEXT(arch, 60, knots);
    gluKnotVectorVfvEXT(arch, 4, LINEAR);
    for (double zoom = 1; zoom <= 2000; zoom *= 12) {
        for (int round = 0; round < 4; round++) {
            const double cx = 0.6, cy = round % 2 ? 0.64 : 0.8, pixel = 2.0 / SIDE / zoom / 2;
            glLoadIdentity();
            glScaled(2 * zoom, 2 * zoom, 1);
            glTranslated(-cx, -cy, 0);
            gluDrawNurbsObjectEXT(round % 2 ? arch : disc, round < 2 ? -1 : pixel);
            const Picture picture = take_picture();
            for (int k = 0; k < SIDE * SIDE; k++) {
                const double x = cx + (k % SIDE + 0.5 - SIDE / 2) * pixel,
                             y = cy + (k / SIDE + 0.5 - SIDE / 2) * pixel;
                const double outside =
                    round % 2 ? fmax((y - 1 + x * x) / hypot(1, 2 * x), x - 1) : hypot(x, y) - 1;
                CHECK(fabs(outside) <= pixel ||
                      (outside < 0) == (picture.pixels[k / SIDE][k % SIDE][0] != 0));
            }
        }
    }
}

static void a_closed_solid_shows_no_background_inside(void) {
    const Plate plate = plate_make();
    const GLint first = make_disc(0.6f, 1);
    make_disc(-0.6f, -1);
    const GLint wall = gluGenNurbsObjectsEXT(1);
    float points[CIRCLE_POINTS][2][4];
    int holes = 0;
    for (int k = 0; k < 2 * CIRCLE_POINTS; k++) {
        /* Turned, so that its samples are not those of the discs. */
        const float weight = plate.circles[0][k / 2][2], angle = k / 2 % 8 * M_PI / 4 + 0.3;
        memcpy(points[k / 2][k % 2],
               (float[]){cosf(angle), sinf(angle), (k % 2 ? 0.6f : -0.6f) * weight, weight},
               sizeof points[0][0]);
    }
    gluControlPoints4fvEXT(wall, CIRCLE_POINTS, 2, points[0][0]);
    gluKnotVectorUfvEXT(wall, CIRCLE_KNOTS, plate.circle_knots);
    gluKnotVectorVfvEXT(wall, 4, LINEAR);
    /* With back faces culled, any crack shows the background. */
    glEnable(GL_CULL_FACE);
    glEnable(GL_DEPTH_TEST);
    for (int view = 0; view < 90; view++) {
        const float *axis = randoms(3, -1, 1);
        glMatrixMode(GL_PROJECTION);
        glLoadIdentity();
        if (view % 2) {
            gluPerspective(40, 1, 1, 9);
        } else {
            glOrtho(-1.4, 1.4, -1.4, 1.4, 1, 9);
        }
        glMatrixMode(GL_MODELVIEW);
        glLoadIdentity();
        glTranslatef(0, 0, -4);
        glRotatef(between(0, 360), axis[0], axis[1], axis[2]);
        gluDrawNurbsObjectsEXT(first, 3, (float[]){-0.5f, -2, 0.03f}[view % 3]);
        const Picture picture = take_picture();
        CHECK(drawn_pixels(&picture) > 3000);
        /* The solid is convex, so a pixel with drawn ones on all four sides, a little way off, is
         * inside. */
        for (int y = 4; y < SIDE - 4; y++) {
            for (int x = 4; x < SIDE - 4; x++) {
                holes += !picture.pixels[y][x][0] && picture.pixels[y - 4][x][0] &&
                         picture.pixels[y + 4][x][0] && picture.pixels[y][x - 4][0] &&
                         picture.pixels[y][x + 4][0];
            }
        }
    }
    printf("%d background pixels inside\n", holes);
    CHECK(holes == 0);
}

static int textures(void) {
    int count = 0;
    for (GLuint name = 1; name < 100; name++) {
        count += glIsTexture(name);
    }
    return count;
}

static void edits_show_and_deleting_frees_the_gpu_memory(void) {
    const GLint object = plate_object(3), other = make_disc(0, 1);
    glScalef(0.4f, 0.4f, 0.4f);
    gluDrawNurbsObjectEXT(other, -0.5f);
    const int disc = drawn();
    gluDrawNurbsObjectEXT(object, -0.5f);
    const int with_holes = drawn();
    gluDeleteTrimmingLoopEXT(object, 1);
    gluDeleteTrimmingLoopEXT(object, 1);
    gluDrawNurbsObjectEXT(object, -0.5f);
    const int without = drawn();
    gluDeleteTrimmingEXT(object);
    gluDrawNurbsObjectEXT(object, -0.5f);
    CHECK(object == 1 && with_holes + 200 < without && without + 1000 < drawn() && textures() == 1);
    gluControlPoints4fvEXT(object, 2, 2, bumpy_net(2, 2, 4));
    gluKnotVectorUfvEXT(object, 4, LINEAR);
    gluKnotVectorVfvEXT(object, 4, LINEAR);
    gluDrawNurbsObjectEXT(object, -0.5f);
    CHECK(abs(drawn() - 51 * 51) < 200);
    gluDeleteNurbsObjectEXT(object);
    gluDrawNurbsObjectEXT(other, -0.5f);
    CHECK(drawn() == disc);
    gluDeleteNurbsObjectEXT(other);
    CHECK(textures() == 0);
}

/* The calls since the last check gave the error. */
#define CHECK_ERROR(error) CHECK(glGetError() == (error))

static void bad_input_gives_an_error_and_changes_nothing(void) {
    const GLint object = make_disc(0, 1), empty = gluGenNurbsObjectsEXT(2);
    float box[6], *v = randoms(64, 0.1f, 1);
    gluDrawNurbsObjectEXT(object, -1);
    const Picture before = take_picture();
    CHECK(gluGenNurbsObjectsEXT(-1) == 0);
    CHECK_ERROR(GL_INVALID_VALUE);

    CHECK(gluGenNurbsObjectsEXT(2000000000) == 0);
    CHECK_ERROR(GL_OUT_OF_MEMORY);

    gluDeleteNurbsObjectEXT(0);
    CHECK_ERROR(GL_INVALID_VALUE);

    CHECK(gluAddTrimmingLoopEXT(99) == -1);
    CHECK_ERROR(GL_INVALID_VALUE);

    gluControlPoints4fvEXT(object, 0, 2, v);
    CHECK_ERROR(GL_INVALID_VALUE);

    gluControlPoints4fvEXT(object, 2, 2, NULL);
    CHECK_ERROR(GL_INVALID_VALUE);

    gluControlPoints4fvEXT(object, 1, 1, (float[]){0, NAN, 0, 1});
    CHECK_ERROR(GL_INVALID_VALUE);

    gluKnotVectorUfvEXT(object, 4, (float[]){0, 1, 0, 1});
    CHECK_ERROR(GL_INVALID_VALUE);

    gluKnotVectorVfvEXT(object, 6, (float[]){0, 0, 0, 1, 1, 1});
    CHECK_ERROR(GL_INVALID_VALUE);

    gluAddTrimmingCurve3fvEXT(object, 1, 2, v, 4, LINEAR);
    CHECK_ERROR(GL_INVALID_VALUE);

    gluAddTrimmingCurve3fvEXT(object, 0, 4, v, 4, LINEAR);
    CHECK_ERROR(GL_INVALID_VALUE);

    gluDeleteTrimmingLoopEXT(object, -1);
    CHECK_ERROR(GL_INVALID_VALUE);

    gluDrawNurbsObjectEXT(object, 0);
    CHECK_ERROR(GL_INVALID_VALUE);

    gluDrawNurbsObjectsEXT(object, 2000000000, -1);
    CHECK_ERROR(GL_INVALID_VALUE);

    gluNurbsSpecialProgram(12345);
    CHECK_ERROR(GL_INVALID_VALUE);

    glBegin(GL_POINTS);
    gluDrawNurbsObjectEXT(object, -1);
    glEnd();
    CHECK_ERROR(GL_INVALID_OPERATION);

    gluDrawNurbsObjectsEXT(empty, 2, -1);
    CHECK(drawn() == 0);
    CHECK_ERROR(GL_NO_ERROR);

    gluDrawNurbsObjectEXT(object, -1);
    gluGetBoundingBoxfvEXT(object, box);
    const Picture after = take_picture();
    CHECK(same_pictures(&before, &after) &&
          memcmp(box, (float[]){-1, -1, 0, 1, 1, 0}, sizeof box) == 0);
    gluAddTrimmingCurve3fvEXT(object, gluAddTrimmingLoopEXT(object), 2,
                              (float[]){0, 0, 1, 0.5f, 0, 1}, 4, LINEAR);
    gluDrawNurbsObjectEXT(object, -1);
    CHECK(drawn() == 0);
    CHECK_ERROR(GL_INVALID_OPERATION);
}

static void an_error_in_units_is_met_or_refused_and_one_in_pixels_is_coarsened(void) {
    const GLint disc = make_disc(0, 1), rough = gluGenNurbsObjectsEXT(1);
    float knots[64];
    for (int k = 0; k < COUNT(knots); k++) {
        knots[k] = k;
    }
    gluControlPoints4fvEXT(rough, 60, 60, bumpy_net(60, 60, 4));
    gluKnotVectorUfvEXT(rough, COUNT(knots), knots);
    gluKnotVectorVfvEXT(rough, COUNT(knots), knots);
    for (int outlined = 1; outlined >= 0; outlined--) {
        glPolygonMode(GL_FRONT_AND_BACK, outlined ? GL_LINE : GL_FILL);
        gluDrawNurbsObjectEXT(disc, 1e-8f);
        CHECK_ERROR(GL_INVALID_VALUE);
        gluDrawNurbsObjectEXT(rough, 2e-6f);
        CHECK_ERROR(GL_OUT_OF_MEMORY);
        CHECK(drawn() == 0);
    }
    gluDrawNurbsObjectsEXT(disc, 2, 1e-5f);
    CHECK_ERROR(GL_OUT_OF_MEMORY);
    const int exact = drawn();
    gluDrawNurbsObjectEXT(disc, -1e-20f);
    CHECK(fabs(exact - M_PI * SIDE * SIDE / 4) < 30 && drawn() == exact);
}

/* The loop sticks out past two sides, along which it then runs there and back. */
static void a_loop_that_leaves_the_domain_draws_nothing_along_its_sides(void) {
    const GLint object = make_disc(0, 1);
    const float corner[][3] = {{0, 0, 1}, {3, -1, 1}, {3, 3, 1}, {-1, 3, 1}, {0, 0, 1}};
    gluDeleteTrimmingEXT(object);
    gluAddTrimmingCurve3fvEXT(object, gluAddTrimmingLoopEXT(object), 5, corner[0], 7,
                              (float[]){0, 0, 1, 2, 3, 4, 4});
    glScalef(0.5f, 0.5f, 1);
    gluDrawNurbsObjectEXT(object, -3);
    const Picture picture = take_picture();
    for (int k = 0; k < SIDE * SIDE; k++) {
        const double x = k % SIDE + 0.5 - SIDE / 2, y = k / SIDE + 0.5 - SIDE / 2;
        const double beside = fmax(-x - 3 * y, -3 * x - y) / sqrt(10);
        const double outside = fmax(beside, fmax(x, y) - SIDE / 4);
        CHECK(picture.pixels[k / SIDE][k % SIDE][0] ? outside <= 3 : outside > 0);
    }
}

/* A roof, whose halves are lit evenly if each has its own normal along the ridge. */
static void each_side_of_a_crease_has_its_own_normal(void) {
    const GLint object = gluGenNurbsObjectsEXT(1);
    const float points[][4] = {{-1, -1, 0, 1},  {-1, 1, 0, 1}, {0, -1, 0.9f, 1},
                               {0, 1, 0.9f, 1}, {1, -1, 0, 1}, {1, 1, 0, 1}};
    gluControlPoints4fvEXT(object, 3, 2, points[0]);
    gluKnotVectorUfvEXT(object, 5, (float[]){0, 0, 0.3f, 1, 1});
    gluKnotVectorVfvEXT(object, 4, LINEAR);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, (float[]){1, 0, 2, 0});
    glScalef(0.9f, 0.9f, 0.9f);
    gluDrawNurbsObjectEXT(object, -3);
    const Picture picture = take_picture();
    const int left = picture.pixels[64][20][0], right = picture.pixels[64][108][0];
    CHECK(left > 0 && left + 50 < right);
    for (int k = 0; k < SIDE * SIDE; k++) {
        const int x = k % SIDE, shade = picture.pixels[k / SIDE][x][0];
        CHECK(!shade || abs(x - 64) < 2 || abs(shade - (x < 64 ? left : right)) <= 1);
    }
}

static void objects_that_outlive_many_others_look_the_same(void) {
    glScalef(0.4f, 0.4f, 0.4f);
    for (int k = 0; k < 40; k++) {
        gluDrawNurbsObjectEXT(plate_object(k % PLATE_LOOPS + 1), -0.5f);
    }
    drawn();
    gluDrawNurbsObjectEXT(30, -0.5f);
    const Picture before = take_picture();
    for (GLint object = 1; object <= 40; object++) {
        if (object != 30) {
            gluDeleteNurbsObjectEXT(object);
        }
        gluDrawNurbsObjectEXT(30, -0.5f);
        const Picture after = take_picture();
        CHECK(same_pictures(&before, &after));
    }
}

/* A road, 4 wide, that runs from far behind the eye to far ahead of it, 2 below. */
static void an_edge_that_passes_the_eye_is_within_the_error(void) {
    const GLint road = gluGenNurbsObjectsEXT(1);
    gluKnotVectorUfvEXT(road, 4, LINEAR);
    gluKnotVectorVfvEXT(road, 4, LINEAR);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.5, 0.5, -0.5, 0.5, 0.5, 1e5);
    for (float far = 100; far <= 1e4f; far *= 10) {
        const float points[][4] = {
            {-2, -2, far, 1}, {-2, -2, -far, 1}, {2, -2, far, 1}, {2, -2, -far, 1}};
        gluControlPoints4fvEXT(road, 2, 2, points[0]);
        gluDrawNurbsObjectEXT(road, -0.5f);
        const Picture picture = take_picture();
        for (int k = 0; k < SIDE * (SIDE / 2 - 2); k++) {
            const double x = k % SIDE + 0.5 - SIDE / 2, y = k / SIDE + 0.5 - SIDE / 2;
            const double outside = (fabs(x) + y) / sqrt(2);
            CHECK(picture.pixels[k / SIDE][k % SIDE][0] ? outside <= 0.5 : outside >= 0);
        }
    }
}

/* A plain with a hole 5 ahead, and then the same within hills that take too many cells. */
static void a_hole_stays_open_in_a_landscape_that_is_coarsened(void) {
    enum { POINTS = 12 };
    const float size = 16384, r = 1 / size;
    const float loops[2][5][3] = {
        {{-4.5f, -4.5f, 1}, {4.5f, -4.5f, 1}, {4.5f, 4.5f, 1}, {-4.5f, 4.5f, 1}, {-4.5f, -4.5f, 1}},
        {{-r, 4 * r, 1}, {-r, 6 * r, 1}, {r, 6 * r, 1}, {r, 4 * r, 1}, {-r, 4 * r, 1}}};
    const GLint object = gluGenNurbsObjectsEXT(1);
    float points[POINTS * POINTS][4], knots[POINTS + 4];
    int open[2] = {0};
    for (int k = 0; k < COUNT(knots); k++) {
        knots[k] = k - 7.5f;
    }
    gluKnotVectorUfvEXT(object, COUNT(knots), knots);
    gluKnotVectorVfvEXT(object, COUNT(knots), knots);
    for (int loop = 0; loop < 2; loop++) {
        gluAddTrimmingCurve3fvEXT(object, gluAddTrimmingLoopEXT(object), 5, loops[loop][0], 7,
                                  (float[]){0, 0, 1, 2, 3, 4, 4});
    }
    glMatrixMode(GL_PROJECTION);
    gluPerspective(50, 1, 0.5, 10 * size);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(0, 0, 3, 0, 5, 0, 0, 0, 1);
    for (int has_hills = 0; has_hills < 2; has_hills++) {
        for (int k = 0; k < COUNT(points); k++) {
            const float x = k / POINTS - 5.5f, y = k % POINTS - 5.5f;
            const float height = has_hills && fmax(fabs(x), fabs(y)) > 3 ? between(0, 2) : 0;
            memcpy(points[k], (float[]){x * size, y * size, height * size, 1}, sizeof points[0]);
        }
        gluControlPoints4fvEXT(object, POINTS, POINTS, points[0]);
        gluDrawNurbsObjectEXT(object, -0.5f);
        const Picture picture = take_picture();
        for (int k = 0; k < SIDE * SIDE * 3 / 4; k++) {
            open[has_hills] += !picture.pixels[k / SIDE][k % SIDE][0];
        }
    }
    printf("%d and %d pixels\n", open[0], open[1]);
    CHECK(open[0] > 900 && abs(open[0] - open[1]) < 60);
}

static void the_state_for_pixels_does_not_reach_an_upload_and_is_kept(void) {
    glScalef(0.4f, 0.4f, 0.4f);
    gluDrawNurbsObjectEXT(plate_object(PLATE_LOOPS), -0.5f);
    const Picture plain = take_picture();
    const int has_transfer = is_profile("compat");
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 3);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_TRUE);
    if (has_transfer) {
        glPixelTransferf(GL_GREEN_SCALE, 0.5f);
    }
    gluDrawNurbsObjectEXT(plate_object(PLATE_LOOPS), -0.5f);
    CHECK(get_float(GL_UNPACK_SWAP_BYTES, 0) == 1);
    if (has_transfer) {
        CHECK(get_float(GL_GREEN_SCALE, 0) == 0.5f);
        glPixelTransferf(GL_GREEN_SCALE, 1);
    }
    const Picture odd = take_picture();
    CHECK(same_pictures(&plain, &odd));
}

/* A third of the square lies within a ten-thousandth of its domain, away from the hole. */
static void a_rush_of_the_surface_that_no_trim_crosses_leaves_the_finest_error_alone(void) {
    const GLint object = make_disc(0, 1);
    const Plate plate = plate_make();
    const float square[][3] = {{-1, -1, 1}, {1, -1, 1}, {1, 1, 1}, {-1, 1, 1}, {-1, -1, 1}};
    float points[8][4];
    for (int k = 0; k < 8; k++) {
        memcpy(points[k], (float[]){k / 2 / 1.5f - 1, k % 2 * 2 - 1, 0, 1}, sizeof points[0]);
    }
    gluControlPoints4fvEXT(object, 4, 2, points[0]);
    gluKnotVectorUfvEXT(object, 6, (float[]){-1, -1, -0.5f, -0.4998f, 1, 1});
    gluDeleteTrimmingEXT(object);
    gluAddTrimmingCurve3fvEXT(object, gluAddTrimmingLoopEXT(object), 5, square[0], 7,
                              (float[]){0, 0, 1, 2, 3, 4, 4});
    gluAddTrimmingCurve3fvEXT(object, gluAddTrimmingLoopEXT(object), CIRCLE_POINTS,
                              plate.circles[1][0], CIRCLE_KNOTS, plate.circle_knots);
    gluDrawNurbsObjectEXT(object, 1e-5f);
    const int missing = SIDE * SIDE - drawn();
    CHECK(20 < missing && missing < 36);
}

/* The scaling is only compiled, so it must not shrink the draw. A draw that was recorded would
 * show when the list is called. */
static void a_display_list_does_not_record_a_draw(void) {
    const GLint object = make_disc(0, 1);
    for (int outlined = 0; outlined < 2; outlined++) {
        glPolygonMode(GL_FRONT_AND_BACK, outlined ? GL_LINE : GL_FILL);
        glNewList(1, GL_COMPILE);
        glPushMatrix();
        glScalef(0.5f, 0.5f, 0.5f);
        gluDrawNurbsObjectEXT(object, -1);
        glPopMatrix();
        glEndList();
        const Picture listed = take_picture();
        gluDrawNurbsObjectEXT(object, -1);
        const Picture direct = take_picture();
        CHECK(same_pictures(&direct, &listed) && drawn_pixels(&direct) > (outlined ? 300 : 12000));
        glCallList(1);
        CHECK(drawn() == 0);
    }
}

/* Where the tessellator draws an object, it has its own normals even though GL_AUTO_NORMAL is off.
 */
static void an_outlined_object_is_lit_by_its_own_normals(void) {
    const GLint object = make_disc(0, 1);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glNormal3f(1, 0, 0);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    /* The third time, the mesh comes from the cache. */
    for (int frame = 0; frame < 4; frame++) {
        gluDrawNurbsObjectEXT(object, 0.0002f);
        const Picture picture = take_picture();
        int lit = 0;
        for (int k = 0; k < SIDE * SIDE; k++) {
            lit += picture.pixels[k / SIDE][k % SIDE][0] == 214;
        }
        CHECK(lit > 300 && lit == drawn_pixels(&picture));
    }
}

static void a_special_program_evaluates_and_trims(void) {
    const GLint object = make_disc(0, 1);
    const GLuint program =
        make_program(gluGetNurbsEvaluateShader(),
                     "out vec3 normal; void main() { PosNorm s = evaluate_surface(); gl_Position = "
                     "s.pos; normal = s.norm.xyz; }",
                     gluGetNurbsTrimmingShader(),
                     "in vec3 normal; out vec4 colour; void main() { perform_trimming(); colour = "
                     "vec4(parameter, normal.z, 1); }");
    gluNurbsSpecialProgram(program);
    gluDrawNurbsObjectEXT(object, -0.5f);
    const Picture special = take_picture();
    CHECK(memcmp(special.pixels[32][96], "\x81\0\xff\xff", 4) == 0 &&
          special.pixels[3][3][3] == 0 && get_float(GL_CURRENT_PROGRAM, 0) == 0);
    gluNurbsSpecialProgram(0);
    gluDrawNurbsObjectEXT(object, -0.5f);
    CHECK(take_picture().pixels[32][96][1] == 255);
}

/* OpenGL ES takes only ASCII, and llvmpipe really gives `mediump` half the bits. */
static void a_special_program_of_medium_precision_trims_exactly(void) {
    const GLint object = make_disc(0, 1);
    const char *libraries[] = {gluGetNurbsEvaluateShader(), gluGetNurbsTrimmingShader()};
    char lowered[1 << 13];
    for (int k = 0; k < 2; k++) {
        for (const char *letter = libraries[k]; *letter; letter++) {
            CHECK((unsigned char)*letter < 128);
        }
    }
    snprintf(lowered, sizeof lowered, "precision mediump float;\n%s", libraries[1]);
    gluNurbsSpecialProgram(make_program(
        libraries[0],
        "void main() { gl_Position = vec4(2000.0 * (evaluate_surface().pos.xy - vec2(0.6, 0.8)), "
        "0, 1); }",
        lowered, "out vec4 colour; void main() { perform_trimming(); colour = vec4(1); }"));
    glScalef(2000, 2000, 1);
    glTranslatef(-0.6f, -0.8f, 0);
    gluDrawNurbsObjectEXT(object, -0.5f);
    const Picture special = take_picture();
    gluNurbsSpecialProgram(0);
    gluDrawNurbsObjectEXT(object, -0.5f);
    const Picture own = take_picture();
    CHECK(abs(drawn_pixels(&own) - SIDE * SIDE / 2) < SIDE &&
          inner_differences(&own, &special) == 0 && inner_differences(&special, &own) == 0);
}

static void the_tessellator_serves_where_shaders_cannot(void) {
    const GLint object = make_disc(0, 1);
    float buffer[2000];
    gluDrawNurbsObjectEXT(object, -0.2f);
    CHECK(fabs(drawn() - M_PI * SIDE * SIDE / 4) < 150);
    glFeedbackBuffer(COUNT(buffer), GL_2D, buffer);
    glRenderMode(GL_FEEDBACK);
    gluDrawNurbsObjectEXT(object, 0.01f);
    CHECK(glRenderMode(GL_RENDER) > 8 * 15 && buffer[0] == GL_POLYGON_TOKEN &&
          fabsf(hypotf(buffer[2] - 64, buffer[3] - 64) - 64) < 0.01f);
}

/* Run where there are buffers, but no shaders that could draw an object. */
static void a_tessellated_object_makes_no_buffer(void) {
    const GLint object = make_disc(0, 1);
    for (int frame = 0; frame < 4; frame++) {
        gluDrawNurbsObjectEXT(object, 0.0001f);
        CHECK(drawn() > 12000);
    }
    for (GLuint name = 1; name < 100; name++) {
        CHECK(!glIsBuffer(name));
    }
}

const Case CASES[] = {
    CASE(an_object_follows_the_current_state_as_a_surface_does),
    CASE(the_error_holds_however_far_in_the_view_zooms),
    CASE(a_closed_solid_shows_no_background_inside),
    CASE(edits_show_and_deleting_frees_the_gpu_memory),
    CASE(bad_input_gives_an_error_and_changes_nothing),
    CASE(an_error_in_units_is_met_or_refused_and_one_in_pixels_is_coarsened),
    CASE(a_loop_that_leaves_the_domain_draws_nothing_along_its_sides),
    CASE(each_side_of_a_crease_has_its_own_normal),
    CASE(objects_that_outlive_many_others_look_the_same),
    CASE(a_special_program_of_medium_precision_trims_exactly),
    CASE(an_edge_that_passes_the_eye_is_within_the_error),
    CASE(the_state_for_pixels_does_not_reach_an_upload_and_is_kept),
    CASE(a_rush_of_the_surface_that_no_trim_crosses_leaves_the_finest_error_alone),
    CASE(a_hole_stays_open_in_a_landscape_that_is_coarsened),
    CASE(a_display_list_does_not_record_a_draw),
    CASE(an_outlined_object_is_lit_by_its_own_normals),
    CASE(a_special_program_evaluates_and_trims),
    CASE(the_tessellator_serves_where_shaders_cannot),
    CASE(a_tessellated_object_makes_no_buffer),
    {0},
};
