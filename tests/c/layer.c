/* The emulation on core and ES contexts. */
#include "harness.h"

static void a_modern_program_does_not_notice_the_layer(void) {
    const GLuint program = make_program(
        "", "layout(location = 0) in vec2 at; void main() { gl_Position = vec4(at, 0, 1); }", "",
        "uniform sampler2D image; out vec4 colour; void main() { colour = texture(image, vec2(0)); "
        "}");
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    GLuint array, buffers[2], texture;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glGenBuffers(2, buffers);
    glGenTextures(1, &texture);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, sizeof(float[6]), (float[]){-1, -1, 0, -1, -1, 0},
                 GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, 3, "\0\1\2", GL_STATIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    glVertexAttrib4f(2, 1, 2, 3, 4);
    glActiveTexture(GL_TEXTURE15);
    glBindTexture(GL_TEXTURE_2D, texture);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 9);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, 1, 1, 0, GL_RED, GL_UNSIGNED_BYTE, "\x80");
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "image"), 15);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    const Picture alone = take_picture();
    CHECK(alone.pixels[5][5][0] == 0x80);

    const GLint object = gluGenNurbsObjectsEXT(1);
    gluControlPoints4fvEXT(object, 2, 2, bumpy_net(2, 2, 4));
    gluKnotVectorUfvEXT(object, 4, (float[]){0, 0, 1, 1});
    gluKnotVectorVfvEXT(object, 4, (float[]){0, 0, 1, 1});
    glScalef(0.2f, 0.2f, 0.2f);
    send_plate(nurbs, 1);
    gluDrawNurbsObjectEXT(object, -1);
    glRectf(3, 3, 4, 4);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, NULL);
    const Picture mixed = take_picture();
    CHECK(mixed.pixels[5][5][0] == 0x80 && mixed.pixels[64][84][1] == 255 &&
          mixed.pixels[108][108][1] == 255);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    const Picture after = take_picture();
    float current[4];
    glGetVertexAttribfv(2, GL_CURRENT_VERTEX_ATTRIB, current);
    CHECK(same_pictures(&alone, &after) && current[2] == 3 &&
          get_float(GL_ARRAY_BUFFER_BINDING, 0) == buffers[0]);
    CHECK(get_float(GL_ACTIVE_TEXTURE, 0) == GL_TEXTURE15 &&
          get_float(GL_UNPACK_ROW_LENGTH, 0) == 9);
    gluDeleteNurbsRenderer(nurbs);
}

#define REFUSED(...)                                                                               \
    do {                                                                                           \
        __VA_ARGS__;                                                                               \
        CHECK(glGetError() == GL_INVALID_OPERATION);                                               \
    } while (0)

static void what_is_not_emulated_is_an_invalid_operation(void) {
    for (int twice = 0; twice < 2; twice++) {
        REFUSED(glAccum(GL_LOAD, 1));
        REFUSED(glDrawPixels(0, 0, GL_DEPTH_COMPONENT, GL_FLOAT, NULL));
        REFUSED(glCopyPixels(0, 0, 1, 1, GL_STENCIL));
        REFUSED(glPixelTransferf(GL_RED_SCALE, 2));
        REFUSED(glEnable(GL_COLOR_SUM));
        REFUSED(glIndexi(1));
        glDisable(GL_COLOR_SUM);
        glMultiTexCoord2f(GL_TEXTURE1, 0, 0);
        glUseProgram(
            make_program("", "void main() { gl_Position = vec4(0); }", "", "void main() {}"));
        glRecti(0, 0, 1, 1);
    }
}

static void made_up_texture_names_and_given_ones_do_not_collide(void) {
    GLuint names[8] = {2, 1, 5, 3};
    for (int k = 0; k < 8; k++) {
        if (k == 4) {
            glGenTextures(4, names + 4);
        }
        glBindTexture(GL_TEXTURE_2D, names[k]);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 1, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                     &(GLubyte){10 * k});
    }
    glEnable(GL_TEXTURE_2D);
    for (int k = 0; k < 8; k++) {
        glBindTexture(GL_TEXTURE_2D, names[k]);
        glRectf(-1, -1, 1, 1);
        CHECK(take_picture().pixels[9][9][1] == 10 * k &&
              get_float(GL_TEXTURE_BINDING_2D, 0) == names[k]);
    }
    glDeleteTextures(1, names);
    CHECK(!glIsTexture(names[0]) && glIsTexture(names[1]));
}

