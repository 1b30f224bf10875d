/* A user's program: it draws one surface, on a core context unless told otherwise. */
#include <GL/gl.h>
#include <glurbs.h>
#include <stdio.h>
#include <string.h>

#include "offscreen.h"

int main(int argc, char **argv) {
    GLfloat knots[] = {0, 0, 1, 1}, points[] = {-1, -1, 0, -1, 1, 0, 1, -1, 0, 1, 1, 0};
    GLubyte pixel[4] = {0};
    offscreen_open(argc > 1 ? argv[1] : "core", 16, 16, NULL);
    glColor3f(0, 1, 0);
    gluNurbsSurface(gluNewNurbsRenderer(), 4, knots, 4, knots, 6, 3, points, 2, 2,
                    GL_MAP2_VERTEX_3);
    glReadPixels(8, 8, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    if (pixel[1] != 255 ||
        !strstr((const char *)gluGetString(GLU_EXTENSIONS), "GLU_EXT_nurbs_object")) {
        return 1;
    }
    puts("glurbs drew");
    return 0;
}
