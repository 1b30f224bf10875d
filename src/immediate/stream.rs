//! Drawing under the program in use: a batch, through a buffer of the library's, or
//! vertices that are in the application's buffers already.

use super::attribute::Attribute;
use super::batch::{Batch, Materials, Mode};
use crate::host::Dialect;
use crate::host::gl::{self, MappedBuffer, OwnBuffer};
use bytemuck::cast_slice;
use std::ptr::without_provenance;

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

/// The attributes that have the first locations.
const PLAIN: [Attribute; 4] = [
    Attribute::Position,
    Attribute::Normal,
    Attribute::Color,
    Attribute::TexCoord,
];
const ELEMENT: usize = size_of::<[f32; 4]>();

/// The elements of one attribute, in a buffer.
#[derive(Clone, Copy, Debug)]
pub struct BufferArray {
    pub buffer: u32,
    pub offset: usize,
    pub stride: i32,
    pub size: i32,
    pub kind: u32,
    pub normalized: bool,
}

/// The position, normal, colour and texture coordinate, where they have an array.
pub type BufferArrays = [Option<BufferArray>; PLAIN.len()];

/// Which vertices of [`BufferArrays`] are drawn.
#[derive(Clone, Copy, Debug)]
pub enum VertexSubset<'a> {
    Range {
        first: i32,
        count: i32,
    },
    Indices(&'a [u32]),
    /// The application's primitive restart applies.
    InBuffer {
        buffer: u32,
        offset: usize,
        count: i32,
        kind: u32,
    },
}

/// The vertex array object that one context draws streams with.
#[derive(Debug, Default)]
pub struct StreamArray {
    name: u32,
    /// A bit for each location whose array is enabled.
    enabled: u32,
}

impl StreamArray {
    /// Binds it until the result is dropped, which also puts back the array buffer.
    fn bind(&mut self) -> impl Sized + use<> {
        if self.name == 0 {
            self.name = gl::new_vertex_array();
        }
        (
            gl::bind_vertex_array_for_now(self.name),
            gl::keep_buffer_binding(gl::ARRAY_BUFFER, gl::ARRAY_BUFFER_BINDING),
        )
    }

    fn enable_only(&mut self, locations: u32) {
        let changed = std::mem::replace(&mut self.enabled, locations) ^ locations;
        for location in (0..u32::BITS).filter(|location| changed >> location & 1 == 1) {
            if locations >> location & 1 == 1 {
                gl::EnableVertexAttribArray(location);
            } else {
                gl::DisableVertexAttribArray(location);
            }
        }
    }
}

/// Points `location` at `array`, whose buffer must be bound. Returns the location's bit.
fn point(location: usize, array: BufferArray) -> u32 {
    let BufferArray {
        size, kind, stride, ..
    } = array;
    let normalized = array.normalized.into();
    let offset = without_provenance(array.offset);
    // SAFETY: this only stores the offset. It is read by a draw, which vouches for it.
    unsafe { gl::VertexAttribPointer(location as u32, size, kind, normalized, stride, offset) };
    1 << location
}

/// The buffers that vertices and indices pass through.
#[derive(Debug, Default)]
pub struct Stream {
    mapped: MappedBuffer,
    /// For large draws, and for contexts that keep no buffer mapped.
    refilled: OwnBuffer,
}

impl Stream {
    /// Puts `parts` into a buffer, one after the other, and binds that as the array buffer and as
    /// the element buffer. Returns the offset of the first, or `None` if there is no memory.
    fn upload(&mut self, dialect: &Dialect, parts: &[&[u8]]) -> Option<usize> {
        if dialect.has_buffer_storage
            && let Some(offset) = self.mapped.append(parts, dialect.is_es())
        {
            gl::BindBuffer(gl::ELEMENT_ARRAY_BUFFER, self.mapped.name());
            return Some(offset);
        }
        // Giving each draw new storage lets the driver go on without waiting for the last one.
        let is_filled = self
            .refilled
            .fill_with_parts(gl::ARRAY_BUFFER, parts, gl::STREAM_DRAW);
        gl::BindBuffer(gl::ELEMENT_ARRAY_BUFFER, self.refilled.name());
        is_filled.then_some(0)
    }

