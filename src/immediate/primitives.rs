//! The ten primitives as separate points, lines and triangles.
//!
//! The vertex that decides a flat colour always comes last, where every GL looks for it.
#![forbid(unsafe_code)]

use super::batch::{Batch, Mode};

/// One polygon of a primitive.
#[derive(Clone, Copy, Debug)]
pub struct Polygon<'a> {
    pub corners: &'a [u32],
    /// Which of the corners gives a flat colour.
    pub provoking: usize,
    /// Whether edge flags apply. In strips and fans every edge is drawn.
    pub flagged: bool,
}

/// Visits the polygons of `batch`. It has none if it is made of points or lines.
pub fn for_each_polygon(batch: &Batch, mut visit: impl FnMut(Polygon)) {
    let flagged = matches!(batch.mode, Mode::Triangles | Mode::Quads | Mode::Polygon);
    let mut polygon = |corners: &[u32], provoking| {
        visit(Polygon {
            corners,
            provoking,
            flagged,
        })
    };
    for run in batch.runs() {
        match batch.mode {
            Mode::Triangles => run.chunks_exact(3).for_each(|corners| polygon(corners, 2)),
            Mode::Quads => run.chunks_exact(4).for_each(|corners| polygon(corners, 3)),
            Mode::TriangleStrip => run
                .windows(3)
                .enumerate()
                .for_each(|(k, v)| polygon(&[v[k & 1], v[1 - (k & 1)], v[2]], 2)),
            Mode::TriangleFan => run
                .windows(2)
                .skip(1)
                .for_each(|v| polygon(&[run[0], v[0], v[1]], 2)),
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
    /// Appends a fan about the provoking corner.
    pub fn append_triangles(&self, indices: &mut Vec<u32>) {
        let corner = |k: usize| self.corners[(self.provoking + k) % self.corners.len()];
        indices.extend((2..self.corners.len()).flat_map(|k| [corner(k - 1), corner(k), corner(0)]));
    }
}

/// Appends the indices that draw `batch` in the mode `batch.mode.simple()`. Unless shading is
/// `flat`, a quad is cut from its first corner, as drivers cut it.
pub fn append_simple(batch: &Batch, flat: bool, indices: &mut Vec<u32>) {
    match batch.mode {
        Mode::Points => indices.extend_from_slice(batch.indices),
        Mode::Lines => batch
            .runs()
            .for_each(|run| indices.extend_from_slice(&run[..run.len() & !1])),
        Mode::LineStrip | Mode::LineLoop => {
            for run in batch.runs().filter(|run| run.len() >= 2) {
                indices.extend(run.windows(2).flatten());
                if batch.mode == Mode::LineLoop {
                    indices.extend([run[run.len() - 1], run[0]]);
                }
            }
        }
        Mode::Quads if !flat => for_each_polygon(batch, |polygon| {
            Polygon {
                provoking: 0,
                ..polygon
            }
            .append_triangles(indices)
        }),
        _ => for_each_polygon(batch, |polygon| polygon.append_triangles(indices)),
    }
}
