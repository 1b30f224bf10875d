/* Windows, contexts and the main loop of glurbs's GLUT. */
#include <X11/Xlib.h>
#include <limits.h>
#include <setjmp.h>

#include "window.h"

static int timers, idles, displays, reshaped_width;

static void on_reshape(int width, int height) {
    reshaped_width = width;
    (void)height;
    glViewport(0, 0, SIDE, SIDE);
}

static void on_idle(void) {
    if (++idles == 3) {
        glutIdleFunc(NULL);
    }
}

static void on_timer(int value) {
    CHECK(value == timers++ && glutGet(GLUT_ELAPSED_TIME) >= 30 * value);
    glutPostRedisplay();
    if (value < 4) {
        glutTimerFunc(30, on_timer, value + 1);
    }
}

static int lit_pixels(int least) {
    const Picture picture = take_picture();
    int count = 0;
    for (int k = 0; k < SIDE * SIDE; k++) {
        count += picture.pixels[k / SIDE][k % SIDE][0] >= least;
    }
    return count;
}

static void draw_teapots(void) {
    glEnable(GL_DEPTH_TEST);
    take_picture();
    glutWireTeapot(0.55);
    const int wire = lit_pixels(1);
    /* Its faces are clockwise and its normals point out, so all that is left is lit. */
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glFrontFace(GL_CW);
    glEnable(GL_CULL_FACE);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-1, 1, -1, 1, -1, 1);
    glutSolidTeapot(0.55);
    glPopAttrib();
    const int solid = lit_pixels(20);
    CHECK(solid > 3300 && solid < 3900 && wire > 2000 && !glIsEnabled(GL_AUTO_NORMAL) &&
          glGetError() == GL_NO_ERROR);
    glutSwapBuffers();
    if (timers == 5) {
        CHECK(idles == 3 && reshaped_width == glutGet(GLUT_WINDOW_WIDTH));
        exit(EXIT_SUCCESS);
    }
}

static void timers_idling_and_teapots(void) {
    open_window(GLUT_DOUBLE | GLUT_DEPTH);
    printf("%s\n", glGetString(GL_VERSION));
    glutDisplayFunc(draw_teapots);
    glutReshapeFunc(on_reshape);
    glutIdleFunc(on_idle);
    glutTimerFunc(0, on_timer, 0);
    glutMainLoop();
    CHECK(!"the loop returned");
}

static void add_a_stripe(void) {
    if (displays == 0) {
        glClear(GL_COLOR_BUFFER_BIT);
    }
    glViewport(0, 0, SIDE, SIDE);
    glRectf(displays * 0.25f - 1, -1, displays * 0.25f - 0.875f, 1);
    glFlush();
    glutPostRedisplay();
    if (++displays == 8) {
        CHECK(lit_pixels(255) == SIDE * SIDE / 2);
        exit(EXIT_SUCCESS);
    }
}

static void a_single_buffer_keeps_what_was_drawn(void) {
    /* A callback may come before its window. */
    glutDisplayFunc(add_a_stripe);
    open_window(GLUT_SINGLE | GLUT_DEPTH);
    glutMainLoop();
    CHECK(!"the loop returned");
}

/* A letter for each callback that was made. */
static char story[64];

static void tell(char letter) {
    CHECK(strlen(story) + 1 < sizeof story);
    story[strlen(story)] = letter;
}

static void run_until(const char *wanted) {
    while (strlen(story) < strlen(wanted)) {
        glutMainLoopEvent();
    }
    if (strcmp(story, wanted) != 0) {
        fprintf(stderr, "the story is %s, not %s\n", story, wanted);
    }
    CHECK(strcmp(story, wanted) == 0);
    memset(story, 0, sizeof story);
}

/* Gives the current window a name, and a line at a height that follows from it. */
static void furnish(char *name) {
    const float y = (*name - 'a') * 0.5f - 0.49f;
    glutSetWindowData(name);
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, (float[]){-1, y, 0, 1, y, 0});
    glEnable(GL_MAP1_VERTEX_3);
    glMapGrid1f(4, 0, 1);
}

static char own_name(void) {
    return *(char *)glutGetWindowData();
}

static void draw_own_line(void) {
    glViewport(0, 0, SIDE, SIDE);
    take_picture();
    glEvalMesh1(GL_LINE, 0, 4);
    const Picture picture = take_picture();
    CHECK(picture.pixels[SIDE / 4 * (own_name() - 'a' + 1)][SIDE / 2][0] == 255);
    glutSwapBuffers();
    displays |= 1 << (own_name() - 'a');
}

static void tell_own_name(void) {
    tell(own_name());
}

static void destroy_own_window(void) {
    glutDestroyWindow(glutGetWindow());
    glutSwapBuffers();
}

