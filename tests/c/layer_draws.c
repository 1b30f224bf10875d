/* How the layer's primitives and pixels reach the driver, and what they leave behind. */
#include "harness.h"
#include "objects/plate_object.h"

static void draw_square(int cell) {
    const float x = cell % 32 / 16.0f - 1, y = cell / 32 / 16.0f - 1;
    glColor3ub(255, cell % 256, 0);
    glBegin(GL_QUADS);
    glVertex2f(x, y);
    glVertex2f(x + 1 / 32.0f, y);
    glVertex2f(x + 1 / 32.0f, y + 1 / 32.0f);
    glVertex2f(x, y + 1 / 32.0f);
    glEnd();
}

static void the_primitives_of_a_list_are_one_draw(void) {
    for (int cell = 0; cell < 1024; cell++) {
        draw_square(cell);
    }
    const Picture direct = take_picture();
    glNewList(1, GL_COMPILE);
    for (int cell = 0; cell < 1024; cell++) {
        draw_square(cell);
    }
    glEndList();
    const int before = counted("draws");
    glCallList(1);
    CHECK(counted("draws") == before + 1);
    const Picture listed = take_picture();
    CHECK(drawn_pixels(&direct) == 4096 && same_pictures(&direct, &listed));
}

static void a_primitive_is_drawn_before_any_call_that_goes_past_the_library(void) {
    GLubyte pixel[4];
    glNewList(1, GL_COMPILE);
    draw_square(1);
    glEndList();
    draw_square(0);
    UNHEARD(glReadPixels)(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    CHECK(pixel[0] == 255);
    glCallList(1);
    UNHEARD(glReadPixels)(4, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    CHECK(pixel[0] == 255);
}

/* Several megabytes pass through the buffer that stays mapped. */
static void no_name_that_a_program_takes_or_deletes_spoils_the_stream(void) {
    for (int round = 0; round < 40; round++) {
        for (int cell = 0; cell < 1024; cell++) {
            draw_square(cell);
        }
        CHECK(drawn() == 4096);
        for (GLuint name = 1; name < 64 && is_profile("es"); name++) {
            glBindBuffer(GL_ARRAY_BUFFER, name);
            glBufferData(GL_ARRAY_BUFFER, 64, NULL, GL_STATIC_DRAW);
        }
        for (GLuint name = 1; name <= 1 << 16 && round == 30; name++) {
            glDeleteBuffers(1, &name);
        }
    }
}

/* It reaches beyond the viewport, and takes the stencil test of a front. */
static void lines_are_wide_where_the_driver_has_none(void) {
    glViewport(0, 9, SIDE, 1);
    glFrontFace(GL_CW);
    glEnable(GL_STENCIL_TEST);
    glStencilFuncSeparate(GL_BACK, GL_NEVER, 0, 0);
    glLineWidth(5);
    glBegin(GL_LINES);
    glVertex2f(-1, 0.01f);
    glVertex2f(1, 0.01f);
    glEnd();
    CHECK(drawn() == 5 * SIDE && get_float(GL_LINE_WIDTH, 0) == 5);
}

static void an_image_may_be_larger_than_a_texture(void) {
    GLubyte image[40][50][4];
    for (int k = 0; k < (int)sizeof image; k++) {
        ((GLubyte *)image)[k] = 1 + below(255);
    }
    glWindowPos2i(3, 100);
    glPixelZoom(2, -1);
    glDrawPixels(50, 40, GL_RGBA, GL_UNSIGNED_BYTE, image);
    const Picture picture = take_picture();
    CHECK(drawn_pixels(&picture) == 100 * 40);
    for (int k = 0; k < 100 * 40; k++) {
        CHECK(!memcmp(picture.pixels[99 - k / 100][3 + k % 100], image[k / 100][k % 100 / 2], 4));
    }
}

static void pixels_may_come_from_a_buffer(void) {
    GLubyte bytes[256];
    GLuint buffer;
    memset(bytes, 0xF0, sizeof bytes);
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, sizeof bytes, bytes, GL_STATIC_DRAW);
    glRasterPos2i(0, 0);
    glBitmap(16, 4, 0, 0, 0, 0, NULL);
    CHECK(drawn() == 32);
    glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, (void *)128);
    CHECK(drawn() == 16);
    glPolygonStipple(NULL);
    glEnable(GL_POLYGON_STIPPLE);
    glRecti(-1, -1, 1, 1);
    CHECK(drawn() == SIDE * SIDE / 2);
    glDrawPixels(9, 8, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    CHECK(glGetError() == GL_INVALID_OPERATION && drawn() == 0);
}

static void pixels_and_outlines_leave_no_trace(void) {
    static const GLenum NAMES[] = {
        GL_ACTIVE_TEXTURE,    GL_TEXTURE_BINDING_2D, GL_SAMPLER_BINDING,     GL_VIEWPORT,
        GL_DEPTH_RANGE,       GL_CULL_FACE,          GL_CULL_FACE_MODE,      GL_POLYGON_OFFSET_FILL,
        GL_UNPACK_ROW_LENGTH, GL_CLIP_PLANE0,        GL_CLIP_PLANE3,         GL_POLYGON_MODE,
        GL_CURRENT_PROGRAM,   GL_UNPACK_ALIGNMENT,   GL_ARRAY_BUFFER_BINDING};
    float before[COUNT(NAMES)];
    GLuint texture, sampler;
    glGenTextures(1, &texture);
    glGenSamplers(1, &sampler);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, texture);
    glBindSampler(1, sampler);
    glViewport(8, 8, 16, 16);
    glDepthRange(0.5, 1);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glEnable(GL_CLIP_PLANE3);
    glPolygonMode(GL_BACK, GL_LINE);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 7);
    for (int k = 0; k < COUNT(NAMES); k++) {
        before[k] = get_float(NAMES[k], 0);
    }
    glRecti(-1, -1, 1, 1);
    glWindowPos2i(50, 50);
    glDrawPixels(1, 1, GL_RGB, GL_UNSIGNED_BYTE, "rgb");
    glBitmap(2, 1, 0, -1, 20, 0, (const GLubyte *)"\xFF");
    glCopyPixels(8, 8, 3, 3, GL_COLOR);
    CHECK(drawn() == 256 + 1 + 2 + 9);
    for (int k = 0; k < COUNT(NAMES); k++) {
        CHECK(get_float(NAMES[k], 0) == before[k]);
    }
}

