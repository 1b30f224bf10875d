/* Links no GL, opens it as toolkits do, and draws the old way on a core context.
 * Usage: opener egl|glx WINDOW-SYSTEM-LIBRARY GL-LIBRARY GLU-LIBRARY
 * A GL-LIBRARY of "ask" stands for the window system's GetProcAddress. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <GL/glu.h>
#include <GL/glx.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = 16 };

static void *window_system, *gl, *glu;
static void *(*get_proc_address)(const char *);

#define SYSTEM(name) ((__typeof__(&name))dlsym(window_system, #name))
#define GL(name) ((__typeof__(&name))(gl ? dlsym(gl, #name) : get_proc_address(#name)))
#define GLU(name) ((__typeof__(&name))dlsym(glu, #name))

static void *open_library(const char *name) {
    void *library = dlopen(name, RTLD_NOW);
    if (!library) {
        fprintf(stderr, "%s\n", dlerror());
        exit(EXIT_FAILURE);
    }
    return library;
}

static void start_egl(void) {
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                             EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE, EGL_NONE};
    const EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
    EGLDisplay display = SYSTEM(eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EGLConfig config;
    EGLint count;
    SYSTEM(eglInitialize)(display, NULL, NULL);
    SYSTEM(eglBindAPI)(EGL_OPENGL_API);
    SYSTEM(eglChooseConfig)(display, wanted, &config, 1, &count);
    EGLSurface surface = SYSTEM(eglCreatePbufferSurface)(display, config, size);
    EGLContext context = SYSTEM(eglCreateContext)(display, config, EGL_NO_CONTEXT, core);
    SYSTEM(eglMakeCurrent)(display, surface, surface, context);
    get_proc_address = dlsym(window_system, "eglGetProcAddress");
}

static void start_glx(void) {
    const int wanted[] = {GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_DOUBLEBUFFER, False, None};
    const int size[] = {GLX_PBUFFER_WIDTH, SIDE, GLX_PBUFFER_HEIGHT, SIDE, None};
    const int core[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, 3, GLX_CONTEXT_MINOR_VERSION_ARB, 3, None};
    get_proc_address = dlsym(window_system, "glXGetProcAddressARB");
    PFNGLXCREATECONTEXTATTRIBSARBPROC create = get_proc_address("glXCreateContextAttribsARB");
    Display *display = SYSTEM(XOpenDisplay)(NULL);
    int count;
    GLXFBConfig config = *SYSTEM(glXChooseFBConfig)(display, 0, wanted, &count);
    GLXPbuffer surface = SYSTEM(glXCreatePbuffer)(display, config, size);
    GLXContext context = create(display, config, NULL, True, core);
    SYSTEM(glXMakeContextCurrent)(display, surface, surface, context);
}

/* Prints how many pixels `what` drew, and clears them. */
static void report(const char *what) {
    GLubyte pixels[SIDE * SIDE][4] = {{0}};
    int count = 0;
    GL(glReadPixels)(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (int i = 0; i < SIDE * SIDE; i++) {
        count += pixels[i][0] != 0;
    }
    printf("%s: %d pixels, error %#x\n", what, count, GL(glGetError)());
    GL(glClear)(GL_COLOR_BUFFER_BIT);
}

static void draw(void) {
    GLfloat knots[] = {0, 0, 1, 1};
    GLfloat square[] = {-1, -1, 0, -1, 1, 0, 1, -1, 0, 1, 1, 0};
    GL(glClear)(GL_COLOR_BUFFER_BIT);
    GL(glMatrixMode)(GL_MODELVIEW);
    GL(glScalef)(0.5f, 0.5f, 1);

    GL(glEnable)(GL_MAP2_VERTEX_3);
    GL(glMap2f)(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, square);
    GL(glEvalMesh2)(GL_FILL, 0, 1, 0, 1);
    report("evaluator");

    GLUnurbs *nurbs = GLU(gluNewNurbsRenderer)();
    GLU(gluNurbsSurface)(nurbs, 4, knots, 4, knots, 6, 3, square, 2, 2, GL_MAP2_VERTEX_3);
    report("NURBS");

    /* A disk of four slices is a square on its corner. No pixel's centre is on this one's edge. */
    GLU(gluDisk)(GLU(gluNewQuadric)(), 0, 1.125, 4, 1);
    report("quadric");
}

int main(int count, char **arguments) {
    if (count != 5) {
        return EXIT_FAILURE;
    }
    /* A toolkit may try a library, use it a little, and close it before it opens it for good. */
    window_system = open_library(arguments[2]);
    const int is_egl = strcmp(arguments[1], "egl") == 0;
    get_proc_address = dlsym(window_system, is_egl ? "eglGetProcAddress" : "glXGetProcAddressARB");
    get_proc_address("glCreateShader");
    dlclose(window_system);

    window_system = open_library(arguments[2]);
    gl = strcmp(arguments[3], "ask") == 0 ? NULL : open_library(arguments[3]);
    glu = open_library(arguments[4]);
    if (is_egl) {
        start_egl();
    } else {
        start_glx();
    }
    draw();
    return EXIT_SUCCESS;
}
