/* Stands between glurbs and Mesa as a driver with thin lines and small textures, and counts the
 * draws that reach it. */
#define _GNU_SOURCE
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <dlfcn.h>

#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

int draws;

void glDrawArrays(GLenum mode, GLint first, GLsizei count) {
    GLfloat width;
    NEXT(glGetFloatv)(GL_LINE_WIDTH, &width);
    NEXT(glLineWidth)(1);
    NEXT(glDrawArrays)(mode, first, count);
    NEXT(glLineWidth)(width);
    draws++;
}

void glDrawRangeElements(GLenum mode, GLuint least, GLuint greatest, GLsizei count, GLenum type,
                         const void *indices) {
    NEXT(glDrawRangeElements)(mode, least, greatest, count, type, indices);
    draws++;
}

void glGetFloatv(GLenum name, GLfloat *values) {
    NEXT(glGetFloatv)(name, values);
    if (name == GL_ALIASED_LINE_WIDTH_RANGE) {
        values[1] = 1;
    }
}

void glGetIntegerv(GLenum name, GLint *values) {
    NEXT(glGetIntegerv)(name, values);
    if (name == GL_MAX_TEXTURE_SIZE) {
        *values = 16;
    }
}
