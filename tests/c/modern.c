/* Modern programs on core and ES contexts: alone, with a stray old call, and with old drawing. */
#include <setjmp.h>

#include "harness.h"

static const char FULL_SCREEN[] = "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3. : -1., "
                                  "gl_VertexID == 2 ? 3. : -1., 0, 1); }";

static GLuint generated(void (*generate)(GLsizei, GLuint *)) {
    GLuint name;
    generate(1, &name);
    return name;
}

static GLuint use_fragment_shader(const char *source) {
    const GLuint program = make_program("", FULL_SCREEN, "", source);
    glUseProgram(program);
    glBindVertexArray(generated(glGenVertexArrays));
    return program;
}

static int red_of_a_draw(void) {
    glDrawArrays(GL_TRIANGLES, 0, 3);
    return take_picture().pixels[9][9][0];
}

static int objects(GLboolean (*is_object)(GLuint)) {
    int count = 0;
    for (GLuint name = 1; name < 100; name++) {
        count += is_object(name);
    }
    return count;
}

/* Calls that this profile takes, among them those that the other one would reject. */
static void modern_frame(GLuint texture) {
    glViewport(0, 0, SIDE, SIDE);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ZERO);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (float[]){1, 0, 0, 1});
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_FLOAT, (float[4]){0});
    if (is_profile("es")) {
        glTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA, 1, 1, 0, GL_ALPHA, GL_UNSIGNED_BYTE, "");
        glHint(GL_GENERATE_MIPMAP_HINT, GL_NICEST);
    } else {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_BGR, GL_UNSIGNED_BYTE, "bgr");
        glEnable(GL_MULTISAMPLE);
        glDisable(GL_CLIP_DISTANCE0);
        glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
        glClearDepth(1);
        glPointSize(2);
        glLineWidth(2);
    }
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glFlush();
}

static void a_modern_program_gets_no_query_and_no_object(void) {
    const GLuint texture = generated(glGenTextures);
    use_fragment_shader("out vec4 colour; void main() { colour = vec4(1); }");
    for (int has_strayed = 0; has_strayed < 2; has_strayed++) {
        modern_frame(texture);
        const int queries = counted("counted_queries");
        modern_frame(texture);
        modern_frame(generated(glGenTextures));
        /* But for the texture that each image on ES goes to, and a frame there has two images. */
        const int for_images = is_profile("es") ? 4 : 0;
        CHECK(counted("counted_queries") == queries + for_images && glGetError() == GL_NO_ERROR);
        CHECK(objects(glIsShader) == 2 && objects(glIsProgram) == 1 && objects(glIsBuffer) == 0);
        CHECK(objects(glIsVertexArray) == 1 + has_strayed);
        glEnable(GL_TEXTURE_2D);
        glEnableClientState(GL_VERTEX_ARRAY);
        glMatrixMode(GL_PROJECTION);
    }
}

/* The driver's answer, or else that of an awake layer, comes from a sleeping one too. */
static void each_query_wakes_the_layer_just_if_it_must(void) {
    enum { NAMES = 0x9400 };
    static char is_drivers[NAMES], is_layers[NAMES];
    float values[4096];
    for (GLenum name = 0; name < NAMES; name++) {
        UNHEARD(glGetFloatv)(name, values);
        is_drivers[name] = UNHEARD(glGetError)() == GL_NO_ERROR;
    }
    glRectf(0, 0, 1, 1);
    for (GLenum name = 0; name < NAMES; name++) {
        glGetFloatv(name, values);
        is_layers[name] = glGetError() == GL_NO_ERROR && !is_drivers[name];
    }
    for (GLenum name = 0; name < NAMES; name++) {
        if (is_layers[name]) {
            const Offscreen fresh = offscreen_open(profile, 1, 1, NULL);
            glGetFloatv(name, values);
            CHECK(glGetError() == GL_NO_ERROR || !printf("%#x is refused\n", name));
            offscreen_close(&fresh);
        }
    }
    const Offscreen fresh = offscreen_open(profile, 1, 1, NULL);
    for (GLenum name = 0; name < NAMES; name++) {
        /* On core, Mesa still tells all the state of the fixed pipeline. */
        if (is_drivers[name] && is_profile("es") && name >> 3 != GL_CLIP_PLANE0 >> 3) {
            glGetFloatv(name, values);
            CHECK(!glIsVertexArray(1) || !printf("%#x wakes\n", name));
        }
    }
    offscreen_close(&fresh);
    offscreen_use(&context);
}

static void the_drivers_own_limits_are_told(void) {
    GLint drivers, told;
    UNHEARD(glGetIntegerv)(GL_MAX_TEXTURE_UNITS, &drivers);
    glGetIntegerv(GL_MAX_TEXTURE_UNITS, &told);
    CHECK(told == drivers && told > 1);
}

