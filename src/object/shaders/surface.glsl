// Evaluating the surface of an object at a place. pool/net.rs has the layout of its texels.

// The highest order that the fixed loops take, and whether the orders of a surface are within it. A
// program of the library's own is made for one answer.
#ifndef glurbs_IS_LOW
#define glurbs_LOW 4
#define glurbs_IS_LOW(order) (order.x <= 4 && order.y <= 4)
#endif

struct glurbs_Span {
    // The first row or column of the net that bears on it.
    int first;
    // The place within it, from 0 to 1, and how many times as fast as the place that moves.
    float at;
    float rate;
    // The two knots before its start and the two after its end.
    vec4 knots;
};

// Where a place lies.
struct glurbs_Patch {
    // The address of the first control point that bears on it.
    int corner;
    int columns;
    ivec2 order;
    glurbs_Span u;
    glurbs_Span v;
};

// Relative to the centre of the object.
struct glurbs_Point {
    vec3 position;
    // The derivatives by the place.
    mat2x3 tangents;
    vec3 normal;
};

// Bisects the `count` spans at `table`. A place on a break belongs to the span after it, unless it
// is to be taken from `before`.
glurbs_Span glurbs_span(int table, int count, float place, bool before) {
    float key = before ? intBitsToFloat(max(floatBitsToInt(place) - 1, 0)) : place;
    key = min(key, 0.99999994);
    vec4 found = vec4(0.0, 1.0, 0.0, 0.0);
    int low = 0;
    int middle = 0;
    while (low < count) {
        middle = (low + count) >> 1;
        found = glurbs_texel(table + 2 * middle);
        if (key < found.x) {
            count = middle;
        } else if (key >= found.y) {
            low = middle + 1;
        } else {
            break;
        }
    }
    float rate = 1.0 / (found.y - found.x);
    float at = place >= found.y ? 1.0 : min((place - found.x) * rate, 1.0);
    return glurbs_Span(int(found.z), at, rate, glurbs_texel(table + 2 * middle + 1));
}

// Raises the B-spline basis in column 0 by one degree, by the recurrence of Cox and de Boor, and
// puts its derivative in column 1. Each function of the lower degree spans from `low` to `high`.
mat2x4 glurbs_raised(mat2x4 basis, float degree, float at, vec3 low, vec3 high) {
    vec3 share = basis[0].xyz / (high - low);
    return mat2x4(vec4(share * (high - at), 0.0) + vec4(0.0, share * (at - low)),
                  degree * (vec4(0.0, share) - vec4(share, 0.0)));
}

// At a joint it is exactly 1 and 0, so that tiles agree along their common edge.
mat2x4 glurbs_basis(glurbs_Span span, int order) {
    vec4 k = span.knots;
    mat2x4 basis = mat2x4(vec4(1.0, 0.0, 0.0, 0.0), vec4(0.0));
    if (order > 1) basis = glurbs_raised(basis, 1.0, span.at, vec3(0.0), vec3(1.0));
    if (order > 2) basis = glurbs_raised(basis, 2.0, span.at, vec3(k.y, 0, 0), vec3(1, k.z, 1));
    if (glurbs_LOW > 3 && order > 3) {
        basis = glurbs_raised(basis, 3.0, span.at, vec3(k.xy, 0.0), vec3(1.0, k.zw));
    }
    return basis;
}

// The homogeneous point of a B-spline, and its derivatives in u and v. No fetch waits for another.
mat3x4 glurbs_spline(int corner, int columns, ivec2 order, glurbs_Span u, glurbs_Span v) {
    mat2x4 across = glurbs_basis(u, order.x);
    mat2x4 along = glurbs_basis(v, order.y);
    mat3x4 sums = mat3x4(0.0);
    for (int i = 0; i < glurbs_LOW; i++) {
        mat2x4 row = mat2x4(0.0);
        for (int j = 0; j < glurbs_LOW; j++) {
            // Beyond its order the basis is 0.
            vec4 point = glurbs_texel(corner + min(i, order.x - 1) * columns + min(j, order.y - 1));
            row += mat2x4(point * along[0][j], point * along[1][j]);
        }
        sums += mat3x4(row[0] * across[0][i], row[0] * across[1][i], row[1] * across[0][i]);
    }
    return sums;
}

