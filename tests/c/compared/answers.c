/* Queries and errors, printed. The same body runs on Mesa alone and on glurbs. */
#include "error_of.h"

static void print(const char *label, const double *values, int count) {
    printf("%s:", label);
    for (int k = 0; k < count; k++) {
        printf(" %.9g", values[k]);
    }
    puts("");
}

/* In every type. What a query leaves alone shows as 77. */
static void print_state(GLenum name) {
    double doubles[16], from_integers[16], from_booleans[16];
    GLint integers[16];
    GLboolean booleans[16];
    for (int k = 0; k < 16; k++) {
        doubles[k] = integers[k] = booleans[k] = 77;
    }
    glGetDoublev(name, doubles);
    glGetIntegerv(name, integers);
    glGetBooleanv(name, booleans);
    for (int k = 0; k < 16; k++) {
        from_integers[k] = integers[k];
        from_booleans[k] = booleans[k];
    }
    printf("state %#x\n", name);
    print("double", doubles, 16);
    if (name < GL_MODELVIEW_MATRIX || name > GL_TEXTURE_MATRIX) {
        print("integer", from_integers, 16);
        print("boolean", from_booleans, 16);
    }
}

static void print_all_state(void) {
    static const GLenum NAMES[] = {
        GL_CURRENT_COLOR,
        GL_CURRENT_NORMAL,
        GL_CURRENT_TEXTURE_COORDS,
        GL_EDGE_FLAG,
        GL_MATRIX_MODE,
        GL_MODELVIEW_MATRIX,
        GL_PROJECTION_MATRIX,
        GL_TEXTURE_MATRIX,
        GL_MODELVIEW_STACK_DEPTH,
        GL_SHADE_MODEL,
        GL_LIGHTING,
        GL_LIGHT5,
        GL_LIGHT_MODEL_AMBIENT,
        GL_LIGHT_MODEL_TWO_SIDE,
        GL_COLOR_MATERIAL_FACE,
        GL_COLOR_MATERIAL_PARAMETER,
        GL_FOG,
        GL_FOG_COLOR,
        GL_FOG_MODE,
        GL_FOG_DENSITY,
        GL_FOG_HINT,
        GL_ALPHA_TEST_FUNC,
        GL_ALPHA_TEST_REF,
        GL_POLYGON_MODE,
        GL_POINT_SIZE,
        GL_LIST_BASE,
        GL_LIST_INDEX,
        GL_TEXTURE_2D,
        GL_TEXTURE_BINDING_1D,
        GL_TEXTURE_BINDING_2D,
        GL_AUTO_NORMAL,
        GL_MAP2_NORMAL,
        GL_MAP1_GRID_DOMAIN,
        GL_MAP2_GRID_SEGMENTS,
        GL_MAX_EVAL_ORDER,
        GL_CLIP_PLANE2,
        GL_DEPTH_FUNC,
        GL_DEPTH_TEST,
        GL_BLEND_SRC_RGB,
        GL_STENCIL_REF,
        GL_VIEWPORT,
        GL_SCISSOR_BOX,
        GL_CULL_FACE_MODE,
        GL_COLOR_WRITEMASK,
        GL_ATTRIB_STACK_DEPTH,
        GL_COLOR_ARRAY,
        GL_COLOR_ARRAY_TYPE,
        GL_UNPACK_SWAP_BYTES,
        GL_DEPTH_BITS,
    };
    float light[4], material[4], plane[4];
    double clip[4];
    for (int k = 0; k < COUNT(NAMES); k++) {
        print_state(NAMES[k]);
    }
    glGetLightfv(GL_LIGHT5, GL_POSITION, light);
    glGetMaterialfv(GL_BACK, GL_DIFFUSE, material);
    glGetTexGenfv(GL_T, GL_EYE_PLANE, plane);
    glGetClipPlane(GL_CLIP_PLANE2, clip);
    for (int k = 0; k < 4; k++) {
        print("vectors", (double[]){light[k], material[k], plane[k], clip[k]}, 4);
    }
}

/* Mesa fails to restore a material with the lighting group, and a light with the enable group, so
 * within those they are left alone. */
