//! Bounds on the derivatives, block by block, and the steps that the blocks call for.
//!
//! A block starts as one patch. It is halved while that promises fewer steps: the control points of
//! a half hug its derivatives more closely, and a calm half need not pay for a wild one.

use super::derivatives::DerivativeBounds;
use crate::geometry::{Bounds, Differentiator, Effort, Rect, clamp, project};
use crate::tessellate::surface::{DecomposedSurface, count_below, count_up_to};
use crate::tessellate::tolerance::{Limits, PLANNED, ToleranceField};
use glam::{DVec2, DVec4};
use std::collections::TryReserveError;

/// An interval is halved if its calmest part needs this many steps fewer than its wildest. If the
/// need is linear, halving saves a quarter of the difference, and rounding up costs half a step.
const WORTH_HALVING: f64 = 2.0;

/// Halving stops once it has added this many blocks, and as many as there are patches.
const MOST_ADDED_BLOCKS: usize = 1 << 16;

/// It stops sooner at orders above 16, once cutting those blocks out of their patches would take
/// this many steps of de Casteljau's algorithm, which is about a second's work.
const MOST_CUTTING: usize = 1 << 29;

/// With fewer blocks than this, even the calmest rows of each may be too wild to tell how many
/// cells a surface needs.
const TRUSTED_BLOCKS: usize = MOST_ADDED_BLOCKS / 64;

/// A range of one span.
#[derive(Clone, Copy, Debug)]
pub struct Interval {
    pub span: usize,
    pub range: [f64; 2],
    /// The number of even steps that every block in it is content with. In the end it is whole.
    pub steps: f64,
    /// About the fewest that its calmest part would be content with.
    fewest: f64,
    /// Its index in the round before, unless it is new.
    before: Option<usize>,
}

impl Interval {
    fn new(span: usize, range: [f64; 2]) -> Self {
        Self {
            span,
            range,
            steps: 1.0,
            fewest: 1.0,
            before: None,
        }
    }

    fn width(&self) -> f64 {
        self.range[1] - self.range[0]
    }

    fn is_worth_halving(&self) -> bool {
        let [start, end] = self.range;
        let middle = start.midpoint(end);
        self.steps - self.fewest > WORTH_HALVING && start < middle && middle < end
    }
}

/// A pair of intervals.
#[derive(Clone, Copy, Debug)]
struct Block {
    /// In the units of the knots.
    derivatives: DerivativeBounds,
    limits: Limits,
    /// The real numbers of steps in its best proportion.
    steps: DVec2,
    /// About the fewest that halving it along each axis could leave.
    fewest: DVec2,
}

/// The bounds of one surface.
#[derive(Clone, Debug, Default)]
pub struct BoundsTable {
    pub intervals: [Vec<Interval>; 2],
    /// Where each interval but the first starts.
    starts: [Vec<f64>; 2],
    /// U-major; empty unless the tolerance is one in space.
    blocks: Vec<Block>,
    /// Over all blocks.
    pub overall: DerivativeBounds,
    old_intervals: Vec<Interval>,
    old_blocks: Vec<Block>,
    part: Vec<DVec4>,
    differentiator: Differentiator,
    /// With this, the bounds are those of [`Differentiator::separable_extremes`].
    pub separable: Option<Effort>,
}

impl BoundsTable {
    /// Bounds `surface` as closely as `tolerance` makes worthwhile, and sets the steps.
    pub fn rebuild(
        &mut self,
        surface: &DecomposedSurface,
        tolerance: &ToleranceField,
    ) -> Result<(), TryReserveError> {
        for (intervals, breaks) in self.intervals.iter_mut().zip(&surface.partition.breaks) {
            let spans = breaks.windows(2).enumerate();
            intervals.clear();
            intervals.extend(spans.map(|(span, ends)| Interval::new(span, [ends[0], ends[1]])));
        }
        self.blocks.clear();
        if tolerance.base().are_spatial() {
            self.bound_blocks(surface, tolerance)?;
            self.choose_steps();
        } else {
            for (axis, intervals) in self.intervals.iter_mut().enumerate() {
                for interval in intervals {
                    let steps = tolerance.base().steps_in(DVec2::splat(interval.width()));
                    interval.steps = steps[axis].ceil().max(1.0);
                }
            }
        }
        for (starts, intervals) in self.starts.iter_mut().zip(&self.intervals) {
            starts.clear();
            starts.extend(intervals[1..].iter().map(|interval| interval.range[0]));
        }
        let merge = |overall: DerivativeBounds, block: &Block| overall.max(&block.derivatives);
        self.overall = self.blocks.iter().fold(DerivativeBounds::default(), merge);
        Ok(())
    }

