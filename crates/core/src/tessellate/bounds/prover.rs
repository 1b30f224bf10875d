//! Proving that a segment or a triangle is within the tolerance of the surface.
//!
//! Let `d` be the offset of the surface from a flat piece of mesh, at equal parameters. Its second
//! derivatives are those of the surface. At the point with barycentric coordinates `λ`,
//!
//! ```text
//! |d| ≤ Σ λᵢ |dᵢ| + Σ λᵢ λⱼ qᵢⱼ        (i < j)
//! ```
//!
//! where `dᵢ` is the offset at a corner, and `qᵢⱼ` half of a bound on the second derivative along a
//! side (Waldron, "The error in linear interpolation at the vertices of a simplex", 1998). If the
//! peak of that is too high, the piece is halved on paper, and the offset is measured at the new
//! corner. Each halving quarters a `q`. So a loose bound costs evaluations, and no triangles.
//!
//! The halves of the piece need only cover it. So the new corner may slide along its side, toward
//! the point of the surface that it stands for. What is proved is then the distance between mesh
//! and surface, and uneven parameters do not count.
//!
//! A side of the boundary stands for its trim curve, not for its line in the domain. There the new
//! corner is moved toward that curve, by the side's bulge.
//!
//! ```text
//!                c                     the domain
//!              / : \
//!            /   :   \
//!          a - - + - - b               +  the middle of the line
//!           `-.  : .-'
//!               `m'                    m  the middle of the curve: + and the bulge
//! ```

use super::derivatives::DerivativeBounds;
use super::table::BoundsTable;
use crate::geometry::{Bounds, Rect};
use crate::tessellate::surface::MeasuredSurface;
use crate::tessellate::tolerance::{PROVABLE, ToleranceField};
use glam::{DVec2, DVec3};

/// A proof is given up after this many halvings for each dimension, which make up for a bound that
/// is 4096 times too high.
const HALVINGS: usize = 6;

/// A corner of a piece of mesh, or of a part of that.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    at: DVec2,
    /// The point of the mesh.
    point: DVec3,
    /// Its distance from the surface at `at`.
    offset: f64,
    /// A bit for each corner of the whole piece that has a share in it.
    corners: u8,
}

impl Node {
    /// The corner with `index`, which lies on the surface.
    #[inline]
    pub fn corner(index: usize, at: DVec2, point: DVec3) -> Self {
        Self {
            at,
            point,
            offset: 0.0,
            corners: 1 << index,
        }
    }
}

/// Why a proof failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// A point is too far from the surface: on the side from the corner with this index to the
    /// next, unless it is within the triangle.
    Refuted(Option<usize>),
    /// The bounds are too loose to tell.
    Undecided,
}

/// The peak of `(1 - s) start + s end + s (1 - s) q`, for `s` from 0 to 1.
#[inline]
pub fn peak_of_segment([start, end]: [f64; 2], q: f64) -> f64 {
    let rise = end - start;
    if rise.abs() >= q {
        start.max(end)
    } else {
        start + (rise + q).powi(2) / (4.0 * q)
    }
}

/// The same over a triangle. `q[k]` belongs to the side from corner `k` to the next.
#[inline]
fn peak_of_triangle([a, b, c]: [f64; 3], q: [f64; 3]) -> f64 {
    // With shares s of b and t of c, the function is concave, and level where two lines meet.
    let mixed = q[0] + q[2] - q[1];
    let slopes = DVec2::new(b - a + q[0], c - a + q[2]);
    let determinant = 4.0 * q[0] * q[2] - mixed * mixed;
    let s = 2.0 * q[2] * slopes.x - mixed * slopes.y;
    let t = 2.0 * q[0] * slopes.y - mixed * slopes.x;
    let on_sides = peak_of_segment([a, b], q[0])
        .max(peak_of_segment([b, c], q[1]))
        .max(peak_of_segment([c, a], q[2]));
    if s > 0.0 && t > 0.0 && s + t < determinant {
        on_sides.max(a + 0.5 * (slopes.x * s + slopes.y * t) / determinant)
    } else {
        on_sides
    }
}

/// The `q` of each side of a piece in a box of `size`, from the corner with its index to the next.
///
/// They must come from one quadratic form. In units of the box, `2 |du dv| ≤ du² + dv²` gives one
/// that loses nothing on its diagonal.
#[inline]
fn bends_of_sides<const N: usize>(at: [DVec2; N], size: DVec2, of: &DerivativeBounds) -> [f64; N] {
    let ratios = DVec2::new(size.y, size.x) / size;
    let ratios = DVec2::select(size.cmpgt(DVec2::ZERO), ratios, DVec2::ZERO);
    let form = (of.bends + ratios * of.twist) * 0.5;
    std::array::from_fn(|k| {
        let side = at[(k + 1) % N] - at[k];
        form.dot(side * side)
    })
}