static void what_the_driver_takes_is_untouched_asleep_and_awake(void) {
    use_fragment_shader("uniform highp sampler2D image; out vec4 colour; void main() { colour = "
                        "texture(image, vec2(.5)) / 400. + texture(image, vec2(9, .5)) / 4.; }");
    for (int is_awake = 0; is_awake < 2; is_awake++) {
        glBindTexture(GL_TEXTURE_2D, generated(glGenTextures));
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
        glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (float[]){0.8f, 0, 0, 0});
        glTexImage2D(GL_TEXTURE_2D, 0, is_profile("es") ? GL_RGBA : GL_RGBA32F, 1, 1, 0, GL_RGBA,
                     GL_FLOAT, NULL);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_FLOAT, (float[4]){160});
        CHECK(red_of_a_draw() == 153);
        glRectf(0, 0, 1, 1);
    }
}

static void a_waking_layer_goes_by_what_was_set_before(void) {
    glBindTexture(GL_TEXTURE_2D, generated(glGenTextures));
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, "\x80\0\0");
    glEnable(GL_CLIP_PLANE1);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glClipPlane(GL_CLIP_PLANE1, (double[]){1, 0, 0, 0});
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glColor4ub(0, 0, 0, 77);
    glRectf(-0.5f, -0.49f, 0.49f, 0.49f);
    const Picture picture = take_picture();
    const GLubyte *edge = picture.pixels[SIDE / 2][3 * SIDE / 4 - 1];
    CHECK(abs(drawn_pixels(&picture) - 3 * SIDE / 2) < 5 && edge[0] == 0x80 && edge[3] == 77);
}

static void bind_new_texture(void) {
    glBindTexture(GL_TEXTURE_2D, generated(glGenTextures));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
}

/* Red, green, blue and alpha, from the highest byte down, over a fragment with an alpha of 0x44. */
static unsigned replacing_texel(void) {
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glColor4ub(0, 0, 0, 0x44);
    glRectf(-1, -1, 1, 1);
    const Picture picture = take_picture();
    const GLubyte *texel = picture.pixels[9][9];
    CHECK(glGetError() == GL_NO_ERROR);
    return (unsigned)texel[0] << 24 | texel[1] << 16 | texel[2] << 8 | texel[3];
}

static void images_given_asleep_keep_their_formats(void) {
    const GLuint formats[] = {GL_ALPHA, GL_LUMINANCE, GL_RGB};
    const unsigned texels[] = {0x00000011, 0x11111144, 0x11223344};
    GLint names[COUNT(formats)];
    for (int k = 0; k < COUNT(formats); k++) {
        bind_new_texture();
        glGetIntegerv(GL_TEXTURE_BINDING_2D, &names[k]);
        glTexImage2D(GL_TEXTURE_2D, 0, formats[k], 1, 1, 0, formats[k], GL_UNSIGNED_BYTE,
                     "\x11\x22\x33");
    }
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, "\x11\x22\x33");
    CHECK(objects(glIsVertexArray) == 0);
    for (int k = 0; k < COUNT(formats); k++) {
        glBindTexture(GL_TEXTURE_2D, names[k]);
        CHECK(replacing_texel() == texels[k]);
    }
}

static void a_part_in_another_format_wakes_the_layer(void) {
    bind_new_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, "\x11\x22\x33");
    CHECK(replacing_texel() == 0x112233ff);
}

static void bytes_are_swapped_before_anything_is_drawn(void) {
    bind_new_texture();
    glPixelStorei(GL_UNPACK_SWAP_BYTES, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_SHORT_5_6_5,
                 &(GLushort){0x00f8});
    CHECK(replacing_texel() == 0xff000044);
}

static void a_made_up_name_leaves_no_debug_message(void) {
    glEnable(GL_DEBUG_OUTPUT);
    glBindTexture(GL_TEXTURE_2D, 5);
    CHECK(get_float(GL_DEBUG_LOGGED_MESSAGES, 0) == 0 && glIsEnabled(GL_DEBUG_OUTPUT));
}

static void a_program_that_no_longer_links_gives_way_to_none(void) {
    const GLuint program = use_fragment_shader("out vec4 colour; void main() { colour.r = 1.; }");
    glAttachShader(program, glCreateShader(GL_FRAGMENT_SHADER));
    glLinkProgram(program);
    glRectf(0, 0, 1, 1);
    CHECK(glGetError() == GL_NO_ERROR && get_float(GL_CURRENT_PROGRAM, 0) == 0);
}

static void the_drivers_own_polygon_modes_reach_it(void) {
    glRectf(0, 0, 1, 1);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL_RECTANGLE_NV);
    CHECK(counted("last_polygon_mode") == GL_FILL_RECTANGLE_NV);
}

static void a_program_pipeline_draws_despite_old_arrays(void) {
    const char *version =
        is_profile("es") ? "#version 310 es\nprecision highp float;\n" : "#version 410\n";
    const char *block = is_profile("es") ? "" : "out gl_PerVertex { vec4 gl_Position; };\n";
    const char *vertex[] = {version, block, FULL_SCREEN};
    const char *fragment[] = {version, "out vec4 colour; void main() { colour = vec4(.2); }"};
    const GLuint pipeline = generated(glGenProgramPipelines);
    glBindVertexArray(generated(glGenVertexArrays));
    glBindProgramPipeline(pipeline);
    glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT,
                       glCreateShaderProgramv(GL_VERTEX_SHADER, 3, vertex));
    glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT,
                       glCreateShaderProgramv(GL_FRAGMENT_SHADER, 2, fragment));
    glVertexPointer(2, GL_FLOAT, 0, (float[6]){0});
    glEnableClientState(GL_VERTEX_ARRAY);
    CHECK(red_of_a_draw() == 51);
}

