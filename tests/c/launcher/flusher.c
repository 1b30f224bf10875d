/* Opens the library that it is given, and calls its glFlush, which must be that of glurbs. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char **arguments) {
    void *gl = dlopen(arguments[count - 1], RTLD_NOW);
    void (*flush)(void) = gl ? dlsym(gl, "glFlush") : NULL;
    Dl_info owner;
    if (!flush || !dladdr(flush, &owner) || !strstr(owner.dli_fname, "libglurbs")) {
        return EXIT_FAILURE;
    }
    flush();
    return EXIT_SUCCESS;
}
