//! Reading the components of a row of pixels.

use super::format::{Element, Number};
use super::room::copy_into;
use bytemuck::cast_slice_mut;

/// The bit of a bitmap's row that has this `index`, within its byte.
#[inline]
pub fn bit_mask(index: usize, is_lsb_first: bool) -> u8 {
    1 << ((index % 8) ^ if is_lsb_first { 0 } else { 7 })
}

/// How pixels are stored.
#[derive(Clone, Copy, Debug)]
pub struct Encoding {
    pub element: &'static Element,
    /// From 1 to 4.
    pub components: usize,
    /// Whether the bytes of an element are swapped, or a bitmap has its lowest bit first.
    pub is_swapped: bool,
}

impl Encoding {
    pub fn pixel_bits(&self) -> usize {
        let elements = if self.element.is_packed() {
            1
        } else {
            self.components
        };
        elements * usize::from(self.element.bits)
    }

    /// Fills `numbers` with the components of a `row`, not normalised. A bitmap's row starts at
    /// its `first_bit`.
    #[inline(never)]
    pub fn decode(&self, row: &[u8], first_bit: usize, numbers: &mut [f32]) {
        let words: &mut [u32] = cast_slice_mut(numbers);
        self.read_elements(row, first_bit, words);
        if self.element.is_packed() {
            self.unpack(words);
        }
        let spare_bits = match self.element.number {
            Number::Float => return,
            Number::Signed => 32 - self.element.bits,
            Number::Unsigned => 0,
        };
        // An unsigned word whose highest bit is set reads 2³² too low as a signed one.
        let shortfall = if self.element.number == Number::Signed {
            0.0
        } else {
            (1_u64 << 32) as f32
        };
        for word in words {
            let integer = (*word << spare_bits).cast_signed() >> spare_bits;
            *word = (integer as f32 + if integer < 0 { shortfall } else { 0.0 }).to_bits();
        }
    }

    /// Puts each element into a word.
    fn read_elements(&self, row: &[u8], first_bit: usize, words: &mut [u32]) {
        match self.element.bits {
            1 => {
                for (bit, word) in (first_bit..).zip(words.iter_mut()) {
                    *word = (row[bit / 8] & bit_mask(bit, self.is_swapped) != 0).into();
                }
            }
            8 => {
                for (word, &byte) in words.iter_mut().zip(row) {
                    *word = byte.into();
                }
            }
            16 => {
                for (word, &bytes) in words.iter_mut().zip(row.as_chunks().0) {
                    *word = u16::from_ne_bytes(bytes).into();
                }
            }
            _ => copy_into(cast_slice_mut(words), row),
        }
        self.swap_bytes(words);
    }

    /// Turns elements, one to a word, from this encoding's byte order to the machine's, or back.
    #[inline(never)]
    pub fn swap_bytes(&self, words: &mut [u32]) {
        if self.is_swapped && self.element.bits > 8 {
            for word in words {
                *word = word.swap_bytes() >> (32 - self.element.bits);
            }
        }
    }

    /// Spreads the packed pixels at the start of `words` over all of them, the last one first.
    fn unpack(&self, words: &mut [u32]) {
        let fields = &self.element.fields[..self.components];
        for pixel in (0..words.len() / fields.len()).rev() {
            let packed = words[pixel];
            for (word, &(shift, width)) in words[pixel * fields.len()..].iter_mut().zip(fields) {
                *word = packed >> shift & !(u32::MAX << width);
            }
        }
    }
}
