//! The output: vertices, and primitives of indices into them.

use super::channel::Channel;
use super::error::Flaw;
use crate::runs::runs;
use glam::{DVec2, DVec3};
use std::collections::TryReserveError;

/// What is made of a surface.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Product {
    #[default]
    Triangles,
    /// The outlines of the patches and the trims.
    Outlines,
}

/// What a mesh is to hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MeshOptions {
    pub product: Product,
    /// Whether [`Mesh::parameters`] is filled.
    pub with_parameters: bool,
    /// Whether each primitive lies within one Bézier patch, and [`Mesh::patches`] is filled.
    pub by_patch: bool,
    /// Whether [`Mesh::exact`] is filled.
    pub in_double: bool,
}

/// What the primitives of a mesh are made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Topology {
    /// Quad strips and fans, counter-clockwise in (u, v).
    #[default]
    Triangles,
    /// Line strips.
    Lines,
}

/// How the vertices of a primitive are joined.
///
/// ```text
///   0---2---4        3---2
///   |   |   |        | / |        0---1---2
///   1---3---5        0---1
///   QuadStrip         Fan         LineStrip
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PrimitiveKind {
    /// Each quad meets the tolerance whichever diagonal it is cut along.
    QuadStrip,
    Fan,
    LineStrip,
}

/// A strip or a fan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Primitive<'a> {
    pub kind: PrimitiveKind,
    pub indices: &'a [u32],
}

/// A vertex in double precision.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExactVertex {
    pub at: DVec2,
    pub position: DVec3,
    /// Zero on a curve.
    pub normal: DVec3,
}

/// An indexed mesh.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    /// What it was asked to hold.
    pub options: MeshOptions,
    /// The gravest thing that was wrong with its shape.
    pub flaw: Option<Flaw>,
    /// The value of each channel at each vertex; empty where there is no map. Positions have w = 1.
    pub values: [Vec<[f32; 4]>; Channel::COUNT],
    /// The unit normal of the surface at each vertex; empty for a curve.
    pub normals: Vec<[f32; 4]>,
    /// The (u, v) of each vertex, in the units of the knots. On a curve, v is 0.
    pub parameters: Vec<[f32; 2]>,
    /// For each vertex, the spans in u and v of the patch that it was evaluated on.
    pub patches: Vec<[u32; 2]>,
    pub exact: Vec<ExactVertex>,
    pub topology: Topology,
    pub indices: Vec<u32>,
    /// For each primitive, where its indices end.
    pub ends: Vec<usize>,
    /// For each primitive, its kind.
    pub kinds: Vec<PrimitiveKind>,
}

impl Mesh {
    /// Empties the mesh and keeps its buffers.
    pub fn reset(&mut self, topology: Topology, options: MeshOptions) {
        self.options = options;
        self.flaw = None;
        self.values.iter_mut().for_each(Vec::clear);
        self.normals.clear();
        self.parameters.clear();
        self.patches.clear();
        self.exact.clear();
        self.clear_primitives(topology);
    }

    pub fn clear_primitives(&mut self, topology: Topology) {
        self.topology = topology;
        self.indices.clear();
        self.ends.clear();
        self.kinds.clear();
    }

    /// Keeps `flaw`, if it is the gravest so far.
    pub fn note(&mut self, flaw: Option<Flaw>) {
        self.flaw = self.flaw.max(flaw);
    }

    /// Makes room for `count` more vertices with values for `channels`.
    pub fn reserve_vertices(
        &mut self,
        count: usize,
        channels: &[Channel],
    ) -> Result<(), TryReserveError> {
        let count_if = |is_kept: bool| if is_kept { count } else { 0 };
        for channel in channels {
            self.values[channel.index()].try_reserve(count)?;
        }
        self.normals
            .try_reserve(count_if(self.topology == Topology::Triangles))?;
        self.parameters
            .try_reserve(count_if(self.options.with_parameters))?;
        self.exact.try_reserve(count_if(self.options.in_double))?;
        self.patches.try_reserve(count_if(self.options.by_patch))
    }

    /// Makes room for `count` more primitives with `indices` in all.
    #[inline]
    pub fn reserve_primitives(
        &mut self,
        count: usize,
        indices: usize,
    ) -> Result<(), TryReserveError> {
        self.indices.try_reserve(indices)?;
        self.ends.try_reserve(count)?;
        self.kinds.try_reserve(count)
    }

    /// Makes a primitive of the indices since the last one.
    #[inline]
    pub fn end_primitive(&mut self, kind: PrimitiveKind) {
        self.ends.push(self.indices.len());
        self.kinds.push(kind);
    }

    /// Whether the mesh keeps anything of where its vertices lie in the domain.
    #[inline]
    pub fn keeps_places(&self) -> bool {
        self.options.with_parameters || self.options.by_patch || self.options.in_double
    }

    #[inline]
    pub fn channel(&self, channel: Channel) -> &[[f32; 4]] {
        &self.values[channel.index()]
    }

    #[inline]
    pub fn positions(&self) -> &[[f32; 4]] {
        self.channel(Channel::POSITION)
    }

    pub fn primitives(&self) -> impl Iterator<Item = Primitive<'_>> {
        runs(&self.indices, &self.ends)
            .zip(&self.kinds)
            .map(|(indices, &kind)| Primitive { kind, indices })
    }

    /// Appends the triangles of the quad strips and the fans.
    pub fn append_triangles(&self, triangles: &mut Vec<[u32; 3]>) -> Result<(), TryReserveError> {
        if self.topology == Topology::Triangles {
            triangles.try_reserve(self.indices.len() - 2 * self.ends.len())?;
        }
        for Primitive { kind, indices } in self.primitives() {
            match kind {
                PrimitiveKind::QuadStrip => {
                    let first = triangles.len();
                    triangles.resize(first + indices.len() - 2, [0; 3]);
                    let (pairs, _) = triangles[first..].as_chunks_mut::<2>();
                    for (pair, v) in pairs.iter_mut().zip(indices.windows(4).step_by(2)) {
                        *pair = [[v[0], v[1], v[2]], [v[2], v[1], v[3]]];
                    }
                }
                PrimitiveKind::Fan => {
                    let rim = indices[1..].windows(2);
                    triangles.extend(rim.map(|side| [indices[0], side[0], side[1]]));
                }
                PrimitiveKind::LineStrip => {}
            }
        }
        Ok(())
    }

    /// The memory that a copy takes, besides the struct itself.
    pub fn bytes(&self) -> usize {
        let values = self.values.iter().map(|values| size_of_val(&values[..]));
        values.sum::<usize>()
            + size_of_val(&self.normals[..])
            + size_of_val(&self.parameters[..])
            + size_of_val(&self.patches[..])
            + size_of_val(&self.exact[..])
            + size_of_val(&self.indices[..])
            + size_of_val(&self.ends[..])
            + size_of_val(&self.kinds[..])
    }
}
