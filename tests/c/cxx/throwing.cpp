// A debug callback that throws, from wherever the driver calls it. Usage: throwing PROFILE
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glu.h>

#include <cstdio>
#include <functional>

extern "C" {
#include "offscreen.h"
}

struct GlFault {};

static void throw_errors(GLenum, GLenum type, GLuint, GLenum, GLsizei, const GLchar *,
                         const void *) {
    if (type == GL_DEBUG_TYPE_ERROR) {
        throw GlFault();
    }
}

static void expect_a_throw(const std::function<void()> &call) {
    try {
        call();
        puts("returned");
    } catch (const GlFault &) {
        puts("threw");
    }
}

int main(int, char **argv) {
    float knots[] = {0, 0, 1, 1}, corners[] = {-1, -1, 0, -1, 1, 0, 1, -1, 0, 1, 1, 0};
    GLuint empty;
    GLubyte pixel[4];
    offscreen_open(argv[1], 8, 8, nullptr);
    glEnable(GL_DEBUG_OUTPUT);
    glDebugMessageCallback(throw_errors, nullptr);
    expect_a_throw([] { glDepthFunc(GL_FLAT); });
    expect_a_throw([] { glMatrixMode(GL_FLAT); });

    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, corners);
    glEnable(GL_MAP2_VERTEX_3);
    glMapGrid2f(20, 0, 1, 20, 0, 1);
    glGenFramebuffers(1, &empty);
    glBindFramebuffer(GL_FRAMEBUFFER, empty);
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    const auto surface = [&] {
        gluNurbsSurface(nurbs, 4, knots, 4, knots, 6, 3, corners, 2, 2, GL_MAP2_VERTEX_3);
    };
    expect_a_throw([] { glEvalMesh2(GL_FILL, 0, 20, 0, 20); });
    expect_a_throw(surface);
    expect_a_throw([] { glEnable(GL_FLAT); });

    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    surface();
    glReadPixels(4, 4, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return pixel[0] != 255;
}
