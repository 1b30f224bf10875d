// The addresses of the surface, of the patch or the skirt, and of the trim cells; then 32 times the
// order in u plus the order in v, which is 0 for a skirt.
layout(location = 0) in vec4 glurbs_addresses;
// The tile's first cell, and the steps of its patch. For a skirt, z is its number of segments.
layout(location = 1) in vec4 glurbs_tile;

// The eye in object space, homogeneous; and a skirt's half width as a linear function of position.
uniform vec4 glurbs_view[2];

out vec2 parameter;
out vec2 glurbs_place;
flat out int glurbs_cells;

struct PosNorm {
    vec4 pos;
    vec4 norm;
};

// Horner's rule for the two points of de Casteljau's last step, which give value and derivative.
// The ends are exactly the end points, so that patches agree along their common edge.
void glurbs_curve(int address, int order, float t, out vec4 value, out vec4 derivative) {
    vec4 before = glurbs_texel(address), left = before, right = before;
    float factor = 1.0;
    for (int i = 1; i < order; i++) {
        vec4 after = glurbs_texel(address + i);
        float keep = i == 1 ? 0.0 : 1.0 - t;
        if (i > 1) factor *= t * float(order - i) / float(i - 1);
        left = left * keep + before * factor;
        right = right * keep + after * factor;
        before = after;
    }
    value = t == 1.0 ? before : left * (1.0 - t) + right * t;
    derivative = right - left;
}

// The same over the rows. The normal has no particular length, but vanishes only where it really
// does.
vec3 glurbs_patch(int address, ivec2 order, vec2 at, out vec3 normal) {
    vec4 before, before_v, left, left_v, right, right_v;
    glurbs_curve(address, order.y, at.y, before, before_v);
    left = right = before;
    left_v = right_v = before_v;
    float factor = 1.0;
    for (int i = 1; i < order.x; i++) {
        vec4 after, after_v;
        glurbs_curve(address + i * order.y, order.y, at.y, after, after_v);
        float keep = i == 1 ? 0.0 : 1.0 - at.x;
        if (i > 1) factor *= at.x * float(order.x - i) / float(i - 1);
        left = left * keep + before * factor;
        left_v = left_v * keep + before_v * factor;
        right = right * keep + after * factor;
        right_v = right_v * keep + after_v * factor;
        before = after;
        before_v = after_v;
    }
    vec4 point = at.x == 1.0 ? before : left * (1.0 - at.x) + right * at.x;
    vec4 along_u = right - left, along_v = mix(left_v, right_v, at.x);
    vec3 position = point.xyz / point.w;
    vec3 a = along_u.xyz - position * along_u.w, b = along_v.xyz - position * along_v.w;
    vec3 sizes = abs(a) + abs(b);
    float size = max(sizes.x + sizes.y + sizes.z, 1e-30);
    normal = cross(a / size, b / size);
    return position;
}

vec3 glurbs_tile_vertex(out vec3 normal) {
    int address = int(glurbs_addresses.y), orders = int(glurbs_addresses.w);
    // A tile may be larger than what is left of its patch. The rest collapses onto the edge.
    vec2 cell = glurbs_tile.xy + vec2(gl_VertexID % 17, gl_VertexID / 17);
    vec2 at = mix(cell / glurbs_tile.zw, vec2(1.0), greaterThanEqual(cell, glurbs_tile.zw));
    vec4 part = glurbs_texel(address);
    glurbs_place = mix(part.xy, part.zw, at);
    vec3 position = vec3(0.0);
    // At a pole the normal vanishes, and is taken from a little further in.
    for (int pass = 0; pass < 2; pass++) {
        vec3 found = glurbs_patch(address + 1, ivec2(orders >> 5, orders & 31), at, normal);
        if (pass == 0) position = found;
        if (dot(normal, normal) > 1e-9) break;
        at = mix(at, vec2(0.493, 0.511), 0.004);
    }
    return position;
}

// A corner of a quad that faces the eye, and is wound as the surface beside it appears.
vec3 glurbs_skirt_vertex(vec3 centre, out vec3 normal) {
    int segment = gl_VertexID >> 2, corner = segment < int(glurbs_tile.z) ? gl_VertexID & 3 : 0;
    int address = int(glurbs_addresses.y) + 2 * min(segment, int(glurbs_tile.z) - 1);
    vec4 start = glurbs_texel(address), start_normal = glurbs_texel(address + 1);
    vec4 end = glurbs_texel(address + 2), end_normal = glurbs_texel(address + 3);
    bool at_end = corner == 1 || corner == 2;
    vec4 own = at_end ? end : start, own_normal = at_end ? end_normal : start_normal;
    normal = own_normal.xyz;
    glurbs_place = vec2(own.w, own_normal.w);

    vec4 eye = glurbs_view[0];
    vec3 to_eye = normalize(eye.xyz - (centre + own.xyz) * eye.w);
    vec3 to_eye_midway = eye.xyz - (centre + 0.5 * (start.xyz + end.xyz)) * eye.w;
    vec3 across = cross(to_eye, end.xyz - start.xyz);
    across = dot(across, across) > 0.0 ? normalize(across) : across;
    vec3 along = cross(across, to_eye);
    if (dot(start_normal.xyz + end_normal.xyz, to_eye_midway) < 0.0) across = -across;
    float width = abs(dot(glurbs_view[1], vec4(centre + own.xyz, 1.0)));
    return own.xyz + width * ((corner < 2 ? -across : across) +
                              (at_end ? 0.5 : -0.5) * along - 3.0 * to_eye);
}

// The position and the unit normal of this vertex, in object space. Also sets `parameter`.
PosNorm evaluate_surface() {
    int surface = int(glurbs_addresses.x);
    vec3 centre = glurbs_texel(surface).xyz, normal, position;
    if (glurbs_addresses.w == 0.0) {
        position = glurbs_skirt_vertex(centre, normal);
    } else {
        position = glurbs_tile_vertex(normal);
    }
    vec4 domain = glurbs_texel(surface + 1);
    parameter = mix(domain.xy, domain.zw, glurbs_place);
    glurbs_cells = int(glurbs_addresses.z);
    normal = dot(normal, normal) > 0.0 ? normalize(normal) : vec3(0.0, 0.0, 1.0);
    return PosNorm(vec4(centre + position, 1.0), vec4(normal, 0.0));
}
