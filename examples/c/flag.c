/* A flag with holes that waves: a NURBS object whose control points all move in every frame. Its
 * trims are sent once. The title of the window shows how long a frame takes. */
#include <GL/gl.h>
#include <glurbs.h>
#include <math.h>

#include "support/plate.h"
#include "support/stage.h"

enum { ALONG = 24, ACROSS = 12, ORDER = 4, RING = 8 };

static const double LENGTH = 4.2, HEIGHT = 2.4;
static GLint flag;

/* Even knots, for which the domain is from 0 to 1. */
static void make_knots(float *knots, int points) {
    for (int k = 0; k < points + ORDER; k++) {
        knots[k] = (k - ORDER + 1.0f) / (points - ORDER + 1);
    }
}

/* A round hole, in the units of the cloth. A loop that runs clockwise removes its inside. */
static void add_hole(double x, double y, double radius) {
    const Plate plate = plate_make();
    float points[CIRCLE_POINTS][3];
    for (int k = 0; k < CIRCLE_POINTS; k++) {
        const double weight = k % 2 ? sqrt(0.5) : 1, angle = -(k % 8) * M_PI / 4;
        points[k][0] = (weight * x + radius * cos(angle)) / LENGTH;
        points[k][1] = (weight * y + radius * sin(angle)) / HEIGHT;
        points[k][2] = weight;
    }
    gluAddTrimmingCurve3fvEXT(flag, gluAddTrimmingLoopEXT(flag), CIRCLE_POINTS, points[0],
                              CIRCLE_KNOTS, plate.circle_knots);
}

static void prepare(void) {
    const float swallowtail[][3] = {{0, 0, 1}, {1, 0, 1}, {0.78f, 0.5f, 1},
                                    {1, 1, 1}, {0, 1, 1}, {0, 0, 1}};
    float along[ALONG + ORDER], across[ACROSS + ORDER];
    make_knots(along, ALONG);
    make_knots(across, ACROSS);
    flag = gluGenNurbsObjectsEXT(1);
    gluKnotVectorUfvEXT(flag, ALONG + ORDER, along);
    gluKnotVectorVfvEXT(flag, ACROSS + ORDER, across);
    gluAddTrimmingCurve3fvEXT(flag, gluAddTrimmingLoopEXT(flag), 6, swallowtail[0], 8,
                              (float[]){0, 0, 1, 2, 3, 4, 5, 5});
    add_hole(1.5, HEIGHT / 2, 0.38);
    for (int k = 0; k < RING; k++) {
        const double angle = 2 * M_PI * k / RING;
        add_hole(1.5 + 0.8 * cos(angle), HEIGHT / 2 + 0.8 * sin(angle), 0.15);
    }

    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, (float[]){-0.6f, 0.5f, 1, 0});
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, (float[]){0.95f, 0.45f, 0.15f, 1});
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, (float[]){0.25f, 0.25f, 0.25f, 1});
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 20);
}

/* Two waves run down the cloth, and grow with the distance from the pole. */
static void wave(double phase) {
    float points[ALONG][ACROSS][4];
    for (int i = 0; i < ALONG; i++) {
        for (int j = 0; j < ACROSS; j++) {
            /* With even knots, point i of a cubic belongs to the start of span i - 1. */
            const double x = LENGTH * (i - 1) / (ALONG - 3), y = HEIGHT * (j - 1) / (ACROSS - 3);
            const double swing = 0.11 * x;
            points[i][j][0] = x - LENGTH / 2;
            points[i][j][1] = y - HEIGHT / 2 + 0.3 * swing * cos(2.1 * x - phase);
            points[i][j][2] = swing * (sin(3.3 * x + 0.9 * y - phase) +
                                       0.3 * sin(6.1 * x - 1.7 * y - 1.7 * phase));
            points[i][j][3] = 1;
        }
    }
    gluControlPoints4fvEXT(flag, ALONG, ACROSS, points[0][0]);
}

static void draw(int width, int height, float degrees) {
    stage_camera((double)width / height, 0);
    glRotatef(35, 1, 0, 0);
    wave(degrees / 4);
    gluDrawNurbsObjectEXT(flag, -0.5f);
}

int main(int argc, char **argv) {
    return stage_run(&(Example){"flag", 640, 400, prepare, draw}, argc, argv);
}
