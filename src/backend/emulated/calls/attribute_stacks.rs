//! Pushing and popping the attribute stacks.
#![forbid(unsafe_code)]

use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::state::{
    ClientFrame, DriverState, MAX_ATTRIB_DEPTH, SavedTexture, ServerFrame,
};
use crate::fixed::Values;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use crate::tokens::GL_EVAL_BIT;
use std::ops::RangeInclusive;

/// The capabilities of each group. All belong to `GL_ENABLE_BIT` too.
const CAPABILITIES: [(u32, &[RangeInclusive<u32>]); 11] = {
    const fn one(capability: u32) -> RangeInclusive<u32> {
        capability..=capability
    }
    [
        (
            gl::COLOR_BUFFER_BIT,
            &[
                one(gl::ALPHA_TEST),
                one(gl::BLEND),
                one(gl::DITHER),
                one(gl::COLOR_LOGIC_OP),
            ],
        ),
        (gl::DEPTH_BUFFER_BIT, &[one(gl::DEPTH_TEST)]),
        (gl::FOG_BIT, &[one(gl::FOG)]),
        (
            gl::LIGHTING_BIT,
            &[
                one(gl::LIGHTING),
                one(gl::COLOR_MATERIAL),
                gl::LIGHT0..=gl::LIGHT7,
            ],
        ),
        (gl::LINE_BIT, &[one(gl::LINE_SMOOTH), one(gl::LINE_STIPPLE)]),
        (gl::POINT_BIT, &[one(gl::POINT_SMOOTH)]),
        (
            gl::POLYGON_BIT,
            &[
                one(gl::CULL_FACE),
                one(gl::POLYGON_SMOOTH),
                one(gl::POLYGON_STIPPLE),
                one(gl::POLYGON_OFFSET_FILL),
                gl::POLYGON_OFFSET_POINT..=gl::POLYGON_OFFSET_LINE,
            ],
        ),
        (gl::SCISSOR_BIT, &[one(gl::SCISSOR_TEST)]),
        (gl::STENCIL_BUFFER_BIT, &[one(gl::STENCIL_TEST)]),
        (
            gl::TEXTURE_BIT,
            &[
                gl::TEXTURE_1D..=gl::TEXTURE_2D,
                gl::TEXTURE_GEN_S..=gl::TEXTURE_GEN_Q,
            ],
        ),
        (
            gl::TRANSFORM_BIT,
            &[
                one(gl::NORMALIZE),
                one(gl::RESCALE_NORMAL),
                gl::CLIP_DISTANCE0..=gl::CLIP_DISTANCE7,
            ],
        ),
    ]
};

const HINTS: RangeInclusive<u32> = gl::PERSPECTIVE_CORRECTION_HINT..=gl::FOG_HINT;
const TEXTURE_PARAMETERS: [u32; 4] = [
    gl::TEXTURE_MAG_FILTER,
    gl::TEXTURE_MIN_FILTER,
    gl::TEXTURE_WRAP_S,
    gl::TEXTURE_WRAP_T,
];
const PIXEL_STORAGE: [RangeInclusive<u32>; 2] = [
    gl::UNPACK_SWAP_BYTES..=gl::UNPACK_ALIGNMENT,
    gl::PACK_SWAP_BYTES..=gl::PACK_ALIGNMENT,
];

impl Layer {
    pub fn push_attrib(&mut self, mask: u32) -> GlResult {
        require(
            self.stacks.server.len() < MAX_ATTRIB_DEPTH,
            GlError::StackOverflow,
        )?;
        let _unit = gl::activate_for_now(gl::TEXTURE0);
        let groups = CAPABILITIES
            .iter()
            .filter(|(group, _)| mask & (group | gl::ENABLE_BIT) != 0);
        let mut capabilities = Vec::new();
        for (_, ranges) in groups {
            for range in *ranges {
                capabilities.extend(range.clone().map(|name| (name, self.is_enabled(name))));
            }
        }
        let hints = HINTS
            .filter(|_| mask & gl::HINT_BIT != 0)
            .map(|name| (name, self.mode(name)))
            .collect();
        let targets = [gl::TEXTURE_1D, gl::TEXTURE_2D]
            .into_iter()
            .filter(|_| mask & gl::TEXTURE_BIT != 0);
        let textures = targets.map(|target| self.save_texture(target)).collect();
        let state = self.whole_state();
        let matrix_mode = self.matrices.mode();
        let evaluator = self.evaluator.settings;
        let driver = DriverState::save(mask, self.is_es());
        self.stacks.server.push(ServerFrame {
            mask,
            state,
            matrix_mode,
            evaluator,
            capabilities,
            hints,
            textures,
            driver,
        });
        Ok(())
    }

