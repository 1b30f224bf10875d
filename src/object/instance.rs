//! Tiles and skirts as instances, sorted into the draws that they take.
//!
//! ```text
//!          words                                                    places
//! tile     surface, flags | slice in u | slice in v | trim cells    band in u, band in v
//! border   surface, flags | slice      | width      | -             band, kept range
//! run      surface, flags | slice      | width      | conic         range of its parameter
//! ```
//!
//! A slice is its first step, and above bit 16 the steps of the whole. The number of its cells is
//! in the pattern of indices that it is drawn with, so no triangle is padding.
#![forbid(unsafe_code)]

use super::shaders::{Class, Orders, Part, SOURCES};
use bytemuck::{Pod, Zeroable};
use glurbs_core::tessellate::retained::{Band, Border, Slice, TILE};
use std::ops::Range;

/// The flags, which stand above the 24 bits of an address. The first two are for a band in u, and
/// one in v, that ends at a crease.
const CREASE: u32 = 1 << 24;
const SKIRT: u32 = 1 << 26;
const BORDER: u32 = 1 << 27;
const ALONG_V: u32 = 1 << 28;
const FAR_SIDE: u32 = 1 << 29;

/// The vertex ids of a tile count this many to a row.
const ROW: u16 = 16;
/// The indices of one cell, or of one segment of a skirt.
const QUAD: usize = 6;
/// The most segments of one skirt. There is a draw for each number in use.
const SEGMENTS: u16 = 16;
/// The most cells along a side of a tile, and the sizes that a class has room for.
const SIDE: usize = TILE as usize;
const SIZES: usize = SIDE * SIDE;

/// One tile or skirt, as `shaders/evaluate.glsl` reads it.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Instance {
    words: [u32; 4],
    places: [f32; 4],
}

/// The surface that instances are on.
#[derive(Clone, Copy, Debug)]
pub struct Surface {
    pub address: u32,
    pub orders: Orders,
}

/// One instanced draw.
#[derive(Debug)]
pub struct Draw {
    /// The index of its [`Class`].
    pub class: usize,
    /// Within [`patterns`].
    pub indices: Range<usize>,
    pub instances: Range<usize>,
}

/// The indices of the highest tile of each width, of which a lower one takes the first rows; and
/// then those of the longest skirt.
pub fn patterns() -> Vec<u16> {
    let mut indices = Vec::new();
    let mut add = |[a, b, c, d]: [u16; 4]| indices.extend([a, b, c, a, c, d]);
    for columns in 1..=TILE {
        for cell in 0..columns * TILE {
            let id = cell / columns * ROW + cell % columns;
            add([id, id + 1, id + ROW + 1, id + ROW]);
        }
    }
    for segment in 0..SEGMENTS {
        add([0, 1, 3, 2].map(|corner| 4 * segment + corner));
    }
    indices
}

/// The instances that are waiting to be drawn.
#[derive(Debug)]
pub struct Instances {
    /// Each with its class times [`SIZES`], plus its size.
    waiting: Vec<(u16, Instance)>,
    counts: [u32; SOURCES.len() * SIZES],
}

impl Default for Instances {
    fn default() -> Self {
        Self {
            waiting: Vec::new(),
            counts: [0; _],
        }
    }
}

fn slice_word(first: u16, steps: u16) -> u32 {
    u32::from(first) | u32::from(steps) << 16
}

impl Instances {
    pub fn len(&self) -> usize {
        self.waiting.len()
    }

    pub fn truncate(&mut self, length: usize) {
        self.waiting.truncate(length);
    }

    #[inline]
    fn push(&mut self, class: Class, size: u16, instance: Instance) {
        self.waiting
            .push(((class.index() * SIZES) as u16 + size, instance));
    }