/// Proves pieces of mesh on one side of every crease.
#[derive(Clone, Copy, Debug)]
pub struct Prover<'a> {
    pub surface: MeasuredSurface<'a>,
    pub table: &'a BoundsTable,
    pub tolerance: &'a ToleranceField<'a>,
    /// A place on the pieces' side of any crease that they touch.
    pub toward: DVec2,
    /// The share of the tolerance that they may take.
    pub share: f64,
}

impl Prover<'_> {
    /// The limit on deviation within `reach` of `points`.
    #[inline]
    pub fn limit<const N: usize>(&self, points: [DVec3; N], reach: f64) -> f64 {
        let bounds = || Bounds::around(points).grown(reach);
        self.tolerance.within(bounds).deviation * self.share
    }

    /// Proves a segment or a triangle, given the bulge of the side from each corner to the next.
    #[inline]
    pub fn prove<const N: usize>(
        &self,
        corners: &[Node; N],
        bulges: &[DVec2; N],
    ) -> Result<(), Failure> {
        self.prove_part(corners.each_ref(), bulges, HALVINGS * (N - 1))
    }

    /// The side of a triangle that adds most to the bound on its deviation.
    pub fn longest_side(&self, at: [DVec2; 3]) -> usize {
        let rect = Rect::around(at);
        longest(bends_of_sides(at, rect.size(), &self.table.within(rect)))
    }

    fn prove_part<const N: usize>(
        &self,
        nodes: [&Node; N],
        bulges: &[DVec2; N],
        halvings: usize,
    ) -> Result<(), Failure> {
        let at = nodes.map(|node| node.at);
        let rect = Rect::around(at);
        let q = bends_of_sides(at, rect.size(), &self.table.within(rect));
        let peak = match (&nodes[..], &q[..]) {
            ([a, b, c], &[ab, bc, ca]) => {
                peak_of_triangle([a.offset, b.offset, c.offset], [ab, bc, ca])
            }
            _ => peak_of_segment([nodes[0].offset, nodes[1].offset], q[0]),
        };
        let limit = self.limit(nodes.map(|node| node.point), peak);
        if peak <= limit {
            return Ok(());
        }
        let halvings = halvings.checked_sub(1).ok_or(Failure::Undecided)?;
        let first = longest(q);
        let second = (first + 1) % N;
        let middle = self.between(nodes[first], nodes[second], bulges[first]);
        if !(middle.offset <= PROVABLE * self.limit([middle.point], middle.offset)) {
            let side = [0b011, 0b110, 0b101]
                .iter()
                .position(|&ends| ends == middle.corners);
            return Err(Failure::Refuted(side));
        }
        for replaced in [second, first] {
            let mut half = nodes;
            half[replaced] = &middle;
            let mut bulges = *bulges;
            bulges[first] *= 0.25;
            if N == 3 {
                // The new side, from the middle to the third corner.
                bulges[if replaced == second {
                    second
                } else {
                    (second + 1) % N
                }] = DVec2::ZERO;
            }
            self.prove_part(half, &bulges, halvings)?;
        }
        Ok(())
    }

    #[inline]
    fn between(&self, a: &Node, b: &Node, bulge: DVec2) -> Node {
        let at = self
            .surface
            .partition
            .rect
            .clamp((a.at + b.at) * 0.5 + bulge);
        let middle = (a.point + b.point) * 0.5;
        let image = self.surface.point(at, self.toward);
        let side = b.point - a.point;
        let length = side.length_squared();
        let reach = (self.tolerance.slide * self.limit([middle], 0.0) / length.sqrt()).min(0.25);
        // This form turns NaN into a bound.
        let slide = ((image - middle).dot(side) / length).max(-reach).min(reach);
        let point = middle + side * slide;
        Node {
            at,
            point,
            offset: image.distance(point),
            corners: a.corners | b.corners,
        }
    }
}

#[inline]
fn longest<const N: usize>(sides: [f64; N]) -> usize {
    (1..N).fold(0, |best, k| if sides[k] > sides[best] { k } else { best })
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        #[test]
        fn the_peak_of_a_triangle_is_that_of_a_search(
            offsets in [0.0..0.2, 0.0..0.2, 0.0..0.2_f64],
            corners in [[0.0..1.0, 0.0..1.0], [0.0..1.0, 0.0..1.0], [0.0..1.0, 0.0..1.0_f64]],
        ) {
            let corners = corners.map(DVec2::from);
            let q = [0, 1, 2].map(|k| corners[k].distance_squared(corners[(k + 1) % 3]));
            let mut found = 0.0_f64;
            for (i, j) in (0..=100).flat_map(|i| (0..=100 - i).map(move |j| (i, j))) {
                let shares = [i, j, 100 - i - j].map(|share| f64::from(share) / 100.0);
                let term = |k: usize| shares[k] * (offsets[k] + shares[(k + 1) % 3] * q[k]);
                found = found.max((0..3).map(term).sum());
            }
            let excess = peak_of_triangle(offsets, q) - found;
            prop_assert!((-1e-12..1e-3).contains(&excess), "{excess}");
        }
    }
}