static void change_all_state(GLbitfield pushed) {
    const float *v = randoms(16, 0.1f, 0.9f);
    glMatrixMode(GL_MODELVIEW);
    glPushMatrix();
    glTranslatef(v[0], v[1], v[2]);
    glRotatef(100 * v[3], 1, 2, 3);
    glLightfv(GL_LIGHT5, GL_POSITION, v);
    glTexGenfv(GL_T, GL_EYE_PLANE, v);
    glClipPlane(GL_CLIP_PLANE2, (double[]){1, v[0], 3, 4});
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 2, -1, 3, 1, 9);
    glMatrixMode(PICK(GL_TEXTURE, GL_PROJECTION));
    glScaled(2, 3, 4);
    glColor3b(100 * v[4], -5, 127);
    glNormal3fv(v);
    glTexCoord3s(1, 9 * v[5], 3);
    glEdgeFlag(below(2));
    glShadeModel(PICK(GL_FLAT, GL_SMOOTH));
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, v + 4);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, below(2));
    if (pushed != GL_LIGHTING_BIT) {
        glMaterialfv(GL_BACK, GL_DIFFUSE, v + 8);
    }
    glColorMaterial(GL_FRONT, PICK(GL_EMISSION, GL_SPECULAR));
    glFogfv(GL_FOG_COLOR, v + 2);
    glFogi(GL_FOG_MODE, PICK(GL_LINEAR, GL_EXP2));
    glFogf(GL_FOG_DENSITY, v[9]);
    glHint(GL_FOG_HINT, GL_DONT_CARE + below(3));
    glAlphaFunc(GL_NEVER + below(8), v[1]);
    glPolygonMode(GL_BACK, GL_POINT + below(3));
    glPointSize(9 * v[2] + 1);
    glListBase(below(99));
    glBindTexture(GL_TEXTURE_1D, 10 + below(9));
    glBindTexture(GL_TEXTURE_2D, 1 + below(9));
    glMapGrid1f(3, v[0], v[1]);
    glMapGrid2f(1 + below(9), 0, 1, 4, 0, 1);
    glDepthFunc(GL_NEVER + below(8));
    glBlendFunc(PICK(GL_ONE, GL_SRC_ALPHA), GL_ONE);
    glStencilFunc(GL_EQUAL, below(99), 255);
    glViewport(below(9), 1, 50, 60);
    glScissor(below(9), 2, 30, 40);
    glCullFace(PICK(GL_FRONT, GL_BACK));
    glColorMask(below(2), 1, 0, 1);
    glColorPointer(4, PICK(GL_SHORT, GL_DOUBLE), 0, v);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, below(2));
    (below(2) ? glEnableClientState : glDisableClientState)(GL_COLOR_ARRAY);
    const GLenum capabilities[] = {GL_LIGHTING,    GL_LIGHT5,      GL_FOG,         GL_TEXTURE_2D,
                                   GL_AUTO_NORMAL, GL_MAP2_NORMAL, GL_CLIP_PLANE2, GL_DEPTH_TEST};
    for (int k = 0; k < COUNT(capabilities); k++) {
        if (pushed != GL_ENABLE_BIT || capabilities[k] != GL_LIGHT5) {
            (below(2) ? glEnable : glDisable)(capabilities[k]);
        }
    }
}

static void state_and_the_attribute_stacks(void) {
    print_all_state();
    for (int group = 0; group < 20; group++) {
        change_all_state(0);
        glPushAttrib(1 << group);
        glPushClientAttrib(1 << group % 2);
        change_all_state(1 << group);
        glPopAttrib();
        glPopClientAttrib();
        print_all_state();
        for (GLenum stack = GL_MODELVIEW; stack <= GL_TEXTURE; stack++) {
            glMatrixMode(stack);
            glLoadIdentity();
        }
        glMatrixMode(GL_MODELVIEW);
        glPopMatrix();
    }
}