    #[inline(never)]
    fn save_texture(&mut self, target: u32) -> SavedTexture {
        let parameter = |name| {
            self.texture_parameter(target, name).map_or_else(
                || gl::texture_parameter::<1>(target, name)[0] as u32,
                |values| values.token(),
            )
        };
        SavedTexture {
            target,
            parameters: TEXTURE_PARAMETERS.map(parameter),
            name: self.bound_texture(target),
        }
    }

    pub fn pop_attrib(&mut self) -> GlResult {
        let frame = self.stacks.server.pop().ok_or(GlError::StackUnderflow)?;
        let _unit = gl::activate_for_now(gl::TEXTURE0);
        for &(capability, enabled) in &frame.capabilities {
            self.set_enabled(capability, enabled)?;
        }
        for &(hint, mode) in &frame.hints {
            self.hint(hint, mode as u32)?;
        }
        // A texture that was deleted meanwhile stays deleted.
        for saved in frame
            .textures
            .iter()
            .filter(|saved| saved.name == 0 || self.is_texture(saved.name))
            .collect::<Vec<_>>()
        {
            self.bind_texture(saved.target, saved.name)?;
            for (name, value) in TEXTURE_PARAMETERS.into_iter().zip(saved.parameters) {
                self.set_texture_parameter(saved.target, name, &Values::one(value), &|target| {
                    gl::set_texture_parameter(target, name, value)
                })?;
            }
        }
        if let Some(driver) = &frame.driver {
            driver.restore();
        }
        self.restore_own(&frame)
    }

    fn restore_own(&mut self, frame: &ServerFrame) -> GlResult {
        let mask = frame.mask;
        let saved = &frame.state;
        let state = &mut self.state;
        for group in (0..32).map(|bit| mask & 1 << bit) {
            match group {
                gl::CURRENT_BIT => {
                    state.current = saved.current;
                    state.raster.position = saved.raster.position;
                }
                gl::LIGHTING_BIT => state.lighting = saved.lighting.clone(),
                gl::FOG_BIT => state.fog = saved.fog,
                gl::TEXTURE_BIT => state.texturing = saved.texturing,
                gl::COLOR_BUFFER_BIT => state.alpha_test = saved.alpha_test,
                gl::LINE_BIT => {
                    state.wide_line = saved.wide_line;
                    state.raster.line_stipple = saved.raster.line_stipple;
                }
                gl::POLYGON_STIPPLE_BIT => {
                    state.raster.polygon_stipple = saved.raster.polygon_stipple
                }
                gl::PIXEL_MODE_BIT => state.raster.zoom = saved.raster.zoom,
                gl::LIST_BIT => state.list_base = saved.list_base,
                gl::TRANSFORM_BIT => {
                    state.clip_planes = self
                        .matrices
                        .set_mode(frame.matrix_mode)
                        .map(|()| saved.clip_planes)?
                }
                gl::ENABLE_BIT => self.evaluator.settings.enabled = frame.evaluator.enabled,
                GL_EVAL_BIT => self.evaluator.settings = frame.evaluator,
                _ => {}
            }
        }
        state.apply_color_material();
        if mask & gl::POINT_BIT != 0 {
            self.point_size(saved.point_size)?;
        }
        if mask & gl::POLYGON_BIT != 0 {
            self.set_polygon_modes(saved.polygon_modes);
        }
        Ok(())
    }

    pub fn push_client_attrib(&mut self, mask: u32) -> GlResult {
        require(
            self.stacks.client.len() < MAX_ATTRIB_DEPTH,
            GlError::StackOverflow,
        )?;
        let names = PIXEL_STORAGE
            .into_iter()
            .flatten()
            .filter(|_| mask & gl::CLIENT_PIXEL_STORE_BIT != 0);
        let pixel_storage = names.map(|name| (name, self.mode(name))).collect();
        self.stacks.client.push(ClientFrame {
            arrays: (mask & gl::CLIENT_VERTEX_ARRAY_BIT != 0).then_some(self.arrays),
            pixel_storage,
        });
        Ok(())
    }

    pub fn pop_client_attrib(&mut self) -> GlResult {
        let frame = self.stacks.client.pop().ok_or(GlError::StackUnderflow)?;
        self.arrays = frame.arrays.unwrap_or(self.arrays);
        frame
            .pixel_storage
            .into_iter()
            .try_for_each(|(name, value)| self.pixel_store(name, value))
    }
}
