/* gluScaleImage and the mipmap builders. The first cases print what Mesa must print too, and keep
 * away from what it gets wrong. The others check themselves. */
#define _GNU_SOURCE
#include <fenv.h>
#include <limits.h>
#include <stdint.h>

#include "harness.h"

enum { ROOM = 1 << 18 };

static _Alignas(4) GLubyte image[ROOM], result[ROOM];
static GLubyte texels[SIDE * SIDE][4];

static const GLenum FORMATS[] = {
    GL_RGBA, GL_RGB, GL_LUMINANCE_ALPHA, GL_LUMINANCE, GL_ALPHA, GL_BGR,
    GL_BGRA, GL_RED, GL_GREEN,           GL_BLUE};
static const GLenum PLAIN_TYPES[] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT, GL_FLOAT,
                                     GL_BYTE,          GL_SHORT,          GL_INT};
/* The first four have three components. */
static const GLenum PACKED_TYPES[] = {
    GL_UNSIGNED_BYTE_3_3_2,      GL_UNSIGNED_BYTE_2_3_3_REV,    GL_UNSIGNED_SHORT_5_6_5,
    GL_UNSIGNED_SHORT_5_6_5_REV, GL_UNSIGNED_SHORT_4_4_4_4,     GL_UNSIGNED_SHORT_4_4_4_4_REV,
    GL_UNSIGNED_SHORT_5_5_5_1,   GL_UNSIGNED_SHORT_1_5_5_5_REV, GL_UNSIGNED_INT_8_8_8_8,
    GL_UNSIGNED_INT_8_8_8_8_REV, GL_UNSIGNED_INT_10_10_10_2,    GL_UNSIGNED_INT_2_10_10_10_REV};
static const GLenum UNPACK_MODES[] = {
    GL_UNPACK_ROW_LENGTH,  GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS, GL_UNPACK_IMAGE_HEIGHT,
    GL_UNPACK_SKIP_IMAGES, GL_UNPACK_SWAP_BYTES,  GL_UNPACK_LSB_FIRST, GL_UNPACK_ALIGNMENT};

/* Random components from 0 to 1, which in an integer type are so in either byte order. */
static void fill(GLenum type) {
    const int is_signed = type == GL_BYTE || type == GL_SHORT || type == GL_INT;
    for (int k = 0; k < 1 << 13; k++) {
        if (type == GL_FLOAT) {
            ((float *)image)[k] = between(0, 1);
        } else {
            ((GLuint *)image)[k] =
                (below(1 << 16) * 65536u + below(1 << 16)) & (is_signed ? 0x7F7F7F7F : ~0u);
        }
    }
}

static void new_texture(GLenum target) {
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

/* Width, height or depth. */
static int side(GLenum target, int level, int axis) {
    const GLenum names[] = {GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH};
    GLint length = 0;
    glGetTexLevelParameteriv(target, level, names[axis], &length);
    return length;
}

/* Fills `texels` by drawing a level of a 1D or 2D texture at its own size. Gives their count. */
static int draw_level(GLenum target, int level) {
    const int width = side(target, level, 0), height = side(target, level, 1);
    glViewport(0, 0, width, height);
    glEnable(target);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glBegin(GL_TRIANGLE_STRIP);
    for (int k = 0; k < 4; k++) {
        glTexCoord2f(k % 2, k / 2);
        glVertex2f(k % 2 * 2 - 1, k / 2 * 2 - 1);
    }
    glEnd();
    glDisable(target);
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    return width * height;
}

/* In millionths, where the comparison's tolerance is an absolute one. */
static void print_bytes(const void *bytes, int count) {
    for (int k = 0; k < count; k++) {
        printf("%de-6%c", ((const GLubyte *)bytes)[k], k % 16 == 15 ? '\n' : ' ');
    }
    puts("end");
}

static void print_levels(GLenum target) {
    for (int level = 0; side(target, level, 0); level++) {
        print_bytes(texels, 4 * draw_level(target, level));
    }
    CHECK(glGetError() == GL_NO_ERROR);
}

static void build_and_print(GLint internal, int width, int height, GLenum format, GLenum type) {
    printf("state internal %#x, %d by %d, format %#x, type %#x\n", internal, width, height, format,
           type);
    fill(type);
    new_texture(GL_TEXTURE_2D);
    CHECK(gluBuild2DMipmaps(GL_TEXTURE_2D, internal, width, height, format, type, image) == 0);
    print_levels(GL_TEXTURE_2D);
}

static void bytes_in_powers_of_two_give_the_same_texels(void) {
    const GLint internals[] = {1, 2, 3, 4, GL_ALPHA, GL_INTENSITY8, GL_RGB8, GL_RGBA};
    for (int k = 0; k < COUNT(internals) * COUNT(FORMATS); k++) {
        const int width = 1 << below(7), height = 1 << below(5);
        glPixelStorei(GL_UNPACK_ALIGNMENT, width < 4 * height ? 1 : 4);
        build_and_print(internals[k / COUNT(FORMATS)], width, height, FORMATS[k % COUNT(FORMATS)],
                        GL_UNSIGNED_BYTE);
    }
}

/* Black and white pass through any compression unchanged. */
static void the_generic_compressed_formats_have_their_components(void) {
    for (GLint internal = GL_COMPRESSED_ALPHA; internal <= GL_COMPRESSED_RGBA; internal++) {
        for (int color = 0; color < 4; color++) {
            GLubyte pixels[8 * 8][4];
            for (int k = 0; k < COUNT(pixels); k++) {
                memset(pixels[k], color & 1 ? 255 : 0, 3);
                pixels[k][3] = color & 2 ? 255 : 0;
            }
            new_texture(GL_TEXTURE_2D);
            CHECK(!gluBuild2DMipmaps(GL_TEXTURE_2D, internal, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE,
                                     pixels));
            print_levels(GL_TEXTURE_2D);
        }
    }
}

/* Mesa's rounding errors decide its ties. The means of 5 by 5 in 4 by 4 are 25ths, and have none.
 */
static void packed_pixels_are_filtered_field_by_field(void) {
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int k = 0; k < 4 * COUNT(PACKED_TYPES); k++) {
        const GLenum type = PACKED_TYPES[k / 4], format = k < 16      ? GL_RGB
                                                          : k % 4 < 3 ? GL_RGBA
                                                                      : GL_BGRA;
        printf("state %d, type %#x\n", k, type);
        fill(type);
        new_texture(GL_TEXTURE_2D);
        CHECK(gluBuild2DMipmaps(GL_TEXTURE_2D, k < 16 ? GL_RGB8 : GL_RGBA8, 4 + k % 2, 4 + k % 2,
                                format, type, image) == 0);
        print_bytes(texels, 4 * draw_level(GL_TEXTURE_2D, 0));
        CHECK(side(GL_TEXTURE_2D, 2, 0) == 1 && glGetError() == GL_NO_ERROR);
    }
}

