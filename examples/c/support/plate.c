#include "plate.h"

#include <math.h>

/* `turn` is 1 for counter-clockwise, which keeps the inside, and -1 for a hole. */
static void make_circle(float points[CIRCLE_POINTS][3], double u, double v, double radius,
                        int turn) {
    for (int k = 0; k < CIRCLE_POINTS; k++) {
        /* Odd points are the corners of the square around the circle. */
        const double weight = k % 2 ? sqrt(0.5) : 1, angle = turn * (k % 8) * M_PI / 4;
        points[k][0] = weight * u + radius * cos(angle);
        points[k][1] = weight * v + radius * sin(angle);
        points[k][2] = weight;
    }
}

Plate plate_make(void) {
    Plate plate = {.circle_knots = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}};
    for (int k = 0; k < PLATE_KNOTS; k++) {
        plate.knots[k] = (k - 3.0) / (PLATE_POINTS - 3);
    }
    for (int i = 0; i < PLATE_POINTS; i++) {
        for (int j = 0; j < PLATE_POINTS; j++) {
            const double x = (i - 4) * 0.72, y = (j - 4) * 0.72, radius = hypot(x, y);
            float *point = plate.points[i][j];
            point[0] = x;
            point[1] = y;
            point[2] =
                0.75 * exp(-radius * radius) + 0.11 * radius * radius * sin(3 * atan2(y, x)) - 0.1;
            point[3] = 1;
        }
    }
    make_circle(plate.circles[0], 0.5, 0.5, 0.49, 1);
    make_circle(plate.circles[1], 0.5, 0.5, 0.07, -1);
    for (int k = 2; k < PLATE_LOOPS; k++) {
        const double angle = 2 * M_PI * k / (PLATE_LOOPS - 2);
        make_circle(plate.circles[k], 0.5 + 0.32 * cos(angle), 0.5 + 0.32 * sin(angle), 0.085, -1);
    }
    return plate;
}