static void legacy_arrays_may_live_in_buffers(void) {
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof(short[9]), (short[]){7, -1, -1, 0, -1, 0, 1, -1, 1},
                 GL_STATIC_DRAW);
    glVertexPointer(2, GL_SHORT, 0, (void *)2);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_QUADS, 0, 4);
    const Picture picture = take_picture();
    CHECK(drawn_pixels(&picture) == SIDE * SIDE / 2);
    REFUSED(glDrawArrays(GL_QUADS, 0, 8));
}

static void a_made_up_texture_name_can_be_drawn_into(void) {
    const GLuint names[] = {40, 7, 3000000000u, 7};
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    for (int k = 0; k < COUNT(names); k++) {
        glBindTexture(GL_TEXTURE_2D, names[k]);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, names[k], 0);
        glClearBufferfv(GL_COLOR, 0, (float[]){0.2f * (k + 1), 0, 0, 1});
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glEnable(GL_TEXTURE_2D);
        glRectf(-1, -1, 1, 1);
        CHECK(take_picture().pixels[9][9][0] == 51 * (k + 1));
        glDeleteTextures(1, &names[k]);
    }
}

/* The left half of the window, and then the top right quarter. */
static const float CORNERS[][2] = {{-1, -1}, {0, -1}, {0, 1}, {-1, 1},
                                   {0, 0},   {1, 0},  {1, 1}, {0, 1}};
enum { BOTH = SIDE * SIDE * 3 / 4 };

static void bind_new_buffer(GLenum target) {
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
}

static void arrays_in_buffers_are_drawn_without_reading_them(void) {
    const GLubyte order[] = {0, 1, 2, 3, 4, 5, 6, 7};
    GLubyte colours[8][3];
    memset(colours, 51, sizeof colours);
    bind_new_buffer(GL_ARRAY_BUFFER);
    glBufferData(GL_ARRAY_BUFFER, sizeof CORNERS, CORNERS, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    bind_new_buffer(GL_ARRAY_BUFFER);
    glBufferData(GL_ARRAY_BUFFER, sizeof colours, colours, GL_STATIC_DRAW);
    glColorPointer(3, GL_UNSIGNED_BYTE, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glDrawArrays(GL_QUADS, 0, 8);
    CHECK(drawn() == BOTH);
    glDrawArrays(GL_TRIANGLE_FAN, 4, 4);
    CHECK(take_picture().pixels[99][99][1] == 51);
    glDrawRangeElements(GL_QUADS, 0, 7, 8, GL_UNSIGNED_BYTE, order);
    CHECK(drawn() == BOTH);
    bind_new_buffer(GL_ELEMENT_ARRAY_BUFFER);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof order, order, GL_STATIC_DRAW);
    glDrawElements(GL_TRIANGLE_FAN, 4, GL_UNSIGNED_BYTE, (void *)4);
    CHECK(drawn() == SIDE * SIDE / 4 && counted("counted_mappings") == 0);
}

static void immutable_and_mapped_buffers_can_be_read(void) {
    const GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
    bind_new_buffer(GL_ARRAY_BUFFER);
    glBufferStorage(GL_ARRAY_BUFFER, sizeof CORNERS, NULL, access);
    memcpy(glMapBufferRange(GL_ARRAY_BUFFER, 0, sizeof CORNERS, access), CORNERS, sizeof CORNERS);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glDrawArrays(GL_QUADS, 0, 8);
    glEndList();
    CHECK(drawn() == BOTH);
}

static void a_restart_index_restarts(void) {
    const GLushort order[] = {0xFFFF, 0, 1, 2, 3, 0xFFFF, 0xFFFF, 4, 5, 6, 7};
    glVertexPointer(2, GL_FLOAT, 0, CORNERS);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
    glDrawElements(GL_POLYGON, COUNT(order), GL_UNSIGNED_SHORT, order);
    CHECK(drawn() == BOTH);
    glDisable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
    if (is_profile("es")) {
        return;
    }
    glEnable(GL_PRIMITIVE_RESTART);
    glPrimitiveRestartIndex(0xFFFF);
    glDrawElements(GL_TRIANGLE_FAN, COUNT(order), GL_UNSIGNED_SHORT, order);
    CHECK(drawn() == BOTH);
    glBegin(GL_TRIANGLE_FAN);
    for (int k = 0; k < COUNT(order); k++) {
        glArrayElement(order[k]);
    }
    glEnd();
    CHECK(drawn() == BOTH);
}

static void only_the_first_units_coordinates_have_an_effect(void) {
    void *pointer;
    glMultiTexCoord2f(GL_TEXTURE0, 1, 2);
    glMultiTexCoord2f(GL_TEXTURE1, 3, 4);
    glTexCoordPointer(2, GL_FLOAT, 0, CORNERS);
    glClientActiveTexture(GL_TEXTURE1);
    glTexCoordPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glClientActiveTexture(GL_TEXTURE0);
    glGetPointerv(GL_TEXTURE_COORD_ARRAY_POINTER, &pointer);
    CHECK(get_float(GL_CURRENT_TEXTURE_COORDS, 1) == 2 && pointer == CORNERS &&
          !glIsEnabled(GL_TEXTURE_COORD_ARRAY));
}

/* For a forward-compatible context, whose driver refuses them. */
static void a_wide_line_is_no_error(void) {
    glLineWidth(3);
    glPushAttrib(GL_LINE_BIT);
    glLineWidth(1);
    CHECK(get_float(GL_LINE_WIDTH, 0) == 1);
    glPopAttrib();
    CHECK(get_float(GL_LINE_WIDTH, 0) == 3);
}

static void a_material_may_change_within_a_primitive(void) {
    glEnable(GL_LIGHTING);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[4]){0});
    glBegin(GL_QUADS);
    glVertex2i(-1, 1);
    glVertex2i(-1, -1);
    glMaterialfv(GL_FRONT, GL_EMISSION, (float[]){1, 0, 0, 1});
    glVertex2i(1, -1);
    glVertex2i(1, 1);
    glEnd();
    const Picture picture = take_picture();
    for (int x = 0; x < SIDE; x++) {
        CHECK(abs(picture.pixels[40][x][0] - 2 * x) <= 1);
    }
    glRecti(-1, -1, 1, 1);
    CHECK(take_picture().pixels[40][0][0] == 255);
}

