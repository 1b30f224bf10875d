//! Drawing vertices as the fixed pipeline would under a scene.

use super::outline::{Facing, Outlines};
use crate::fixed::{Inputs, Pipeline, Scene, Source};
use crate::host::{ByDialect, Dialect, Gpu, PerThread, Sharing, gl};
use crate::immediate::{
    ATTRIBUTE_NAMES, Attribute, Batch, BufferArrays, Mode, Selection, Stream, StreamArray,
    Vertices, append_simple,
};
use std::sync::Arc;

static STREAMED: Source = Source {
    vertex: &[include_str!("stream.vert.glsl")],
    fragment: &[],
    attributes: &ATTRIBUTE_NAMES,
};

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
struct Port {
    dialect: Dialect,
    devices: Arc<dyn Sharing<PerThread<Devices>>>,
    array: StreamArray,
}

impl Port {
    /// Runs `draw` under the program for `scene`.
    fn with_program(
        &mut self,
        scene: &Scene,
        inputs: Inputs,
        draw: &mut dyn FnMut(&mut Stream, &Dialect, &mut StreamArray),
    ) {
        self.devices.shared().with(|devices| {
            let device = devices.of(self.dialect, Device::new);
            if let Some(_program) = device.pipeline.activate(&device.gpu, scene, &inputs) {
                draw(&mut device.stream, &self.dialect, &mut self.array);
            }
        });
    }

    /// `back` lights lines and points as the back of a polygon.
    fn draw(&mut self, scene: &Scene, batch: &Batch, mode: Mode, indices: &[u32], back: bool) {
        let is_sequential = batch.is_sequential && std::ptr::eq(indices, batch.indices);
        let batch = &Batch {
            mode,
            indices,
            is_sequential,
            ..*batch
        };
        let arrays = [Attribute::Normal, Attribute::Color, Attribute::TexCoord]
            .map(|attribute| batch.has(attribute));
        let inputs = Inputs {
            arrays,
            materials: !batch.materials.is_empty(),
            points: mode == Mode::Points,
            back,
        };
        if !indices.is_empty() {
            self.with_program(scene, inputs, &mut |stream, dialect, array| {
                stream.draw(dialect, array, batch);
            });
        }
    }
}

/// Draws on one context.
#[derive(Debug)]
pub struct Renderer {
    port: Port,
    indices: Vec<u32>,
    outlines: Vertices,
    sequence: Vec<u32>,
}

impl Renderer {
    pub fn new(dialect: Dialect, devices: Arc<dyn Sharing<PerThread<Devices>>>) -> Self {
        Self {
            port: Port {
                dialect,
                devices,
                array: StreamArray::default(),
            },
            indices: Vec::new(),
            outlines: Vertices::default(),
            sequence: Vec::new(),
        }
    }

    /// Draws from the program's buffers. The driver must have `mode`, and polygons be filled.
    ///
    /// # Safety
    /// The buffers must have all that is selected.
    pub unsafe fn draw_in_place(
        &mut self,
        scene: &Scene,
        arrays: &BufferArrays,
        mode: Mode,
        selection: Selection,
    ) {
        let [_, beside_positions @ ..] = arrays.map(|array| array.is_some());
        let inputs = Inputs {
            arrays: beside_positions,
            points: mode == Mode::Points,
            ..Inputs::default()
        };
        self.port
            .with_program(scene, inputs, &mut |stream, dialect, array| {
                // SAFETY: the caller vouches for the buffers.
                unsafe { stream.draw_in_place(dialect, array, arrays, mode, selection) };
            });
    }

    pub fn draw_vertices(&mut self, scene: &Scene, mode: Mode, vertices: &Vertices) {
        let mut sequence = std::mem::take(&mut self.sequence);
        self.draw(scene, &vertices.batch(mode, &mut sequence));
        self.sequence = sequence;
    }

    pub fn draw(&mut self, scene: &Scene, batch: &Batch) {
        let port = &mut self.port;
        let modes = batch
            .polygon_mode
            .map_or(scene.state.polygon_modes, |mode| [mode; 2]);
        // A core driver has the program's mode too, and would apply it to the triangles.
        let drivers = scene.state.polygon_modes[0];
        let overrides = batch.polygon_mode.is_some()
            && !port.dialect.is_es()
            && drivers != gl::FILL
            && drivers == scene.state.polygon_modes[1];
        let _mode = overrides.then(|| {
            gl::PolygonMode(gl::FRONT_AND_BACK, gl::FILL);
            gl::Restore(|| gl::PolygonMode(gl::FRONT_AND_BACK, drivers))
        });
        let is_filled = |mode| !matches!(mode, gl::POINT | gl::LINE);
        self.indices.clear();
        if batch.mode.simple() != Mode::Triangles || modes.into_iter().all(is_filled) {
            if batch.mode.is_modern() && batch.ends.len() <= 1 {
                return port.draw(scene, batch, batch.mode, batch.indices, false);
            }
            append_simple(
                batch,
                scene.state.lighting.shade_model == gl::FLAT,
                &mut self.indices,
            );
            return port.draw(scene, batch, batch.mode.simple(), &self.indices, false);
        }

        let facing = Facing::current(scene);
        for (side, mode) in modes.into_iter().enumerate() {
            if is_filled(mode) {
                facing.for_each_showing(side, batch, |polygon| {
                    polygon.append_triangles(&mut self.indices)
                });
                port.draw(scene, batch, Mode::Triangles, &self.indices, false);
                continue;
            }
            let primitive = if mode == gl::POINT {
                Mode::Points
            } else {
                Mode::Lines
            };
            let mut outlines = Outlines {
                batch,
                as_points: mode == gl::POINT,
                flat: scene.state.lighting.shade_model == gl::FLAT,
                edge_flag: batch.is_mesh || scene.state.current.edge_flag,
                vertices: &mut self.outlines,
                draw: |vertices: &Vertices| {
                    let batch = vertices.batch(primitive, &mut self.sequence);
                    port.draw(scene, &batch, primitive, batch.indices, side == 1);
                },
            };
            facing.for_each_showing(side, batch, |polygon| outlines.add(polygon));
            outlines.flush();
        }
    }
}
