// The vertices of tiles and skirts. instance.rs says what these attributes hold.
layout(location = 0) in uvec4 glurbs_words;
layout(location = 1) in vec4 glurbs_places;

// The eye in object space, homogeneous; and the seal of a skirt, which is added to its width, as a
// linear function of the position.
uniform vec4 glurbs_view[2];

out vec2 parameter;
out vec2 glurbs_place;
flat out uint glurbs_cells;

struct PosNorm {
    vec4 pos;
    vec4 norm;
};

bool glurbs_flag(int bit) {
    return (glurbs_words.x >> (24 + bit) & 1u) != 0u;
}

#define glurbs_IS_BORDER glurbs_flag(3)
#define glurbs_IS_ALONG_V glurbs_flag(4)
#define glurbs_IS_FAR_SIDE glurbs_flag(5)

// A program of the library's own is made for one answer.
#ifndef glurbs_IS_SKIRT
#define glurbs_IS_SKIRT glurbs_flag(2)
#endif

// The line that is `offset` steps into a slice of `band`. Every tile finds the same.
float glurbs_line(vec2 band, uint slice, float offset) {
    float line = float(slice & 0xFFFFu) + offset;
    float steps = float(slice >> 16);
    return line == steps ? band.y : band.x + (band.y - band.x) * (line / steps);
}

// The place that is `offset` segments into a skirt, and its derivative by that.
mat2 glurbs_path(float offset) {
    float s = glurbs_line(glurbs_places.xy, glurbs_words.y, offset);
    float rate = (glurbs_places.y - glurbs_places.x) / float(glurbs_words.y >> 16);
    if (glurbs_IS_BORDER) {
        mat2 path = mat2(s, float(glurbs_IS_FAR_SIDE), rate, 0.0);
        return glurbs_IS_ALONG_V ? mat2(path[0].yx, path[1].yx) : path;
    }
    // A conic. Its control points are taken from its start, so that they cancel no digits.
    vec4 ends = glurbs_texel(int(glurbs_words.w));
    vec4 rest = glurbs_texel(int(glurbs_words.w) + 1);
    vec3 control = vec3(rest.xy - ends.xy, 1.0) * (rest.z * rest.w);
    vec3 before = mix(vec3(0.0, 0.0, 1.0), control, s);
    vec3 after = mix(control, vec3(ends.zw - ends.xy, 1.0) * (rest.w * rest.w), s);
    vec3 point = mix(before, after, s);
    vec2 way = point.xy / point.z;
    vec2 velocity = (after.xy - before.xy - way * (after.z - before.z)) * 2.0 / point.z;
    return mat2(s == 1.0 ? ends.zw : clamp(ends.xy + way, 0.0, 1.0), velocity * rate);
}

vec3 glurbs_unit(vec3 vector) {
    vector /= max(dot(abs(vector), vec3(1.0)), 1e-37);
    return vector * inversesqrt(max(dot(vector, vector), 1e-37));
}

// A corner of one segment of a skirt: a quad that faces the eye, and is wound as the surface beside
// it appears. `middle` is the point half way along the segment, and `path` its place.
vec3 glurbs_corner(glurbs_Point middle, mat2 path, int surface, vec3 centre) {
    // In segments from the middle. A border may start or end within one.
    float onward = float(gl_VertexID & 1) - 0.5;
    float reach = onward;
    if (glurbs_IS_BORDER) {
        vec2 along = glurbs_IS_ALONG_V ? vec2(path[0].y, path[1].y) : vec2(path[0].x, path[1].x);
        vec2 kept = (glurbs_places.zw - along.x) / along.y;
        reach = clamp(onward, kept.x, kept.y);
    }

    // The centre line runs half way between the chord and the tangent in the middle.
    float end = reach < 0.0 ? -0.5 : 0.5;
    vec2 place = glurbs_path(float(gl_VertexID >> 2) + 0.5 + end)[0];
    vec4 point = glurbs_sums(glurbs_locate(surface, place, lessThan(path[0], place)))[0];
    vec3 tangent = middle.tangents * path[1];
    vec3 position = 0.5 * (point.xyz / point.w + middle.position) + (reach - 0.5 * end) * tangent;

    // Behind the eye the seal would be negative, so a corner there moves up to the eye's plane.
    float seal = dot(glurbs_view[1], vec4(centre + position, 1.0));
    float inward = -2.0 * onward;
    float slope = max(inward * dot(glurbs_view[1].xyz, tangent), 1e-30);
    float moved = inward * clamp(-seal / slope, 0.0, 1.0);
    position += moved * tangent;
    glurbs_place = place + (reach + moved - end) * path[1];

    vec4 eye = glurbs_view[0];
    vec3 to_eye = glurbs_unit(eye.xyz - (centre + position) * eye.w);
    vec3 across = glurbs_unit(cross(to_eye, glurbs_unit(tangent)));
    bool faces_eye = dot(middle.normal, eye.xyz - (centre + middle.position) * eye.w) >= 0.0;
    float side = ((gl_VertexID & 2) != 0) == faces_eye ? 1.0 : -1.0;
    float width = uintBitsToFloat(glurbs_words.z) + max(seal, 0.0);
    // It reaches a quarter of its width past each end. Set back by more than the error, it is
    // hidden wherever there is no gap.
    vec3 past_end = 0.5 * onward * cross(across, to_eye);
    return position + width * (side * across + past_end - 3.0 * to_eye);
}

// The position and the unit normal of this vertex, in object space. Also sets `parameter`.
PosNorm evaluate_surface() {
    int surface = int(glurbs_words.x & 0xFFFFFFu);
    vec3 centre = glurbs_texel(surface).xyz;
    mat2 path = mat2(0.0);
    bvec2 before = bvec2(false);
    if (glurbs_IS_SKIRT) {
        // A segment has four ids.
        path = glurbs_path(float(gl_VertexID >> 2) + 0.5);
    } else {
        // A row has sixteen.
        path[0] = vec2(glurbs_line(glurbs_places.xy, glurbs_words.y, float(gl_VertexID & 15)),
                       glurbs_line(glurbs_places.zw, glurbs_words.z, float(gl_VertexID >> 4)));
        before = bvec2(glurbs_flag(0) && path[0].x == glurbs_places.y,
                       glurbs_flag(1) && path[0].y == glurbs_places.w);
    }
    glurbs_place = path[0];
    glurbs_Point point = glurbs_point(glurbs_locate(surface, path[0], before));
    if (glurbs_IS_SKIRT) point.position = glurbs_corner(point, path, surface, centre);
    glurbs_cells = glurbs_IS_SKIRT ? 0u : glurbs_words.w;
    vec4 domain = glurbs_texel(surface + 1);
    parameter = mix(domain.xy, domain.zw, glurbs_place);
    return PosNorm(vec4(centre + point.position, 1.0), vec4(point.normal, 0.0));
}
