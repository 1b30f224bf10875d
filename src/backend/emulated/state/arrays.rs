//! The state of the client vertex arrays, and reading their elements.

use crate::backend::emulated::pixels::{read_number, size_of_type};
use crate::fixed::Values;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use crate::immediate::{Attribute, Vertices};

/// One of the six arrays, in the order of their tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArrayKind {
    Vertex,
    Normal,
    Color,
    Index,
    TexCoord,
    EdgeFlag,
}

impl ArrayKind {
    const ALL: [Self; 6] = [
        Self::Vertex,
        Self::Normal,
        Self::Color,
        Self::Index,
        Self::TexCoord,
        Self::EdgeFlag,
    ];

    fn from_token(token: u32) -> Option<Self> {
        Self::ALL
            .get(token.wrapping_sub(gl::VERTEX_ARRAY) as usize)
            .copied()
    }

    /// The names of its size, type, stride, pointer and buffer. Zero where it has none.
    fn names(self) -> [u32; 5] {
        let [size, kind, stride, buffer] = match self {
            Self::Vertex => [
                gl::VERTEX_ARRAY_SIZE,
                gl::VERTEX_ARRAY_TYPE,
                gl::VERTEX_ARRAY_STRIDE,
                gl::VERTEX_ARRAY_BUFFER_BINDING,
            ],
            Self::Normal => [
                0,
                gl::NORMAL_ARRAY_TYPE,
                gl::NORMAL_ARRAY_STRIDE,
                gl::NORMAL_ARRAY_BUFFER_BINDING,
            ],
            Self::Color => [
                gl::COLOR_ARRAY_SIZE,
                gl::COLOR_ARRAY_TYPE,
                gl::COLOR_ARRAY_STRIDE,
                gl::COLOR_ARRAY_BUFFER_BINDING,
            ],
            Self::Index => [
                0,
                gl::INDEX_ARRAY_TYPE,
                gl::INDEX_ARRAY_STRIDE,
                gl::INDEX_ARRAY_BUFFER_BINDING,
            ],
            Self::TexCoord => [
                gl::TEXTURE_COORD_ARRAY_SIZE,
                gl::TEXTURE_COORD_ARRAY_TYPE,
                gl::TEXTURE_COORD_ARRAY_STRIDE,
                gl::TEXTURE_COORD_ARRAY_BUFFER_BINDING,
            ],
            Self::EdgeFlag => [
                0,
                0,
                gl::EDGE_FLAG_ARRAY_STRIDE,
                gl::EDGE_FLAG_ARRAY_BUFFER_BINDING,
            ],
        };
        [
            size,
            kind,
            stride,
            gl::VERTEX_ARRAY_POINTER + self as u32,
            buffer,
        ]
    }

    fn takes(self, size: i32, kind: u32) -> GlResult {
        let is_wide = matches!(kind, gl::SHORT | gl::INT | gl::FLOAT | gl::DOUBLE);
        let (sizes, kind_fits) = match self {
            Self::Vertex => (2..=4, is_wide),
            Self::Normal => (3..=3, is_wide || kind == gl::BYTE),
            Self::Color => (3..=4, size_of_type(kind).is_ok()),
            Self::Index | Self::EdgeFlag => (1..=1, is_wide || kind == gl::UNSIGNED_BYTE),
            Self::TexCoord => (1..=4, is_wide),
        };
        require(sizes.contains(&size), GlError::InvalidValue)
            .and(require(kind_fits, GlError::InvalidEnum))
    }
}

#[derive(Clone, Copy, Debug)]
struct Array {
    enabled: bool,
    size: i32,
    kind: u32,
    stride: i32,
    /// An address, or with a buffer, an offset.
    pointer: usize,
    buffer: u32,
}