static void scale_each_format(GLenum type) {
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int k = 0; k < 4; k++) {
        build_and_print(GL_RGBA8, 3 + below(30), PICK(3, 5, 7, 11, 13, 20), FORMATS[k], type);
    }
}

static void other_sizes_and_types_are_scaled_alike(void) {
    for (int k = 0; k < COUNT(PLAIN_TYPES); k++) {
        if (PLAIN_TYPES[k] != GL_BYTE) {
            scale_each_format(PLAIN_TYPES[k]);
        }
    }
    build_and_print(GL_RGBA8, 12, 6, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV);
}

static void signed_bytes_are_scaled_alike(void) {
    scale_each_format(GL_BYTE);
}

static void a_1d_texture_is_interpolated_around_its_ends(void) {
    for (int k = 0; k < 2 * COUNT(PLAIN_TYPES); k++) {
        fill(PLAIN_TYPES[k / 2]);
        new_texture(GL_TEXTURE_1D);
        CHECK(gluBuild1DMipmaps(GL_TEXTURE_1D, 1 + k % 4, PICK(1, 3, 10, 24, 100, 128),
                                FORMATS[k % 4], PLAIN_TYPES[k / 2], image) == 0);
        print_levels(GL_TEXTURE_1D);
    }
}

static void the_unpacking_state_applies_and_is_kept(void) {
    for (int k = 0; k < 12; k++) {
        const GLint values[] = {PICK(0, 24), below(4), below(3), 9,
                                1,           k < 6,    below(2), PICK(1, 2, 4)};
        for (int mode = 0; mode < COUNT(values); mode++) {
            glPixelStorei(UNPACK_MODES[mode], values[mode]);
        }
        build_and_print(PICK(3, GL_RGBA8), 16, 8, FORMATS[k % 3],
                        k < 6 ? GL_UNSIGNED_BYTE : GL_UNSIGNED_SHORT);
        for (int mode = 0; mode < COUNT(values); mode++) {
            CHECK(get_float(UNPACK_MODES[mode], 0) == values[mode]);
        }
    }
}

/* Prints the levels of the 3D texture or of the cube face `target`, as `program` fetches them. */
static void print_fetched(GLuint program, GLenum target) {
    for (int level = 0; side(target, level, 0); level++) {
        const int width = side(target, level, 0), height = side(target, level, 1);
        for (int z = 0; z < side(target, level, 2); z++) {
            glUniform3i(glGetUniformLocation(program, "place"), level, z, width);
            glDrawArrays(GL_TRIANGLES, 0, 3);
            glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, texels);
            print_bytes(texels, 4 * width * height);
        }
    }
}

static GLuint use_fetcher(const char *fetch) {
    GLuint array;
    const GLuint program = make_program("",
                                        "void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, "
                                        "gl_VertexID / 2 * 4 - 1, 0, 1); }",
                                        "uniform ivec3 place; out vec4 colour;", fetch);
    glUseProgram(program);
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    return program;
}