    /// Draws `batch`, which is one primitive of a mode that the driver has, and is not empty.
    pub fn draw(&mut self, dialect: &Dialect, array: &mut StreamArray, batch: &Batch) {
        let _bindings = array.bind();
        let [positions, normals, colors, texcoords] =
            PLAIN.map(|attribute| cast_slice(batch.arrays[attribute as usize]));
        let materials = cast_slice(batch.materials);
        let indices = if batch.is_sequential {
            &[]
        } else {
            cast_slice(batch.indices)
        };
        let parts = [positions, normals, colors, texcoords, materials, indices];
        let Some(mut offset) = self.upload(dialect, &parts) else {
            return;
        };

        let floats = |offset, stride: usize| BufferArray {
            buffer: 0,
            offset,
            stride: stride as i32,
            size: 4,
            kind: gl::FLOAT,
            normalized: false,
        };
        let mut enabled = 0;
        for (location, elements) in parts[..PLAIN.len()].iter().enumerate() {
            if !elements.is_empty() {
                enabled |= point(location, floats(offset, ELEMENT));
            }
            offset += elements.len();
        }
        for column in 0..batch.materials.first().map_or(0, |first| first.len()) {
            let columns = floats(offset + column * ELEMENT, size_of::<Materials>());
            enabled |= point(PLAIN.len() + column, columns);
        }
        array.enable_only(enabled);
        let mode = batch.mode as u32;
        let count = batch.indices.len() as i32;
        // SAFETY: every enabled array has an element for each position, and the batch's indices are
        // below that number.
        unsafe {
            if batch.is_sequential {
                return gl::DrawArrays(mode, 0, count);
            }
            let _restart = without_restart(dialect);
            let last = batch.positions().len() as u32 - 1;
            let offset = without_provenance(offset + materials.len());
            gl::DrawRangeElements(mode, 0, last, count, gl::UNSIGNED_INT, offset);
        }
    }

    /// Draws a `subset` of the vertices in the application's buffers.
    ///
    /// # Safety
    /// The buffers must have every vertex of `subset`.
    pub unsafe fn draw_in_place(
        &mut self,
        dialect: &Dialect,
        array: &mut StreamArray,
        arrays: &BufferArrays,
        mode: Mode,
        subset: VertexSubset,
    ) {
        let _bindings = array.bind();
        let given = || {
            (0..)
                .zip(arrays)
                .filter_map(|(k, array)| Some((k, (*array)?)))
        };
        let mut enabled = 0;
        for (location, array) in given() {
            gl::BindBuffer(gl::ARRAY_BUFFER, array.buffer);
            enabled |= point(location, array);
        }
        array.enable_only(enabled);
        let mode = mode as u32;
        // SAFETY: the caller vouches for the buffers, and the library's own indices are uploaded.
        unsafe {
            match subset {
                VertexSubset::Range { first, count } => gl::DrawArrays(mode, first, count),
                VertexSubset::Indices(indices) => {
                    let _restart = without_restart(dialect);
                    if let Some(offset) = self.upload(dialect, &[cast_slice(indices)]) {
                        let offset = without_provenance(offset);
                        gl::DrawElements(mode, indices.len() as i32, gl::UNSIGNED_INT, offset);
                    }
                }
                VertexSubset::InBuffer {
                    buffer,
                    offset,
                    count,
                    kind,
                } => {
                    gl::BindBuffer(gl::ELEMENT_ARRAY_BUFFER, buffer);
                    gl::DrawElements(mode, count, kind, without_provenance(offset));
                }
            }
        }
        // Or the vertex array would keep the application's buffers alive once they are deleted.
        gl::BindBuffer(gl::ARRAY_BUFFER, 0);
        gl::BindBuffer(gl::ELEMENT_ARRAY_BUFFER, 0);
        for (location, array) in given() {
            point(location, BufferArray { offset: 0, ..array });
        }
    }
}

/// Keeps the application's restart index from cutting the library's indices, until the result is
/// dropped. None of them reaches the fixed restart index.
pub fn without_restart(dialect: &Dialect) -> impl Sized + use<> {
    dialect
        .has_restart_index()
        .then(|| gl::disable_for_now(gl::PRIMITIVE_RESTART))
}
