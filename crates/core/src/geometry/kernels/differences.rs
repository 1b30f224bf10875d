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
use glam::{DVec3, DVec4};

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

/// The extremes of one derivative of `R` and `w`, with `R` taken about some origin.
#[derive(Clone, Copy, Debug, Default)]
struct Derivative {
    greatest: f64,
    calmest: [f64; 2],
    of_weight: f64,
}

/// The weights of `patch` are positive.
pub fn extremes_by_differences(patch: &Patch) -> Extremes {
    let hull = Bounds::around(patch.points.iter().copied().map(project));
    let origin = hull.centre();
    let radius = 0.5 * hull.size().length();
    let all @ [u, v, uu, uv, vv] = [
        derivative(patch, origin, [1, 0], |p, row| p[row] - p[0]),
        derivative(patch, origin, [0, 1], |p, _| p[1] - p[0]),
        derivative(patch, origin, [2, 0], |p, row| {
            (p[2 * row] - p[row]) - (p[row] - p[0])
        }),
        derivative(patch, origin, [1, 1], |p, row| {
            (p[row + 1] - p[row]) - (p[1] - p[0])
        }),
        derivative(patch, origin, [0, 2], |p, _| (p[2] - p[1]) - (p[1] - p[0])),
    ];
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

/// The derivative that is taken so many `times` along each axis. `difference` gets the control
/// points from one on, and the length of a row.
#[inline(always)]
fn derivative(
    patch: &Patch,
    origin: DVec3,
    times: [usize; 2],
    difference: impl Fn(&[DVec4], usize) -> DVec4,
) -> Derivative {
    let [rows, columns] = [0, 1].map(|axis| patch.order[axis].saturating_sub(times[axis]));
    if rows == 0 || columns == 0 {
        return Derivative::default();
    }
    let greater = |a: f64, b: f64| if a > b { a } else { b };
    let mut in_columns = [0.0; MAX_ORDER];
    let mut of_weight = 0.0;
    let mut greatest = 0.0;
    let mut calmest_row = f64::INFINITY;
    for i in 0..rows {
        let mut in_row = 0.0;
        for (j, in_column) in in_columns[..columns].iter_mut().enumerate() {
            let term = difference(&patch.points[i * patch.order[1] + j..], patch.order[1]);
            let square = (term.truncate() - origin * term.w).length_squared();
            in_row = greater(in_row, square);
            *in_column = greater(*in_column, square);
            of_weight = greater(of_weight, term.w.abs());
        }
        greatest = greater(greatest, in_row);
        calmest_row = calmest_row.min(in_row);
    }
    let calmest_column = in_columns[..columns]
        .iter()
        .copied()
        .fold(greatest, f64::min);
    let factor = ((rows..patch.order[0]).chain(columns..patch.order[1])).product::<usize>() as f64;
    Derivative {
        greatest: factor * greatest.sqrt(),
        calmest: [calmest_row, calmest_column].map(|square| factor * square.sqrt()),
        of_weight: factor * of_weight,
    }
}
