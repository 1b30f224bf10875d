/* Three ways to texture a NURBS surface, from left to right:
 *   a picture laid over the domain, by a texture map beside the vertex map;
 *   isophotes, by a sphere map of rings: each band is one range of angles between normal and eye;
 *   slices, by a 1D texture whose coordinate is the distance from a plane. */
#include <GL/gl.h>
#include <glurbs.h>
#include <math.h>

#include "support/plate.h"
#include "support/stage.h"

enum { PICTURE, ISOPHOTES, SLICES, TECHNIQUES, SIDE = 256 };

static Plate plate;
static GLUnurbs *nurbs;
static GLuint textures[TECHNIQUES];

static int is_chequer_light(double s, double t) {
    return ((int)(s * 12) + (int)(t * 12)) % 2;
}

/* A sphere map holds the normal's x and y, so its distance from the middle is the angle's sine. */
static int is_ring_light(double s, double t) {
    return (int)(asin(fmin(2 * hypot(s - 0.5, t - 0.5), 1)) * 180 / M_PI / 6) % 2;
}

static void make_2d_texture(GLuint texture, int (*is_light)(double s, double t)) {
    static const GLubyte colours[2][3] = {{40, 90, 170}, {250, 245, 230}};
    static GLubyte image[SIDE][SIDE][3];
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            for (int channel = 0; channel < 3; channel++) {
                image[y][x][channel] =
                    colours[is_light((x + 0.5) / SIDE, (y + 0.5) / SIDE)][channel];
            }
        }
    }
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, SIDE, SIDE, GL_RGB, GL_UNSIGNED_BYTE, image);
}

static void prepare(void) {
    static const GLubyte stripes[2][3] = {{200, 60, 50}, {250, 245, 230}};
    plate = plate_make();
    nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 6);
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);

    glGenTextures(TECHNIQUES, textures);
    make_2d_texture(textures[PICTURE], is_chequer_light);
    make_2d_texture(textures[ISOPHOTES], is_ring_light);
    glBindTexture(GL_TEXTURE_1D, textures[SLICES]);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, stripes);
}

static void generate(GLenum coordinate, GLint mode) {
    glTexGeni(coordinate, GL_TEXTURE_GEN_MODE, mode);
    glEnable(GL_TEXTURE_GEN_S + (coordinate - GL_S));
}

static void draw(int width, int height, float degrees) {
    GLfloat ends[] = {0, 0, 1, 1}, corners[2][2][2] = {{{0, 0}, {0, 1}}, {{1, 0}, {1, 1}}};
    stage_camera((double)width / TECHNIQUES / height, degrees);
    for (int technique = 0; technique < TECHNIQUES; technique++) {
        const GLenum target = technique == SLICES ? GL_TEXTURE_1D : GL_TEXTURE_2D;
        glViewport(technique * width / TECHNIQUES, 0, width / TECHNIQUES, height);
        glPushAttrib(GL_ENABLE_BIT);
        glEnable(target);
        glBindTexture(target, textures[technique]);
        if (technique == ISOPHOTES) {
            generate(GL_S, GL_SPHERE_MAP);
            generate(GL_T, GL_SPHERE_MAP);
        } else if (technique == SLICES) {
            generate(GL_S, GL_OBJECT_LINEAR);
            glTexGenfv(GL_S, GL_OBJECT_PLANE, (GLfloat[]){0, 0, 7, 0});
        }

        gluBeginSurface(nurbs);
        if (technique == PICTURE) {
            gluNurbsSurface(nurbs, 4, ends, 4, ends, 4, 2, corners[0][0], 2, 2,
                            GL_MAP2_TEXTURE_COORD_2);
        }
        gluNurbsSurface(nurbs, PLATE_KNOTS, plate.knots, PLATE_KNOTS, plate.knots, 4 * PLATE_POINTS,
                        4, plate.points[0][0], 4, 4, GL_MAP2_VERTEX_4);
        gluBeginTrim(nurbs);
        gluNurbsCurve(nurbs, CIRCLE_KNOTS, plate.circle_knots, 3, plate.circles[0][0], 3,
                      GLU_MAP1_TRIM_3);
        gluEndTrim(nurbs);
        gluEndSurface(nurbs);
        glPopAttrib();
    }
}

int main(int argc, char **argv) {
    return stage_run(&(Example){"textures", 960, 260, prepare, draw}, argc, argv);
}