    /// How many lines these steps give along each axis, with those on `creases` doubled.
    pub fn lines(&self, creases: &[Vec<f64>; 2]) -> [f64; 2] {
        [0, 1].map(|axis| {
            let steps = self.intervals[axis].iter().map(|interval| interval.steps);
            steps.sum::<f64>() + (creases[axis].len() + 1) as f64
        })
    }

    /// The bounds over all the blocks of one interval of `axis`.
    pub fn of_interval(&self, axis: usize, index: usize) -> DerivativeBounds {
        let strides = [self.intervals[1].len(), 1];
        let blocks = self.blocks[index * strides[axis]..].iter();
        blocks
            .step_by(strides[1 - axis])
            .take(self.intervals[1 - axis].len())
            .fold(DerivativeBounds::default(), |bounds, block| {
                bounds.max(&block.derivatives)
            })
    }

    /// The bounds within `rect`, which no crease crosses.
    #[inline]
    pub fn within(&self, rect: Rect) -> DerivativeBounds {
        if self.blocks.len() <= 1 {
            return self.overall;
        }
        // Without a width, and on a border, it lies in both blocks.
        let touched = |axis: usize| {
            let first = count_up_to(&self.starts[axis], rect.min[axis]);
            let last = count_below(&self.starts[axis], rect.max[axis]);
            first.min(last)..first.max(last) + 1
        };
        let rows = touched(1);
        let mut bounds = DerivativeBounds::default();
        for column in touched(0) {
            for block in &self.blocks[column * self.intervals[1].len()..][rows.clone()] {
                bounds = bounds.max(&block.derivatives);
            }
        }
        bounds
    }

    fn bound_blocks(
        &mut self,
        surface: &DecomposedSurface,
        tolerance: &ToleranceField,
    ) -> Result<(), TryReserveError> {
        let order = surface.measured().patches.order();
        let cutting = order[0] * order[1] * (order[0] + order[1]);
        let patches = self.intervals[0].len() * self.intervals[1].len();
        let most_blocks = 2 * patches + MOST_ADDED_BLOCKS.min(MOST_CUTTING / cutting);
        let mut old_rows = 0;
        loop {
            let [columns, rows] = self.intervals.each_ref().map(Vec::len);
            std::mem::swap(&mut self.blocks, &mut self.old_blocks);
            self.blocks.clear();
            self.blocks.try_reserve(columns * rows)?;
            for i in 0..columns {
                for j in 0..rows {
                    let block = match (self.intervals[0][i].before, self.intervals[1][j].before) {
                        (Some(i), Some(j)) => self.old_blocks[i * old_rows + j],
                        _ => self.bound_block([i, j], surface, tolerance),
                    };
                    self.blocks.push(block);
                    for (axis, index) in [i, j].into_iter().enumerate() {
                        let interval = &mut self.intervals[axis][index];
                        interval.steps = interval.steps.max(block.steps[axis]);
                        interval.fewest = interval.fewest.max(block.fewest[axis]);
                    }
                }
            }
            let [across, along] = self.intervals.each_ref().map(|intervals| {
                let marked = intervals.iter().filter(|it| it.is_worth_halving());
                intervals.len() + marked.count()
            });
            let cells = |block: &Block| block.fewest.element_product();
            let fewest_cells: f64 = self.blocks.iter().map(cells).sum();
            let is_hopeless = self.blocks.len() > TRUSTED_BLOCKS
                && fewest_cells > tolerance.most_vertices() as f64;
            if across * along == columns * rows || across * along > most_blocks || is_hopeless {
                return Ok(());
            }
            old_rows = rows;
            (0..2).for_each(|axis| self.halve_intervals(axis));
        }
    }

