/* GLUT as a user meets it. A test looks at the screen of these cases, works the mouse and the
 * keys, and reads what they print. */
#include <unistd.h>

#include "window.h"

static int outer, lower, upper, inner_menu, main_menu;

/* A stripe of 32 pixels for each name of the front buffer, in red, green, yellow and blue. */
static void draw_stripes(void) {
    const GLenum names[] = {GL_FRONT, GL_FRONT_LEFT, GL_FRONT_AND_BACK, GL_LEFT};
    glViewport(0, glutGet(GLUT_WINDOW_HEIGHT) - SIDE, SIDE, SIDE);
    for (int k = 0; k < COUNT(names); k++) {
        const GLubyte color[4] = {k % 2 ? 0 : 255, k % 3 ? 255 : 0, k == 3 ? 255 : 0, 255};
        GLubyte read[4];
        glDrawBuffer(names[k]);
        glColor4ubv(color);
        glRectf(k * 0.5f - 1, -1, k * 0.5f - 0.5f, 1);
        glReadBuffer(names[k % 2]);
        glReadPixels(32 * k + 16, glutGet(GLUT_WINDOW_HEIGHT) - 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                     read);
        CHECK(memcmp(read, color, 3) == 0 && glGetError() == GL_NO_ERROR);
    }
    glFlush();
}

static void stripes_are_drawn_to_the_front_buffer(void) {
    open_window(GLUT_SINGLE);
    glutDisplayFunc(draw_stripes);
    glutMainLoop();
}

static void draw_stripes_and_stay(void) {
    draw_stripes();
    pause();
}

static void stripes_are_flushed_by_a_callback_that_never_returns(void) {
    open_window(GLUT_SINGLE);
    glutDisplayFunc(draw_stripes_and_stay);
    glutMainLoop();
}

static void clear(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    glutSwapBuffers();
}

static void on_passive_motion(int x, int y) {
    printf("%d: move to %d %d\n", glutGetWindow(), x, y);
}

static void on_key(unsigned char key, int x, int y) {
    printf("%d: key %d at %d %d with %d\n", glutGetWindow(), key, x, y, glutGetModifiers());
    switch (key) {
    case 'i':
        glutIgnoreKeyRepeat(1);
        break;
    case 'w':
        glutPassiveMotionFunc(on_passive_motion);
        glutWarpPointer(5, 6);
        break;
    case 'p':
        glutSetWindow(lower);
        glutPopWindow();
        break;
    case 'h':
        glutSetWindow(lower);
        glutHideWindow();
        break;
    case 'm':
        glutSetWindow(upper);
        glutPositionWindow(10, 70);
        glutReshapeWindow(20, 10);
        break;
    case 27:
        exit(EXIT_SUCCESS);
    }
}

static void on_special(int key, int x, int y) {
    printf("%d: special %d at %d %d\n", glutGetWindow(), key, x, y);
}

static void on_mouse(int button, int state, int x, int y) {
    const char *way = state == GLUT_DOWN ? "down" : "up";
    printf("%d: button %d %s at %d %d\n", glutGetWindow(), button, way, x, y);
}

static void on_wheel(int wheel, int direction, int x, int y) {
    printf("%d: wheel %d by %d at %d %d\n", glutGetWindow(), wheel, direction, x, y);
}

static void on_motion(int x, int y) {
    printf("%d: drag to %d %d\n", glutGetWindow(), x, y);
}

static void on_entry(int state) {
    printf("%d: %s\n", glutGetWindow(), state == GLUT_ENTERED ? "entered" : "left");
}

static void furnish(float red, float green, float blue) {
    glClearColor(red, green, blue, 1);
    glutDisplayFunc(clear);
    glutMouseFunc(on_mouse);
    glutMotionFunc(on_motion);
}

