/* Links no GL. It loads a plug-in, has it render, and unloads it, once for each profile.
 * Usage: host local|global PLUG-IN PROFILE... */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MOST_LIBRARIES = 256 };

static void *starts[MOST_LIBRARIES];
static int libraries;

static int note_start(struct dl_phdr_info *library, size_t size, void *unused) {
    (void)size;
    (void)unused;
    starts[libraries++] = (void *)library->dlpi_addr;
    return libraries == MOST_LIBRARIES;
}

/* Closes `plug_in`, and sees to it that what goes with it cannot come back to the same place. */
static void unload(void *plug_in) {
    libraries = 0;
    dl_iterate_phdr(note_start, NULL);
    dlclose(plug_in);
    for (int i = 0; i < libraries; i++) {
        const int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE;
        mmap(starts[i], getpagesize(), PROT_NONE, flags, -1, 0);
    }
}

int main(int count, char **arguments) {
    const int scope = strcmp(arguments[1], "global") == 0 ? RTLD_GLOBAL : RTLD_LOCAL;
    for (int i = 3; i < count; i++) {
        void *plug_in = dlopen(arguments[2], RTLD_NOW | scope);
        int (*render)(const char *) = plug_in ? dlsym(plug_in, "render") : NULL;
        if (!render || !render(arguments[i])) {
            return EXIT_FAILURE;
        }
        unload(plug_in);
        printf("%s\n", arguments[i]);
    }
    return EXIT_SUCCESS;
}
