/* Stands between glurbs and Mesa, and counts the calls that stall a threaded driver or a GPU. It
 * also has the polygon mode of NV_fill_rectangle. */
#define _GNU_SOURCE
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <dlfcn.h>

#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

int counted_queries, counted_mappings;
GLenum last_polygon_mode;

#define COUNTED(counter, result, name, parameters, arguments)                                      \
    result name parameters {                                                                       \
        counter++;                                                                                 \
        return NEXT(name) arguments;                                                               \
    }

COUNTED(counted_queries, const GLubyte *, glGetString, (GLenum name), (name))
COUNTED(counted_queries, GLenum, glGetError, (void), ())
COUNTED(counted_queries, GLboolean, glIsEnabled, (GLenum name), (name))
COUNTED(counted_queries, GLboolean, glIsTexture, (GLuint name), (name))
COUNTED(counted_queries, void, glGetIntegerv, (GLenum name, GLint *values), (name, values))
COUNTED(counted_queries, void, glGetPointerv, (GLenum name, void **values), (name, values))

void *glMapBufferRange(GLenum target, GLintptr offset, GLsizeiptr length, GLbitfield access) {
    counted_mappings += (access & GL_MAP_READ_BIT) != 0;
    return NEXT(glMapBufferRange)(target, offset, length, access);
}

void glPolygonMode(GLenum face, GLenum mode) {
    last_polygon_mode = mode;
    NEXT(glPolygonMode)(face, mode == GL_FILL_RECTANGLE_NV ? GL_FILL : mode);
}
