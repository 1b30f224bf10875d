/* glurbs's GLUT. Each case ends the process from a callback. */
#include <GL/glut.h>

#include "harness.h"

static int timers, idles, displays, reshaped_width;

static void open_window(unsigned mode) {
    glutInit(&(int){0}, NULL);
    glutInitDisplayMode(mode);
    glutInitWindowSize(SIDE, SIDE);
    glutInitWindowPosition(0, 0);
    CHECK(glutCreateWindow("test") == glutGetWindow() &&
          glutGet(GLUT_WINDOW_DOUBLEBUFFER) == !!(mode & GLUT_DOUBLE));
    CHECK(glutGet(GLUT_INIT_WINDOW_WIDTH) == SIDE && glutGet(GLUT_WINDOW_RED_SIZE) == 8 &&
          glutGet(GLUT_WINDOW_DEPTH_SIZE) >= 16);
    setbuf(stdout, NULL);
    printf("%s\n", glGetString(GL_VERSION));
}

static void on_reshape(int width, int height) {
    reshaped_width = width;
    (void)height;
    glViewport(0, 0, SIDE, SIDE);
}

static void on_idle(void) {
    if (++idles == 3) {
        glutIdleFunc(NULL);
    }
}

static void on_timer(int value) {
    CHECK(value == timers++ && glutGet(GLUT_ELAPSED_TIME) >= 30 * value);
    glutPostRedisplay();
    if (value < 4) {
        glutTimerFunc(30, on_timer, value + 1);
    }
}

static int lit_pixels(int least) {
    const Picture picture = take_picture();
    int count = 0;
    for (int k = 0; k < SIDE * SIDE; k++) {
        count += picture.pixels[k / SIDE][k % SIDE][0] >= least;
    }
    return count;
}

static void draw_teapots(void) {
    glEnable(GL_DEPTH_TEST);
    take_picture();
    glutWireTeapot(0.55);
    const int wire = lit_pixels(1);
    /* Its faces are clockwise and its normals point out, so all that is left is lit. */
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glFrontFace(GL_CW);
    glEnable(GL_CULL_FACE);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-1, 1, -1, 1, -1, 1);
    glutSolidTeapot(0.55);
    glPopAttrib();
    const int solid = lit_pixels(20);
    CHECK(solid > 3300 && solid < 3900 && wire > 2000 && !glIsEnabled(GL_AUTO_NORMAL) &&
          glGetError() == GL_NO_ERROR);
    glutSwapBuffers();
    if (timers == 5) {
        CHECK(idles == 3 && reshaped_width == glutGet(GLUT_WINDOW_WIDTH));
        exit(EXIT_SUCCESS);
    }
}

static void timers_idling_and_teapots(void) {
    open_window(GLUT_DOUBLE | GLUT_DEPTH);
    glutDisplayFunc(draw_teapots);
    glutReshapeFunc(on_reshape);
    glutIdleFunc(on_idle);
    glutTimerFunc(0, on_timer, 0);
    glutMainLoop();
    CHECK(!"the loop returned");
}

static void add_a_stripe(void) {
    if (displays == 0) {
        glClear(GL_COLOR_BUFFER_BIT);
    }
    glViewport(0, 0, SIDE, SIDE);
    glRectf(displays * 0.25f - 1, -1, displays * 0.25f - 0.875f, 1);
    glFlush();
    glutPostRedisplay();
    if (++displays == 8) {
        CHECK(lit_pixels(255) == SIDE * SIDE / 2);
        exit(EXIT_SUCCESS);
    }
}

static void a_single_buffer_keeps_what_was_drawn(void) {
    open_window(GLUT_SINGLE | GLUT_DEPTH);
    glutDisplayFunc(add_a_stripe);
    glutMainLoop();
    CHECK(!"the loop returned");
}

static void say_ready(void) {
    if (displays++ == 0) {
        puts("ready");
    }
}

static void on_key(unsigned char key, int x, int y) {
    printf("key %d at %d %d with %d\n", key, x, y, glutGetModifiers());
    if (key == 27) {
        exit(EXIT_SUCCESS);
    }
}

static void on_special(int key, int x, int y) {
    printf("special %d at %d %d\n", key, x, y);
}

static void on_mouse(int button, int state, int x, int y) {
    printf("button %d %s at %d %d\n", button, state == GLUT_DOWN ? "down" : "up", x, y);
}

static void on_motion(int x, int y) {
    printf("drag to %d %d\n", x, y);
}

static void input_is_printed(void) {
    open_window(GLUT_SINGLE | GLUT_DEPTH);
    glutDisplayFunc(say_ready);
    glutKeyboardFunc(on_key);
    glutSpecialFunc(on_special);
    glutMouseFunc(on_mouse);
    glutMotionFunc(on_motion);
    glutMainLoop();
}

const Case CASES[] = {
    CASE(timers_idling_and_teapots),
    CASE(a_single_buffer_keeps_what_was_drawn),
    CASE(input_is_printed),
    {0},
};
