//! Fog.

use crate::fixed::values::Values;
use crate::gl_error::{GlError, GlResult};
use crate::host::gl;
use glam::Vec4;

/// The state of `GL_FOG_BIT`, without its capability.
#[derive(Clone, Copy, Debug)]
pub struct Fog {
    pub mode: u32,
    pub color: Vec4,
    pub density: f32,
    pub start: f32,
    pub end: f32,
    index: f32,
}

impl Default for Fog {
    fn default() -> Self {
        Self {
            mode: gl::EXP,
            color: Vec4::ZERO,
            density: 1.0,
            start: 0.0,
            end: 1.0,
            index: 0.0,
        }
    }
}

impl Fog {
    pub fn set(&mut self, name: u32, values: &Values) -> GlResult {
        match name {
            gl::FOG_MODE => self.mode = values.token_among(&[gl::LINEAR, gl::EXP, gl::EXP2])?,
            gl::FOG_COLOR => self.color = values.vector()?.clamp(Vec4::ZERO, Vec4::ONE),
            gl::FOG_DENSITY => self.density = values.float_in(0.0..)?,
            gl::FOG_START => self.start = values.float(),
            gl::FOG_END => self.end = values.float(),
            gl::FOG_INDEX => self.index = values.float(),
            _ => return Err(GlError::InvalidEnum),
        }
        Ok(())
    }

    pub fn get(&self, name: u32) -> Option<Values> {
        Some(match name {
            gl::FOG_MODE => Values::one(self.mode),
            gl::FOG_COLOR => Values::color(self.color.as_ref()),
            gl::FOG_DENSITY => Values::one(self.density),
            gl::FOG_START => Values::one(self.start),
            gl::FOG_END => Values::one(self.end),
            gl::FOG_INDEX => Values::one(self.index),
            _ => return None,
        })
    }
}
