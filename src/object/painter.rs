//! Drawing a frame: one instanced draw for each class and size of instance.

use super::accuracy::Accuracy;
use super::frame::Frame;
use super::instance::{Draw, Instance, patterns};
use super::shaders::{Class, SOURCES};
use super::store::Store;
use crate::fixed::{ActiveProgram, Inputs, Pipeline, Scene};
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl::OwnBuffer;
use crate::host::{ByDialect, Dialect, Gpu, Pacer, gl};
use crate::immediate::without_restart;
use glam::Vec4;
use glow::HasContext;
use glurbs_core::tessellate::View;
use std::ops::Range;

/// The unit that the pool is bound to during a draw. Every context has it, and few programs use it.
const POOL_UNIT: u32 = 15;

/// Instances are drawn once this many are waiting, so that their memory does not grow with the
/// number of objects. They are 1 MiB, and hide the cost of a hundred draws.
const BATCH: usize = 1 << 15;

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
    pacer: Pacer,
    frame: Frame,
    bytes: Vec<u8>,
    draws: Vec<Draw>,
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
            pipeline: Pipeline::new(&SOURCES),
            instance_buffer: OwnBuffer::default(),
            index_buffer: OwnBuffer::default(),
            pacer: Pacer::for_current_driver(),
            frame: Frame::default(),
            bytes: Vec::new(),
            draws: Vec::new(),
        }
    }

    /// Draws the objects `ids` by `scene`, or under the program's own `special` program. Returns
    /// the first error; the other objects are drawn all the same.
    pub fn draw(
        &mut self,
        array: &mut InstanceArray,
        store: &mut Store,
        ids: &mut dyn Iterator<Item = i32>,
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
        let vectors = [view.eye().as_vec4(), accuracy.seal(&view)];
        store.collect_garbage();
        self.frame.instances.truncate(0);
        let mut outcome = Ok(());
        loop {
            while self.frame.instances.len() < BATCH
                && let Some(id) = ids.next()
            {
                outcome = outcome.and(store.plan(id, &view, accuracy, &mut self.frame));
            }
            let waiting = self.frame.instances.len();
            if waiting > 0 {
                self.draw_batch(array, store, scene, special, &vectors)?;
            }
            if waiting < BATCH {
                return outcome;
            }
        }
    }

    /// `vectors` are the shaders' `glurbs_view`.
    fn draw_batch(
        &mut self,
        array: &mut InstanceArray,
        store: &mut Store,
        scene: &Scene,
        special: Option<glow::Program>,
        vectors: &[Vec4; 2],
    ) -> GlResult {
        self.frame.instances.drain(&mut self.bytes, &mut self.draws);
        let _unit = gl::activate_for_now(gl::TEXTURE0 + POOL_UNIT);
        let texture = gl::name(gl::TEXTURE_BINDING_2D);
        let sampler = gl::name(gl::SAMPLER_BINDING);
        let _bindings = gl::Restore(|| {
            gl::BindTexture(gl::TEXTURE_2D, texture);
            gl::BindSampler(POOL_UNIT, sampler);
        });
        gl::BindSampler(POOL_UNIT, 0);
        store.pool().bind(&self.gpu.dialect);
        let _array = array.bind(&self.gpu);
        let _buffer = gl::keep_buffer_binding(gl::ARRAY_BUFFER, gl::ARRAY_BUFFER_BINDING);
        let _restart = without_restart(&self.gpu.dialect);
        if !self.index_buffer.bind(gl::ELEMENT_ARRAY_BUFFER) {
            let mut bytes = bytemuck::cast_slice(&patterns()).to_vec();
            self.index_buffer
                .fill(gl::ELEMENT_ARRAY_BUFFER, &mut bytes, gl::STATIC_DRAW);
        }
        self.instance_buffer
            .fill(gl::ARRAY_BUFFER, &mut self.bytes, gl::STREAM_DRAW);
        self.point_at(0);

        if let Some(program) = special {
            require(self.is_linked(program), GlError::InvalidOperation)?;
            let active = ActiveProgram::new(&self.gpu.dialect, program);
            let _active = active.ok_or(GlError::InvalidOperation)?;
            self.issue(program, &self.draws, vectors);
            return Ok(());
        }
        self.pipeline.load(scene, &Inputs::default());
        let mut active = None;
        for draws in self.draws.chunk_by(|a, b| a.class == b.class) {
            let class = draws[0].class;
            // A zoom can call for the other kind of tile, and is not to wait for the compiler then.
            if let Some(other) = Class::other_tiles(class) {
                self.pipeline.build(&self.gpu, other);
            }
            let program = self.pipeline.select(&self.gpu, class, &mut active);
            self.issue(program.ok_or(GlError::InvalidOperation)?, draws, vectors);
        }
        Ok(())
    }

    fn is_linked(&self, program: glow::Program) -> bool {
        // SAFETY: the context is current, and the status is asked only of a program.
        unsafe {
            self.gpu.glow.is_program(program) && self.gpu.glow.get_program_link_status(program)
        }
    }

    /// Has the attributes start at the instance `first`. The buffers are bound.
    fn point_at(&self, first: usize) {
        let glow = &self.gpu.glow;
        let stride = size_of::<Instance>() as i32;
        let words = stride * first as i32;
        // SAFETY: the context is current, and these are offsets into the bound buffer.
        unsafe {
            glow.vertex_attrib_pointer_i32(0, 4, gl::UNSIGNED_INT, stride, words);
            glow.vertex_attrib_pointer_f32(1, 4, gl::FLOAT, false, stride, words + stride / 2);
        }
    }

    /// `program` is in use, and the buffers are bound.
    fn issue(&self, program: glow::Program, draws: &[Draw], vectors: &[Vec4; 2]) {
        let glow = &self.gpu.glow;
        // SAFETY: the context is current, and the locations are those of the program in use.
        unsafe {
            let [pool, view] =
                ["glurbs_pool", "glurbs_view"].map(|name| glow.get_uniform_location(program, name));
            glow.uniform_1_i32(pool.as_ref(), POOL_UNIT as i32);
            glow.uniform_4_f32_slice(view.as_ref(), bytemuck::cast_slice(vectors));
        }
        for draw in draws {
            let Range { mut start, end } = draw.instances;
            while start < end {
                let count = self
                    .pacer
                    .admit_instances(draw.indices.len() / 3, end - start);
                self.draw_instances(&draw.indices, start..start + count);
                start += count;
            }
        }
    }

    /// Moving the attributes makes a driver check all its vertex state again, so a base instance is
    /// several times quicker.
    fn draw_instances(&self, indices: &Range<usize>, instances: Range<usize>) {
        let glow = &self.gpu.glow;
        let offset = (size_of::<u16>() * indices.start) as i32;
        let [length, count] = [indices.len(), instances.len()].map(|length| length as i32);
        let (mode, kind) = (gl::TRIANGLES, gl::UNSIGNED_SHORT);
        // SAFETY: the context is current, and the ranges are within the bound buffers.
        unsafe {
            if self.gpu.dialect.has_base_instance() {
                let first = instances.start as u32;
                glow.draw_elements_instanced_base_vertex_base_instance(
                    mode, length, kind, offset, count, 0, first,
                );
            } else {
                self.point_at(instances.start);
                glow.draw_elements_instanced(mode, length, kind, offset, count);
            }
        }
    }
}
