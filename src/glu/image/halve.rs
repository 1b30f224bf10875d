//! Halving a flat image without decoding it, which is nearly all the work of most mipmaps.
//!
//! Two rows are averaged with themselves one pixel on, 16 bytes at a time, and every other pixel
//! of the result is kept. Integers are averaged as fields of a word, so one loop serves all types.

use super::error::ImageResult;
use super::layout::Layout;
use super::quantize::Rounding;
use crate::pixels::{Element, Number, RowScratch, copy_into};
use bytemuck::{cast, cast_slice_mut};
use glam::{UVec4, Vec4};

/// What a vector register holds, and the largest pixel.
type Block = [u8; 16];
const BLOCK: usize = size_of::<Block>();

/// Makes the image of `to` from that of `from`, each of whose sides is twice as long or is 1.
/// Both have one encoding, of whole bytes in the machine's order.
#[inline(never)]
pub fn halve(
    (from, source): (&Layout, &[u8]),
    (to, target): (&Layout, &mut [u8]),
    rounding: Rounding,
    scratch: &mut RowScratch,
) -> ImageResult {
    let [width, height, _] = from.rows.size;
    let pixel = from.encoding.pixel_bits() / 8;
    // A block may start anywhere in a row.
    let length = (width * pixel).next_multiple_of(BLOCK) + BLOCK;
    let room: &mut [u8] = cast_slice_mut(scratch.words(3 * length / size_of::<u32>())?);
    let (means, spare) = room.split_at_mut(length);
    let (lower_room, upper_room) = spare.split_at_mut(length);
    let averager = Averager::new(from.encoding.element, rounding);
    // A side of 1 counts its pixel twice.
    let step = if width > 1 { pixel } else { 0 };
    for y in 0..to.rows.size[1] {
        let lower = padded_row((from, source), 2 * y, lower_room);
        let upper = padded_row((from, source), (2 * y + 1).min(height - 1), upper_room);
        averager.average([lower, upper], step, means);
        keep_even_pixels(means, pixel, lower_room, to.rows.row_mut(target, y, 0));
    }
    Ok(())
}

/// Row `y` with whatever follows it, as long as `room`. Near the end it is a copy.
#[inline(never)]
fn padded_row<'a>((from, source): (&Layout, &'a [u8]), y: usize, room: &'a mut [u8]) -> &'a [u8] {
    let start = from.rows.range(y, 0).start;
    source.get(start..start + room.len()).unwrap_or_else(|| {
        copy_into(room, from.rows.row(source, y, 0));
        room
    })
}

#[derive(Clone, Copy, Debug)]
struct Averager {
    number: Number,
    rounding: Rounding,
    /// The lowest bit of each field in a word.
    lowest: u32,
    /// The sign bits. Flipping them makes signed numbers sort as unsigned ones.
    signs: u32,
}

impl Averager {
    fn new(element: &Element, rounding: Rounding) -> Self {
        let elements: u32 = match element.bits {
            8 => 0x0101_0101,
            16 => 0x0001_0001,
            _ => 1,
        };
        let fields = element
            .fields
            .iter()
            .fold(0, |bits, (shift, _)| bits | 1 << shift);
        Self {
            number: element.number,
            rounding,
            lowest: elements * fields,
            signs: (elements * u32::from(element.number == Number::Signed)) << (element.bits - 1),
        }
    }

    /// Averages the `rows` with themselves `step` bytes on.
    #[inline(never)]
    fn average(&self, rows: [&[u8]; 2], step: usize, means: &mut [u8]) {
        let means = means.as_chunks_mut::<BLOCK>().0;
        let [lower, upper] = rows.map(|row| {
            let later = row.get(step..).unwrap_or_default();
            row.as_chunks::<BLOCK>()
                .0
                .iter()
                .zip(later.as_chunks::<BLOCK>().0)
        });
        for ((mean, (&a, &b)), (&c, &d)) in means.iter_mut().zip(lower).zip(upper) {
            *mean = match self.number {
                Number::Float => {
                    let [a, b, c, d] = [a, b, c, d].map(|block| cast::<Block, Vec4>(block) * 0.25);
                    cast((a + b) + (c + d))
                }
                _ => cast(self.mean_of_fields([a, b, c, d].map(cast))),
            };
        }
    }

    /// Field by field, x + y = 2 (x & y) + (x ^ y), which gives half the sum and its remainder with
    /// no carry out of the field. Done thrice, that makes the sum
    /// of four 4 `quarter` + 2 `two` + the two `ones`.
    #[inline(always)]
    fn mean_of_fields(&self, words: [UVec4; 4]) -> UVec4 {
        let half = |x: UVec4, y: UVec4| ((x & y) + (((x ^ y) & !self.lowest) >> 1), x ^ y);
        let [a, b, c, d] = words.map(|word| word ^ self.signs);
        let (lower, lower_one) = half(a, b);
        let (upper, upper_one) = half(c, d);
        let (quarter, two) = half(lower, upper);
        let ones = lower_one & upper_one;
        let halves_go_up = if self.rounding == Rounding::Nearest {
            u32::MAX
        } else {
            0
        };
        let carry = (two & ones) | ((two | ones) & halves_go_up);
        (quarter + (carry & self.lowest)) ^ self.signs
    }
}

/// Fills `row` with every other pixel of `pixels`, which have `size` bytes each. `room` is as long
/// as they are.
#[inline(never)]
fn keep_even_pixels(pixels: &[u8], size: usize, room: &mut [u8], row: &mut [u8]) {
    match size {
        1 => {
            for (byte, &pair) in row.iter_mut().zip(pixels.as_chunks().0) {
                *byte = u16::from_le_bytes(pair) as u8;
            }
        }
        2 => {
            for (bytes, &pair) in row.as_chunks_mut().0.iter_mut().zip(pixels.as_chunks().0) {
                *bytes = (u32::from_le_bytes(pair) as u16).to_le_bytes();
            }
        }
        _ => {
            // Each pixel is copied as a block, whose rest the next overwrites.
            for start in (0..row.len()).step_by(size) {
                room[start..start + BLOCK].copy_from_slice(&pixels[2 * start..2 * start + BLOCK]);
            }
            copy_into(row, &room[..row.len()]);
        }
    }
}
