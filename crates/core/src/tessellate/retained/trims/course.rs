//! The steps that a skirt takes along one conic.
//!
//! On the surface `S`, a curve `γ` has the second derivative `S''(γ', γ') + S'(γ'')`. A course
//! keeps what it knows of `γ'` and `γ''`, and the surface brings the rest. So it outlives any edit
//! of the control points.

use super::conic::Conic;
use crate::geometry::Rect;
use crate::tessellate::retained::bends::{Bends, Rates};
use glam::{DVec2, Vec2};

/// The centre line of a segment runs half way between its chord and its tangent in the middle. If
/// the bound on the chord's deviation is `d`, the curve at `t` is within `4 t (1 - t) d` of the one
/// and `(1 - 2 t)² d` of the other. Those add up to `d`, so it is within this share of `d`.
pub const LEAN: f64 = 0.5;

/// A stretch of no more steps is not cut down to what is in view.
const FEW_STEPS: f64 = 32.0;

/// Beyond this, the ends of a stretch are one in single precision.
const HALVINGS: u32 = f32::MANTISSA_DIGITS - 1;

/// The motion along a conic is sampled at this many steps. A test holds that it exceeds the samples
/// by no more than [`MOTION_MARGIN`].
const MOTION_STEPS: usize = 16;
const MOTION_MARGIN: f64 = 1.05;

/// A bound on `a x² + b y²` over a set of vectors `(x, y)`, for any `a` and `b` that are not
/// negative.
#[derive(Clone, Copy, Debug)]
struct Spread {
    /// The greatest `x²` and `y²`.
    squares: Vec2,
    /// By how much the sum of the two, each over its greatest, can exceed 1. It is 0 for a circle.
    overlap: f32,
}

impl Spread {
    fn around(vectors: &[DVec2]) -> Self {
        let squares = || vectors.iter().map(|vector| vector * vector);
        let greatest = squares().fold(DVec2::splat(f64::MIN_POSITIVE), DVec2::max);
        let unit = greatest.recip();
        let sum = squares().map(|square| square.dot(unit)).fold(1.0, f64::max);
        Self {
            squares: (greatest * MOTION_MARGIN).as_vec2(),
            overlap: (sum - 1.0) as f32,
        }
    }

    #[inline]
    fn peak(&self, factors: DVec2) -> f64 {
        let DVec2 { x, y } = factors * self.squares.as_dvec2();
        let [lesser, greater] = if x < y { [x, y] } else { [y, x] };
        greater + f64::from(self.overlap) * lesser
    }
}

/// What skirts are laid on.
#[derive(Clone, Copy, Debug)]
pub struct Ground<'a> {
    pub bends: &'a Bends,
    /// How far their centre lines may be from the trims, in space.
    pub room: f64,
    /// The places that may be in view.
    pub window: Rect,
}

/// Even steps over a range of the parameter of a conic.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    pub range: [f32; 2],
    pub steps: u32,
}

/// A conic in single precision, with bounds on the motion along it.
#[derive(Clone, Copy, Debug)]
pub struct Course {
    points: [Vec2; 3],
    weight: f32,
    velocity: Spread,
    acceleration: Spread,
}

impl Course {
    pub fn new(conic: &Conic) -> Self {
        let pace = conic.pace();
        let motions: [_; MOTION_STEPS + 1] =
            std::array::from_fn(|step| conic.motion(pace, step as f64 / MOTION_STEPS as f64));
        let [velocity, acceleration] =
            [0, 1].map(|times| Spread::around(&motions.map(|motion| motion[times])));
        Self {
            points: [conic.start, conic.control, conic.end].map(|point| point.as_vec2()),
            weight: conic.weight as f32,
            velocity,
            acceleration,
        }
    }

    #[inline]
    pub fn conic(&self) -> Conic {
        let [start, control, end] = self.points.map(|point| point.as_dvec2());
        Conic {
            start,
            control,
            end,
            weight: self.weight.into(),
        }
    }

    /// The real number of even steps that keep the centre line of a skirt within `room`. A chord
    /// of length h is within h² / 8 of the second derivative.
    #[inline]
    pub fn steps(&self, rates: &Rates, room: f64) -> f64 {
        let of_curve = self.acceleration.peak(rates.speeds * rates.speeds).sqrt();
        ((self.velocity.peak(rates.bends) + of_curve) * (LEAN / 8.0) / room).sqrt()
    }

    /// Visits the stretches that cover it within the window, given the `steps` that its wildest
    /// part calls for. It is halved while its calmest part would take less than half of those, so
    /// that a narrow, wild span of the surface costs only the stretch that crosses it.
    #[inline]
    pub fn for_each_stretch(&self, ground: &Ground, steps: f64, visit: &mut dyn FnMut(Stretch)) {
        let fewest = || self.steps(&ground.bends.calmest, ground.room);
        if steps > FEW_STEPS || is_worth_halving(steps, fewest) {
            self.halve(ground, [0.0, 1.0], HALVINGS, visit);
        } else {
            visit(Stretch::new([0.0, 1.0], steps));
        }
    }

    fn halve(
        &self,
        ground: &Ground,
        range: [f64; 2],
        halvings: u32,
        visit: &mut dyn FnMut(Stretch),
    ) {
        let [start, end] = range;
        let hull = self.hull(range);
        if !ground.window.meets(&hull) {
            return;
        }
        let steps_for = |rates: Rates| self.steps(&rates, ground.room) * (end - start);
        let [fewest, steps] = ground.bends.within(hull).map(steps_for);
        let is_partly_unseen = steps > FEW_STEPS && !ground.window.holds(&hull);
        if halvings > 0 && (is_partly_unseen || is_worth_halving(steps, || fewest)) {
            for half in [[start, start.midpoint(end)], [start.midpoint(end), end]] {
                self.halve(ground, half, halvings - 1, visit);
            }
        } else {
            visit(Stretch::new(range, steps));
        }
    }

    /// Around the part over `range`.
    fn hull(&self, range: [f64; 2]) -> Rect {
        let conic = self.conic();
        conic.part(range.map(|s| conic.parameter(s))).hull()
    }
}

/// Halving costs a step in rounding up, and saves at most a quarter of the difference.
#[inline]
fn is_worth_halving(steps: f64, fewest: impl FnOnce() -> f64) -> bool {
    steps > 4.0 && steps > 2.0 * fewest() + 4.0
}

impl Stretch {
    #[inline]
    fn new(range: [f64; 2], steps: f64) -> Self {
        Self {
            range: range.map(|end| end as f32),
            steps: (steps as u32).saturating_add(1),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        /// The weights are those of an arc that is cut from a piece of a trim, or fitted to one.
        #[test]
        fn no_motion_along_a_conic_exceeds_its_spread(
            control in [0.0..1.0, 0.0..1.0_f64],
            weight in 0.25..4.0,
            factors in [0.0..1.0, 0.0..1.0_f64],
        ) {
            let line = Conic::line(DVec2::ZERO, DVec2::ONE);
            let conic = Conic { control: control.into(), weight, ..line };
            let Course { velocity, acceleration, .. } = Course::new(&conic);
            for step in 0..=500 {
                let motion = conic.motion(conic.pace(), f64::from(step) / 500.0);
                for (spread, vector) in [velocity, acceleration].iter().zip(motion) {
                    let value = (vector * vector).dot(factors.into());
                    let bound = spread.peak(factors.into());
                    prop_assert!(value <= bound, "{value} > {bound}");
                }
            }
        }
    }
}
