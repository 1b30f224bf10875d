//! How fast a patch moves and bends, and the grid that this calls for.
//!
//! A triangle within a cell of size `h × k` strays from the surface by at most
//! `(h² |Suu| + 2 h k |Suv| + k² |Svv|) / 8` (Filip, Magedson and Markot, "Surface algorithms
//! using bounds on derivatives", 1986). Bounds taken from the control net overstate these
//! derivatives several times over on rational and high-order patches, and cannot tell bending from
//! sliding. So they are probed instead, on a lattice that grows with the degree.

use super::sampling::squared_error;
use crate::geometry::{Bounds, MAX_ORDER, Patch, Weights};
use glam::{DVec2, DVec3, DVec4, Vec4Swizzles};

/// The most probes along one side of a cell.
const MOST_PROBES: usize = MAX_ORDER + 3;

/// A value at each of the evenly spaced probes along one side of a cell.
pub type Profile = [f32; MOST_PROBES];

/// The bases at the probes along one side of a cell.
#[derive(Clone, Debug, Default)]
pub struct Probes {
    weights: Weights<3>,
    count: usize,
    /// The order, whether the patch is rational, and the range of its parameter.
    key: (usize, bool, [f64; 2]),
}

impl Probes {
    pub fn prepare(&mut self, order: usize, rational: bool, [start, end]: [f64; 2]) {
        if self.key == (order, rational, [start, end]) {
            return;
        }
        self.key = (order, rational, [start, end]);
        self.count = match (order, rational) {
            (..=2, false) => 2,
            (..=2, true) | (3, false) => 3,
            (_, false) => (order + 1) | 1,
            (_, true) => (order + 2) | 1,
        };
        self.weights.reset(order);
        for k in 0..self.count {
            self.weights.push(start + (end - start) * k as f64 / (self.count - 1) as f64);
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    fn width(&self) -> f64 {
        self.key.2[1] - self.key.2[0]
    }
}

/// The quadratic form `a h² + 2 b h k + c k²` in the size of a cell, with `squares = (a, c)`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Form {
    pub squares: DVec2,
    pub mixed: f64,
}

impl Form {
    /// The real numbers of steps in u and v, in the best proportion, that bring the form down to 1.
    pub fn unit_steps(&self) -> DVec2 {
        // Along a ruling the best cell is infinitely long; the mixed term keeps it in proportion.
        let weights = self.squares + (self.mixed / 8.0 + self.squares.max_element() * 1e-12 + f64::MIN_POSITIVE);
        let ratio = (weights.x / weights.y).sqrt();
        let along_v = (self.squares.x / (ratio * ratio) + 2.0 * self.mixed / ratio + self.squares.y).sqrt();
        DVec2::new(ratio * along_v, along_v)
    }

    /// The fewest steps that bring the form down to `limit`.
    fn steps(&self, limit: f64) -> DVec2 {
        if !limit.is_finite() {
            return DVec2::ZERO;
        }
        let mut steps = self.unit_steps() / limit.sqrt();
        // Rounding the smaller count up leaves slack, which the other one takes.
        let (few, many) = if steps.x < steps.y { (0, 1) } else { (1, 0) };
        steps[few] = steps[few].ceil().max(1.0);
        let (half_linear, room) = (self.mixed / steps[few], limit - self.squares[few] / steps[few].powi(2));
        if room > 0.0 {
            steps[many] =
                steps[many].min((half_linear + (half_linear.powi(2) + self.squares[many] * room).sqrt()) / room);
        }
        steps
    }
}

/// How much it counts that a point of the mesh has slid along the surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sliding {
    Discounted,
    Counts,
}

/// The extremes over one cell, with the cell as the unit square.
#[derive(Clone, Copy, Debug)]
pub struct Curvature {
    /// Eight times the deviation of a cell.
    pub bending: Form,
    /// The greatest lengths of the two tangents.
    pub speeds: DVec2,
    /// For each axis, the share of that at each of its probes.
    pub speed_profiles: [Profile; 2],
    /// By what factor the weight varies.
    pub weight_ratio: f64,
    /// Around the cell.
    pub bounds: Bounds,
}

impl Curvature {
    pub fn of(patch: &Patch, [across, along]: [&Probes; 2], sliding: Sliding) -> Self {
        match patch.order[0] {
            ..=4 => Self::probe::<4>(patch, across, along, sliding),
            _ => Self::probe::<MAX_ORDER>(patch, across, along, sliding),
        }
    }

