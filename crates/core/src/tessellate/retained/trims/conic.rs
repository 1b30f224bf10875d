//! Arcs of conics: rational quadratic Bézier curves whose end weights are 1 (Piegl and Tiller, "The
//! NURBS Book", chapter 7). A line crosses one at the root of a quadratic.

use crate::geometry::Rect;
use glam::{DVec2, DVec3};

/// `((1 - t)² start + 2 t (1 - t) weight control + t² end)`, over the same sum of the weights.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conic {
    pub start: DVec2,
    pub control: DVec2,
    pub end: DVec2,
    pub weight: f64,
}

/// The root between 0 and 1 of the quadratic with the Bernstein coefficients `a`, `b` and `c`, of
/// which the first and the last differ in sign. No digits cancel in either form of it.
fn root([a, b, c]: [f64; 3]) -> f64 {
    let [a, b, c] = if a > c { [-a, -b, -c] } else { [a, b, c] };
    let radical = (b * b - a * c).sqrt();
    let [rest, part] = if b > 0.0 {
        [b + radical, -a]
    } else {
        [c, radical - b]
    };
    let t = part / (rest + part);
    if t > 0.0 { t.min(1.0) } else { 0.0 }
}

impl Conic {
    pub fn line(start: DVec2, end: DVec2) -> Self {
        Self {
            start,
            control: start.midpoint(end),
            end,
            weight: 1.0,
        }
    }

    /// From homogeneous control points with positive weights.
    pub fn standardised([start, control, end]: [DVec3; 3]) -> Self {
        let planar = |point: DVec3| point.truncate() / point.z;
        Self {
            start: planar(start),
            control: planar(control),
            end: planar(end),
            weight: control.z / (start.z * end.z).sqrt(),
        }
    }

    fn homogeneous(&self) -> [DVec3; 3] {
        let control = self.control.extend(1.0) * self.weight;
        [self.start.extend(1.0), control, self.end.extend(1.0)]
    }

    fn blossom(&self, [a, b]: [f64; 2]) -> DVec3 {
        let [start, control, end] = self.homogeneous();
        start.lerp(control, a).lerp(control.lerp(end, a), b)
    }

    pub fn at(&self, t: f64) -> DVec2 {
        let point = self.blossom([t, t]);
        point.truncate() / point.z
    }

    #[inline]
    pub fn hull(&self) -> Rect {
        Rect::around([self.start, self.control, self.end])
    }

    /// Its control points are values of the blossom.
    pub fn part(&self, [from, to]: [f64; 2]) -> Self {
        Self::standardised([[from, from], [from, to], [to, to]].map(|pair| self.blossom(pair)))
    }

    pub fn split(&self, t: f64) -> [Self; 2] {
        [[0.0, t], [t, 1.0]].map(|range| self.part(range))
    }

    /// Where it crosses the line through `point` that is at right angles to `normal`. Its ends lie
    /// on different sides of that.
    pub fn crossing(&self, point: DVec2, normal: DVec2) -> f64 {
        let offset = |own: DVec2| (own - point).dot(normal);
        let control = self.weight * offset(self.control);
        root([offset(self.start), control, offset(self.end)])
    }

    /// Where the coordinate on `axis` turns back, given that the control point is not between the
    /// ends.
    pub fn turning_point(&self, axis: usize) -> f64 {
        let [first, last] = self.legs().map(|leg| leg[axis]);
        root([
            self.weight * first,
            first.midpoint(last),
            self.weight * last,
        ])
    }

    /// If its ends lie on one side of the unit square, the axis that this side runs along.
    pub fn border_axis(&self) -> Option<usize> {
        let Self { start, end, .. } = self;
        let is_on_side = |other: usize| {
            start[other] == end[other] && (start[other] == 0.0 || start[other] == 1.0)
        };
        (0..2).find(|&axis| is_on_side(1 - axis))
    }

    pub fn legs(&self) -> [DVec2; 2] {
        [self.control - self.start, self.end - self.control]
    }

    /// With `t` and `1 - t` in the ratio of `pace * s` to `1 - s`, the ends are passed at one speed
    /// in `s`. Even steps then waste little on speeding up along the curve. Where one leg is
    /// far the shorter, that would only move the speeding up inward.
    pub fn pace(&self) -> f64 {
        let [first, last] = self.legs().map(DVec2::length);
        let pace = (last / first).sqrt();
        if pace.is_nan() {
            1.0
        } else {
            pace.clamp(0.5, 2.0)
        }
    }

    /// The `t` for that `s`.
    pub fn parameter(&self, s: f64) -> f64 {
        let paced = self.pace() * s;
        paced / (1.0 - s + paced)
    }

    /// The first and the second derivative in that `s`, by the quotient rule.
    pub fn motion(&self, pace: f64, s: f64) -> [DVec2; 2] {
        let [start, control, end] = self.homogeneous();
        let [control, end] = [control * pace, end * (pace * pace)];
        let [before, after] = [start.lerp(control, s), control.lerp(end, s)];
        let point = before.lerp(after, s);
        let at = point.truncate() / point.z;
        let first = (after - before) * 2.0;
        let second = (start + end - control * 2.0) * 2.0;
        let velocity = (first.truncate() - at * first.z) / point.z;
        let rest = at * second.z + velocity * (2.0 * first.z);
        [velocity, (second.truncate() - rest) / point.z]
    }
}
