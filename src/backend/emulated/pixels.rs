//! A program's image, in any format of OpenGL 1.2, from and to RGBA.
#![forbid(unsafe_code)]

use crate::fixed::{Component, absent};
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;

/// Where each component of a pixel goes. 4 stands for luminance, which goes to red, green and blue.
fn channels(format: u32) -> GlResult<&'static [usize]> {
    Ok(match format {
        gl::RED => &[0],
        gl::GREEN => &[1],
        gl::BLUE => &[2],
        gl::ALPHA => &[3],
        gl::LUMINANCE => &[4],
        gl::LUMINANCE_ALPHA => &[4, 3],
        gl::RGB => &[0, 1, 2],
        gl::BGR => &[2, 1, 0],
        gl::RGBA => &[0, 1, 2, 3],
        gl::BGRA => &[2, 1, 0, 3],
        gl::ABGR => &[3, 2, 1, 0],
        gl::COLOR_INDEX => return absent("GL_COLOR_INDEX"),
        _ => return Err(GlError::InvalidEnum),
    })
}

/// The shift and the width of each component of a packed type; empty for a plain one.
fn fields(kind: u32) -> &'static [(u32, u32)] {
    match kind {
        gl::UNSIGNED_BYTE_3_3_2 => &[(5, 3), (2, 3), (0, 2)],
        gl::UNSIGNED_BYTE_2_3_3_REV => &[(0, 3), (3, 3), (6, 2)],
        gl::UNSIGNED_SHORT_5_6_5 => &[(11, 5), (5, 6), (0, 5)],
        gl::UNSIGNED_SHORT_5_6_5_REV => &[(0, 5), (5, 6), (11, 5)],
        gl::UNSIGNED_SHORT_4_4_4_4 => &[(12, 4), (8, 4), (4, 4), (0, 4)],
        gl::UNSIGNED_SHORT_4_4_4_4_REV => &[(0, 4), (4, 4), (8, 4), (12, 4)],
        gl::UNSIGNED_SHORT_5_5_5_1 => &[(11, 5), (6, 5), (1, 5), (0, 1)],
        gl::UNSIGNED_SHORT_1_5_5_5_REV => &[(0, 5), (5, 5), (10, 5), (15, 1)],
        gl::UNSIGNED_INT_8_8_8_8 => &[(24, 8), (16, 8), (8, 8), (0, 8)],
        gl::UNSIGNED_INT_8_8_8_8_REV => &[(0, 8), (8, 8), (16, 8), (24, 8)],
        gl::UNSIGNED_INT_10_10_10_2 => &[(22, 10), (12, 10), (2, 10), (0, 2)],
        gl::UNSIGNED_INT_2_10_10_10_REV => &[(0, 10), (10, 10), (20, 10), (30, 2)],
        _ => &[],
    }
}

/// The bytes in one number of a plain type.
pub fn size_of_type(kind: u32) -> GlResult<usize> {
    match kind {
        gl::BYTE | gl::UNSIGNED_BYTE => Ok(1),
        gl::SHORT | gl::UNSIGNED_SHORT => Ok(2),
        gl::INT | gl::UNSIGNED_INT | gl::FLOAT => Ok(4),
        gl::DOUBLE => Ok(8),
        _ => Err(GlError::InvalidEnum),
    }
}

/// The number of the plain type `kind` that `bytes` starts with.
#[inline]
pub fn read_number(kind: u32, bytes: &[u8], normalized: bool) -> f64 {
    fn read<T: Component + bytemuck::Pod>(bytes: &[u8], normalized: bool) -> f64 {
        let value: T = bytemuck::pod_read_unaligned(&bytes[..size_of::<T>()]);
        if normalized {
            value.normalized().into()
        } else {
            value.into()
        }
    }
    match kind {
        gl::BYTE => read::<i8>(bytes, normalized),
        gl::UNSIGNED_BYTE => read::<u8>(bytes, normalized),
        gl::SHORT => read::<i16>(bytes, normalized),
        gl::UNSIGNED_SHORT => read::<u16>(bytes, normalized),
        gl::INT => read::<i32>(bytes, normalized),
        gl::UNSIGNED_INT => read::<u32>(bytes, normalized),
        gl::FLOAT => read::<f32>(bytes, normalized),
        _ => read::<f64>(bytes, normalized),
    }
}

