//! The edges of a mesh that have one triangle.

use std::collections::TryReserveError;

/// Buffers for [`BoundaryEdges::find`].
#[derive(Clone, Debug, Default)]
pub struct BoundaryEdges {
    /// Of all the edges. They share one sort with the triangulation, which is 10 kB of code.
    keys: Vec<u64>,
    edges: Vec<[u32; 2]>,
    /// Those without a twin, sorted, and whether each is in a chain yet.
    lone: Vec<([u32; 2], bool)>,
}

impl BoundaryEdges {
    /// The edges of `triangles` that none has in reverse, loop by loop, each in its order.
    pub fn find(
        &mut self,
        triangles: impl ExactSizeIterator<Item = [u32; 3]>,
    ) -> Result<&[[u32; 2]], TryReserveError> {
        let key = |[from, to]: [u32; 2]| u64::from(from) << 32 | u64::from(to);
        self.keys.clear();
        self.keys.try_reserve(3 * triangles.len())?;
        self.keys
            .extend(triangles.flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]].map(key)));
        self.keys.sort_unstable();
        let edges = self
            .keys
            .iter()
            .map(|&key| [(key >> 32) as u32, key as u32]);
        let is_lone = |&[from, to]: &[u32; 2]| self.keys.binary_search(&key([to, from])).is_err();
        self.lone.clear();
        self.lone
            .extend(edges.filter(is_lone).map(|edge| (edge, false)));
        self.edges.clear();
        for seed in 0..self.lone.len() {
            let mut end = self.lone[seed].0[0];
            while let Some(edge) = self.take_from(end) {
                self.edges.push(edge);
                end = edge[1];
            }
        }
        Ok(&self.edges)
    }

    fn take_from(&mut self, vertex: u32) -> Option<[u32; 2]> {
        let first = self.lone.partition_point(|(edge, _)| edge[0] < vertex);
        let mut leaving = self.lone[first..]
            .iter_mut()
            .take_while(|(edge, _)| edge[0] == vertex);
        let (edge, is_taken) = leaving.find(|(_, is_taken)| !is_taken)?;
        *is_taken = true;
        Some(*edge)
    }
}
