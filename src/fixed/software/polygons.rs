//! What becomes of a polygon, by the way that it faces.

use super::vertex::Processed;
use super::viewport::Viewport;
use crate::fixed::state::State;
use crate::host::{Dialect, gl};
use glam::{Vec4, Vec4Swizzles};

/// The offset in depth of outlines.
#[derive(Clone, Copy, Debug)]
pub struct Offset {
    viewport: Viewport,
    /// Of the polygon's greatest slope in depth.
    factor: f32,
    /// In window depth.
    bias: f32,
}

impl Offset {
    /// That of polygons which are drawn in `mode`, if it is enabled.
    pub fn current(dialect: &Dialect, state: &State, mode: u32) -> Option<Self> {
        let capability = match mode {
            gl::LINE => gl::POLYGON_OFFSET_LINE,
            _ => gl::POLYGON_OFFSET_POINT,
        };
        state.is_enabled(dialect, capability).then(|| {
            let [factor] = gl::floats(gl::POLYGON_OFFSET_FACTOR);
            let [units] = gl::floats(gl::POLYGON_OFFSET_UNITS);
            // Two steps of the buffer, or of single precision, differ however they are rounded.
            let bits =
                gl::framebuffer_bits(dialect.is_es(), gl::DEPTH_BITS).min(f32::MANTISSA_DIGITS);
            Self {
                viewport: Viewport::current(),
                factor,
                bias: units * 2.0 / (1 << bits) as f32,
            }
        })
    }

    pub fn apply(&self, corners: &mut [Processed; 3]) {
        let [a, b, c] = corners
            .each_ref()
            .map(|corner| self.viewport.to_window(corner.clip));
        let normal = (b - a).cross(c - a);
        let slope = normal.x.abs().max(normal.y.abs()) / normal.z.abs();
        let in_device = (self.factor * slope + self.bias) / self.viewport.half_size.z;
        // A triangle without area has no slope, and a depth range without extent has no room.
        if in_device.is_finite() {
            for Processed { clip, .. } in corners {
                clip.z = (clip.z + in_device * clip.w).max(-clip.w).min(clip.w);
            }
        }
    }
}

/// Culling, the polygon modes and the offset.
#[derive(Clone, Copy, Debug)]
pub struct PolygonRules {
    /// For the front and the back. `None` where that side is left out.
    pub modes: [Option<u32>; 2],
    pub offset: Option<Offset>,
    front_is_clockwise: bool,
}

impl PolygonRules {
    /// With the driver's culling, and no offset.
    pub fn current([front, back]: [u32; 2]) -> Self {
        let culled = if gl::is_enabled(gl::CULL_FACE) {
            gl::name(gl::CULL_FACE_MODE)
        } else {
            gl::NONE
        };
        let kept = |side, mode| (culled != side && culled != gl::FRONT_AND_BACK).then_some(mode);
        Self {
            modes: [kept(gl::FRONT, front), kept(gl::BACK, back)],
            offset: None,
            front_is_clockwise: gl::name(gl::FRONT_FACE) == gl::CW,
        }
    }

    /// For just the polygons that are drawn in `mode`.
    pub fn only(self, mode: u32, offset: Option<Offset>) -> Self {
        Self {
            modes: self.modes.map(|own| own.filter(|&own| own == mode)),
            offset,
            ..self
        }
    }

    /// 0 for the front, and 1 for the back or for a triangle without area.
    pub fn side_of(&self, clip: [Vec4; 3]) -> usize {
        // The determinant of (x, y, w) has the sign of the area on screen, and needs no division.
        let [a, b, c] = clip.map(|corner| corner.xyw().as_dvec3());
        let area = a.dot(b.cross(c));
        let is_front = if self.front_is_clockwise {
            area < 0.0
        } else {
            area > 0.0
        };
        usize::from(!is_front)
    }
}
