/* Pictures of seeded random state, written to standard output. The same body runs on Mesa alone and
 * on glurbs. Each statement draws its random numbers in a fixed order. */
#include "harness.h"

static void maybe_enable(GLenum capability, int one_in) {
    if (below(one_in) == 0) {
        glEnable(capability);
    }
}

static void random_view(void) {
    const float *eye = randoms(2, -1.5f, 1.5f), *scale = randoms(3, 0.8f, 1.2f);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    if (below(4)) {
        gluPerspective(45, 1, 1, 9);
    } else {
        glOrtho(-1.6, 1.6, -1.6, 1.6, 1, 9);
    }
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(eye[0], eye[1], below(4) ? 3.5 : -3.5, 0, 0, 0, 0, 1, 0);
    glRotatef(between(0, 360), 0.1f, 0.2f, 1);
    glScalef(scale[0], scale[1], scale[2]);
    glEnable(GL_DEPTH_TEST);
}

static void random_lighting(void) {
    glEnable(GL_LIGHTING);
    for (GLenum light = GL_LIGHT0; light <= GL_LIGHT7; light++) {
        float *position = randoms(4, -2, 2);
        position[2] += 3;
        position[3] = below(2);
        maybe_enable(light, 3);
        glLightfv(light, GL_POSITION, position);
        for (GLenum colour = GL_AMBIENT; colour <= GL_SPECULAR; colour++) {
            glLightfv(light, colour, randoms(4, 0, colour == GL_AMBIENT ? 0.15f : 0.6f));
        }
        glLightf(light, GL_QUADRATIC_ATTENUATION, between(0, 0.05f));
        if (position[3] && below(2)) {
            glLightfv(light, GL_SPOT_DIRECTION,
                      (float[]){-position[0], -position[1], -position[2]});
            glLightf(light, GL_SPOT_CUTOFF, between(15, 60));
            glLightf(light, GL_SPOT_EXPONENT, between(0, 20));
        }
    }
    for (GLenum face = GL_FRONT; face <= GL_BACK; face++) {
        for (GLenum colour = GL_AMBIENT; colour <= GL_SPECULAR; colour++) {
            glMaterialfv(face, colour, randoms(4, 0.2f, 1));
        }
        glMaterialfv(face, GL_EMISSION, randoms(4, 0, 0.2f));
        glMaterialf(face, GL_SHININESS, 1 + below(30));
    }
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, randoms(4, 0, 0.4f));
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, below(2));
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, below(2));
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, PICK(GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR));
    const GLenum face = PICK(GL_FRONT, GL_BACK, GL_FRONT_AND_BACK);
    glColorMaterial(face,
                    PICK(GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_AMBIENT_AND_DIFFUSE));
    maybe_enable(GL_COLOR_MATERIAL, 3);
    maybe_enable(GL_NORMALIZE, 2);
    glColor4fv(randoms(4, 0.3f, 1));
}

static void random_texture(void) {
    const GLenum target = PICK(GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_2D),
                 mode = PICK(GL_MODULATE, GL_REPLACE, GL_BLEND, GL_DECAL, GL_ADD);
    const GLenum internal = mode == GL_DECAL ? PICK(3, GL_RGBA)
                                             : PICK(1, 2, 3, 4, GL_ALPHA, GL_INTENSITY,
                                                    GL_LUMINANCE_ALPHA, GL_RGB8, GL_RGBA);
    const GLenum format = PICK(GL_RGB, GL_RGBA, GL_BGRA, GL_LUMINANCE, GL_LUMINANCE_ALPHA),
                 type = PICK(GL_FLOAT, GL_UNSIGNED_BYTE);
    float *floats = randoms(8 * 8 * 4, 0.1f, 1);
    GLubyte bytes[8 * 8 * 4];
    for (int k = 0; k < COUNT(bytes); k++) {
        bytes[k] = 255 * floats[k];
    }
    const void *texels = type == GL_FLOAT ? (void *)floats : bytes;

    /* Object 0, or a name that no glGenTextures gave. */
    glBindTexture(target, below(2) ? 0 : target + below(3) * 2 - GL_TEXTURE_1D + 1);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, PICK(GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE));
    glTexParameteri(target, GL_TEXTURE_WRAP_T, PICK(GL_REPEAT, GL_CLAMP));
    if (target == GL_TEXTURE_1D) {
        glTexImage1D(target, 0, internal, 4, 0, format, type, texels);
    } else {
        glTexImage2D(target, 0, internal, 4, 4, 0, format, type, texels);
    }
    if (target == GL_TEXTURE_2D && below(2)) {
        glTexSubImage2D(target, 0, 1, 1, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, bytes + 64);
    }
    glEnable(target);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, randoms(4, 0, 1));
    for (int k = 0; k < 2; k++) {
        glTexGeni(GL_S + k, GL_TEXTURE_GEN_MODE,
                  PICK(GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP));
        glTexGenfv(GL_S + k, GL_OBJECT_PLANE, randoms(4, -0.6f, 0.6f));
        glTexGenfv(GL_S + k, GL_EYE_PLANE, randoms(4, -0.6f, 0.6f));
        maybe_enable(GL_TEXTURE_GEN_S + k, 2);
    }
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glRotatef(between(-20, 20), 0, 0, 1);
    glMatrixMode(GL_MODELVIEW);
}

