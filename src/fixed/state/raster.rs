//! The raster position, the pixel zoom, and the two stipples.

use crate::fixed::values::Values;
use crate::host::gl;
use glam::{Vec2, Vec4};

/// Where bitmaps and images go, and what their fragments get.
#[derive(Clone, Copy, Debug)]
pub struct RasterPosition {
    pub is_valid: bool,
    /// With the w of its clip coordinates.
    pub window: Vec4,
    /// From the eye.
    pub distance: f32,
    pub color: Vec4,
    /// The specular colour, where that is added after texturing.
    pub highlight: Vec4,
    pub texcoord: Vec4,
}

impl Default for RasterPosition {
    fn default() -> Self {
        Self {
            is_valid: true,
            window: Vec4::W,
            distance: 0.0,
            color: Vec4::ONE,
            highlight: Vec4::ZERO,
            texcoord: Vec4::W,
        }
    }
}

/// Bit k of the pattern says whether the k-th stretch of `repeat` pixels is drawn.
#[derive(Clone, Copy, Debug)]
pub struct LineStipple {
    pub pattern: u16,
    pub repeat: u32,
}

impl LineStipple {
    pub fn new(repeat: i32, pattern: u16) -> Self {
        Self {
            pattern,
            repeat: repeat.clamp(1, 256) as u32,
        }
    }
}

/// The rows from the bottom up, each with its leftmost pixel in the lowest bit.
pub type PolygonStipple = [u32; 32];

/// Each part belongs to another attribute group.
#[derive(Clone, Copy, Debug)]
pub struct Raster {
    pub position: RasterPosition,
    pub zoom: Vec2,
    pub line_stipple: LineStipple,
    pub polygon_stipple: PolygonStipple,
}

impl Default for Raster {
    fn default() -> Self {
        Self {
            position: RasterPosition::default(),
            zoom: Vec2::ONE,
            line_stipple: LineStipple::new(1, u16::MAX),
            polygon_stipple: [u32::MAX; _],
        }
    }
}

impl Raster {
    pub fn get(&self, name: u32) -> Option<Values> {
        let position = &self.position;
        let scalar = match name {
            gl::CURRENT_RASTER_COLOR => return Some(Values::color(position.color.as_ref())),
            gl::CURRENT_RASTER_TEXTURE_COORDS => {
                return Some(Values::new(position.texcoord.to_array()));
            }
            gl::CURRENT_RASTER_POSITION => return Some(Values::new(position.window.to_array())),
            gl::CURRENT_RASTER_INDEX => 1.0,
            gl::CURRENT_RASTER_POSITION_VALID => position.is_valid.into(),
            gl::CURRENT_RASTER_DISTANCE => position.distance,
            gl::ZOOM_X => self.zoom.x,
            gl::ZOOM_Y => self.zoom.y,
            gl::LINE_STIPPLE_PATTERN => self.line_stipple.pattern.into(),
            gl::LINE_STIPPLE_REPEAT => self.line_stipple.repeat as f32,
            _ => return None,
        };
        Some(Values::one(scalar))
    }
}
