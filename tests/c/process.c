/* Living in a process: GLX, forks, exit handlers, floating-point traps, and a GLU that the
 * program opens itself. */
#define _GNU_SOURCE
#include <GL/glx.h>
#include <dlfcn.h>
#include <fenv.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

static GLUnurbs *nurbs;
static int vertices;

static void glx_contexts_have_their_own_state(void) {
    Display *display = XOpenDisplay(NULL);
    int count;
    CHECK(display != NULL);
    GLXFBConfig *configs = glXChooseFBConfig(
        display, 0, (int[]){GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RED_SIZE, 8, None}, &count);
    const GLXPbuffer buffer = glXCreatePbuffer(
        display, configs[0], (int[]){GLX_PBUFFER_WIDTH, SIDE, GLX_PBUFFER_HEIGHT, SIDE, None});
    const PFNGLXCREATECONTEXTATTRIBSARBPROC create =
        (void *)glXGetProcAddressARB((const GLubyte *)"glXCreateContextAttribsARB");
    CHECK(glXGetProcAddress((const GLubyte *)"glMap2f") == (void (*)(void))glMap2f);
    for (int round = 0; round < 4; round++) {
        const int version[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, round % 2 ? 3 : 2,
                               GLX_CONTEXT_MINOR_VERSION_ARB, round % 2 ? 3 : 1, None};
        const GLXContext glx = create(display, configs[0], NULL, True, version);
        CHECK(glXMakeContextCurrent(display, buffer, buffer, glx) &&
              !glIsEnabled(GL_MAP2_VERTEX_3));
        take_picture();
        set_map2(GL_MAP2_VERTEX_3, 3, 3, 3, bumpy_net(3, 3, 3));
        /* It lives on until it is left. */
        glXDestroyContext(display, glx);
        glEvalMesh2(GL_FILL, 0, 1, 0, 1);
        CHECK(take_picture().pixels[9][9][0] == 255 && glGetError() == GL_NO_ERROR);
        glXMakeCurrent(display, None, NULL);
    }
}

static void count_vertex(void) {
    vertices++;
}

static void fork_once(void) {
    int status;
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, count_vertex);
    if (fork() == 0) {
        send_plate(nurbs, 2);
        exit(vertices == 0);
    }
    CHECK(wait(&status) > 0 && status == 0);
}

static void a_callback_may_fork(void) {
    nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, fork_once);
    send_plate(nurbs, 2);
    CHECK(vertices > 0);
}

static void draw_plate(void) {
    send_plate(nurbs, 1);
    CHECK(take_picture().pixels[64][64][0] == 255);
}

static void an_exit_handler_may_draw(void) {
    nurbs = gluNewNurbsRenderer();
    draw_plate();
    atexit(draw_plate);
    exit(EXIT_SUCCESS);
}

enum { TRAPS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW };

static void check_environment(void) {
    vertices++;
    CHECK(fegetexcept() == TRAPS && fegetround() == FE_UPWARD);
#ifdef __x86_64__
    /* Those two read only the x87 unit. */
    CHECK((__builtin_ia32_stmxcsr() & 0x7F80) == 0x5100);
#endif
}

/* Run on a driver that throws its draws away, since a rasteriser has traps of its own. */
static void the_floating_point_environment_is_the_programs(void) {
    const float pole[2][2][3] = {{{0, 0, 0}, {0, 1, 0}}, {{0, 0, 0}, {1, 1, 0}}};
    const double zeros[16] = {0};
    double result;
    nurbs = gluNewNurbsRenderer();
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, check_environment);
    glRectf(0, 0, 1, 1);
    glFinish();
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(TRAPS);
    fesetround(FE_UPWARD);
    set_map2(GL_MAP2_VERTEX_3, 2, 2, 3, pole[0][0]);
    glEnable(GL_AUTO_NORMAL);
    glMapGrid2f(10, 0, 1, 10, 0, 1);
    glEvalMesh2(GL_FILL, 0, 10, 0, 10);
    for (int round = 0; round < 3; round++) {
        glBegin(GL_LINE_STRIP);
        for (int k = 0; k < 101; k++) {
            glEvalCoord2f(k / 100.0f, 0.5f);
        }
        glEnd();
    }
    send_plate(nurbs, 3);
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    send_plate(nurbs, 3);
    gluPerspective(0, 0, 1, 1);
    gluLookAt(0, 0, 0, 0, 0, 0, 0, 0, 0);
    CHECK(!gluUnProject(0, 0, 0, zeros, zeros, (GLint[4]){0}, &result, &result, &result));
    check_environment();
    CHECK(vertices > 1 && !fetestexcept(TRAPS));
}

/* Run with the folder of the stand-in libGLU in LD_LIBRARY_PATH. */
static void a_glu_opened_by_name_is_ours_alone(void) {
    void *glu = dlopen("libGLU.so.1", RTLD_NOW);
    CHECK(glu && dlsym(glu, "gluGenNurbsObjectsEXT") &&
          strstr((const char *)gluGetString(GLU_EXTENSIONS), "GLU_EXT_nurbs_object"));
    nurbs = ((GLUnurbs * (*)(void)) dlsym(glu, "gluNewNurbsRenderer"))();
    draw_plate();
    ((__typeof__(&gluDisk))dlsym(glu, "gluDisk"))(gluNewQuadric(), 0, 1, 8, 1);
    CHECK(take_picture().pixels[60][60][0] == 255);
}

static void count_with_data(const void *vertex, int *count) {
    *count += vertex != NULL;
}

/* Each of the calls that the system's GLU makes of itself by name arrives at glurbs first. */
static void a_system_glu_opened_beside_ours_keeps_its_objects(void) {
    void *glu = dlopen("libGLU.so.1", RTLD_NOW);
    CHECK(glu && !dlsym(glu, "gluGenNurbsObjectsEXT"));
#define SYSTEMS(name) ((__typeof__(&name))dlsym(glu, #name))
    GLUtesselator *tess = SYSTEMS(gluNewTess)();
    GLdouble corners[][3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
    SYSTEMS(gluTessCallback)(tess, GLU_TESS_VERTEX, count_vertex);
    SYSTEMS(gluBeginPolygon)(tess);
    for (int k = 0; k < COUNT(corners); k++) {
        SYSTEMS(gluTessVertex)(tess, corners[k], NULL);
    }
    SYSTEMS(gluEndPolygon)(tess);
    CHECK(vertices == 3);

    GLfloat knots[] = {0, 0, 1, 1}, ends[] = {0, 0, 0, 1, 1, 0};
    nurbs = SYSTEMS(gluNewNurbsRenderer)();
    SYSTEMS(gluNurbsProperty)(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    SYSTEMS(gluNurbsCallback)(nurbs, GLU_NURBS_VERTEX_DATA, (_GLUfuncptr)(void *)count_with_data);
    SYSTEMS(gluNurbsCallbackData)(nurbs, &vertices);
    SYSTEMS(gluNurbsCurve)(nurbs, 4, knots, 3, ends, 2, GL_MAP1_VERTEX_3);
    CHECK(vertices > 3);

    SYSTEMS(gluDisk)(SYSTEMS(gluNewQuadric)(), 0, 1, 8, 1);
    CHECK(drawn() > SIDE * SIDE / 2);
}

const Case CASES[] = {
    CASE(glx_contexts_have_their_own_state),
    CASE(a_callback_may_fork),
    CASE(the_floating_point_environment_is_the_programs),
    CASE(an_exit_handler_may_draw),
    CASE(a_glu_opened_by_name_is_ours_alone),
    CASE(a_system_glu_opened_beside_ours_keeps_its_objects),
    {0},
};
