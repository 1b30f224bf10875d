/* What the C tests share. A program is run as `PROGRAM CASE PROFILE`; the profile "none" gives it
 * no context. */
#ifndef HARNESS_H
#define HARNESS_H

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glu.h>
#include <glurbs.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "offscreen.h"
#include "plate.h"

enum { SIDE = 128 };

typedef struct {
    const char *name;
    void (*run)(void);
} Case;

/* Each program defines this, ending with an empty case. */
extern const Case CASES[];
#define CASE(name)                                                                                 \
    { #name, name }

extern const char *profile;
extern Offscreen context;

#define COUNT(array) ((int)(sizeof(array) / sizeof(array)[0]))
#define CHECK(...) ((__VA_ARGS__) ? (void)0 : fail(__FILE__, __LINE__, #__VA_ARGS__))
#define PICK(...) ((const GLenum[]){__VA_ARGS__}[below(COUNT(((const GLenum[]){__VA_ARGS__})))])
void fail(const char *file, int line, const char *condition);

/* Random numbers that are the same in every run. */
void reseed(unsigned seed);
int below(int limit);
float between(float least, float most);
/* `count` of them, valid for the next few dozen calls. */
float *randoms(int count, float least, float most);

/* Control points of a bumpy surface from -1 to 1, u-major; with 4 components, homogeneous. */
float *bumpy_net(int rows, int columns, int components);
/* Defines and enables a map over the unit square, from tightly packed points. */
void set_map2(GLenum target, int rows, int columns, int components, const float *points);
/* Sends the plate of the examples, with its first `loops` loops. */
void send_plate(GLUnurbs *nurbs, int loops);
/* Compiles and links a program from sources that follow the version line of the profile. */
GLuint make_program(const char *vertex_library, const char *vertex, const char *fragment_library,
                    const char *fragment);

/* Limits the address space to so much more than is in use. */
void leave_mebibytes(int count);

int is_profile(const char *name);

/* A function of the driver or of EGL, as a toolkit finds it: past the library. */
#define UNHEARD(name) ((__typeof__(&name))unheard(#name))
void *unheard(const char *name);
/* An int that a stand-in for the driver keeps. */
int counted(const char *name);

typedef struct {
    GLubyte pixels[SIDE][SIDE][4];
} Picture;

/* Reads the picture and clears it. */
Picture take_picture(void);
int drawn_pixels(const Picture *picture);
/* The pixels that were drawn. It clears them. */
int drawn(void);
int same_pictures(const Picture *first, const Picture *second);
float get_float(GLenum name, int index);

#endif
