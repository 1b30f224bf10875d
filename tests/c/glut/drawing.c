/* GLUT's shapes and text. A case that prints is run on freeglut too, and the two are compared. */
#include "window.h"

static void *const BITMAP_FONTS[] = {
    GLUT_BITMAP_8_BY_13,        GLUT_BITMAP_9_BY_15,      GLUT_BITMAP_TIMES_ROMAN_10,
    GLUT_BITMAP_TIMES_ROMAN_24, GLUT_BITMAP_HELVETICA_10, GLUT_BITMAP_HELVETICA_12,
    GLUT_BITMAP_HELVETICA_18,
};
static void *const STROKE_FONTS[] = {GLUT_STROKE_ROMAN, GLUT_STROKE_MONO_ROMAN};
static const unsigned char TWO_LINES[] = "Edge 12\nHug";

static void print_picture(void) {
    const Picture picture = take_picture();
    CHECK(drawn_pixels(&picture) > 20 && glGetError() == GL_NO_ERROR);
    fwrite(&picture, sizeof picture, 1, stdout);
}

/* The alpha of 0 is what the harness takes for the background. */
static void open_canvas(void) {
    open_window(GLUT_DOUBLE | GLUT_DEPTH | GLUT_ALPHA);
    take_picture();
}

#define PRINT_BOTH(shape, ...)                                                                     \
    glutSolid##shape(__VA_ARGS__);                                                                 \
    print_picture();                                                                               \
    glDisable(GL_LIGHTING);                                                                        \
    glutWire##shape(__VA_ARGS__);                                                                  \
    glEnable(GL_LIGHTING);                                                                         \
    print_picture()

/* Two-sided lighting and a back of another colour show the winding as well as the normals. */
static void shapes_are_printed(void) {
    open_canvas();
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    /* Not all of freeglut's normals have the length 1. */
    glEnable(GL_NORMALIZE);
    glLightfv(GL_LIGHT0, GL_POSITION, (float[]){0.3f, 0.5f, 1, 0});
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glMaterialfv(GL_BACK, GL_AMBIENT, (float[]){4, 0, 0, 1});
    glMatrixMode(GL_PROJECTION);
    glOrtho(-2, 2, -2, 2, -2, 2);
    glMatrixMode(GL_MODELVIEW);
    for (int side = 0; side < 2; side++) {
        glRotatef(side ? 170 : 50, 1, 0.6f, 0.2f);
        PRINT_BOTH(Sphere, 1.5, 7, 5);
        PRINT_BOTH(Cone, 1.2, 1.7, 7, 3);
        PRINT_BOTH(Cylinder, 1, 1.5, 5, 2);
        PRINT_BOTH(Torus, 0.5, 1.3, 5, 7);
        PRINT_BOTH(Cube, 2);
        PRINT_BOTH(Tetrahedron);
        PRINT_BOTH(Octahedron);
        PRINT_BOTH(Dodecahedron);
        PRINT_BOTH(Icosahedron);
        PRINT_BOTH(RhombicDodecahedron);
        PRINT_BOTH(SierpinskiSponge, 2, (double[]){0.2, 0.1, 0}, 1.7);
        PRINT_BOTH(Teapot, 1.1);
    }
    glDisable(GL_DEPTH_TEST);
    glLoadIdentity();
    glRotatef(-30, 1, 0, 0);
    PRINT_BOTH(Sphere, 1.5, 7, 5);
    PRINT_BOTH(Cylinder, 1, 1.5, 5, 2);
    PRINT_BOTH(Torus, 0.5, 1.3, 6, 7);
}

static void shapes_leave_the_state_alone(void) {
    open_canvas();
    const float *net = bumpy_net(3, 3, 3);
    float kept[3 * 3 * 3];
    set_map2(GL_MAP2_VERTEX_3, 3, 3, 3, net);
    glNormal3f(0.25f, 0, 0);
    glTexCoord2f(7, 0);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glutSolidTeapot(0.5);
    glEndList();
    const Picture direct = take_picture();
    glCallList(1);
    const Picture listed = take_picture();
    glGetMapfv(GL_MAP2_VERTEX_3, GL_COEFF, kept);
    CHECK(same_pictures(&direct, &listed) && memcmp(kept, net, sizeof kept) == 0);
    CHECK(get_float(GL_CURRENT_NORMAL, 0) == 0.25f && get_float(GL_CURRENT_TEXTURE_COORDS, 0) == 7);

    float diffuse[4];
    glPushAttrib(GL_CURRENT_BIT | GL_LIGHTING_BIT);
    glColor3f(0, 0, 1);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){0, 0, 1, 1});
    glutSolidCube(1);
    glPopAttrib();
    glGetMaterialfv(GL_FRONT, GL_DIFFUSE, diffuse);
    CHECK(get_float(GL_CURRENT_COLOR, 0) == 1 && diffuse[0] == 0.8f);
}

