/* The workloads of `cargo bench images`: mipmaps and scaled images, AMOUNT pixels a side. Each
 * prints the milliseconds of a call in its first batch and in its best one, and two zeros in place
 * of the triangles and the memory. */
#include "harness.h"
#include "timing.h"

enum { BATCHES = 12, PIXELS_IN_A_BATCH = 1 << 16, MOST_CALLS_IN_A_BATCH = 500 };

static int amount;
static GLint internal;
static GLenum format, type;
static float *image, *result;

static void measure(GLint (*call)(void), int dimensions, GLint to, GLenum from, GLenum in) {
    amount = atoi(getenv("AMOUNT"));
    internal = to;
    format = from;
    type = in;
    const size_t pixels = pow(amount, dimensions);
    const int calls = fmin(1 + PIXELS_IN_A_BATCH / pixels, MOST_CALLS_IN_A_BATCH);
    image = malloc(4 * pixels * sizeof(float));
    result = malloc(4 * pixels * sizeof(float));
    for (size_t k = 0; k < 4 * pixels; k++) {
        image[k] = between(0, 1);
    }
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    double times[BATCHES], best = INFINITY;
    for (int batch = 0; batch < BATCHES; batch++) {
        const double start = now();
        for (int k = 0; k < calls; k++) {
            CHECK(call() == 0);
        }
        glFinish();
        times[batch] = (now() - start) / calls;
        best = fmin(best, times[batch]);
    }
    printf("%f %f 0 0\n", times[0], best);
}

static GLint build_1d(void) {
    return gluBuild1DMipmaps(GL_TEXTURE_1D, internal, amount, format, type, image);
}

static GLint build_2d(void) {
    return gluBuild2DMipmaps(GL_TEXTURE_2D, internal, amount, amount, format, type, image);
}

static GLint build_column(void) {
    return gluBuild2DMipmaps(GL_TEXTURE_2D, internal, 1, amount, format, type, image);
}

static GLint build_3d(void) {
    return gluBuild3DMipmaps(GL_TEXTURE_3D, internal, amount, amount, amount, format, type, image);
}

static GLint shrink(void) {
    const int side = (2 * amount + 2) / 3;
    return gluScaleImage(format, amount, amount, type, image, side, side, type, result);
}

static GLint enlarge(void) {
    const int side = (2 * amount + 2) / 3;
    return gluScaleImage(format, side, side, type, image, amount, amount, type, result);
}

static GLint convert(void) {
    return gluScaleImage(format, amount, amount, type, image, amount, amount, GL_UNSIGNED_SHORT,
                         result);
}

static void rgba(void) {
    measure(build_2d, 2, GL_RGBA, GL_RGBA, GL_UNSIGNED_BYTE);
}

static void rgb(void) {
    measure(build_2d, 2, 3, GL_RGB, GL_UNSIGNED_BYTE);
}

static void luminance(void) {
    measure(build_2d, 2, GL_LUMINANCE, GL_LUMINANCE, GL_UNSIGNED_BYTE);
}

static void luminance_alpha(void) {
    measure(build_2d, 2, 2, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE);
}

static void shorts(void) {
    measure(build_2d, 2, GL_LUMINANCE, GL_LUMINANCE, GL_UNSIGNED_SHORT);
}

static void floats(void) {
    measure(build_2d, 2, GL_RGBA, GL_RGBA, GL_FLOAT);
}

static void packed(void) {
    measure(build_2d, 2, GL_RGB, GL_RGB, GL_UNSIGNED_SHORT_5_6_5);
}

static void rgb_column(void) {
    measure(build_column, 1, 3, GL_RGB, GL_UNSIGNED_BYTE);
}

static void rgba_1d(void) {
    measure(build_1d, 1, GL_RGBA, GL_RGBA, GL_UNSIGNED_BYTE);
}

static void rgba_3d(void) {
    measure(build_3d, 3, GL_RGBA, GL_RGBA, GL_UNSIGNED_BYTE);
}

static void shrunk_rgb(void) {
    measure(shrink, 2, 0, GL_RGB, GL_UNSIGNED_BYTE);
}

static void enlarged_rgba(void) {
    measure(enlarge, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE);
}

static void converted_luminance(void) {
    measure(convert, 2, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE);
}

const Case CASES[] = {
    CASE(rgba),          CASE(rgb),
    CASE(luminance),     CASE(luminance_alpha),
    CASE(shorts),        CASE(floats),
    CASE(packed),        CASE(rgba_1d),
    CASE(rgba_3d),       CASE(shrunk_rgb),
    CASE(enlarged_rgba), CASE(converted_luminance),
    CASE(rgb_column),    {0},
};
