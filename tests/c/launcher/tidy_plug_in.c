/* A plug-in whose only calls into GL come while it is being unloaded, and GL with it. */
#include <EGL/egl.h>
#include <GL/gl.h>

int render(const char *profile) {
    return profile != 0;
}

__attribute__((destructor)) static void tidy_up(void) {
    const GLuint none = 0;
    glDeleteTextures(1, &none);
    eglReleaseThread();
}
