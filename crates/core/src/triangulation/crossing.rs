//! Where two segments cross, as far as floating point can tell.

use super::predicates::orient;
use glam::DVec2;

/// Where two segments cross, kept within the box of each, and so exactly on one along an axis.
pub fn intersection([[a, b], [c, d]]: [[DVec2; 2]; 2]) -> DVec2 {
    let before = orient(c, d, a).abs();
    let after = orient(c, d, b).abs();
    let point = a + (b - a) * (before / (before + after));
    point
        .max(a.min(b))
        .min(a.max(b))
        .max(c.min(d))
        .min(c.max(d))
}

/// Whether `point` lies between the ends of `segment`, and within `reach` of it along each axis.
pub fn lies_on(point: DVec2, segment: [DVec2; 2], reach: DVec2) -> bool {
    let [from, to] = segment.map(|end| (end - point) / reach);
    from.dot(to) < 0.0 && from.perp_dot(to).abs() <= from.distance(to)
}
