//! Drawing a frame: one instanced draw for each size of tile, and one for the skirts.

use super::frame::{Accuracy, Frame, Instance, LEVELS, MOST_LEVEL};
use super::resident::SKIRT_SEGMENTS;
use super::store::Store;
use crate::fixed::{ActiveProgram, Inputs, Pipeline, Scene, Source};
use crate::gl_error::{GlError, GlResult, require};
use crate::host::{Dialect, Gpu, Profile, gl};
use glow::HasContext;
use glurbs_core::tessellate::View;
use std::ops::Range;

/// Defines `evaluate_surface()`. It ends with a NUL.
pub const EVALUATE_SHADER: &str = concat!(
    include_str!("shaders/pool.glsl"),
    include_str!("shaders/evaluate.glsl"),
    "\0"
);
/// Defines `perform_trimming()`. It ends with a NUL.
pub const TRIMMING_SHADER: &str = concat!(
    include_str!("shaders/pool.glsl"),
    include_str!("shaders/trim.glsl"),
    "\0"
);

const fn without_nul(text: &str) -> &str {
    text.split_at(text.len() - 1).0
}

static EVALUATED: Source = Source {
    vertex: &[
        without_nul(EVALUATE_SHADER),
        include_str!("shaders/fetch.glsl"),
    ],
    fragment: &[
        without_nul(TRIMMING_SHADER),
        "#define CUT perform_trimming()\n",
    ],
    attributes: &[],
};

/// The unit that the pool is bound to during a draw. Every context has it, and few programs use it.
const POOL_UNIT: u32 = 15;
/// The vertex ids of a tile count this many to a row.
const ROW: u16 = (1 << MOST_LEVEL) + 1;

/// The indices of every size of tile and then of a skirt, and where each starts and ends.
fn patterns() -> (Vec<u16>, Vec<Range<usize>>) {
    let mut indices = Vec::new();
    let mut ranges = Vec::new();
    let mut add = |quads: &mut dyn Iterator<Item = [u16; 4]>| {
        let start = indices.len();
        indices.extend(quads.flat_map(|[a, b, c, d]| [a, b, c, a, c, d]));
        ranges.push(start..indices.len());
    };
    for [columns, rows] in
        (0..LEVELS * LEVELS).map(|size| [size / LEVELS, size % LEVELS].map(|level| 1_u16 << level))
    {
        add(&mut (0..rows)
            .flat_map(|j| j * ROW..j * ROW + columns)
            .map(|k| [k, k + 1, k + ROW + 1, k + ROW]));
    }
    add(&mut (0..SKIRT_SEGMENTS as u16)
        .map(|segment| [0, 1, 2, 3].map(|corner| 4 * segment + corner)));
    (indices, ranges)
}

/// Draws objects on one context.
#[derive(Debug)]
pub struct Painter {
    gpu: Gpu,
    pipeline: Pipeline,
    vertex_array: glow::VertexArray,
    instance_buffer: glow::Buffer,
    patterns: Vec<Range<usize>>,
    frame: Frame,
    instances: Vec<Instance>,
}

fn bind_vertex_array_for_now(vertex_array: glow::VertexArray) -> impl Sized {
    let outer = gl::name(gl::VERTEX_ARRAY_BINDING);
    gl::BindVertexArray(vertex_array.0.get());
    gl::Restore(move || gl::BindVertexArray(outer))
}

impl Painter {
    /// Whether a context has what the shaders need.
    pub fn can_serve(dialect: &Dialect) -> bool {
        dialect.profile == Profile::Es || dialect.version >= (3, 3)
    }

    /// For the current context.
    pub fn new(dialect: Dialect) -> Option<Self> {
        let gpu = Gpu::load(dialect);
        let (indices, patterns) = patterns();
        let glow = &gpu.glow;
        // SAFETY: the context is current, and every object is made here.
        let (vertex_array, instance_buffer) = unsafe {
            let vertex_array = glow.create_vertex_array().ok()?;
            let _vertex_array = bind_vertex_array_for_now(vertex_array);
            glow.bind_buffer(gl::ELEMENT_ARRAY_BUFFER, Some(glow.create_buffer().ok()?));
            glow.buffer_data_u8_slice(
                gl::ELEMENT_ARRAY_BUFFER,
                bytemuck::cast_slice(&indices),
                gl::STATIC_DRAW,
            );
            for location in 0..2 {
                glow.enable_vertex_attrib_array(location);
                glow.vertex_attrib_divisor(location, 1);
            }
            (vertex_array, glow.create_buffer().ok()?)
        };
        Some(Self {
            gpu,
            pipeline: Pipeline::new(&EVALUATED),
            vertex_array,
            instance_buffer,
            patterns,
            frame: Frame::default(),
            instances: Vec::new(),
        })
    }

