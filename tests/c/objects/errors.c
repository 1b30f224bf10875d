/* NURBS objects against their exact surfaces: random rational faces, in perspective. */
#include "harness.h"

enum { MOST_POINTS = 12, MOST_KNOTS = 2 * MOST_POINTS, OUTLINE = 512, FINE = 4 };

typedef struct {
    int order, count;
    float knots[MOST_KNOTS];
} Axis;

/* Its domain is the unit square. */
typedef struct {
    Axis axes[2];
    float points[MOST_POINTS * MOST_POINTS][4];
    /* The loops are one closed curve around the middle, and that curve shrunk and turned back. */
    int loops;
    Axis trim;
    float trim_points[2][MOST_POINTS][3];
    double outlines[2][OUTLINE + 1][2];
} Face;

static float to_clip[16];

/* By the recurrence of Cox and de Boor, over all the functions. */
static void basis(const Axis *axis, double t, double *values) {
    const float *k = axis->knots;
    t = fmin(fmax(t, 0), 1 - 1e-12);
    for (int i = 0; i < axis->count + axis->order - 1; i++) {
        values[i] = k[i] <= t && t < k[i + 1];
    }
    for (int p = 1; p < axis->order; p++) {
        for (int i = 0; i < axis->count + axis->order - 1 - p; i++) {
            const double left = values[i] ? values[i] * (t - k[i]) / (k[i + p] - k[i]) : 0;
            const double right = (k[i + p + 1] - t) / (k[i + p + 1] - k[i + 1]);
            values[i] = left + (values[i + 1] ? values[i + 1] * right : 0);
        }
    }
}

static void combine(const Face *face, const double *across, const double *along, double *point) {
    double sums[4] = {0};
    for (int i = 0; i < face->axes[0].count; i++) {
        for (int j = 0; across[i] != 0 && j < face->axes[1].count; j++) {
            for (int c = 0; c < 4; c++) {
                sums[c] += across[i] * along[j] * face->points[i * face->axes[1].count + j][c];
            }
        }
    }
    for (int c = 0; c < 3; c++) {
        point[c] = sums[c] / sums[3];
    }
}

static void evaluate(const Face *face, double u, double v, double *point) {
    double across[MOST_KNOTS], along[MOST_KNOTS];
    basis(&face->axes[0], u, across);
    basis(&face->axes[1], v, along);
    combine(face, across, along, point);
}

static void to_window(const double *point, double *window) {
    double clip[4];
    for (int row = 0; row < 4; row++) {
        const float *m = to_clip + row;
        clip[row] = m[0] * point[0] + m[4] * point[1] + m[8] * point[2] + m[12];
    }
    for (int axis = 0; axis < 2; axis++) {
        window[axis] = (clip[axis] / clip[3] + 1) * SIDE / 2;
    }
}

/* Uneven knots, clamped or not, of which some repeat. */
static Axis random_axis(int order, int count, int is_clamped) {
    Axis axis = {order, count, {0}};
    float knot = 0;
    for (int k = 0, repeats = 0; k < count + order; k++) {
        const int is_inner = order < k && k < count;
        const int is_outer = k < order || k > count;
        repeats = is_inner && repeats < order - 2 && below(3) == 0 ? repeats + 1 : 0;
        knot += repeats || (is_outer && is_clamped) ? 0 : between(0.4f, 1);
        axis.knots[k] = knot;
    }
    const float start = axis.knots[order - 1], end = axis.knots[count];
    for (int k = 0; k < count + order; k++) {
        axis.knots[k] = (axis.knots[k] - start) / (end - start);
    }
    return axis;
}

