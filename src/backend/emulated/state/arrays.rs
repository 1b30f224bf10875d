//! The state of the client vertex arrays, and reading their elements.

use super::elements::{check_length, with_bytes};
use crate::backend::emulated::interest::Interest;
use crate::backend::emulated::numbers::{read_number, size_of_type};
use crate::fixed::Values;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::{Dialect, gl};
use crate::immediate::{Attribute, BufferArray, BufferArrays, Vertices};

/// Every context takes strides up to this.
const MAX_STRIDE: i32 = 2048;
/// The texture units that take coordinates, as many as drivers have. Only the first has an effect.
const MAX_UNITS: u32 = 8;

/// The components that an element lacks.
const PADDING: [f32; 4] = [0.0, 0.0, 0.0, 1.0];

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

    /// The layer draws nothing by a colour index, and an edge flag is no attribute.
    fn attribute(self) -> Option<Attribute> {
        match self {
            Self::Vertex => Some(Attribute::Position),
            Self::Normal => Some(Attribute::Normal),
            Self::Color => Some(Attribute::Color),
            Self::TexCoord => Some(Attribute::TexCoord),
            Self::Index | Self::EdgeFlag => None,
        }
    }

    /// Whether its integers stand for numbers up to 1.
    fn is_normalized(self) -> bool {
        matches!(self, Self::Normal | Self::Color)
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

impl Array {
    fn points_somewhere(&self) -> bool {
        self.pointer != 0 || self.buffer != 0
    }

    /// The bytes in an element, and from one element to the next.
    fn layout(&self) -> GlResult<(usize, usize)> {
        let element = size_of_type(self.kind)? * self.size as usize;
        let stride = if self.stride > 0 {
            self.stride as usize
        } else {
            element
        };
        Ok((element, stride))
    }

    /// `None` unless it is in a buffer, in a form that the driver reads.
    fn in_buffer(&self, dialect: &Dialect, normalized: bool) -> Option<BufferArray> {
        let is_readable =
            self.stride <= MAX_STRIDE && !(self.kind == gl::DOUBLE && dialect.is_es());
        (is_readable && gl::IsBuffer(self.buffer) != 0).then_some(BufferArray {
            buffer: self.buffer,
            offset: self.pointer,
            stride: self.stride,
            size: self.size,
            kind: self.kind,
            normalized,
        })
    }

    /// Sets the components of `element` that the array has. Each takes `number` of the `bytes`.
    #[inline(always)]
    fn decode(&self, bytes: &[u8], number: usize, normalized: bool, element: &mut [f32; 4]) {
        for (k, value) in element.iter_mut().enumerate().take(self.size as usize) {
            *value = read_number(self.kind, &bytes[k * number..], normalized) as f32;
        }
    }

    /// # Safety
    /// The program's array must have the element at `index`.
    unsafe fn element(&self, index: u32, normalized: bool) -> GlResult<[f32; 4]> {
        let number = size_of_type(self.kind)?;
        let (length, stride) = self.layout()?;
        require(self.points_somewhere(), GlError::InvalidOperation)?;
        let start = self.pointer.saturating_add(index as usize * stride);
        let mut element = PADDING;
        let read = |bytes: &[u8]| self.decode(bytes, number, normalized, &mut element);
        // SAFETY: the caller vouches for the element.
        unsafe { with_bytes(self.buffer, start, length, read) }?;
        Ok(element)
    }

    /// The elements at `indices`, of which there is at least one.
    ///
    /// # Safety
    /// The program's array must have those elements.
    unsafe fn gather(&self, indices: &[u32], normalized: bool) -> GlResult<Vec<[f32; 4]>> {
        let number = size_of_type(self.kind)?;
        let (length, stride) = self.layout()?;
        let (least, greatest) = indices
            .iter()
            .fold((usize::MAX, 0), |(least, greatest), &index| {
                (least.min(index as usize), greatest.max(index as usize))
            });
        require(self.points_somewhere(), GlError::InvalidOperation)?;
        let start = self.pointer.saturating_add(least * stride);
        let read = |bytes: &[u8]| {
            let mut elements = vec![PADDING; indices.len()];
            for (element, &index) in elements.iter_mut().zip(indices) {
                let bytes = &bytes[(index as usize - least) * stride..];
                self.decode(bytes, number, normalized, element);
            }
            elements
        };
        // SAFETY: the range runs from the first element used to the end of the last.
        unsafe {
            with_bytes(
                self.buffer,
                start,
                (greatest - least) * stride + length,
                read,
            )
        }
    }
}

/// What the enabled arrays have at one index.
#[derive(Debug, Default)]
pub struct ArrayVertex {
    /// By attribute.
    pub values: [Option<[f32; 4]>; Attribute::COUNT],
    pub edge_flag: Option<bool>,
}

/// The state of `GL_CLIENT_VERTEX_ARRAY_BIT`.
#[derive(Clone, Copy, Debug)]
pub struct Arrays {
    arrays: [Array; 6],
    /// The client's active texture unit, from 0.
    unit: u32,
}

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
        Self {
            unit: 0,
            arrays: [
                (4, gl::FLOAT),
                (3, gl::FLOAT),
                (4, gl::FLOAT),
                (1, gl::FLOAT),
                (4, gl::FLOAT),
                (1, gl::UNSIGNED_BYTE),
            ]
            .map(array),
        }
    }
}