    /// Draws the objects `ids` by `scene`, or under the program's own `special` program.
    pub fn draw(
        &mut self,
        store: &mut Store,
        ids: impl Iterator<Item = i32>,
        accuracy: Accuracy,
        scene: &Scene,
        special: Option<glow::Program>,
    ) -> GlResult {
        let [_, _, width, height] = gl::integers(gl::VIEWPORT).map(f64::from);
        let view = View::new(
            &scene.modelview.as_dmat4(),
            &scene.projection.as_dmat4(),
            (width, height).into(),
            false,
        );
        let outcome = store.plan(ids, &view, accuracy, &mut self.frame);
        self.instances.clear();
        self.frame
            .tiles
            .iter()
            .chain([&self.frame.skirts])
            .for_each(|instances| self.instances.extend_from_slice(instances));
        if self.instances.is_empty() {
            return outcome;
        }
        let program = match special {
            Some(program) => require(self.is_linked(program), GlError::InvalidOperation)
                .map(|()| ActiveProgram::new(program))?,
            None => self
                .pipeline
                .activate(&self.gpu, scene, &Inputs::default())
                .ok_or(GlError::InvalidOperation)?,
        };
        let _unit = gl::activate_for_now(gl::TEXTURE0 + POOL_UNIT);
        let texture = gl::name(gl::TEXTURE_BINDING_2D);
        let sampler = gl::name(gl::SAMPLER_BINDING);
        let _bindings = gl::Restore(|| {
            gl::BindTexture(gl::TEXTURE_2D, texture);
            gl::BindSampler(POOL_UNIT, sampler);
        });
        gl::BindSampler(POOL_UNIT, 0);
        store.pool.bind();
        self.issue_draws(program.handle, &view, accuracy);
        outcome
    }

    fn is_linked(&self, program: glow::Program) -> bool {
        // SAFETY: the context is current, and the status is asked only of a program.
        unsafe {
            self.gpu.glow.is_program(program) && self.gpu.glow.get_program_link_status(program)
        }
    }

    fn issue_draws(&self, program: glow::Program, view: &View, accuracy: Accuracy) {
        let glow = &self.gpu.glow;
        let _vertex_array = bind_vertex_array_for_now(self.vertex_array);
        let _buffer = gl::bind_buffer_for_now(
            gl::ARRAY_BUFFER,
            gl::ARRAY_BUFFER_BINDING,
            self.instance_buffer.0.get(),
        );
        let _restart = (self.gpu.dialect.profile != Profile::Es)
            .then(|| gl::disable_for_now(gl::PRIMITIVE_RESTART));
        // SAFETY: the context is current and the program in use. Each draw reads its own run of the
        // instances just uploaded, and its own pattern of the index buffer.
        unsafe {
            glow.uniform_1_i32(
                glow.get_uniform_location(program, "glurbs_pool").as_ref(),
                POOL_UNIT as i32,
            );
            let vectors = [view.eye().as_vec4(), accuracy.skirt_width(view)];
            glow.uniform_4_f32_slice(
                glow.get_uniform_location(program, "glurbs_view").as_ref(),
                bytemuck::cast_slice(&vectors),
            );
            glow.buffer_data_u8_slice(
                gl::ARRAY_BUFFER,
                bytemuck::cast_slice(&self.instances),
                gl::STREAM_DRAW,
            );
            let mut offset = 0;
            let stride = size_of::<Instance>() as i32;
            for (instances, pattern) in self
                .frame
                .tiles
                .iter()
                .chain([&self.frame.skirts])
                .zip(&self.patterns)
                .filter(|(instances, _)| !instances.is_empty())
            {
                for location in 0..2 {
                    glow.vertex_attrib_pointer_f32(
                        location,
                        4,
                        gl::FLOAT,
                        false,
                        stride,
                        offset + location as i32 * stride / 2,
                    );
                }
                glow.draw_elements_instanced(
                    gl::TRIANGLES,
                    pattern.len() as i32,
                    gl::UNSIGNED_SHORT,
                    2 * pattern.start as i32,
                    instances.len() as i32,
                );
                offset += stride * instances.len() as i32;
            }
        }
    }
}
