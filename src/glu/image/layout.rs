//! The images that GLU takes, and where their pixels lie.

use super::error::{ImageError, ImageResult};
use crate::host::gl;
use crate::pixels::{Element, Encoding, Rows, Storage, channels};

/// Width, height and depth, none of them 0.
pub type Size = [u32; 3];

/// It bounds a row of floats, of which the filter keeps three, at 256 MB.
const MAX_SIDE: u32 = 1 << 24;
/// A square of the largest side that any driver's textures have, 32,768.
pub const MAX_PIXELS: u64 = 1 << 30;

pub fn checked_size(size: [i32; 3]) -> ImageResult<Size> {
    if size.iter().all(|&side| side > 0) {
        Ok(size.map(i32::cast_unsigned))
    } else {
        Err(ImageError::InvalidValue)
    }
}

/// A format and a type of GLU 1.3.
#[derive(Clone, Copy, Debug)]
pub struct PixelFormat {
    pub format: u32,
    pub element: &'static Element,
    components: u8,
}

impl PixelFormat {
    #[inline(never)]
    pub fn new(format: u32, kind: u32) -> ImageResult<Self> {
        let components = match format {
            gl::COLOR_INDEX | gl::STENCIL_INDEX | gl::DEPTH_COMPONENT => 1,
            gl::ABGR => return Err(ImageError::InvalidEnum),
            _ => channels(format)?.len() as u8,
        };
        Ok(Self {
            format,
            element: Element::of(kind)?,
            components,
        })
    }

    /// Of the modes that swap bytes and that put the lowest bit first, the one that applies.
    pub fn order_mode(&self, [swap_bytes, lsb_first]: [u32; 2]) -> Option<u32> {
        match self.element.bits {
            1 => Some(lsb_first),
            8 => None,
            _ => Some(swap_bytes),
        }
    }

    /// `is_swapped` is the value of the [`PixelFormat::order_mode`].
    #[inline(never)]
    pub fn layout(&self, size: Size, storage: Storage, is_swapped: bool) -> ImageResult<Layout> {
        let [width, height, depth] = size.map(u64::from);
        let pixels = (width * height).saturating_mul(depth);
        if pixels > MAX_PIXELS || size.iter().any(|&side| side > MAX_SIDE) {
            return Err(ImageError::OutOfMemory);
        }
        let encoding = Encoding {
            element: self.element,
            components: self.components.into(),
            is_swapped,
        };
        let rows = storage.locate(size, encoding.pixel_bits());
        Ok(Layout {
            encoding,
            rows: rows.map_err(|_| ImageError::InvalidValue)?,
            has_indices: matches!(self.format, gl::COLOR_INDEX | gl::STENCIL_INDEX),
        })
    }
}

/// How an image lies in memory.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub encoding: Encoding,
    pub rows: Rows,
    /// An index keeps its value from type to type, where any other component is normalised.
    pub has_indices: bool,
}

impl Layout {
    /// The components in a row.
    pub fn row_components(&self) -> usize {
        self.rows.size[0] * self.encoding.components
    }
}
