//! What a frame needs to know of the shape of one surface: how much it bends along each axis.

use crate::geometry::{Bounds, Knots, Rect};
use crate::tessellate::bounds::BoundsTable;
use crate::tessellate::surface::{DecomposedSurface, deviation_at_joint};
use glam::DVec2;

/// Stands in for a bound that overflowed. Its square is finite, even over [`NO_WIDTH`].
const HUGE: f64 = 1e100;

/// Stands in for the width of an interval that single precision has closed.
pub const NO_WIDTH: f64 = 1e-30;

/// A range of one axis, over the whole of the other.
#[derive(Clone, Copy, Debug)]
pub struct BendInterval {
    /// The place where it ends.
    pub end: f32,
    pub ends_at_joint: bool,
    /// The steps in a unit of places that make this axis add 1 to the deviation. For a tolerance
    /// `t`, divide by `√t`.
    pub density: f64,
    speed: f64,
    /// No path along the axis from place 0 to its start is longer in space.
    travel: f64,
}

/// Bounds on the first and the second derivatives by places, with no term in both axes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rates {
    pub speeds: DVec2,
    pub bends: DVec2,
}

/// The rates of a surface, interval by interval.
#[derive(Clone, Debug, Default)]
pub struct Bends {
    pub bounds: Bounds,
    /// What holds everywhere, and what holds in the calmest intervals.
    pub greatest: Rates,
    pub calmest: Rates,
    /// The steps along each whole axis that make it add 1 to the deviation.
    pub unit_steps: DVec2,
    /// What the joints across each axis add to the deviation of a triangle that ignores them.
    pub kinks: DVec2,
    /// Those of u, and then those of v.
    intervals: Vec<BendInterval>,
    across: usize,
}

impl Bends {
    /// `table` is separable, and the breaks of `surface` lie at `places`.
    pub(super) fn rebuild(
        &mut self,
        surface: &DecomposedSurface,
        knots: [Knots; 2],
        table: &BoundsTable,
        places: &[Vec<f32>; 2],
    ) {
        let partition = &surface.partition;
        let finite = |bound: f64| bound.min(HUGE);
        self.bounds = surface.metric.bounds;
        self.unit_steps = DVec2::ZERO;
        self.kinks = DVec2::ZERO;
        self.across = table.intervals[0].len();
        self.intervals.clear();
        self.intervals
            .reserve_exact(self.across + table.intervals[1].len());
        for (axis, knots) in knots.into_iter().enumerate() {
            let mut start = 0.0;
            let mut travel = 0.0;
            for (index, interval) in table.intervals[axis].iter().enumerate() {
                let span = interval.span;
                let [low, high] = [span, span + 1].map(|cut| f64::from(places[axis][cut]));
                let local = partition.local(axis, span, interval.range[1]);
                let end = (low + (high - low) * local) as f32;
                let cut = partition.breaks[axis][span + 1];
                let is_joint = high < 1.0 && knots.has_joint_at(cut);

                let width = interval.range[1] - interval.range[0];
                let bounds = table.of_interval(axis, index);
                let steps = finite((bounds.bends[axis] / 8.0).sqrt() * width);
                let length = finite(bounds.speeds[axis] * width);
                self.unit_steps[axis] += steps;
                let per_place = f64::from(end - start).max(NO_WIDTH).recip();
                self.intervals.push(BendInterval {
                    end,
                    ends_at_joint: is_joint && f64::from(end) == high,
                    density: steps * per_place,
                    speed: length * per_place,
                    travel,
                });
                start = end;
                travel += length;

                if !is_joint || interval.range[1] < cut {
                    continue;
                } else if knots.multiplicity(cut) == knots.order {
                    travel += self.bounds.size().length();
                    self.kinks[axis] = f64::INFINITY;
                } else if self.kinks[axis].is_finite() {
                    let patches = surface.maps.positions();
                    self.kinks[axis] += deviation_at_joint(partition, patches, axis, span);
                }
            }
        }
        [self.calmest, self.greatest] = self.within(Rect::UNIT);
    }

    /// The calmest and the greatest rates of the intervals that `rect` has a part in.
    pub fn within(&self, rect: Rect) -> [Rates; 2] {
        let [mut calmest, mut greatest] = [Rates::default(); 2];
        for axis in 0..2 {
            let intervals = self.intervals(axis);
            let first = intervals.partition_point(|it| f64::from(it.end) < rect.min[axis]);
            let [mut least, mut most] = [DVec2::INFINITY, DVec2::ZERO];
            for interval in &intervals[first.min(intervals.len() - 1)..] {
                let rates = DVec2::new(interval.speed, interval.density);
                [least, most] = [least.min(rates), most.max(rates)];
                if f64::from(interval.end) > rect.max[axis] {
                    break;
                }
            }
            for (rates, DVec2 { x, y }) in [(&mut calmest, least), (&mut greatest, most)] {
                rates.speeds[axis] = x;
                rates.bends[axis] = 8.0 * y * y;
            }
        }
        [calmest, greatest]
    }

    #[inline]
    pub fn intervals(&self, axis: usize) -> &[BendInterval] {
        let (across, along) = self.intervals.split_at(self.across);
        [across, along][axis]
    }

    /// How far in space a way along each axis can lead from the middle of `rect` to its sides.
    pub fn reach(&self, rect: Rect) -> DVec2 {
        DVec2::from([0, 1].map(|axis| {
            let [start, end] = [rect.min[axis], rect.max[axis]];
            let [before, middle, after] =
                [start, start.midpoint(end), end].map(|place| self.travel_to(axis, place));
            (middle - before).max(after - middle)
        }))
    }

    fn travel_to(&self, axis: usize, place: f64) -> f64 {
        let intervals = self.intervals(axis);
        let inner = &intervals[..intervals.len() - 1];
        let index = inner.partition_point(|interval| f64::from(interval.end) <= place);
        let start = inner[..index]
            .last()
            .map_or(0.0, |before| before.end.into());
        intervals[index].travel + intervals[index].speed * (place - start)
    }
}
