/* A lit, trimmed surface, drawn as any GLU program would draw it. */
#include <GL/gl.h>
#include <glurbs.h>

#include "support/plate.h"
#include "support/stage.h"

static Plate plate;
static GLUnurbs *nurbs;

static void prepare(void) {
    plate = plate_make();
    nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 8);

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

static void draw(int width, int height, float degrees) {
    stage_camera((double)width / height, degrees);
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, PLATE_KNOTS, plate.knots, PLATE_KNOTS, plate.knots, 4 * PLATE_POINTS, 4,
                    plate.points[0][0], 4, 4, GL_MAP2_VERTEX_4);
    for (int loop = 0; loop < PLATE_LOOPS; loop++) {
        gluBeginTrim(nurbs);
        gluNurbsCurve(nurbs, CIRCLE_KNOTS, plate.circle_knots, 3, plate.circles[loop][0], 3,
                      GLU_MAP1_TRIM_3);
        gluEndTrim(nurbs);
    }
    gluEndSurface(nurbs);
}

int main(int argc, char **argv) {
    return stage_run(&(Example){"demo", 640, 400, prepare, draw}, argc, argv);
}
