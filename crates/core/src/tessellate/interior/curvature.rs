//! How fast a patch moves and bends, and the grid that this calls for.
//!
//! A triangle within a cell of size `h × k` strays from the surface by at most
//! `(h² |Suu| + 2 h k |Suv| + k² |Svv|) / 8` (Filip, Magedson and Markot, "Surface algorithms
//! using bounds on derivatives", 1986). Bounds taken from the control net overstate these
//! derivatives several times over on rational and high-order patches, and cannot tell bending from
//! sliding. So they are probed instead, on a lattice that grows with the degree.

use crate::geometry::{Bounds, InstructionSet, MOST_PROBES, Patch, Probes};
use crate::tessellate::tolerance::SLIDE_WEIGHT;
use glam::DVec2;

/// A value at each of the evenly spaced probes along one side of a cell.
pub type Profile = [f32; MOST_PROBES];

/// The quadratic form `a h² + 2 b h k + c k²` in the size of a cell, with `squares = (a, c)`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Form {
    pub squares: DVec2,
    pub mixed: f64,
}

impl Form {
    #[inline]
    pub fn at(&self, size: DVec2) -> f64 {
        self.squares.dot(size * size) + 2.0 * self.mixed * size.x * size.y
    }

    /// The form that gives at `size` what this one gives at `size * factors`.
    pub fn scaled(&self, factors: DVec2) -> Self {
        Self {
            squares: self.squares * factors * factors,
            mixed: self.mixed * factors.x * factors.y,
        }
    }

    /// A form that is at least as large as either.
    #[inline]
    pub fn max(self, other: Self) -> Self {
        let greater = |a: f64, b: f64| if a > b { a } else { b };
        Self {
            squares: DVec2::new(
                greater(self.squares.x, other.squares.x),
                greater(self.squares.y, other.squares.y),
            ),
            mixed: greater(self.mixed, other.mixed),
        }
    }

    /// The real numbers of steps in u and v, in the best proportion, that bring the form down to 1.
    pub fn unit_steps(&self) -> DVec2 {
        // Along a ruling the best cell is infinitely long; the mixed term keeps it in proportion.
        let weights = self.squares
            + (self.mixed / 8.0 + self.squares.max_element() * 1e-12 + f64::MIN_POSITIVE);
        let ratio = (weights.x / weights.y).sqrt();
        let along_v =
            (self.squares.x / (ratio * ratio) + 2.0 * self.mixed / ratio + self.squares.y).sqrt();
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
        let half_linear = self.mixed / steps[few];
        let room = limit - self.squares[few] / steps[few].powi(2);
        if room > 0.0 {
            steps[many] = steps[many].min(
                (half_linear + (half_linear.powi(2) + self.squares[many] * room).sqrt()) / room,
            );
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
    pub fn of(patch: &Patch, probes: [&Probes; 2], sliding: Sliding) -> Self {
        let extremes = InstructionSet::default().probe(
            patch,
            probes,
            if sliding == Sliding::Counts {
                1.0
            } else {
                SLIDE_WEIGHT
            },
        );
        let size = DVec2::from(probes.map(Probes::width));
        let mut speeds = DVec2::ZERO;
        let mut speed_profiles = [[0.0; MOST_PROBES]; 2];
        for axis in 0..2 {
            let squares = &extremes.speeds[axis][..probes[axis].count()];
            let most = squares.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
            speeds[axis] = most.sqrt() * size[axis];
            for (share, square) in speed_profiles[axis].iter_mut().zip(squares) {
                *share = ((square / most) as f32).sqrt();
            }
        }
        let [uu, vv, uv] = extremes.bends.map(f64::sqrt);
        let bending = Form {
            squares: DVec2::new(uu, vv),
            mixed: uv,
        }
        .scaled(size);
        let spacing = DVec2::from(probes.map(|probes| (probes.count() - 1) as f64)).recip();
        // What can bulge out between the probes, sliding included.
        let bulge = 0.5 * bending.at(spacing);
        let weight_ratio = extremes.weights[1] / extremes.weights[0];
        Self {
            bending,
            speeds,
            speed_profiles,
            weight_ratio,
            bounds: extremes.bounds.grown(bulge),
        }
    }

    /// The even steps in u and v that keep this cell within `deviation`.
    pub fn steps(&self, deviation: f64) -> DVec2 {
        self.bending.steps(8.0 * deviation)
    }
}
