//! The band of the commonest faces: one loop, which needs no general triangulation.
//!
//! ```text
//!   +-----------+
//!   |\ _______ /|      +-----------+
//!   | |#######| |      |           |      A loop around all nodes makes four strips.
//!   |/ ------- \|      +-----------+      One around none may be a single strip.
//!   +-----------+
//! ```

use crate::geometry::Rect;
use crate::triangulation::{CORNERS, Cdt, Vertex};
use glam::DVec2;

/// In which each side of a rectangle runs, counter-clockwise from its least corner.
const DIRECTIONS: [DVec2; 4] = [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y];

/// Buffers for the rails of a strip.
#[derive(Clone, Debug, Default)]
pub struct Frame {
    rails: [Vec<Vertex>; 2],
}

impl Frame {
    /// Triangulates the loop of `points` within `rect`, whose vertices come first in `cdt`. Those of
    /// the nodes follow row by row: the rim of a block of `size`. `None` if that does not work out.
    pub fn around_nodes(
        &mut self,
        cdt: &mut Cdt,
        points: &[DVec2],
        rect: Rect,
        [columns, rows]: [usize; 2],
    ) -> Option<()> {
        let in_inner_row = columns.min(2);
        let node = |[i, j]: [usize; 2]| {
            let before = if j == 0 {
                0
            } else {
                columns + (j - 1) * in_inner_row
            };
            let is_whole_row = j == 0 || j + 1 == rows;
            (CORNERS + points.len() + before + if is_whole_row { i } else { i.min(1) }) as Vertex
        };
        let unit = rect.size().recip();
        let corners = [0, 1, 2, 3].map(|side| {
            least(
                points,
                (DIRECTIONS[side] + DIRECTIONS[(side + 1) % 4]) * unit,
            )
        });
        cdt.start_strips();
        let mut sides = 0;
        for (side, direction) in DIRECTIONS.into_iter().enumerate() {
            let [outer, inner] = &mut self.rails;
            set_rail(
                outer,
                [corners[side], corners[(side + 1) % 4]],
                points.len(),
            );
            sides += outer.len() - 1;
            inner.clear();
            match side {
                0 => inner.extend((0..columns).map(|i| node([i, 0]))),
                1 => inner.extend((0..rows).map(|j| node([columns - 1, j]))),
                2 => inner.extend((0..columns).rev().map(|i| node([i, rows - 1]))),
                _ => inner.extend((0..rows).rev().map(|j| node([0, j]))),
            }
            cdt.zip([outer, inner], direction)?;
        }
        (sides == points.len()).then(|| cdt.finish_strips(true))?
    }

    /// The same for a loop around no node, as one strip along `axis`.
    pub fn along(&mut self, cdt: &mut Cdt, points: &[DVec2], axis: usize) -> Option<()> {
        let direction = DIRECTIONS[axis];
        let count = points.len();
        let [first, last] = [direction, -direction].map(|direction| least(points, direction));
        let [lower, upper] = &mut self.rails;
        set_rail(lower, [first, last], count);
        set_rail(upper, [last, first], count);
        upper.reverse();
        // The first and the last rung are sides of the loop.
        let upper = &upper[1..];
        let lower = &lower[..lower.len() - 1];
        cdt.start_strips();
        (first != last).then(|| cdt.zip([lower, upper], direction))??;
        cdt.finish_strips(false)
    }
}

/// The index of the first of the points that lie least far in `direction`.
#[inline]
fn least(points: &[DVec2], direction: DVec2) -> usize {
    let mut best = (0, f64::INFINITY);
    for (index, point) in points.iter().enumerate() {
        if point.dot(direction) < best.1 {
            best = (index, point.dot(direction));
        }
    }
    best.0
}

/// Sets `rail` to the vertices from one point to another, in a loop of `count`.
#[inline]
fn set_rail(rail: &mut Vec<Vertex>, [first, last]: [usize; 2], count: usize) {
    let vertex = |point: usize| (point + CORNERS) as Vertex;
    rail.clear();
    if first <= last {
        rail.extend(vertex(first)..vertex(last + 1));
    } else {
        rail.extend(vertex(first)..vertex(count));
        rail.extend(vertex(0)..vertex(last + 1));
    }
}
