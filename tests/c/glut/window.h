/* What the tests of GLUT share. */
#ifndef WINDOW_H
#define WINDOW_H

#include "harness.h"

#include <GL/freeglut.h>

/* Opens a window of the harness's size, in the corner of the screen. */
static inline int open_window(unsigned mode) {
    if (!glutGet(GLUT_INIT_STATE)) {
        glutInit(&(int){0}, NULL);
    }
    glutInitDisplayMode(mode);
    glutInitWindowSize(SIDE, SIDE);
    glutInitWindowPosition(0, 0);
    const int id = glutCreateWindow("test");
    CHECK(id == glutGetWindow() && glutGet(GLUT_WINDOW_DOUBLEBUFFER) == !!(mode & GLUT_DOUBLE));
    CHECK(glutGet(GLUT_INIT_WINDOW_WIDTH) == SIDE && glutGet(GLUT_WINDOW_RED_SIZE) == 8);
    CHECK(!(mode & GLUT_DEPTH) || glutGet(GLUT_WINDOW_DEPTH_SIZE) >= 16);
    setbuf(stdout, NULL);
    return id;
}

#endif
