//! The output: vertices, and strips of indices into them.

use super::channel::Channel;
use super::runs::runs;

/// What the strips of a mesh are made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Topology {
    /// Triangle strips, counter-clockwise in (u, v).
    #[default]
    Triangles,
    Lines,
}

/// An indexed mesh. Every element has four floats.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    /// The value of each channel at each vertex; empty where there is no map. Positions have w = 1.
    pub values: [Vec<[f32; 4]>; Channel::COUNT],
    /// The unit normal of the surface at each vertex; empty for a curve.
    pub normals: Vec<[f32; 4]>,
    pub topology: Topology,
    pub indices: Vec<u32>,
    pub strip_ends: Vec<usize>,
}

impl Mesh {
    /// Empties the mesh and keeps its buffers.
    pub fn reset(&mut self, topology: Topology) {
        self.values.iter_mut().for_each(Vec::clear);
        self.normals.clear();
        self.clear_strips(topology);
    }

    pub fn clear_strips(&mut self, topology: Topology) {
        self.topology = topology;
        self.indices.clear();
        self.strip_ends.clear();
    }

    pub fn end_strip(&mut self) {
        self.strip_ends.push(self.indices.len());
    }

    #[inline]
    pub fn channel(&self, channel: Channel) -> &[[f32; 4]] {
        &self.values[channel.index()]
    }

    #[inline]
    pub fn positions(&self) -> &[[f32; 4]] {
        self.channel(Channel::POSITION)
    }

    pub fn strips(&self) -> impl Iterator<Item = &[u32]> {
        runs(&self.indices, &self.strip_ends)
    }

    /// Appends the triangles of a mesh of triangle strips.
    pub fn append_triangles(&self, triangles: &mut Vec<[u32; 3]>) {
        for strip in self.strips() {
            let first = triangles.len();
            triangles.resize(first + strip.len().saturating_sub(2), [0; 3]);
            let (pairs, odd) = triangles[first..].as_chunks_mut::<2>();
            for (pair, v) in pairs.iter_mut().zip(strip.windows(4).step_by(2)) {
                *pair = [[v[0], v[1], v[2]], [v[2], v[1], v[3]]];
            }
            if let ([triangle], Some(last)) = (odd, strip.last_chunk()) {
                *triangle = *last;
            }
        }
    }
}
