//! Bounds on the derivatives of a patch, from the differences of its control points.
//!
//! Those are the control points of the derivatives of `R` and `w`, where `S = R / w`. Then
//!
//! ```text
//! w Su = Ru - S wu        w Suv = Ruv - S wuv - Su wv - Sv wu
//! ```
//!
//! and each term is bounded apart (Floater, "Derivatives of rational Bézier curves", 1992). With
//! equal weights only the first is left. Otherwise terms that cancel are added up, so the bounds
//! are loose until the patch is small.

use crate::geometry::bernstein::MAX_ORDER;
use crate::geometry::bounds::Bounds;
use crate::geometry::patch::{Patch, project};
use glam::DVec4;

/// The lengths of Su, Sv, Suu, Suv and Svv.
pub type Lengths = [f64; 5];

/// What the control points of the derivatives say of a patch over the unit square.
#[derive(Clone, Copy, Debug)]
pub struct Extremes {
    /// No derivative is longer anywhere.
    pub greatest: Lengths,
    /// For each axis, the same for the calmest row of control points across it. This is about what
    /// cutting the patch along that axis could bring the bounds down to.
    pub calmest: [Lengths; 2],
}

/// The extremes of one derivative of `R` and `w`.
#[derive(Clone, Copy, Debug, Default)]
struct Derivative {
    greatest: f64,
    calmest: [f64; 2],
    of_weight: f64,
}

/// For a patch whose weights are equal and positive.
pub fn extremes_of_polynomial(patch: &Patch) -> Extremes {
    // Constant orders let the loops unroll, and bicubic patches are the most common.
    let all = match patch.order {
        [4, 4] => derivatives::<4>([4, 4], patch.points),
        order => derivatives_of_any_order(order, patch.points),
    };
    let unit = patch.points[0].w.recip();
    Extremes {
        greatest: all.map(|d| d.greatest * unit),
        calmest: [0, 1].map(|axis| all.map(|d| d.calmest[axis] * unit)),
    }
}

/// For a patch whose weights are positive. `centred` is a buffer.
pub fn extremes_of_rational(patch: &Patch, centred: &mut Vec<DVec4>) -> Extremes {
    let hull = Bounds::around(patch.points.iter().copied().map(project));
    let origin = hull.centre().extend(0.0);
    let radius = 0.5 * hull.size().length();
    centred.clear();
    centred.extend(patch.points.iter().map(|&point| point - origin * point.w));
    let all @ [u, v, uu, uv, vv] = derivatives_of_any_order(patch.order, centred);
    let weights = || patch.points.iter().map(|point| point.w);
    let least = weights().fold(f64::INFINITY, f64::min);
    let most = weights().fold(0.0, f64::max);
    let bound = |d: Derivative, rest: f64| (d.greatest + radius * d.of_weight + rest) / least;
    let speeds = [bound(u, 0.0), bound(v, 0.0)];
    Extremes {
        greatest: [
            speeds[0],
            speeds[1],
            bound(uu, 2.0 * speeds[0] * u.of_weight),
            bound(uv, speeds[0] * v.of_weight + speeds[1] * u.of_weight),
            bound(vv, 2.0 * speeds[1] * v.of_weight),
        ],
        calmest: [0, 1].map(|axis| all.map(|d| d.calmest[axis] / most)),
    }
}

fn derivatives_of_any_order(order: [usize; 2], points: &[DVec4]) -> [Derivative; 5] {
    derivatives::<MAX_ORDER>(order, points)
}

/// In the order of [`Lengths`]. No order is above `ROOM`.
#[inline(always)]
fn derivatives<const ROOM: usize>(order: [usize; 2], points: &[DVec4]) -> [Derivative; 5] {
    let row = order[1];
    let p = &points[..order[0] * row];
    let along_u = |k: usize| p[k + row] - p[k];
    let along_v = |k: usize| p[k + 1] - p[k];
    [
        derivative::<ROOM>(order, [1, 0], along_u),
        derivative::<ROOM>(order, [0, 1], along_v),
        derivative::<ROOM>(order, [2, 0], |k| along_u(k + row) - along_u(k)),
        derivative::<ROOM>(order, [1, 1], |k| along_v(k + row) - along_v(k)),
        derivative::<ROOM>(order, [0, 2], |k| along_v(k + 1) - along_v(k)),
    ]
}

/// The derivative that is taken so many `times` along each axis. `difference` gets the index of the
/// first control point that has a part in it.
#[inline(always)]
fn derivative<const ROOM: usize>(
    order: [usize; 2],
    times: [usize; 2],
    difference: impl Fn(usize) -> DVec4,
) -> Derivative {
    let rows = order[0].saturating_sub(times[0]);
    let columns = order[1].saturating_sub(times[1]);
    if rows == 0 || columns == 0 {
        return Derivative::default();
    }
    let greater = |a: f64, b: f64| if a > b { a } else { b };
    let lesser = |a: f64, b: f64| if a < b { a } else { b };
    let mut in_columns = [0.0; ROOM];
    let mut of_weight = 0.0;
    let mut greatest = 0.0;
    let mut calmest_row = f64::INFINITY;
    for i in 0..rows {
        let mut in_row = 0.0;
        for (j, in_column) in in_columns[..columns].iter_mut().enumerate() {
            let term = difference(i * order[1] + j);
            let square = term.truncate().length_squared();
            in_row = greater(in_row, square);
            *in_column = greater(*in_column, square);
            of_weight = greater(of_weight, term.w.abs());
        }
        greatest = greater(greatest, in_row);
        calmest_row = lesser(calmest_row, in_row);
    }
    let calmest_column = in_columns[..columns].iter().copied().fold(greatest, lesser);
    let factor = ((rows..order[0]).chain(columns..order[1])).product::<usize>() as f64;
    Derivative {
        greatest: factor * greatest.sqrt(),
        calmest: [calmest_row, calmest_column].map(|square| factor * square.sqrt()),
        of_weight: factor * of_weight,
    }
}
