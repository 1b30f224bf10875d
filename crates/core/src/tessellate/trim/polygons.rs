//! Sampled trim loops.

use crate::tessellate::tolerance::Zone;
use crate::triangulation::{CORNERS, Cdt, ConstraintKind, Overrun, Vertex, coarse_to_fine};
use glam::{DVec2, DVec3};
use std::collections::TryReserveError;

/// What a side was proved with, and so the triangle beside it may be.
#[derive(Clone, Copy, Debug, Default)]
pub struct Leeway {
    /// The way from the middle of its line in the domain to that of its curve.
    pub bulge: DVec2,
    pub zone: Option<Zone>,
}

/// Closed polygons in the domain, with the kept region on their left.
#[derive(Clone, Debug, Default)]
pub struct Polygons {
    pub points: Vec<DVec2>,
    /// Where each point lies on the measured surface; NaN if that was never needed.
    pub images: Vec<DVec3>,
    pub loop_ends: Vec<usize>,
    /// The sides that have any leeway, by their first points.
    pub leeways: Vec<(usize, Leeway)>,
    /// The trim curves by their number, each with the first point of its sides.
    pub curves: Vec<(usize, u32)>,
}

impl Polygons {
    pub fn clear(&mut self) {
        self.points.clear();
        self.images.clear();
        self.loop_ends.clear();
        self.leeways.clear();
        self.curves.clear();
    }

    #[inline]
    pub fn push(&mut self, point: DVec2, image: DVec3) -> Result<(), TryReserveError> {
        self.points.try_reserve(1)?;
        self.images.try_reserve(1)?;
        self.points.push(point);
        self.images.push(image);
        Ok(())
    }

    #[inline]
    pub fn give_next_side(&mut self, leeway: Leeway) -> Result<(), TryReserveError> {
        if leeway.bulge != DVec2::ZERO || leeway.zone.is_some() {
            self.leeways.try_reserve(1)?;
            self.leeways.push((self.points.len() - 1, leeway));
        }
        Ok(())
    }

    pub fn pop(&mut self) {
        self.points.pop();
        self.images.pop();
    }

    /// The number of the trim curve that the side from `point` on belongs to.
    pub fn curve_of(&self, point: usize) -> Option<u32> {
        let after = self.curves.partition_point(|&(first, _)| first <= point);
        Some(self.curves[..after].last()?.1)
    }

    /// The sides, as indices into `points`.
    pub fn sides(&self) -> impl Iterator<Item = [usize; 2]> {
        let starts = std::iter::once(&0).chain(&self.loop_ends);
        starts.zip(&self.loop_ends).flat_map(|(&start, &end)| {
            (start..end).map(move |k| [k, if k + 1 == end { start } else { k + 1 }])
        })
    }

    /// Adds the points to `cdt`, which must have none of its own yet.
    pub fn push_points(&self, cdt: &mut Cdt) {
        for &point in &self.points {
            cdt.push(point);
        }
    }

    /// Adds the sides to `cdt`, once the points are triangulated.
    pub fn constrain_sides(&self, cdt: &mut Cdt) -> Result<(), Overrun> {
        coarse_to_fine(self.points.len()).try_for_each(|from| {
            let before = self.loop_ends.partition_point(|&end| end <= from);
            let first = self.loop_ends[..before].last().copied().unwrap_or(0);
            let to = if from + 1 == self.loop_ends[before] {
                first
            } else {
                from + 1
            };
            let ends = [from, to].map(|end| (end + CORNERS) as Vertex);
            cdt.constrain(ends, ConstraintKind::Fixed, 1)
        })
    }
}
