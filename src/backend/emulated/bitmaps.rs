//! Images of one bit a pixel, in the program's memory.
#![forbid(unsafe_code)]

use super::pixels::check_size;
use crate::fixed::PolygonStipple;
use crate::gl_error::GlResult;
use crate::pixels::{Rows, Storage, bit_mask};

/// A rectangle of pixels: left, bottom, right and top, the last two beyond it.
pub type Area = [i32; 4];

pub const STIPPLE_SIZE: [i32; 2] = [32; 2];

/// Where the bits lie.
#[derive(Clone, Copy, Debug)]
pub struct BitLayout {
    rows: Rows,
    is_lsb_first: bool,
}

impl BitLayout {
    pub fn new(size: [i32; 2], storage: Storage, is_lsb_first: bool) -> GlResult<Self> {
        check_size(size)?;
        let rows = storage.locate([size[0] as u32, size[1] as u32, 1], 1)?;
        Ok(Self { rows, is_lsb_first })
    }

    /// The bytes from the program's pointer to the last bit.
    pub fn extent(&self) -> usize {
        self.rows.extent()
    }

    /// The byte of a pixel, and its mask.
    #[inline]
    fn locate(&self, x: usize, y: usize) -> (usize, u8) {
        let bit = self.rows.first_bit + x;
        (
            self.rows.range(y, 0).start + bit / 8,
            bit_mask(bit, self.is_lsb_first),
        )
    }

    #[inline]
    fn is_set(&self, memory: &[u8], x: usize, y: usize) -> bool {
        let (byte, mask) = self.locate(x, y);
        memory[byte] & mask != 0
    }

    /// `memory` has [`BitLayout::extent`] bytes, as in the next two.
    pub fn to_bitmap(self, memory: &[u8]) -> GlResult<Bitmap> {
        let (bytes, rows) = self.rows.gather(memory)?;
        let layout = Self { rows, ..self };
        Ok(Bitmap { layout, bytes })
    }

    /// For a layout of [`STIPPLE_SIZE`], as the next.
    pub fn to_stipple(self, memory: &[u8]) -> PolygonStipple {
        let mut stipple = PolygonStipple::default();
        for (x, y) in self.pixels() {
            stipple[y] |= u32::from(self.is_set(memory, x, y)) << x;
        }
        stipple
    }

    pub fn write_stipple(&self, stipple: &PolygonStipple, memory: &mut [u8]) {
        for (x, y) in self.pixels() {
            let (byte, mask) = self.locate(x, y);
            let bit = if stipple[y] >> x & 1 == 1 { mask } else { 0 };
            memory[byte] = memory[byte] & !mask | bit;
        }
    }

    fn pixels(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let [width, height, _] = self.rows.size;
        (0..width * height).map(move |k| (k % width, k / width))
    }
}

/// A copy of the program's bitmap.
#[derive(Debug)]
pub struct Bitmap {
    layout: BitLayout,
    bytes: Vec<u8>,
}

impl Bitmap {
    /// Hands `draw` the pixels that are set, a few thousand rectangles at a time. These are the
    /// runs of each row, where equal rows share theirs.
    pub fn for_each_part(&self, draw: &mut dyn FnMut(&[Area])) {
        const PART: usize = 1 << 12;
        let [width, height, _] = self.layout.rows.size;
        let mut areas: Vec<Area> = Vec::new();
        let mut row_below = 0;
        for y in 0..height {
            let mut row = areas.len();
            for x in (0..width).filter(|&x| self.layout.is_set(&self.bytes, x, y)) {
                let [x, y] = [x as i32, y as i32];
                match areas[row..].last_mut() {
                    Some([_, _, right, _]) if *right == x => *right += 1,
                    _ => areas.push([x, y, x + 1, y + 1]),
                }
                if areas.len() == PART {
                    draw(&std::mem::take(&mut areas));
                    [row_below, row] = [0; 2];
                }
            }
            let (below, own) = areas[row_below..].split_at_mut(row - row_below);
            let ends = |&[left, _, right, _]: &Area| [left, right];
            if below.iter().map(ends).eq(own.iter().map(ends)) {
                below.iter_mut().for_each(|[.., top]| *top += 1);
                areas.truncate(row);
            } else {
                row_below = row;
            }
        }
        draw(&areas);
    }
}