static void volumes_and_cube_faces_take_the_old_formats(void) {
    GLuint program =
        use_fetcher("uniform highp sampler3D image; void main() {"
                    "colour = texelFetch(image, ivec3(gl_FragCoord.xy, place.y), place.x); }");
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    fill(GL_UNSIGNED_BYTE);
    for (int k = 0; k < 8; k++) {
        printf("state volume %d\n", k);
        new_texture(GL_TEXTURE_3D);
        glPixelStorei(GL_UNPACK_SKIP_IMAGES, k % 2);
        CHECK(gluBuild3DMipmaps(GL_TEXTURE_3D, 4 - k / 2, k % 2 ? 8 : 6, k % 2 ? 8 : 5,
                                k % 2 ? 8 : 3, FORMATS[k / 2], GL_UNSIGNED_BYTE, image) == 0);
        print_fetched(program, GL_TEXTURE_3D);
    }
    program = use_fetcher("uniform highp samplerCube image; void main() {"
                          "vec2 st = 2.0 * gl_FragCoord.xy / float(place.z) - 1.0;"
                          "colour = textureLod(image, vec3(st.x, -st.y, 1), float(place.x)); }");
    for (int k = 0; k < 4; k++) {
        printf("state cube %d\n", k);
        new_texture(GL_TEXTURE_CUBE_MAP);
        for (int face = 0; face < 6; face++) {
            CHECK(gluBuild2DMipmaps(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 4 - k, 7, 7, FORMATS[k],
                                    GL_UNSIGNED_BYTE, image + face) == 0);
        }
        print_fetched(program, GL_TEXTURE_CUBE_MAP_POSITIVE_Z);
    }
}

static void images_are_scaled_alike(void) {
    for (int k = 0; k < 120; k++) {
        const int is_packed = k % 3 == 0, packed = k / 3 % COUNT(PACKED_TYPES);
        const GLenum type = is_packed ? PACKED_TYPES[packed] : PLAIN_TYPES[k % COUNT(PLAIN_TYPES)];
        const GLenum format = !is_packed   ? FORMATS[below(COUNT(FORMATS))]
                              : packed < 4 ? GL_RGB
                                           : GL_BGRA;
        printf("state %d, format %#x, type %#x\n", k, format, type);
        fill(type);
        glPixelStorei(GL_UNPACK_SWAP_BYTES, !is_packed && type != GL_FLOAT && below(2));
        for (int mode = 0; mode < 2; mode++) {
            glPixelStorei(mode ? GL_PACK_ALIGNMENT : GL_UNPACK_ALIGNMENT, 1 << below(4));
            glPixelStorei(mode ? GL_PACK_ROW_LENGTH : GL_UNPACK_ROW_LENGTH, PICK(0, 13));
            glPixelStorei(mode ? GL_PACK_SKIP_PIXELS : GL_UNPACK_SKIP_PIXELS, below(3));
            glPixelStorei(mode ? GL_PACK_SKIP_ROWS : GL_UNPACK_SKIP_ROWS, below(3));
        }
        const int old[] = {1 + below(10), 1 + below(10)}, new[] = {1 + below(10), 1 + below(10)};
        memset(result, 0x55, 800);
        CHECK(gluScaleImage(format, old[0], old[1], type, image, new[0], new[1], GL_UNSIGNED_BYTE,
                            result) == 0);
        print_bytes(result, 800);
    }
}

static void types_and_bitmaps_are_converted_alike(void) {
    fill(GL_UNSIGNED_BYTE);
    for (int k = 0; k < 2 * COUNT(PACKED_TYPES); k++) {
        glPixelStorei(GL_PACK_SWAP_BYTES, k % 2);
        CHECK(gluScaleImage(k < 8 ? GL_RGB : GL_RGBA, 4, 2, GL_UNSIGNED_BYTE, image, 4, 2,
                            PACKED_TYPES[k / 2], result) == 0);
        print_bytes(result, 32);
        CHECK(gluScaleImage(GL_COLOR_INDEX, 4, 2, GL_UNSIGNED_BYTE, image, 4, 2,
                            PLAIN_TYPES[k / 2 % 4], result) == 0);
        print_bytes(result, 32);
    }
    for (int k = 0; k < 32; k++) {
        printf("state bitmap %d\n", k);
        glPixelStorei(GL_UNPACK_LSB_FIRST, k & 1);
        glPixelStorei(GL_PACK_LSB_FIRST, k & 2);
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, below(12));
        glPixelStorei(GL_PACK_SKIP_PIXELS, below(12));
        CHECK(gluScaleImage(GL_STENCIL_INDEX, 12, 4, GL_BITMAP, image + k, k & 4 ? 6 : 12,
                            k & 8 ? 2 : 4, k & 16 ? GL_BITMAP : GL_UNSIGNED_BYTE, result) == 0);
        print_bytes(result, 48);
    }
}

