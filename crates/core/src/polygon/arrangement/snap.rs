//! Where two edges that cross are made to meet.
//!
//! Crossings a rounding error apart would breed new ones without end. So the edges meet at a vertex
//! that they have, if one is near enough, and else on a grid that is far coarser than the error.

use crate::geometry::Rect;
use crate::triangulation::{intersection, lies_on};
use glam::DVec2;

/// The spacing of that grid, against the length of the shorter edge: 2⁻⁴⁰, or 10⁻¹². A crossing is
/// off by 2⁻⁵² over the angle, so that of lines a milliradian apart is still within a cell.
const SPACING: f64 = 4096.0 * f64::EPSILON;

/// Against the coordinates, it is at least their own rounding in the few steps to a crossing.
const LEAST_SPACING: f64 = 4.0 * f64::EPSILON;

/// An end of an edge: `[which edge, which end]`.
pub type End = [usize; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meeting {
    /// An end of each is all but the same point, and they become one.
    Weld([End; 2]),
    /// An end of one is all but on the other, which is led through it.
    Through(End),
    /// Both are led through a new vertex.
    At(DVec2),
}

/// Finds meetings for one polygon.
#[derive(Clone, Copy, Debug, Default)]
pub struct Snapper {
    /// That of the polygon. It bounds a length along each axis, since their units may differ.
    size: DVec2,
    /// The greatest length that has set a spacing.
    longest: f64,
    /// The same before this sweep. The short edges of a knot go by the long ones that tied it.
    least_length: f64,
}

impl Snapper {
    /// For the first sweep over a polygon of that `size`.
    pub fn new(size: DVec2) -> Self {
        Self {
            size,
            ..Self::default()
        }
    }

    /// Readies it for another sweep.
    pub fn next_sweep(&mut self) {
        self.least_length = self.longest;
    }

    /// For two `edges` that cross.
    pub fn meeting(&mut self, edges: [[DVec2; 2]; 2]) -> Meeting {
        let boxes = edges.map(Rect::around);
        let lengths = boxes.map(|it| it.size().max_element());
        let length = lengths[0].min(lengths[1]).max(self.least_length);
        self.longest = self.longest.max(length);
        let both = boxes[0].including(&boxes[1]);
        let magnitude = both.max.max(-both.min);
        let finest = self.size.min(DVec2::splat(length)) * SPACING;
        let reach = finest.max(magnitude * LEAST_SPACING);

        const PAIRS: [[usize; 2]; 4] = [[0, 0], [0, 1], [1, 0], [1, 1]];
        let are_near =
            |&[one, other]: &[usize; 2]| (edges[0][one] - edges[1][other]).abs().cmple(reach).all();
        if let Some([one, other]) = PAIRS.into_iter().find(are_near) {
            return Meeting::Weld([[0, one], [1, other]]);
        }
        let is_on_other = |&[edge, end]: &End| lies_on(edges[edge][end], edges[1 - edge], reach);
        if let Some(end) = PAIRS.into_iter().find(is_on_other) {
            return Meeting::Through(end);
        }
        // Grids whose spacings are powers of two lie within each other, and hold the round numbers.
        let spacing = reach.map(|it| f64::from_bits(it.to_bits() & f64::INFINITY.to_bits()));
        let on_grid = (intersection(edges) / spacing).round() * spacing;
        // An edge along an axis stays on it.
        Meeting::At(boxes[1].clamp(boxes[0].clamp(on_grid)))
    }
}
