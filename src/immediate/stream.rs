//! Drawing a batch through glow, from buffers that are refilled for each draw.

use super::attribute::Attribute;
use super::batch::{Batch, Materials, Mode};
use crate::host::{Gpu, Profile, gl};
use glow::HasContext;

/// The vertex inputs of a shader that draws a stream, and their locations.
pub const ATTRIBUTE_NAMES: [(u32, &str); 7] = [
    (0, "in_position"),
    (1, "in_normal"),
    (2, "in_color"),
    (3, "in_texcoord"),
    (4, "in_front"),
    (8, "in_back"),
    (12, "in_shininess"),
];

const PLAIN: [Attribute; 4] = [
    Attribute::Position,
    Attribute::Normal,
    Attribute::Color,
    Attribute::TexCoord,
];
const ELEMENT: usize = size_of::<[f32; 4]>();

/// A vertex array and its buffers, in one context.
#[derive(Debug)]
pub struct Stream {
    vertex_array: glow::VertexArray,
    vertices: glow::Buffer,
    indices: glow::Buffer,
    staging: Vec<[f32; 4]>,
    /// A bit for each location whose array is enabled.
    enabled: u32,
}

impl Stream {
    pub fn new(gpu: &Gpu) -> Option<Self> {
        let glow = &gpu.glow;
        // SAFETY: the context is current, and these calls take no arguments.
        let (vertex_array, vertices, indices) = unsafe {
            (
                glow.create_vertex_array().ok()?,
                glow.create_buffer().ok()?,
                glow.create_buffer().ok()?,
            )
        };
        Some(Self {
            vertex_array,
            vertices,
            indices,
            staging: Vec::new(),
            enabled: 0,
        })
    }

    /// Draws the vertices of `batch` as `mode` with `indices`, under the program in use.
    pub fn draw(&mut self, gpu: &Gpu, batch: &Batch, mode: Mode, indices: &[u32]) {
        let glow = &gpu.glow;
        let outer = gl::name(gl::VERTEX_ARRAY_BINDING);
        let _vertex_array = gl::Restore(|| gl::BindVertexArray(outer));
        let _buffer = gl::bind_buffer_for_now(
            gl::ARRAY_BUFFER,
            gl::ARRAY_BUFFER_BINDING,
            self.vertices.0.get(),
        );
        let _restart = (gpu.dialect.profile != Profile::Es && gpu.dialect.version >= (3, 1))
            .then(|| gl::disable_for_now(gl::PRIMITIVE_RESTART));
        // SAFETY: the context is current, the objects are this stream's, every enabled array has an
        // element for each position, and the batch's indices are below that number.
        unsafe {
            glow.bind_vertex_array(Some(self.vertex_array));
            let mut enabled = 0;
            let mut point = |location: usize, offset: usize, stride: usize| {
                glow.vertex_attrib_pointer_f32(
                    location as u32,
                    4,
                    gl::FLOAT,
                    false,
                    stride as i32,
                    (offset * ELEMENT) as i32,
                );
                enabled |= 1 << location;
            };
            self.staging.clear();
            for (location, attribute) in PLAIN
                .into_iter()
                .enumerate()
                .filter(|&(_, attribute)| batch.has(attribute))
            {
                point(location, self.staging.len(), ELEMENT);
                self.staging
                    .extend_from_slice(batch.arrays[attribute as usize]);
            }
            if let Some(first) = batch.materials.first() {
                (0..first.len()).for_each(|column| {
                    point(
                        PLAIN.len() + column,
                        self.staging.len() + column,
                        size_of::<Materials>(),
                    )
                });
                self.staging
                    .extend_from_slice(batch.materials.as_flattened());
            }
            for location in (0..16).filter(|location| (enabled ^ self.enabled) >> location & 1 == 1)
            {
                if enabled >> location & 1 == 1 {
                    glow.enable_vertex_attrib_array(location)
                } else {
                    glow.disable_vertex_attrib_array(location)
                }
            }
            self.enabled = enabled;
            // Giving each draw new storage lets the driver go on without waiting for the last one.
            glow.buffer_data_u8_slice(
                gl::ARRAY_BUFFER,
                bytemuck::cast_slice(&self.staging),
                gl::STREAM_DRAW,
            );
            glow.bind_buffer(gl::ELEMENT_ARRAY_BUFFER, Some(self.indices));
            glow.buffer_data_u8_slice(
                gl::ELEMENT_ARRAY_BUFFER,
                bytemuck::cast_slice(indices),
                gl::STREAM_DRAW,
            );
            gl::DrawRangeElements(
                mode as u32,
                0,
                batch.positions().len() as u32 - 1,
                indices.len() as i32,
                gl::UNSIGNED_INT,
                std::ptr::null(),
            );
        }
    }
}
