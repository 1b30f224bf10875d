// Texturing, fog, stipple, smooth points and the alpha test, as in chapter 3 of OpenGL 2.1.

SHADED in vec4 front_color;
#if TWO_SIDED
SHADED in vec4 back_color;
#endif
#if SEPARATE_SPECULAR
SHADED in vec3 front_highlight;
SHADED in vec3 back_highlight;
#endif
#if FOG != 0 || FRAGMENTS_CLIP
in vec4 eye_position;
#endif
out vec4 fragment_color;

#if PIXELS
uniform sampler2D pixels;
#endif

#if TEXTURE != 0
in vec4 texcoord;
#if TEXTURE == TEXTURE_1D
uniform sampler1D image;
#define SAMPLE(at) texture(image, at.x)
#define TEXELS vec2(textureSize(image, 0), 1.0)
#else
uniform sampler2D image;
#define SAMPLE(at) texture(image, at)
#define TEXELS vec2(textureSize(image, 0))
#endif

vec4 textured(vec4 color) {
    vec2 at = texcoord.xy / texcoord.w;
    vec4 texel = SAMPLE(at);
#if BORDER_S || BORDER_T
    // GL_CLAMP: within half a texel of an edge, the linear filter reaches into the border.
    vec2 inside = clamp(0.5 + max(min(at, 1.0 - at), 0.0) * TEXELS, 0.0, 1.0);
    inside = max(inside, vec2(1 - BORDER_S, 1 - BORDER_T));
    texel = mix(state[BORDER_COLOR], texel, inside.x * inside.y);
#endif
    const bool has_color = FORMAT != ALPHA;
    const bool has_alpha = FORMAT != LUMINANCE && FORMAT != RGB;
    if (FORMAT == LUMINANCE || FORMAT == LUMINANCE_ALPHA) texel.rgb = texel.rrr;
    if (FORMAT == INTENSITY) texel = texel.rrrr;

    vec4 result = color * texel;
#if ENVIRONMENT == REPLACE
    result = texel;
#elif ENVIRONMENT == DECAL
    result = FORMAT < RGB ? color
                          : vec4(mix(color.rgb, texel.rgb, has_alpha ? texel.a : 1.0), color.a);
#elif ENVIRONMENT == BLEND || ENVIRONMENT == ADD
    vec4 mixed = ENVIRONMENT == ADD ? min(color + texel, 1.0)
                                    : mix(color, state[ENVIRONMENT_COLOR], texel);
    result = vec4(mixed.rgb, FORMAT == INTENSITY ? mixed.a : result.a);
#endif
    return vec4(has_color ? result.rgb : color.rgb, has_alpha ? result.a : color.a);
}
#endif

void main() {
    bool front = TWO_SIDED == 0 || gl_FrontFacing;
    vec4 color = front_color;
#if TWO_SIDED
    if (!front) color = back_color;
#endif
#if PIXELS
    ivec2 pixel = ivec2((gl_FragCoord.xy - front_color.xy) / front_color.zw);
    color = texelFetch(pixels, clamp(pixel, ivec2(0), textureSize(pixels, 0) - 1), 0);
#endif
#if TEXTURE != 0
    color = textured(color);
#endif
#if SEPARATE_SPECULAR
    color.rgb = min(color.rgb + (front ? front_highlight : back_highlight), 1.0);
#endif

#if FOG != 0
    vec4 terms = state[FOG_TERMS];
    float depth = abs(eye_position.z), thickness = terms.z * depth;
    float clear = FOG == LINEAR ? (terms.x - depth) * terms.y
                                : exp(FOG == EXP ? -thickness : -thickness * thickness);
    color.rgb = mix(state[FOG_COLOR].rgb, color.rgb, clamp(clear, 0.0, 1.0));
#endif

    // Discards come after the texture lookup, which needs its neighbours for the level of detail.
#ifdef CUT
    CUT;
#endif
#if FRAGMENTS_CLIP
    for (int k = 0; k < CLIP_PLANES; k++) {
        if (dot(state[FIRST_CLIP_PLANE + k], eye_position) < 0.0) discard;
    }
#endif
#if STIPPLED
    ivec2 at = ivec2(gl_FragCoord.xy) & 31;
    int bits = int(state[STIPPLE + at.y / 2][at.y % 2 * 2 + at.x / 16]);
    if ((bits >> at.x % 16 & 1) == 0) discard;
#endif
#if ROUND_POINTS
    // In pixels, how far the fragment is inside the circle.
    float inside = (0.5 - distance(gl_PointCoord, vec2(0.5))) * state[HAS_ARRAY].w;
    if (inside < 0.0) discard;
    color.a *= min(inside + 0.5, 1.0);
#endif
#if ALPHA_TEST != ALWAYS
    // The low bits of a comparison's token say whether less, equal and greater pass.
    float excess = round(color.a * 255.0) - round(state[SCALARS].z * 255.0);
    if (((ALPHA_TEST - NEVER) >> int(sign(excess) + 1.0) & 1) == 0) discard;
#endif
    fragment_color = color;
}
