/* Pictures of what core and ES drivers cannot rasterise. The same body runs on Mesa alone and on
 * glurbs. */
#include "random_state.h"

static GLubyte bytes[1 << 16];

static void random_bytes(void) {
    for (int k = 0; k < COUNT(bytes); k++) {
        bytes[k] = below(256);
    }
}

static void use_window_coordinates(void) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, SIDE, 0, SIDE, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

static void random_unpacking(void) {
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1 << below(4));
    glPixelStorei(GL_UNPACK_LSB_FIRST, below(2));
    glPixelStorei(GL_UNPACK_ROW_LENGTH, below(2) ? 0 : 64);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, below(2) ? 0 : below(11));
    glPixelStorei(GL_UNPACK_SKIP_ROWS, below(3));
}

/* A slanted sheet for pixels to pass in front of or behind, and state that they must ignore. */
static void surround_pixels(void) {
    use_window_coordinates();
    glEnable(GL_DEPTH_TEST);
    glColor3f(0.2f, 0.2f, 0.4f);
    glBegin(GL_TRIANGLES);
    glVertex3f(0, 0, -0.9f);
    glVertex3f(SIDE, 0, 0.9f);
    glVertex3f(SIDE, SIDE, 0.9f);
    glEnd();
    if (below(2)) {
        glViewport(16, 32, 64, 64);
        glDepthRange(0.25, 0.75);
    }
    glCullFace(GL_FRONT_AND_BACK);
    maybe_enable(GL_CULL_FACE, 2);
    glPolygonMode(GL_FRONT_AND_BACK, PICK(GL_FILL, GL_LINE));
    glPolygonOffset(0, 1e6f);
    maybe_enable(GL_POLYGON_OFFSET_FILL, 2);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    maybe_enable(GL_BLEND, 3);
    maybe_enable(GL_FOG, 2);
    glAlphaFunc(GL_GREATER, 0.402f);
    maybe_enable(GL_ALPHA_TEST, 3);
}

static void random_raster_position(void) {
    const float *place = randoms(3, -0.9f, 0.9f);
    glColor4fv(randoms(4, 0.3f, 1));
    if (below(3)) {
        glRasterPos3f(64 + 80 * place[0], 64 + 80 * place[1], place[2]);
    } else {
        glWindowPos3f(64 + 80 * place[0], 64 + 80 * place[1], place[2]);
    }
    glColor3f(0, 1, 0);
}

static void draw_bitmaps(void) {
    random_bytes();
    surround_pixels();
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    for (int line = 0; line < 4; line++) {
        random_unpacking();
        random_raster_position();
        for (int glyph = 0; glyph < 3; glyph++) {
            const float *metrics = randoms(4, -12, 20);
            const int width = below(45), height = below(45);
            glBitmap(width, height, metrics[0], metrics[1], metrics[2], metrics[3],
                     bytes + below(100));
        }
    }
    glPopClientAttrib();
}

static void bitmaps(void) {
    pictures(24, 1, draw_bitmaps);
}

static void draw_images(void) {
    static const float ZOOMS[] = {1, 1, 1, 2, 3, -1, -2};
    random_bytes();
    surround_pixels();
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    for (int k = 0; k < 4; k++) {
        const GLenum format =
            PICK(GL_RGB, GL_RGBA, GL_BGRA, GL_ABGR_EXT, GL_LUMINANCE, GL_LUMINANCE_ALPHA);
        const GLenum type =
            format == GL_RGB ? PICK(GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT_5_6_5) : GL_UNSIGNED_BYTE;
        const float zoom = ZOOMS[below(COUNT(ZOOMS))];
        const int width = below(45), height = below(45);
        random_unpacking();
        random_raster_position();
        glPixelZoom(zoom, ZOOMS[below(COUNT(ZOOMS))]);
        if (k < 3) {
            glDrawPixels(width, height, format, type, bytes);
        } else {
            glCopyPixels(50, 40, width, height, GL_COLOR);
        }
    }
    glPopClientAttrib();
}

static void images(void) {
    pictures(24, 1, draw_images);
}

