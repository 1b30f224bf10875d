//! The surface in the space in which lengths are measured: object space, or its image under a view
//! that squashes it.

use super::partition::Partition;
use crate::geometry::{Bounds, PatchGrid, project};
use glam::{DMat3, DVec2, DVec3};
use std::collections::TryReserveError;

/// The space in which lengths are measured, and the surface's place in it.
#[derive(Clone, Debug, Default)]
pub struct Metric {
    /// The map from object space, unless that is the identity.
    pub stretch: Option<DMat3>,
    /// Around the measured surface.
    pub bounds: Bounds,
    /// The positions after `stretch`.
    stretched: PatchGrid,
}

impl Metric {
    pub(super) fn rebuild(
        &mut self,
        positions: &PatchGrid,
        stretch: Option<DMat3>,
    ) -> Result<(), TryReserveError> {
        self.stretch = stretch;
        if let Some(stretch) = stretch {
            self.stretched.set_mapped(positions, |point| {
                (stretch * point.truncate()).extend(point.w)
            })?;
        }
        self.bounds = Bounds::around(
            self.image_of(positions)
                .points()
                .iter()
                .copied()
                .map(project),
        );
        Ok(())
    }

    /// The `positions` that this was built from, in the measured space.
    #[inline]
    pub(super) fn image_of<'a>(&'a self, positions: &'a PatchGrid) -> &'a PatchGrid {
        if self.stretch.is_some() {
            &self.stretched
        } else {
            positions
        }
    }
}

/// Evaluates the measured surface. On a break, `toward` picks the side.
#[derive(Clone, Copy, Debug)]
pub struct MeasuredSurface<'a> {
    pub patches: &'a PatchGrid,
    pub partition: &'a Partition,
    pub(super) rational: bool,
}

impl MeasuredSurface<'_> {
    #[inline]
    pub fn point(self, at: DVec2, toward: DVec2) -> DVec3 {
        let (patch, local) = self.partition.locate(at, toward);
        let point = self.patches.patch(patch).point(local);
        if self.rational {
            project(point)
        } else {
            point.truncate()
        }
    }

    /// Whether the normal, or on a curve the tangent, turns by more than `angle` between any two of
    /// the ends and the middle of a line.
    #[inline]
    pub fn turns_beyond(self, angle: f64, [start, end]: [DVec2; 2], toward: DVec2) -> bool {
        // Where the normal jumps, as along a fold, no line is short enough.
        const SHORTEST: f64 = 1e-4;
        let is_short = || {
            let shortest = self.partition.rect.size() * SHORTEST;
            (end - start).abs().cmple(shortest).all()
        };
        if angle.is_infinite() || is_short() {
            return false;
        }
        let [a, b, c] = [start, start.midpoint(end), end].map(|at| self.direction(at, toward));
        let turn = |(a, b): (DVec3, DVec3)| a.cross(b).length().atan2(a.dot(b));
        [(a, b), (b, c), (a, c)]
            .map(turn)
            .iter()
            .any(|&turn| turn > angle)
    }

    /// The unit normal, or on a curve the unit tangent. Zero where that vanishes.
    fn direction(self, at: DVec2, toward: DVec2) -> DVec3 {
        let (index, local) = self.partition.locate(at, toward);
        let patch = self.patches.patch(index);
        if patch.order[1] == 1 {
            patch.point_and_tangents(local).1[0].normalize_or_zero()
        } else {
            patch.point_and_normal(local, &patch.normal_scale()).1
        }
    }

    /// A few boxes that together hold the surface, more tightly than one does.
    pub fn boxes(self) -> impl Iterator<Item = Bounds> {
        const ALONG_A_SIDE: usize = 5;
        let groups = |spans: usize| {
            let size = spans.div_ceil(ALONG_A_SIDE);
            (0..spans)
                .step_by(size)
                .map(move |start| start..spans.min(start + size))
        };
        let [columns, rows] = self.patches.spans();
        let blocks = groups(columns)
            .flat_map(move |columns| groups(rows).map(move |rows| (columns.clone(), rows)));
        blocks.map(move |(columns, rows)| {
            let patches =
                columns.flat_map(|i| rows.clone().map(move |j| self.patches.patch([i, j])));
            Bounds::around(patches.flat_map(|patch| patch.points).copied().map(project))
        })
    }
}