    fn halve_intervals(&mut self, axis: usize) {
        let intervals = &mut self.intervals[axis];
        std::mem::swap(intervals, &mut self.old_intervals);
        intervals.clear();
        for (index, &interval) in self.old_intervals.iter().enumerate() {
            let [start, end] = interval.range;
            let middle = start.midpoint(end);
            if interval.is_worth_halving() {
                let halves = [[start, middle], [middle, end]];
                intervals.extend(halves.map(|range| Interval::new(interval.span, range)));
            } else {
                intervals.push(Interval {
                    before: Some(index),
                    ..Interval::new(interval.span, interval.range)
                });
            }
        }
    }

    fn bound_block(
        &mut self,
        [i, j]: [usize; 2],
        surface: &DecomposedSurface,
        tolerance: &ToleranceField,
    ) -> Block {
        let intervals = [&self.intervals[0][i], &self.intervals[1][j]];
        let spans = intervals.map(|interval| interval.span);
        let ranges = [0, 1].map(|axis| {
            let local = |end| surface.partition.local(axis, spans[axis], end);
            intervals[axis].range.map(local)
        });
        let whole = surface.measured().patches.patch(spans);
        let patch = whole.part(ranges, &mut self.part);
        let extremes = match self.separable {
            Some(effort) => self.differentiator.separable_extremes(&patch, effort),
            None => self.differentiator.extremes(&patch),
        };
        let derivatives = DerivativeBounds::from(extremes.greatest);
        let hull = || Bounds::around(patch.points.iter().copied().map(project));
        let limits = tolerance.within(hull).with_share_of_deviation(PLANNED);
        let loosest = tolerance.loosest_within(hull);
        let steps = derivatives.steps(&limits);
        let size = DVec2::from(intervals.map(Interval::width));
        let fewest = [0, 1].map(|axis| {
            if steps[axis] > WORTH_HALVING {
                DerivativeBounds::from(extremes.calmest[axis]).steps(&loosest)[axis]
            } else {
                steps[axis]
            }
        });
        let nan_to_infinity = |steps: DVec2| steps.map(|steps| steps.min(f64::INFINITY));
        Block {
            derivatives: derivatives.scaled(size.recip()),
            limits,
            steps: nan_to_infinity(steps),
            fewest: nan_to_infinity(fewest.into()),
        }
    }

    /// Rounding up, and the other blocks of an interval, leave slack beyond the best proportion of
    /// a block. First one axis and then the other takes it.
    fn choose_steps(&mut self) {
        let rows = self.intervals[1].len();
        for interval in self.intervals.iter_mut().flatten() {
            interval.steps = interval.steps.ceil();
        }
        let totals: DVec2 = self.blocks.iter().map(|block| block.steps).sum();
        let finer = usize::from(totals[1] > totals[0]);
        for axis in [finer, 1 - finer] {
            let strides = [rows, 1];
            for index in 0..self.intervals[axis].len() {
                let interval = self.intervals[axis][index];
                if interval.steps == 1.0 {
                    continue;
                }
                let mut density = 0.0_f64;
                for (k, other) in self.intervals[1 - axis].iter().enumerate() {
                    let Block {
                        derivatives,
                        limits,
                        ..
                    } = &self.blocks[index * strides[axis] + k * strides[1 - axis]];
                    let needed = derivatives.steps_along(axis, other.steps / other.width(), limits);
                    density = density.max(needed.min(f64::INFINITY));
                }
                let steps = (density * interval.width()).ceil();
                self.intervals[axis][index].steps = clamp(steps, 1.0, interval.steps);
            }
        }
    }
}
