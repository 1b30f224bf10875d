/* Stands between glurbs and Mesa as a driver whose evaluators stop at order 8. */
#define _GNU_SOURCE
#include <GL/gl.h>
#include <dlfcn.h>
#include <stdlib.h>

#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

void glGetIntegerv(GLenum name, GLint *values) {
    if (name == GL_MAX_EVAL_ORDER) {
        *values = 8;
    } else {
        NEXT(glGetIntegerv)(name, values);
    }
}

void glMap2f(GLenum target, GLfloat u1, GLfloat u2, GLint u_stride, GLint u_order, GLfloat v1,
             GLfloat v2, GLint v_stride, GLint v_order, const GLfloat *points) {
    if (u_order > 8 || v_order > 8) {
        abort();
    }
    NEXT(glMap2f)(target, u1, u2, u_stride, u_order, v1, v2, v_stride, v_order, points);
}
