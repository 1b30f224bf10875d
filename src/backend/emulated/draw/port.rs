//! Drawing vertices with the shaders for a scene.

use crate::fixed::{Content, Inputs, Pipeline, Scene, Source, note_old_shaders};
use crate::host::{ByDialect, Dialect, Gpu, Pacer, PerThread, Sharing};
use crate::immediate::{
    ATTRIBUTE_NAMES, Attribute, Batch, BufferArrays, Mode, Stream, StreamArray, VertexSubset,
    Vertices, append_simple,
};
use std::sync::Arc;

static STREAMED: Source = Source {
    vertex: &[include_str!("stream.vert.glsl")],
    fragment: &[],
    attributes: &ATTRIBUTE_NAMES,
};

/// The room for more than this many indices is given back after a draw.
const KEPT_INDICES: usize = 1 << 20;

/// The shared objects that the layer draws with, made at its first draw.
#[derive(Debug)]
pub struct Device {
    gpu: Gpu,
    stream: Stream,
    pipeline: Pipeline,
}

/// Those of one thread in a share group.
pub type Devices = ByDialect<Device>;

impl Device {
    fn new(dialect: Dialect) -> Self {
        Self {
            gpu: Gpu::load(dialect),
            stream: Stream::default(),
            pipeline: Pipeline::new(std::slice::from_ref(&STREAMED)),
        }
    }
}

/// One context's way to its device.
#[derive(Debug)]
pub struct Port {
    pub dialect: Dialect,
    devices: Arc<dyn Sharing<PerThread<Devices>>>,
    array: StreamArray,
    indices: Vec<u32>,
    sequence: Vec<u32>,
    pacer: Pacer,
}

impl Port {
    pub fn new(dialect: Dialect, devices: Arc<dyn Sharing<PerThread<Devices>>>) -> Self {
        Self {
            dialect,
            devices,
            array: StreamArray::default(),
            indices: Vec::new(),
            sequence: Vec::new(),
            pacer: Pacer::for_current_driver(),
        }
    }

    /// Runs `draw` under the program for `scene`.
    fn with_program(
        &mut self,
        scene: &Scene,
        inputs: Inputs,
        draw: &mut dyn FnMut(&mut Stream, &Dialect, &mut StreamArray),
    ) {
        self.devices.shared().with(|devices| {
            let device = devices.of(self.dialect, Device::new);
            if let Some(program) = device.pipeline.activate(&device.gpu, scene, &inputs) {
                if program.displaces_another() {
                    note_old_shaders();
                }
                draw(&mut device.stream, &self.dialect, &mut self.array);
            }
        });
    }

    /// Draws vertices that are not the program's own.
    pub fn draw_made(&mut self, scene: &Scene, mode: Mode, vertices: &Vertices, content: Content) {
        let mut sequence = std::mem::take(&mut self.sequence);
        self.draw(scene, &vertices.batch(mode, &mut sequence), content);
        self.sequence = sequence;
    }

    pub fn draw(&mut self, scene: &Scene, batch: &Batch, content: Content) {
        let mut indices = std::mem::take(&mut self.indices);
        let mut batch = *batch;
        if !batch.mode.is_modern() || batch.ends.len() > 1 {
            indices.clear();
            if indices.try_reserve(3 * batch.simple_count()).is_err() {
                return;
            }
            append_simple(&batch, scene.state.shading(&self.dialect), &mut indices);
            batch.mode = batch.mode.simple();
            batch.indices = &indices;
            batch.is_sequential = false;
        }
        let attributes = [Attribute::Normal, Attribute::Color, Attribute::TexCoord];
        let inputs = Inputs {
            arrays: attributes.map(|attribute| batch.has(attribute)),
            materials: !batch.materials.is_empty(),
            mode: batch.mode.simple(),
            content,
        };
        if !batch.indices.is_empty() {
            self.pacer.admit(batch.simple_count());
            self.with_program(scene, inputs, &mut |stream, dialect, array| {
                stream.draw(dialect, array, &batch);
            });
        }
        if indices.len() <= KEPT_INDICES {
            self.indices = indices;
        }
    }

    /// Draws from the program's buffers. The driver must have `mode`.
    ///
    /// # Safety
    /// The buffers must have every vertex of `subset`.
    pub unsafe fn draw_in_place(
        &mut self,
        scene: &Scene,
        arrays: &BufferArrays,
        mode: Mode,
        subset: VertexSubset,
    ) {
        let [_, beside_positions @ ..] = arrays.map(|array| array.is_some());
        let inputs = Inputs {
            arrays: beside_positions,
            mode: mode.simple(),
            ..Inputs::default()
        };
        self.with_program(scene, inputs, &mut |stream, dialect, array| {
            // SAFETY: the caller vouches for the buffers.
            unsafe { stream.draw_in_place(dialect, array, arrays, mode, subset) };
        });
    }
}
