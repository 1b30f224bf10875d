//! Reducing a mesh to the outlines of its patches and trims.

use crate::tessellate::mesh::{Mesh, PrimitiveKind, Topology};
use std::collections::TryReserveError;

/// Buffers for [`Outliner::outline`].
#[derive(Clone, Debug, Default)]
pub struct Outliner {
    triangles: Vec<[u32; 3]>,
    edges: Vec<[u32; 2]>,
    /// The edges without a twin, sorted, and whether each is in a strip yet.
    boundary: Vec<([u32; 2], bool)>,
}

impl Outliner {
    /// Replaces the triangles by line strips along the edges that have one triangle. Patches share
    /// no vertices where every break is a crease, so those are the outlines.
    pub fn outline(&mut self, mesh: &mut Mesh) -> Result<(), TryReserveError> {
        self.triangles.clear();
        mesh.append_triangles(&mut self.triangles)?;
        self.edges.clear();
        self.edges.try_reserve(3 * self.triangles.len())?;
        self.edges.extend(
            self.triangles
                .iter()
                .flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]),
        );
        self.edges.sort_unstable();
        self.boundary.clear();
        self.boundary.extend(
            self.edges
                .iter()
                .filter(|&&[from, to]| self.edges.binary_search(&[to, from]).is_err())
                .map(|&edge| (edge, false)),
        );

        mesh.clear_primitives(Topology::Lines);
        for seed in 0..self.boundary.len() {
            if self.boundary[seed].1 {
                continue;
            }
            let mut end = self.boundary[seed].0[0];
            mesh.indices.push(end);
            loop {
                let first = self.boundary.partition_point(|(edge, _)| edge[0] < end);
                let Some((edge, used)) = self.boundary[first..]
                    .iter_mut()
                    .take_while(|(edge, _)| edge[0] == end)
                    .find(|(_, used)| !used)
                else {
                    break;
                };
                end = edge[1];
                *used = true;
                mesh.indices.push(end);
            }
            mesh.end_primitive(PrimitiveKind::LineStrip);
        }
        Ok(())
    }
}
