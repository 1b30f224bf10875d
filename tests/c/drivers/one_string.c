/* Stands between glurbs and Mesa as a driver that gives all its desktop contexts one version string
 * at one address, whatever their profile. */
#define _GNU_SOURCE
#include <GL/gl.h>
#include <dlfcn.h>

#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

const GLubyte *glGetString(GLenum name) {
    const GLubyte *text = NEXT(glGetString)(name);
    return name == GL_VERSION && text && text[0] != 'O' ? (const GLubyte *)"4.5.0" : text;
}
