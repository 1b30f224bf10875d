//! Where the rows of an image lie.

use super::room::room_for;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use std::ops::Range;

/// The state of `glPixelStore` that says where rows lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Storage {
    alignment: u32,
    /// The row length in pixels, and the image height in rows. 0 stands for the image's own.
    lengths: [u32; 2],
    /// Pixels, rows and images.
    skipped: [u32; 3],
}

/// Where the rows of an image lie, in bytes from the program's pointer.
#[derive(Clone, Copy, Debug)]
pub struct Rows {
    /// Width, height and depth.
    pub size: [usize; 3],
    /// Where a row of a bitmap starts in its first byte.
    pub first_bit: usize,
    start: usize,
    length: usize,
    /// From a row to the next, and from an image to the next.
    strides: [usize; 2],
    extent: usize,
}

impl Storage {
    /// For an image of one or two dimensions, as the next.
    pub fn for_unpacking() -> Self {
        Self::read(gl::UNPACK_ROW_LENGTH)
    }

    pub fn for_packing() -> Self {
        Self::read(gl::PACK_ROW_LENGTH)
    }

    #[inline(never)]
    pub fn for_unpacking_3d() -> Self {
        let mut storage = Self::for_unpacking();
        storage.lengths[1] = gl::name(gl::UNPACK_IMAGE_HEIGHT);
        storage.skipped[2] = gl::name(gl::UNPACK_SKIP_IMAGES);
        storage
    }

    /// The tokens of the skipped rows, the skipped pixels and the alignment follow `row_length`.
    #[inline(never)]
    fn read(row_length: u32) -> Self {
        Self {
            alignment: gl::name(row_length + 3).max(1),
            lengths: [gl::name(row_length), 0],
            skipped: [gl::name(row_length + 2), gl::name(row_length + 1), 0],
        }
    }

    /// With nothing around the image but what aligns its rows.
    pub fn without_margins(self) -> Self {
        Self {
            lengths: [0; 2],
            skipped: [0; 3],
            ..self
        }
    }

    /// The modes of unpacking that [`Storage::without_margins`] clears, with their values.
    pub fn margins(&self) -> [(u32, u32); 5] {
        [
            (gl::UNPACK_ROW_LENGTH, self.lengths[0]),
            (gl::UNPACK_IMAGE_HEIGHT, self.lengths[1]),
            (gl::UNPACK_SKIP_PIXELS, self.skipped[0]),
            (gl::UNPACK_SKIP_ROWS, self.skipped[1]),
            (gl::UNPACK_SKIP_IMAGES, self.skipped[2]),
        ]
    }

    /// For what lies within the `border` of an image of that `width`.
    pub fn within_border(mut self, width: u32, border: [u32; 2]) -> Self {
        if self.lengths[0] == 0 {
            self.lengths[0] = width;
        }
        self.skipped[0] += border[0];
        self.skipped[1] += border[1];
        self
    }

    /// Fails for an image that would end beyond any address.
    #[inline(never)]
    pub fn locate(&self, size: [u32; 3], pixel_bits: usize) -> GlResult<Rows> {
        // Counts have 31 bits and a pixel's size has 8, so only a count of rows times their stride
        // can overflow.
        let length = |axis: usize| match self.lengths[axis] {
            0 => u64::from(size[axis]),
            length => u64::from(length),
        };
        let [width, height, depth] = size.map(u64::from);
        let [pixels, rows, images] = self.skipped.map(u64::from);
        let pixel_bits = pixel_bits as u64;
        let padding = u64::from(self.alignment) - 1;
        let row_stride = ((length(0) * pixel_bits).div_ceil(8) + padding) & !padding;
        let offset = |row: u64, image: u64| {
            let start = (image * length(1) + row).saturating_mul(row_stride);
            start.saturating_add(pixels * pixel_bits / 8)
        };
        let first_bit = pixels * pixel_bits % 8;
        let row_length = (first_bit + width * pixel_bits).div_ceil(8);
        let extent = match size.contains(&0) {
            true => 0,
            false => offset(rows + height - 1, images + depth - 1).saturating_add(row_length),
        };
        require(extent <= isize::MAX as u64 / 2, GlError::InvalidOperation)?;
        Ok(Rows {
            size: size.map(|side| side as usize),
            first_bit: first_bit as usize,
            start: offset(rows, images) as usize,
            length: row_length as usize,
            strides: [row_stride, row_stride.saturating_mul(length(1))].map(|it| it as usize),
            extent: extent as usize,
        })
    }
}

impl Rows {
    /// The bytes from the program's pointer to the end of the last pixel.
    pub fn extent(&self) -> usize {
        self.extent
    }

    /// The bytes of row `y` in image `z`, both of which exist.
    #[inline]
    pub fn range(&self, y: usize, z: usize) -> Range<usize> {
        let start = self.start + y * self.strides[0] + z * self.strides[1];
        start..start + self.length
    }

    /// That row of `memory`, which has the whole extent.
    #[inline(never)]
    pub fn row<'a>(&self, memory: &'a [u8], y: usize, z: usize) -> &'a [u8] {
        &memory[self.range(y, z)]
    }

    #[inline(never)]
    pub fn row_mut<'a>(&self, memory: &'a mut [u8], y: usize, z: usize) -> &'a mut [u8] {
        &mut memory[self.range(y, z)]
    }

    /// A copy of the rows of `memory` with nothing between them, and where they lie in that.
    #[inline(never)]
    pub fn gather(&self, memory: &[u8]) -> GlResult<(Vec<u8>, Self)> {
        let [_, height, depth] = self.size;
        let count = if self.extent == 0 { 0 } else { height * depth };
        // Rows may overlap, so that all of them are more than the extent.
        let mut bytes = room_for(count.saturating_mul(self.length))?;
        for k in 0..count {
            bytes.extend_from_slice(self.row(memory, k % height, k / height));
        }
        let rows = Self {
            start: 0,
            strides: [self.length, self.length * height],
            extent: bytes.len(),
            ..*self
        };
        Ok((bytes, rows))
    }
}
