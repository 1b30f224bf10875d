#include "harness.h"

#include <dlfcn.h>
#include <sys/resource.h>
#include <unistd.h>

const char *profile;
Offscreen context;

static unsigned long long random_state = 1;

void fail(const char *file, int line, const char *condition) {
    fflush(stdout);
    fprintf(stderr, "%s:%d: on %s, not so: %s\n", file, line, profile, condition);
    _exit(EXIT_FAILURE);
}

void reseed(unsigned seed) {
    random_state = seed * 0x9E3779B97F4A7C15ull + 1;
}

int below(int limit) {
    random_state = random_state * 6364136223846793005ull + 1442695040888963407ull;
    return (random_state >> 33) % limit;
}

float between(float least, float most) {
    return least + (most - least) * below(1 << 20) / (1 << 20);
}

float *randoms(int count, float least, float most) {
    static float ring[1 << 16];
    static int used;
    if (used + count > COUNT(ring)) {
        used = 0;
    }
    for (int i = 0; i < count; i++) {
        ring[used++] = between(least, most);
    }
    return ring + used - count;
}

float *bumpy_net(int rows, int columns, int components) {
    float *points = randoms(rows * columns * components, -0.4f, 0.4f);
    for (int k = 0; k < rows * columns; k++) {
        float *point = points + k * components;
        point[0] = 2.0f * (k / columns) / (rows - 1) - 1;
        point[1] = 2.0f * (k % columns) / (columns - 1) - 1;
        if (components == 4) {
            point[3] += 1;
            for (int axis = 0; axis < 3; axis++) {
                point[axis] *= point[3];
            }
        }
    }
    return points;
}

void set_map2(GLenum target, int rows, int columns, int components, const float *points) {
    glMap2f(target, 0, 1, columns * components, rows, 0, 1, components, columns, points);
    glEnable(target);
}

void send_plate(GLUnurbs *nurbs, int loops) {
    Plate plate = plate_make();
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, PLATE_KNOTS, plate.knots, PLATE_KNOTS, plate.knots, 4 * PLATE_POINTS, 4,
                    plate.points[0][0], 4, 4, GL_MAP2_VERTEX_4);
    for (int loop = 0; loop < loops; loop++) {
        gluBeginTrim(nurbs);
        gluNurbsCurve(nurbs, CIRCLE_KNOTS, plate.circle_knots, 3, plate.circles[loop][0], 3,
                      GLU_MAP1_TRIM_3);
        gluEndTrim(nurbs);
    }
    gluEndSurface(nurbs);
}

GLuint make_program(const char *vertex_library, const char *vertex, const char *fragment_library,
                    const char *fragment) {
    const char *version =
        strcmp(profile, "es") ? "#version 330\n" : "#version 300 es\nprecision highp float;\n";
    const char *sources[2][3] = {{version, vertex_library, vertex},
                                 {version, fragment_library, fragment}};
    const GLuint program = glCreateProgram();
    GLint linked = 0;
    for (int stage = 0; stage < 2; stage++) {
        const GLuint shader = glCreateShader(stage ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 3, sources[stage], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    CHECK(linked);
    return program;
}

void leave_mebibytes(int count) {
    unsigned long pages = 0;
    FILE *sizes = fopen("/proc/self/statm", "r");
    CHECK(sizes && fscanf(sizes, "%lu", &pages) == 1 && fclose(sizes) == 0);
    const struct rlimit limit = {pages * sysconf(_SC_PAGESIZE) + ((rlim_t)count << 20),
                                 RLIM_INFINITY};
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

int is_profile(const char *name) {
    return strcmp(profile, name) == 0;
}

void *unheard(const char *name) {
    return dlsym(dlopen(name[0] == 'e' ? "libEGL.so.1" : "libGL.so.1", RTLD_NOW), name);
}

int counted(const char *name) {
    return *(int *)dlsym(dlopen(NULL, RTLD_NOW), name);
}

Picture take_picture(void) {
    Picture picture;
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, picture.pixels);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    return picture;
}

int drawn_pixels(const Picture *picture) {
    int count = 0;
    for (int k = 0; k < SIDE * SIDE; k++) {
        count += memcmp(picture->pixels[k / SIDE][k % SIDE], "\0\0\0", 4) != 0;
    }
    return count;
}

int drawn(void) {
    const Picture picture = take_picture();
    return drawn_pixels(&picture);
}

int same_pictures(const Picture *first, const Picture *second) {
    return drawn_pixels(first) > 0 && memcmp(first, second, sizeof *first) == 0;
}

float get_float(GLenum name, int index) {
    float values[16] = {0};
    glGetFloatv(name, values);
    return values[index];
}

int main(int argc, char **argv) {
    const Case *found = CASES;
    while (argc == 3 && found->name && strcmp(found->name, argv[1])) {
        found++;
    }
    if (argc != 3 || !found->name) {
        fputs("usage: PROGRAM CASE compat|core|es|none\n", stderr);
        return EXIT_FAILURE;
    }
    alarm(600);
    profile = argv[2];
    const int has_context = strcmp(profile, "none") != 0;
    if (has_context) {
        context = offscreen_open(profile, SIDE, SIDE, NULL);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    }
    found->run();
    if (has_context) {
        CHECK(glGetError() == GL_NO_ERROR);
        offscreen_close(&context);
        eglTerminate(context.display);
    }
    return EXIT_SUCCESS;
}