/// Calls `read` with the `length` bytes at `pointer`, in `buffer` or else in the program's memory.
///
/// # Safety
/// Without a buffer, `pointer` must be null or the exposed address of `length` readable bytes.
pub unsafe fn with_bytes<R>(
    buffer: u32,
    pointer: usize,
    length: usize,
    read: impl FnOnce(&[u8]) -> R,
) -> GlResult<R> {
    if buffer == 0 {
        require(pointer != 0, GlError::InvalidOperation)?;
        // SAFETY: the caller vouches for the bytes.
        return Ok(read(unsafe {
            std::slice::from_raw_parts(std::ptr::with_exposed_provenance(pointer), length)
        }));
    }
    let _binding =
        gl::bind_buffer_for_now(gl::COPY_READ_BUFFER, gl::COPY_READ_BUFFER_BINDING, buffer);
    require(
        pointer.saturating_add(length)
            <= gl::buffer_parameter::<1>(gl::COPY_READ_BUFFER, gl::BUFFER_SIZE)[0] as usize,
        GlError::InvalidOperation,
    )?;
    // SAFETY: the call takes no pointer.
    let mapped = unsafe {
        gl::MapBufferRange(
            gl::COPY_READ_BUFFER,
            pointer as isize,
            length as isize,
            gl::MAP_READ_BIT,
        )
    };
    require(!mapped.is_null(), GlError::InvalidOperation)?;
    let _mapping = gl::Restore(|| _ = gl::UnmapBuffer(gl::COPY_READ_BUFFER));
    // SAFETY: the driver has mapped `length` bytes, until the guard above unmaps them.
    Ok(read(unsafe { std::slice::from_raw_parts(mapped, length) }))
}

impl Array {
    /// The elements at `indices`, of which there is at least one.
    ///
    /// # Safety
    /// The program's array must have those elements.
    unsafe fn gather(&self, indices: &[u32], normalized: bool) -> GlResult<Vec<[f32; 4]>> {
        let number = size_of_type(self.kind)?;
        let size = self.size as usize;
        let stride = if self.stride > 0 {
            self.stride as usize
        } else {
            number * size
        };
        let (least, greatest) = indices
            .iter()
            .fold((usize::MAX, 0), |(least, greatest), &index| {
                (least.min(index as usize), greatest.max(index as usize))
            });
        require(
            self.pointer != 0 || self.buffer != 0,
            GlError::InvalidOperation,
        )?;
        let element = |bytes: &[u8]| {
            std::array::from_fn(|k| {
                if k < size {
                    read_number(self.kind, &bytes[k * number..], normalized) as f32
                } else {
                    f32::from(k == 3)
                }
            })
        };
        let read = |bytes: &[u8]| {
            indices
                .iter()
                .map(|&index| element(&bytes[(index as usize - least) * stride..]))
                .collect()
        };
        // SAFETY: the range runs from the first element used to the end of the last.
        unsafe {
            with_bytes(
                self.buffer,
                self.pointer.saturating_add(least * stride),
                (greatest - least) * stride + number * size,
                read,
            )
        }
    }
}

/// The state of `GL_CLIENT_VERTEX_ARRAY_BIT`.
#[derive(Clone, Copy, Debug)]
pub struct Arrays([Array; 6]);

impl Default for Arrays {
    fn default() -> Self {
        let array = |(size, kind)| Array {
            enabled: false,
            size,
            kind,
            stride: 0,
            pointer: 0,
            buffer: 0,
        };
        Self(
            [
                (4, gl::FLOAT),
                (3, gl::FLOAT),
                (4, gl::FLOAT),
                (1, gl::FLOAT),
                (4, gl::FLOAT),
                (1, gl::UNSIGNED_BYTE),
            ]
            .map(array),
        )
    }
}

impl Arrays {
    pub fn is_enabled(&self, token: u32) -> Option<bool> {
        ArrayKind::from_token(token).map(|array| self.0[array as usize].enabled)
    }

    pub fn has_positions(&self) -> bool {
        self.0[ArrayKind::Vertex as usize].enabled
    }

    pub fn set_enabled(&mut self, token: u32, enabled: bool) -> GlResult {
        ArrayKind::from_token(token)
            .map(|array| self.0[array as usize].enabled = enabled)
            .ok_or(GlError::InvalidEnum)
    }

    /// `pointer` is an exposed address, or an offset into the bound array buffer.
    pub fn set_pointer(
        &mut self,
        array: ArrayKind,
        size: i32,
        kind: u32,
        stride: i32,
        pointer: usize,
    ) -> GlResult {
        require(stride >= 0, GlError::InvalidValue).and(array.takes(size, kind))?;
        let array = &mut self.0[array as usize];
        *array = Array {
            size,
            kind,
            stride,
            pointer,
            buffer: gl::name(gl::ARRAY_BUFFER_BINDING),
            ..*array
        };
        Ok(())
    }

