//! Judging a triangle of the band, and saying where to split one that fails.

use crate::geometry::{Bounds, Rect};
use crate::tessellate::bounds::{BoundsTable, Failure, Node, Prover};
use crate::tessellate::surface::MeasuredSurface;
use crate::tessellate::tolerance::{DIAGONAL, ToleranceField};
use glam::{DVec2, DVec3};

/// A triangle of the band. Each side has the index of the corner that it starts at.
#[derive(Clone, Copy, Debug)]
pub struct Triangle {
    pub at: [DVec2; 3],
    pub centre: DVec2,
    /// On the measured surface.
    pub points: [DVec3; 3],
    pub may_split: [bool; 3],
    pub bulges: [DVec2; 3],
    /// That of a zone that it lies in, or 1.
    pub slack: f64,
}

/// Which limits the bounds alone do not show to be met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Doubts {
    deviation: bool,
    /// Those on length, on steps and on angle.
    sides: bool,
}

impl Doubts {
    pub const NONE: Self = Self {
        deviation: false,
        sides: false,
    };
}

/// Where a triangle is to be split.
#[derive(Clone, Copy, Debug)]
pub enum Split {
    /// At the middle of the side with this index.
    Side(usize),
    Centre,
}

/// Holds the triangles of the band against the tolerance.
#[derive(Clone, Copy, Debug)]
pub struct ErrorEstimator<'a> {
    pub surface: MeasuredSurface<'a>,
    pub table: &'a BoundsTable,
    pub tolerance: &'a ToleranceField<'a>,
}

impl ErrorEstimator<'_> {
    /// Those of any triangle within `rect`.
    #[inline]
    pub fn doubts_within(&self, rect: Rect) -> Doubts {
        let is_local = self.tolerance.local_view().is_some();
        let limits = self.tolerance.base();
        let size = rect.size();
        let overall = &self.table.overall;
        Doubts {
            deviation: is_local
                || !(overall.deviation(size) <= limits.deviation
                    || self.table.within(rect).deviation(size) <= limits.deviation
                    || !limits.are_spatial()),
            sides: (is_local && self.tolerance.limits_length())
                || overall.length(size) > DIAGONAL * limits.length
                || limits.steps_in(size).max_element() > 1.0
                || limits.angle.is_finite(),
        }
    }

    /// Where to split `triangle`, unless it meets the tolerance.
    #[inline]
    pub fn fault_of(&self, triangle: &Triangle, doubts: Doubts) -> Option<Split> {
        let side = doubts.sides.then(|| self.overlong_side(triangle)).flatten();
        match side {
            Some(side) => Some(Split::Side(side)),
            None if doubts.deviation => self.split_for_deviation(triangle),
            None => None,
        }
    }

    /// The longest side that is too long. Splitting another could creep up on that without end.
    #[inline]
    fn overlong_side(&self, triangle: &Triangle) -> Option<usize> {
        let Triangle { at, points, .. } = triangle;
        let limits = self.tolerance.within(|| Bounds::around(*points));
        let most = DIAGONAL * limits.length * triangle.slack;
        let is_overlong = |side: usize| {
            let end = (side + 1) % 3;
            triangle.may_split[side]
                && (points[side].distance_squared(points[end]) > most * most
                    || limits.steps_in(at[end] - at[side]).max_element() > 1.0
                    || self.surface.turns_beyond(
                        limits.angle,
                        [at[side], at[end]],
                        triangle.centre,
                    ))
        };
        let size = self.surface.partition.rect.size();
        let length = |side: usize| ((at[(side + 1) % 3] - at[side]) / size).length_squared();
        (0..3)
            .filter(|&side| is_overlong(side))
            .max_by(|&a, &b| length(a).total_cmp(&length(b)))
    }

    #[inline]
    fn split_for_deviation(&self, triangle: &Triangle) -> Option<Split> {
        let prover = Prover {
            surface: self.surface,
            table: self.table,
            tolerance: self.tolerance,
            toward: triangle.centre,
            share: triangle.slack,
        };
        let corners = [0, 1, 2].map(|k| Node::corner(k, triangle.at[k], triangle.points[k]));
        let at_fault = match prover.prove(&corners, &triangle.bulges).err()? {
            Failure::Refuted(side) => side,
            Failure::Undecided => None,
        };
        let sides = [Some(prover.longest_side(triangle.at)), at_fault];
        let side = sides
            .into_iter()
            .flatten()
            .find(|&side| triangle.may_split[side]);
        Some(side.map_or(Split::Centre, Split::Side))
    }
}
