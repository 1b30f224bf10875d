//! Drawing a batch as the fixed pipeline would under a scene.
#![forbid(unsafe_code)]

use super::outline::{Facing, Outlines};
use crate::fixed::{Inputs, Pipeline, Scene, Source};
use crate::host::{Dialect, Gpu, gl};
use crate::immediate::{ATTRIBUTE_NAMES, Attribute, Batch, Mode, Stream, Vertices, append_simple};

static STREAMED: Source = Source {
    vertex: &[include_str!("stream.vert.glsl")],
    fragment: &[],
    attributes: &ATTRIBUTE_NAMES,
};

/// The objects in the context, made at the first draw: a modern program never needs them.
#[derive(Debug)]
struct Device {
    gpu: Gpu,
    stream: Stream,
    pipeline: Pipeline,
}

impl Device {
    /// `back` lights lines and points as the back of a polygon.
    fn draw(&mut self, scene: &Scene, batch: &Batch, mode: Mode, indices: &[u32], back: bool) {
        let arrays = [Attribute::Normal, Attribute::Color, Attribute::TexCoord]
            .map(|attribute| batch.has(attribute));
        let inputs = Inputs {
            arrays,
            materials: !batch.materials.is_empty(),
            points: mode == Mode::Points,
            back,
        };
        if !indices.is_empty()
            && let Some(_program) = self.pipeline.activate(&self.gpu, scene, &inputs)
        {
            self.stream.draw(&self.gpu, batch, mode, indices);
        }
    }
}

/// Draws on one context.
#[derive(Debug, Default)]
pub struct Renderer {
    device: Option<Device>,
    indices: Vec<u32>,
    outlines: Vertices,
    sequence: Vec<u32>,
}

impl Renderer {
    pub fn draw(&mut self, dialect: Dialect, scene: &Scene, batch: &Batch) {
        if self.device.is_none() && !batch.indices.is_empty() {
            let gpu = Gpu::load(dialect);
            self.device = Stream::new(&gpu).map(|stream| Device {
                gpu,
                stream,
                pipeline: Pipeline::new(&STREAMED),
            });
        }
        let Some(device) = &mut self.device else {
            return;
        };
        let modes = if batch.wireframe {
            [gl::LINE; 2]
        } else {
            scene.state.polygon_modes
        };
        self.indices.clear();
        if batch.mode.simple() != Mode::Triangles || modes == [gl::FILL; 2] {
            if batch.mode == Mode::Triangles && batch.ends.is_empty() {
                return device.draw(scene, batch, batch.mode, batch.indices, false);
            }
            append_simple(
                batch,
                scene.state.lighting.shade_model == gl::FLAT,
                &mut self.indices,
            );
            return device.draw(scene, batch, batch.mode.simple(), &self.indices, false);
        }

        let facing = Facing::current(scene);
        for (side, mode) in modes.into_iter().enumerate() {
            if mode == gl::FILL {
                facing.for_each_showing(side, batch, |polygon| {
                    polygon.append_triangles(&mut self.indices)
                });
                device.draw(scene, batch, Mode::Triangles, &self.indices, false);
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
                    device.draw(scene, &batch, primitive, batch.indices, side == 1);
                },
            };
            facing.for_each_showing(side, batch, |polygon| outlines.add(polygon));
            outlines.flush();
        }
    }
}
