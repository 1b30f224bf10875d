//! Drawing a frame: one instanced draw for each size of tile, and one for the skirts.

use super::frame::{Accuracy, Frame, Instance, LEVELS, MOST_LEVEL};
use super::resident::SKIRT_SEGMENTS;
use super::store::Store;
use crate::fixed::{ActiveProgram, Inputs, Pipeline, Scene, Source};
use crate::gl_error::{GlError, GlResult};
use crate::host::gl::OwnBuffer;
use crate::host::{ByDialect, Dialect, Gpu, gl};
use crate::immediate::without_restart;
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

/// The vertex array object that one context draws objects with.
#[derive(Debug, Default)]
pub struct InstanceArray(u32);

impl InstanceArray {
    /// Binds it until the result is dropped.
    fn bind(&mut self, gpu: &Gpu) -> impl Sized + use<> {
        let is_new = self.0 == 0;
        if is_new {
            self.0 = gl::new_vertex_array();
        }
        let binding = gl::bind_vertex_array_for_now(self.0);
        for location in (0..2).filter(|_| is_new) {
            gl::EnableVertexAttribArray(location);
            // SAFETY: the context is current, and every context has this attribute.
            unsafe { gpu.glow.vertex_attrib_divisor(location, 1) };
        }
        binding
    }
}

/// The shared objects that NURBS objects are drawn with.
#[derive(Debug)]
pub struct Painter {
    gpu: Gpu,
    pipeline: Pipeline,
    instance_buffer: OwnBuffer,
    index_buffer: OwnBuffer,
    patterns: Vec<Range<usize>>,
    frame: Frame,
    instances: Vec<u8>,
}

/// Those of one thread in a share group.
pub type Painters = ByDialect<Painter>;

impl Painter {
    /// Whether a context has what the shaders need.
    pub fn can_serve(dialect: &Dialect) -> bool {
        dialect.is_es() || dialect.version >= (3, 3)
    }

    /// For the current context.
    pub fn new(dialect: Dialect) -> Self {
        Self {
            gpu: Gpu::load(dialect),
            pipeline: Pipeline::new(&EVALUATED),
            instance_buffer: OwnBuffer::default(),
            index_buffer: OwnBuffer::default(),
            patterns: Vec::new(),
            frame: Frame::default(),
            instances: Vec::new(),
        }
    }

    /// Draws the objects `ids` by `scene`, or under the program's own `special` program.
    pub fn draw(
        &mut self,
        array: &mut InstanceArray,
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
            .for_each(|instances| {
                self.instances
                    .extend_from_slice(bytemuck::cast_slice(instances))
            });
        if self.instances.is_empty() {
            return outcome;
        }
        let program = match special {
            Some(program) if !self.is_linked(program) => None,
            Some(program) => ActiveProgram::new(&self.gpu.dialect, program),
            None => self.pipeline.activate(&self.gpu, scene, &Inputs::default()),
        };
        let program = program.ok_or(GlError::InvalidOperation)?;
        let _unit = gl::activate_for_now(gl::TEXTURE0 + POOL_UNIT);
        let texture = gl::name(gl::TEXTURE_BINDING_2D);
        let sampler = gl::name(gl::SAMPLER_BINDING);
        let _bindings = gl::Restore(|| {
            gl::BindTexture(gl::TEXTURE_2D, texture);
            gl::BindSampler(POOL_UNIT, sampler);
        });
        gl::BindSampler(POOL_UNIT, 0);
        store.pool.bind(&self.gpu.dialect);
        let _array = array.bind(&self.gpu);
        self.issue_draws(program.handle, &view, accuracy);
        outcome
    }

    fn is_linked(&self, program: glow::Program) -> bool {
        // SAFETY: the context is current, and the status is asked only of a program.
        unsafe {
            self.gpu.glow.is_program(program) && self.gpu.glow.get_program_link_status(program)
        }
    }

    fn issue_draws(&mut self, program: glow::Program, view: &View, accuracy: Accuracy) {
        let glow = &self.gpu.glow;
        let _buffer = gl::keep_buffer_binding(gl::ARRAY_BUFFER, gl::ARRAY_BUFFER_BINDING);
        let _restart = without_restart(&self.gpu.dialect);
        if !self.index_buffer.bind(gl::ELEMENT_ARRAY_BUFFER) {
            let (indices, patterns) = patterns();
            let mut bytes = bytemuck::cast_slice(&indices).to_vec();
            self.index_buffer
                .fill(gl::ELEMENT_ARRAY_BUFFER, &mut bytes, gl::STATIC_DRAW);
            self.patterns = patterns;
        }
        self.instance_buffer
            .fill(gl::ARRAY_BUFFER, &mut self.instances, gl::STREAM_DRAW);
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
