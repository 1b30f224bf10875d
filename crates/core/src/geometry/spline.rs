//! A B-spline surface as it is given, and single points of it.

use super::bernstein::{MAX_ORDER, horner};
use super::knots::Knots;
use super::rect::clamp;
use glam::{DVec2, DVec3, DVec4};

/// A B-spline surface, with its control points u-major.
#[derive(Clone, Copy, Debug)]
pub struct Spline<'a> {
    pub knots: [Knots<'a>; 2],
    pub points: &'a [DVec4],
}

impl Spline<'_> {
    /// S, Su, Sv, Suu, Suv and Svv at the place of the domain that is nearest to `at`. On a knot
    /// they are those of the span after it.
    ///
    /// They follow from `R = S w` by the product rule (Piegl and Tiller, "The NURBS Book", 4.5).
    pub fn derivatives(&self, at: DVec2) -> [DVec3; 6] {
        Self::derivatives_of(self.knots, &|index| self.points[index], at)
    }

    /// The same for control points that are held in another form, and found by their index.
    pub fn derivatives_of(
        [across, along]: [Knots; 2],
        point: &dyn Fn(usize) -> DVec4,
        at: DVec2,
    ) -> [DVec3; 6] {
        let columns = along.point_count();
        let first_row = first_point(across, at.x);
        let mut rows = [[DVec4::ZERO; 3]; MAX_ORDER];
        for (i, row) in (first_row..).zip(&mut rows[..across.order]) {
            *row = jet(along, at.y, &|j| point(i * columns + j));
        }
        let [[r, ru, ruu], [rv, ruv, _], [rvv, _, _]] =
            [0, 1, 2].map(|times| jet(across, at.x, &|i| rows[i - first_row][times]));
        let s = r.truncate() / r.w;
        let quotient = |d: DVec4, rest: DVec3| (d.truncate() - s * d.w - rest) / r.w;
        let su = quotient(ru, DVec3::ZERO);
        let sv = quotient(rv, DVec3::ZERO);
        let suu = quotient(ruu, 2.0 * su * ru.w);
        let suv = quotient(ruv, su * rv.w + sv * ru.w);
        let svv = quotient(rvv, 2.0 * sv * rv.w);
        [s, su, sv, suu, suv, svv]
    }
}

/// The index of the first control point that bears on `t`.
fn first_point(knots: Knots, t: f64) -> usize {
    let [start, end] = knots.domain();
    let is_passed = |&knot: &f64| knot <= start || (knot <= t && knot < end);
    knots.values.partition_point(is_passed) - knots.order
}

/// The value and two derivatives, at `t`, of the curve with `knots` and the control `point`s.
#[inline(never)]
fn jet(knots: Knots, t: f64, point: &dyn Fn(usize) -> DVec4) -> [DVec4; 3] {
    let first = first_point(knots, t);
    let after = first + knots.order;
    let span = [knots.values[after - 1], knots.values[after]];
    let t = clamp(t, span[0], span[1]);
    let mut points = [DVec4::ZERO; MAX_ORDER];
    for (index, slot) in (first..after).zip(&mut points) {
        *slot = point(index);
    }
    knots.bezier_steps(first, span, |step| step.apply(&mut points, 1));
    let width = span[1] - span[0];
    [0, 1, 2].map(|times| {
        let Some(degree) = knots.order.checked_sub(times + 1) else {
            return DVec4::ZERO;
        };
        let value = horner(degree + 1, (t - span[0]) / width, |i| points[i]);
        for i in 0..degree {
            points[i] = (points[i + 1] - points[i]) * (degree as f64 / width);
        }
        value
    })
}
