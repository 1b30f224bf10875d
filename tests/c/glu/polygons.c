/* The polygon tessellator's calls and callbacks. The first cases print or draw what they get, to be
 * compared with Mesa. The others check it themselves. */
#define _GNU_SOURCE
#include <fenv.h>
#include <pthread.h>
#include <setjmp.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

#define CALLBACK(which, function) gluTessCallback(tess, which, (_GLUfuncptr)(void *)function)

/* A position and a colour. */
typedef GLdouble Vertex[6];

static GLUtesselator *tess;
static Vertex vertices[4096];
static int made, given, errors, last_error;

static GLdouble *new_vertex(double x, double y, double z) {
    CHECK(made < COUNT(vertices));
    memcpy(vertices[made], (Vertex){x, y, z, between(0, 1), between(0, 1), between(0.2f, 1)},
           sizeof(Vertex));
    return vertices[made++];
}

static void add_vertex(double x, double y, double z) {
    GLdouble *vertex = new_vertex(x, y, z);
    gluTessVertex(tess, vertex, vertex);
}

static void send_contour(const double (*points)[2], int count) {
    gluTessBeginContour(tess);
    for (int k = 0; k < count; k++) {
        add_vertex(points[k][0], points[k][1], 0);
    }
    gluTessEndContour(tess);
}

static void send(const double (*points)[2], int count) {
    made = 0;
    given = 0;
    gluTessBeginPolygon(tess, &tess);
    send_contour(points, count);
    gluTessEndPolygon(tess);
}
#define SEND(points) send(points, COUNT(points))

static const double SQUARE[][2] = {{0, 0}, {2, 0}, {2, 2}, {0, 2}};
static const double BOW[][2] = {{0, 0}, {2, 2}, {2, 0}, {0, 3}};
static const double CLOSED_HOOK[][2] = {{3, 0}, {3, 1}, {1, 1}, {1, 2}, {0, 2}, {0, 0}, {3, 0}};

static void blend(GLdouble at[3], GLdouble *sources[4], GLfloat weights[4], GLdouble **result) {
    GLdouble *vertex = *result = new_vertex(at[0], at[1], at[2]);
    for (int channel = 3; channel < 6; channel++) {
        vertex[channel] = 0;
        for (int k = 0; k < 4 && sources[k]; k++) {
            vertex[channel] += weights[k] * sources[k][channel];
        }
    }
}

static void ignore(void) {
}

static void count_vertex(void) {
    given++;
}

static void count_error(GLenum error) {
    errors++;
    last_error = error;
}

static void open_counting(void) {
    tess = gluNewTess();
    CALLBACK(GLU_TESS_VERTEX, count_vertex);
    CALLBACK(GLU_TESS_ERROR, count_error);
}

static void print_error(GLenum error, void *data) {
    printf(" error %u %d", error, data == &tess);
}

static void print_begin(GLenum mode, void *data) {
    printf(" begin %u %d", mode, data == &tess);
}

static void print_vertex(Vertex *vertex, void *data) {
    printf(" %d/%d", (int)(vertex - vertices), data == &tess);
}

static void print_end(void *data) {
    printf(" end %d", data == &tess);
}

static void open_printing(void) {
    open_counting();
    CALLBACK(GLU_TESS_BEGIN_DATA, print_begin);
    CALLBACK(GLU_TESS_VERTEX_DATA, print_vertex);
    CALLBACK(GLU_TESS_END_DATA, print_end);
    CALLBACK(GLU_TESS_ERROR_DATA, print_error);
}

static void make_call(int call) {
    void (*const plain[])(GLUtesselator *) = {gluTessBeginContour, gluTessEndContour,
                                              gluTessEndPolygon, gluBeginPolygon, gluEndPolygon};
    if (call < COUNT(plain)) {
        plain[call](tess);
    } else if (call == COUNT(plain)) {
        gluTessBeginPolygon(tess, &tess);
    } else if (call == COUNT(plain) + 1) {
        gluNextContour(tess, GLU_UNKNOWN);
    } else {
        for (int k = 0; k < 3; k++) {
            add_vertex(made, made * made, 0);
        }
    }
}

