//! Which cells of the grid are kept whole, and which nodes the triangulation gets.
//!
//! ```text
//!   . . . . . . . .      #  whole: drawn as quads, straight from the grid kernel
//!   . ,-------. . .      o  a node of the band between the whole cells and the boundary
//!   ./ o o o o \. .      .  dropped: outside, or so near the boundary that it would make slivers
//!   | o|#|#|#|o | .
//! ```

use super::contacts::Contacts;
use super::grid::{Axis, Grid};
use crate::geometry::clamp;
use crate::tessellate::trim::Polygons;
use std::collections::TryReserveError;

/// A node within this share of a cell of the boundary is dropped.
const MARGIN: f64 = 0.3;

/// The node is near the boundary.
const NEAR: u16 = 1;
/// The boundary touches the cell whose least corner is this node.
const TOUCHED: u16 = 2;
/// The node is well inside the kept region.
const KEPT: u16 = 4;
/// The cell whose least corner is this node is kept whole.
const WHOLE: u16 = 8;
/// A loop has come from elsewhere into the cell whose least corner is this node.
const ENTERED: u16 = 16;
/// That has happened twice.
const ENTERED_AGAIN: u16 = 32;
/// The first of two flags, for the edges from this node along u and v that the boundary crosses.
const CUT: u16 = 64;
/// The first of four flags, for the [`STEPS`] from this node that a ring has taken.
const WALKED: u16 = 256;
/// The first of four flags, for the [`STEPS`] that a side in the cell has a share of.
const HEADING: u16 = 4096;
/// A loop that crosses itself within one visit to a cell heads every way.
const EVERY_HEADING: u16 = 15 * HEADING;

/// To the four neighbours of a node, counter-clockwise.
const STEPS: [[isize; 2]; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];

/// The state of every node and cell of a grid.
#[derive(Clone, Debug, Default)]
pub struct Cells {
    /// Nodes in a row.
    width: usize,
    flags: Vec<u16>,
    windings: Vec<i32>,
    /// Whether any cell is crowded.
    has_crowd: bool,
    contacts: Contacts,
    ring_edges: Option<usize>,
}

impl Cells {
    /// Without `may_keep_whole`, the band gets every cell.
    pub fn classify(
        &mut self,
        grid: &Grid,
        boundary: &Polygons,
        may_keep_whole: bool,
    ) -> Result<(), TryReserveError> {
        let [columns, rows] = grid.cells();
        self.width = columns + 1;
        self.flags.clear();
        self.flags.try_reserve(self.width * (rows + 1))?;
        self.flags.resize(self.width * (rows + 1), 0);
        self.ring_edges = Some(0);
        if columns < 2 || rows < 2 {
            return Ok(());
        }
        self.windings.clear();
        self.windings.try_reserve(self.flags.len())?;
        self.windings.resize(self.flags.len(), 0);
        self.has_crowd = false;
        let mut near = [0; 2];
        // This bounds the memory for loops that run to and fro across the grid.
        self.contacts
            .reset(self.flags.len() + 4 * boundary.points.len());
        for ends in boundary.sides() {
            near = self.trace(grid, boundary, ends, near);
        }
        let is_doubled = self.keep_nodes() > 1;
        if may_keep_whole {
            let edges = self.keep_whole_cells();
            let crowded = |cell: usize| is_crowded(self.flags[cell]);
            let may_overlap =
                is_doubled || (self.has_crowd && self.contacts.may_meet(&boundary.points, crowded));
            self.ring_edges = (!may_overlap).then_some(edges);
        } else {
            self.ring_edges = None;
        }
        Ok(())
    }

    /// Sums the windings along each row, and returns the greatest.
    fn keep_nodes(&mut self) -> i32 {
        let inner = self.width..self.flags.len() - self.width;
        let flags = self.flags[inner.clone()].chunks_exact_mut(self.width);
        let windings = self.windings[inner].chunks_exact_mut(self.width);
        let mut greatest = 0;
        for (flags, windings) in flags.zip(windings) {
            let mut sum = 0;
            for (flags, winding) in flags[1..self.width - 1].iter_mut().zip(&mut windings[1..]) {
                sum += *winding;
                *winding = sum;
                greatest = greatest.max(sum);
                *flags |= KEPT * u16::from(sum > 0 && *flags & NEAR == 0);
            }
        }
        greatest
    }

