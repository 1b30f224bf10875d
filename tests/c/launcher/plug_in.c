/* A renderer that brings GL into a process, and takes it away again when it is closed. */
#include <GL/gl.h>

#include "offscreen.h"

/* Whether it could fill the screen. */
int render(const char *profile) {
    GLubyte pixel[4] = {0};
    Offscreen offscreen = offscreen_open(profile, 4, 4, 0);
    glColor3f(0, 1, 0);
    glRectf(-1, -1, 1, 1);
    glReadPixels(2, 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    offscreen_close(&offscreen);
    eglTerminate(offscreen.display);
    eglReleaseThread();
    return pixel[0] == 0 && pixel[1] == 255;
}