static void maps(void) {
    for (int round = 0; round < 2; round++) {
        for (int k = 0; k < 18; k++) {
            const GLenum target = (k < 9 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4) + k % 9;
            double points[80];
            for (int i = 0; i < COUNT(points); i++) {
                points[i] = between(-9, 9);
            }
            if (round && k < 9) {
                glMap1d(target, 3, -1.5, 5, 4, points);
            }
            if (round && k >= 9) {
                glMap2d(target, -2, 7, 4, 3, 0.25, 0.5, 13, 2, points);
            }
            for (GLenum query = GL_COEFF; query <= GL_DOMAIN; query++) {
                double doubles[24] = {0}, rounded[24];
                GLint integers[24] = {0};
                glGetMapdv(target, query, doubles);
                glGetMapiv(target, query, integers);
                for (int i = 0; i < 24; i++) {
                    rounded[i] = integers[i];
                }
                print("map", doubles, 24);
                print("rounded", rounded, 24);
            }
        }
    }
}

static void errors(void) {
    float *v = randoms(400, 0, 1);
    ERROR_OF(glMap1f(GL_MAP2_NORMAL, 0, 1, 3, 2, v));
    ERROR_OF(glMap1f(GL_MAP1_NORMAL, 2, 2, 3, 2, v));
    ERROR_OF(glMap1f(GL_MAP1_NORMAL, 0, 1, -3, 2, v));
    ERROR_OF(glMap1f(GL_MAP1_NORMAL, 0, 1, 3, 0, v));
    ERROR_OF(glMap1f(GL_MAP1_NORMAL, 0, 1, 3, 2, NULL));
    ERROR_OF(glMap2f(GL_MAP2_VERTEX_4, 0, 1, 4, 2, 0, 1, 8, 31, v));
    ERROR_OF(glMapGrid2f(1, 0, 1, -1, 0, 1));
    ERROR_OF(glEvalMesh2(GL_QUADS, 0, 1, 0, 1));
    ERROR_OF(glGetMapfv(GL_LIGHT0, GL_ORDER, v));

    glEnable(1);
    ERROR_OF(glMap1f(GL_MAP1_NORMAL, 2, 2, 3, 2, v));

    glMap1f(GL_MAP1_NORMAL, 2, 2, 3, 2, v);
    ERROR_OF(glEnable(1));
    for (int round = 0; round < 2; round++) {
        glBegin(GL_LINES);
        glMapGrid1f(2, 0, 1);
        ERROR_OF(glEnd());

        glBegin(GL_LINES);
        glEvalMesh1(GL_LINE, 0, 1);
        ERROR_OF(glEnd());

        glBegin(GL_LINES);
        glGetMapfv(GL_MAP1_INDEX, GL_ORDER, v);
        ERROR_OF(glEnd());

        glBegin(GL_LINES);
        glBegin(GL_LINES);
        ERROR_OF(glEnd());

        glBegin(GL_LINES);
        glClear(0);
        ERROR_OF(glEnd());

        ERROR_OF(glBegin(99));
        ERROR_OF(glEnd());

        glEnable(GL_MAP1_VERTEX_3);
    }
    ERROR_OF(glPopMatrix());
    ERROR_OF(glPopAttrib());
    ERROR_OF(glMatrixMode(GL_FOG));
    ERROR_OF(glFrustum(0, 1, 0, 1, -1, 1));
    ERROR_OF(glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91));
    ERROR_OF(glLightf(GL_LIGHT0 + 8, GL_SPOT_CUTOFF, 9));
    ERROR_OF(glMaterialf(GL_FRONT, GL_SHININESS, 129));
    ERROR_OF(glFogf(GL_FOG_DENSITY, -1));
    ERROR_OF(glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP));
    ERROR_OF(glTexImage2D(GL_TEXTURE_2D, 0, 3, -1, 1, 0, GL_RGB, GL_FLOAT, v));
    ERROR_OF(glVertexPointer(5, GL_FLOAT, 0, v));
    ERROR_OF(glNewList(0, GL_COMPILE));
    ERROR_OF(glEndList());

    glNewList(3, GL_COMPILE);
    glShadeModel(1);
    ERROR_OF(glEndList());

    ERROR_OF(glCallList(3));
}

