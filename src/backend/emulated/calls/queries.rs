//! `glGet`, for the state that the layer keeps.
#![forbid(unsafe_code)]

use super::lists::MAX_NESTING;
use crate::backend::emulated::draw::MAX_LINE_WIDTH;
use crate::backend::emulated::interest::Interest;
use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::state::MAX_ATTRIB_DEPTH;
use crate::evaluator::Arity;
use crate::fixed::{MAX_CLIP_PLANES, MAX_LIGHTS, Values};
use crate::host::gl;
use crate::immediate::Attribute;
use crate::tokens::{
    GL_MAP1_GRID_DOMAIN, GL_MAP1_GRID_SEGMENTS, GL_MAP2_GRID_DOMAIN, GL_MAP2_GRID_SEGMENTS,
    GL_MAX_EVAL_ORDER,
};
use glurbs_core::geometry::MAX_ORDER;

impl Layer {
    /// `None` if it is for the driver to say.
    pub fn get(&mut self, name: u32) -> Option<Values> {
        // Some core drivers still tell this limit, and modern programs size their arrays by it.
        if name == gl::MAX_TEXTURE_UNITS
            && !Interest::IN_USE.is_raised()
            && self.error.attempt(|| _ = gl::integer(name))
        {
            return None;
        }
        self.get_drawing_state(name)
            .or_else(|| self.get_bookkeeping(name))
            .or_else(|| self.matrices.get(name))
            .or_else(|| self.state.fog.get(name))
            .or_else(|| self.state.raster.get(name))
            .or_else(|| self.get_of_render_modes(name).map(Values::one))
            .or_else(|| self.arrays.get(name))
            .or_else(|| self.capability_state(name).map(Values::one))
            .or_else(|| self.stand_in(name).map(Values::one))
    }

    fn get_drawing_state(&self, name: u32) -> Option<Values> {
        let state = &self.state;
        let lighting = &self.state.lighting;
        let current = |attribute: Attribute| &state.current.values[attribute as usize];
        let grid = |arity: Arity| &self.evaluator.settings.grid(arity)[..arity.axes()];
        let domain = |arity| Values::new(grid(arity).iter().flat_map(|axis| axis.ends));
        let segments = |arity| Values::new(grid(arity).iter().map(|axis| axis.steps));
        Some(match name {
            gl::CURRENT_COLOR => Values::color(current(Attribute::Color)),
            gl::CURRENT_NORMAL => Values::color(&current(Attribute::Normal)[..3]),
            gl::CURRENT_TEXTURE_COORDS => Values::new(*current(Attribute::TexCoord)),
            gl::CURRENT_INDEX => Values::one(current(Attribute::ColorIndex)[0]),
            gl::EDGE_FLAG => Values::one(state.current.edge_flag),
            gl::SHADE_MODEL => Values::one(lighting.shade_model),
            gl::LIGHT_MODEL_AMBIENT => Values::color(lighting.ambient.as_ref()),
            gl::LIGHT_MODEL_LOCAL_VIEWER => Values::one(lighting.local_viewer),
            gl::LIGHT_MODEL_TWO_SIDE => Values::one(lighting.two_sided),
            gl::LIGHT_MODEL_COLOR_CONTROL => Values::one(lighting.color_control),
            gl::COLOR_MATERIAL_FACE => Values::one(lighting.color_material.0),
            gl::COLOR_MATERIAL_PARAMETER => Values::one(lighting.color_material.1),
            gl::ALPHA_TEST_FUNC => Values::one(state.alpha_test.0),
            gl::ALPHA_TEST_REF => Values::color(&[state.alpha_test.1]),
            gl::POLYGON_MODE if self.keeps_polygon_modes() => Values::new(state.polygon_modes),
            gl::LINE_WIDTH => Values::one(state.wide_line?),
            gl::POINT_SIZE if self.is_es() => Values::one(state.point_size),
            GL_MAP1_GRID_DOMAIN => domain(Arity::Curve),
            GL_MAP2_GRID_DOMAIN => domain(Arity::Surface),
            GL_MAP1_GRID_SEGMENTS => segments(Arity::Curve),
            GL_MAP2_GRID_SEGMENTS => segments(Arity::Surface),
            _ => return None,
        })
    }

    fn get_bookkeeping(&self, name: u32) -> Option<Values> {
        Some(Values::one(match name {
            gl::TEXTURE_BINDING_1D => self.bound_texture(gl::TEXTURE_1D),
            gl::TEXTURE_BINDING_2D => self.bound_texture(gl::TEXTURE_2D),
            gl::LIST_BASE => self.state.list_base,
            gl::LIST_INDEX => self
                .recording
                .as_ref()
                .map_or(0, |recording| recording.name),
            gl::LIST_MODE => self
                .recording
                .as_ref()
                .map_or(0, |recording| recording.mode),
            gl::ATTRIB_STACK_DEPTH => self.stacks.server.len() as u32,
            gl::CLIENT_ATTRIB_STACK_DEPTH => self.stacks.client.len() as u32,
            gl::MAX_ATTRIB_STACK_DEPTH | gl::MAX_CLIENT_ATTRIB_STACK_DEPTH => {
                MAX_ATTRIB_DEPTH as u32
            }
            gl::MAX_LIST_NESTING => MAX_NESTING,
            GL_MAX_EVAL_ORDER => MAX_ORDER as u32,
            gl::MAX_LIGHTS => MAX_LIGHTS as u32,
            gl::MAX_CLIP_DISTANCES if !self.dialect.has_clip_distances => MAX_CLIP_PLANES as u32,
            gl::MAX_TEXTURE_UNITS | gl::RGBA_MODE => 1,
            gl::INDEX_MODE
            | gl::INDEX_BITS
            | gl::AUX_BUFFERS
            | gl::ACCUM_RED_BITS..=gl::ACCUM_ALPHA_BITS => 0,
            gl::RED_BITS..=gl::STENCIL_BITS => gl::framebuffer_bits(self.is_es(), name),
            gl::POINT_SIZE_RANGE if self.is_es() => {
                return Some(Values::new(gl::floats::<2>(gl::ALIASED_POINT_SIZE_RANGE)));
            }
            gl::LINE_WIDTH_RANGE if self.is_es() => {
                return Some(Values::new([1.0, MAX_LINE_WIDTH]));
            }
            _ => return None,
        }))
    }
}
