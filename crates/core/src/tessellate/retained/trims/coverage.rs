//! Which parts of the unit square the loops keep, coarsely: enough to tell a tile that needs no
//! trimming, or no drawing.

use super::arcs::PRECISION;
use super::conic::Conic;
use crate::geometry::Rect;
use glam::DVec2;
use std::ops::Range;

/// A bit for each cell of a row.
type Row = u32;
const SIDE: usize = Row::BITS as usize;

/// What the loops do to a rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cover {
    Kept,
    Cut,
    Removed,
}

/// Visits the rows of a grid with `side` cells along a side that `arc` has a part in, each with the
/// columns that it may touch there. `arc` runs one way along both axes.
///
/// On a side of the square it touches no cell: its columns are the empty range at that side.
pub fn for_each_row(arc: &Conic, side: usize, visit: &mut dyn FnMut(usize, Range<usize>)) {
    let scale = side as f64;
    let [low, high] = if arc.start.y < arc.end.y {
        [arc.start, arc.end]
    } else {
        [arc.end, arc.start]
    };
    let cell_of = |u: f64| ((u * scale) as usize).min(side - 1);
    let is_on_side = arc.border_axis() == Some(1);
    let mut entry = low.x;
    for row in ((low.y * scale) as usize..side).take_while(|&row| (row as f64) < high.y * scale) {
        let top = DVec2::splat((row + 1) as f64 / scale);
        let exit = if top.y < high.y {
            arc.at(arc.crossing(top, DVec2::Y)).x
        } else {
            high.x
        };
        let [left, right] = [entry.min(exit), entry.max(exit)];
        if is_on_side {
            visit(row, side * low.x as usize..side * low.x as usize);
        } else {
            visit(
                row,
                cell_of(left - PRECISION)..cell_of(right + PRECISION) + 1,
            );
        }
        entry = exit;
    }
}

/// Two bitmaps of the square. A cell that an arc passes through is in both.
#[derive(Clone, Debug)]
pub struct Coverage {
    kept: [Row; SIDE],
    removed: [Row; SIDE],
}

fn bits(columns: Range<usize>) -> Row {
    ((1_u64 << columns.end) - (1 << columns.start)) as Row
}

impl Coverage {
    pub fn new(arcs: &[Conic]) -> Self {
        let mut cut = [0; SIDE];
        // What the arcs that start in each column add to the winding numbers left of it, half way
        // up the row.
        let mut steps = [[0; SIDE + 1]; SIDE];
        for arc in arcs {
            for_each_row(arc, SIDE, &mut |row, columns| {
                let v = (row as f64 + 0.5) / SIDE as f64;
                steps[row][columns.start] +=
                    i32::from(arc.start.y <= v) - i32::from(arc.end.y <= v);
                cut[row] |= bits(columns);
            });
        }
        let inside = steps.each_ref().map(|steps| {
            let mut winding = 0;
            steps[1..].iter().rev().fold(0, |inside: Row, step| {
                winding += step;
                inside << 1 | Row::from(winding > 0)
            })
        });
        Self {
            kept: std::array::from_fn(|row| cut[row] | inside[row]),
            removed: std::array::from_fn(|row| cut[row] | !inside[row]),
        }
    }

    #[inline]
    pub fn of(&self, rect: Rect) -> Cover {
        let cell_of = |place: f64| ((place * SIDE as f64) as u32 as usize).min(SIDE - 1);
        let [columns, rows] =
            [0, 1].map(|axis| cell_of(rect.min[axis])..cell_of(rect.max[axis]) + 1);
        let mask = bits(columns);
        let has = |bitmap: &[Row; SIDE]| {
            let all = bitmap[rows.clone()].iter().fold(0, |all, row| all | row);
            all & mask != 0
        };
        match [has(&self.kept), has(&self.removed)] {
            [false, _] => Cover::Removed,
            [true, false] => Cover::Kept,
            [true, true] => Cover::Cut,
        }
    }
}
