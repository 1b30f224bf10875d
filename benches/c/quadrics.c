/* The workloads of `cargo bench quadrics`: lit shapes a few pixels wide, of AMOUNT slices and half
 * as many stacks. Each prints the milliseconds of its first frame of 1000 shapes and of its best
 * one, and two zeros in place of the triangles and the memory. */
#include "harness.h"
#include "timing.h"

enum { SHAPES = 1000, FRAMES = 20 };

static int slices, stacks;
static GLUquadric *quadric;

static void prepare(void) {
    slices = atoi(getenv("AMOUNT"));
    stacks = slices / 2;
    quadric = gluNewQuadric();
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_NORMALIZE);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glScalef(0.03f, 0.03f, 0.03f);
}

static void measure(void (*draw)(int)) {
    double first = 0, best = INFINITY;
    for (int frame = 0; frame < FRAMES; frame++) {
        const double start = now();
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        for (int k = 0; k < SHAPES; k++) {
            draw(k);
        }
        glFinish();
        const double time = now() - start;
        first = frame ? first : time;
        best = fmin(best, time);
    }
    printf("%f %f 0 0\n", first, best);
}

static void (*shape)(int);

static void place_shape(int k) {
    glPushMatrix();
    glTranslatef(k % 32 * 2 - 31, k / 32 * 2 - 31, 0);
    glRotatef(k, 1, 0, 0);
    shape(k);
    glPopMatrix();
}

/* Each shape has a matrix of its own, as in a scene. */
static void measure_placed(void (*draw)(int)) {
    shape = draw;
    measure(place_shape);
}

static void sphere(int k) {
    (void)k;
    gluSphere(quadric, 1, slices, stacks);
}

static void spheres(void) {
    prepare();
    measure_placed(sphere);
}

/* With no change of state between them, Mesa joins the calls of many into one draw. */
static void spheres_in_one_place(void) {
    prepare();
    measure(sphere);
}

static void wire_spheres(void) {
    prepare();
    gluQuadricDrawStyle(quadric, GLU_LINE);
    measure_placed(sphere);
}

static void throwaway_sphere(int k) {
    GLUquadric *own = gluNewQuadric();
    gluQuadricNormals(own, GLU_SMOOTH);
    gluQuadricTexture(own, GL_TRUE);
    gluSphere(own, 1 - k * 1e-4, slices, stacks);
    gluDeleteQuadric(own);
}

/* Each has a new object and another radius. */
static void throwaway_spheres(void) {
    prepare();
    measure_placed(throwaway_sphere);
}

static void varied_sphere(int k) {
    gluSphere(quadric, 1, slices + k % 9, stacks + k / 9 % 9);
}

/* More numbers of slices and stacks than the library keeps meshes for. */
static void varied_spheres(void) {
    prepare();
    measure_placed(varied_sphere);
}

static void capped_cylinder(int k) {
    gluCylinder(quadric, 0.5, 0.5, 1 - k * 1e-4, slices, 1);
    gluDisk(quadric, 0, 0.5, slices, 1);
}

static void capped_cylinders(void) {
    prepare();
    measure_placed(capped_cylinder);
}

static void call_list(int k) {
    (void)k;
    glCallList(1);
}

static void listed_spheres(void) {
    prepare();
    glNewList(1, GL_COMPILE);
    sphere(0);
    glEndList();
    measure_placed(call_list);
}

const Case CASES[] = {
    CASE(spheres),        CASE(spheres_in_one_place), CASE(wire_spheres),   CASE(throwaway_spheres),
    CASE(varied_spheres), CASE(capped_cylinders),     CASE(listed_spheres), {0},
};