static void input_is_printed(void) {
    open_window(GLUT_SINGLE);
    furnish(0, 0, 1);
    glutKeyboardFunc(on_key);
    glutSpecialFunc(on_special);
    glutMainLoop();
}

/* Window 1 is blue. Windows 2 and 3 are red and green, and overlap. */
static void input_to_subwindows_is_printed(void) {
    outer = open_window(GLUT_DOUBLE);
    furnish(0, 0, 1);
    glutKeyboardFunc(on_key);
    lower = glutCreateSubWindow(outer, 20, 20, 40, 40);
    furnish(1, 0, 0);
    glutKeyboardFunc(on_key);
    glutEntryFunc(on_entry);
    glutMouseWheelFunc(on_wheel);
    glutPassiveMotionFunc(on_passive_motion);
    glutInitDisplayMode(GLUT_SINGLE);
    upper = glutCreateSubWindow(outer, 40, 40, 40, 40);
    furnish(0, 1, 0);
    glutMainLoop();
}

enum { FIRST = 1, SHRINK, DESTROY, INNER_A = 11, INNER_B };

static void on_choice(int value) {
    printf("menu %d: %d\n", glutGetMenu(), value);
    CHECK(glutGetWindow() == outer && glGetError() == GL_NO_ERROR);
    CHECK(glutGetMenuData() == (glutGetMenu() == main_menu ? &main_menu : NULL));
    if (value == SHRINK) {
        glutRemoveMenuItem(1);
        glutChangeToMenuEntry(1, "No more", FIRST);
        printf("%d items\n", glutGet(GLUT_MENU_NUM_ITEMS));
    } else if (value == DESTROY) {
        glutDestroyMenu(main_menu);
    }
}

static void on_menu_status(int status, int x, int y) {
    printf("%s at %d %d\n", status == GLUT_MENU_IN_USE ? "opened" : "closed", x, y);
}

/* The picture is drawn once and for all, as in a program for painting. */
static void clear_once_for_each_size(void) {
    static int width;
    if (width != glutGet(GLUT_WINDOW_WIDTH)) {
        width = glutGet(GLUT_WINDOW_WIDTH);
        clear();
    }
}

static void act_behind_the_menu(unsigned char key, int x, int y) {
    (void)x;
    (void)y;
    if (key == 'g') {
        glutSetMenu(main_menu);
        for (int value = 100; value < 140; value++) {
            glutAddMenuEntry("Grown", value);
        }
    } else if (key == 'l') {
        glutSetMenu(main_menu);
        glutChangeToSubMenu(1, "Loop", main_menu);
    } else if (key == 'x') {
        glutDestroyWindow(outer);
    }
}

/* The rows of a menu are 25 pixels high, inside a border of 2. */
static void choices_are_printed(void) {
    outer = open_window(GLUT_SINGLE);
    furnish(0, 0, 1);
    glutDisplayFunc(clear_once_for_each_size);
    glutKeyboardFunc(act_behind_the_menu);
    inner_menu = glutCreateMenu(on_choice);
    glutAddMenuEntry("Inner a", INNER_A);
    glutAddMenuEntry("Inner b", INNER_B);
    main_menu = glutCreateMenu(on_choice);
    glutSetMenuData(&main_menu);
    glutAddMenuEntry("First", FIRST);
    glutAddSubMenu("More", inner_menu);
    glutAddMenuEntry("Shrink", SHRINK);
    glutAddMenuEntry("Destroy", DESTROY);
    glutAttachMenu(GLUT_MIDDLE_BUTTON);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutDetachMenu(GLUT_MIDDLE_BUTTON);
    glutMenuStatusFunc(on_menu_status);
    glutMainLoop();
}

const Case CASES[] = {
    CASE(stripes_are_drawn_to_the_front_buffer),
    CASE(stripes_are_flushed_by_a_callback_that_never_returns),
    CASE(input_is_printed),
    CASE(input_to_subwindows_is_printed),
    CASE(choices_are_printed),
    {0},
};
