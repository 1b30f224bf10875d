//! Making quad strips of whole cells.
//!
//! Whoever receives a quad may cut it along either diagonal. The grid's bound on deviation holds
//! for both, but a limit on length only for the shorter. So a cell that is too skew for its longer
//! diagonal leaves as a fan, which says where to cut.

use crate::tessellate::mesh::{Mesh, PrimitiveKind};
use crate::tessellate::surface::DecomposedSurface;
use crate::tessellate::tolerance::{DIAGONAL, ToleranceField};
use glam::{Mat3A, Vec3A, Vec4};
use std::collections::TryReserveError;
use std::ops::Range;

/// Whole cells side by side, between two rows of consecutive vertices.
#[derive(Clone, Copy, Debug)]
pub struct CellRun {
    /// The first vertex of each row.
    pub lower: u32,
    pub upper: u32,
    pub cells: u32,
}

/// How long the diagonals of a quad may be.
#[derive(Clone, Copy, Debug)]
pub struct DiagonalLimit {
    /// The square of the limit on a cell's sides, or 0 where that differs from place to place.
    squared_side: f32,
    /// The map into the space in which lengths are measured.
    stretch: Option<Mat3A>,
}

impl DiagonalLimit {
    /// `None` if length is not limited.
    pub fn new(surface: &DecomposedSurface, tolerance: &ToleranceField) -> Option<Self> {
        let stretch = surface.metric.stretch;
        tolerance.limits_length().then(|| Self {
            squared_side: match tolerance.local_view() {
                Some(_) => 0.0,
                None => tolerance.base().length.powi(2) as f32,
            },
            stretch: stretch.map(|stretch| Mat3A::from(stretch.as_mat3())),
        })
    }

    /// For a cell that cannot be a quad, the index of a corner on its shorter diagonal. The
    /// `corners` are in order around it.
    #[inline]
    fn corner_to_cut_from(&self, corners: [[f32; 4]; 4]) -> Option<usize> {
        let squared = |from: usize, to: usize| {
            let offset = Vec3A::from_vec4(Vec4::from(corners[from]) - Vec4::from(corners[to]));
            self.stretch
                .map_or(offset, |stretch| stretch * offset)
                .length_squared()
        };
        let diagonals = [squared(0, 2), squared(1, 3)];
        let side_needed = diagonals[0].max(diagonals[1]) / (DIAGONAL * DIAGONAL) as f32;
        // Each side meets the limit that holds at this cell, so that is at least as long.
        let fits = side_needed <= self.squared_side
            || (0..4).any(|side| side_needed <= squared(side, (side + 1) % 4));
        (!fits).then_some(usize::from(diagonals[1] < diagonals[0]))
    }
}

impl CellRun {
    /// Appends its primitives to `mesh`, which has its vertices.
    pub fn append_to(
        self,
        mesh: &mut Mesh,
        limit: Option<&DiagonalLimit>,
    ) -> Result<(), TryReserveError> {
        // At worst each cell is a primitive of its own.
        mesh.reserve_primitives(self.cells as usize, 4 * self.cells as usize)?;
        let mut start = 0;
        if let Some(limit) = limit {
            for cell in 0..self.cells {
                let [lower, upper] = [self.lower + cell, self.upper + cell];
                let corners = [lower, lower + 1, upper + 1, upper];
                let points = if mesh.options.in_double {
                    let origin = mesh.exact[lower as usize].position;
                    let offset = |corner: u32| mesh.exact[corner as usize].position - origin;
                    corners.map(|corner| offset(corner).as_vec3().extend(1.0).to_array())
                } else {
                    corners.map(|corner| mesh.positions()[corner as usize])
                };
                if let Some(first) = limit.corner_to_cut_from(points) {
                    self.append_strip(start..cell, mesh);
                    mesh.indices
                        .extend([0, 1, 2, 3].map(|k| corners[(first + k) % 4]));
                    mesh.end_primitive(PrimitiveKind::Fan);
                    start = cell + 1;
                }
            }
        }
        self.append_strip(start..self.cells, mesh);
        Ok(())
    }

    fn append_strip(self, cells: Range<u32>, mesh: &mut Mesh) {
        if cells.is_empty() {
            return;
        }
        let first = mesh.indices.len();
        mesh.indices.resize(first + 2 * (cells.len() + 1), 0);
        let (pairs, _) = mesh.indices[first..].as_chunks_mut::<2>();
        for (column, pair) in (cells.start..).zip(pairs) {
            *pair = [self.upper + column, self.lower + column];
        }
        mesh.end_primitive(PrimitiveKind::QuadStrip);
    }
}