/// In a bitmap or an image that is drawn: a square of the largest side that viewports have.
const MAX_PIXELS: i64 = 1 << 28;

pub fn check_size([width, height]: [i32; 2]) -> GlResult {
    require(width >= 0 && height >= 0, GlError::InvalidValue)?;
    require(
        i64::from(width) * i64::from(height) <= MAX_PIXELS,
        GlError::OutOfMemory,
    )
}

/// An empty vector that takes `count` elements.
pub fn room_for<T>(count: usize) -> GlResult<Vec<T>> {
    let mut room = Vec::new();
    room.try_reserve_exact(count)
        .map_err(|_| GlError::OutOfMemory)?;
    Ok(room)
}

/// The state of `glPixelStore` that says where rows lie.
#[derive(Clone, Copy, Debug)]
pub struct Storage {
    pub alignment: usize,
    row_length: usize,
    /// Pixels, and rows.
    skipped: [usize; 2],
}

impl Storage {
    pub fn for_unpacking() -> Self {
        Self::read(gl::UNPACK_ROW_LENGTH)
    }

    pub fn for_packing() -> Self {
        Self::read(gl::PACK_ROW_LENGTH)
    }

    /// The tokens of the others follow that of the `row_length`.
    fn read(row_length: u32) -> Self {
        let [row_length, rows, pixels, alignment] =
            [0, 1, 2, 3].map(|k| gl::name(row_length + k) as usize);
        Self {
            alignment: alignment.max(1),
            row_length,
            skipped: [pixels, rows],
        }
    }

    /// In pixels, for an image of that `width`.
    pub fn row_length(&self, width: i32) -> usize {
        match self.row_length {
            0 => width as usize,
            length => length,
        }
    }

    /// What lies before the first pixel within `border`, given the sizes of a `pixel` and a `row`.
    pub fn start(&self, border: [i32; 2], pixel: usize, row: usize) -> GlResult<usize> {
        let [pixels, rows] = [0, 1].map(|axis| self.skipped[axis] + border[axis] as usize);
        let start = rows.saturating_mul(row).saturating_add(pixels * pixel);
        require(start <= isize::MAX as usize / 2, GlError::InvalidOperation).map(|()| start)
    }
}

/// An image as a call describes it.
#[derive(Clone, Copy, Debug)]
pub struct Pixels {
    pub size: [i32; 2],
    /// Texels on each side in s and t that are left out.
    pub border: [i32; 2],
    pub format: u32,
    pub kind: u32,
}

/// Where the pixels of an image lie in memory, by the unpacking state.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pixels: Pixels,
    channels: &'static [usize],
    /// The bytes in a number, a pixel and a row, and before the first pixel.
    number: usize,
    pixel: usize,
    row: usize,
    start: usize,
    swap_bytes: bool,
}

impl Pixels {
    #[inline]
    pub fn row(width: i32, border: i32, format: u32, kind: u32) -> Self {
        Self {
            size: [width, 1],
            border: [border, 0],
            format,
            kind,
        }
    }

    #[inline]
    pub fn rectangle(size: [i32; 2], border: i32, format: u32, kind: u32) -> Self {
        Self {
            size,
            border: [border; 2],
            format,
            kind,
        }
    }

    pub fn inner_size(&self) -> [i32; 2] {
        [0, 1].map(|axis| self.size[axis].saturating_sub(2 * self.border[axis]))
    }

    pub(super) fn layout(self, storage: Storage, swap_bytes: bool) -> GlResult<Layout> {
        let channels = channels(self.format)?;
        let fields = fields(self.kind);
        require(
            self.border.iter().all(|border| matches!(border, 0 | 1))
                && self.inner_size().iter().all(|&size| size >= 0),
            GlError::InvalidValue,
        )?;
        require(self.kind != gl::DOUBLE, GlError::InvalidEnum)?;
        require(
            fields.is_empty() || fields.len() == channels.len(),
            GlError::InvalidOperation,
        )?;
        let number = if fields.is_empty() {
            size_of_type(self.kind)?
        } else {
            fields.iter().map(|field| field.1 as usize).sum::<usize>() / 8
        };
        let pixel = if fields.is_empty() {
            number * channels.len()
        } else {
            number
        };
        let row = (pixel * storage.row_length(self.size[0])).next_multiple_of(storage.alignment);
        let start = storage.start(self.border, pixel, row)?;
        Ok(Layout {
            pixels: self,
            channels,
            number,
            pixel,
            row,
            start,
            swap_bytes,
        })
    }
}