static void shapes_reach_the_attributes_of_a_shader(void) {
    open_canvas();
    profile = getenv("GLURBS_CONTEXT");
    glUseProgram(make_program("layout(location = 2) in vec3 position;",
                              "layout(location = 3) in vec3 normal; out vec3 shade;"
                              "void main() { gl_Position = vec4(position, 1); shade = normal; }",
                              "in vec3 shade; out vec4 color;",
                              "void main() { color = vec4(shade, 1); }"));
    glEnable(GL_CULL_FACE);
    glutSetVertexAttribCoord3(2);
    glutSetVertexAttribNormal(3);
    glutSolidCube(1);
    const Picture picture = take_picture();
    CHECK(drawn_pixels(&picture) == SIDE * SIDE / 4 && glGetError() == GL_NO_ERROR);
    CHECK(memcmp(picture.pixels[SIDE / 2][SIDE / 2], "\0\0\xff", 3) == 0);
    CHECK(get_float(GL_VERTEX_ARRAY_BINDING, 0) == 0 && get_float(GL_ARRAY_BUFFER_BINDING, 0) == 0);
}

static void measures_are_printed(void) {
    glutInit(&(int){0}, NULL);
    for (int k = 0; k < COUNT(BITMAP_FONTS); k++) {
        void *font = BITMAP_FONTS[k];
        printf("%d %d\n", glutBitmapHeight(font), glutBitmapLength(font, TWO_LINES));
        for (int character = -1; character <= 256; character++) {
            printf("%d ", glutBitmapWidth(font, character));
        }
    }
    for (int k = 0; k < COUNT(STROKE_FONTS); k++) {
        void *font = STROKE_FONTS[k];
        printf("%.2f %d\n", glutStrokeHeight(font), glutStrokeLength(font, TWO_LINES));
        for (int character = -1; character <= '~'; character++) {
            printf("%d ", glutStrokeWidth(font, character));
        }
    }
}

static void begin_text(void) {
    glLoadIdentity();
    glOrtho(0, SIDE, 0, SIDE, -1, 1);
    glTranslatef(8, SIDE / 2, 0);
    glRasterPos2f(0.25f, 0.25f);
}

static void text_is_printed(void) {
    open_canvas();
    for (int k = 0; k < COUNT(BITMAP_FONTS); k++) {
        begin_text();
        glutBitmapString(BITMAP_FONTS[k], TWO_LINES);
        glutBitmapCharacter(BITMAP_FONTS[k], 'e');
        print_picture();
    }
    for (int k = 0; k < COUNT(STROKE_FONTS); k++) {
        begin_text();
        glScalef(0.15f, 0.3f, 1);
        glutStrokeString(STROKE_FONTS[k], TWO_LINES);
        glutStrokeCharacter(STROKE_FONTS[k], 'e');
        print_picture();
    }
}

static void every_printable_character_has_ink(void) {
    open_canvas();
    for (int character = '!'; character <= '~'; character++) {
        begin_text();
        glutBitmapCharacter(BITMAP_FONTS[character % COUNT(BITMAP_FONTS)], character);
        CHECK(drawn() > 0);
        glScalef(0.4f, 0.4f, 1);
        glutStrokeCharacter(GLUT_STROKE_ROMAN, character);
        CHECK(drawn() > 0);
    }
}

static void text_is_the_same_in_a_list_and_with_any_unpacking(void) {
    open_canvas();
    begin_text();
    glutBitmapString(GLUT_BITMAP_TIMES_ROMAN_24, TWO_LINES);
    const Picture plain = take_picture();
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 99);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 3);
    glNewList(1, GL_COMPILE);
    glutBitmapString(GLUT_BITMAP_TIMES_ROMAN_24, TWO_LINES);
    glEndList();
    CHECK(drawn() == 0 && get_float(GL_UNPACK_ROW_LENGTH, 0) == 99);
    begin_text();
    glCallList(1);
    const Picture listed = take_picture();
    CHECK(same_pictures(&plain, &listed) && glGetError() == GL_NO_ERROR);
}

const Case CASES[] = {
    CASE(shapes_are_printed),
    CASE(shapes_leave_the_state_alone),
    CASE(shapes_reach_the_attributes_of_a_shader),
    CASE(measures_are_printed),
    CASE(text_is_printed),
    CASE(every_printable_character_has_ink),
    CASE(text_is_the_same_in_a_list_and_with_any_unpacking),
    {0},
};
