/* The workloads of `cargo bench calls`: calls too small for the library to speed up, which it must
 * not slow down. Each prints the milliseconds of its first batch of 1000 steps and of its best one,
 * and two zeros in place of the triangles and the memory. */
#include "harness.h"
#include "timing.h"

enum { STEPS = 1000, BATCHES = 100 };

static int amount;
static GLuint textures[2];

static void measure(void (*step)(int)) {
    double times[BATCHES], best = INFINITY;
    for (int batch = 0; batch < BATCHES; batch++) {
        const double start = now();
        for (int k = 0; k < STEPS; k++) {
            step(k);
        }
        glFinish();
        times[batch] = now() - start;
        best = fmin(best, times[batch]);
    }
    printf("%f %f 0 0\n", times[0], best);
}

static void switch_unheard(void) {
    offscreen_release(&context);
    UNHEARD(eglMakeCurrent)(context.display, context.surface, context.surface, context.context);
}

static void modern_step(int k) {
    glBindTexture(GL_TEXTURE_2D, textures[k % 2]);
    glEnable(GL_BLEND);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void modern(void) {
    GLuint array;
    switch_unheard();
    glUseProgram(make_program("", "void main() { gl_Position = vec4(gl_VertexID); }", "",
                              "out vec4 colour; void main() { colour = vec4(1); }"));
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glGenTextures(2, textures);
    measure(modern_step);
}

static void modern_with_a_stray_call(void) {
    glEnable(GL_TEXTURE_2D);
    glGetError();
    modern();
}

static void prepare_map(void) {
    amount = atoi(getenv("AMOUNT"));
    set_map2(GL_MAP2_VERTEX_3, 2, 2, 3, bumpy_net(2, 2, 3));
    glMapGrid2f(amount + 1, 0, 1, amount + 1, 0, 1);
}

static void quad_step(int k) {
    glBegin(GL_QUADS);
    glVertex2f(k, 0);
    glVertex2f(1, 0);
    glVertex2f(1, 1);
    glVertex2f(0, 1);
    glEnd();
}

static void quads(void) {
    prepare_map();
    measure(quad_step);
}

static void strip_step(int k) {
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i < amount; i++) {
        glEvalCoord2f(i / 2 * 0.01f, (i + k) % 2);
    }
    glEnd();
}

static void strips(void) {
    prepare_map();
    measure(strip_step);
}

static void mixed_step(int k) {
    (k % 4 ? quad_step : strip_step)(k);
}

static void strips_among_quads(void) {
    prepare_map();
    measure(mixed_step);
}

static void mesh_step(int k) {
    glEvalMesh2(GL_FILL, k % 2, amount + k % 2, 0, amount);
}

static void meshes(void) {
    prepare_map();
    measure(mesh_step);
}

static GLUnurbs *nurbs;
static float *net;

/* One patch with the default properties, `amount` pixels wide, never the same twice. */
static void patch_step(int k) {
    float knots[] = {0, 0, 0, 0, 1, 1, 1, 1};
    net[2] += k % 2 ? 1e-4f : -0.9e-4f;
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 8, knots, 8, knots, 12, 3, net, 4, 4, GL_MAP2_VERTEX_3);
    gluEndSurface(nurbs);
}

static void prepare_patch(void) {
    amount = atoi(getenv("AMOUNT"));
    glViewport(0, 0, amount, amount);
    glEnable(GL_AUTO_NORMAL);
    nurbs = gluNewNurbsRenderer();
    net = bumpy_net(4, 4, 3);
}

static void patches(void) {
    prepare_patch();
    measure(patch_step);
}

static void list_step(int k) {
    glCallList(1 + k % 2);
}

static void listed_patches(void) {
    prepare_patch();
    for (int k = 0; k < 2; k++) {
        glNewList(1 + k, GL_COMPILE);
        patch_step(k);
        glEndList();
    }
    measure(list_step);
}

static void matrix_step(int k) {
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(k, 0, 0);
}

static void matrices(void) {
    switch_unheard();
    measure(matrix_step);
}

static void projection_step(int k) {
    static const GLdouble MATRIX[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 2, 3, 1};
    static const GLint VIEWPORT[] = {0, 0, 512, 512};
    GLdouble x, y, z;
    gluProject(k, 2, 3, MATRIX, MATRIX, VIEWPORT, &x, &y, &z);
}

static void projections(void) {
    measure(projection_step);
}

const Case CASES[] = {
    CASE(modern),
    CASE(modern_with_a_stray_call),
    CASE(quads),
    CASE(strips),
    CASE(strips_among_quads),
    CASE(meshes),
    CASE(patches),
    CASE(listed_patches),
    CASE(matrices),
    CASE(projections),
    {0},
};
