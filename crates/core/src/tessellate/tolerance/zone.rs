//! The surroundings of an edge that is farther from the eye than the nearest part of its surface.
//!
//! A surface has the level of detail of its nearest part. Holding a far edge to that would give it
//! samples that its other surface lacks.

use crate::geometry::Bounds;
use glam::DVec3;

/// A box within which looser limits hold than on the surface as a whole.
#[derive(Clone, Copy, Debug)]
pub struct Zone {
    pub bounds: Bounds,
    /// The factor by which they are looser.
    pub slack: f64,
}

impl Zone {
    /// The slack of a piece of mesh with the corners `points`: 1, unless it lies within the zone.
    #[inline]
    pub fn slack_for<const N: usize>(&self, points: [DVec3; N]) -> f64 {
        let Bounds { min, max } = self.bounds;
        let is_inside = |point: &DVec3| (min.cmple(*point) & point.cmple(max)).all();
        if points.iter().all(is_inside) {
            self.slack
        } else {
            1.0
        }
    }
}
