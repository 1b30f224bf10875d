/* One face and one set of calls, at GLU's default tolerance: on the left by the system's GLU, and
 * on the right by glurbs. The left stays empty with no such GLU, and on core and ES contexts. */
#define _GNU_SOURCE
#include <GL/gl.h>
#include <dlfcn.h>
#include <glurbs.h>
#include <string.h>

#include "support/plate.h"
#include "support/stage.h"

/* The function `name` of the library `glu`. */
#define FROM(glu, name) ((__typeof__(&name))dlsym(glu, #name))

static void *systems_glu;
static Plate plate;

static void prepare(void) {
    const char *version = (const char *)glGetString(GL_VERSION);
    if (!strstr(version, "Core Profile") && !strstr(version, "OpenGL ES")) {
        /* Bound deeply, it calls the driver's evaluators and not those of glurbs. */
        systems_glu = dlopen("libGLU.so.1", RTLD_NOW | RTLD_DEEPBIND);
    }
    /* Under the launcher, or where glurbs is the only GLU, that is glurbs again. */
    if (systems_glu && FROM(systems_glu, gluGenNurbsObjectsEXT)) {
        systems_glu = NULL;
    }
    plate = plate_make();
    stage_light();
}

static void draw_plate(void *glu) {
    const __typeof__(&gluNurbsSurface) surface = FROM(glu, gluNurbsSurface);
    const __typeof__(&gluNurbsCurve) curve = FROM(glu, gluNurbsCurve);
    GLUnurbs *nurbs = FROM(glu, gluNewNurbsRenderer)();
    FROM(glu, gluBeginSurface)(nurbs);
    surface(nurbs, PLATE_KNOTS, plate.knots, PLATE_KNOTS, plate.knots, 4 * PLATE_POINTS, 4,
            plate.points[0][0], 4, 4, GL_MAP2_VERTEX_4);
    for (int loop = 0; loop < PLATE_LOOPS; loop++) {
        FROM(glu, gluBeginTrim)(nurbs);
        curve(nurbs, CIRCLE_KNOTS, plate.circle_knots, 3, plate.circles[loop][0], 3,
              GLU_MAP1_TRIM_3);
        FROM(glu, gluEndTrim)(nurbs);
    }
    FROM(glu, gluEndSurface)(nurbs);
    FROM(glu, gluDeleteNurbsRenderer)(nurbs);
}

static void draw(int width, int height, float degrees) {
    stage_camera(0.5 * width / height, degrees);
    if (systems_glu) {
        glViewport(0, 0, width / 2, height);
        draw_plate(systems_glu);
    }
    glViewport(width / 2, 0, width / 2, height);
    draw_plate(RTLD_DEFAULT);
}

int main(int argc, char **argv) {
    return stage_run(&(Example){"beside_mesa", 840, 300, prepare, draw}, argc, argv);
}
