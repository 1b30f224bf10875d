/* The lives of contexts and share groups. Each case runs with the library hearing of them, and then
 * behind its back, as under a toolkit that opens EGL itself. */
#include <pthread.h>

#include "harness.h"

static int is_heard;

#define EGL(name) (is_heard ? name : UNHEARD(name))

static EGLContext create(const char *kind, EGLContext share) {
    const int is_es = strcmp(kind, "es") == 0, is_compat = strcmp(kind, "compat") == 0;
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 2, EGL_NONE};
    eglBindAPI(is_es ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
    return EGL(eglCreateContext)(context.display, NULL, share, is_compat ? NULL : version);
}

static void use(EGLContext made) {
    const EGLSurface surface = made ? context.surface : NULL;
    CHECK(EGL(eglMakeCurrent)(context.display, surface, surface, made));
    if (made) {
        glClear(GL_COLOR_BUFFER_BIT);
    }
}

static void destroy(EGLContext made) {
    CHECK(EGL(eglDestroyContext)(context.display, made));
}

static void heard_and_unheard(void (*run)(void)) {
    for (is_heard = 1; is_heard >= 0; is_heard--) {
        use(NULL);
        run();
    }
    offscreen_use(&context);
}

static GLint make_square_object(void) {
    const float corners[] = {-1, -1, 0, 1, -1, 1, 0, 1, 1, -1, 0, 1, 1, 1, 0, 1};
    const GLint object = gluGenNurbsObjectsEXT(1);
    gluControlPoints4fvEXT(object, 2, 2, corners);
    gluKnotVectorUfvEXT(object, 4, (float[]){0, 0, 1, 1});
    gluKnotVectorVfvEXT(object, 4, (float[]){0, 0, 1, 1});
    return object;
}

static void reuse_handles(void) {
    const EGLContext root = create(profile, NULL);
    use(root);
    const GLint object = make_square_object();
    /* A destroyed context's address tends to come back. */
    for (int round = 0; round < 30; round++) {
        const EGLContext window = create(profile, root);
        use(window);
        glScalef(0.5f, 0.5f, 1);
        glRectf(-1, -1, 1, 1);
        CHECK(drawn() == SIDE * SIDE / 4);
        gluDrawNurbsObjectEXT(object, -0.5f);
        CHECK(abs(drawn() - SIDE * SIDE / 4) <= 2 * SIDE + 4 && glGetError() == GL_NO_ERROR);
        use(NULL);
        destroy(window);
    }
    use(root);
    int left = 0;
    for (GLuint name = 1; name < 1000; name++) {
        left += glIsBuffer(name) + glIsProgram(name) + glIsTexture(name);
    }
    /* The layer's buffer and program, and the two buffers, three programs and texture of objects.
     */
    CHECK(left <= 8);
}

static void a_closed_window_leaves_no_state_and_no_objects(void) {
    heard_and_unheard(reuse_handles);
}

static void hand_on_the_group(void) {
    EGLContext last = create(profile, NULL);
    use(last);
    const GLint object = make_square_object();
    glNewList(1, GL_COMPILE);
    glRectf(-1, -1, 0, 1);
    glEndList();
    for (int round = 0; round < 4; round++) {
        const EGLContext next = create(profile, last);
        use(NULL);
        destroy(last);
        last = next;
        /* Every other context hands the group on without ever being used. */
        if (round % 2) {
            use(last);
            glCallList(1);
            CHECK(drawn() == SIDE * SIDE / 2);
            gluDrawNurbsObjectEXT(object, -0.5f);
            CHECK(drawn() == SIDE * SIDE);
        }
    }
}

static void lists_and_objects_live_while_any_context_of_their_group_does(void) {
    heard_and_unheard(hand_on_the_group);
}

static void alternate(void) {
    const char *kinds[] = {"compat", "core", "core", "compat", "es", "es"};
    EGLContext all[COUNT(kinds)];
    for (int k = 0; k < COUNT(all); k++) {
        all[k] = create(kinds[k], NULL);
    }
    for (int round = 0; round < 3; round++) {
        for (int k = 0; k < COUNT(all); k++) {
            use(all[k]);
            glTranslatef(k + 1, 0, 0);
            CHECK(get_float(GL_MODELVIEW_MATRIX, 12) == (k + 1) * (round + 1));
        }
        /* The first switch of the next round is unheard, after one that was heard. */
        is_heard = 0;
    }
}

static void live_contexts_of_all_profiles_keep_their_own_state(void) {
    heard_and_unheard(alternate);
}