static void lists(void) {
    const GLuint first = glGenLists(3);
    for (GLuint k = 0; k < 3; k++) {
        glNewList(first + k, GL_COMPILE);
        glTranslatef(k + 1, 0, 0);
        glCallList(first + k + (k < 2));
        glEndList();
    }
    glListBase(first);
    glCallLists(2, GL_2_BYTES, "\0\1\0\2");
    glDeleteLists(first + 1, 1);
    glCallList(first);
    printf("lists %d %d\n", glIsList(first), glIsList(first + 1));
    print_state(GL_MODELVIEW_MATRIX);
}

static void glu_helpers(void) {
    GLint viewport[] = {10, 20, 300, 200};
    double matrices[2][16], window[3], object[3];
    gluLookAt(1, 2, 5, 0.3, 0, 0, 0.1, 1, 0);
    glGetDoublev(GL_MODELVIEW_MATRIX, matrices[0]);
    glLoadIdentity();
    gluPickMatrix(100, 90, 50, 40, viewport);
    gluOrtho2D(-1, 2, -3, 1);
    gluPerspective(50, 1.5, 1, 20);
    glGetDoublev(GL_MODELVIEW_MATRIX, matrices[1]);
    print("matrices", matrices[0], 32);
    printf("%d\n", gluProject(0.2, 0.3, 0.4, matrices[0], matrices[1], viewport, window, window + 1,
                              window + 2));
    printf("%d\n", gluUnProject(50, 60, 0.7, matrices[0], matrices[1], viewport, object, object + 1,
                                object + 2));
    print("window", window, 3);
    print("object", object, 3);
    printf("%d\n", gluUnProject(1, 2, 3, (double[16]){0}, matrices[1], viewport, object, object + 1,
                                object + 2));
    printf("%s %d\n", gluGetString(GLU_VERSION), gluGetString(0) == NULL);
    for (GLenum code = 0; code < 101000; code++) {
        if (gluErrorString(code) && code != GL_CONTEXT_LOST) {
            printf("has a message: %u\n", code);
        }
    }
}

static void errors_of_an_empty_projection(void) {
    gluOrtho2D(0, 0, 0, 1);
    printf("alone: %x\n", glGetError());
    glEnable(0x1234);
    gluOrtho2D(0, 1, 2, 2);
    printf("after another: %x\n", glGetError());
    glNewList(1, GL_COMPILE);
    gluOrtho2D(0, 0, 0, 1);
    glEndList();
    printf("compiled: %x\n", glGetError());
    glCallList(1);
    printf("called: %x\n", glGetError());
}

static void extensions_and_homogeneous_points(void) {
    const char *texts[] = {"", "a", "ab", "ab a", " a  b ", "a b", "ba ab", "b\ta", "a "};
    for (int k = 0; k < COUNT(texts) * COUNT(texts); k++) {
        const GLubyte *name = (const GLubyte *)texts[k % COUNT(texts)];
        printf("%d\n", gluCheckExtension(name, (const GLubyte *)texts[k / COUNT(texts)]));
    }
    for (int seed = 0; seed < 20; seed++) {
        double matrices[2][16] = {0}, object[4] = {0};
        const GLint viewport[] = {3, -5, 200, 100};
        const float *given = randoms(6, 0, 1);
        /* The first is singular, and the second gives a point at infinity. */
        for (int k = 0; seed > 0 && k < 2 * 16; k++) {
            matrices[k / 16][k % 16] = (k % 16 % 5 == 0) + (seed > 1 ? between(-0.3f, 0.3f) : 0);
        }
        const double w = seed == 1 ? 0 : 3 * given[3];
        const GLint found = gluUnProject4(200 * given[0], 100 * given[1], given[2], w, matrices[0],
                                          matrices[1], viewport, given[4], 1 + given[5], object,
                                          object + 1, object + 2, object + 3);
        printf("%d %f %f %f %f\n", found, object[0], object[1], object[2], object[3]);
    }
}

const Case CASES[] = {
    CASE(state_and_the_attribute_stacks),
    CASE(maps),
    CASE(errors),
    CASE(lists),
    CASE(glu_helpers),
    CASE(errors_of_an_empty_projection),
    CASE(extensions_and_homogeneous_points),
    {0},
};
