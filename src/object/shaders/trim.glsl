in highp vec2 parameter;
in highp vec2 glurbs_place;
// The address of the trim cells, and above bit 24 the logarithm of their number along a side; or 0
// where nothing is trimmed. pool/trim_cells.rs has their layout.
flat in highp uint glurbs_cells;

highp float glurbs_cross(highp vec2 a, highp vec2 b) {
    return a.x * b.y - a.y * b.x;
}

// What one arc adds to the winding number at `place`, in a cell that ends at u = `right`. It is
// what its chord adds, except in the lens between the two. In the barycentric coordinates of the
// control triangle, that is where b^2 < 4 w^2 a c, and all three are positive.
highp float glurbs_winding(highp int address, highp vec2 place, highp float right) {
    highp vec4 ends = glurbs_texel(address);
    highp vec3 control = glurbs_texel(address + 1).xyz;
    highp vec4 to_ends = ends - place.xyxy;
    highp vec2 to_control = control.xy - place;
    highp float a = glurbs_cross(to_control, to_ends.zw);
    highp float b = glurbs_cross(to_ends.zw, to_ends.xy);
    highp float c = glurbs_cross(to_ends.xy, to_control);
    bool is_in_lens = b * b < 4.0 * control.z * control.z * a * c && (a > 0.0) == (b > 0.0);
    bool is_ahead = ((b > 0.0) != (ends.w > ends.y)) != is_in_lens;
    highp vec2 passed = step(ends.yw, place.yy);
    highp vec2 beyond = step(right, ends.xz);
    return dot(passed * (float(is_ahead) - beyond), vec2(1.0, -1.0));
}

// Discards this fragment unless the trim loops wind around it.
void perform_trimming() {
    if (glurbs_cells == 0u) return;
    highp int cells = int(glurbs_cells & 0xFFFFFFu);
    highp int level = int(glurbs_cells >> 24);
    highp int side = 1 << level;
    // Loops often run along the edge of the square, which itself is kept.
    highp vec2 place = clamp(glurbs_place, 1e-7, 1.0 - 1e-7);
    highp ivec2 cell = ivec2(place * float(side));
    highp float right = float(cell.x + 1) / float(side);
    highp int next = cell.y * side + cell.x;
    highp float winding = 0.0;
    while (next >= 0) {
        highp vec3 link = glurbs_texel(cells + next).xyz;
        if (link.x != 0.0) winding += glurbs_winding(cells + int(link.x), place, right);
        winding += link.z;
        if (link.y == 0.0) break;
        next = int(link.y);
    }
    if (winding < 0.5) discard;
}