// A point of a Bezier curve, and its derivative over its degree. Horner's rule gives the two points
// of de Casteljau's last step, and the ends are exactly the end points.
mat2x4 glurbs_curve(int address, int order, float t) {
    vec4 before = glurbs_texel(address);
    mat2x4 ends = mat2x4(before, before);
    float factor = 1.0;
    float kept = 0.0;
    for (int i = 1; i < order; i++) {
        vec4 after = glurbs_texel(address + i);
        ends = ends * kept + mat2x4(before, after) * factor;
        before = after;
        if (i == order - 1) break;
        factor *= t * float(order - 1 - i) / float(i);
        kept = 1.0 - t;
    }
    vec4 point = t == 1.0 ? before : ends[0] * (1.0 - t) + ends[1] * t;
    return mat2x4(point, ends[1] - ends[0]);
}

// As glurbs_spline, for a Bezier patch of any order: the same rule over its rows.
mat3x4 glurbs_bezier(int corner, int columns, ivec2 order, vec2 at) {
    // On a side of the patch, where most skirts are, only the two rows nearest to it count.
    vec2 powers = vec2(order - 1);
    ivec2 unused = max(order - 2, 0) * ivec2(equal(at, round(at)));
    corner += int(at.x) * unused.x * columns + int(at.y) * unused.y;
    order -= unused;

    mat2x4 before = glurbs_curve(corner, order.y, at.y);
    mat2x4 left = before;
    mat2x4 right = before;
    float factor = 1.0;
    float kept = 0.0;
    for (int i = 1; i < order.x; i++) {
        mat2x4 after = glurbs_curve(corner + i * columns, order.y, at.y);
        left = left * kept + before * factor;
        right = right * kept + after * factor;
        before = after;
        if (i == order.x - 1) break;
        factor *= at.x * float(order.x - 1 - i) / float(i);
        kept = 1.0 - at.x;
    }
    mat2x4 middle = at.x == 1.0 ? before : left * (1.0 - at.x) + right * at.x;
    return mat3x4(middle[0], (right[0] - left[0]) * powers.x, middle[1] * powers.y);
}

// On a crease, `before` picks the side along each axis.
glurbs_Patch glurbs_locate(int surface, vec2 place, bvec2 before) {
    ivec4 sizes = ivec4(glurbs_texel(surface + 2));
    glurbs_Span u = glurbs_span(surface + 3, sizes.x, place.x, before.x);
    glurbs_Span v = glurbs_span(surface + 3 + 2 * sizes.x, sizes.y, place.y, before.y);
    int corner = surface + 3 + 2 * (sizes.x + sizes.y) + u.first * sizes.z + v.first;
    return glurbs_Patch(corner, sizes.z, ivec2(sizes.w >> 5, sizes.w & 31), u, v);
}

mat3x4 glurbs_sums(glurbs_Patch it) {
    if (glurbs_IS_LOW(it.order)) return glurbs_spline(it.corner, it.columns, it.order, it.u, it.v);
    return glurbs_bezier(it.corner, it.columns, it.order, vec2(it.u.at, it.v.at));
}

glurbs_Point glurbs_point(glurbs_Patch it) {
    glurbs_Point result = glurbs_Point(vec3(0.0), mat2x3(0.0), vec3(0.0));
    vec2 at = vec2(it.u.at, it.v.at);
    // At a pole the normal vanishes, and is taken from ever further in.
    for (float nudge = 0.0; nudge < 0.05; nudge = 16.0 * nudge + 0.002) {
        // Off the centre and the diagonals, where a symmetric patch might vanish as well.
        it.u.at = at.x + (0.493 - at.x) * nudge;
        it.v.at = at.y + (0.511 - at.y) * nudge;
        mat3x4 sums = glurbs_sums(it);
        vec3 position = sums[0].xyz / sums[0].w;
        vec3 a = (sums[1].xyz - position * sums[1].w) / sums[0].w;
        vec3 b = (sums[2].xyz - position * sums[2].w) / sums[0].w;
        if (nudge == 0.0) {
            result.position = position;
            result.tangents = mat2x3(a * it.u.rate, b * it.v.rate);
        }
        // To this scale, rounding leaves a normal of about 1e-7.
        float size = max(dot(abs(a) + abs(b), vec3(1.0)), 1e-30);
        result.normal = cross(a / size, b / (size + dot(abs(position), vec3(1.0))));
        if (dot(result.normal, result.normal) > 1e-11) break;
    }
    vec3 normal = result.normal * 1e6;
    result.normal = dot(normal, normal) > 0.0 ? normalize(normal) : vec3(0.0, 0.0, 1.0);
    return result;
}

