/* A surface editor in the manner of old GLUT programs: selection picks a control point, the mouse
 * drags it, and a menu does the rest. It runs unchanged on compatibility, core and ES contexts. */
#include <GL/freeglut.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 5, POINTS = SIDE * SIDE, ORDER = 4, KNOTS = SIDE + ORDER, NO_POINT = -1 };
/* In pixels: how near a click must be to a point, the side of the plan, and the margin of text. */
enum { REACH = 8, PLAN_SIDE = 120, MARGIN = 10 };

typedef enum { FILLED, WIREFRAME, HEAVIER, LIGHTER, LABELS, RESET, FULL_SCREEN, QUIT } Command;
/* The place in the main menu of the item that changes its text. */
enum { LABELS_ITEM = 3 };

typedef struct {
    GLdouble position[3];
    GLdouble weight;
} ControlPoint;

typedef struct {
    GLdouble model_view[16];
    GLdouble projection[16];
    GLint viewport[4];
} View;

static ControlPoint points[POINTS];
static int selected = NO_POINT;
static GLenum display_mode = GLU_FILL;
static int has_labels = 1;

static struct { double azimuth, elevation, distance; } camera = {25, 35, 9};

/* What the left button is doing, and where the pointer last was. */
static struct {
    enum { NOTHING, MOVING, TURNING } kind;
    int x, y;
} drag;

static int main_window, plan_window, main_menu;
static GLUnurbs *nurbs;

/* The model */

/* A saddle, with its middle point at the origin. */
static void reset_points(void) {
    for (int k = 0; k < POINTS; k++) {
        const double x = k / SIDE - SIDE / 2;
        const double y = k % SIDE - SIDE / 2;
        points[k] = (ControlPoint){{x, y, 0.15 * (x * x - y * y)}, 1};
    }
    selected = NO_POINT;
}

static const char *describe_selection(void) {
    static char text[128];
    if (selected == NO_POINT) {
        return "Drag a point to move it, or the background to turn. Right button: menu.";
    }
    const ControlPoint *point = &points[selected];
    snprintf(text, sizeof text, "P%d%d at %.2f %.2f %.2f, weight %g", selected / SIDE,
             selected % SIDE, point->position[0], point->position[1], point->position[2],
             point->weight);
    return text;
}

static void redisplay(void) {
    glutPostWindowRedisplay(main_window);
    glutPostWindowRedisplay(plan_window);
}

/* Drawing */

/* Multiplies the projection, so that a pick matrix can come before it. */
static void apply_camera(void) {
    const double aspect = (double)glutGet(GLUT_WINDOW_WIDTH) / glutGet(GLUT_WINDOW_HEIGHT);
    gluPerspective(35, aspect, 1, 50);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslated(0, 0, -camera.distance);
    glRotated(camera.elevation - 90, 1, 0, 0);
    glRotated(camera.azimuth, 0, 0, 1);
}

static void begin_projection(void) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
}

static void draw_surface(void) {
    static GLfloat knots[KNOTS] = {0, 0, 0, 0, 1, 2, 2, 2, 2};
    GLfloat net[POINTS][4];
    for (int k = 0; k < POINTS; k++) {
        for (int axis = 0; axis < 3; axis++) {
            net[k][axis] = points[k].position[axis] * points[k].weight;
        }
        net[k][3] = points[k].weight;
    }
    glColor3f(0.62f, 0.3f, 0.1f);
    gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, display_mode);
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, KNOTS, knots, KNOTS, knots, 4 * SIDE, 4, net[0], ORDER, ORDER,
                    GL_MAP2_VERTEX_4);
    gluEndSurface(nurbs);
}

static void draw_net(void) {
    glColor3f(0.55f, 0.6f, 0.7f);
    glBegin(GL_LINES);
    for (int k = 0; k < POINTS; k++) {
        if (k % SIDE > 0) {
            glVertex3dv(points[k - 1].position);
            glVertex3dv(points[k].position);
        }
        if (k >= SIDE) {
            glVertex3dv(points[k - SIDE].position);
            glVertex3dv(points[k].position);
        }
    }
    glEnd();
}

/* A ball for each point, under its name, with a volume that follows its weight. */
static void draw_points(void) {
    for (int k = 0; k < POINTS; k++) {
        const GLdouble *position = points[k].position;
        glLoadName(k);
        glPushMatrix();
        glTranslated(position[0], position[1], position[2]);
        glColor3f(k == selected ? 0.2f : 0.9f, 0.9f, k == selected ? 0.2f : 0.9f);
        glutSolidSphere(0.07 * cbrt(points[k].weight), 12, 8);
        glPopMatrix();
    }
}

