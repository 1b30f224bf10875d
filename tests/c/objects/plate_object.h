/* The plate of the examples as a NURBS object. */
#ifndef PLATE_OBJECT_H
#define PLATE_OBJECT_H

#include "harness.h"

/* Gives `object` the first `loops` loops of the plate. */
static void add_circles(GLint object, int loops) {
    const Plate plate = plate_make();
    for (int k = 0; k < loops; k++) {
        CHECK(gluAddTrimmingLoopEXT(object) == k);
        gluAddTrimmingCurve3fvEXT(object, k, CIRCLE_POINTS, plate.circles[k][0], CIRCLE_KNOTS,
                                  plate.circle_knots);
    }
}

static GLint plate_object(int loops) {
    const Plate plate = plate_make();
    const GLint object = gluGenNurbsObjects(1);
    gluKnotVectorUfvEXT(object, PLATE_KNOTS, plate.knots);
    gluControlPoints4fvEXT(object, PLATE_POINTS, PLATE_POINTS, plate.points[0][0]);
    gluKnotVectorVfvEXT(object, PLATE_KNOTS, plate.knots);
    add_circles(object, loops);
    return object;
}

#endif
