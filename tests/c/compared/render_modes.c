/* What selection and feedback give back, printed. The same body runs on Mesa alone and on glurbs.
 */
#include "error_of.h"
#include "random_state.h"

enum { ROOM = 1 << 16 };

/* Random primitives, some of which the view or a plane cuts. */
static void draw_primitives(void) {
    const GLenum mode = below(10);
    const int count = 3 + below(6);
    float vertices[8][12];
    for (int k = 0; k < count; k++) {
        memcpy(vertices[k], randoms(9, 0.1f, 1), 9 * sizeof(float));
        memcpy(vertices[k] + 9, randoms(3, -1.8f, 1.8f), 3 * sizeof(float));
    }
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glInterleavedArrays(GL_T2F_C4F_N3F_V3F, 0, vertices);
    if (below(2)) {
        glDrawArrays(mode, 0, count);
    } else {
        glBegin(mode);
        for (int k = 0; k < count; k++) {
            glArrayElement(k);
        }
        glEnd();
    }
    glPopClientAttrib();
}

static void random_polygon_state(void) {
    glFrontFace(PICK(GL_CW, GL_CCW));
    glCullFace(PICK(GL_FRONT, GL_BACK));
    maybe_enable(GL_CULL_FACE, 3);
    glPolygonMode(GL_FRONT, PICK(GL_FILL, GL_FILL, GL_LINE, GL_POINT));
    glPolygonMode(GL_BACK, PICK(GL_FILL, GL_FILL, GL_LINE));
    glViewport(below(9), 3, 100, 90);
    glDepthRange(0.1, below(2) ? 0.9 : 0);
}

/* Runs `draw` under random state. For every third seed it goes through a list. */
static void under_random_state(int seed, void (*draw)(void)) {
    printf("state %d\n", seed);
    reseed(seed);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    random_view();
    random_fragment_state();
    random_polygon_state();
    if (seed % 3 == 2 && has_sound_lists()) {
        glNewList(1, GL_COMPILE);
        draw();
        glEndList();
        glCallList(1);
    } else {
        draw();
    }
    glPopAttrib();
}

/* Mesa's feedback has no texture coordinates that no texture needs, no colours of a back, and no
 * flat shading. Its raster position takes no notice of GL_NORMALIZE. */
static void draw_for_feedback(void) {
    if (below(4)) {
        random_lighting();
    }
    random_texture();
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_FALSE);
    glShadeModel(GL_SMOOTH);
    draw_primitives();
    glPassThrough(42);
    glColor3fv(randoms(3, 0, 1));
    glDisable(GL_LIGHTING);
    glDisable(GL_TEXTURE_GEN_S);
    glDisable(GL_TEXTURE_GEN_T);
    glTexCoord2f(0.25f, 0.5f);
    glRasterPos3fv(randoms(3, -1.5f, 1.5f));
    glBitmap(1, 1, 0, 0, 3, 4, (const GLubyte *)"bits");
    glDrawPixels(1, 1, GL_RGB, GL_UNSIGNED_BYTE, "rgb");
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
}

static void feedback(void) {
    static float buffer[ROOM];
    for (int seed = 0; seed < 100; seed++) {
        glFeedbackBuffer(ROOM, GL_2D + seed % 5, buffer);
        glRenderMode(GL_FEEDBACK);
        under_random_state(seed, draw_for_feedback);
        const int count = glRenderMode(GL_RENDER);
        for (int k = 0; k < count; k++) {
            /* Mesa resets the stipple within an outline too, where that is clipped. */
            const float value = buffer[k] == GL_LINE_RESET_TOKEN ? GL_LINE_TOKEN : buffer[k];
            printf("%.6g%c", value, k % 8 == 7 ? '\n' : ' ');
        }
        printf("count %d\n", count);
    }
    CHECK(drawn() == 0);
}

static void draw_for_selection(void) {
    glPushName(100);
    for (int name = 0; name < 6; name++) {
        glPushName(name);
        draw_primitives();
        if (below(2)) {
            glLoadName(50);
            glRasterPos3fv(randoms(3, -1.5f, 1.5f));
        }
        glPopName();
    }
    set_map2(GL_MAP2_VERTEX_3, 4, 4, 3, bumpy_net(4, 4, 3));
    glMapGrid2f(5, 0, 1, 5, 0, 1);
    glEvalMesh2(PICK(GL_FILL, GL_LINE, GL_POINT), 0, 5, 0, 5);
}

static void selection(void) {
    static GLuint buffer[ROOM];
    for (int seed = 0; seed < 90; seed++) {
        glSelectBuffer(ROOM, buffer);
        glRenderMode(GL_SELECT);
        glInitNames();
        under_random_state(seed, draw_for_selection);
        const GLuint *word = buffer;
        for (int hits = glRenderMode(GL_RENDER); hits > 0; hits--, word += 3 + *word) {
            printf("depths %f %f names", word[1] / 0x1p32, word[2] / 0x1p32);
            for (GLuint k = 0; k < word[0]; k++) {
                printf(" %u", word[3 + k]);
            }
            puts("");
        }
    }
    CHECK(drawn() == 0);
}

