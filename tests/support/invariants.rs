//! What must hold of every mesh, and how far one is from its surface.

use super::exact::Surface;
use super::glu::{Mesh, Vertex};
use glam::{DVec2, DVec3};
use std::collections::HashMap;

/// The point of the segment from `a` to `b` that is nearest to `point`.
pub fn nearest_on_segment(point: DVec3, a: DVec3, b: DVec3) -> DVec3 {
    let share = (point - a).dot(b - a) / a.distance_squared(b);
    if share > 0.0 {
        a.lerp(b, share.min(1.0))
    } else {
        a
    }
}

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

    /// Well formed, with its vertices on `surface`, and open only along the trim curves.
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
        let outlines = surface.outlines();
        let flat = |at: DVec2| at.extend(0.0);
        for [a, b] in self.boundary() {
            // The middle of a side is off its curve by at most a quarter of its length.
            let middle = flat(a.at.midpoint(b.at));
            let reach = 0.25 * a.at.distance(b.at).max(chord) + 1.2e-3;
            let is_near = |pair: &[DVec2]| {
                nearest_on_segment(middle, flat(pair[0]), flat(pair[1])).distance(middle) <= reach
            };
            assert!(
                outlines
                    .iter()
                    .flat_map(|outline| outline.windows(2))
                    .any(is_near),
                "a crack from {a:?} to {b:?}"
            );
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
                for offset in [DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y] {
                    if least > inner {
                        let start = (at + 0.04 * offset).clamp(DVec2::ZERO, DVec2::ONE);
                        least = least.min(distance(point, surface.nearest(point, start)));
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
