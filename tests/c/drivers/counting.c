/* Stands between glurbs and Mesa, and counts instanced draws and texture uploads. */
#define _GNU_SOURCE
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <dlfcn.h>

#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

int counted_calls[2];

void glDrawElementsInstanced(GLenum mode, GLsizei count, GLenum type, const void *indices,
                             GLsizei instances) {
    counted_calls[0]++;
    NEXT(glDrawElementsInstanced)(mode, count, type, indices, instances);
}

void glTexSubImage2D(GLenum target, GLint level, GLint x, GLint y, GLsizei width, GLsizei height,
                     GLenum format, GLenum type, const void *pixels) {
    counted_calls[1]++;
    NEXT(glTexSubImage2D)(target, level, x, y, width, height, format, type, pixels);
}
