/* Stands between glurbs and Mesa, and counts instanced draws, uploaded texels, fences, and the
 * triangles that are drawn by a program with a discard. Its textures are no larger than OpenGL
 * ES 3.0 promises. */
#define _GNU_SOURCE
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

int draws, texels, fences, cut_triangles;

static void count_draw(int indices, int instances) {
    static char source[1 << 16];
    GLint program = 0;
    GLuint shaders[2];
    NEXT(glGetIntegerv)(GL_CURRENT_PROGRAM, &program);
    NEXT(glGetAttachedShaders)(program, 2, NULL, shaders);
    for (int k = 0; k < 2; k++) {
        NEXT(glGetShaderSource)(shaders[k], sizeof source, NULL, source);
        cut_triangles += strstr(source, "perform_trimming") ? indices / 3 * instances : 0;
    }
    draws++;
}

void glDrawElementsInstanced(GLenum mode, GLsizei count, GLenum type, const void *indices,
                             GLsizei instances) {
    count_draw(count, instances);
    NEXT(glDrawElementsInstanced)(mode, count, type, indices, instances);
}

void glDrawElementsInstancedBaseVertexBaseInstance(GLenum mode, GLsizei count, GLenum type,
                                                   const void *indices, GLsizei instances,
                                                   GLint vertex, GLuint instance) {
    count_draw(count, instances);
    NEXT(glDrawElementsInstancedBaseVertexBaseInstance)
    (mode, count, type, indices, instances, vertex, instance);
}

void glTexSubImage2D(GLenum target, GLint level, GLint x, GLint y, GLsizei width, GLsizei height,
                     GLenum format, GLenum type, const void *pixels) {
    texels += width * height;
    NEXT(glTexSubImage2D)(target, level, x, y, width, height, format, type, pixels);
}

GLsync glFenceSync(GLenum condition, GLbitfield flags) {
    fences++;
    return NEXT(glFenceSync)(condition, flags);
}

/* As a driver that is not handed its triangles piecemeal, unless RENDERER names another. */
const GLubyte *glGetString(GLenum name) {
    const char *renderer = getenv("RENDERER") ? getenv("RENDERER") : "a GPU";
    return name == GL_RENDERER ? (const GLubyte *)renderer : NEXT(glGetString)(name);
}

void glGetIntegerv(GLenum name, GLint *values) {
    NEXT(glGetIntegerv)(name, values);
    if (name == GL_MAX_TEXTURE_SIZE) {
        *values = 2048;
    }
}