static void sizes_are_rounded_and_shrunk_alike(void) {
    const int widths[] = {1, 2, 3, 5, 6, 11, 12, 47, 48, 767, 768, 24575, 24576, 70000};
    for (int k = 0; k < COUNT(widths); k++) {
        new_texture(GL_TEXTURE_2D);
        CHECK(gluBuild2DMipmaps(GL_TEXTURE_2D, 1, widths[k], 3, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                                image) == 0);
        for (int level = 0; level < 15; level++) {
            printf("%d %d\n", side(GL_TEXTURE_2D, level, 0), side(GL_TEXTURE_2D, level, 1));
        }
    }
    for (int k = 0; k < 200; k++) {
        const int level = below(4) - 1, base = level + below(3) - (k % 8 == 0),
                  max = base + below(4) - (k % 9 == 0);
        const int width = PICK(1, 4, 6, 16), height = PICK(2, 3, 8);
        new_texture(GL_TEXTURE_2D);
        printf("%d:", gluBuild2DMipmapLevels(GL_TEXTURE_2D, 4, width, height, GL_RGBA,
                                             GL_UNSIGNED_BYTE, level, base, max, image));
        for (int loaded = 0; loaded < 8; loaded++) {
            printf(" %d", side(GL_TEXTURE_2D, loaded, 0));
        }
        puts("");
    }
}

static void errors_come_in_the_same_order(void) {
    for (int k = 0; k < 600; k++) {
        const GLenum format = PICK(GL_RGB, GL_BGR, GL_BGRA, GL_STENCIL_INDEX, GL_RG, GL_ABGR_EXT);
        const GLenum type =
            PICK(GL_SHORT, GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_INT_8_8_8_8, GL_DOUBLE);
        const GLenum other = PICK(GL_BITMAP, GL_UNSIGNED_BYTE_3_3_2, GL_HALF_FLOAT);
        const int width = below(4) - 1, height = below(4) - 1, max = below(3);
        printf("%d", gluScaleImage(format, width, 1, type, image, 1, height, other, result));
        printf(" %d", gluBuild1DMipmaps(GL_TEXTURE_1D, 4, width, format, type, image));
        printf(" %d", gluBuild2DMipmaps(GL_TEXTURE_2D, 4, width, height, format, type, image));
        printf(" %d", gluBuild3DMipmaps(GL_TEXTURE_3D, 4, 1, width, height, format, other, image));
        printf(" %d",
               gluBuild1DMipmapLevels(GL_TEXTURE_1D, 4, width, format, type, 0, 0, max, image));
        printf(" %d", gluBuild3DMipmapLevels(GL_TEXTURE_3D, 4, 1, width, height, format, type, 0, 0,
                                             max, image));
        printf(" %#x\n", glGetError());
    }
    /* What only the driver can know of is in its flag. */
    printf("%d", gluBuild2DMipmaps(GL_TEXTURE_3D, 4, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, image));
    printf(" %#x\n", glGetError());
    printf("%d", gluBuild2DMipmaps(GL_TEXTURE_2D, 99, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, image));
    printf(" %d\n", glGetError() != GL_NO_ERROR);
    printf("%d", gluBuild2DMipmaps(GL_PROXY_TEXTURE_2D, 3, 5, 2, GL_RGB, GL_UNSIGNED_BYTE, image));
    printf(" %d\n", side(GL_PROXY_TEXTURE_2D, 2, 0));
}

static void indices_and_bitmaps_go_through_the_pixel_maps(void) {
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 256, randoms(256, 0, 1));
    for (int k = 0; k < 6; k++) {
        glPixelStorei(GL_UNPACK_LSB_FIRST, k % 2);
        build_and_print(GL_RGB8, k < 4 ? 32 : 12, 8, GL_COLOR_INDEX,
                        k < 2 ? GL_UNSIGNED_BYTE : GL_BITMAP);
    }
}

static void a_list_records_the_levels(void) {
    fill(GL_UNSIGNED_BYTE);
    new_texture(GL_TEXTURE_2D);
    glNewList(1, GL_COMPILE);
    CHECK(gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 8, 4, GL_RGB, GL_UNSIGNED_BYTE, image) == 0);
    CHECK(gluBuild3DMipmaps(GL_TEXTURE_3D, 3, 4, 4, 4, GL_RGB, GL_UNSIGNED_BYTE, image) == 0);
    glEndList();
    CHECK(side(GL_TEXTURE_2D, 0, 0) == 0 && side(GL_TEXTURE_3D, 0, 0) == 0);
    fill(GL_UNSIGNED_BYTE);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1 << 30);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1 << 30);
    glCallList(1);
    CHECK(side(GL_TEXTURE_3D, 1, 2) == 2);
    print_levels(GL_TEXTURE_2D);
}

