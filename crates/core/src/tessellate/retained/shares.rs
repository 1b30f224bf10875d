//! How an error is shared between tiles and skirts.
//!
//! ```text
//!          ,-- the skirt's edge ---------------.   ^
//!          |                                   |   |  width = room + stray + seal
//!          |== its centre line ================|   v
//!   ~~~~~~~|~~ the true edge ~~~~~~~~~~~~~~~~~~|~~~~~   within `room` of that line
//!   -------|-- where the tiles end ------------|-----   within `stray` of the true edge
//!          `-----------------------------------'
//! ```
//!
//! So a skirt covers both edges, and no point of it is further than `room + CORNER * width` from
//! the true one. That is to be the error at most.

use super::bends::Bends;
use super::trims::{LEAN, Outline, PRECISION};
use glam::{BVec2, DVec2, Vec2Swizzles};
use std::f64::consts::SQRT_2;

/// A segment reaches a quarter of its width past its ends, to close the wedges between segments. So
/// its corners are `√(1 + 1/16)` widths from its centre line.
const CORNER: f64 = 1.030777;

/// The share of the error by which a skirt at least overlaps the true edge. At half a pixel, that
/// is four times the 1/256 of a pixel to which a rasteriser rounds. The vertex shader adds it, so
/// that it keeps its size in pixels along an edge that leads into the distance.
pub const SEAL: f64 = 1.0 / 32.0;

/// The joints of an axis are taken for smooth, and trims for none, if that costs no more than these
/// shares of the error. Any shares would do: they only trade some triangles for others.
const MOST_FOR_KINKS: f64 = 1.0 / 8.0;
const MOST_FOR_TRIMS: f64 = 1.0 / 16.0;

/// A kink moves a chord and the lean of its ends, by `1 + LEAN` times its deviation. That counts
/// once in the room of a skirt and once in its width.
const KINK_COST: f64 = (1.0 + LEAN) * (1.0 + CORNER);

/// What is left of an error for sampling one surface, and what that may ignore.
#[derive(Clone, Copy, Debug)]
pub struct Shares {
    error: f64,
    seal: f64,
    /// Whether no cell may cross the joints of each axis.
    pub is_creased: BVec2,
    /// Whether the trims cut off anything that counts.
    pub is_trimmed: bool,
}

impl Shares {
    /// The part of an error that single precision takes: that of the finished coordinates, that of
    /// evaluating them, and that of the places of the trims.
    pub fn rounding(bends: &Bends, outline: Option<&Outline>) -> f64 {
        let bounds = &bends.bounds;
        let farthest = bounds.min.abs().max(bounds.max.abs()).max_element();
        let speed = outline.map_or(0.0, |outline| bends.within(outline.hull)[1].speeds.length());
        let of_places = 2.0 * PRECISION * speed;
        f64::from(f32::EPSILON) * (farthest + 2.0 * bounds.size().max_element()) + of_places
    }

    /// `error` is what rounding leaves of the error that was `asked` for, or a coarser one.
    #[inline]
    pub fn new(bends: &Bends, outline: Option<&Outline>, asked: f64, error: f64) -> Self {
        let kinks = bends.kinks * KINK_COST;
        let is_smooth = kinks.cmple(DVec2::splat(MOST_FOR_KINKS * error));
        let cut_off = outline.map_or(0.0, |outline| outline.inset.dot(bends.greatest.speeds));
        let is_trimmed = cut_off > MOST_FOR_TRIMS * error;
        let ignored = DVec2::select(is_smooth, kinks, DVec2::ZERO).element_sum()
            + if is_trimmed { 0.0 } else { cut_off };
        Self {
            error: error - ignored,
            seal: SEAL * asked,
            is_creased: !is_smooth,
            is_trimmed,
        }
    }

    /// How far the tiles may stray from the surface.
    ///
    /// Where `outline` cuts them, that comes out of the room of its skirts. The triangles are
    /// fewest when the two shares are in the ratio of what each would save for one percent more.
    /// That is estimated for even shares. Uneven ones bring it nearer to 1, hence the square root.
    #[inline]
    pub(super) fn of_tiles(&self, bends: &Bends, outline: Option<&Outline>) -> f64 {
        let Some(outline) = outline.filter(|_| self.is_trimmed) else {
            return self.error;
        };
        let whole = self.error / CORNER - self.seal;
        let density = (2.0 / whole).sqrt();
        let of_skirts = density * outline.unit_steps(bends);
        // Each axis has half of the tiles' share. A step costs a row of cells, and a segment of
        // each border along it.
        let steps = bends.unit_steps * (density * SQRT_2);
        let of_tiles = steps.dot(steps.yx() + 1.0 + outline.lengths_of_borders);
        let odds = (of_tiles / (of_skirts + 1.0)).sqrt();
        whole * (1.0 - 1.0 / (1.0 + odds)).clamp(SEAL, 1.0 - SEAL)
    }

    /// How far a line of the grid may stray from the surface. A skirt on a border has the samples
    /// of the tiles, so the one centre line is near both edges.
    #[inline]
    pub(super) fn of_lines(&self) -> f64 {
        self.room(0.0) / LEAN
    }

    /// The room of a skirt beside tiles that `stray` this far.
    #[inline]
    pub fn room(&self, stray: f64) -> f64 {
        (self.error - CORNER * (stray + self.seal)) / (1.0 + CORNER)
    }

    /// How far that skirt reaches from its centre line, but for the seal.
    #[inline]
    pub fn width(&self, stray: f64) -> f64 {
        self.room(stray) + stray
    }
}
