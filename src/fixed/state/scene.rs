//! The state that decides how a vertex and a fragment look.

use super::fog::Fog;
use super::lighting::{Lighting, PreparedLight};
use super::raster::Raster;
use super::switches::Switches;
use super::texturing::{Sampled, Texturing};
use crate::gl_error::{GlError, GlResult, require};
use crate::host::{Dialect, gl};
use crate::immediate::{Attribute, Shading};
use glam::{DMat3, Mat3, Mat4, Vec4};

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
    pub raster: Raster,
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
    #[inline(never)]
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
            raster: Raster::default(),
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

    /// For a capability that the driver has, unless it is of ES.
    pub fn is_enabled(&self, dialect: &Dialect, capability: u32) -> bool {
        if dialect.is_es() {
            self.switches.is_on(capability)
        } else {
            gl::is_enabled(capability)
        }
    }

    /// The driver keeps the convention for the provoking vertex.
    pub fn shading(&self, dialect: &Dialect) -> Shading {
        let is_by_first = || gl::name(gl::PROVOKING_VERTEX) == gl::FIRST_VERTEX_CONVENTION;
        match self.lighting.shade_model {
            gl::SMOOTH => Shading::Smooth,
            _ if dialect.has_provoking_vertex() && is_by_first() => Shading::FlatByFirst,
            _ => Shading::FlatByLast,
        }
    }

    pub fn enabled_clip_planes(&self) -> impl Iterator<Item = Vec4> {
        let planes = (gl::CLIP_PLANE0..).zip(&self.clip_planes);
        planes.filter_map(|(plane, &equation)| self.switches.is_on(plane).then_some(equation))
    }

    /// The lights that have an effect.
    pub fn active_lights(&self) -> impl Iterator<Item = PreparedLight> {
        let is_on = |light| self.switches.is_on(gl::LIGHTING) && self.switches.is_on(light);
        let lights = (gl::LIGHT0..).zip(&self.lighting.lights);
        lights
            .filter(move |&(name, _)| is_on(name))
            .map(|(_, light)| light.prepared())
    }

    /// Whether the specular colour is added after texturing.
    pub fn has_separate_highlights(&self) -> bool {
        self.switches.is_on(gl::LIGHTING)
            && self.lighting.color_control == gl::SEPARATE_SPECULAR_COLOR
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

impl Scene {
    /// From normals to eye space.
    #[inline(never)]
    pub fn normal_matrix(&self) -> Mat3 {
        let linear = Mat3::from_mat4(self.modelview).as_dmat3();
        let matrix = if linear.determinant() == 0.0 {
            DMat3::IDENTITY
        } else {
            linear.inverse().transpose()
        };
        let switches = self.state.switches;
        // Under GL_NORMALIZE the scale is free, and unit scale keeps it from overflowing.
        let rescales = switches.is_on(gl::RESCALE_NORMAL) || switches.is_on(gl::NORMALIZE);
        (if rescales {
            matrix * matrix.z_axis.length_recip()
        } else {
            matrix
        })
        .as_mat3()
    }
}