/* The texture that is bound while the list is compiled gets nothing. */
static void a_list_records_levels_of_a_later_internal_format(void) {
    const GLenum forms[][3] = {{GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE},
                               {GL_R8, GL_RED, GL_UNSIGNED_BYTE},
                               {GL_RGBA16F, GL_RGBA, GL_FLOAT}};
    for (int k = 0; k < COUNT(forms); k++) {
        const GLenum internal = forms[k][0], format = forms[k][1], type = forms[k][2];
        fill(type);
        new_texture(GL_TEXTURE_2D);
        const GLuint texture = get_float(GL_TEXTURE_BINDING_2D, 0);
        new_texture(GL_TEXTURE_2D);
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glPixelStorei(GL_UNPACK_ROW_LENGTH, 11);
        glNewList(1, GL_COMPILE);
        glBindTexture(GL_TEXTURE_2D, texture);
        CHECK(gluBuild2DMipmaps(GL_TEXTURE_2D, internal, 8, 8, format, type, image) == 0);
        glEndList();
        CHECK(side(GL_TEXTURE_2D, 0, 0) == 0);
        fill(type);
        glCallList(1);
        glNewList(2, GL_COMPILE);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 2, 3, 4, format, type, image);
        glEndList();
        print_levels(GL_TEXTURE_2D);
        glCallList(2);
        print_levels(GL_TEXTURE_2D);
        new_texture(GL_TEXTURE_1D);
        CHECK(gluBuild1DMipmapLevels(GL_TEXTURE_1D, GL_RGBA16F, 4, GL_RGBA, GL_FLOAT, 0, 0, 2,
                                     randoms(16, 0, 1)) == 0);
        print_levels(GL_TEXTURE_1D);
    }
}

static void a_listed_part_goes_by_the_texture_that_it_reaches(void) {
    const GLenum forms[][3] = {{GL_RGBA, GL_RGBA, GL_UNSIGNED_BYTE},
                               {GL_INTENSITY, GL_RED, GL_UNSIGNED_BYTE},
                               {GL_RGB, GL_RGBA, GL_UNSIGNED_SHORT},
                               {GL_R8, GL_RED, GL_UNSIGNED_BYTE},
                               {GL_RGBA16F, GL_RGBA, GL_FLOAT}};
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int k = 0; k < COUNT(forms) * COUNT(forms); k++) {
        const GLenum *bound = forms[k / COUNT(forms)], *own = forms[k % COUNT(forms)];
        new_texture(GL_TEXTURE_2D);
        const GLuint texture = get_float(GL_TEXTURE_BINDING_2D, 0);
        new_texture(GL_TEXTURE_2D);
        glTexImage2D(GL_TEXTURE_2D, 0, bound[0], 4, 4, 0, bound[1], bound[2], NULL);
        glNewList(1, GL_COMPILE);
        glBindTexture(GL_TEXTURE_2D, texture);
        fill(own[2]);
        CHECK(gluBuild2DMipmaps(GL_TEXTURE_2D, own[0], 4, 4, own[1], own[2], image) == 0);
        fill(own[2]);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 2, 3, 2, own[1], own[2], image);
        glEndList();
        glCallList(1);
        print_levels(GL_TEXTURE_2D);
    }
    glTexImage1D(GL_TEXTURE_1D, 0, GL_SRGB8_ALPHA8, 1 << 20, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
    printf("too wide: %#x\n", glGetError());
}

static int build_grey(int width, int height, const void *data) {
    return gluBuild2DMipmaps(GL_TEXTURE_2D, 1, width, height, GL_LUMINANCE, GL_UNSIGNED_BYTE, data);
}

/* Mesa blackens the last row of the first two, and garbles the narrow levels of the next two. */
static void one_colour_stays_one_colour(void) {
    const int sizes[][2] = {{5, 4}, {3, 1}, {2, 8}, {4, 4}, {6, 7}, {100, 47}};
    for (int k = 0; k < COUNT(sizes); k++) {
        const int width = sizes[k][0], stride = (width + 3) / 4 * 4;
        for (int byte = 0; byte < stride * sizes[k][1]; byte++) {
            image[byte] = byte % stride < width ? 255 : 0;
        }
        new_texture(GL_TEXTURE_2D);
        CHECK(build_grey(width, sizes[k][1], image) == 0);
        for (int level = 0; level < 3; level++) {
            for (int texel = draw_level(GL_TEXTURE_2D, level); texel--;) {
                CHECK(texels[texel][0] == 255);
            }
        }
    }
}

