/* Pictures of primitives and surfaces. The same body runs on Mesa alone and on glurbs. */
#include "random_state.h"

static void draw_evaluated(void) {
    const int rows = 2 + below(below(5) ? 4 : 29), columns = 2 + below(5), size = 3 + below(2),
              steps = 3 + below(12);
    random_state();
    set_map2(size == 3 ? GL_MAP2_VERTEX_3 : GL_MAP2_VERTEX_4, rows, columns, size,
             bumpy_net(rows, columns, size));
    if (below(2)) {
        set_map2(GL_MAP2_COLOR_4, 2, 3, 4, randoms(24, 0.2f, 1));
    }
    if (below(2)) {
        set_map2(GL_MAP2_NORMAL, 2, 2, 3, randoms(12, 0, 1));
    }
    for (int k = 0; k < 3; k++) {
        if (below(2)) {
            set_map2(GL_MAP2_TEXTURE_COORD_1 + k, 2, 2, k + 1, randoms(12, -0.3f, 1.3f));
        }
    }
    maybe_enable(GL_AUTO_NORMAL, 2);
    glMapGrid2f(steps, 0, 1, 9, 1, 0);
    if (below(2)) {
        glEvalMesh2(PICK(GL_FILL, GL_FILL, GL_LINE, GL_POINT), 0, steps, below(3), 9);
        return;
    }
    /* Long strips go as one draw, and short ones or ones with other calls vertex by vertex. */
    const int mixed = below(2);
    for (int j = 0; j < 9; j++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i <= steps; i++) {
            if (mixed && i % 3 == 1) {
                glColor3fv(randoms(3, 0, 1));
            }
            glEvalPoint2(i, j);
            glEvalCoord2f((float)i / steps, 1 - (j + 1) / 9.0f);
        }
        /* Mesa lets evaluated values leak into this vertex unless it has its own. */
        if (mixed) {
            glColor3f(1, 0, 1);
            glNormal3f(0, 0, 1);
            glTexCoord1f(0.5f);
            glVertex2f(1.2f, 1 - j / 4.5f);
        }
        glEnd();
    }
}

static void evaluators(void) {
    pictures(40, 1, draw_evaluated);
}

static void draw_primitives(void) {
    const GLenum mode = below(10);
    const int way = below(4), is_strip = mode == GL_TRIANGLE_STRIP || mode == GL_QUAD_STRIP;
    float vertices[12][12];
    GLubyte indices[12];
    random_state();
    const int polygons_are_filled = below(3) != 0;
    if (!polygons_are_filled) {
        glPolygonMode(GL_FRONT, PICK(GL_LINE, GL_POINT, GL_FILL));
        glPolygonMode(GL_BACK, PICK(GL_LINE, GL_FILL));
    }
    /* Either diagonal may cut a quad, and Mesa uses both. They differ only in what is interpolated.
     */
    if (mode == GL_QUADS && polygons_are_filled) {
        glShadeModel(GL_FLAT);
        glDisable(GL_TEXTURE_1D);
        glDisable(GL_TEXTURE_2D);
    }
    glFrontFace(PICK(GL_CW, GL_CCW));
    for (int k = 0; k < 12; k++) {
        float *vertex = memcpy(vertices[k], randoms(12, 0.1f, 1), sizeof vertices[k]);
        vertex[9] = is_strip ? k / 2 * 0.45f - 1.1f : 1.1f * cosf(k * (float)M_PI / 6);
        vertex[10] = is_strip ? 0.8f - k % 2 * 1.6f : 1.1f * sinf(k * (float)M_PI / 6);
        vertex[11] = 0;
        indices[k] = 11 - k;
    }
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glInterleavedArrays(GL_T2F_C4F_N3F_V3F, 0, vertices);
    if (way == 0) {
        glDrawArrays(mode, 0, 12);
    }
    if (way == 1) {
        glDrawElements(mode, 12, GL_UNSIGNED_BYTE, indices);
    }
    if (way >= 2) {
        glBegin(mode);
        for (int k = 0; k < 12; k++) {
            const float *vertex = vertices[k];
            /* Mesa applies edge flags to strips and fans too, which the specification does not. */
            glEdgeFlag(k % 5 != 1 || is_strip || mode == GL_TRIANGLE_FAN);
            if (way == 2) {
                glArrayElement(k);
                continue;
            }
            glColor4ub(255 * vertex[2], 255 * vertex[3], 255 * vertex[4], 255 * vertex[5]);
            glNormal3s(32767 * vertex[6], 32767 * vertex[7], 32767 * vertex[8]);
            glTexCoord2d(vertex[0], vertex[1]);
            glVertex3fv(vertex + 9);
        }
        glEnd();
    }
    glPopClientAttrib();
}

static void primitives(void) {
    pictures(70, 1, draw_primitives);
}

/* Mesa does not subdivide straight trims, so these have only curved ones. */
static void draw_nurbs(void) {
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    random_view();
    random_lighting();
    glShadeModel(GL_SMOOTH);
    glEnable(GL_AUTO_NORMAL);
    glScalef(0.6f, 0.6f, 0.6f);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 2);
    send_plate(nurbs, below(2) ? 0 : 2);
    gluDeleteNurbsRenderer(nurbs);
}

static void nurbs_surfaces(void) {
    pictures(6, 0, draw_nurbs);
}

const Case CASES[] = {
    CASE(evaluators),
    CASE(primitives),
    CASE(nurbs_surfaces),
    {0},
};
