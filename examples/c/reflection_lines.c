/* A NURBS object under a program of our own, which shades reflection lines for each pixel: the
 * mirror images of a row of light tubes, by which a designer judges how smooth a surface is. */
#include <EGL/egl.h>
#include <GL/gl.h>
#include <glurbs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/plate.h"
#include "support/stage.h"

/* A function from after OpenGL 1.1, which glurbs leaves to the driver. */
#define CALL(type, name) ((type)eglGetProcAddress(#name))

static const char VERTEX_SHADER[] = "uniform mat4 matrices[2];\n"
                                    "out vec3 position, normal;\n"
                                    "void main() {\n"
                                    "    PosNorm surface = evaluate_surface();\n"
                                    "    position = (matrices[0] * surface.pos).xyz;\n"
                                    "    normal = mat3(matrices[0]) * surface.norm.xyz;\n"
                                    "    gl_Position = matrices[1] * vec4(position, 1.0);\n"
                                    "}\n";

static const char FRAGMENT_SHADER[] =
    "in vec3 position, normal;\n"
    "out vec4 colour;\n"
    "void main() {\n"
    "    vec3 mirrored = reflect(normalize(position), normalize(normal));\n"
    "    float wave = sin(14.0 * asin(clamp(mirrored.x, -1.0, 1.0)));\n"
    "    float tube = smoothstep(-1.0, 1.0, wave / max(fwidth(wave), 1e-4));\n"
    "    perform_trimming();\n"
    "    colour = vec4(mix(vec3(0.15, 0.2, 0.3), vec3(0.95), tube), 1.0);\n"
    "}\n";

static GLint object;
static GLuint program;

static void attach(GLenum stage, const char *library, const char *own) {
    const int is_es = strstr((const char *)glGetString(GL_VERSION), "OpenGL ES") != NULL;
    const char *sources[] = {is_es ? "#version 300 es\nprecision highp float;\n" : "#version 330\n",
                             library, own};
    const GLuint shader = CALL(PFNGLCREATESHADERPROC, glCreateShader)(stage);
    CALL(PFNGLSHADERSOURCEPROC, glShaderSource)(shader, 3, sources, NULL);
    CALL(PFNGLCOMPILESHADERPROC, glCompileShader)(shader);
    CALL(PFNGLATTACHSHADERPROC, glAttachShader)(program, shader);
}

static void prepare(void) {
    const Plate plate = plate_make();
    GLint linked = 0;
    object = gluGenNurbsObjectsEXT(1);
    gluControlPoints4fvEXT(object, PLATE_POINTS, PLATE_POINTS, plate.points[0][0]);
    gluKnotVectorUfvEXT(object, PLATE_KNOTS, plate.knots);
    gluKnotVectorVfvEXT(object, PLATE_KNOTS, plate.knots);
    for (int k = 0; k < PLATE_LOOPS; k++) {
        const GLint loop = gluAddTrimmingLoopEXT(object);
        gluAddTrimmingCurve3fvEXT(object, loop, CIRCLE_POINTS, plate.circles[k][0], CIRCLE_KNOTS,
                                  plate.circle_knots);
    }

    program = CALL(PFNGLCREATEPROGRAMPROC, glCreateProgram)();
    attach(GL_VERTEX_SHADER, gluGetNurbsEvaluateShader(), VERTEX_SHADER);
    attach(GL_FRAGMENT_SHADER, gluGetNurbsTrimmingShader(), FRAGMENT_SHADER);
    CALL(PFNGLLINKPROGRAMPROC, glLinkProgram)(program);
    CALL(PFNGLGETPROGRAMIVPROC, glGetProgramiv)(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        fprintf(stderr, "this example needs OpenGL 3.3 or OpenGL ES 3.0\n");
        exit(EXIT_FAILURE);
    }
    CALL(PFNGLUSEPROGRAMPROC, glUseProgram)(program);
    gluNurbsSpecialProgram(program);
}

static void draw(int width, int height, float degrees) {
    GLfloat matrices[2][16];
    /* The library reads these matrices too, to cull patches and to choose their grids. */
    stage_camera((double)width / height, degrees);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrices[0]);
    glGetFloatv(GL_PROJECTION_MATRIX, matrices[1]);
    const GLint location =
        CALL(PFNGLGETUNIFORMLOCATIONPROC, glGetUniformLocation)(program, "matrices");
    CALL(PFNGLUNIFORMMATRIX4FVPROC, glUniformMatrix4fv)(location, 2, GL_FALSE, matrices[0]);
    gluDrawNurbsObjectEXT(object, -0.25f);
}

int main(int argc, char **argv) {
    return stage_run(&(Example){"reflection_lines", 640, 400, prepare, draw}, argc, argv);
}
