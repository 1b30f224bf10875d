//! The ten primitives as separate points, lines and triangles.
#![forbid(unsafe_code)]

use super::batch::{Batch, Mode};

/// Which vertices give a primitive its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shading {
    Smooth,
    /// The usual convention. A polygon goes by its first vertex under both.
    FlatByLast,
    /// The other one of `glProvokingVertex`. As in Mesa, quads do not follow it.
    FlatByFirst,
}

/// One polygon of a primitive.
#[derive(Clone, Copy, Debug)]
pub struct Polygon<'a> {
    corners: &'a [u32],
    /// Which of the corners gives a flat colour.
    provoking: usize,
    /// Whether edge flags apply. In strips and fans every edge is drawn.
    pub flagged: bool,
}

/// Visits the polygons of `batch`. It has none if it is made of points or lines.
pub fn for_each_polygon(batch: &Batch, shading: Shading, mut visit: impl FnMut(Polygon)) {
    let flagged = matches!(batch.mode, Mode::Triangles | Mode::Quads | Mode::Polygon);
    let mut polygon = |corners: &[u32], provoking| {
        visit(Polygon {
            corners,
            provoking,
            flagged,
        })
    };
    let last_or = |first| {
        if shading == Shading::FlatByFirst {
            first
        } else {
            2
        }
    };
    for run in batch.runs() {
        match batch.mode {
            Mode::Triangles => run.chunks_exact(3).for_each(|v| polygon(v, last_or(0))),
            Mode::Quads => run.chunks_exact(4).for_each(|v| polygon(v, 3)),
            Mode::TriangleStrip => run
                .windows(3)
                .enumerate()
                .for_each(|(k, v)| polygon(&[v[k & 1], v[1 - (k & 1)], v[2]], last_or(k & 1))),
            Mode::TriangleFan => run
                .windows(2)
                .skip(1)
                .for_each(|v| polygon(&[run[0], v[0], v[1]], last_or(1))),
            Mode::QuadStrip => run
                .windows(4)
                .step_by(2)
                .for_each(|v| polygon(&[v[2], v[0], v[1], v[3]], 3)),
            Mode::Polygon if run.len() >= 3 => polygon(run, 0),
            _ => {}
        }
    }
}

impl Polygon<'_> {
    /// The triangles of a polygon of `count` corners, each with corner 0 as its last. With each
    /// comes whether the edges that start at its corners are the polygon's.
    pub fn fan(count: usize) -> impl Iterator<Item = ([usize; 3], [bool; 3])> {
        (2..count).map(move |k| ([k - 1, k, 0], [true, k == count - 1, k == 2]))
    }

    /// The same for this one, as vertices, about its provoking corner.
    pub fn triangles(&self) -> impl Iterator<Item = ([u32; 3], [bool; 3])> {
        let count = self.corners.len();
        let corner = move |k: usize| {
            let index = self.provoking + k;
            self.corners[if index < count { index } else { index - count }]
        };
        Self::fan(count).map(move |(corners, is_boundary)| (corners.map(corner), is_boundary))
    }
}

/// Visits the segments of a batch of lines, and says whether each is the first of a line.
pub fn for_each_segment(batch: &Batch, mut visit: impl FnMut([u32; 2], bool)) {
    let is_joined = batch.mode != Mode::Lines;
    for run in batch.runs().filter(|run| run.len() >= 2) {
        let count = run.len() - usize::from(batch.mode != Mode::LineLoop);
        for k in (0..count).step_by(if is_joined { 1 } else { 2 }) {
            let end = *run.get(k + 1).unwrap_or(&run[0]);
            visit([run[k], end], k == 0 || !is_joined);
        }
    }
}

/// Appends the indices that draw `batch` in the mode `batch.mode.simple()`. Under smooth shading
/// a quad is cut from its first corner, as drivers cut it.
pub fn append_simple(batch: &Batch, shading: Shading, indices: &mut Vec<u32>) {
    match batch.mode.simple() {
        Mode::Points => indices.extend_from_slice(batch.indices),
        Mode::Lines => for_each_segment(batch, |ends, _| indices.extend(ends)),
        _ => for_each_polygon(batch, shading, |mut polygon| {
            if batch.mode == Mode::Quads && shading == Shading::Smooth {
                polygon.provoking = 0;
            }
            append_triangles(polygon, shading, indices);
        }),
    }
}

#[inline(never)]
fn append_triangles(polygon: Polygon, shading: Shading, indices: &mut Vec<u32>) {
    for ([a, b, provoking], _) in polygon.triangles() {
        indices.extend(match shading {
            Shading::FlatByFirst => [provoking, a, b],
            _ => [a, b, provoking],
        });
    }
}
