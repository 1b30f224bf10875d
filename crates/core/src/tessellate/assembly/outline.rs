//! Reducing a mesh to the outlines of its patches and trims.

use super::boundary_edges::BoundaryEdges;
use crate::tessellate::mesh::{Mesh, PrimitiveKind, Topology};
use std::collections::TryReserveError;

/// Buffers for [`Outliner::outline`].
#[derive(Clone, Debug, Default)]
pub struct Outliner {
    triangles: Vec<[u32; 3]>,
    boundary_edges: BoundaryEdges,
}

impl Outliner {
    /// Replaces the triangles by line strips along the edges that have one triangle. Patches share
    /// no vertices where every break is a crease, so those are the outlines.
    pub fn outline(&mut self, mesh: &mut Mesh) -> Result<(), TryReserveError> {
        self.triangles.clear();
        mesh.append_triangles(&mut self.triangles)?;
        let edges = self.boundary_edges.find(self.triangles.iter().copied())?;
        mesh.clear_primitives(Topology::Lines);
        for chain in edges.chunk_by(|edge, next| edge[1] == next[0]) {
            mesh.indices.push(chain[0][0]);
            mesh.indices.extend(chain.iter().map(|edge| edge[1]));
            mesh.end_primitive(PrimitiveKind::LineStrip);
        }
        Ok(())
    }
}