/* Twice, so that new contexts come after destroyed ones. */
static void windows_have_their_own_contexts_and_callbacks(void) {
    for (int life = 0; life < 2; life++) {
        int ids[3] = {open_window(GLUT_DOUBLE)};
        glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_CONTINUE_EXECUTION);
        ids[1] = glutCreateSubWindow(ids[0], 0, 0, SIDE, SIDE);
        CHECK(glutGet(GLUT_WINDOW_PARENT) == ids[0] && glutGet(GLUT_WINDOW_WIDTH) == SIDE);
        glutInitWindowPosition(2 * SIDE, 0);
        ids[2] = glutCreateWindow("other");
        for (int k = 0; k < 3; k++) {
            glutSetWindow(ids[k]);
            CHECK(glutGet(GLUT_WINDOW_NUM_CHILDREN) == (k == 0) && !glIsEnabled(GL_MAP1_VERTEX_3));
            furnish(&"cab"[(k + life) % 3]);
            glutDisplayFunc(draw_own_line);
            glutCloseFunc(tell_own_name);
        }
        for (displays = 0; displays != 7;) {
            glutMainLoopEvent();
        }

        /* A subwindow closes with its parent, and before it. */
        glutSetWindow(ids[0]);
        glutDisplayFunc(destroy_own_window);
        glutPostWindowRedisplay(ids[0]);
        run_until(life == 0 ? "ac" : "ba");
        glutSetWindow(ids[2]);
        glutDisplayFunc(destroy_own_window);
        glutPostRedisplay();
        glutMainLoop();
        run_until(life == 0 ? "b" : "c");
        CHECK(glutGetWindow() == 0);
        glutExit();
        CHECK(!glutGet(GLUT_INIT_STATE));
    }
}

static void windows_can_share_one_context(void) {
    const int first = open_window(GLUT_DOUBLE);
    glEnable(GL_FOG);
    glutSetOption(GLUT_RENDERING_CONTEXT, GLUT_USE_CURRENT_CONTEXT);
    glutCreateWindow("other");
    glutDestroyWindow(first);
    CHECK(glIsEnabled(GL_FOG));
}

static void tell_visibility(int state) {
    tell(state == GLUT_VISIBLE ? 'V' : 'v');
}

static void tell_status(int status) {
    tell(status == GLUT_HIDDEN ? 's' : 'S');
}

static void swap(void) {
    displays++;
    glutSwapBuffers();
}

static void hidden_windows_are_told_and_not_displayed(void) {
    const int outer = open_window(GLUT_DOUBLE);
    glutVisibilityFunc(tell_visibility);
    glutDisplayFunc(swap);
    const int inner = glutCreateSubWindow(outer, 8, 8, 16, 16);
    glutWindowStatusFunc(tell_status);
    glutDisplayFunc(swap);
    run_until("VS");
    for (int round = 0; round < 2; round++) {
        glutSetWindow(outer);
        glutHideWindow();
        run_until("vs");
        displays = 0;
        glutPostWindowRedisplay(outer);
        glutPostWindowRedisplay(inner);
        glutMainLoopEvent();
        CHECK(displays == 0);
        glutSetWindow(outer);
        glutShowWindow();
        run_until("VS");
        CHECK(displays == 2);
    }
    glutSetWindow(inner);
    glutHideWindow();
    run_until("s");
}

static jmp_buf landing;

static void jump(int value) {
    tell('0' + value);
    longjmp(landing, 1);
}

static void leave(int value) {
    tell('0' + value);
    glutLeaveMainLoop();
}

static void a_callback_may_jump_out_of_the_loop(void) {
    open_window(GLUT_SINGLE);
    glutTimerFunc(0, jump, 1);
    glutTimerFunc(0, jump, 2);
    glutTimerFunc(0, leave, 3);
    setjmp(landing);
    glutMainLoop();
    CHECK(strcmp(story, "123") == 0 && glutGetWindow() != 0);
}