static void draw_cage(const ControlPoint *point) {
    glPushMatrix();
    glTranslated(point->position[0], point->position[1], point->position[2]);
    glColor3f(0, 1, 0);
    glLineWidth(2);
    glutWireCube(0.3);
    glLineWidth(1);
    glPopMatrix();
}

static void draw_labels(void) {
    glColor3f(1, 1, 0);
    for (int k = 0; k < POINTS; k++) {
        const unsigned char label[] = {'P', '0' + k / SIDE, '0' + k % SIDE, '\0'};
        glRasterPos3dv(points[k].position);
        /* An empty bitmap moves the raster position by pixels, clear of the ball. */
        glBitmap(0, 0, 0, 0, REACH, REACH, NULL);
        glutBitmapString(GLUT_BITMAP_HELVETICA_12, label);
    }
}

static void draw_captions(void) {
    /* A stroke capital is 100 units high. */
    const float scale = 0.2f;
    const int height = glutGet(GLUT_WINDOW_HEIGHT);
    begin_projection();
    gluOrtho2D(0, glutGet(GLUT_WINDOW_WIDTH), 0, height);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glColor3f(0.85f, 0.87f, 0.9f);
    glRasterPos2i(MARGIN, MARGIN);
    glutBitmapString(GLUT_BITMAP_8_BY_13, (const unsigned char *)describe_selection());
    glTranslatef(MARGIN, height - MARGIN - 100 * scale, 0);
    glScalef(scale, scale, 1);
    glutStrokeString(GLUT_STROKE_ROMAN, (const unsigned char *)"NURBS editor");
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    begin_projection();
    apply_camera();
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    draw_surface();
    /* What is edited stays in sight behind the surface. */
    glClear(GL_DEPTH_BUFFER_BIT);
    draw_points();
    glDisable(GL_LIGHTING);
    glEnable(GL_LINE_STIPPLE);
    draw_net();
    glDisable(GL_LINE_STIPPLE);
    if (selected != NO_POINT) {
        draw_cage(&points[selected]);
    }
    glDisable(GL_DEPTH_TEST);
    if (has_labels) {
        draw_labels();
    }
    draw_captions();
    glutSwapBuffers();
}

/* The net from above, in a subwindow with a context of its own. */
static void display_plan(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    begin_projection();
    glOrtho(-3, 3, -3, 3, -50, 50);
    glMatrixMode(GL_MODELVIEW);
    draw_net();
    if (selected != NO_POINT) {
        draw_cage(&points[selected]);
    }
    glutSwapBuffers();
}

static void reshape(int width, int height) {
    glViewport(0, 0, width, height);
    glutSetWindow(plan_window);
    glutPositionWindow(width - PLAN_SIDE - MARGIN, MARGIN);
}

/* The mouse */

static View current_view(void) {
    View view;
    begin_projection();
    apply_camera();
    glGetDoublev(GL_MODELVIEW_MATRIX, view.model_view);
    glGetDoublev(GL_PROJECTION_MATRIX, view.projection);
    glGetIntegerv(GL_VIEWPORT, view.viewport);
    return view;
}

/* The point under the pointer that is nearest to the eye. */
static int pick(int x, int y) {
    /* With one name on the stack, every record of a hit has this form. */
    struct {
        GLuint names, nearest, farthest, name;
    } hits[POINTS];
    View view = current_view();
    glSelectBuffer(sizeof hits / (sizeof(GLuint)), (GLuint *)hits);
    glRenderMode(GL_SELECT);
    glInitNames();
    glPushName(0);
    begin_projection();
    gluPickMatrix(x, view.viewport[3] - y, REACH, REACH, view.viewport);
    apply_camera();
    draw_points();
    const int count = glRenderMode(GL_RENDER);

    int best = 0;
    for (int k = 1; k < count; k++) {
        best = hits[k].nearest < hits[best].nearest ? k : best;
    }
    return count > 0 ? (int)hits[best].name : NO_POINT;
}

/* Moves a point by pixels, parallel to the screen. */
static void move_point(GLdouble position[3], int right, int up) {
    const View view = current_view();
    GLdouble x, y, depth;
    gluProject(position[0], position[1], position[2], view.model_view, view.projection,
               view.viewport, &x, &y, &depth);
    gluUnProject(x + right, y + up, depth, view.model_view, view.projection, view.viewport,
                 &position[0], &position[1], &position[2]);
}

