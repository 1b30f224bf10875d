/* Seeded random state, and pictures of it on standard output. Each statement draws its random
 * numbers in a fixed order. */
#include "harness.h"

static inline void maybe_enable(GLenum capability, int one_in) {
    if (below(one_in) == 0) {
        glEnable(capability);
    }
}

static inline void random_view(void) {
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

static inline void random_lighting(void) {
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

static inline void random_texture(void) {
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

static inline void random_fragment_state(void) {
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

static inline void random_state(void) {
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

/* Mesa's lists complete unfinished primitives, join strips by triangles without area, and leave
 * the first colour of a line loop current. */
static inline int has_sound_lists(void) {
    return !is_profile("compat");
}

/* Each picture starts from the state that the attribute stack gives back. Every third one goes
 * through a display list. */
static inline void pictures(int count, int with_lists, void (*draw)(void)) {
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