/* Lines and points are not stippled as polygons are. */
static void draw_stippled_polygons(void) {
    random_bytes();
    random_view();
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    random_unpacking();
    glPolygonStipple(bytes);
    glPopClientAttrib();
    glEnable(GL_POLYGON_STIPPLE);
    glColor3fv(randoms(3, 0.3f, 1));
    set_map2(GL_MAP2_VERTEX_3, 4, 4, 3, bumpy_net(4, 4, 3));
    glMapGrid2f(6, 0, 1, 6, 0, 1);
    glEvalMesh2(GL_FILL, 0, 6, 0, 3);
    glEvalMesh2(GL_LINE, 0, 6, 4, 6);
    glRectf(-2, -0.2f, -1, 0.2f);
}

static void stippled_polygons(void) {
    pictures(9, 1, draw_stippled_polygons);
}

static void random_lines(int count) {
    glBegin(PICK(GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP));
    for (int k = 0; k < count; k++) {
        glColor3fv(randoms(3, 0.3f, 1));
        glVertex3fv(randoms(3, -0.7f, 0.7f));
    }
    glEnd();
}

static void random_stipple(void) {
    const int repeat = 1 + below(4);
    glLineStipple(repeat, PICK(0x00FF, 0x0F0F, 0xAAAA, 0x1C47, 0xFFF0));
    glEnable(GL_LINE_STIPPLE);
}

static void draw_stippled_lines(void) {
    random_view();
    random_stipple();
    glDisable(GL_DEPTH_TEST);
    glShadeModel(PICK(GL_SMOOTH, GL_FLAT));
    glLineWidth(PICK(1, 1, 3));
    random_lines(12);
}

static void stippled_lines(void) {
    pictures(18, 1, draw_stippled_lines);
}

static void draw_wide_lines(void) {
    random_state();
    glDisable(GL_ALPHA_TEST);
    glLineWidth(between(1.6f, 8));
    set_map2(GL_MAP2_VERTEX_3, 4, 4, 3, bumpy_net(4, 4, 3));
    glEnable(GL_AUTO_NORMAL);
    glMapGrid2f(3, 0, 1, 3, 0, 1);
    glDisable(GL_DEPTH_TEST);
    glEvalMesh2(GL_LINE, 0, 3, 0, 3);
}

static void wide_lines(void) {
    pictures(24, 1, draw_wide_lines);
}

static void draw_smooth_lines_and_points(void) {
    random_view();
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_POINT_SMOOTH);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glLineWidth(between(1, 5));
    glLineStipple(4, 0x0F0F);
    maybe_enable(GL_LINE_STIPPLE, 2);
    random_lines(8);
    glPointSize(between(4, 14));
    glBegin(GL_POINTS);
    for (int k = 0; k < 6; k++) {
        glVertex3fv(randoms(3, -0.7f, 0.7f));
    }
    glEnd();
}

static void smooth_lines_and_points(void) {
    pictures(9, has_sound_lists(), draw_smooth_lines_and_points);
}

static void draw_bumpy_strips(const float *net) {
    for (int row = 0; row < 4; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int k = 0; k < 10; k++) {
            glVertex3fv(net + 3 * (5 * (row + k % 2) + k / 2));
        }
        glEnd();
    }
}

/* An outline that is pulled forward shows whole on its own filling, and one pushed back is gone. */
static void draw_offset_outlines(void) {
    const float *net = bumpy_net(5, 5, 3);
    const float factor = below(3) ? -3 : 3;
    random_view();
    glColor3f(0.2f, 0.2f, 0.5f);
    draw_bumpy_strips(net);
    glPolygonMode(GL_FRONT_AND_BACK, PICK(GL_LINE, GL_LINE, GL_POINT));
    glPolygonOffset(factor, 100 * factor);
    glEnable(GL_POLYGON_OFFSET_LINE);
    glEnable(GL_POLYGON_OFFSET_POINT);
    glColor3f(1, 1, 0);
    draw_bumpy_strips(net);
}

static void offset_outlines(void) {
    pictures(12, has_sound_lists(), draw_offset_outlines);
}

