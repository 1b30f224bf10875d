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

/// Whether the range from `start` to `end` is further than `reach` from `place`. This spares most
/// segments the search for their nearest point.
fn is_beyond(reach: f64, start: f64, end: f64, place: f64) -> bool {
    (start - place > reach && end - place > reach) || (place - start > reach && place - end > reach)
}

/// Whether any of `segments` comes within `reach` of `point`.
fn is_within(reach: f64, segments: &[Segment], point: DVec2) -> bool {
    segments.iter().any(|segment @ [a, b]| {
        !is_beyond(reach, a.x, b.x, point.x)
            && !is_beyond(reach, a.y, b.y, point.y)
            && distance_to(*segment, point) <= reach
    })
}

/// The point of `edges` that is nearest to `point`. The search starts from a `known` one.
fn nearest_on_edges(edges: &[[Vertex; 2]], point: DVec3, known: DVec3) -> DVec3 {
    let mut nearest = known;
    let mut least = known.distance(point);
    for [start, end] in edges {
        let [a, b] = [start.position, end.position];
        if is_beyond(least, a.x, b.x, point.x) || is_beyond(least, a.y, b.y, point.y) {
            continue;
        }
        let candidate = nearest_on_segment(point, a, b);
        if candidate.distance(point) < least {
            nearest = candidate;
            least = candidate.distance(point);
        }
    }
    nearest
}

impl Mesh {
    pub fn edges(&self) -> impl Iterator<Item = [Vertex; 2]> {
        self.triangles
            .iter()
            .flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]])
    }

    /// The edges that have no twin with the same bits.
    pub fn boundary(&self) -> Vec<[Vertex; 2]> {
        // Hashing is slow without optimisation, so each corner is looked up once, for a number.
        let mut numbers = HashMap::with_capacity(self.triangles.len());
        let mut number_of = |vertex: &Vertex| {
            let DVec3 { x, y, z } = vertex.position;
            let next = numbers.len();
            let bits = [x.to_bits(), y.to_bits(), z.to_bits()];
            *numbers.entry(bits).or_insert(next)
        };
        let mut edges = Vec::new();
        for triangle in &self.triangles {
            let [a, b, c] = triangle.each_ref().map(&mut number_of);
            edges.extend_from_slice(&[[a, b], [b, c], [c, a]]);
        }
        let mut ends_from = vec![Vec::new(); numbers.len()];
        for &[from, to] in &edges {
            ends_from[from].push(to);
        }
        let count = |from: usize, to| ends_from[from].iter().filter(|&&end| end == to).count();
        let mut boundary = Vec::new();
        for (index, &[from, to]) in edges.iter().enumerate() {
            if count(from, to) > count(to, from) {
                let corners = &self.triangles[index / 3];
                boundary.push([corners[index % 3], corners[(index + 1) % 3]]);
            }
        }
        boundary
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
        let covered = self.area();
        assert!(covered <= 1.0 + 1e-4, "covers {covered} of the domain");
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
        let boundary = self.boundary();
        for [a, b] in &boundary {
            // The middle of a side is off its curve by at most a quarter of its length.
            let middle = a.at.midpoint(b.at);
            let reach = 0.25 * a.at.distance(b.at).max(chord) + 1.2e-3;
            let is_on_trim = is_within(reach, &outlines, middle);
            assert!(is_on_trim, "a crack from {a:?} to {b:?}");
        }
        self.assert_covers_what_is_kept(surface, &outlines, &boundary, chord);
    }

    /// Probes the domain on a lattice, and between the trim curves along its rows.
    #[track_caller]
    fn assert_covers_what_is_kept(
        &self,
        surface: &Surface,
        outlines: &[Segment],
        boundary: &[[Vertex; 2]],
        chord: f64,
    ) {
        const PROBES: usize = 40;
        let heights: Vec<_> = spread(PROBES).collect();
        let exact = Scanline::at_each(&heights, sides(&surface.traced_loops()));
        let drawn = Scanline::at_each(&heights, self.edges().map(|[a, b]| [a.at, b.at]));
        // Between a side of the mesh and the curve that it stands for, the two may differ. Straight
        // trims leave no such room.
        let curves = LazyCell::new(|| surface.bent_sides());
        let cut_off = LazyCell::new(|| {
            let loops: Vec<_> = surface.outlines().chunks(1).map(sides).collect();
            let with_reach = |[a, b]: &[Vertex; 2]| {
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
            boundary.iter().map(with_reach).collect::<Vec<_>>()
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
                    distance_to(side, at) <= reach && is_within(reach, &curves, at)
                };
                assert!(
                    layers == wanted
                        || is_within(GRAZE, outlines, at)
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
            let Some(image) = measure(point) else {
                continue;
            };
            if measure(surface.at(at)).is_some_and(|exact| image.distance(exact) > inner) {
                // The search is local, so before a point sets a record it is repeated from nearby.
                let mut least = f64::INFINITY;
                let around = [DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y];
                let around = around.map(|offset| at + 0.04 * offset);
                let lattice = (0..=32).flat_map(|i| (0..=32 - i).map(move |j| [i, j, 32 - i - j]));
                let within = lattice.map(|shares| {
                    let [x, y, z] = shares.map(f64::from);
                    (a.at * x + b.at * y + c.at * z) / 32.0
                });
                let offs = within.map(|at| (point.distance(surface.at(at)), at));
                let best = std::iter::once_with(|| offs.min_by(|x, y| x.0.total_cmp(&y.0)));
                for start in around.into_iter().chain(best.flatten().map(|(_, at)| at)) {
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
        let mut nearest = boundary[0][0].position;
        let mut along_trims = 0.0_f64;
        for at in surface.outlines().into_iter().flatten() {
            let point = surface.at(at);
            nearest = nearest_on_edges(&boundary, point, nearest);
            along_trims = along_trims.max(distance(point, nearest));
        }
        [inner, along_trims]
    }
}