static void make_loops(Face *face) {
    const int order = 2 + below(5), count = MOST_POINTS;
    face->trim = random_axis(order, count, 1);
    for (int k = 0; k < count; k++) {
        const double angle = 2 * M_PI * (k % (count - 1)) / (count - 1);
        const double radius = k % (count - 1) ? between(0.4f, 0.5f) : 0.45;
        for (int loop = 0; loop < 2; loop++) {
            const double weight = between(0.7f, 1.4f), reach = loop ? 0.4 * radius : radius;
            face->trim_points[loop][k][0] = weight * (0.5 + reach * cos(angle));
            face->trim_points[loop][k][1] = weight * (0.5 + reach * sin(loop ? -angle : angle));
            face->trim_points[loop][k][2] = weight;
        }
    }
    for (int k = 0; k < 2 * (OUTLINE + 1); k++) {
        double values[MOST_KNOTS], sums[3] = {0};
        basis(&face->trim, (double)(k / 2 % OUTLINE) / OUTLINE, values);
        for (int i = 0; i < 3 * count; i++) {
            sums[i % 3] += values[i / 3] * face->trim_points[k % 2][i / 3][i % 3];
        }
        face->outlines[k % 2][k / 2][0] = sums[0] / sums[2];
        face->outlines[k % 2][k / 2][1] = sums[1] / sums[2];
    }
}

static void shape(Face *face) {
    const int rows = face->axes[0].count, columns = face->axes[1].count;
    for (int k = 0; k < rows * columns; k++) {
        const float weight = between(0.5f, 2);
        const float x = 2.0f * (k / columns) / (rows - 1) - 1;
        const float y = 2.0f * (k % columns) / (columns - 1) - 1;
        const float point[] = {x + between(-0.1f, 0.1f), y + between(-0.1f, 0.1f),
                               between(-0.5f, 0.5f), 1};
        for (int c = 0; c < 4; c++) {
            face->points[k][c] = point[c] * weight;
        }
    }
}

static void send_points(GLint object, const Face *face) {
    gluControlPoints4fvEXT(object, face->axes[0].count, face->axes[1].count, face->points[0]);
}

static GLint send(const Face *face) {
    const GLint object = gluGenNurbsObjectsEXT(1);
    const Axis *u = &face->axes[0], *v = &face->axes[1], *t = &face->trim;
    send_points(object, face);
    gluKnotVectorUfvEXT(object, u->count + u->order, u->knots);
    gluKnotVectorVfvEXT(object, v->count + v->order, v->knots);
    for (int loop = 0; loop < face->loops; loop++) {
        gluAddTrimmingCurve3fvEXT(object, gluAddTrimmingLoopEXT(object), t->count,
                                  face->trim_points[loop][0], t->count + t->order, t->knots);
    }
    return object;
}

static void look_from_anywhere(void) {
    const float *axis = randoms(3, -1, 1);
    float modelview[16];
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -3);
    glRotatef(between(0, 100), axis[0], axis[1], axis[2]);
    glGetFloatv(GL_MODELVIEW_MATRIX, modelview);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(70, 1, 0.5, 9);
    glPushMatrix();
    glMultMatrixf(modelview);
    glGetFloatv(GL_PROJECTION_MATRIX, to_clip);
    glPopMatrix();
    glMatrixMode(GL_MODELVIEW);
}

/* Every third face has had its points moved since it was first drawn. */
static GLint random_face(Face *face, int number) {
    for (int axis = 0; axis < 2; axis++) {
        const int order = 2 + below(2 + number % 5);
        face->axes[axis] = random_axis(order, order + below(4), below(3));
    }
    face->loops = below(3);
    make_loops(face);
    shape(face);
    look_from_anywhere();
    const GLint object = send(face);
    if (number % 3 == 0) {
        gluDrawNurbsObjectEXT(object, -4);
        shape(face);
        send_points(object, face);
    }
    return object;
}

/* The u at which the loops cross the line at `v`. Returns how many there are. */
static int crossings(const Face *face, double v, double *found) {
    int count = 0;
    for (int k = 0; k < face->loops * OUTLINE; k++) {
        const double *a = face->outlines[k / OUTLINE][k % OUTLINE], *b = a + 2;
        if ((a[1] <= v) != (b[1] <= v)) {
            found[count++] = a[0] + (b[0] - a[0]) * (v - a[1]) / (b[1] - a[1]);
        }
    }
    return count;
}

