//! The lines of the sampling grid.
//!
//! Lines are as dense as the most demanding patch in their row or column needs. Lines run across
//! the whole surface, so patches never disagree about their common edge.

use crate::tessellate::bounds::{BoundsTable, Interval};
use glam::DVec2;

/// The lines across one axis.
#[derive(Clone, Debug, Default)]
pub struct Axis {
    /// Strictly increasing.
    pub lines: Vec<f64>,
    /// The index of the line at each break of the surface.
    pub break_lines: Vec<usize>,
}

impl Axis {
    pub fn cells(&self) -> usize {
        self.lines.len() - 1
    }

    /// Whether `parameter` lies in `cell` or on its edge.
    #[inline]
    pub fn holds(&self, cell: usize, parameter: f64) -> bool {
        self.lines[cell] <= parameter && parameter <= self.lines[cell + 1]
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

    fn draw_lines(&mut self, intervals: &[Interval]) {
        self.lines.clear();
        self.break_lines.clear();
        for interval in intervals {
            if interval.span == self.break_lines.len() {
                self.break_lines.push(self.lines.len());
            }
            let [start, end] = interval.range;
            let mut last = f64::NEG_INFINITY;
            for step in 0..interval.steps as u32 {
                let line = start + (end - start) * (f64::from(step) / interval.steps);
                if last < line && line < end {
                    self.lines.push(line);
                    last = line;
                }
            }
        }
        self.break_lines.push(self.lines.len());
        self.lines
            .extend(intervals.last().map(|interval| interval.range[1]));
    }
}

/// The sampling grid of one surface.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    pub axes: [Axis; 2],
}

impl Grid {
    /// Takes the steps that `table` calls for.
    pub fn draw_lines(&mut self, table: &BoundsTable) {
        for (axis, intervals) in self.axes.iter_mut().zip(&table.intervals) {
            axis.draw_lines(intervals);
        }
    }

    pub fn cells(&self) -> [usize; 2] {
        [self.axes[0].cells(), self.axes[1].cells()]
    }

    pub fn node(&self, [i, j]: [usize; 2]) -> DVec2 {
        DVec2::new(self.axes[0].lines[i], self.axes[1].lines[j])
    }
}
