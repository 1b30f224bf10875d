//! The exact orientation test (Shewchuk, "Adaptive precision floating-point arithmetic and fast
//! robust geometric predicates", 1997).

use glam::DVec2;

/// Positive if `c` is left of the line from `a` to `b`, zero if on it. The sign is exact.
#[inline(always)]
pub fn orient(a: DVec2, b: DVec2, c: DVec2) -> f64 {
    let left = (b.x - a.x) * (c.y - a.y);
    let right = (b.y - a.y) * (c.x - a.x);
    // Most calls are decided by their rounding bound, or are exactly zero along a grid line.
    if (left - right).abs() >= 4.0 * f64::EPSILON * (left.abs() + right.abs()) {
        left - right
    } else {
        orient_exactly(a, b, c)
    }
}

#[cold]
fn orient_exactly(a: DVec2, b: DVec2, c: DVec2) -> f64 {
    let coord = |point: DVec2| robust::Coord {
        x: point.x,
        y: point.y,
    };
    robust::orient2d(coord(a), coord(b), coord(c))
}