    /// Returns how many steps between kept nodes have no whole cell on their right.
    fn keep_whole_cells(&mut self) -> usize {
        let mut edges = 0;
        for start in (self.width..self.flags.len() - self.width).step_by(self.width) {
            let (row, above) = self.flags[start..].split_at_mut(self.width);
            let above = &above[..row.len()];
            let mut in_row = 0_i32;
            for i in 0..row.len() - 1 {
                let is_open = |end: u16, cut: u16| row[i] & (end & KEPT | cut) == KEPT;
                let open =
                    i32::from(is_open(row[i + 1], CUT)) + i32::from(is_open(above[i], CUT << 1));
                let is_whole = is_open(row[i + 1] & above[i] & above[i + 1], TOUCHED);
                in_row += 2 * open - 4 * i32::from(is_whole);
                row[i] |= WHOLE * u16::from(is_whole);
            }
            edges += in_row as isize;
        }
        edges as usize
    }

    /// Marks what a side touches, and where it changes the winding number along each row.
    /// It probably starts in the cell `near`. Returns a cell in which it ends.
    fn trace(
        &mut self,
        grid: &Grid,
        boundary: &Polygons,
        ends: [usize; 2],
        near: [usize; 2],
    ) -> [usize; 2] {
        let [from, to] = ends.map(|end| boundary.points[end]);
        let min = from.min(to);
        let max = from.max(to);
        let headings = to.cmpgt(from).bitmask() | to.cmplt(from).bitmask() << 2;
        let marks = TOUCHED | (HEADING * headings as u16);
        let corners = [near, near.map(|line| line + 1)].map(|node| grid.node(node));
        if (corners[0].cmplt(min) & max.cmplt(corners[1])).all() {
            self.touch(near, marks, ends);
            return near;
        }
        let spans = [
            touching(&grid.axes[0], near[0], min.x, max.x),
            touching(&grid.axes[1], near[1], min.y, max.y),
        ];
        // The other coordinate of the segment, where the one on `axis` is `line`.
        let crossing = |axis: usize, line: f64| {
            let share = (line - from[axis]) / (to[axis] - from[axis]);
            let across = from[1 - axis] + (to[1 - axis] - from[1 - axis]) * share;
            clamp(across, min[1 - axis], max[1 - axis])
        };
        let [across, along] = &grid.axes;
        for j in spans[1].clone() {
            let columns = if spans[1].len() == 1 || spans[0].len() == 1 || min.y == max.y {
                spans[0].clone()
            } else {
                let [a, b] = [along.lines[j].max(min.y), along.lines[j + 1].min(max.y)]
                    .map(|line| crossing(1, line));
                let slack = (max.x - min.x) * 1e-9;
                touching(across, spans[0].start, a.min(b) - slack, a.max(b) + slack)
            };
            let starts_in_row = along.holds(j, from.y);
            for i in columns {
                let entry = if starts_in_row && across.holds(i, from.x) {
                    0
                } else {
                    ENTERED
                };
                self.touch([i, j], marks | entry, ends);
            }
        }
        let strides = [1, self.width];
        for axis in (0..2).filter(|&axis| min[axis] < max[axis]) {
            let other = &grid.axes[1 - axis];
            for index in spans[axis].start + 1..spans[axis].end {
                let line = grid.axes[axis].lines[index];
                let place = crossing(axis, line);
                let cell = other.cell_near(spans[1 - axis].start, place);
                let node = |k: usize| index * strides[axis] + k * strides[1 - axis];
                self.flags[node(cell)] |= CUT << (1 - axis);
                for k in [cell, cell + 1]
                    .into_iter()
                    .filter(|&k| 0 < k && k < other.cells())
                {
                    let wider = (other.lines[k] - other.lines[k - 1])
                        .max(other.lines[k + 1] - other.lines[k]);
                    if (other.lines[k] - place).abs() <= MARGIN * wider {
                        self.flags[node(k)] |= NEAR;
                    }
                }
                if axis == 1 && line < max.y {
                    self.windings[node(cell + 1)] += if to.y < from.y { 1 } else { -1 };
                }
            }
        }
        [0, 1].map(|axis| {
            if to[axis] > from[axis] {
                spans[axis].end - 1
            } else {
                spans[axis].start
            }
        })
    }

