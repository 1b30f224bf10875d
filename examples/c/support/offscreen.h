/* A context with no window, through surfaceless EGL. The examples and the tests use it. */
#ifndef OFFSCREEN_H
#define OFFSCREEN_H

#include <EGL/egl.h>

typedef struct {
    EGLDisplay display;
    EGLSurface surface;
    EGLContext context;
    EGLenum api;
} Offscreen;

/* Makes a context of the profile "compat", "core" or "es", and makes it current. It shares objects
 * with `share`, if that is not NULL. The program ends if there is no such context. */
Offscreen offscreen_open(const char *profile, int width, int height, const Offscreen *share);
void offscreen_use(const Offscreen *offscreen);
void offscreen_release(const Offscreen *offscreen);
void offscreen_close(const Offscreen *offscreen);

#endif
