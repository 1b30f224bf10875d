//! Intervals and rectangles of the (u, v) domain.

use glam::DVec2;

/// As `f64::clamp`, for bounds that are not constants. That one panics with its bounds in the
/// message, which brings 20 kB of code for printing numbers into the library.
#[inline]
pub fn clamp(value: f64, least: f64, most: f64) -> f64 {
    let raised = if value < least { least } else { value };
    if raised > most { most } else { raised }
}

/// A rectangle of the domain.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub min: DVec2,
    pub max: DVec2,
}

impl Rect {
    pub const UNIT: Self = Self {
        min: DVec2::ZERO,
        max: DVec2::ONE,
    };

    /// The least rectangle around `points`.
    #[inline]
    pub fn around(points: impl IntoIterator<Item = DVec2>) -> Self {
        let mut min = DVec2::INFINITY;
        let mut max = DVec2::NEG_INFINITY;
        for point in points {
            min = min.min(point);
            max = max.max(point);
        }
        Self { min, max }
    }

    #[inline]
    pub fn including(self, other: &Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }

    #[inline]
    pub fn grown(self, margin: DVec2) -> Self {
        Self {
            min: self.min - margin,
            max: self.max + margin,
        }
    }

    #[inline]
    pub fn size(&self) -> DVec2 {
        self.max - self.min
    }

    #[inline]
    pub fn holds(&self, other: &Self) -> bool {
        (self.min.cmple(other.min) & other.max.cmple(self.max)).all()
    }

    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        (self.min.cmple(other.max) & other.min.cmple(self.max)).all()
    }

    #[inline]
    pub fn clamp(&self, point: DVec2) -> DVec2 {
        point.max(self.min).min(self.max)
    }
}