static void call_with_bad_arguments(void) {
    const int bad[] = {0, -1, 77, INT_MAX, INT_MIN};
    void *fonts[] = {NULL, &story, GLUT_BITMAP_9_BY_15, GLUT_STROKE_ROMAN};
    for (int k = 0; k < COUNT(bad); k++) {
        const int n = bad[k];
        glutSetWindow(n);
        glutDestroyWindow(n);
        glutPostWindowRedisplay(n);
        CHECK(glutCreateSubWindow(n, 0, 0, 1, 1) == 0);
        glutSetCursor(n);
        glutWarpPointer(n, n);
        glutPositionWindow(n, n);
        glutReshapeWindow(n, 2);
        glutSetMenu(n);
        glutDestroyMenu(n);
        glutSetMenuFont(n, NULL);
        glutAddSubMenu(NULL, n);
        glutChangeToMenuEntry(n, NULL, n);
        glutRemoveMenuItem(n);
        glutAttachMenu(n);
        glutSetOption(n, n);
        CHECK(glutGet(n) == -1 && glutDeviceGet(n) == -1);
        glutSolidSphere(NAN, n, 2);
        glutWireTorus(0, INFINITY, 2, n);
        glutSolidCone(0, 0, 1, n);
        glutWireSierpinskiSponge(n > 0 ? 1 : n, NULL, 1);
        for (int font = 0; font < COUNT(fonts); font++) {
            glutBitmapString(fonts[font], NULL);
            glutStrokeString(fonts[font], NULL);
            glutStrokeCharacter(fonts[font], n);
            CHECK(n == 77 ||
                  glutBitmapWidth(fonts[font], n) + glutStrokeWidth(fonts[font], n) == 0);
            CHECK(glutBitmapLength(fonts[font], NULL) + glutStrokeLength(fonts[font], NULL) == 0);
        }
    }
    glutSetWindowTitle(NULL);
    glutSetIconTitle(NULL);
    glutTimerFunc(UINT_MAX, NULL, 0);
    glutDisplayFunc(NULL);
    glutInitDisplayString("= depth= >3 rgb<>1 samples=99999999999 \xff");
    glutInitDisplayString(NULL);
    CHECK(!glutExtensionSupported(NULL) && !glutGetProcAddress(NULL));
    glutSwapBuffers();
    glutMainLoopEvent();
}

static void bad_arguments_are_harmless(void) {
    glutInit(NULL, NULL);
    call_with_bad_arguments();
    /* Weston 10 can crash as a window's frame grows. */
    const int window = open_window(GLUT_DOUBLE | GLUT_BORDERLESS);
    glutCreateMenu(NULL);
    call_with_bad_arguments();
    glutCreateSubWindow(window, INT_MIN, INT_MAX, -5, 0);
    call_with_bad_arguments();
    glutDestroyWindow(window);
    call_with_bad_arguments();
}

/* REQUEST has the version, the profile and the flags. */
static void the_context_is_described(void) {
    int major, minor, asked_profile, flags;
    CHECK(sscanf(getenv("REQUEST"), "%d.%d %d %d", &major, &minor, &asked_profile, &flags) == 4);
    glutInitContextVersion(major, minor);
    glutInitContextProfile(asked_profile);
    glutInitContextFlags(flags);
    open_window(GLUT_DOUBLE);
    glGetIntegerv(GL_CONTEXT_FLAGS, &flags);
    printf("%s%s\n", glGetString(GL_VERSION), flags & GL_CONTEXT_FLAG_DEBUG_BIT ? ", debug" : "");
}

static void a_display_string_chooses_the_framebuffer(void) {
    open_window(GLUT_SINGLE | GLUT_ACCUM);
    CHECK(glutGet(GLUT_WINDOW_ACCUM_RED_SIZE) > 0 && glutGet(GLUT_WINDOW_NUM_SAMPLES) == 0);
    glutInitDisplayString("rgba double depth=16 samples");
    CHECK(glutGet(GLUT_DISPLAY_MODE_POSSIBLE));
    glutCreateWindow("test");
    CHECK(glutGet(GLUT_WINDOW_DOUBLEBUFFER) && glutGet(GLUT_WINDOW_ALPHA_SIZE) == 8);
    CHECK(glutGet(GLUT_WINDOW_DEPTH_SIZE) == 16 && get_float(GL_SAMPLES, 0) == 4);

    /* What cannot be had is passed over. */
    glutInitDisplayString("depth>64 stencil~2 single");
    CHECK(!glutGet(GLUT_DISPLAY_MODE_POSSIBLE));
    glutCreateWindow("test");
    CHECK(!glutGet(GLUT_WINDOW_DOUBLEBUFFER) && get_float(GL_STENCIL_BITS, 0) == 8);
    glutInitDisplayMode(GLUT_INDEX);
    CHECK(!glutGet(GLUT_DISPLAY_MODE_POSSIBLE));
}

static int has_rect(int x, int y, int width, int height) {
    return glutGet(GLUT_WINDOW_X) == x && glutGet(GLUT_WINDOW_Y) == y &&
           glutGet(GLUT_WINDOW_WIDTH) == width && glutGet(GLUT_WINDOW_HEIGHT) == height;
}

static void err_and_leave(void) {
    glEnable(0);
    glutIdleFunc(NULL);
    glutLeaveMainLoop();
}

/* SERVER names the display, and DISPLAY is not set. */
static void options_are_taken_from_the_command_line(void) {
    char *words[] = {"test",      "-display",    getenv("SERVER"), "first", "-gldebug", "-sync",
                     "-geometry", "200x100-5+7", "-direct",        "-x",    NULL};
    int count = COUNT(words) - 1;
    glutInit(&count, words);
    CHECK(count == 3 && !strcmp(words[1], "first") && !strcmp(words[2], "-x") && !words[3]);
    glutCreateWindow("test");
    CHECK(has_rect(glutGet(GLUT_SCREEN_WIDTH) - 205, 7, 200, 100));
    glutIdleFunc(err_and_leave);
    glutMainLoop();
}