static void extreme_numbers_draw_nothing_wrong(void) {
    static const float EXTREMES[] = {NAN, INFINITY, -INFINITY, 3e38f, -3e38f, 1e9f, -1e9f};
    static const GLubyte ONES[4] = {255, 255, 255, 255};
    glLineStipple(1, 0x5555);
    glEnable(GL_LINE_STIPPLE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    for (int k = 0; k < COUNT(EXTREMES); k++) {
        const float extreme = EXTREMES[k];
        glWindowPos2f(extreme, extreme);
        glBitmap(8, 1, 0, 0, 0, 0, ONES);
        glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, ONES);
        glWindowPos2i(9, 9);
        glBitmap(8, 1, extreme, 0, 0, 0, ONES);
        glBitmap(8, 1, 0, 0, 0, 0, NULL);
        glDrawPixels(8, 8, GL_RGB, GL_FLOAT, NULL);
        CHECK(drawn() == 0);
        glRectf(-0.5f, -0.5f, extreme, 0.5f);
        CHECK(drawn() <= 3 * SIDE / 2);
        glPixelZoom(extreme, 1);
        glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, ONES);
        CHECK(drawn() <= SIDE);
        glPixelZoom(1, 1);
    }
    glBitmap(1 << 30, 1 << 30, 0, 0, 0, 0, ONES);
    CHECK(glGetError() == GL_OUT_OF_MEMORY);
}

