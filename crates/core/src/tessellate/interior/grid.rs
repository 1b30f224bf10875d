//! The lines of the sampling grid.
//!
//! Lines are as dense as the most demanding patch in their row or column needs. Lines run across
//! the whole surface, so patches never disagree about their common edge.

use super::curvature::{Curvature, Form, Profile, Sliding};
use crate::geometry::{Bounds, Probes};
use crate::tessellate::error::RetryReason;
use crate::tessellate::surface::{DecomposedSurface, count_up_to};
use crate::tessellate::tolerance::{ToleranceField, View};
use glam::{DVec2, UVec2};

/// Under a view that favours part of a cell, the cell is halved until it needs this few steps.
const UNEVEN_STEPS: f64 = 8.0;
/// Where the weight varies more than this, a patch changes too suddenly for its probes.
const WEIGHT_RATIO: f64 = 2.5;
/// Halving stops after this many rounds, or once this many cells were added.
const HALVING_ROUNDS: usize = 40;
const HALVING_CELLS: usize = 1 << 14;

/// A range of one span.
#[derive(Clone, Copy, Debug)]
struct Interval {
    span: usize,
    range: [f64; 2],
    /// The even steps that deviation, or steps in the domain, call for.
    even_steps: f64,
    /// The steps that edge length calls for at the speed of each of `probes`.
    length_steps: Profile,
    probes: usize,
    halve: bool,
}

impl Interval {
    fn new(span: usize, range: [f64; 2]) -> Self {
        Self {
            span,
            range,
            even_steps: 1.0,
            length_steps: [0.0; _],
            probes: 2,
            halve: false,
        }
    }

    /// The density of lines at each probe. Between probes it is linear.
    fn densities(&self) -> impl Iterator<Item = [f64; 2]> {
        self.length_steps[..self.probes]
            .windows(2)
            .map(|pair| [pair[0], pair[1]].map(|steps| f64::from(steps).max(self.even_steps)))
    }

    fn demand(&self) -> f64 {
        if self.is_even() {
            self.even_steps
        } else {
            self.densities().map(|[a, b]| 0.5 * (a + b)).sum::<f64>() / (self.probes - 1) as f64
        }
    }

    fn is_even(&self) -> bool {
        self.length_steps[..self.probes]
            .iter()
            .all(|&steps| f64::from(steps) <= self.even_steps)
    }

    /// Visits the share of the range at which each line lies, so that each step has equal demand.
    fn for_each_line(&self, mut visit: impl FnMut(f64)) {
        let demand = self.demand();
        let parts = (self.probes - 1) as f64;
        let steps = demand.ceil();
        if self.is_even() {
            return (0..steps as usize).for_each(|k| visit(k as f64 / steps));
        }
        let mut line = 0.0;
        let mut passed = 0.0;
        for (part, [a, b]) in self.densities().enumerate() {
            while let rest = line * demand / steps * parts - passed
                && rest < 0.5 * (a + b)
                && line < steps
            {
                // Solves a x + (b - a) x² / 2 = rest.
                visit(
                    (part as f64 + 2.0 * rest / (a + (a * a + 2.0 * (b - a) * rest).sqrt()))
                        / parts,
                );
                line += 1.0;
            }
            passed += 0.5 * (a + b);
        }
    }
}

/// The lines across one axis.
#[derive(Clone, Debug, Default)]
pub struct Axis {
    /// Strictly increasing.
    pub lines: Vec<f64>,
    /// The index of the line at each break of the surface.
    pub break_lines: Vec<usize>,
    /// Where each interval but the first starts.
    starts: Vec<f64>,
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