    /// With the word for its `trim_cells`, if they cut it.
    #[inline]
    pub fn add_tile(&mut self, surface: Surface, [u, v]: [&Slice; 2], trim_cells: Option<u32>) {
        let creases = u32::from(u.band.ends_at_crease) + 2 * u32::from(v.band.ends_at_crease);
        let [across, along] = [u, v].map(|slice| slice_word(slice.first, slice.band.steps));
        let part = trim_cells.map_or(Part::Whole, |_| Part::Cut);
        let instance = Instance {
            words: [
                surface.address | (CREASE * creases),
                across,
                along,
                trim_cells.unwrap_or(0),
            ],
            places: bytemuck::cast([u.band.range, v.band.range]),
        };
        let size = (u.cells - 1) * TILE + v.cells - 1;
        self.push(Class(part, surface.orders), size, instance);
    }

    /// The skirt along the part of `border` that lies in some `cells` of `band`.
    #[inline]
    pub fn add_border(
        &mut self,
        surface: Surface,
        border: &Border,
        band: &Band,
        cells: Range<u16>,
        width: f32,
    ) {
        let side = ALONG_V * u32::from(border.axis) + FAR_SIDE * u32::from(border.is_far);
        let whole = Instance {
            words: [
                surface.address | SKIRT | BORDER | side,
                slice_word(0, band.steps),
                width.to_bits(),
                0,
            ],
            places: bytemuck::cast([band.range, border.range]),
        };
        self.add_skirt(surface, whole, cells);
    }

    /// The skirt along a `range` of the conic at the address `conic`.
    #[inline]
    pub fn add_run(
        &mut self,
        surface: Surface,
        conic: u32,
        range: [f32; 2],
        steps: u16,
        width: f32,
    ) {
        let whole = Instance {
            words: [
                surface.address | SKIRT,
                slice_word(0, steps),
                width.to_bits(),
                conic,
            ],
            places: bytemuck::cast([range, [0.0, 1.0]]),
        };
        self.add_skirt(surface, whole, 0..steps);
    }

    /// Some `segments` of the skirt that `whole` is the start of.
    #[inline]
    fn add_skirt(&mut self, surface: Surface, whole: Instance, mut segments: Range<u16>) {
        while !segments.is_empty() {
            let count = (segments.end - segments.start).min(SEGMENTS);
            let mut instance = whole;
            instance.words[1] += u32::from(segments.start);
            self.push(Class(Part::Skirt, surface.orders), count - 1, instance);
            segments.start += count;
        }
    }

    /// Moves the instances into `bytes`, sorted by counting, and sets the `draws` that they take.
    pub fn drain(&mut self, bytes: &mut Vec<u8>, draws: &mut Vec<Draw>) {
        self.counts.fill(0);
        for &(key, _) in &self.waiting {
            self.counts[usize::from(key)] += 1;
        }
        draws.clear();
        let mut start = 0;
        for (key, count) in self
            .counts
            .iter_mut()
            .enumerate()
            .filter(|(_, count)| **count > 0)
        {
            let end = start + std::mem::replace(count, start);
            draws.push(Draw {
                class: key / SIZES,
                indices: indices_of(key),
                instances: start as usize..end as usize,
            });
            start = end;
        }
        bytes.resize(self.waiting.len() * size_of::<Instance>(), 0);
        let (slots, _) = bytes.as_chunks_mut::<{ size_of::<Instance>() }>();
        for (key, instance) in self.waiting.drain(..) {
            let next = &mut self.counts[usize::from(key)];
            slots[*next as usize] = bytemuck::cast(instance);
            *next += 1;
        }
    }
}

fn indices_of(key: usize) -> Range<usize> {
    let size = key % SIZES;
    // The patterns before its own are those of the narrower tiles.
    let (narrower, quads) = if Class::is_skirt(key / SIZES) {
        (SIDE, size + 1)
    } else {
        (size / SIDE, (size / SIDE + 1) * (size % SIDE + 1))
    };
    let start = SIDE * narrower * (narrower + 1) / 2;
    QUAD * start..QUAD * (start + quads)
}