/* In a list these are joined into draws, across every kind of call that may come between. */
static void draw_small_primitives(void) {
    GLenum mode = GL_QUADS;
    use_window_coordinates();
    if (below(2)) {
        random_lighting();
        glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SINGLE_COLOR);
    }
    glShadeModel(GL_FLAT);
    for (int cell = 0; cell < 64; cell++) {
        const float x = cell % 8 * 16 + 2.3f, y = cell / 8 * 16 + 2.3f;
        switch (below(12)) {
        case 0:
            mode = PICK(GL_LINES, GL_LINE_LOOP, GL_TRIANGLES, GL_TRIANGLE_FAN, GL_POLYGON);
            break;
        case 1:
            glMaterialfv(GL_FRONT, GL_EMISSION, randoms(4, 0, 1));
            break;
        case 2:
            glTranslatef(0.5f, 0, 0);
            break;
        case 3:
            glRectf(x, y, x + 13, y + 3);
            break;
        case 4:
            glNormal3fv(randoms(3, 0.2f, 0.8f));
            break;
        default:
            glColor3fv(randoms(3, 0.3f, 1));
        }
        glBegin(mode);
        for (int k = 0, count = 3 + below(3); k < count; k++) {
            if (below(9) == 0) {
                glColor3fv(randoms(3, 0.3f, 1));
            }
            glVertex2f(x + 6 + 6 * cosf(k * 1.25f), y + 6 + 6 * sinf(k * 1.25f));
        }
        glEnd();
    }
}

static void small_primitives(void) {
    pictures(18, has_sound_lists(), draw_small_primitives);
}

/* Three primitives of four vertices, by each of the later draw calls. */
static void draw_from_arrays(int way, GLenum mode, const GLubyte *indices) {
    const GLint firsts[] = {0, 8, 4}, counts[] = {4, 4, 4}, bases[] = {4, 0, -4};
    const void *const starts[] = {indices, indices + 8, indices + 4};
    const GLenum modes[] = {mode, GL_POINTS, GL_LINE_LOOP};
    switch (way) {
    case 0:
        glMultiDrawArrays(mode, firsts, counts, 3);
        break;
    case 1:
        glMultiDrawElements(mode, counts, GL_UNSIGNED_BYTE, starts, 3);
        break;
    case 2:
        glMultiDrawElementsBaseVertex(mode, counts, GL_UNSIGNED_BYTE, starts, 3, bases);
        break;
    case 3:
        glDrawElementsBaseVertex(mode, 4, GL_UNSIGNED_BYTE, indices, 8);
        break;
    case 4:
        glDrawRangeElementsBaseVertex(mode, 4, 7, 4, GL_UNSIGNED_BYTE, indices + 4, -4);
        break;
    case 5:
        glDrawArraysInstanced(mode, 4, 4, 3);
        break;
    case 6:
        glDrawElementsInstancedBaseVertex(mode, 4, GL_UNSIGNED_BYTE, indices, 2, 4);
        break;
    default:
        ((PFNGLMULTIMODEDRAWARRAYSIBMPROC)eglGetProcAddress("glMultiModeDrawArraysIBM"))(
            modes, firsts, counts, 3, sizeof *modes);
    }
}

static void draw_later_calls(void) {
    static int picture;
    const int way = picture % 8, in_buffers = picture++ / 8 % 2;
    const GLubyte indices[12] = {3, 2, 1, 0, 7, 6, 5, 4, 8, 9, 10, 11};
    float vertices[12][6];
    GLuint buffers[2] = {0};
    for (int k = 0; k < 12; k++) {
        memcpy(vertices[k], randoms(3, 0.1f, 0.4f), 3 * sizeof(float));
        vertices[k][3] = k / 4 * 0.6f - 0.6f + 0.27f * cosf(k * (float)M_PI / 2);
        vertices[k][4] = 0.1f + 0.8f * sinf(k * (float)M_PI / 2);
        vertices[k][5] = 0;
    }
    if (in_buffers) {
        glGenBuffers(2, buffers);
        glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
        glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
    }
    glShadeModel(GL_FLAT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glInterleavedArrays(GL_C3F_V3F, 0, in_buffers ? NULL : vertices);
    draw_from_arrays(way, PICK(GL_QUADS, GL_TRIANGLE_FAN, GL_LINE_LOOP),
                     in_buffers ? NULL : indices);
    glPopClientAttrib();
    glDeleteBuffers(2, buffers);
}

/* A list takes no instanced draw, so these go into none. */
static void later_draw_calls(void) {
    pictures(32, 0, draw_later_calls);
}

const Case CASES[] = {
    CASE(bitmaps),           CASE(images),
    CASE(stippled_polygons), CASE(stippled_lines),
    CASE(wide_lines),        CASE(smooth_lines_and_points),
    CASE(offset_outlines),   CASE(small_primitives),
    CASE(later_draw_calls),  {0},
};