/* Every sequence of four of the eight calls. */
static void missing_calls_are_reported_and_made_up_for(void) {
    for (int sequence = 0; sequence < 8 * 8 * 8 * 8; sequence++) {
        open_counting();
        CALLBACK(GLU_TESS_EDGE_FLAG, ignore);
        made = 0;
        for (int shift = 0; shift < 12; shift += 3) {
            given = 0;
            errors = 0;
            last_error = 0;
            make_call(sequence >> shift & 7);
            printf("%d %d %d ", given, errors, last_error);
        }
        gluDeleteTess(tess);
        printf("%d %d\n", errors, last_error);
    }
}

static void properties_are_kept_or_refused(void) {
    const GLenum names[] = {GLU_TESS_WINDING_RULE, GLU_TESS_BOUNDARY_ONLY, GLU_TESS_TOLERANCE, 5};
    const double values[] = {0, 0.5, 1, 1.5, -1, GLU_TESS_WINDING_NEGATIVE, 100130.5, 100135};
    for (int k = 0; k < COUNT(names) * COUNT(values); k++) {
        GLdouble value = 7;
        open_printing();
        gluTessProperty(tess, names[k / COUNT(values)], values[k % COUNT(values)]);
        gluGetTessProperty(tess, names[k / COUNT(values)], &value);
        CALLBACK(k, count_vertex);
        printf(" %f\n", value);
        gluDeleteTess(tess);
    }
}

static void a_small_convex_contour_is_one_primitive(void) {
    static const double TRIANGLE[][2] = {{0, 0}, {0, 1}, {1, 1}};
    static const double FAR[][2] = {{0, 0}, {1e200, 0}, {0, 1}};
    static const double TWICE_ROUND[][2] = {{0, 0}, {2, 0}, {-1, 2}, {-1, -2}, {3, 0.5}, {0, 3}};
    open_printing();
    for (int k = 0; k < 5 * 2 * 3; k++) {
        gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_ODD + k % 5);
        gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, k / 5 % 2);
        gluTessNormal(tess, 0, 0, k / 10 - 1);
        SEND(SQUARE);
        SEND(TRIANGLE);
        SEND(FAR);
        SEND(TWICE_ROUND);
        puts("");
    }
}

static void note_vertex(const GLdouble *vertex) {
    given |= 1 << (int)vertex[2];
}

static void print_merge(GLdouble at[3], GLdouble *sources[4], GLfloat weights[4], void **result) {
    printf("merge at %g of %g and %g by %g\n", at[2], sources[0][2], sources[1][2], weights[0]);
    *result = sources[0];
}

/* Each vertex has a height of its own, and one corner of the contour has two or three. */
static void the_first_of_a_doubled_vertex_stands_for_both(void) {
    static const double ELL[][2] = {{2, 1}, {2, 0}, {0, 0}, {0, 2}, {1, 2}, {1, 1}};
    tess = gluNewTess();
    CALLBACK(GLU_TESS_VERTEX, note_vertex);
    gluTessNormal(tess, 0, 0, 1);
    for (int k = 0; k < 2 * 7 * 2; k++) {
        const int doubled = k / 2 % 7, more = 1 + k / 14;
        CALLBACK(GLU_TESS_COMBINE, (k % 2 ? print_merge : NULL));
        given = 0;
        gluBeginPolygon(tess);
        for (int height = 0; height < 6 + more; height++) {
            const double *corner = ELL[(height - (int)fmin(fmax(height - doubled, 0), more)) % 6];
            add_vertex(corner[0], corner[1], height);
        }
        gluEndPolygon(tess);
        printf("heights %#x\n", given);
    }
}

