//! A program's image, in any format of OpenGL 1.2, from and to RGBA.
#![forbid(unsafe_code)]

use crate::fixed::absent;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use crate::pixels::{
    Element, Encoding, LUMINANCE_CHANNEL, Number, RowScratch, Rows, Storage, channels, copy_into,
    room_for,
};

/// In a bitmap or an image that is drawn: a square of the largest side that viewports have.
const MAX_PIXELS: i64 = 1 << 28;

pub fn check_size([width, height]: [i32; 2]) -> GlResult {
    require(width >= 0 && height >= 0, GlError::InvalidValue)?;
    require(
        i64::from(width) * i64::from(height) <= MAX_PIXELS,
        GlError::OutOfMemory,
    )
}

/// An image as a call describes it.
#[derive(Clone, Copy, Debug)]
pub struct Pixels {
    pub size: [i32; 2],
    /// Of a 3D image, which has no border.
    pub depth: Option<i32>,
    /// Texels on each side in s and t that are left out.
    pub border: [i32; 2],
    pub format: u32,
    pub kind: u32,
}

/// Where the pixels of an image lie in memory, by the unpacking state.
#[derive(Clone, Copy, Debug)]
pub struct ImageLayout {
    format: u32,
    channels: &'static [usize],
    encoding: Encoding,
    rows: Rows,
}

impl Pixels {
    #[inline]
    pub fn row(width: i32, border: i32, format: u32, kind: u32) -> Self {
        Self {
            size: [width, 1],
            depth: None,
            border: [border, 0],
            format,
            kind,
        }
    }

    #[inline]
    pub fn rectangle(size: [i32; 2], border: i32, format: u32, kind: u32) -> Self {
        Self {
            size,
            depth: None,
            border: [border; 2],
            format,
            kind,
        }
    }

    pub fn volume([width, height, depth]: [i32; 3], format: u32, kind: u32) -> Self {
        Self {
            depth: Some(depth),
            ..Self::rectangle([width, height], 0, format, kind)
        }
    }

    /// Width, height and depth.
    pub fn inner_size(&self) -> [i32; 3] {
        let side = |axis: usize| self.size[axis].saturating_sub(2 * self.border[axis]);
        [side(0), side(1), self.depth.unwrap_or(1)]
    }

    pub(super) fn layout(self, storage: Storage, swap_bytes: bool) -> GlResult<ImageLayout> {
        if self.format == gl::COLOR_INDEX {
            return absent("GL_COLOR_INDEX");
        }
        let channels = channels(self.format)?;
        require(
            self.border.iter().all(|border| matches!(border, 0 | 1))
                && self.inner_size().iter().all(|&size| size >= 0),
            GlError::InvalidValue,
        )?;
        require(self.kind != gl::BITMAP, GlError::InvalidEnum)?;
        let element = Element::of(self.kind)?;
        element.check_format(self.format)?;
        let encoding = Encoding {
            element,
            components: channels.len(),
            is_swapped: swap_bytes,
        };
        let size = self.inner_size().map(i32::cast_unsigned);
        let rows = storage
            .within_border(self.size[0] as u32, self.border.map(i32::cast_unsigned))
            .locate(size, encoding.pixel_bits())?;
        Ok(ImageLayout {
            format: self.format,
            channels,
            encoding,
            rows,
        })
    }
}

/// As one word, which lets a row of them be vectorised.
#[inline(always)]
fn grey([luminance, alpha]: [u8; 2]) -> [u8; 4] {
    ((u32::from(luminance) * 0x01_0101) | u32::from(alpha) << 24).to_le_bytes()
}

impl ImageLayout {
    /// The bytes from the program's pointer to the end of the last pixel.
    pub fn extent(&self) -> usize {
        self.rows.extent()
    }

    /// The pixels, tightly packed and in the machine's byte order, with their new layout. `memory`
    /// has [`ImageLayout::extent`] bytes, as in the next.
    pub fn copy(mut self, memory: &[u8]) -> GlResult<(Vec<u8>, Self)> {
        let (mut bytes, rows) = self.rows.gather(memory)?;
        if std::mem::take(&mut self.encoding.is_swapped) {
            let size = usize::from(self.encoding.element.bits / 8);
            bytes.chunks_exact_mut(size).for_each(<[u8]>::reverse);
        }
        Ok((bytes, Self { rows, ..self }))
    }