    fn probe<const ROOM: usize>(patch: &Patch, across: &Probes, along: &Probes, sliding: Sliding) -> Self {
        let (mut extremes, mut bounds) = ([0.0_f64; 3], Bounds::EMPTY);
        let mut squared_speeds = [[0.0_f64; MOST_PROBES]; 2];
        let (mut lightest, mut heaviest) = (f64::INFINITY, 0.0_f64);
        // For each row of the net: its point, and its first and second derivative in v.
        let mut rows = [[DVec4::ZERO; 3]; ROOM];
        for j in 0..along.count {
            let weights = along.weights.at(j);
            for (sums, row) in rows.iter_mut().zip(patch.points.chunks_exact(weights.len())) {
                *sums = row.iter().zip(weights).fold([DVec4::ZERO; 3], |sums, (&point, weight)| {
                    [sums[0] + point * weight[0], sums[1] + point * weight[1], sums[2] + point * weight[2]]
                });
            }
            for i in 0..across.count {
                let [mut a, mut a_u, mut a_uu, mut a_v, mut a_uv, mut a_vv] = [DVec4::ZERO; 6];
                for (row, weight) in rows.iter().zip(across.weights.at(i)) {
                    a += row[0] * weight[0];
                    a_u += row[0] * weight[1];
                    a_uu += row[0] * weight[2];
                    a_v += row[1] * weight[0];
                    a_uv += row[1] * weight[1];
                    a_vv += row[2] * weight[0];
                }
                // The quotient rule, for S = A / w.
                let inverse = a.w.recip();
                let s = a.xyz() * inverse;
                let (s_u, s_v) = ((a_u.xyz() - s * a_u.w) * inverse, (a_v.xyz() - s * a_v.w) * inverse);
                let normal = if sliding == Sliding::Counts { DVec3::ZERO } else { s_u.cross(s_v) };
                let error =
                    |second: DVec4, first| squared_error((second.xyz() - s * second.w - first) * inverse, normal);
                let found = [
                    error(a_uu, s_u * (2.0 * a_u.w)),
                    error(a_vv, s_v * (2.0 * a_v.w)),
                    error(a_uv, s_u * a_v.w + s_v * a_u.w),
                ];
                for (extreme, value) in extremes.iter_mut().zip(found) {
                    raise(extreme, value);
                }
                raise(&mut squared_speeds[0][i], s_u.length_squared());
                raise(&mut squared_speeds[1][j], s_v.length_squared());
                bounds = bounds.including(s);
                (lightest, heaviest) =
                    (if a.w < lightest { a.w } else { lightest }, if a.w > heaviest { a.w } else { heaviest });
            }
        }
        let size = DVec2::new(across.width(), along.width());
        let (mut speeds, mut speed_profiles) = (DVec2::ZERO, [[0.0; MOST_PROBES]; 2]);
        for (axis, count) in [across.count, along.count].into_iter().enumerate() {
            let squares = &squared_speeds[axis][..count];
            let most = squares.iter().copied().fold(0.0, f64::max);
            speeds[axis] = most.sqrt() * size[axis];
            for (share, square) in speed_profiles[axis].iter_mut().zip(squares).filter(|_| most > 0.0) {
                *share = ((square / most) as f32).sqrt();
            }
        }
        let [uu, vv, uv] = extremes.map(f64::sqrt);
        let bending = Form { squares: DVec2::new(uu, vv) * size * size, mixed: uv * size.x * size.y };
        let spacing = DVec2::new((across.count - 1) as f64, (along.count - 1) as f64).recip();
        // What can bulge out between the probes, sliding included.
        let bulge = 0.5 * (bending.squares.dot(spacing * spacing) + 2.0 * bending.mixed * spacing.x * spacing.y);
        Self { bending, speeds, speed_profiles, weight_ratio: heaviest / lightest, bounds: bounds.grown(bulge) }
    }

    /// The even steps in u and v that keep this cell within `deviation`.
    pub fn steps(&self, deviation: f64) -> DVec2 {
        self.bending.steps(8.0 * deviation)
    }
}

#[inline(always)]
fn raise(extreme: &mut f64, value: f64) {
    *extreme = if value > *extreme { value } else { *extreme };
}