impl Arrays {
    /// `None` for the texture coordinates of another unit than the first, which are not kept.
    fn index_of(&self, array: ArrayKind) -> Option<usize> {
        (array != ArrayKind::TexCoord || self.unit == 0).then_some(array as usize)
    }

    pub fn is_enabled(&self, token: u32) -> Option<bool> {
        let index = self.index_of(ArrayKind::from_token(token)?);
        Some(index.is_some_and(|index| self.arrays[index].enabled))
    }

    pub fn has_positions(&self) -> bool {
        self.arrays[ArrayKind::Vertex as usize].enabled
    }

    pub fn has_any_pointer(&self) -> bool {
        self.arrays.iter().any(Array::points_somewhere)
    }

    pub fn set_unit(&mut self, unit: u32) -> GlResult {
        let unit = unit.wrapping_sub(gl::TEXTURE0);
        require(unit < MAX_UNITS, GlError::InvalidEnum).map(|()| self.unit = unit)
    }

    pub fn set_enabled(&mut self, token: u32, enabled: bool) -> GlResult {
        let array = ArrayKind::from_token(token).ok_or(GlError::InvalidEnum)?;
        if let Some(index) = self.index_of(array) {
            self.arrays[index].enabled = enabled;
        }
        self.raise_interest();
        Ok(())
    }

    fn raise_interest(&self) {
        let positions = &self.arrays[ArrayKind::Vertex as usize];
        if positions.enabled && positions.points_somewhere() {
            Interest::ARRAYS.raise();
        }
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
        let Some(index) = self.index_of(array) else {
            return Ok(());
        };
        let array = &mut self.arrays[index];
        *array = Array {
            size,
            kind,
            stride,
            pointer,
            buffer: gl::name(gl::ARRAY_BUFFER_BINDING),
            ..*array
        };
        self.raise_interest();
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
        (gl::VERTEX_ARRAY..=gl::EDGE_FLAG_ARRAY)
            .try_for_each(|array| self.set_enabled(array, false))?;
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
            self.set_enabled(gl::VERTEX_ARRAY + array as u32, true)?;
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
            .find_map(|array| Some((&self.arrays[array as usize], field(array)?)))
    }

    pub fn get(&self, name: u32) -> Option<Values> {
        if name == gl::CLIENT_ACTIVE_TEXTURE {
            return Some(Values::one(gl::TEXTURE0 + self.unit));
        }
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

    /// The arrays that a filled primitive uses, if they are all in buffers.
    pub fn in_buffers(&self, dialect: &Dialect) -> Option<BufferArrays> {
        let kinds = [
            ArrayKind::Vertex,
            ArrayKind::Normal,
            ArrayKind::Color,
            ArrayKind::TexCoord,
        ];
        let mut found = BufferArrays::default();
        for (found, kind) in found.iter_mut().zip(kinds) {
            let array = &self.arrays[kind as usize];
            if array.enabled {
                *found = Some(array.in_buffer(dialect, kind.is_normalized())?);
            }
        }
        Some(found)
    }

    /// Fails unless every enabled array in a buffer has the element `last`.
    pub fn check_buffers(&self, last: u32) -> GlResult {
        let mut used = self
            .arrays
            .iter()
            .filter(|array| array.enabled && array.buffer != 0);
        used.try_for_each(|array| {
            let (element, stride) = array.layout()?;
            let length = last as usize * stride + element;
            check_length(array.buffer, array.pointer.saturating_add(length))
        })
    }

    fn enabled(&self) -> impl Iterator<Item = (ArrayKind, &Array)> {
        let all = ArrayKind::ALL.into_iter().zip(&self.arrays);
        all.filter(|(_, array)| array.enabled)
    }

    /// # Safety
    /// Every enabled array must have the element at `index`.
    pub unsafe fn vertex(&self, index: u32) -> GlResult<ArrayVertex> {
        let mut vertex = ArrayVertex::default();
        for (kind, array) in self.enabled() {
            // SAFETY: the caller vouches for the array.
            let element = unsafe { array.element(index, kind.is_normalized()) }?;
            if let Some(attribute) = kind.attribute() {
                vertex.values[attribute as usize] = Some(element);
            } else if kind == ArrayKind::EdgeFlag {
                vertex.edge_flag = Some(element[0] != 0.0);
            }
        }
        Ok(vertex)
    }

    /// # Safety
    /// Every enabled array must have the elements at `indices`.
    pub unsafe fn gather(&self, indices: &[u32]) -> GlResult<Vertices> {
        let mut vertices = Vertices::default();
        for (kind, array) in self.enabled().filter(|_| !indices.is_empty()) {
            // SAFETY: the caller vouches for the array.
            let elements = unsafe { array.gather(indices, kind.is_normalized()) }?;
            if let Some(attribute) = kind.attribute() {
                vertices.arrays[attribute as usize] = elements;
            } else if kind == ArrayKind::EdgeFlag {
                vertices.edge_flags = elements.iter().map(|flag| flag[0] != 0.0).collect();
            }
        }
        Ok(vertices)
    }
}
