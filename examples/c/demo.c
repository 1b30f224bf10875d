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
    stage_light();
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
