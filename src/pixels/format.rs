//! The formats and the types of pixels.

use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use glam::{UVec4, Vec4};

/// The channel after red, green, blue and alpha. It stands for the first three together.
pub const LUMINANCE_CHANNEL: usize = 4;

/// The channel of each component of a pixel.
pub fn channels(format: u32) -> GlResult<&'static [usize]> {
    Ok(match format {
        gl::RED => &[0],
        gl::GREEN => &[1],
        gl::BLUE => &[2],
        gl::ALPHA => &[3],
        gl::LUMINANCE => &[LUMINANCE_CHANNEL],
        gl::LUMINANCE_ALPHA => &[LUMINANCE_CHANNEL, 3],
        gl::RGB => &[0, 1, 2],
        gl::BGR => &[2, 1, 0],
        gl::RGBA => &[0, 1, 2, 3],
        gl::BGRA => &[2, 1, 0, 3],
        gl::ABGR => &[3, 2, 1, 0],
        _ => return Err(GlError::InvalidEnum),
    })
}

/// How the bits of a component are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    Unsigned,
    Signed,
    Float,
}

/// What a pixel type stores as one unit: a component, or a whole packed pixel.
#[derive(Debug)]
pub struct Element {
    /// The token of the type.
    pub kind: u32,
    pub number: Number,
    /// 1, 8, 16 or 32.
    pub bits: u8,
    /// The components of a packed type, and 0 for a plain one.
    pub field_count: u8,
    /// The shift and the width of each component. A plain type has the same for all.
    pub fields: [(u8, u8); 4],
}

const fn plain(kind: u32, number: Number, bits: u8) -> Element {
    Element {
        kind,
        number,
        bits,
        field_count: 0,
        fields: [(0, bits); 4],
    }
}

/// From the widths of the components in their order. The first takes the highest bits, or in a type
/// that `is_reversed` the lowest.
const fn packed(kind: u32, widths: [u8; 4], is_reversed: bool) -> Element {
    let bits = widths[0] + widths[1] + widths[2] + widths[3];
    let mut element = plain(kind, Number::Unsigned, bits);
    let mut used = 0;
    while used < bits {
        let width = widths[element.field_count as usize];
        let shift = if is_reversed {
            used
        } else {
            bits - used - width
        };
        element.fields[element.field_count as usize] = (shift, width);
        element.field_count += 1;
        used += width;
    }
    element
}

/// The pixel types of OpenGL 1.2, in four runs of tokens.
static ELEMENTS: [Element; 20] = [
    plain(gl::BYTE, Number::Signed, 8),
    plain(gl::UNSIGNED_BYTE, Number::Unsigned, 8),
    plain(gl::SHORT, Number::Signed, 16),
    plain(gl::UNSIGNED_SHORT, Number::Unsigned, 16),
    plain(gl::INT, Number::Signed, 32),
    plain(gl::UNSIGNED_INT, Number::Unsigned, 32),
    plain(gl::FLOAT, Number::Float, 32),
    plain(gl::BITMAP, Number::Unsigned, 1),
    packed(gl::UNSIGNED_BYTE_3_3_2, [3, 3, 2, 0], false),
    packed(gl::UNSIGNED_SHORT_4_4_4_4, [4; 4], false),
    packed(gl::UNSIGNED_SHORT_5_5_5_1, [5, 5, 5, 1], false),
    packed(gl::UNSIGNED_INT_8_8_8_8, [8; 4], false),
    packed(gl::UNSIGNED_INT_10_10_10_2, [10, 10, 10, 2], false),
    packed(gl::UNSIGNED_BYTE_2_3_3_REV, [3, 3, 2, 0], true),
    packed(gl::UNSIGNED_SHORT_5_6_5, [5, 6, 5, 0], false),
    packed(gl::UNSIGNED_SHORT_5_6_5_REV, [5, 6, 5, 0], true),
    packed(gl::UNSIGNED_SHORT_4_4_4_4_REV, [4; 4], true),
    packed(gl::UNSIGNED_SHORT_1_5_5_5_REV, [5, 5, 5, 1], true),
    packed(gl::UNSIGNED_INT_8_8_8_8_REV, [8; 4], true),
    packed(gl::UNSIGNED_INT_2_10_10_10_REV, [10, 10, 10, 2], true),
];

impl Element {
    #[inline(never)]
    pub fn of(kind: u32) -> GlResult<&'static Self> {
        let index = match kind {
            gl::BYTE..=gl::FLOAT => kind - gl::BYTE,
            gl::BITMAP => 7,
            gl::UNSIGNED_BYTE_3_3_2..=gl::UNSIGNED_INT_10_10_10_2 => {
                kind - gl::UNSIGNED_BYTE_3_3_2 + 8
            }
            gl::UNSIGNED_BYTE_2_3_3_REV..=gl::UNSIGNED_INT_2_10_10_10_REV => {
                kind - gl::UNSIGNED_BYTE_2_3_3_REV + 13
            }
            _ => return Err(GlError::InvalidEnum),
        };
        Ok(&ELEMENTS[index as usize])
    }

    pub fn is_packed(&self) -> bool {
        self.field_count > 0
    }

    /// A packed type needs a format of as many components, and OpenGL has none for `GL_BGR`.
    pub fn check_format(&self, format: u32) -> GlResult {
        let is_as_long = channels(format).is_ok_and(|it| it.len() == self.field_count.into());
        let fits = !self.is_packed() || (is_as_long && format != gl::BGR);
        require(fits, GlError::InvalidOperation)
    }

    /// The value of a `component` that stands for 1.
    pub fn unit(&self, component: usize) -> u32 {
        let (_, width) = self.fields[component];
        let magnitude_bits = match self.number {
            Number::Unsigned => width,
            Number::Signed => width - 1,
            Number::Float => 1,
        };
        u32::MAX >> (32 - magnitude_bits)
    }

    /// The same for all four.
    #[inline(never)]
    pub fn units(&self) -> Vec4 {
        UVec4::from(std::array::from_fn(|component| self.unit(component))).as_vec4()
    }
}