/* Mesa leaves the smaller levels swapped. */
static void swapped_bytes_give_the_same_levels(void) {
    const GLenum types[] = {GL_UNSIGNED_SHORT, GL_UNSIGNED_SHORT_5_6_5, GL_FLOAT};
    for (int k = 0; k < COUNT(types); k++) {
        const int size = types[k] == GL_FLOAT ? 4 : 2;
        GLubyte wanted[4][4];
        fill(types[k]);
        for (int byte = 0; byte < 1024; byte++) {
            result[byte] = image[byte ^ (size - 1)];
        }
        for (int swaps = 0; swaps < 2; swaps++) {
            glPixelStorei(GL_UNPACK_SWAP_BYTES, swaps);
            new_texture(GL_TEXTURE_2D);
            CHECK(gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 8, 8, GL_RGB, types[k],
                                    swaps ? result : image) == 0);
            CHECK(draw_level(GL_TEXTURE_2D, 2) == 4 && texels[0][1] > 0);
            CHECK(!swaps || memcmp(wanted, texels, sizeof wanted) == 0);
            memcpy(wanted, texels, sizeof wanted);
        }
        CHECK(get_float(GL_UNPACK_SWAP_BYTES, 0) == 1);
    }
}

/* On a driver whose textures have at most 16 texels a side. */
static void an_image_too_large_is_averaged_down(void) {
    for (int k = 0; k < 64 * 32; k++) {
        image[k] = k % 64 * 2 + k / 64 * 2;
    }
    new_texture(GL_TEXTURE_2D);
    CHECK(build_grey(64, 32, image) == 0);
    CHECK(draw_level(GL_TEXTURE_2D, 0) == 16 * 8);
    for (int k = 0; k < 16 * 8; k++) {
        CHECK(texels[k][0] == k % 16 * 8 + k / 16 * 8 + 6);
    }
}

static void signs_and_ranges_are_kept(void) {
    const GLbyte bytes[] = {-128, -100, -2, 0, 125, 127};
    const GLfloat floats[] = {-3, -1, 0.25f, 0.25f, 2, 6};
    GLbyte small[3];
    GLshort wide[3];
    GLfloat means[3];
    GLubyte clamped[3];
    GLuint most = UINT_MAX;
    CHECK(gluScaleImage(GL_RED, 6, 1, GL_BYTE, bytes, 3, 1, GL_BYTE, small) == 0);
    CHECK(small[0] == -114 && small[1] == -1 && small[2] == 126);
    CHECK(gluScaleImage(GL_RED, 6, 1, GL_FLOAT, floats, 3, 1, GL_FLOAT, means) == 0);
    CHECK(means[0] == -2 && means[1] == 0.25f && means[2] == 4);
    CHECK(gluScaleImage(GL_RED, 6, 1, GL_FLOAT, floats, 3, 1, GL_SHORT, wide) == 0);
    CHECK(wide[0] == SHRT_MIN && wide[1] == 8192 && wide[2] == SHRT_MAX);
    CHECK(gluScaleImage(GL_RED, 6, 1, GL_FLOAT, floats, 3, 1, GL_UNSIGNED_BYTE, clamped) == 0);
    CHECK(clamped[0] == 0 && clamped[1] == 64 && clamped[2] == 255);
    CHECK(gluScaleImage(GL_RED, 1, 1, GL_UNSIGNED_INT, &most, 1, 1, GL_UNSIGNED_INT, &most) == 0);
    CHECK(most == UINT_MAX);
}

/* Element `index` of `size` bytes, on a little-endian machine. */
static uint64_t element(const GLubyte *bytes, int size, int index) {
    uint64_t value = 0;
    memcpy(&value, bytes + size * index, size);
    return value;
}

static void every_field_is_halved_exactly(void) {
    const struct {
        GLenum type, format;
        int size, elements;
        GLuint sign, masks[4];
    } forms[] = {
        {GL_BYTE, GL_RGB, 1, 3, 0x80, {0xFF}},
        {GL_SHORT, GL_RED, 2, 1, 0x8000, {0xFFFF}},
        {GL_UNSIGNED_SHORT, GL_RGB, 2, 3, 0, {0xFFFF}},
        {GL_INT, GL_RGB, 4, 3, 1u << 31, {~0u}},
        {GL_UNSIGNED_INT, GL_RGBA, 4, 4, 0, {~0u}},
        {GL_UNSIGNED_BYTE_3_3_2, GL_RGB, 1, 1, 0, {0xE0, 0x1C, 3}},
        {GL_UNSIGNED_SHORT_5_6_5, GL_RGB, 2, 1, 0, {0xF800, 0x7E0, 0x1F}},
        {GL_UNSIGNED_SHORT_1_5_5_5_REV, GL_BGRA, 2, 1, 0, {0x1F, 0x3E0, 0x7C00, 0x8000}},
        {GL_UNSIGNED_INT_10_10_10_2, GL_RGBA, 4, 1, 0, {0xFFC00000, 0x3FF000, 0xFFC, 3}},
    };
    fill(GL_UNSIGNED_BYTE);
    for (int k = 0; k < COUNT(forms); k++) {
        const int size = forms[k].size, count = forms[k].elements;
        CHECK(gluScaleImage(forms[k].format, 40, 8, forms[k].type, image, 20, 4, forms[k].type,
                            result) == 0);
        for (int index = 0; index < 20 * 4 * count; index++) {
            const int pixel = index / count, corner = pixel / 20 * 80 + pixel % 20 * 2;
            for (int field = 0; field < 4; field++) {
                const uint64_t mask = forms[k].masks[field], one = mask & -mask;
                uint64_t sum = 2 * one;
                for (int tap = 0; tap < 4; tap++) {
                    const int old = (corner + tap / 2 * 40 + tap % 2) * count + index % count;
                    sum += (element(image, size, old) ^ forms[k].sign) & mask;
                }
                CHECK(((element(result, size, index) ^ forms[k].sign) & mask) == (sum / 4 & mask));
            }
        }
    }
}