static void a_list_that_calls_itself_twice_ends(void) {
    glNewList(1, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glCallList(1);
    glCallList(1);
    glEndList();
    glCallList(1);
    CHECK(get_float(GL_MODELVIEW_MATRIX, 12) >= 64);
}

static void lights_and_materials_come_back_with_their_groups(void) {
    float shininess;
    glMaterialf(GL_BACK, GL_SHININESS, 7);
    glEnable(GL_LIGHT5);
    glPushAttrib(GL_LIGHTING_BIT);
    glMaterialf(GL_BACK, GL_SHININESS, 9);
    glPopAttrib();
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_LIGHT5);
    glPopAttrib();
    glGetMaterialfv(GL_BACK, GL_SHININESS, &shininess);
    CHECK(shininess == 7 && glIsEnabled(GL_LIGHT5));
}

static void a_part_of_an_old_image_may_come_in_another_format(void) {
    static const GLenum FORMATS[] = {GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGBA};
    glEnable(GL_TEXTURE_2D);
    for (int turn = 0; turn < 2 * COUNT(FORMATS); turn++) {
        const int k = turn / 2;
        glTexImage2D(GL_TEXTURE_2D, 0, FORMATS[k], 1, 1, 0, FORMATS[k],
                     turn % 2 ? GL_FLOAT : GL_UNSIGNED_BYTE, (float[4]){0});
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "\x40\1\2\x80");
        glRecti(-1, -1, 1, 1);
        const Picture picture = take_picture();
        CHECK(picture.pixels[5][5][0] == (FORMATS[k] == GL_ALPHA ? 0xFF : 0x40));
        CHECK(picture.pixels[5][5][3] == (FORMATS[k] == GL_LUMINANCE ? 0xFF : 0x80));
    }
}

const Case CASES[] = {
    CASE(a_part_of_an_old_image_may_come_in_another_format),
    CASE(a_modern_program_does_not_notice_the_layer),
    CASE(what_is_not_emulated_is_an_invalid_operation),
    CASE(made_up_texture_names_and_given_ones_do_not_collide),
    CASE(legacy_arrays_may_live_in_buffers),
    CASE(a_material_may_change_within_a_primitive),
    CASE(lights_and_materials_come_back_with_their_groups),
    CASE(a_list_that_calls_itself_twice_ends),
    CASE(a_made_up_texture_name_can_be_drawn_into),
    CASE(arrays_in_buffers_are_drawn_without_reading_them),
    CASE(immutable_and_mapped_buffers_can_be_read),
    CASE(a_restart_index_restarts),
    CASE(only_the_first_units_coordinates_have_an_effect),
    CASE(a_wide_line_is_no_error),
    {0},
};
