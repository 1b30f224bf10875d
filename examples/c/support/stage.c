#include "stage.h"

#include <GL/glut.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "offscreen.h"
#include "png.h"

static const Example *shown;

void stage_camera(double aspect, float degrees) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(aspect < 1.5 ? 42 / aspect : 28, aspect, 3, 14);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(0, -5.6, 4.6, 0, 0, -0.2, 0, 0, 1);
    glRotatef(degrees, 0, 0, 1);
}

void stage_light(void) {
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHT1);
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){-1, 1.2f, 1, 0});
    glLightfv(GL_LIGHT1, GL_POSITION, (GLfloat[]){2, -0.5f, 0.6f, 0});
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (GLfloat[]){0.25f, 0.35f, 0.7f, 1});
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (GLfloat[]){0.8f, 0.42f, 0.16f, 1});
    glMaterialfv(GL_BACK, GL_AMBIENT_AND_DIFFUSE, (GLfloat[]){0.2f, 0.5f, 0.6f, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){0.6f, 0.55f, 0.45f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 50);
}

static void draw_frame(int width, int height, float degrees) {
    glViewport(0, 0, width, height);
    glClearColor(0.09f, 0.10f, 0.13f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    shown->draw(width, height, degrees);
}

static double milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1e3 + now.tv_nsec * 1e-6;
}

/* Puts the mean of the last half second into the title. */
static void show_frame_time(double taken) {
    static double total, shown_at;
    static int frames;
    char title[128];
    total += taken;
    frames++;
    if (milliseconds() - shown_at >= 500) {
        snprintf(title, sizeof title, "%s: %.1f ms a frame", shown->name, total / frames);
        glutSetWindowTitle(title);
        total = 0;
        frames = 0;
        shown_at = milliseconds();
    }
}

static void display(void) {
    const double start = milliseconds();
    draw_frame(glutGet(GLUT_WINDOW_WIDTH), glutGet(GLUT_WINDOW_HEIGHT),
               25 + glutGet(GLUT_ELAPSED_TIME) * 0.015f);
    /* The swap may wait for the screen, which is no part of the frame. */
    glFinish();
    show_frame_time(milliseconds() - start);
    glutSwapBuffers();
}

static void tick(int period) {
    glutPostRedisplay();
    glutTimerFunc(period, tick, period);
}

static void keyboard(unsigned char key, int x, int y) {
    (void)x;
    (void)y;
    if (key == '\x1b' || key == 'q') {
        exit(EXIT_SUCCESS);
    }
}

static int run_in_window(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH | GLUT_MULTISAMPLE);
    glutInitWindowSize(shown->width, shown->height);
    glutCreateWindow(shown->name);
    shown->prepare();
    glutDisplayFunc(display);
    glutKeyboardFunc(keyboard);
    tick(16);
    puts("Escape or q closes the window.");
    glutMainLoop();
    return EXIT_SUCCESS;
}

/* Draws at twice the size, and averages four pixels into one. */
static int run_into_file(void) {
    const int width = shown->width, height = shown->height;
    const char *profile = getenv("GLURBS_CONTEXT");
    const Offscreen offscreen =
        offscreen_open(profile ? profile : "compat", 2 * width, 2 * height, NULL);
    unsigned char(*large)[2 * width][4] = malloc(2 * height * sizeof *large);
    unsigned char(*small)[width][3] = malloc(height * sizeof *small);
    char path[256];
    if (!large || !small) {
        abort();
    }

    shown->prepare();
    draw_frame(2 * width, 2 * height, 25);
    glReadPixels(0, 0, 2 * width, 2 * height, GL_RGBA, GL_UNSIGNED_BYTE, large);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            for (int channel = 0; channel < 3; channel++) {
                int sum = 2;
                for (int k = 0; k < 4; k++) {
                    sum += large[2 * y + k / 2][2 * x + k % 2][channel];
                }
                small[height - 1 - y][x][channel] = sum / 4;
            }
        }
    }
    snprintf(path, sizeof path, "%s.png", shown->name);
    const GLenum error = glGetError();
    const int written = png_write(path, width, height, small[0][0]);
    if (error) {
        fprintf(stderr, "OpenGL error: %s\n", gluErrorString(error));
    }
    if (written) {
        printf("No display: wrote %s\n", path);
    } else {
        perror(path);
    }
    free(large);
    free(small);
    offscreen_close(&offscreen);
    return written && !error ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int is_set(const char *variable) {
    const char *value = getenv(variable);
    return value && *value;
}

int stage_run(const Example *example, int argc, char **argv) {
    shown = example;
    return is_set("DISPLAY") || is_set("WAYLAND_DISPLAY") ? run_in_window(argc, argv)
                                                          : run_into_file();
}
