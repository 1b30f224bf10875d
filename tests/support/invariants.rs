//! What must hold of every mesh, and how far one is from its surface.

use super::exact::Surface;
use super::glu::{Mesh, Vertex};
use super::winding::{
    Scanline, Segment, distance_to, distance_to_any, nearest_on_segment, sides, spread,
};
use glam::{DVec2, DVec3};
use std::cell::LazyCell;
use std::collections::HashMap;

/// How far from a trim curve it is left open what a mesh covers. `docs/api.md` lets loops overlap
/// by this share of the domain.
pub const GRAZE: f64 = 4e-3;

fn area([a, b, c]: &[Vertex; 3]) -> f64 {
    0.5 * (b.at - a.at).perp_dot(c.at - a.at)
}

impl Mesh {
    pub fn edges(&self) -> impl Iterator<Item = [Vertex; 2]> {
        self.triangles
            .iter()
            .flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]])
    }

    /// The edges that have no twin with the same bits.
    pub fn boundary(&self) -> Vec<[Vertex; 2]> {
        let key = |ends: [Vertex; 2]| ends.map(|end| end.position.to_array().map(f64::to_bits));
        let mut balance = HashMap::<_, i32>::new();
        for [a, b] in self.edges() {
            *balance.entry(key([a, b])).or_default() += 1;
            *balance.entry(key([b, a])).or_default() -= 1;
        }
        self.edges()
            .filter(|&ends| balance[&key(ends)] > 0)
            .collect()
    }

    /// The share of the domain that is covered.
    pub fn area(&self) -> f64 {
        self.triangles.iter().map(area).sum()
    }

    /// Finite vertices, unit normals, and triangles that are counter-clockwise and cover nothing
    /// twice.
    #[track_caller]
    pub fn assert_well_formed(&self) {
        for triangle in &self.triangles {
            assert!(area(triangle) > -3e-7, "clockwise: {triangle:?}");
            for vertex in triangle {
                assert!(
                    vertex.position.is_finite() && (vertex.normal.length() - 1.0).abs() < 1e-4,
                    "{vertex:?}"
                );
            }
        }
        assert!(
            self.area() <= 1.0 + 1e-4,
            "covers {} of the domain",
            self.area()
        );
    }

    /// Well formed, with its vertices on `surface`, open only along the trim curves, and covering
    /// what they keep.
    #[track_caller]
    pub fn assert_sound(&self, surface: &Surface) {
        self.assert_sound_with(surface, 0.0);
    }

    /// The same where loops overlap, so that a side may be a part of a chord up to `chord` long.
    #[track_caller]
    pub fn assert_sound_with(&self, surface: &Surface, chord: f64) {
        self.assert_well_formed();
        for vertex in self
            .triangles
            .iter()
            .step_by(1 + self.triangles.len() / 300)
            .flatten()
        {
            assert!(
                surface.at(vertex.at).distance(vertex.position)
                    < 1e-4 * (1.0 + vertex.position.length()),
                "off the surface: {vertex:?}"
            );
        }
        let outlines = sides(&surface.outlines());
        for [a, b] in self.boundary() {
            // The middle of a side is off its curve by at most a quarter of its length.
            let middle = a.at.midpoint(b.at);
            let reach = 0.25 * a.at.distance(b.at).max(chord) + 1.2e-3;
            let is_near = |&side: &Segment| distance_to(side, middle) <= reach;
            assert!(outlines.iter().any(is_near), "a crack from {a:?} to {b:?}");
        }
        self.assert_covers_what_is_kept(surface, &outlines, chord);
    }

    /// Probes the domain on a lattice, and between the trim curves along its rows.
    #[track_caller]
    fn assert_covers_what_is_kept(&self, surface: &Surface, outlines: &[Segment], chord: f64) {
        const PROBES: usize = 40;
        let heights: Vec<_> = spread(PROBES).collect();
        let exact = Scanline::at_each(&heights, sides(&surface.traced_loops()));
        let drawn = Scanline::at_each(&heights, self.edges().map(|[a, b]| [a.at, b.at]));
        // Between a side of the mesh and the curve that it stands for, the two may differ. Straight
        // trims leave no such room.
        let curves = LazyCell::new(|| surface.bent_sides());
        let cut_off = LazyCell::new(|| {
            let loops: Vec<_> = surface.outlines().chunks(1).map(sides).collect();
            let with_reach = |[a, b]: [Vertex; 2]| {
                // Another loop may be nearer to a side than those of its ends are.
                let sagitta_for = |end: DVec2| {
                    let off = |sides: &&Vec<Segment>| distance_to_any(sides, end);
                    let own = loops
                        .iter()
                        .min_by(|x, y| off(x).total_cmp(&off(y)))
                        .unwrap();
                    let strays = |share| distance_to_any(own, a.at.lerp(b.at, share));
                    [0.25, 0.5, 0.75]
                        .map(strays)
                        .into_iter()
                        .fold(0.0, f64::max)
                };
                let sagitta = sagitta_for(a.at).max(sagitta_for(b.at));
                ([a.at, b.at], (2.0 * sagitta).max(0.25 * chord))
            };
            self.boundary()
                .into_iter()
                .map(with_reach)
                .collect::<Vec<_>>()
        });
        // Where loops are wrong, a side need not be on the boundary at all.
        let mut windings = exact.iter().flat_map(Scanline::spans);
        let is_tangled = windings.any(|(_, winding)| !matches!(winding, 0 | 1));
        for (row, &v) in heights.iter().enumerate() {
            // Where a loop runs back along itself, rounding alone leaves a span.
            let middles = exact[row]
                .spans()
                .filter(|([start, end], _)| end - start > 1e-9)
                .map(|([start, end], _)| start.midpoint(end));
            for u in spread(PROBES).chain(middles) {
                let at = DVec2::new(u, v);
                let wanted = i32::from(exact[row].winding_at(u) > 0);
                let layers = drawn[row].winding_at(u);
                let is_cut_off = |&(side, reach): &(Segment, f64)| {
                    distance_to(side, at) <= reach && distance_to_any(&curves, at) <= reach
                };
                assert!(
                    layers == wanted
                        || distance_to_any(outlines, at) <= GRAZE
                        || cut_off.iter().any(is_cut_off)
                        || (is_tangled && distance_to_any(&curves, at) < 0.25 * chord),
                    "{at} is covered {layers} times, not {wanted}"
                );
            }
        }
    }

    /// The greatest distance of a triangle from `surface`, and of a trim curve from the mesh's
    /// boundary, between the images of the points under `measure`. Points without an image do not
    /// count.
    pub fn deviations(
        &self,
        surface: &Surface,
        measure: impl Fn(DVec3) -> Option<DVec3>,
    ) -> [f64; 2] {
        const SHARES: [[f64; 3]; 7] = [
            [2.0, 2.0, 2.0],
            [3.0, 3.0, 0.0],
            [0.0, 3.0, 3.0],
            [3.0, 0.0, 3.0],
            [4.0, 1.0, 1.0],
            [1.0, 4.0, 1.0],
            [1.0, 1.0, 4.0],
        ];
        let distance = |a, b| {
            measure(a)
                .zip(measure(b))
                .map_or(0.0, |(a, b)| a.distance(b))
        };
        let mut inner = 0.0_f64;
        for ([a, b, c], [x, y, z]) in self
            .triangles
            .iter()
            .flat_map(|triangle| SHARES.map(|shares| (triangle, shares)))
        {
            let point = (a.position * x + b.position * y + c.position * z) / 6.0;
            let at = (a.at * x + b.at * y + c.at * z) / 6.0;
            if measure(point).is_some() && distance(point, surface.at(at)) > inner {
                // The search is local, so before a point sets a record it is repeated from nearby.
                let mut least = f64::INFINITY;
                let around = [DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y];
                let around = around.map(|offset| at + 0.04 * offset);
                let lattice = (0..=32).flat_map(|i| (0..=32 - i).map(move |j| [i, j, 32 - i - j]));
                let within = lattice.map(|shares| {
                    let [x, y, z] = shares.map(f64::from);
                    (a.at * x + b.at * y + c.at * z) / 32.0
                });
                let off = |at: &DVec2| point.distance(surface.at(*at));
                let best = std::iter::once_with(|| within.min_by(|x, y| off(x).total_cmp(&off(y))));
                for start in around.into_iter().chain(best.flatten()) {
                    let start = start.clamp(DVec2::ZERO, DVec2::ONE);
                    least = least.min(distance(point, surface.nearest(point, start)));
                    if least <= inner {
                        break;
                    }
                }
                inner = inner.max(least);
            }
        }
        let boundary = self.boundary();
        let from_boundary = |point: DVec3| {
            let nearest = boundary
                .iter()
                .map(|[a, b]| nearest_on_segment(point, a.position, b.position));
            distance(
                point,
                nearest
                    .min_by(|a, b| {
                        a.distance_squared(point)
                            .total_cmp(&b.distance_squared(point))
                    })
                    .unwrap(),
            )
        };
        [
            inner,
            surface
                .outlines()
                .into_iter()
                .flatten()
                .map(|at| from_boundary(surface.at(at)))
                .fold(0.0, f64::max),
        ]
    }
}