static void an_image_may_be_scaled_in_place(void) {
    fill(GL_UNSIGNED_BYTE);
    CHECK(gluScaleImage(GL_RGBA, 9, 9, GL_UNSIGNED_BYTE, image, 20, 20, GL_UNSIGNED_BYTE, result) ==
          0);
    CHECK(gluScaleImage(GL_RGBA, 9, 9, GL_UNSIGNED_BYTE, image, 20, 20, GL_UNSIGNED_BYTE, image) ==
          0);
    CHECK(memcmp(image, result, 20 * 20 * 4) == 0);
}

/* The atlas has more than the memory that is left. */
static void a_tile_is_scaled_within_a_large_atlas(void) {
    enum { ATLAS = 1 << 13 };
    GLuint(*atlas)[ATLAS] = calloc(ATLAS, sizeof *atlas);
    GLuint *const tile = &atlas[ATLAS - 2][0];
    memcpy(tile, (GLuint[]){10, 20}, 8);
    memcpy(tile + ATLAS, (GLuint[]){30, 40}, 8);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, ATLAS);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, ATLAS - 2);
    leave_mebibytes(16);
    CHECK(!gluScaleImage(GL_RGBA, 2, 2, GL_UNSIGNED_BYTE, atlas, 1, 1, GL_UNSIGNED_BYTE, atlas));
    CHECK(atlas[0][0] == 25);
}

static void the_image_may_be_in_a_buffer(void) {
    const GLubyte greys[] = {9, 9, 9, 9, 10, 20, 0, 0, 30, 40};
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, sizeof greys, greys, GL_STATIC_DRAW);
    new_texture(GL_TEXTURE_2D);
    CHECK(build_grey(2, 2, greys) == GLU_INVALID_OPERATION && glGetError() == GL_NO_ERROR);
    CHECK(side(GL_TEXTURE_2D, 0, 0) == 0);
    CHECK(build_grey(2, 2, (void *)4) == 0);
    CHECK(get_float(GL_PIXEL_UNPACK_BUFFER_BINDING, 0) == buffer);
    CHECK(draw_level(GL_TEXTURE_2D, 1) == 1 && texels[0][0] == 25);
}

static void a_buffer_that_cannot_be_copied_is_an_error(void) {
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 1 << 28, NULL, GL_STATIC_DRAW);
    leave_mebibytes(100);
    CHECK(build_grey(1 << 14, 1 << 14, NULL) == GLU_OUT_OF_MEMORY);
}

static void a_builder_notices_an_unheard_switch(void) {
    Offscreen other = offscreen_open("core", SIDE, SIDE, NULL);
    offscreen_use(&context);
    CHECK(build_grey(2, 2, image) == 0);
    UNHEARD(eglMakeCurrent)(other.display, other.surface, other.surface, other.context);
    CHECK(build_grey(4, 4, image) == 0);
    CHECK(side(GL_TEXTURE_2D, 1, 0) == 2);
}

static void depths_are_loaded_in_any_type(void) {
    const GLenum internals[] = {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT32F};
    for (int k = 0; k < 3 * 4; k++) {
        new_texture(GL_TEXTURE_2D);
        CHECK(gluBuild2DMipmaps(GL_TEXTURE_2D, internals[k / 4], 4, 4, GL_DEPTH_COMPONENT,
                                PLAIN_TYPES[k % 4], image) == 0);
        CHECK(glGetError() == GL_NO_ERROR && side(GL_TEXTURE_2D, 2, 0) == 1);
    }
}

static void no_trap_is_taken(void) {
    const GLfloat floats[] = {INFINITY, -INFINITY, NAN, 3e38f, 3e38f, 1e-44f};
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_ALL_EXCEPT);
    CHECK(gluScaleImage(GL_RED, 6, 1, GL_FLOAT, floats, 7, 3, GL_INT, result) == 0);
    CHECK(gluBuild2DMipmaps(GL_PROXY_TEXTURE_2D, 4, 3, 2, GL_RED, GL_FLOAT, floats) == 0);
    CHECK(fedisableexcept(FE_ALL_EXCEPT) == FE_ALL_EXCEPT && !fetestexcept(FE_ALL_EXCEPT));
}

static int scale_grey(int width, int height, const void *from, int new_width, int new_height,
                      void *to) {
    return gluScaleImage(GL_RED, width, height, GL_UNSIGNED_BYTE, from, new_width, new_height,
                         GL_UNSIGNED_BYTE, to);
}

