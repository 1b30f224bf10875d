/* The model of the examples: a rippled bicubic surface, trimmed to a disc with a ring of holes. */
#ifndef PLATE_H
#define PLATE_H

enum {
    PLATE_POINTS = 9,
    PLATE_KNOTS = PLATE_POINTS + 4,
    PLATE_LOOPS = 9,
    CIRCLE_POINTS = 9,
    CIRCLE_KNOTS = 12
};

typedef struct {
    float knots[PLATE_KNOTS];
    float points[PLATE_POINTS][PLATE_POINTS][4];
    /* Each loop is one rational circle of order 3, with points (wu, wv, w). */
    float circle_knots[CIRCLE_KNOTS];
    float circles[PLATE_LOOPS][CIRCLE_POINTS][3];
} Plate;

Plate plate_make(void);

#endif
