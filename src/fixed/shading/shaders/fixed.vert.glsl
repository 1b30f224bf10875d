// Transformation, lighting and texture coordinates, as in chapter 2 of OpenGL 2.1.

// Programs that draw in several passes need equal depths from every variant.
invariant gl_Position;

SHADED out vec4 front_color;
#if TWO_SIDED
SHADED out vec4 back_color;
#endif
#if SEPARATE_SPECULAR
SHADED out vec3 front_highlight;
SHADED out vec3 back_highlight;
#endif
#if TEXTURE != 0
out vec4 texcoord;
#endif
#if FOG != 0 || FRAGMENTS_CLIP
out vec4 eye_position;
#endif
#if CLIP_PLANES > 0 && CLIP_DISTANCES
out float gl_ClipDistance[CLIP_PLANES];
#endif

mat4 matrix(int first) {
    return mat4(state[first], state[first + 1], state[first + 2], state[first + 3]);
}

vec3 unit(vec3 v) {
    float squared = dot(v, v);
    return squared > 0.0 ? v * inversesqrt(squared) : v;
}

// As pow, but with 0 to the power of 0 being 1.
float raised(float base, float exponent) {
    return exponent == 0.0 ? 1.0 : base > 0.0 ? pow(base, exponent) : 0.0;
}

#if LIT
// `side` is 0 for the front and 1 for the back.
vec4 lit(int side, vec3 position, vec3 normal, vec4 color, out vec3 highlight) {
#if PER_VERTEX_MATERIALS
    mat4 material = side == 0 ? in_front : in_back;
    float shininess = in_shininess[side];
#else
    mat4 material = matrix(MATERIALS + 4 * side);
    float shininess = state[SCALARS][side];
#endif
    for (int k = 0; k < 4; k++) {
        if ((TRACKED >> (4 * side + k) & 1) != 0) material[k] = color;
    }
    vec3 to_viewer = LOCAL_VIEWER != 0 ? -unit(position) : vec3(0.0, 0.0, 1.0);
    vec3 sum = material[3].rgb + material[0].rgb * state[SCENE_AMBIENT].rgb;
    highlight = vec3(0.0);
#if LIGHTS > 0
    for (int light = FIRST_LIGHT; light < FIRST_LIGHT + 6 * LIGHTS; light += 6) {
        vec4 place = state[light + 3], spot = state[light + 4], falloff = state[light + 5];
        vec3 to_light = place.xyz;
        float strength = 1.0;
        if (place.w != 0.0) {
            float reach = distance(place.xyz, position);
            to_light = unit(place.xyz - position);
            strength = 1.0 / dot(falloff.xyz, vec3(1.0, reach, reach * reach));
        }
        if (spot.w >= -1.0) {
            float cosine = -dot(to_light, spot.xyz);
            strength *= cosine >= spot.w ? raised(cosine, falloff.w) : 0.0;
        }
        float facing = max(dot(normal, to_light), 0.0);
        float gloss =
            facing > 0.0 ? raised(dot(normal, unit(to_light + to_viewer)), shininess) : 0.0;
        sum += strength * (material[0].rgb * state[light].rgb +
                           facing * material[1].rgb * state[light + 1].rgb);
        highlight += strength * gloss * material[2].rgb * state[light + 2].rgb;
    }
#endif
    if (SEPARATE_SPECULAR == 0) sum += highlight;
    highlight = clamp(highlight, 0.0, 1.0);
    return clamp(vec4(sum, material[1].a), 0.0, 1.0);
}
#endif

#if TEXTURE != 0
vec4 generated(Vertex vertex, vec4 eye, vec3 normal) {
    const ivec4 modes = ivec4(GENERATE_S, GENERATE_T, GENERATE_R, GENERATE_Q);
    vec3 mirrored = reflect(unit(eye.xyz), normal);
    vec4 on_sphere = vec4(0.5 * unit(mirrored + vec3(0.0, 0.0, 1.0)).xy + 0.5, 0.0, 0.0);
    vec4 coordinates = vertex.texcoord;
    for (int k = 0; k < 4; k++) {
        if (modes[k] == OBJECT_LINEAR)
            coordinates[k] = dot(state[GENERATION_PLANES + k], vertex.position);
        if (modes[k] == EYE_LINEAR) coordinates[k] = dot(state[GENERATION_PLANES + k], eye);
        if (modes[k] == SPHERE_MAP) coordinates[k] = on_sphere[k];
    }
    return coordinates;
}
#endif

#if PROCESSED
void main() {
    gl_Position = in_position;
#if POINTS
    gl_PointSize = state[HAS_ARRAY].w;
#endif
    front_color = in_color;
#if SEPARATE_SPECULAR
    front_highlight = in_normal.rgb;
    back_highlight = in_normal.rgb;
#endif
#if TEXTURE != 0
    texcoord = in_texcoord;
#endif
#if FOG != 0
    eye_position = vec4(0.0, 0.0, in_normal.w, 1.0);
#endif
}
#else
void main() {
    Vertex vertex = fetch();
    gl_Position = matrix(TO_CLIP) * vertex.position;
#if POINTS
    gl_PointSize = state[HAS_ARRAY].w;
    // A point goes when its centre leaves the view. ES would show what is left of it.
    bool outside = any(greaterThan(abs(gl_Position.xy), gl_Position.ww));
    if (outside) gl_Position = vec4(1e6, 1e6, 2.0, 1.0);
#endif
    vec4 eye = matrix(TO_EYE) * vertex.position;
    vec3 normal = mat3(matrix(NORMAL_TO_EYE)) * vertex.normal;
    if (NORMALIZE != 0) normal = unit(normal);

#if LIT
    vec3 highlights[2] = vec3[2](vec3(0.0), vec3(0.0));
    front_color = lit(0, eye.xyz, normal, vertex.color, highlights[0]);
#if TWO_SIDED
    back_color = lit(1, eye.xyz, -normal, vertex.color, highlights[1]);
#endif
#if SEPARATE_SPECULAR
    front_highlight = highlights[0];
    back_highlight = highlights[1];
#endif
#else
    front_color = clamp(vertex.color, 0.0, 1.0);
#endif
#if TEXTURE != 0
    texcoord = matrix(TEXTURE_MATRIX) * generated(vertex, eye, normal);
#endif
#if FOG != 0 || FRAGMENTS_CLIP
    eye_position = eye;
#endif
#if CLIP_PLANES > 0 && CLIP_DISTANCES
    for (int k = 0; k < CLIP_PLANES; k++) {
        gl_ClipDistance[k] = dot(state[FIRST_CLIP_PLANE + k], eye);
    }
#endif
}
#endif