static void a_context_that_was_only_tried_is_not_taken_for_the_next(void) {
    const EGLContext trial = create("compat", NULL), real = create(profile, NULL);
    use(trial);
    CHECK(glGetString(GL_EXTENSIONS));
    glLoadIdentity();
    UNHEARD(eglMakeCurrent)(context.display, context.surface, context.surface, real);
    glMatrixMode(GL_PROJECTION);
    glOrtho(-2, 2, -2, 2, -1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(-1, -1, 1, 1);
    CHECK(drawn() == SIDE * SIDE / 4 && glGetError() == GL_NO_ERROR);
}

static void a_core_context_that_was_only_tried_is_not_taken_for_an_es_one(void) {
    use(create("core", NULL));
    glClearDepth(1);
    use(create("es", NULL));
    glPointSize(8);
    glBegin(GL_POINTS);
    glVertex2f(0, 0);
    glEnd();
    CHECK(drawn() == 8 * 8);
}

static void a_list_outlives_a_heard_context_in_an_unheard_one(void) {
    is_heard = 1;
    const EGLContext first = create(profile, NULL);
    use(first);
    glNewList(1, GL_COMPILE);
    glRectf(-1, -1, 1, 1);
    glEndList();
    is_heard = 0;
    const EGLContext second = create(profile, first);
    is_heard = 1;
    use(NULL);
    destroy(first);
    use(second);
    glCallList(1);
    CHECK(drawn() == SIDE * SIDE);
}

static void a_name_that_another_group_was_given_can_be_made_up(void) {
    GLuint name;
    glGenTextures(1, &name);
    is_heard = 1;
    use(create(profile, NULL));
    glBindTexture(GL_TEXTURE_2D, name);
    CHECK(glGetError() == GL_NO_ERROR && glIsTexture(name));
}

static GLint shared_object;

static void *draw_in_own_context(void *shade) {
    const Offscreen own = offscreen_open(profile, SIDE, SIDE, &context);
    const GLubyte level = *(GLubyte *)shade;
    glColor3ub(level, 0, 0);
    for (int frame = 0; frame < 40; frame++) {
        if (frame % 2) {
            gluDrawNurbsObjectEXT(shared_object, -0.5f);
        } else {
            glCallList(1);
        }
        CHECK(take_picture().pixels[60][60][0] == level);
    }
    offscreen_close(&own);
    return NULL;
}

static void threads_of_one_share_group_draw_at_once(void) {
    GLubyte shades[] = {50, 100, 150};
    pthread_t threads[COUNT(shades)];
    shared_object = make_square_object();
    glNewList(1, GL_COMPILE);
    glRectf(-1, -1, 1, 1);
    glEndList();
    for (int k = 0; k < COUNT(threads); k++) {
        pthread_create(&threads[k], NULL, draw_in_own_context, &shades[k]);
    }
    for (int k = 0; k < COUNT(threads); k++) {
        pthread_join(threads[k], NULL);
    }
}

/* Frames that have the library make every kind of object that it has. */
static int draw_everything(GLUnurbs *nurbs, GLint object) {
    int pixels = 0;
    for (int frame = 0; frame < 3; frame++) {
        send_plate(nurbs, 2);
        pixels += drawn();
        gluDrawNurbsObjectEXT(object, -0.5f);
        pixels += drawn();
    }
    return pixels;
}

static void made_up_names_that_the_library_had_become_the_programs(void) {
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    const GLint object = make_square_object();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 5);
    glScalef(0.4f, 0.4f, 0.4f);
    const int pixels = draw_everything(nurbs, object);
    for (GLuint name = 1; name < 9; name++) {
        glBindTexture(GL_TEXTURE_2D, name);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, name, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        if (!is_profile("core")) {
            glBindBuffer(GL_ARRAY_BUFFER, name);
            glBufferData(GL_ARRAY_BUFFER, 4 * name, NULL, GL_STATIC_DRAW);
        }
    }
    CHECK(draw_everything(nurbs, object) == pixels);
    gluDeleteNurbsObjectEXT(object);
    for (GLuint name = 1; name < 9; name++) {
        GLint width, size = 4 * name;
        glBindTexture(GL_TEXTURE_2D, name);
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
        if (!is_profile("core")) {
            glBindBuffer(GL_ARRAY_BUFFER, name);
            glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_SIZE, &size);
        }
        CHECK(width == (GLint)name && size == 4 * width);
    }
    gluDeleteNurbsRenderer(nurbs);
}

const Case CASES[] = {
    CASE(a_closed_window_leaves_no_state_and_no_objects),
    CASE(lists_and_objects_live_while_any_context_of_their_group_does),
    CASE(live_contexts_of_all_profiles_keep_their_own_state),
    CASE(threads_of_one_share_group_draw_at_once),
    CASE(made_up_names_that_the_library_had_become_the_programs),
    CASE(a_context_that_was_only_tried_is_not_taken_for_the_next),
    CASE(a_core_context_that_was_only_tried_is_not_taken_for_an_es_one),
    CASE(a_list_outlives_a_heard_context_in_an_unheard_one),
    CASE(a_name_that_another_group_was_given_can_be_made_up),
    {0},
};