/* The exact face on the screen, at several samples to a pixel. */
typedef unsigned char Image[FINE * SIDE][FINE * SIDE];

static void mark(Image image, const double *point) {
    double window[2];
    to_window(point, window);
    if (fmin(window[0], window[1]) >= 0 && fmax(window[0], window[1]) < SIDE) {
        image[(int)(FINE * window[1])][(int)(FINE * window[0])] = 1;
    }
}

static void draw_exactly(const Face *face, Image image) {
    enum { STEPS = 700 };
    static double across[STEPS + 1][MOST_KNOTS];
    memset(image, 0, sizeof(Image));
    for (int i = 0; i <= STEPS; i++) {
        basis(&face->axes[0], (double)i / STEPS, across[i]);
    }
    for (int j = 0; j <= STEPS; j++) {
        double along[MOST_KNOTS], found[OUTLINE], point[3];
        const int count = crossings(face, (double)j / STEPS, found);
        basis(&face->axes[1], (double)j / STEPS, along);
        for (int i = 0; i <= STEPS; i++) {
            int is_kept = face->loops == 0;
            for (int k = 0; k < count; k++) {
                is_kept ^= found[k] * STEPS > i;
            }
            if (is_kept) {
                combine(face, across[i], along, point);
                mark(image, point);
            }
        }
    }
}

/* Whether a sample within `reach` of the centre of a pixel has `value`. */
static int is_near(Image image, int x, int y, double reach, int value) {
    const int most = FINE * (reach + 1);
    for (int j = FINE * y - most; j <= FINE * y + most; j++) {
        for (int i = FINE * x - most; i <= FINE * x + most; i++) {
            const int is_inside = i >= 0 && j >= 0 && i < FINE * SIDE && j < FINE * SIDE;
            if ((is_inside && image[j][i]) == value &&
                hypot((i + 0.5) / FINE - x - 0.5, (j + 0.5) / FINE - y - 0.5) <= reach) {
                return 1;
            }
        }
    }
    return 0;
}

static int faces_to_try(void) {
    const char *text = getenv("PROPTEST_CASES");
    return text ? atoi(text) : 20;
}

/* Nothing is drawn further than the error from the face, and all is that lies deeper within it. */
static void the_outline_of_a_curved_face_is_within_an_error_in_pixels(void) {
    static Face face;
    static Image image;
    for (int number = 0; number < faces_to_try(); number++) {
        const GLint object = random_face(&face, number);
        draw_exactly(&face, image);
        for (float error = 0.5f; error <= 8; error *= 2) {
            /* The samples are this far from where they are marked. */
            const double reach = error + 1.0 / FINE;
            glClear(GL_COLOR_BUFFER_BIT);
            gluDrawNurbsObjectEXT(object, -error);
            const Picture picture = take_picture();
            CHECK(drawn_pixels(&picture) > 20);
            for (int k = 0; k < SIDE * SIDE; k++) {
                const int x = k % SIDE, y = k / SIDE, is_drawn = picture.pixels[y][x][0] != 0;
                CHECK(image[FINE * y][FINE * x] == is_drawn ||
                      is_near(image, x, y, reach, is_drawn));
            }
        }
    }
}

/* Whether a place is so far from the edges of the face that no skirt has it. */
static int is_inner(const Face *face, double u, double v) {
    int inner = fmin(u, v) > 1e-3 && fmax(u, v) < 1 - 1e-3;
    for (int k = 0; inner && k < face->loops * OUTLINE; k += 4) {
        const double *at = face->outlines[k / OUTLINE][k % OUTLINE];
        inner = hypot(at[0] - u, at[1] - v) > 0.06;
    }
    return inner;
}

