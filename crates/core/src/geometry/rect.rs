//! Rectangles of the (u, v) domain.

use glam::DVec2;

/// A rectangle of the domain.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub min: DVec2,
    pub max: DVec2,
}

impl Rect {
    #[inline]
    pub fn size(&self) -> DVec2 {
        self.max - self.min
    }

    #[inline]
    pub fn clamp(&self, point: DVec2) -> DVec2 {
        point.max(self.min).min(self.max)
    }
}
