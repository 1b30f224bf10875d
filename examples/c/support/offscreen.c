#include "offscreen.h"

#include <EGL/eglext.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

Offscreen offscreen_open(const char *profile, int width, int height, const Offscreen *share) {
    const int is_es = strcmp(profile, "es") == 0, is_core = strcmp(profile, "core") == 0;
    const EGLint wanted[] = {
        EGL_SURFACE_TYPE,
        EGL_PBUFFER_BIT,
        EGL_RENDERABLE_TYPE,
        is_es ? EGL_OPENGL_ES3_BIT : EGL_OPENGL_BIT,
        EGL_BUFFER_SIZE,
        32,
        EGL_ALPHA_SIZE,
        8,
        EGL_DEPTH_SIZE,
        24,
        EGL_STENCIL_SIZE,
        8,
        EGL_NONE,
    };
    const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    /* From version 3.2 on, a desktop context is a core one unless it is asked not to be. */
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION,
                              is_core ? 3 : 0, EGL_NONE};
    Offscreen made = {.api = is_es ? EGL_OPENGL_ES_API : EGL_OPENGL_API};
    EGLConfig config;
    EGLint found = 0;

    made.display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (eglInitialize(made.display, NULL, NULL) && eglBindAPI(made.api) &&
        eglChooseConfig(made.display, wanted, &config, 1, &found) && found) {
        made.surface = eglCreatePbufferSurface(made.display, config, size);
        made.context =
            eglCreateContext(made.display, config, share ? share->context : EGL_NO_CONTEXT,
                             is_es || is_core ? version : NULL);
    }
    offscreen_use(&made);
    return made;
}

void offscreen_use(const Offscreen *offscreen) {
    if (!offscreen->context || !eglBindAPI(offscreen->api) ||
        !eglMakeCurrent(offscreen->display, offscreen->surface, offscreen->surface,
                        offscreen->context)) {
        fprintf(stderr, "cannot get an OpenGL context from EGL\n");
        exit(EXIT_FAILURE);
    }
}

void offscreen_release(const Offscreen *offscreen) {
    eglMakeCurrent(offscreen->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
}

void offscreen_close(const Offscreen *offscreen) {
    offscreen_release(offscreen);
    eglDestroyContext(offscreen->display, offscreen->context);
    eglDestroySurface(offscreen->display, offscreen->surface);
}
