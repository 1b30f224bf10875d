//! From clip coordinates to the window.

use crate::host::gl;
use glam::{Vec2, Vec3, Vec4};

/// The place that a driver would draw at. They keep 8 bits below a pixel, so that what rounding has
/// left just short of a whole number counts as that number.
pub fn snap(window: Vec2) -> Vec2 {
    const SUBPIXELS: f32 = 256.0;
    (window * SUBPIXELS).round() / SUBPIXELS
}

/// The viewport and the depth range, as the map from normalised device coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Viewport {
    pub centre: Vec3,
    pub half_size: Vec3,
}

impl Viewport {
    /// `area` has x, y, the width and the height.
    pub fn new(area: [f32; 4], [near, far]: [f32; 2]) -> Self {
        let [x, y, width, height] = area;
        let half_size = Vec3::new(width, height, far - near) / 2.0;
        Self {
            centre: Vec3::new(x, y, near) + half_size,
            half_size,
        }
    }

    pub fn current() -> Self {
        Self::new(gl::floats(gl::VIEWPORT), gl::floats(gl::DEPTH_RANGE))
    }

    #[inline]
    pub fn to_window(self, clip: Vec4) -> Vec3 {
        self.centre + clip.truncate() / clip.w * self.half_size
    }
}