static void an_old_draw_keeps_a_deleted_program_in_use(void) {
    const GLuint program = use_fragment_shader("out vec4 c; void main() { c = vec4(.2); }");
    glDeleteProgram(program);
    glRectf(0, 0, 1, 1);
    CHECK(red_of_a_draw() == 51);
    glUseProgram(0);
    CHECK(!glIsProgram(program));
}

static void an_old_draw_keeps_subroutine_uniforms(void) {
    const GLuint program = use_fragment_shader(
        "#extension GL_ARB_shader_subroutine : require\n"
        "subroutine float Level(); subroutine uniform Level level; out vec4 colour;"
        "subroutine(Level) float low() { return .2; } subroutine(Level) float high() { return .4; }"
        "void main() { colour = vec4(level()); }");
    for (int k = 0; k < 2; k++) {
        const GLuint index = glGetSubroutineIndex(program, GL_FRAGMENT_SHADER, k ? "high" : "low");
        glUniformSubroutinesuiv(GL_FRAGMENT_SHADER, 1, &index);
        glRectf(0, 0, 1, 1);
        CHECK(red_of_a_draw() == 51 * (k + 1));
    }
}

static void an_old_draw_leaves_transform_feedback_alone(void) {
    const GLuint program =
        make_program("", "uniform vec4 u[2]; out vec4 o; void main() { gl_Position = o = u[1]; }",
                     "", "out vec4 colour; void main() { colour = vec4(1); }");
    glTransformFeedbackVaryings(program, 1, (const char *[]){"o"}, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    glUseProgram(program);
    glUniform4f(glGetUniformLocation(program, "u[1]"), 7, 7, 7, 7);
    glBindVertexArray(generated(glGenVertexArrays));
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, generated(glGenBuffers));
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 64, NULL, GL_STREAM_READ);
    glBeginTransformFeedback(GL_POINTS);
    glRectf(-1, -1, 1, 1);
    glDrawArrays(GL_POINTS, 0, 1);
    glEndTransformFeedback();
    const float *captured = glMapBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 16, GL_MAP_READ_BIT);
    CHECK(captured[0] == 7 && take_picture().pixels[9][9][0] == 255);
}

static jmp_buf landing;
static int messages;

static void count_errors(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                         const GLchar *text, const void *jumps) {
    (void)source;
    (void)id;
    (void)severity;
    CHECK(length == (GLsizei)strlen(text));
    if (type == GL_DEBUG_TYPE_ERROR) {
        messages++;
        CHECK(get_float(GL_MODELVIEW_MATRIX, 12) == 3);
        if (jumps) {
            longjmp(landing, 1);
        }
    }
}

static void a_debug_callback_hears_each_error_and_may_call_gl_or_jump(void) {
    void *callback;
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallback(count_errors, NULL);
    glTranslatef(3, 0, 0);
    glBindTexture(GL_TEXTURE_2D, 77);
    glRectf(0, 0, 1, 1);
    CHECK(messages == 0);
    glPopMatrix();
    CHECK(messages == 1 && glGetError() == GL_STACK_UNDERFLOW);
    glDebugMessageCallback(count_errors, &landing);
    if (!setjmp(landing)) {
        glDepthFunc(GL_FLAT);
    }
    glGetPointerv(GL_DEBUG_CALLBACK_FUNCTION, &callback);
    CHECK(messages == 2 && glGetError() == GL_INVALID_ENUM && callback == (void *)count_errors);
    glTranslatef(1, 0, 0);
    CHECK(get_float(GL_MODELVIEW_MATRIX, 12) == 4);
}

const Case CASES[] = {
    CASE(a_modern_program_gets_no_query_and_no_object),
    CASE(each_query_wakes_the_layer_just_if_it_must),
    CASE(the_drivers_own_limits_are_told),
    CASE(what_the_driver_takes_is_untouched_asleep_and_awake),
    CASE(a_waking_layer_goes_by_what_was_set_before),
    CASE(the_drivers_own_polygon_modes_reach_it),
    CASE(a_program_pipeline_draws_despite_old_arrays),
    CASE(an_old_draw_keeps_a_deleted_program_in_use),
    CASE(an_old_draw_keeps_subroutine_uniforms),
    CASE(an_old_draw_leaves_transform_feedback_alone),
    CASE(a_debug_callback_hears_each_error_and_may_call_gl_or_jump),
    CASE(images_given_asleep_keep_their_formats),
    CASE(a_part_in_another_format_wakes_the_layer),
    CASE(bytes_are_swapped_before_anything_is_drawn),
    CASE(a_made_up_name_leaves_no_debug_message),
    CASE(a_program_that_no_longer_links_gives_way_to_none),
    {0},
};