    /// The same, for a `parameter` that is likely in the cell `near` or next to it.
    #[inline]
    pub fn cell_near(&self, near: usize, parameter: f64) -> usize {
        let cell = near + usize::from(near + 1 < self.cells() && self.lines[near + 1] <= parameter)
            - usize::from(near > 0 && parameter < self.lines[near]);
        if self.lines[cell] <= parameter && parameter < self.lines[cell + 1] {
            cell
        } else {
            self.cell_at(parameter)
        }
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
            let Interval {
                range: [start, end],
                halve,
                ..
            } = self.intervals[k];
            let middle = f64::midpoint(start, end);
            if halve && start < middle && middle < end {
                self.intervals[k].range[1] = middle;
                self.intervals.push(Interval {
                    range: [middle, end],
                    ..self.intervals[k]
                });
            }
        }
        self.intervals
            .sort_unstable_by(|a, b| a.range[0].total_cmp(&b.range[0]));
        self.intervals.len() > before
    }

    fn draw_lines(&mut self) {
        self.lines.clear();
        self.break_lines.clear();
        self.starts.clear();
        self.starts
            .extend(self.intervals[1..].iter().map(|interval| interval.range[0]));
        for interval @ &Interval {
            span,
            range: [start, end],
            ..
        } in &self.intervals
        {
            if span == self.break_lines.len() {
                self.break_lines.push(self.lines.len());
            }
            let mut last = f64::NEG_INFINITY;
            interval.for_each_line(|share| {
                let line = start + (end - start) * share;
                if last < line && line < end {
                    self.lines.push(line);
                    last = line;
                }
            });
        }
        self.break_lines.push(self.lines.len());
        self.lines
            .extend(self.intervals.last().map(|interval| interval.range[1]));
    }
}

/// The sampling grid of one surface.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    pub axes: [Axis; 2],
    /// For each axis, by the order and whether it is rational: the faces of a model have only a
    /// few.
    probes: [Vec<Probes>; 2],
    /// For each pair of intervals, u-major: eight times the deviation, by the size in the domain.
    bendings: Vec<Form>,
}

impl Grid {
    pub fn cells(&self) -> [usize; 2] {
        [self.axes[0].cells(), self.axes[1].cells()]
    }

    pub fn node(&self, [i, j]: [usize; 2]) -> DVec2 {
        DVec2::new(self.axes[0].lines[i], self.axes[1].lines[j])
    }

    /// The pair of intervals that holds `at`.
    #[inline]
    pub fn interval_at(&self, at: DVec2) -> UVec2 {
        UVec2::new(
            count_up_to(&self.axes[0].starts, at.x) as u32,
            count_up_to(&self.axes[1].starts, at.y) as u32,
        )
    }

    /// A bound on the deviation of anything flat of `size` that lies within the intervals from
    /// `first` to `last`, if those are few. It must not reach across a crease.
    #[inline]
    pub fn deviation_bound(&self, first: UVec2, last: UVec2, size: DVec2) -> Option<f64> {
        let rows = self.axes[1].intervals.len();
        let bound = |i: u32, j: u32| self.bendings[i as usize * rows + j as usize];
        let form = bound(first.x, first.y)
            .max(bound(first.x, last.y))
            .max(bound(last.x, first.y))
            .max(bound(last.x, last.y));
        ((last - first).max_element() <= 1).then(|| form.at(size) / 8.0)
    }

    /// Chooses the lines. Nothing is allocated for a grid that would be too fine.
    pub fn plan(
        &mut self,
        surface: &DecomposedSurface,
        tolerance: &ToleranceField,
    ) -> Result<(), RetryReason> {
        for (axis, breaks) in self.axes.iter_mut().zip(&surface.partition.breaks) {
            axis.intervals.clear();
            axis.intervals.extend(
                breaks
                    .windows(2)
                    .enumerate()
                    .map(|(span, range)| Interval::new(span, [range[0], range[1]])),
            );
        }
        let most_cells =
            2 * surface.partition.spans()[0] * surface.partition.spans()[1] + HALVING_CELLS;
        for round in 1.. {
            self.rate(surface, tolerance);
            let halves = |axis: &Axis| {
                axis.intervals
                    .iter()
                    .map(|interval| 1 + usize::from(interval.halve))
                    .sum::<usize>()
            };
            if round == HALVING_ROUNDS
                || halves(&self.axes[0]) * halves(&self.axes[1]) > most_cells
                || !(self.axes[0].halve_marked() | self.axes[1].halve_marked())
            {
                break;
            }
        }
        let vertices = |axis: usize| {
            self.axes[axis]
                .intervals
                .iter()
                .map(|interval| interval.demand().ceil())
                .sum::<f64>()
                + (surface.partition.creases[axis].len() + 1) as f64
        };
        let excess = vertices(0) * vertices(1) / tolerance.most_vertices() as f64;
        if !(excess <= 1.0) {
            return Err(RetryReason::TooFine(excess));
        }
        self.axes.iter_mut().for_each(Axis::draw_lines);
        Ok(())
    }

