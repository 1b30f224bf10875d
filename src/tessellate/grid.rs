//! The lines of the sampling grid.
//!
//! Each span gets as many steps as the most demanding patch in its row or column. Lines run across
//! the whole sheet, so patches never disagree about their common edge.

use super::curvature::{Curvature, Probes, Sliding};
use super::error::Setback;
use super::limits::MAX_VERTICES;
use super::sampling::Gauge;
use super::sheet::Sheet;
use crate::geometry::Bounds;
use glam::DVec2;

/// Under a view that favours part of a cell, the cell is halved until it needs this few steps.
const UNEVEN_STEPS: f64 = 8.0;
/// Where the weight varies more than this, a patch changes too suddenly for its probes.
const WEIGHT_RATIO: f64 = 2.5;
/// Halving stops after this many rounds, or once this many cells were added.
const HALVING_ROUNDS: usize = 40;
const HALVING_CELLS: usize = 1 << 14;

/// A range of one span, with evenly spaced lines.
#[derive(Clone, Copy, Debug)]
struct Interval {
    span: usize,
    range: [f64; 2],
    steps: f64,
    halve: bool,
}

/// The lines across one axis.
#[derive(Clone, Debug, Default)]
pub struct Axis {
    /// Strictly increasing.
    pub lines: Vec<f64>,
    /// The index of the line at each break of the sheet.
    pub break_lines: Vec<usize>,
    intervals: Vec<Interval>,
}

impl Axis {
    pub fn cells(&self) -> usize {
        self.lines.len() - 1
    }

    /// The cell that holds `parameter`; on a line, the one after it.
    #[inline]
    pub fn cell_at(&self, parameter: f64) -> usize {
        self.lines[1..self.cells()].partition_point(|&line| line <= parameter)
    }

    /// `parameter`, counted in cells.
    #[inline]
    pub fn in_cells(&self, parameter: f64) -> f64 {
        let cell = self.cell_at(parameter);
        cell as f64 + (parameter - self.lines[cell]) / (self.lines[cell + 1] - self.lines[cell])
    }

    /// Returns whether any interval was halved.
    fn halve_marked(&mut self) -> bool {
        let before = self.intervals.len();
        for k in 0..before {
            let Interval { range: [start, end], halve, .. } = self.intervals[k];
            let middle = f64::midpoint(start, end);
            if halve && start < middle && middle < end {
                self.intervals[k].range[1] = middle;
                self.intervals.push(Interval { range: [middle, end], ..self.intervals[k] });
            }
        }
        self.intervals.len() > before
    }

    fn draw_lines(&mut self) {
        self.intervals.sort_unstable_by(|a, b| a.range[0].total_cmp(&b.range[0]));
        self.lines.clear();
        self.break_lines.clear();
        for &Interval { span, range: [start, end], steps, .. } in &self.intervals {
            if span == self.break_lines.len() {
                self.break_lines.push(self.lines.len());
            }
            let mut last = f64::NEG_INFINITY;
            for line in (0..steps as usize).map(|k| start + (end - start) * (k as f64 / steps)) {
                if last < line && line < end {
                    self.lines.push(line);
                    last = line;
                }
            }
        }
        self.break_lines.push(self.lines.len());
        self.lines.extend(self.intervals.last().map(|interval| interval.range[1]));
    }
}

/// The sampling grid of one surface.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    pub axes: [Axis; 2],
    probes: [Probes; 2],
}

impl Grid {
    pub fn cells(&self) -> [usize; 2] {
        [self.axes[0].cells(), self.axes[1].cells()]
    }

    pub fn node(&self, [i, j]: [usize; 2]) -> DVec2 {
        DVec2::new(self.axes[0].lines[i], self.axes[1].lines[j])
    }

    /// Chooses the lines. Nothing is allocated for a grid that would be too fine.
    pub fn plan(&mut self, sheet: &Sheet, gauge: &Gauge) -> Result<(), Setback> {
        for (axis, breaks) in self.axes.iter_mut().zip(&sheet.breaks) {
            axis.intervals.clear();
            let whole = |(span, range): (usize, &[f64])| Interval {
                span,
                range: [range[0], range[1]],
                steps: 1.0,
                halve: false,
            };
            axis.intervals.extend(breaks.windows(2).enumerate().map(whole));
        }
        let most_cells = 2 * sheet.spans()[0] * sheet.spans()[1] + HALVING_CELLS;
        for round in 1.. {
            self.rate(sheet, gauge);
            let halves =
                |axis: &Axis| axis.intervals.iter().map(|interval| 1 + usize::from(interval.halve)).sum::<usize>();
            if round == HALVING_ROUNDS
                || halves(&self.axes[0]) * halves(&self.axes[1]) > most_cells
                || !(self.axes[0].halve_marked() | self.axes[1].halve_marked())
            {
                break;
            }
        }
        let vertices = |axis: usize| {
            self.axes[axis].intervals.iter().map(|interval| interval.steps).sum::<f64>()
                + (sheet.creases[axis].len() + 1) as f64
        };
        let excess = vertices(0) * vertices(1) / MAX_VERTICES as f64;
        if !(excess <= 1.0) {
            return Err(Setback::TooFine(excess));
        }
        self.axes.iter_mut().for_each(Axis::draw_lines);
        Ok(())
    }

    /// Sets the steps of every interval, and marks those that are better halved.
    fn rate(&mut self, sheet: &Sheet, gauge: &Gauge) {
        for (index, axis) in self.axes.iter_mut().enumerate() {
            for interval in &mut axis.intervals {
                let steps = gauge.base().steps_in(DVec2::splat(interval.range[1] - interval.range[0]))[index];
                (interval.steps, interval.halve) = (steps.ceil().max(1.0), false);
            }
        }
        if !gauge.base().are_spatial() {
            return;
        }
        let ([columns, rows], [across, along]) = (&mut self.axes, &mut self.probes);
        let (order, rational) = (sheet.measured().order(), sheet.rational);
        let local =
            |axis, interval: &Interval| interval.range.map(|parameter| sheet.local(axis, interval.span, parameter));
        for column in &mut columns.intervals {
            across.prepare(order[0], rational, local(0, column));
            for row in &mut rows.intervals {
                along.prepare(order[1], rational, local(1, row));
                let curvature = Curvature::of(
                    &sheet.measured().patch([column.span, row.span]),
                    [across, along],
                    Sliding::Discounted,
                );
                let steps = curvature.steps(&gauge.within(|| curvature.bounds));
                let uneven = gauge.local_view().is_some_and(|view| favours_part(view, &curvature.bounds));
                for (interval, steps) in [(&mut *column, steps.x), (&mut *row, steps.y)] {
                    interval.steps = interval.steps.max(steps.ceil());
                    interval.halve |=
                        (uneven && steps > UNEVEN_STEPS) || (curvature.weight_ratio > WEIGHT_RATIO && steps > 1.0);
                }
            }
        }
    }
}

/// Whether `view` hides part of `bounds`, or shows part of it much larger than its middle.
fn favours_part(view: &super::View, bounds: &Bounds) -> bool {
    let centre = Bounds::around([bounds.centre()]);
    view.scale(bounds)
        .is_some_and(|most| !view.contains(bounds) || view.scale(&centre).is_none_or(|middle| most > 1.25 * middle))
}
