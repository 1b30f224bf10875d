//! The state that decides how a vertex and a fragment look.

use super::fog::Fog;
use super::lighting::Lighting;
use super::switches::Switches;
use super::texturing::{Sampled, Texturing};
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use crate::immediate::Attribute;
use glam::{Mat4, Vec4};

pub const MAX_CLIP_PLANES: usize = 8;

/// The values that a vertex gets when it brings none of its own.
#[derive(Clone, Copy, Debug)]
pub struct Current {
    pub values: [[f32; 4]; Attribute::COUNT],
    pub edge_flag: bool,
}

/// What the attribute stack saves of the layer's own state.
#[derive(Clone, Debug)]
pub struct State {
    pub current: Current,
    pub switches: Switches,
    pub lighting: Lighting,
    pub fog: Fog,
    pub texturing: Texturing,
    /// In eye space.
    pub clip_planes: [Vec4; MAX_CLIP_PLANES],
    /// The function and the reference value.
    pub alpha_test: (u32, f32),
    /// Front and back.
    pub polygon_modes: [u32; 2],
    pub point_size: f32,
    /// A line width that the driver refuses.
    pub wide_line: Option<f32>,
    pub list_base: u32,
}

impl Default for State {
    fn default() -> Self {
        let values = [Vec4::W, Vec4::Z, Vec4::ONE, Vec4::W, Vec4::X].map(Vec4::into);
        Self {
            current: Current {
                values,
                edge_flag: true,
            },
            switches: Switches::default(),
            lighting: Lighting::default(),
            fog: Fog::default(),
            texturing: Texturing::default(),
            clip_planes: [Vec4::ZERO; MAX_CLIP_PLANES],
            alpha_test: (gl::ALWAYS, 0.0),
            polygon_modes: [gl::FILL; 2],
            point_size: 1.0,
            wide_line: None,
            list_base: 0,
        }
    }
}

impl State {
    pub fn set_alpha_test(&mut self, function: u32, reference: f32) -> GlResult {
        require(
            (gl::NEVER..=gl::ALWAYS).contains(&function),
            GlError::InvalidEnum,
        )?;
        self.alpha_test = (function, reference.clamp(0.0, 1.0));
        Ok(())
    }

    pub fn clip_plane(&mut self, plane: u32) -> GlResult<&mut Vec4> {
        self.clip_planes
            .get_mut(plane.wrapping_sub(gl::CLIP_PLANE0) as usize)
            .ok_or(GlError::InvalidEnum)
    }

    /// Lets the materials follow the current colour, if they are to.
    #[inline]
    pub fn apply_color_material(&mut self) {
        if self.switches.is_on(gl::COLOR_MATERIAL) {
            self.lighting
                .track(self.current.values[Attribute::Color as usize].into());
        }
    }
}

/// All that one draw goes by.
#[derive(Clone, Debug)]
pub struct Scene {
    pub state: State,
    pub modelview: Mat4,
    pub projection: Mat4,
    pub texture_matrix: Mat4,
    /// The texture on unit 0, if one is enabled and complete.
    pub texture: Option<Sampled>,
}