/* Whether a warped contour crosses itself depends on where it is seen from. */
static void warped_contours_are_drawn_or_refused(void) {
    open_counting();
    for (int k = 0; k < 3000; k++) {
        const int count = 4 + k % 3;
        const double tilt = k % 2;
        gluTessNormal(tess, tilt * between(-1, 1), tilt * between(-1, 1), tilt);
        made = 0;
        errors = 0;
        gluBeginPolygon(tess);
        for (int corner = 0; corner < count; corner++) {
            const double angle = 2 * M_PI * corner / count;
            add_vertex(cos(angle) + between(0, 0.3f), sin(angle) + between(0, 0.3f),
                       between(-1, 1));
        }
        gluEndPolygon(tess);
        printf(" %d\n", errors);
    }
}

static void draw_vertex(const GLdouble *vertex) {
    glColor3dv(vertex + 3);
    glVertex3dv(vertex);
}

/* Ragged, and out of its plane. */
static void send_ring(int count, double radius, double direction) {
    gluTessBeginContour(tess);
    for (int k = 0; k < count; k++) {
        const double angle = direction * 2 * M_PI * (k + between(0, 0.8f)) / count;
        const double reach = radius * between(0.6f, 1);
        add_vertex(reach * cos(angle), reach * sin(angle), between(-0.02f, 0.02f));
    }
    gluTessEndContour(tess);
}

/* The colours show which triangles there are, and how crossings are blended. */
static void shaded_polygons(void) {
    static const double STAR[][2] = {
        {-0.8, -0.8}, {0.03, 0.9}, {0.8, -0.7}, {-0.9, 0.3}, {0.9, 0.35}};
    tess = gluNewTess();
    CALLBACK(GLU_TESS_BEGIN, glBegin);
    CALLBACK(GLU_TESS_VERTEX, draw_vertex);
    CALLBACK(GLU_TESS_END, glEnd);
    CALLBACK(GLU_TESS_COMBINE, blend);
    glEnable(GL_CULL_FACE);
    for (int seed = 0; seed < 16; seed++) {
        const int is_outlined = seed % 4 == 3;
        reseed(seed);
        CALLBACK(GLU_TESS_EDGE_FLAG, (is_outlined ? glEdgeFlag : NULL));
        glPolygonMode(GL_FRONT_AND_BACK, is_outlined ? GL_LINE : GL_FILL);
        gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, seed % 4 == 2);
        gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_ODD + seed % 3);
        gluTessNormal(tess, 0, 0, seed % 5 != 0);
        if (seed < 4) {
            SEND(STAR);
        } else {
            gluBeginPolygon(tess);
            gluTessEndContour(tess);
            send_ring(4 + 3 * seed, 1, 1);
            send_ring(seed, 0.4, -1);
            gluTessEndPolygon(tess);
        }
        const Picture picture = take_picture();
        fwrite(&picture, sizeof picture, 1, stdout);
    }
}

static void make_nothing(GLdouble at[3], GLdouble *sources[4], GLfloat weights[4]) {
    for (int k = 0; k < 4; k++) {
        CHECK(sources[k] != NULL && weights[k] >= 0);
        at[k % 3] = NAN;
    }
}

static void only_a_crossing_needs_the_combine_callback(void) {
    open_counting();
    for (int round = 0; round < 2; round++) {
        errors = 0;
        SEND(BOW);
        CHECK(given == 0 && errors == 1 && last_error == GLU_TESS_NEED_COMBINE_CALLBACK);
        SEND(CLOSED_HOOK);
        CHECK(given >= 6 && errors == 1);
        CALLBACK(GLU_TESS_COMBINE, make_nothing);
    }
    CALLBACK(GLU_TESS_COMBINE, blend);
    SEND(BOW);
    CHECK(given == 6 && errors == 1 && made == 5 && fabs(vertices[4][0] - 1.2) < 1e-11);
    gluDeleteTess(tess);
}