    pub fn set_interleaved(&mut self, format: u32, stride: i32, pointer: usize) -> GlResult {
        // For each format from GL_V2F on: the sizes of texture coordinate, colour, normal and
        // position. A negative colour size stands for bytes.
        const SIZES: [[i32; 4]; 14] = [
            [0, 0, 0, 2],
            [0, 0, 0, 3],
            [0, -4, 0, 2],
            [0, -4, 0, 3],
            [0, 3, 0, 3],
            [0, 0, 3, 3],
            [0, 4, 3, 3],
            [2, 0, 0, 3],
            [4, 0, 0, 4],
            [2, -4, 0, 3],
            [2, 3, 0, 3],
            [2, 0, 3, 3],
            [2, 4, 3, 3],
            [4, 4, 3, 4],
        ];
        let sizes = SIZES
            .get(format.wrapping_sub(gl::V2F) as usize)
            .ok_or(GlError::InvalidEnum)?;
        require(stride >= 0, GlError::InvalidValue)?;
        let bytes = |size: i32| if size < 0 { -size } else { 4 * size };
        let stride = if stride > 0 {
            stride
        } else {
            sizes.iter().map(|&size| bytes(size)).sum()
        };
        self.0.iter_mut().for_each(|array| array.enabled = false);
        let mut offset = pointer;
        for (array, &size) in [
            ArrayKind::TexCoord,
            ArrayKind::Color,
            ArrayKind::Normal,
            ArrayKind::Vertex,
        ]
        .into_iter()
        .zip(sizes)
        .filter(|(_, size)| **size != 0)
        {
            self.set_pointer(
                array,
                size.abs(),
                if size < 0 {
                    gl::UNSIGNED_BYTE
                } else {
                    gl::FLOAT
                },
                stride,
                offset,
            )?;
            self.0[array as usize].enabled = true;
            offset = offset.wrapping_add(bytes(size) as usize);
        }
        Ok(())
    }

    /// The array whose state `name` is, and which of [`ArrayKind::names`].
    fn find(&self, name: u32) -> Option<(&Array, usize)> {
        let field = |array: ArrayKind| {
            array
                .names()
                .iter()
                .position(|&known| known == name && name != 0)
        };
        ArrayKind::ALL
            .into_iter()
            .find_map(|array| Some((&self.0[array as usize], field(array)?)))
    }

    pub fn get(&self, name: u32) -> Option<Values> {
        match self.find(name)? {
            (array, 0) => Some(Values::one(array.size)),
            (array, 1) => Some(Values::one(array.kind)),
            (array, 2) => Some(Values::one(array.stride)),
            (array, 4) => Some(Values::one(array.buffer)),
            _ => None,
        }
    }

    pub fn pointer(&self, name: u32) -> Option<usize> {
        self.find(name)
            .filter(|&(_, field)| field == 3)
            .map(|(array, _)| array.pointer)
    }

    /// # Safety
    /// Every enabled array must have the elements at `indices`.
    pub unsafe fn gather(&self, indices: &[u32]) -> GlResult<Vertices> {
        let mut vertices = Vertices::default();
        for (kind, array) in ArrayKind::ALL
            .into_iter()
            .zip(&self.0)
            .filter(|(_, array)| array.enabled && !indices.is_empty())
        {
            // SAFETY: the caller vouches for the array.
            let elements = unsafe {
                array.gather(
                    indices,
                    matches!(kind, ArrayKind::Normal | ArrayKind::Color),
                )
            }?;
            match kind {
                ArrayKind::Vertex => vertices.arrays[Attribute::Position as usize] = elements,
                ArrayKind::Normal => vertices.arrays[Attribute::Normal as usize] = elements,
                ArrayKind::Color => vertices.arrays[Attribute::Color as usize] = elements,
                ArrayKind::TexCoord => vertices.arrays[Attribute::TexCoord as usize] = elements,
                ArrayKind::EdgeFlag => {
                    vertices.edge_flags = elements.iter().map(|flag| flag[0] != 0.0).collect()
                }
                ArrayKind::Index => {}
            }
        }
        Ok(vertices)
    }
}
