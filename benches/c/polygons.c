/* The workloads of `cargo bench polygons`: one polygon of AMOUNT points, to callbacks that only
 * count. Each prints the milliseconds of its first batch and of its best one, each for one polygon,
 * its triangles, and by how many MiB the peak memory of the process grew. */
#include "harness.h"
#include "timing.h"

enum { POINTS_IN_A_BATCH = 20000, BATCHES = 20, MOST_MILLISECONDS = 1500 };

static int amount;
static long vertices, triangles;
static GLenum mode;

static void begin(GLenum kind) {
    mode = kind;
    vertices = 0;
}

static void vertex(void) {
    vertices++;
}

static void end(void) {
    triangles += mode == GL_TRIANGLES ? vertices / 3 : vertices - 2;
}

static void combine(GLdouble at[3], void *sources[4], GLfloat weights[4], void **made) {
    (void)at;
    (void)weights;
    *made = sources[0];
}

static void send(GLUtesselator *tess, GLdouble (*points)[3], int per_contour) {
    triangles = 0;
    gluTessBeginPolygon(tess, NULL);
    for (int first = 0; first < amount; first += per_contour) {
        gluTessBeginContour(tess);
        for (int k = first; k < first + per_contour; k++) {
            gluTessVertex(tess, points[k], points[k]);
        }
        gluTessEndContour(tess);
    }
    gluTessEndPolygon(tess);
}

/* With 0 points `per_contour`, all are one contour. */
static void measure(void (*place)(int, GLdouble *), int per_contour) {
    amount = atoi(getenv("AMOUNT"));
    GLdouble(*points)[3] = calloc(amount, sizeof *points);
    for (int k = 0; k < amount; k++) {
        place(k, points[k]);
    }
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)(void *)begin);
    gluTessCallback(tess, GLU_TESS_VERTEX, vertex);
    gluTessCallback(tess, GLU_TESS_END, end);
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)(void *)combine);
    gluTessNormal(tess, 0, 0, 1);
    const int repeats = 1 + POINTS_IN_A_BATCH / amount;
    const double memory = peak_mebibytes(), deadline = now() + MOST_MILLISECONDS;
    double first = 0, best = INFINITY;
    for (int batch = 0; batch < BATCHES && now() < deadline; batch++) {
        const double start = now();
        for (int k = 0; k < repeats; k++) {
            send(tess, points, per_contour ? per_contour : amount);
        }
        const double time = (now() - start) / repeats;
        first = batch ? first : time;
        best = fmin(best, time);
    }
    printf("%.9f %.9f %ld %f\n", first, best, triangles, peak_mebibytes() - memory);
}

static void at_radius(int k, double radius, GLdouble *point) {
    point[0] = radius * cos(2 * M_PI * k / amount);
    point[1] = radius * sin(2 * M_PI * k / amount);
}

static void on_a_circle(int k, GLdouble *point) {
    at_radius(k, 1, point);
}

/* Each octave has half the height of the one before, down to the spacing of the points. */
static void on_a_coast(int k, GLdouble *point) {
    double radius = 1;
    for (int waves = 2; waves < amount; waves *= 2) {
        radius += 0.8 * sin(2 * M_PI * k / amount * (waves + 1) + waves) / waves;
    }
    at_radius(k, radius, point);
}

static void on_a_star(int k, GLdouble *point) {
    at_radius(k, between(0.1f, 1), point);
}

/* Every other side is a diameter. */
static void on_a_sunburst(int k, GLdouble *point) {
    at_radius(k / 2, (k + 1) / 2 % 2 ? -1 : 1, point);
}

/* The corner of one of the squares that stand in a grid, a little askew, with a step of 1. */
static void on_squares(int k, double side, GLdouble *point) {
    const int columns = sqrt(amount / 4), column = k / 4 % columns, row = k / 4 / columns;
    point[0] = column + side * ((k + 1) / 2 % 2) + 0.001 * row;
    point[1] = row + side * (k / 2 % 2) + 0.001 * column;
}

static void on_separate_squares(int k, GLdouble *point) {
    on_squares(k, 0.5, point);
}

static void on_overlapping_squares(int k, GLdouble *point) {
    on_squares(k, 1.3, point);
}

static void convex(void) {
    measure(on_a_circle, 0);
}

static void coast(void) {
    measure(on_a_coast, 0);
}

static void star(void) {
    measure(on_a_star, 0);
}

static void separate_squares(void) {
    measure(on_separate_squares, 4);
}

static void overlapping_squares(void) {
    measure(on_overlapping_squares, 4);
}

static void sunburst(void) {
    measure(on_a_sunburst, 0);
}

const Case CASES[] = {
    CASE(convex),   CASE(coast), CASE(star), CASE(separate_squares), CASE(overlapping_squares),
    CASE(sunburst), {0},
};