static void an_object_is_picked_and_stippled(void) {
    const GLint object = plate_object(2);
    GLubyte stipple[128];
    GLuint hits[16];
    glSelectBuffer(COUNT(hits), hits);
    for (int x = 0; x < 2; x++) {
        glLoadIdentity();
        gluPickMatrix(SIDE / 2 + 16 * x, SIDE / 2, 2, 2, (GLint[]){0, 0, SIDE, SIDE});
        glScalef(0.4f, 0.4f, 0.4f);
        glRenderMode(GL_SELECT);
        glPushName(1);
        gluDrawNurbsObjectEXT(object, 0.01f);
        CHECK(glRenderMode(GL_RENDER) == x && drawn() == 0);
    }
    glLoadIdentity();
    glScalef(0.4f, 0.4f, 0.4f);
    gluDrawNurbsObjectEXT(object, 0.01f);
    const int whole = drawn();
    memset(stipple, 0xAA, sizeof stipple);
    glPolygonStipple(stipple);
    glEnable(GL_POLYGON_STIPPLE);
    gluDrawNurbsObjectEXT(object, 0.01f);
    CHECK(whole > 2000 && abs(2 * drawn() - whole) < whole / 20);
}

static void an_array_may_be_enabled_as_a_capability(void) {
    glDisable(GL_VERTEX_ARRAY);
    CHECK(glGetError() == (is_profile("compat") ? GL_NO_ERROR : GL_INVALID_ENUM));
    glVertexPointer(2, GL_FLOAT, 0, (float[]){-1, -1, 3, -1, -1, 3});
    glEnable(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    CHECK(drawn() == SIDE * SIDE);
    glDisable(GL_VERTEX_ARRAY);
    CHECK(!glIsEnabled(GL_VERTEX_ARRAY));
}

/* The red of vertex k is 50 + 50 k. */
static void flat_colours_follow_the_provoking_vertex(void) {
    static const struct {
        GLenum mode;
        int provoking;
    } PRIMITIVES[] = {{GL_TRIANGLES, 0}, {GL_TRIANGLE_FAN, 1}, {GL_QUADS, 3}, {GL_POLYGON, 0}};
    glShadeModel(GL_FLAT);
    glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
    for (int k = 0; k < 2 * COUNT(PRIMITIVES); k++) {
        glPolygonMode(GL_FRONT_AND_BACK, k % 2 ? GL_LINE : GL_FILL);
        glBegin(PRIMITIVES[k / 2].mode);
        for (int corner = 0; corner < 4; corner++) {
            glColor3ub(50 + 50 * corner, 0, 0);
            glVertex2f(corner % 3 ? 0.5f : -0.5f, corner < 2 ? -0.497f : 0.5f);
        }
        glEnd();
        CHECK(take_picture().pixels[32][70][0] == 50 + 50 * PRIMITIVES[k / 2].provoking);
    }
}

static void vertices_and_colours_survive_a_switch_of_context(void) {
    glNewList(1, GL_COMPILE);
    glBegin(GL_TRIANGLES);
    glVertex2i(-1, -1);
    glVertex2i(3, -1);
    offscreen_release(&context);
    offscreen_use(&context);
    glVertex2i(-1, 3);
    glEndList();
    glColor3f(1, 0, 0);
    offscreen_release(&context);
    offscreen_use(&context);
    glCallList(1);
    glEnd();
    const Picture picture = take_picture();
    CHECK(drawn_pixels(&picture) == SIDE * SIDE && picture.pixels[9][9][1] == 0);
}

static void a_list_keeps_the_order_of_outlines_and_fillings(void) {
    glPolygonMode(GL_BACK, GL_LINE);
    glNewList(1, GL_COMPILE);
    glRectf(-0.5f, 0.5f, 0.5f, -0.5f);
    glColor4f(0, 0, 0, 0);
    glRectf(-1, -1, 1, 1);
    glEndList();
    glCallList(1);
    CHECK(drawn() == 0);
}

static void an_instanced_draw_of_nothing_is_checked_and_ends(void) {
    glVertexPointer(2, GL_FLOAT, 0, (float[6]){0});
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArraysInstanced(77, 0, 3, 0);
    CHECK(glGetError() == GL_INVALID_ENUM);
    glDrawArraysInstanced(GL_TRIANGLES, 0, -3, 0);
    CHECK(glGetError() == GL_INVALID_VALUE);
    glDrawArraysInstanced(GL_TRIANGLES, 0, 0, 0x7FFFFFFF);
    glDrawElementsInstanced(GL_TRIANGLES, 0, GL_UNSIGNED_BYTE, "", 0x7FFFFFFF);
}

static void a_bitmap_may_have_more_runs_than_one_draw_takes(void) {
    GLubyte bits[SIDE][SIDE / 8];
    for (int y = 0; y < SIDE; y++) {
        memset(bits[y], y % 3 ? 0xAA : 0x55, sizeof bits[y]);
    }
    glWindowPos2i(0, 0);
    glBitmap(SIDE, SIDE, 0, 0, 0, 0, bits[0]);
    const Picture picture = take_picture();
    for (int k = 0; k < SIDE * SIDE; k++) {
        CHECK(picture.pixels[k / SIDE][k % SIDE][0] == (k % 2 == (k / SIDE % 3 == 0) ? 255 : 0));
    }
}

static void only_pixels_within_the_buffer_are_copied(void) {
    glRecti(-1, -1, 1, 1);
    glColor3f(0, 0, 0);
    glRectf(-1, -1, 1, -0.5f);
    glRectf(0.5f, -1, 1, 1);
    glRasterPos2i(-1, -1);
    glCopyPixels(SIDE / 2, -SIDE / 8, 100000, 100000, GL_COLOR);
    const Picture picture = take_picture();
    CHECK(picture.pixels[40][9][0] == 0 && picture.pixels[60][9][0] == 255);
    CHECK(picture.pixels[99][40][0] == 0 && picture.pixels[99][70][0] == 255);
}

static void colours_and_depths_are_read_in_the_old_forms(void) {
    GLubyte bytes[2][8] = {{0}};
    GLushort luminance;
    float floats[3], depth;
    glEnable(GL_DEPTH_TEST);
    glColor3ub(51, 17, 102);
    glTranslatef(0, 0, 0.5f);
    glRecti(-1, -1, 1, 1);
    glReadPixels(5, 5, 2, 2, GL_BGR, GL_UNSIGNED_BYTE, bytes);
    CHECK(!memcmp(bytes[1], (GLubyte[]){102, 17, 51, 102, 17, 51, 0, 0}, 8));
    glReadPixels(5, 5, 1, 1, GL_LUMINANCE, GL_UNSIGNED_SHORT, &luminance);
    glReadPixels(5, 5, 1, 1, GL_RGB, GL_FLOAT, floats);
    glReadPixels(5, 5, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    CHECK(luminance == 170 * 257 && fabsf(floats[2] - 0.4f) < 1e-6f &&
          fabsf(depth - 0.75f) < 1e-4f);
}

static void dashes_between_the_centres_of_pixels_are_exact(void) {
    const int pattern = 0x838F;
    glViewport(0, 0, 160, 160);
    glOrtho(0, 160, 0, 160, -1, 1);
    glLineStipple(2, pattern);
    glEnable(GL_LINE_STIPPLE);
    glBegin(GL_LINES);
    glVertex2f(100.5f, 43.5f);
    glVertex2f(4.5f, 43.5f);
    glEnd();
    const Picture picture = take_picture();
    for (int k = 0; k < 96; k++) {
        CHECK(picture.pixels[43][100 - k][0] == (pattern >> k / 2 % 16 & 1) * 255);
    }
}

const Case CASES[] = {
    CASE(the_primitives_of_a_list_are_one_draw),
    CASE(a_primitive_is_drawn_before_any_call_that_goes_past_the_library),
    CASE(no_name_that_a_program_takes_or_deletes_spoils_the_stream),
    CASE(lines_are_wide_where_the_driver_has_none),
    CASE(an_image_may_be_larger_than_a_texture),
    CASE(pixels_may_come_from_a_buffer),
    CASE(pixels_and_outlines_leave_no_trace),
    CASE(extreme_numbers_draw_nothing_wrong),
    CASE(an_object_is_picked_and_stippled),
    CASE(an_array_may_be_enabled_as_a_capability),
    CASE(flat_colours_follow_the_provoking_vertex),
    CASE(vertices_and_colours_survive_a_switch_of_context),
    CASE(a_list_keeps_the_order_of_outlines_and_fillings),
    CASE(an_instanced_draw_of_nothing_is_checked_and_ends),
    CASE(a_bitmap_may_have_more_runs_than_one_draw_takes),
    CASE(only_pixels_within_the_buffer_are_copied),
    CASE(colours_and_depths_are_read_in_the_old_forms),
    CASE(dashes_between_the_centres_of_pixels_are_exact),
    {0},
};