impl Layout {
    /// The bytes from the program's pointer to the end of the last pixel.
    pub fn extent(&self) -> usize {
        match self.pixels.inner_size().map(|size| size as usize) {
            [0, _] | [_, 0] => 0,
            [width, height] => self.start + (height - 1) * self.row + width * self.pixel,
        }
    }

    /// `memory` has [`Layout::extent`] bytes.
    pub fn to_rgba(self, memory: &[u8]) -> GlResult<Vec<[u8; 4]>> {
        let [width, height] = self.pixels.inner_size().map(|size| size as usize);
        let mut rgba = room_for(width * height)?;
        for y in (0..height).filter(|_| width > 0) {
            let row = &memory[self.start + y * self.row..][..width * self.pixel];
            match (self.pixels.kind, self.pixels.format) {
                (gl::UNSIGNED_BYTE, gl::RGBA) => rgba.extend_from_slice(row.as_chunks().0),
                (gl::UNSIGNED_BYTE, gl::RGB) => {
                    let opaque = |&[red, green, blue]: &[u8; 3]| [red, green, blue, u8::MAX];
                    rgba.extend(row.as_chunks().0.iter().map(opaque));
                }
                _ => rgba.extend(
                    row.chunks_exact(self.pixel)
                        .map(|it| self.pixel_to_rgba(it)),
                ),
            }
        }
        Ok(rgba)
    }

    /// Writes the pixels, given the `components` of each from 0 to 1. The type is a plain one.
    pub fn write(&self, components: &dyn Fn(usize) -> [f64; 4], memory: &mut [u8]) {
        let [width, height] = self.pixels.size.map(|size| size as usize);
        let is_signed = matches!(self.pixels.kind, gl::BYTE | gl::SHORT | gl::INT);
        let most = f64::from(u32::MAX >> (32 - 8 * self.number + usize::from(is_signed)));
        for k in 0..width * height {
            let [red, green, blue, alpha] = components(k);
            let values = [red, green, blue, alpha, (red + green + blue).min(1.0)];
            let pixel = &mut memory[self.start + k / width * self.row + k % width * self.pixel..];
            for (number, &channel) in pixel.chunks_exact_mut(self.number).zip(self.channels) {
                let bits = match self.pixels.kind {
                    gl::FLOAT => (values[channel] as f32).to_bits(),
                    _ => (values[channel] * most + 0.5) as u32,
                };
                number.copy_from_slice(&bits.to_le_bytes()[..self.number]);
                if self.swap_bytes != cfg!(target_endian = "big") {
                    number.reverse();
                }
            }
        }
    }

    fn pixel_to_rgba(&self, bytes: &[u8]) -> [u8; 4] {
        let number = |index: usize, kind: u32, normalized: bool| {
            let mut copy = [0; 4];
            copy[..self.number].copy_from_slice(&bytes[index * self.number..][..self.number]);
            if self.swap_bytes {
                copy[..self.number].reverse();
            }
            read_number(kind, &copy, normalized)
        };
        let mut rgba = [0, 0, 0, 255];
        for (index, &channel) in self.channels.iter().enumerate() {
            let byte = match fields(self.pixels.kind).get(index) {
                None if self.pixels.kind == gl::UNSIGNED_BYTE => bytes[index],
                None => (number(index, self.pixels.kind, true) * 255.0).round() as u8,
                Some(&(shift, width)) => {
                    let word = number(
                        0,
                        [gl::UNSIGNED_BYTE, gl::UNSIGNED_SHORT, gl::UNSIGNED_INT][self.number / 2],
                        false,
                    ) as u32;
                    let most = (1 << width) - 1;
                    (((word >> shift & most) * 255 + most / 2) / most) as u8
                }
            };
            rgba[if channel == 4 {
                0..3
            } else {
                channel..channel + 1
            }]
            .fill(byte);
        }
        rgba
    }
}
