in highp vec2 parameter;
in highp vec2 glurbs_place;
// The address of the trim cells, or 0 if nothing is trimmed.
flat in highp int glurbs_cells;

// Discards this fragment unless the trim loops wind around it.
void perform_trimming() {
    if (glurbs_cells == 0) return;
    // Loops often run along the edge of the square, which itself is kept.
    highp vec2 place = clamp(glurbs_place, 1e-7, 1.0 - 1e-7);
    highp float side = glurbs_texel(glurbs_cells).x;
    highp ivec2 index = ivec2(place * side);
    highp ivec3 cell = ivec3(glurbs_texel(glurbs_cells + 1 + index.y * int(side) + index.x).xyz);
    highp int winding = cell.z;
    for (highp int k = 0; k < cell.y; k++) {
        highp vec4 line = glurbs_texel(cell.x + k);
        bool spans = (line.y <= place.y) != (line.w <= place.y);
        if (spans &&
            place.x < line.x + (place.y - line.y) / (line.w - line.y) * (line.z - line.x)) {
            winding += line.w > line.y ? 1 : -1;
        }
    }
    if (winding <= 0) discard;
}
