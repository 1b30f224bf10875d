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

    /// Whether the normal, or on a curve the tangent, turns by more than `angle` from either end of
    /// a line to the other, or to places between: one for each span that it passes.
    #[inline]
    pub fn turns_beyond(self, angle: f64, ends: [DVec2; 2], toward: DVec2) -> bool {
        angle.is_finite() && self.is_seen_to_turn(angle, ends, toward)
    }

    #[inline(never)]
    fn is_seen_to_turn(self, angle: f64, ends @ [start, end]: [DVec2; 2], toward: DVec2) -> bool {
        // Where the normal jumps, as along a fold, no line is short enough.
        const SHORTEST: f64 = 1e-4;
        if (end - start)
            .abs()
            .cmple(self.partition.rect.size() * SHORTEST)
            .all()
        {
            return false;
        }
        let [first, last] = ends.map(|at| self.partition.locate(at, toward).0);
        let steps = 2 * (1 + first[0].abs_diff(last[0]) + first[1].abs_diff(last[1]));
        let [from, to] = ends.map(|at| self.direction(at, toward).0);
        let turns = |a: DVec3, b: DVec3| a.cross(b).length().atan2(a.dot(b)) > angle;
        (1..steps).any(|step| {
            let at = start.lerp(end, step as f64 / steps as f64);
            let (between, is_sound) = self.direction(at, toward);
            is_sound && (turns(from, to) || turns(from, between) || turns(between, to))
        })
    }

    /// The unit normal, or on a curve the unit tangent, and whether it is more than a limit or
    /// rounding noise.
    fn direction(self, at: DVec2, toward: DVec2) -> (DVec3, bool) {
        let (index, local) = self.partition.locate(at, toward);
        let patch = self.patches.patch(index);
        let [along_u, along_v] = patch.point_and_tangents(local).1;
        if patch.order[1] == 1 {
            return (along_u.normalize_or_zero(), true);
        }
        let scale = patch.normal_scale();
        let normal = along_u.cross(along_v) * (scale.tangents[0] * scale.tangents[1]);
        if normal.length() > f64::EPSILON.sqrt() {
            (normal.normalize(), true)
        } else {
            (patch.point_and_normal(local, &scale).1, false)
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