static void random_fragment_state(void) {
    const float *plane = randoms(3, -1, 1);
    const GLenum clip = GL_CLIP_PLANE0 + below(6);
    glFogi(GL_FOG_MODE, PICK(GL_LINEAR, GL_EXP, GL_EXP2));
    glFogf(GL_FOG_DENSITY, between(0.05f, 0.3f));
    glFogf(GL_FOG_START, between(1, 3));
    glFogf(GL_FOG_END, between(5, 8));
    glFogfv(GL_FOG_COLOR, randoms(4, 0, 1));
    /* Mesa does not clamp the sum of the two colours before fog, as the specification has it. */
    if (below(3) == 0) {
        glEnable(GL_FOG);
        glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SINGLE_COLOR);
    }
    glClipPlane(clip, (double[]){plane[0], plane[1], plane[2], 0.5});
    maybe_enable(clip, 3);
    glAlphaFunc(PICK(GL_LESS, GL_GEQUAL, GL_NOTEQUAL), 0.55f);
    maybe_enable(GL_ALPHA_TEST, 6);
    glShadeModel(PICK(GL_SMOOTH, GL_SMOOTH, GL_FLAT));
    glPointSize(1 + 2 * below(3));
}

static void random_state(void) {
    random_view();
    glColor4fv(randoms(4, 0.3f, 1));
    if (below(4)) {
        random_lighting();
    }
    if (below(2)) {
        random_texture();
    }
    random_fragment_state();
}

/* Each picture starts from the state that the attribute stack gives back. Every third one goes
 * through a display list. */
static void pictures(int count, int with_lists, void (*draw)(void)) {
    for (int seed = 0; seed < count; seed++) {
        const int listed = with_lists && seed % 3 == 2;
        reseed(seed);
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        if (listed) {
            glNewList(1, seed % 2 ? GL_COMPILE : GL_COMPILE_AND_EXECUTE);
        }
        draw();
        if (listed) {
            glEndList();
        }
        if (listed && seed % 2) {
            glCallList(1);
        }
        glPopAttrib();
        const Picture picture = take_picture();
        fwrite(&picture, sizeof picture, 1, stdout);
        CHECK(glGetError() == GL_NO_ERROR);
    }
}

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
    /* The layer lights a flat outline at its own ends, and draws none where a polygon is clipped.
     */
    const int polygons_are_filled = below(3) != 0;
    if (!polygons_are_filled) {
        glPolygonMode(GL_FRONT, PICK(GL_LINE, GL_POINT, GL_FILL));
        glPolygonMode(GL_BACK, PICK(GL_LINE, GL_FILL));
        glShadeModel(GL_SMOOTH);
        for (int k = 0; k < 6; k++) {
            glDisable(GL_CLIP_PLANE0 + k);
        }
        glScalef(0.7f, 0.7f, 0.7f);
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

static void draw_system_glu(void) {
    GLUquadric *quadric = gluNewQuadric();
    GLubyte texels[16 * 16 * 3];
    for (int k = 0; k < COUNT(texels); k++) {
        texels[k] = 128 + 100 * sin(k / 3 % 16 * M_PI / 8 + k / 48 * (k % 3) * M_PI / 8);
    }
    random_view();
    random_lighting();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    CHECK(gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 16, 16, GL_RGB, GL_UNSIGNED_BYTE, texels) == 0);
    glEnable(GL_TEXTURE_2D);
    gluQuadricTexture(quadric, GL_TRUE);
    gluSphere(quadric, 1, 18, 12);
    gluDeleteQuadric(quadric);
}

static void quadrics_and_mipmaps_of_the_system_glu(void) {
    pictures(3, 0, draw_system_glu);
}

const Case CASES[] = {
    CASE(evaluators),
    CASE(primitives),
    CASE(nurbs_surfaces),
    CASE(quadrics_and_mipmaps_of_the_system_glu),
    {0},
};