static void a_window_fills_the_screen_and_comes_back(void) {
    const int width = glutGet(GLUT_SCREEN_WIDTH);
    const int height = glutGet(GLUT_SCREEN_HEIGHT);
    open_window(GLUT_DOUBLE);
    glutReshapeFunc(on_reshape);
    glutPositionWindow(30, 40);
    glutFullScreenToggle();
    while (reshaped_width != width) {
        glutMainLoopEvent();
    }
    CHECK(glutGet(GLUT_FULL_SCREEN) && has_rect(0, 0, width, height));
    glutLeaveFullScreen();
    while (reshaped_width != SIDE) {
        glutMainLoopEvent();
    }
    CHECK(!glutGet(GLUT_FULL_SCREEN) && has_rect(30, 40, SIDE, SIDE));

    glutGameModeString("320x200:16");
    CHECK(glutGameModeGet(GLUT_GAME_MODE_POSSIBLE) && glutEnterGameMode() == glutGetWindow());
    CHECK(glutGameModeGet(GLUT_GAME_MODE_ACTIVE) && has_rect(0, 0, width, height));
    glutLeaveGameMode();
    CHECK(!glutGameModeGet(GLUT_GAME_MODE_ACTIVE) && glutGetWindow() == 0);
}

/* Does to the topmost window what its close box would. */
static void press_close_box(void) {
    Display *display = XOpenDisplay(NULL);
    Window root, parent, *children;
    unsigned count;
    CHECK(XQueryTree(display, DefaultRootWindow(display), &root, &parent, &children, &count));
    XEvent event = {
        .xclient = {.type = ClientMessage, .window = children[count - 1], .format = 32}};
    event.xclient.message_type = XInternAtom(display, "WM_PROTOCOLS", False);
    event.xclient.data.l[0] = XInternAtom(display, "WM_DELETE_WINDOW", False);
    XSendEvent(display, event.xclient.window, False, 0, &event);
    XFree(children);
    XCloseDisplay(display);
}

static void say_closed(void) {
    printf("closed %d\n", glutGetWindow());
    tell('c');
}

static void closing_does_what_the_program_chose(void) {
    const int actions[] = {GLUT_ACTION_GLUTMAINLOOP_RETURNS, GLUT_ACTION_EXIT};
    for (int k = 0; k < COUNT(actions); k++) {
        for (int window = 0; window < 2; window++) {
            open_window(GLUT_DOUBLE);
            glutCloseFunc(say_closed);
        }
        glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_CONTINUE_EXECUTION);
        memset(story, 0, sizeof story);
        press_close_box();
        run_until("c");
        glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, actions[k]);
        press_close_box();
        glutMainLoop();
        puts("returned");
    }
}

static void extensions_and_functions_are_found(void) {
    open_window(GLUT_DOUBLE);
    CHECK(glutExtensionSupported("GL_KHR_debug") && !glutExtensionSupported("GL_KHR_deb"));
    CHECK(glutGetProcAddress("glutSolidCube") == (GLUTproc)glutSolidCube);
    CHECK(glutGetProcAddress("glEvalMesh2") == (GLUTproc)glEvalMesh2);
    CHECK(!glutGetProcAddress("glutNoSuchThing"));
    CHECK(((PFNGLCREATEPROGRAMPROC)(void *)glutGetProcAddress("glCreateProgram"))() != 0);
}

static void count_display(void) {
    displays++;
}

static void a_display_leaves_the_current_window(void) {
    const int first = open_window(GLUT_DOUBLE);
    glutDisplayFunc(count_display);
    glutCreateSubWindow(first, 0, 0, 20, 20);
    glutDisplayFunc(count_display);
    glutSetWindow(first);
    while (displays < 2) {
        glutMainLoopEvent();
        CHECK(glutGetWindow() == first);
    }
}

const Case CASES[] = {
    CASE(a_display_leaves_the_current_window),
    CASE(timers_idling_and_teapots),
    CASE(a_single_buffer_keeps_what_was_drawn),
    CASE(windows_have_their_own_contexts_and_callbacks),
    CASE(windows_can_share_one_context),
    CASE(hidden_windows_are_told_and_not_displayed),
    CASE(a_callback_may_jump_out_of_the_loop),
    CASE(bad_arguments_are_harmless),
    CASE(the_context_is_described),
    CASE(a_display_string_chooses_the_framebuffer),
    CASE(options_are_taken_from_the_command_line),
    CASE(a_window_fills_the_screen_and_comes_back),
    CASE(closing_does_what_the_program_chose),
    CASE(extensions_and_functions_are_found),
    {0},
};