    /// Sets the steps of every interval, and marks those that are better halved.
    fn rate(&mut self, surface: &DecomposedSurface, tolerance: &ToleranceField) {
        for (index, axis) in self.axes.iter_mut().enumerate() {
            for interval in &mut axis.intervals {
                let steps = tolerance
                    .base()
                    .steps_in(DVec2::splat(interval.range[1] - interval.range[0]))[index];
                *interval = Interval {
                    even_steps: steps.ceil().max(1.0),
                    ..Interval::new(interval.span, interval.range)
                };
            }
        }
        self.bendings.clear();
        if !tolerance.base().are_spatial() {
            return;
        }
        let [columns, rows] = &mut self.axes;
        let order = surface.measured().patches.order();
        let rational = surface.maps.rational;
        let mut slots = order
            .into_iter()
            .map(|order| 2 * order + usize::from(rational));
        let [across, along] = self.probes.each_mut().map(|probes| {
            let slot = slots.next().unwrap_or(0);
            probes.resize_with(probes.len().max(slot + 1), Probes::default);
            &mut probes[slot]
        });
        let local = |axis, interval: &Interval| {
            interval
                .range
                .map(|parameter| surface.partition.local(axis, interval.span, parameter))
        };
        for column in &mut columns.intervals {
            across.prepare(order[0], rational, local(0, column));
            for row in &mut rows.intervals {
                along.prepare(order[1], rational, local(1, row));
                let curvature = Curvature::of(
                    &surface.measured().patches.patch([column.span, row.span]),
                    [across, along],
                    Sliding::Discounted,
                );
                let limits = tolerance.within(|| curvature.bounds);
                let size = DVec2::new(
                    column.range[1] - column.range[0],
                    row.range[1] - row.range[0],
                );
                self.bendings.push(curvature.bending.scaled(size.recip()));
                let even_steps = curvature.steps(limits.deviation);
                let length_steps = curvature.speeds / limits.length;
                let uneven = tolerance
                    .local_view()
                    .is_some_and(|view| favours_part(view, &curvature.bounds));
                for (axis, (interval, probes)) in
                    [(&mut *column, across.count()), (&mut *row, along.count())]
                        .into_iter()
                        .enumerate()
                {
                    interval.even_steps = interval.even_steps.max(even_steps[axis].ceil());
                    interval.probes = probes;
                    for (steps, share) in interval
                        .length_steps
                        .iter_mut()
                        .zip(&curvature.speed_profiles[axis][..probes])
                    {
                        *steps = steps.max(length_steps[axis].min(1e30) as f32 * share);
                    }
                    let steps = even_steps[axis].max(length_steps[axis]);
                    interval.halve |= (uneven && steps > UNEVEN_STEPS)
                        || (curvature.weight_ratio > WEIGHT_RATIO && steps > 1.0);
                }
            }
        }
    }
}

/// Whether `view` hides part of `bounds`, or shows part of it much larger than its middle.
fn favours_part(view: &View, bounds: &Bounds) -> bool {
    let centre = Bounds::around([bounds.centre()]);
    view.scale(bounds).is_some_and(|most| {
        !view.contains(bounds)
            || view
                .scale(&centre)
                .is_none_or(|middle| most > 1.25 * middle)
    })
}