static void bad_input_gets_its_error(void) {
    CHECK(scale_grey(1, 1, NULL, 1, 1, result) == GLU_INVALID_VALUE);
    CHECK(scale_grey(1, 1, image, 1, 1, NULL) == GLU_INVALID_VALUE);
    CHECK(scale_grey(65536, 65536, image, 1, 1, result) == GLU_OUT_OF_MEMORY);
    CHECK(scale_grey(1, 1, image, INT_MAX, 1, result) == GLU_OUT_OF_MEMORY);
    CHECK(scale_grey(1 << 16, 1, image, 1, 1 << 16, result) == GLU_OUT_OF_MEMORY);
    CHECK(build_grey(INT_MAX, INT_MAX, image) == GLU_OUT_OF_MEMORY);
    CHECK(build_grey(INT_MIN, 1, image) == GLU_INVALID_VALUE);
    CHECK(gluBuild3DMipmaps(GL_TEXTURE_3D, 4, 1 << 22, 1 << 22, 1 << 22, GL_RGBA, GL_FLOAT,
                            image) == GLU_OUT_OF_MEMORY);
    CHECK(gluBuild1DMipmapLevels(GL_TEXTURE_1D, 4, 2, GL_RGBA, GL_BYTE, INT_MIN, 0, INT_MAX,
                                 image) == GLU_INVALID_VALUE);
    CHECK(gluBuild2DMipmapLevels(GL_TEXTURE_2D, 4, 2, 2, GL_RGBA, GL_BYTE, INT_MAX, INT_MAX,
                                 INT_MAX, image) == 0);
    CHECK(is_profile("none") || glGetError() == GL_INVALID_VALUE);
    CHECK(build_grey(6, 3, NULL) == 0);
    if (is_profile("none")) {
        return;
    }
    CHECK(side(GL_TEXTURE_2D, 0, 0) == 8 && side(GL_TEXTURE_2D, 3, 0) == 1);
    glBegin(GL_POINTS);
    CHECK(build_grey(6, 3, image) == 0);
    glEnd();
    CHECK(glGetError() == GL_INVALID_OPERATION);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, INT_MAX);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, INT_MAX);
    CHECK(gluBuild2DMipmaps(GL_TEXTURE_2D, 4, 2, 2, GL_RGBA, GL_FLOAT, image) == GLU_INVALID_VALUE);
}

static void a_lack_of_memory_is_an_error(void) {
    /* Its pages are never touched. */
    void *row = calloc(1 << 24, 4);
    CHECK(row != NULL);
    leave_mebibytes(16);
    CHECK(gluScaleImage(GL_RGBA, 1 << 24, 1, GL_UNSIGNED_BYTE, row, 3, 1, GL_UNSIGNED_BYTE,
                        result) == GLU_OUT_OF_MEMORY);
    CHECK(gluBuild1DMipmaps(GL_TEXTURE_1D, 4, 1 << 24, GL_RGBA, GL_UNSIGNED_BYTE, row) ==
          GLU_OUT_OF_MEMORY);
}

const Case CASES[] = {
    CASE(the_generic_compressed_formats_have_their_components),
    CASE(bytes_in_powers_of_two_give_the_same_texels),
    CASE(packed_pixels_are_filtered_field_by_field),
    CASE(types_and_bitmaps_are_converted_alike),
    CASE(sizes_are_rounded_and_shrunk_alike),
    CASE(errors_come_in_the_same_order),
    CASE(a_list_records_the_levels),
    CASE(a_listed_part_goes_by_the_texture_that_it_reaches),
    CASE(a_list_records_levels_of_a_later_internal_format),
    CASE(other_sizes_and_types_are_scaled_alike),
    CASE(a_1d_texture_is_interpolated_around_its_ends),
    CASE(the_unpacking_state_applies_and_is_kept),
    CASE(volumes_and_cube_faces_take_the_old_formats),
    CASE(images_are_scaled_alike),
    CASE(signed_bytes_are_scaled_alike),
    CASE(swapped_bytes_give_the_same_levels),
    CASE(one_colour_stays_one_colour),
    CASE(a_tile_is_scaled_within_a_large_atlas),
    CASE(the_image_may_be_in_a_buffer),
    CASE(a_buffer_that_cannot_be_copied_is_an_error),
    CASE(a_builder_notices_an_unheard_switch),
    CASE(depths_are_loaded_in_any_type),
    CASE(every_field_is_halved_exactly),
    CASE(indices_and_bitmaps_go_through_the_pixel_maps),
    CASE(signs_and_ranges_are_kept),
    CASE(an_image_may_be_scaled_in_place),
    CASE(a_lack_of_memory_is_an_error),
    CASE(no_trap_is_taken),
    CASE(bad_input_gets_its_error),
    CASE(an_image_too_large_is_averaged_down),
    {0},
};
