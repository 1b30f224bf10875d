//! Trim polygons arranged for a fragment to find its winding number in a few steps.
//!
//! Classifying against the polygons themselves is exact at any zoom, where a trim texture would
//! need a texel for each pixel of the whole surface. The domain is cut into cells. A ray from a
//! fragment toward +u meets the segments that touch its cell, which are listed there. The segments
//! further along its row count only by the range of v that they cover, and along a chain those
//! ranges cancel, leaving a constant and one step for each place where a chain leaves the cell.
//!
//! ```text
//! texel 0       cells along a side
//! each cell     address of its segments, their number, its constant
//! each segment  u0, v0, u1, v1
//! ```
#![forbid(unsafe_code)]

use super::pool::Texel;
use std::collections::BTreeMap;

const MOST_CELLS_ALONG: usize = 256;
/// Beyond the unit square.
const FAR: f32 = 2.0;

/// Appends the cells for `segments`, which lie in the unit square, to `texels`.
pub fn write(segments: &[Texel], texels: &mut Vec<Texel>) {
    // A power of two, so that the shader finds the cell without rounding.
    let length: f32 = segments
        .iter()
        .map(|[u0, v0, u1, v1]| (u1 - u0).abs() + (v1 - v0).abs())
        .sum();
    let affordable = (16.0 * segments.len() as f32 / length) as usize;
    let side = segments
        .len()
        .isqrt()
        .min(affordable)
        .clamp(1, MOST_CELLS_ALONG)
        .next_power_of_two();
    let cell_of = |coordinate: f32| ((coordinate * side as f32) as usize).min(side - 1);

    let mut rows = vec![Vec::new(); side];
    for &segment @ [u0, v0, u1, v1] in segments.iter().filter(|segment| segment[1] != segment[3]) {
        for (row, entries) in rows
            .iter_mut()
            .enumerate()
            .take(cell_of(v0.max(v1)) + 1)
            .skip(cell_of(v0.min(v1)))
        {
            let [a, b] = [row, row + 1].map(|edge| {
                u0 + (u1 - u0) * ((edge as f32 / side as f32 - v0) / (v1 - v0)).clamp(0.0, 1.0)
            });
            entries.push((cell_of(a.min(b) - 1e-6)..=cell_of(a.max(b) + 1e-6), segment));
        }
    }

    let first_cell = texels.len() + 1;
    texels.push([side as f32, 0.0, 0.0, 0.0]);
    texels.resize(first_cell + side * side, [0.0; 4]);
    for (row, mut waiting) in rows.into_iter().enumerate() {
        let [bottom, top] = [row, row + 1].map(|edge| edge as f32 / side as f32);
        waiting.sort_by_key(|(columns, _)| *columns.end());
        // By the bits of v, which sort as v does.
        let mut touching = Vec::new();
        let mut steps = BTreeMap::<u32, i32>::new();
        let mut constant = 0;
        for column in (0..side).rev() {
            touching.extend(std::iter::from_fn(|| {
                waiting.pop_if(|(columns, _)| *columns.end() == column)
            }));
            for (_, [_, v0, _, v1]) in
                touching.extract_if(.., |(columns, _)| *columns.start() > column)
            {
                for (v, winding_delta) in [(v0, 1), (v1, -1)] {
                    if v <= bottom {
                        constant += winding_delta;
                    } else if v < top {
                        *steps.entry(v.to_bits()).or_default() += winding_delta;
                    }
                }
            }
            steps.retain(|_, winding_delta| *winding_delta != 0);
            let first = texels.len();
            texels.extend(touching.iter().map(|(_, segment)| segment));
            for (&v, &winding_delta) in &steps {
                let v = f32::from_bits(v);
                texels.extend(std::iter::repeat_n(
                    if winding_delta > 0 {
                        [FAR, v, FAR, FAR]
                    } else {
                        [FAR, FAR, FAR, v]
                    },
                    winding_delta.unsigned_abs() as usize,
                ));
            }
            texels[first_cell + row * side + column] = [
                first as f32,
                (texels.len() - first) as f32,
                constant as f32,
                0.0,
            ];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn winding(segments: &[Texel], [u, v]: [f32; 2]) -> i32 {
        let crosses = |&&[u0, v0, u1, v1]: &&Texel| {
            (v0 <= v) != (v1 <= v) && u < u0 + (v - v0) / (v1 - v0) * (u1 - u0)
        };
        segments
            .iter()
            .filter(crosses)
            .map(|segment| if segment[3] > segment[1] { 1 } else { -1 })
            .sum()
    }

    /// `corners` are in sixteenths, and the v of `places` in sixty-fourths.
    fn assert_cells_give_windings(corners: &[[u8; 2]], places: &[(f32, u8)]) {
        let corner = |k: usize| corners[k % corners.len()].map(|value| f32::from(value) / 16.0);
        let segments: Vec<Texel> = (0..corners.len())
            .map(|k| bytemuck::cast([corner(k), corner(k + 1)]))
            .collect();
        let mut texels = Vec::new();
        write(&segments, &mut texels);
        let side = texels[0][0];
        for place in places.iter().map(|&(u, v)| [u, f32::from(v) / 64.0]) {
            let [column, row] = place.map(|coordinate| (coordinate * side) as usize);
            let [first, count, constant, _] = texels[1 + row * side as usize + column];
            let listed = &texels[first as usize..][..count as usize];
            assert_eq!(
                constant as i32 + winding(listed, place),
                winding(&segments, place)
            );
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        /// Corners on sixteenths fall on the edges of cells, where ties are decided.
        #[test]
        fn a_cell_gives_the_winding_number_of_the_whole_polygon(
            corners in prop::collection::vec([0..=16u8, 0..=16u8], 3..90),
            places in prop::collection::vec((0.0..1.0f32, 0..64u8), 50),
        ) {
            assert_cells_give_windings(&corners, &places);
        }
    }
}