/* Each fragment tells its parameters, and in a second pass where it is in space. */
static void a_curved_face_is_within_an_error_in_units_of_the_point_with_its_parameters(void) {
    static Face face;
    static float told[2][SIDE * SIDE][4];
    GLuint framebuffer, image;
    const GLuint program = make_program(
        gluGetNurbsEvaluateShader(),
        "uniform mat4 to_clip; out vec3 position; void main() {"
        "vec4 p = evaluate_surface().pos; position = p.xyz; gl_Position = to_clip * p; }",
        gluGetNurbsTrimmingShader(),
        "uniform bool tells_position; in vec3 position; out uvec4 told; void main() {"
        "perform_trimming();"
        "told = floatBitsToUint(tells_position ? vec4(position, 1) : vec4(parameter, 0, 1)); }");
    glGenRenderbuffers(1, &image);
    glBindRenderbuffer(GL_RENDERBUFFER, image);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32UI, SIDE, SIDE);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, image);
    glUseProgram(program);
    gluNurbsSpecialProgram(program);
    double worst = 0;
    for (int number = 0; number < faces_to_try(); number++) {
        const GLint object = random_face(&face, number);
        const float error = 0.02f / (1 << number % 4);
        glUniformMatrix4fv(glGetUniformLocation(program, "to_clip"), 1, GL_FALSE, to_clip);
        for (int pass = 0; pass < 2; pass++) {
            glUniform1i(glGetUniformLocation(program, "tells_position"), pass);
            glClearBufferuiv(GL_COLOR, 0, (GLuint[4]){0});
            gluDrawNurbsObjectEXT(object, error);
            glReadPixels(0, 0, SIDE, SIDE, GL_RGBA_INTEGER, GL_UNSIGNED_INT, told[pass]);
        }
        for (int k = 0; k < SIDE * SIDE; k++) {
            const float *at = told[0][k], *got = told[1][k];
            double exact[3];
            if (at[3] != 0 && is_inner(&face, at[0], at[1])) {
                evaluate(&face, at[0], at[1], exact);
                const double x = got[0] - exact[0], y = got[1] - exact[1], z = got[2] - exact[2];
                worst = fmax(worst, sqrt(x * x + y * y + z * z) / error);
            }
        }
    }
    printf("%.3f of the error at worst\n", worst);
    /* Far below 1, the bounds would be wasting triangles. */
    CHECK(0.5 < worst && worst <= 1);
}

/* The ring and its inlay have different rectangles around their trims, and so different grids. */
static void a_curved_face_and_its_inlay_leave_no_crack(void) {
    static Face face, inlay;
    static Image image;
    for (int number = 0; number < faces_to_try(); number++) {
        random_face(&face, number);
        face.loops = 2;
        inlay = face;
        inlay.loops = 1;
        for (int k = 0; k < face.trim.count + face.trim.order; k++) {
            inlay.trim.knots[k] = -face.trim.knots[face.trim.count + face.trim.order - 1 - k];
        }
        for (int k = 0; k < face.trim.count; k++) {
            memcpy(inlay.trim_points[0][k], face.trim_points[1][face.trim.count - 1 - k],
                   sizeof(float[3]));
        }
        const GLint ring = send(&face);
        send(&inlay);
        face.loops = 1;
        draw_exactly(&face, image);
        for (float error = 0.25f; error <= 4; error *= 2) {
            glClear(GL_COLOR_BUFFER_BIT);
            gluDrawNurbsObjectsEXT(ring, 2, -error);
            const Picture picture = take_picture();
            for (int k = 0; k < SIDE * SIDE; k++) {
                const int x = k % SIDE, y = k / SIDE;
                CHECK(picture.pixels[y][x][0] || is_near(image, x, y, error + 1.0 / FINE, 0));
            }
        }
    }
}

const Case CASES[] = {
    CASE(the_outline_of_a_curved_face_is_within_an_error_in_pixels),
    CASE(a_curved_face_is_within_an_error_in_units_of_the_point_with_its_parameters),
    CASE(a_curved_face_and_its_inlay_leave_no_crack),
    {0},
};