static void wild_arguments_lose_only_themselves(void) {
    open_counting();
    CALLBACK(GLU_TESS_COMBINE, blend);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    gluTessNormal(tess, NAN, 0, INFINITY);
    gluTessProperty(tess, GLU_TESS_TOLERANCE, NAN);
    gluGetTessProperty(tess, GLU_TESS_TOLERANCE, NULL);
    static const double WITH_NAN[][2] = {{0, 0}, {NAN, 1}, {2, 2}, {2, 0}, {0, 3}};
    SEND(WITH_NAN);
    CHECK(given == 6 && errors == 0);
    static const double ENDLESS[][2] = {{0, 0}, {INFINITY, 1e300}, {1e150, 0}, {0, 1e150}};
    SEND(ENDLESS);
    CHECK(given == 6 && errors == 1 && last_error == GLU_TESS_COORD_TOO_LARGE);
    gluBeginPolygon(tess);
    gluTessVertex(tess, NULL, NULL);
    gluEndPolygon(tess);
    CHECK(errors == 2 && last_error == GLU_INVALID_VALUE);

    GLUtesselator *const stale = tess;
    gluDeleteTess(stale);
    open_counting();
    GLUnurbs *const foreign = gluNewNurbsRenderer();
    GLUtesselator *const wrong[] = {NULL, stale, (void *)foreign, (void *)4096};
    for (int k = 0; k < COUNT(wrong); k++) {
        tess = wrong[k];
        SEND(SQUARE);
        gluDeleteTess(tess);
        CHECK(given == 0 && errors == 2);
    }
}

static void *make_and_delete(void *unused) {
    for (;;) {
        gluDeleteTess(gluNewTess());
    }
    return unused;
}

static void a_forked_child_can_make_a_tessellator_whatever_other_threads_did(void) {
    pthread_t thread;
    gluDeleteTess(gluNewTess());
    CHECK(pthread_create(&thread, NULL, make_and_delete, NULL) == 0);
    for (int k = 0; k < 40; k++) {
        int status;
        if (fork() == 0) {
            alarm(20);
            _exit(gluNewTess() == NULL);
        }
        CHECK(wait(&status) > 0 && status == 0);
    }
}

static jmp_buf escape;

static void leave(void) {
    longjmp(escape, 1);
}

static void use_this_object_and_replace_it(void) {
    CALLBACK(GLU_TESS_VERTEX, count_vertex);
    SEND(SQUARE);
    CHECK(given == 4);
    gluDeleteTess(tess);
    open_counting();
}

static void a_callback_may_use_or_delete_its_tessellator(void) {
    open_counting();
    CALLBACK(GLU_TESS_VERTEX, use_this_object_and_replace_it);
    SEND(CLOSED_HOOK);
    CHECK(given == 4 && errors == 0);
    gluDeleteTess(tess);
}

static void a_tessellator_works_after_a_longjmp(void) {
    const GLenum kinds[] = {GLU_TESS_BEGIN, GLU_TESS_END, GLU_TESS_COMBINE, GLU_TESS_EDGE_FLAG};
    open_counting();
    for (volatile int k = 0; k < COUNT(kinds); k++) {
        CALLBACK(kinds[k], leave);
        if (!setjmp(escape)) {
            SEND(CLOSED_HOOK);
            CHECK(!"the callback was called");
        }
        CALLBACK(kinds[k], NULL);
        SEND(SQUARE);
        CHECK(given == 4 && errors == 0);
    }
}

const Case CASES[] = {
    CASE(missing_calls_are_reported_and_made_up_for),
    CASE(properties_are_kept_or_refused),
    CASE(a_small_convex_contour_is_one_primitive),
    CASE(the_first_of_a_doubled_vertex_stands_for_both),
    CASE(warped_contours_are_drawn_or_refused),
    CASE(shaded_polygons),
    CASE(only_a_crossing_needs_the_combine_callback),
    CASE(wild_arguments_lose_only_themselves),
    CASE(a_callback_may_use_or_delete_its_tessellator),
    CASE(a_tessellator_works_after_a_longjmp),
    CASE(a_forked_child_can_make_a_tessellator_whatever_other_threads_did),
    {0},
};
