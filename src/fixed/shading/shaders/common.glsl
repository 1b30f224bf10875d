// What both stages share. The macros of the variant come before this.

// Modes, by the values of their tokens.
#define TEXTURE_1D 0x0DE0
#define MODULATE 0x2100
#define DECAL 0x2101
#define BLEND 0x0BE2
#define REPLACE 0x1E01
#define ADD 0x0104
#define EYE_LINEAR 0x2400
#define OBJECT_LINEAR 0x2401
#define SPHERE_MAP 0x2402
#define LINEAR 0x2601
#define EXP 0x0800
#define NEVER 0x0200
#define ALWAYS 0x0207

// Base formats.
#define ALPHA 0
#define LUMINANCE 1
#define LUMINANCE_ALPHA 2
#define INTENSITY 3
#define RGB 4

// Where things are in `state`.
#define TO_CLIP 0
#define TO_EYE 4
#define NORMAL_TO_EYE 8
#define TEXTURE_MATRIX 12
#define CURRENT 16      // normal, colour, texture coordinate
#define HAS_ARRAY 19    // for those three; then the point size
#define MATERIALS 20    // ambient, diffuse, specular, emission; front, then back
#define SCALARS 28      // both shininesses, the alpha reference
#define SCENE_AMBIENT 29
#define FOG_COLOR 30
#define FOG_TERMS 31    // the end, 1 / (end - start), the density
#define ENVIRONMENT_COLOR 32
#define BORDER_COLOR 33
#define GENERATION_PLANES 34
#define STIPPLE 38      // two rows a vector, 16 bits a component
#define FIRST_CLIP_PLANE (STIPPLE + 16 * STIPPLED)
// Each light: three colours, position, spot direction and cosine, attenuation and spot exponent.
#define FIRST_LIGHT (FIRST_CLIP_PLANE + CLIP_PLANES)

uniform vec4 state[FIRST_LIGHT + 6 * LIGHTS];

#define FRAGMENTS_CLIP (CLIP_PLANES > 0 && CLIP_DISTANCES == 0)

#if FLAT_SHADED
#define SHADED flat
#else
#define SHADED smooth
#endif

struct Vertex {
    vec4 position;
    vec3 normal;
    vec4 color;
    vec4 texcoord;
};
