//! Trims in the pool, arranged for a fragment to find its winding number in a few steps.
//!
//! Classifying against the arcs themselves is exact at any zoom, where a trim texture would need a
//! texel for each pixel of the whole surface. The unit square is cut into cells. A ray from a
//! fragment toward +u may meet the arcs that touch its cell, which are listed there. The arcs
//! further along its row count only by the range of v that they cover, and along a chain those
//! ranges cancel. That leaves a constant, and a step wherever a listed arc ends beyond the cell.
//!
//! ```text
//! each cell    a link: an arc or 0, the next link or 0, what it adds to the winding number
//! each conic   start and end; control point, weight and pace
//! the other links
//! ```
#![forbid(unsafe_code)]

use super::texels::{Block, BlockKind, Pool};
use super::texture::Texel;
use crate::gl_error::{GlError, GlResult};
use glam::DVec4;
use glurbs_core::tessellate::retained::{Conic, for_each_row};

/// There are up to this many cells for each arc. Most of them then list one arc or none.
const CELLS_PER_ARC: usize = 4;
/// Long arcs get fewer cells, so that each is in about this many lists at most.
const LINKS_PER_ARC: usize = 8;
/// The cells then take a sixteenth of the least pool.
const MOST_CELLS_ALONG: usize = 512;

/// While the pool is below this, which is 4 MiB, trims of few arcs get these cells all the same.
/// Among few faces each is large on the screen, and its fragments are worth the memory.
const ROOMY: usize = 1 << 18;
const ROOMY_CELLS_ALONG: usize = 32;

/// The trims of one object in the pool.
#[derive(Debug)]
pub struct TrimCells {
    pub block: Block,
    /// The logarithm of the cells along a side. With a power of two, the shader finds its cell
    /// without rounding.
    level: u32,
}

impl TrimCells {
    /// The cells of `arcs`, with the conics of the longer `runs` after theirs.
    pub fn new(arcs: &[Conic], runs: &[Conic], pool: &mut Pool) -> GlResult<Self> {
        let level = level_for(arcs, pool.len() < ROOMY);
        let texels = texels_of(arcs, runs, 1 << level).ok_or(GlError::OutOfMemory)?;
        let mut block = Block::empty(BlockKind::Trims);
        pool.write(&mut block, texels.len())?
            .copy_from_slice(&texels);
        Ok(Self { block, level })
    }

    /// What a tile hands to the fragment shader. It is never 0.
    pub fn word(&self) -> u32 {
        self.block.address | self.level << 24
    }

    pub fn address_of_conic(&self, index: u32) -> u32 {
        self.block.address + (1 << (2 * self.level)) + 2 * index
    }
}

fn level_for(arcs: &[Conic], has_room: bool) -> u32 {
    let extent = |arc: &Conic| (arc.end - arc.start).abs().element_sum();
    let length: f64 = arcs.iter().map(extent).sum();
    let affordable = ((LINKS_PER_ARC * arcs.len()) as f64 / length) as usize;
    let side = (CELLS_PER_ARC * arcs.len()).isqrt().min(affordable);
    let least = if has_room { ROOMY_CELLS_ALONG } else { 2 };
    side.clamp(least, MOST_CELLS_ALONG).ilog2()
}

/// `None` if there is no memory for them.
fn texels_of(arcs: &[Conic], runs: &[Conic], side: usize) -> Option<Vec<Texel>> {
    let cells = side * side;
    let mut texels = Vec::new();
    texels
        .try_reserve(cells + 2 * (arcs.len() + runs.len()))
        .ok()?;
    texels.resize(cells, [0.0; 4]);
    for conic in arcs.iter().chain(runs) {
        let ends = DVec4::from((conic.start, conic.end));
        let rest = DVec4::from((conic.control, conic.weight, conic.pace()));
        texels.extend([ends, rest].map(|values| values.as_vec4().to_array()));
    }
    // What the arcs that start right of each cell, and no further, add at the bottom of its row.
    let mut steps = vec![0.0; cells];
    for (index, arc) in arcs.iter().enumerate() {
        texels.try_reserve(3 * side).ok()?;
        for_each_row(arc, side, &mut |row, columns| {
            let ends = [arc.start, arc.end].map(|end| end * side as f64);
            let passed = ends.map(|end| f32::from(end.y <= row as f64));
            if columns.start > 0 {
                steps[row * side + columns.start - 1] += passed[0] - passed[1];
            }
            for column in columns {
                let beyond =
                    [0, 1].map(|k| passed[k] * f32::from(ends[k].x >= (column + 1) as f64));
                let link @ [listed, ..] = texels[row * side + column];
                let mut own = [(cells + 2 * index) as f32, 0.0, beyond[0] - beyond[1], 0.0];
                if listed != 0.0 {
                    own[1] = texels.len() as f32;
                    texels.push(link);
                }
                texels[row * side + column] = own;
            }
        });
    }
    for (row, steps) in texels.chunks_exact_mut(side).zip(steps.chunks_exact(side)) {
        let mut winding = 0.0;
        for (link, step) in row.iter_mut().zip(steps).rev() {
            winding += step;
            link[2] += winding;
        }
    }
    Some(texels)
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::DVec2;
    use proptest::prelude::*;

    /// What `arc` adds at `place`, if a ray toward +u counts it.
    fn crossing(arc: &Conic, place: DVec2) -> f32 {
        let rise = f32::from(arc.start.y <= place.y) - f32::from(arc.end.y <= place.y);
        rise * f32::from(arc.at(arc.crossing(place, DVec2::Y)).x > place.x)
    }

    /// As `shaders/trim.glsl` reads the cells.
    fn winding(texels: &[Texel], arcs: &[Conic], side: usize, place: DVec2) -> f32 {
        let cell = (place * side as f64).floor();
        let step = |end: DVec2| f32::from(end.x * side as f64 >= cell.x + 1.0 && end.y <= place.y);
        let mut link = texels[cell.y as usize * side + cell.x as usize];
        let mut winding = 0.0;
        loop {
            if link[0] != 0.0 {
                let arc = &arcs[(link[0] as usize - side * side) / 2];
                winding += crossing(arc, place) + step(arc.end) - step(arc.start);
            }
            winding += link[2];
            if link[1] == 0.0 {
                return winding;
            }
            link = texels[link[1] as usize];
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        /// Corners on sixteenths fall on the edges of cells and of the square, where ties are
        /// decided. The v of a place is in sixty-fourths.
        #[test]
        fn a_cell_gives_the_winding_number_of_the_whole_loop(
            corners in prop::collection::vec(
                ([0..=16u8, 0..=16u8], [0.0..1.0, 0.0..1.0_f64]),
                3..60,
            ),
            places in prop::collection::vec((0.0..1.0, 0..64u8), 50),
            side in prop::sample::select(vec![2, 4, 32_usize]),
        ) {
            let corner = |k: usize| DVec2::from(corners[k % corners.len()].0.map(f64::from)) / 16.0;
            let arc = |k: usize| Conic {
                control: corner(k) + (corner(k + 1) - corner(k)) * DVec2::from(corners[k].1),
                ..Conic::line(corner(k), corner(k + 1))
            };
            let arcs: Vec<_> = (0..corners.len()).map(arc).collect();
            let texels = texels_of(&arcs, &[], side).unwrap();
            for place in places.iter().map(|&(u, v)| DVec2::new(u, f64::from(v) / 64.0)) {
                let exact: f32 = arcs.iter().map(|arc| crossing(arc, place)).sum();
                prop_assert_eq!(winding(&texels, &arcs, side, place), exact);
            }
        }
    }
}
