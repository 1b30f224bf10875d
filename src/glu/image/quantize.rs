//! Storing a row of filtered components.

use super::layout::Layout;
use crate::host::gl;
use crate::pixels::{Encoding, Number, bit_mask, copy_into};
use bytemuck::{cast_slice, cast_slice_mut};

/// How a mean becomes an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// A half goes up.
    Nearest,
    Down,
}

impl Rounding {
    /// What makes it of rounding to the nearest, in which a tie goes to the even number.
    fn bias(self) -> f64 {
        match self {
            // The least that a double of 32 integer bits still holds.
            Self::Nearest => 1.0 / f64::from(1 << 20),
            // The filter may leave a 16-bit integer short by a few times 2¹⁶ · 2⁻²⁴.
            Self::Down => 1.0 / 32.0 - 0.5,
        }
    }
}

/// A double from 2⁵² to 2⁵³ has a last place of 1. So adding this rounds to the nearest integer,
/// and leaves its two's complement in the low bits, in fewer steps than a cast that saturates.
const ROUNDER: f64 = (3_u64 << 51) as f64;

/// Stores the start of `numbers`, which it uses up, as a `row` of `layout`. An index keeps its low
/// bits, and any other integer is clamped.
#[inline(never)]
pub fn store_row(numbers: &mut [f32], rounding: Rounding, layout: &Layout, row: &mut [u8]) {
    let encoding = &layout.encoding;
    let element = encoding.element;
    let mut words: &mut [u32] = cast_slice_mut(&mut numbers[..layout.row_components()]);
    if element.kind == gl::UNSIGNED_BYTE && !layout.has_indices && rounding == Rounding::Nearest {
        return store_bytes(words, row);
    }
    if element.number != Number::Float {
        let unit = f64::from(element.unit(0));
        let range = match element.number {
            _ if layout.has_indices => [i32::MIN.into(), u32::MAX.into()],
            Number::Signed => [-unit - 1.0, unit],
            // Each field is clamped when it is packed.
            _ if element.is_packed() => [0.0, u32::MAX.into()],
            _ => [0.0, unit],
        };
        round(words, rounding, range);
    }
    if element.is_packed() {
        words = pack(words, encoding);
    }
    encoding.swap_bytes(words);
    match element.bits {
        1 => {
            for (bit, word) in (layout.rows.first_bit..).zip(words) {
                let mask = bit_mask(bit, encoding.is_swapped);
                row[bit / 8] = row[bit / 8] & !mask | if *word & 1 == 1 { mask } else { 0 };
            }
        }
        8 => {
            for (byte, word) in row.iter_mut().zip(words) {
                *byte = *word as u8;
            }
        }
        16 => {
            for (bytes, word) in row.as_chunks_mut().0.iter_mut().zip(words) {
                *bytes = (*word as u16).to_ne_bytes();
            }
        }
        _ => copy_into(row, cast_slice(words)),
    }
}

/// The common case, in single precision and one pass. It rounds as [`round`] does.
fn store_bytes(words: &[u32], row: &mut [u8]) {
    /// As [`ROUNDER`], for the 24 bits of a float.
    const SINGLE_ROUNDER: f32 = (3 << 22) as f32;
    /// The last place of a float from 128 to 256.
    const BIAS: f32 = 1.0 / (1 << 16) as f32;
    for (byte, &word) in row.iter_mut().zip(words) {
        let number = clamp(f32::from_bits(word) + BIAS, [0.0, u8::MAX.into()]);
        *byte = (number + SINGLE_ROUNDER).to_bits() as u8;
    }
}

/// A NaN gives the least.
fn clamp<T: PartialOrd>(number: T, [least, most]: [T; 2]) -> T {
    let number = if number > least { number } else { least };
    if number < most { number } else { most }
}

/// Turns floats into integers within a `range`.
fn round(words: &mut [u32], rounding: Rounding, range: [f64; 2]) {
    let bias = rounding.bias();
    for word in words {
        let number = clamp(f64::from(f32::from_bits(*word)) + bias, range);
        *word = (number + ROUNDER).to_bits() as u32;
    }
}

/// Packs each pixel into one word, at the start of `words`.
fn pack<'a>(words: &'a mut [u32], encoding: &Encoding) -> &'a mut [u32] {
    let fields = &encoding.element.fields[..encoding.components];
    let pixels = words.len() / fields.len();
    for pixel in 0..pixels {
        let mut packed = 0;
        for (&word, &(shift, width)) in words[pixel * fields.len()..].iter().zip(fields) {
            packed |= word.min(!(u32::MAX << width)) << shift;
        }
        words[pixel] = packed;
    }
    &mut words[..pixels]
}