static void print_state(void) {
    static const GLenum NAMES[] = {
        GL_RENDER_MODE,
        GL_NAME_STACK_DEPTH,
        GL_MAX_NAME_STACK_DEPTH,
        GL_SELECTION_BUFFER_SIZE,
        GL_FEEDBACK_BUFFER_SIZE,
        GL_FEEDBACK_BUFFER_TYPE,
        GL_CURRENT_RASTER_COLOR,
        GL_CURRENT_RASTER_POSITION,
        GL_CURRENT_RASTER_POSITION_VALID,
        GL_CURRENT_RASTER_INDEX,
        GL_CURRENT_RASTER_DISTANCE,
        GL_CURRENT_RASTER_TEXTURE_COORDS,
        GL_ZOOM_X,
        GL_ZOOM_Y,
        GL_LINE_STIPPLE,
        GL_LINE_STIPPLE_PATTERN,
        GL_LINE_STIPPLE_REPEAT,
        GL_POLYGON_STIPPLE,
    };
    GLubyte stipple[128];
    unsigned sum = 0;
    for (int k = 0; k < COUNT(NAMES); k++) {
        float values[4] = {77, 77, 77, 77};
        glGetFloatv(NAMES[k], values);
        printf("%#x: %g %g %g %g\n", NAMES[k], values[0], values[1], values[2], values[3]);
    }
    glGetPolygonStipple(stipple);
    for (int k = 0; k < COUNT(stipple); k++) {
        sum = (sum * 31 + stipple[k]) % 251;
    }
    printf("stipple %u\n", sum);
}

static void raster_state_and_its_groups(void) {
    static const GLbitfield GROUPS[] = {
        GL_CURRENT_BIT,         GL_LINE_BIT,       GL_POLYGON_BIT,
        GL_POLYGON_STIPPLE_BIT, GL_PIXEL_MODE_BIT, GL_ENABLE_BIT,
    };
    print_state();
    for (int k = 0; k < COUNT(GROUPS); k++) {
        printf("state of group %#x\n", GROUPS[k]);
        glPushAttrib(GROUPS[k]);
        glColor3f(0.25f, 0.5f, 0.75f);
        glTexCoord2f(3, 4);
        glRasterPos4s(1, 0, -1, 2);
        glPixelZoom(2 + k, -0.5f);
        glLineStipple(300 * k - 5, 0xF00D);
        glPixelStorei(GL_PACK_LSB_FIRST, k % 2);
        glPolygonStipple((const GLubyte *)randoms(32, 0, 1));
        glEnable(GL_LINE_STIPPLE);
        glEnable(GL_POLYGON_STIPPLE);
        print_state();
        glPopAttrib();
        print_state();
        glDisable(GL_LINE_STIPPLE);
        glDisable(GL_POLYGON_STIPPLE);
    }
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glNormal3f(0, 0.6f, 0.8f);
    glRasterPos2i(0, 0);
    print_state();
    glRasterPos2i(2, 0);
    glBitmap(0, 0, 0, 0, 5, 5, NULL);
    print_state();
}

static void errors_and_overflows(void) {
    GLuint words[8] = {0};
    float values[8] = {0};
    void *pointer;
    ERROR_OF(glRenderMode(GL_POINTS));
    ERROR_OF(glSelectBuffer(-1, words));
    ERROR_OF(glFeedbackBuffer(-1, GL_2D, values));
    ERROR_OF(glFeedbackBuffer(4, GL_POINTS, values));
    ERROR_OF(glPopName());
    ERROR_OF(glBitmap(-1, 1, 0, 0, 0, 0, NULL));
    ERROR_OF(glDrawPixels(1, -1, GL_RGB, GL_FLOAT, values));
    ERROR_OF(glDrawPixels(1, 1, GL_POINTS, GL_FLOAT, values));
    ERROR_OF(glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, values));
    ERROR_OF(glCopyPixels(0, 0, -1, 1, GL_COLOR));
    ERROR_OF(glCopyPixels(0, 0, 1, 1, GL_RGB));

    glSelectBuffer(6, words);
    glGetPointerv(GL_SELECTION_BUFFER_POINTER, &pointer);
    CHECK(pointer == words);
    glRenderMode(GL_SELECT);
    ERROR_OF(glSelectBuffer(6, words));
    ERROR_OF(glLoadName(1));
    ERROR_OF(glPopName());
    for (int k = 0; k < 64; k++) {
        glPushName(k);
    }
    ERROR_OF(glPushName(64));
    print_state();
    glBegin(GL_POINTS);
    glVertex2i(0, 0);
    glLoadName(1);
    glRasterPos2i(0, 0);
    ERROR_OF(glEnd());
    printf("hits %d\n", glRenderMode(GL_RENDER));
    printf("words %u %u %u %u\n", words[0], words[5], words[6], words[7]);

    glFeedbackBuffer(5, GL_3D, values);
    glGetPointerv(GL_FEEDBACK_BUFFER_POINTER, &pointer);
    CHECK(pointer == values);
    glRectf(0, 0, 1, 1);
    glRenderMode(GL_FEEDBACK);
    ERROR_OF(glFeedbackBuffer(5, GL_3D, values));
    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(0, 0, 1, 1);
    printf("values %d\n", glRenderMode(GL_FEEDBACK));
    printf("%g %g %g %g\n", values[0], values[1], values[4], values[5]);
    glPassThrough(1);
    printf("values %d\n", glRenderMode(GL_RENDER));
    printf("drawn %d\n", drawn());
}

const Case CASES[] = {
    CASE(feedback),
    CASE(selection),
    CASE(raster_state_and_its_groups),
    CASE(errors_and_overflows),
    {0},
};
