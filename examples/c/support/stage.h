/* Shows an example: where there is a display, in a window with the time of a frame in its title,
 * and otherwise in NAME.png. GLURBS_CONTEXT=compat|core|es picks the profile. */
#ifndef STAGE_H
#define STAGE_H

typedef struct {
    const char *name;
    int width, height;
    /* Called once, with the context current. */
    void (*prepare)(void);
    /* Draws a frame of this size in pixels, turned by `degrees`. The buffers are clear. */
    void (*draw)(int width, int height, float degrees);
} Example;

int stage_run(const Example *example, int argc, char **argv);

/* Looks down at the origin, turned by `degrees`, from where something of radius 2 fills the view.
 */
void stage_camera(double aspect, float degrees);

/* Lights a surface by its own normals: copper in front, and blue behind. */
void stage_light(void);

#endif
