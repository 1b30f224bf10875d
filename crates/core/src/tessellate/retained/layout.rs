//! The grid of one surface at one error.
//!
//! Each axis is cut into bands of even steps, which may pass any knot but a crease. Lines run
//! across the whole surface, so tiles that meet evaluate the very same points.

use super::bends::{Bends, NO_WIDTH};
use super::shares::Shares;
use super::trims::Outline;
use std::ops::Range;

/// The most cells along a side of a tile.
pub const TILE: u16 = 8;

/// The rounding of the places of its two lines makes a cell this much wider at most.
const ROUNDING: f64 = f32::EPSILON as f64;

/// A range of one axis, in even steps.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    /// In places.
    pub range: [f32; 2],
    pub steps: u16,
    pub ends_at_crease: bool,
    /// The steps that a unit of places needs.
    density: f64,
    /// The width of its cells over the width that is allowed.
    load: f64,
}

impl Band {
    #[inline]
    fn new(range: [f32; 2], density: f64, ends_at_crease: bool) -> Self {
        let needed = f64::from(range[1] - range[0]).max(NO_WIDTH) * density;
        // The ends of a band are exact, and only the lines between them are rounded.
        let (steps, load) = if needed <= 1.0 {
            (1, needed)
        } else {
            let rounding = ROUNDING * density;
            let steps = ((needed / (1.0 - rounding).max(0.5)) as u16).saturating_add(1);
            (steps, needed / f64::from(steps) + rounding)
        };
        Self {
            range,
            steps,
            ends_at_crease,
            density,
            load,
        }
    }

    /// The place of one of its lines.
    #[inline]
    pub fn line(&self, index: u16) -> f64 {
        let [start, end] = self.range.map(f64::from);
        start + (end - start) * (f64::from(index) / f64::from(self.steps))
    }

    /// Its cells that have a part in the range from `start` to `end`.
    #[inline]
    pub fn cells_within(&self, [start, end]: [f64; 2]) -> Range<u16> {
        let [low, high] = self.range.map(f64::from);
        if start <= low && high <= end {
            return 0..self.steps;
        }
        let rate = f64::from(self.steps) / (high - low);
        let [before, after] = [start - low, high - end].map(|gap| (gap * rate) as u16);
        before..self.steps.saturating_sub(after)
    }
}

/// A row or column of tiles: a few cells of one band.
#[derive(Clone, Copy, Debug)]
pub struct Slice {
    pub band: Band,
    pub first: u16,
    pub cells: u16,
}

/// The lines along both axes.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub slices: [Vec<Slice>; 2],
    /// How far the tiles stray from the surface, if single precision can place the lines.
    pub stray: f64,
    /// Whether it can.
    pub is_resolved: bool,
    bands: [Vec<Band>; 2],
}

impl Layout {
    /// Chooses the bands. The axis with fewer steps goes first, since rounding those up leaves the
    /// most for the other.
    pub fn choose(&mut self, bends: &Bends, outline: Option<&Outline>, shares: &Shares) {
        let allowed = shares.of_tiles(bends, outline);
        let coarser = usize::from(bends.unit_steps.y < bends.unit_steps.x);
        self.is_resolved = true;
        let first = self.choose_bands(coarser, 0.5 * allowed, bends, shares);
        let second = self.choose_bands(1 - coarser, allowed - first, bends, shares);
        self.stray = first + second;
    }

    /// Returns what `axis` adds to the deviation, which is at most `allowed`.
    fn choose_bands(&mut self, axis: usize, allowed: f64, bends: &Bends, shares: &Shares) -> f64 {
        let allowed = allowed.min(shares.of_lines());
        let factor = allowed.sqrt().recip();
        let bands = &mut self.bands[axis];
        bands.clear();
        let mut start = 0.0;
        for interval in bends.intervals(axis) {
            let ends_at_crease = interval.ends_at_joint && shares.is_creased.test(axis);
            let band = Band::new(
                [start, interval.end],
                interval.density * factor,
                ends_at_crease,
            );
            start = interval.end;
            if let Some(last) = bands.last_mut().filter(|last| !last.ends_at_crease) {
                let density = last.density.max(band.density);
                let both = Band::new([last.range[0], interval.end], density, ends_at_crease);
                if both.steps <= last.steps.saturating_add(band.steps) && both.load <= 1.0 {
                    *last = both;
                    continue;
                }
            }
            bands.push(band);
        }
        let load = bands.iter().map(|band| band.load).fold(0.0, f64::max);
        bands.retain(|band| band.range[0] < band.range[1]);
        self.is_resolved &= load <= 1.0;
        allowed * load.min(1.0).powi(2)
    }

    /// Cuts the bands into slices, unless an axis has more than `most` lines within its bands.
    pub fn slice(&mut self, most: usize) -> bool {
        for (slices, bands) in self.slices.iter_mut().zip(&self.bands) {
            if bands
                .iter()
                .map(|band| usize::from(band.steps) - 1)
                .sum::<usize>()
                > most
            {
                return false;
            }
            slices.clear();
            for &band in bands {
                let mut first = 0;
                while first < band.steps {
                    let cells = (band.steps - first).min(TILE);
                    slices.push(Slice { band, first, cells });
                    first += cells;
                }
            }
        }
        true
    }

    /// The cells that no larger error would save.
    pub fn fewest_cells(&self) -> usize {
        self.bands[0].len() * self.bands[1].len()
    }

    /// The bands of `axis` that have a part in a `range` of places.
    #[inline]
    pub fn bands_within(&self, axis: usize, [start, end]: [f64; 2]) -> impl Iterator<Item = &Band> {
        let bands = &self.bands[axis];
        let first = bands.partition_point(|band| f64::from(band.range[1]) <= start);
        bands[first..]
            .iter()
            .take_while(move |band| f64::from(band.range[0]) < end)
    }
}