    /// Gives `marks` to a cell that the side between `ends` touches.
    #[inline]
    fn touch(&mut self, [i, j]: [usize; 2], marks: u16, ends: [usize; 2]) {
        let cell = j * self.width + i;
        let flags = &mut self.flags[cell];
        *flags |= marks | (ENTERED_AGAIN * u16::from(*flags & marks & ENTERED != 0));
        self.has_crowd |= is_crowded(*flags);
        self.contacts.visit(cell, ends);
    }

    /// How many steps between kept nodes have the band on their right. `None` if the loops may
    /// overlap, or the band is more than what lies between them and those steps.
    pub fn ring_edges(&self) -> Option<usize> {
        self.ring_edges
    }

    /// The node that `step` leads to from a kept one, if it is kept and no loop lies between.
    #[inline]
    pub fn neighbour(&self, [i, j]: [usize; 2], step: usize) -> Option<[usize; 2]> {
        let [across, along] = STEPS[step];
        let end = [i.wrapping_add_signed(across), j.wrapping_add_signed(along)];
        let first = j.min(end[1]) * self.width + i.min(end[0]);
        (self.is_kept(end) && self.flags[first] & CUT << (step % 2) == 0).then_some(end)
    }

    /// Notes that a ring takes `step` from a node. Returns whether none did before.
    #[inline]
    pub fn walk(&mut self, [i, j]: [usize; 2], step: usize) -> bool {
        let flags = &mut self.flags[j * self.width + i];
        let is_new = *flags & WALKED << step == 0;
        *flags |= WALKED << step;
        is_new
    }

    pub fn keeps_a_node(&self) -> bool {
        self.flags.iter().any(|flags| flags & KEPT != 0)
    }

    /// Whether the cell with the least corner `[i, j]` is kept whole.
    #[inline]
    pub fn is_whole(&self, [i, j]: [usize; 2]) -> bool {
        self.flags[j * self.width + i] & WHOLE != 0
    }

    /// How often the loops run around that cell if it is kept whole, and otherwise 0.
    #[inline]
    pub fn winding_if_whole(&self, [i, j]: [usize; 2]) -> i32 {
        if self.is_whole([i, j]) {
            self.windings[j * self.width + i]
        } else {
            0
        }
    }

    #[inline]
    pub fn is_kept(&self, [i, j]: [usize; 2]) -> bool {
        self.flags[j * self.width + i] & KEPT != 0
    }

    /// Appends the kept nodes that are not amid whole cells, row by row.
    pub fn append_band_nodes(&self, nodes: &mut Vec<[usize; 2]>) {
        let rows = self.flags.chunks_exact(self.width);
        for (j, (below, row)) in (1..).zip(rows.clone().zip(rows.skip(1))) {
            for (i, (below, here)) in (1..).zip(below.windows(2).zip(row.windows(2))) {
                if (here[1] & KEPT) | (here[0] & here[1] & below[0] & below[1] & WHOLE) == KEPT {
                    nodes.push([i, j]);
                }
            }
        }
    }
}

/// Whether sides may cross in the cell with these `flags`.
#[inline]
fn is_crowded(flags: u16) -> bool {
    flags & ENTERED_AGAIN != 0 || flags & EVERY_HEADING == EVERY_HEADING
}

/// The cells that the closed range from `min` to `max` touches.
#[inline]
fn touching(axis: &Axis, near: usize, min: f64, max: f64) -> std::ops::Range<usize> {
    let first = axis.cell_near(near, min);
    first - usize::from(first > 0 && axis.lines[first] == min)..axis.cell_near(first, max) + 1
}