    pub fn to_rgba(self, memory: &[u8]) -> GlResult<Vec<[u8; 4]>> {
        let [width, height, depth] = self.rows.size;
        let mut rgba = room_for(width * height * depth)?;
        let mut scratch = RowScratch::default();
        let has_bytes = self.encoding.element.kind == gl::UNSIGNED_BYTE;
        for k in (0..height * depth).take_while(|_| width > 0) {
            let row = self.rows.row(memory, k % height, k / height);
            match self.format {
                gl::RGBA if has_bytes => rgba.extend_from_slice(row.as_chunks().0),
                gl::RGB if has_bytes => {
                    let opaque = |&[red, green, blue]: &[u8; 3]| [red, green, blue, u8::MAX];
                    rgba.extend(row.as_chunks().0.iter().map(opaque));
                }
                gl::LUMINANCE if has_bytes => {
                    rgba.extend(row.iter().map(|&luminance| grey([luminance, u8::MAX])));
                }
                gl::LUMINANCE_ALPHA if has_bytes => {
                    rgba.extend(row.as_chunks().0.iter().copied().map(grey));
                }
                _ => {
                    rgba.resize((k + 1) * width, [0, 0, 0, u8::MAX]);
                    let texels = &mut rgba[k * width..];
                    if has_bytes {
                        self.place(row, 1, texels);
                    } else {
                        let words = scratch.words(width * self.channels.len())?;
                        self.read_as_bytes(row, words);
                        self.place(bytemuck::cast_slice(words), size_of::<u32>(), texels);
                    }
                }
            }
        }
        Ok(rgba)
    }

    /// Puts each component of a `row` into the first byte of a word.
    #[inline(never)]
    fn read_as_bytes(&self, row: &[u8], words: &mut [u32]) {
        let element = self.encoding.element;
        self.encoding
            .decode(row, 0, bytemuck::cast_slice_mut(words));
        // OpenGL 2.1 takes a signed c for (2 c + 1) / (2 unit + 1).
        let offset = if element.number == Number::Signed {
            0.5
        } else {
            0.0
        };
        let scales = (255.0 / (element.units() + offset)).to_array();
        for pixel in words.chunks_exact_mut(self.channels.len()) {
            for (word, scale) in pixel.iter_mut().zip(scales) {
                let byte = ((f32::from_bits(*word) + offset) * scale + 0.5) as u8;
                *word = u32::from(byte).to_le();
            }
        }
    }

    /// Puts the components of a row, which are `stride` bytes apart, into their channels.
    #[inline(never)]
    fn place(&self, bytes: &[u8], stride: usize, rgba: &mut [[u8; 4]]) {
        for (index, &channel) in self.channels.iter().enumerate() {
            let ones: u32 = if channel == LUMINANCE_CHANNEL {
                0x01_0101
            } else {
                1 << (8 * channel)
            };
            let mut position = index * stride;
            for texel in rgba.iter_mut() {
                let others = u32::from_le_bytes(*texel) & !(ones * 0xFF);
                *texel = (others | (ones * u32::from(bytes[position]))).to_le_bytes();
                position += stride * self.channels.len();
            }
        }
    }

    /// Writes the pixels, given the `components` of each from 0 to 1. The type is a plain one.
    pub fn write(&self, components: &dyn Fn(usize) -> [f64; 4], memory: &mut [u8]) {
        let [width, height, _] = self.rows.size;
        let size = usize::from(self.encoding.element.bits / 8);
        for k in 0..width * height {
            let [red, green, blue, alpha] = components(k);
            let luminance = (red + green + blue).min(1.0);
            let values = [red, green, blue, alpha, luminance];
            let row = self.rows.row_mut(memory, k / width, 0);
            let pixel = &mut row[k % width * size * self.channels.len()..];
            for (number, &channel) in pixel.chunks_exact_mut(size).zip(self.channels) {
                self.write_number(values[channel], number);
            }
        }
    }

    #[inline(never)]
    fn write_number(&self, value: f64, bytes: &mut [u8]) {
        let element = self.encoding.element;
        let mut word = [match element.number {
            Number::Float => (value as f32).to_bits(),
            _ => (value * f64::from(element.unit(0)) + 0.5) as u32,
        }];
        self.encoding.swap_bytes(&mut word);
        match bytes {
            [byte] => *byte = word[0] as u8,
            [_, _] => copy_into(bytes, &(word[0] as u16).to_ne_bytes()),
            _ => copy_into(bytes, &word[0].to_ne_bytes()),
        }
    }
}