static void mouse(int button, int state, int x, int y) {
    if (button != GLUT_LEFT_BUTTON) {
        return;
    }
    if (state == GLUT_DOWN) {
        selected = pick(x, y);
        drag.kind = selected == NO_POINT ? TURNING : MOVING;
        drag.x = x;
        drag.y = y;
    } else {
        if (drag.kind == MOVING) {
            puts(describe_selection());
        }
        drag.kind = NOTHING;
    }
    glutSetCursor(drag.kind == MOVING ? GLUT_CURSOR_CROSSHAIR : GLUT_CURSOR_INHERIT);
    redisplay();
}

static void motion(int x, int y) {
    const double degrees_per_pixel = 0.4;
    if (drag.kind == MOVING && selected != NO_POINT) {
        move_point(points[selected].position, x - drag.x, drag.y - y);
    } else if (drag.kind == TURNING) {
        camera.azimuth += degrees_per_pixel * (x - drag.x);
        camera.elevation = fmin(fmax(camera.elevation + degrees_per_pixel * (y - drag.y), -90), 90);
    }
    drag.x = x;
    drag.y = y;
    redisplay();
}

static void wheel(int number, int direction, int x, int y) {
    (void)number;
    (void)x;
    (void)y;
    camera.distance = fmin(fmax(camera.distance * pow(0.9, direction), 5), 30);
    redisplay();
}

/* Commands */

static void scale_weight(double factor) {
    if (selected != NO_POINT) {
        points[selected].weight = fmin(fmax(points[selected].weight * factor, 1.0 / 16), 16);
        puts(describe_selection());
    }
}

static void obey(int command) {
    switch ((Command)command) {
    case FILLED:
        display_mode = GLU_FILL;
        break;
    case WIREFRAME:
        display_mode = GLU_OUTLINE_POLYGON;
        break;
    case HEAVIER:
        scale_weight(2);
        break;
    case LIGHTER:
        scale_weight(0.5);
        break;
    case LABELS:
        has_labels = !has_labels;
        glutSetMenu(main_menu);
        glutChangeToMenuEntry(LABELS_ITEM, has_labels ? "Hide labels" : "Show labels", LABELS);
        break;
    case RESET:
        reset_points();
        break;
    case FULL_SCREEN:
        glutFullScreenToggle();
        break;
    case QUIT:
        glutLeaveMainLoop();
        break;
    }
    redisplay();
}

static void keyboard(unsigned char key, int x, int y) {
    (void)x;
    (void)y;
    if (key == '\x1b' || key == 'q') {
        obey(QUIT);
    }
}

static void create_menu(void) {
    const int surface_menu = glutCreateMenu(obey);
    glutAddMenuEntry("Filled", FILLED);
    glutAddMenuEntry("Wireframe", WIREFRAME);
    const int weight_menu = glutCreateMenu(obey);
    glutAddMenuEntry("Double", HEAVIER);
    glutAddMenuEntry("Halve", LIGHTER);
    main_menu = glutCreateMenu(obey);
    glutAddSubMenu("Surface", surface_menu);
    glutAddSubMenu("Weight", weight_menu);
    glutAddMenuEntry("Hide labels", LABELS);
    glutAddMenuEntry("Reset", RESET);
    glutAddMenuEntry("Full screen", FULL_SCREEN);
    glutAddMenuEntry("Quit", QUIT);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
}

static void prepare_scene(void) {
    nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 20);
    glClearColor(0.09f, 0.10f, 0.13f, 1);
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){-0.4f, 0.8f, 1, 0});
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glLineStipple(2, 0x3333);
    reset_points();
}

int main(int argc, char **argv) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    /* Before glutInit, so that -geometry can overrule it. */
    glutInitWindowSize(720, 540);
    glutInit(&argc, argv);
    glutInitDisplayString("rgb double depth");

    main_window = glutCreateWindow("editor");
    prepare_scene();
    create_menu();
    glutDisplayFunc(display);
    glutReshapeFunc(reshape);
    glutMouseFunc(mouse);
    glutMotionFunc(motion);
    glutMouseWheelFunc(wheel);
    glutKeyboardFunc(keyboard);

    plan_window = glutCreateSubWindow(main_window, 0, 0, PLAN_SIDE, PLAN_SIDE);
    glClearColor(0.15f, 0.17f, 0.22f, 1);
    glutDisplayFunc(display_plan);

    glutMainLoop();
    gluDeleteNurbsRenderer(nurbs);
    return EXIT_SUCCESS;
}
