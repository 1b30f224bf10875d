//! Turning whole cells and the band into primitives over vertices that are each evaluated once.

use super::fans::{FanCover, next_spoke};
use super::lattice::{Lattice, Side};
use super::quads::{CellRun, DiagonalLimit};
use super::vertex::push_vertex;
use crate::tessellate::interior::{Band, Cells, Grid};
use crate::tessellate::mesh::{Mesh, PrimitiveKind};
use crate::tessellate::surface::DecomposedSurface;
use crate::tessellate::tolerance::ToleranceField;
use crate::triangulation::{NONE, Vertex, next, previous};
use glam::DVec2;
use std::collections::TryReserveError;

/// Marks an index as a place in the lattice, whose vertex is not known yet.
const IN_LATTICE: u32 = 1 << 31;

/// Buffers for [`Assembler::assemble`].
#[derive(Clone, Debug, Default)]
pub struct Assembler {
    lattice: Lattice,
    /// For each vertex of the band, its vertex in the mesh on each side of any creases through it.
    vertices: Vec<[u32; 4]>,
    /// The vertices off the grid: where each lies, and a place on its side of any crease.
    loose: Vec<[DVec2; 2]>,
    fans: FanCover,
    /// Runs of whole cells: the first places of the lower and the upper row, and the cells.
    runs: Vec<([usize; 2], u32)>,
}

impl Assembler {
    pub fn assemble(
        &mut self,
        surface: &DecomposedSurface,
        grid: &Grid,
        cells: &Cells,
        band: &Band,
        tolerance: &ToleranceField,
        mesh: &mut Mesh,
    ) -> Result<(), TryReserveError> {
        self.lattice.reset(&surface.partition, grid)?;
        self.append_fans(surface, band, mesh)?;
        self.find_runs(grid, cells);
        self.lattice.evaluate(surface, grid, mesh)?;
        for index in mesh
            .indices
            .iter_mut()
            .filter(|index| **index & IN_LATTICE != 0)
        {
            *index = self.lattice.vertex((*index & !IN_LATTICE) as usize);
        }
        let limit = DiagonalLimit::new(surface, tolerance);
        for &(places, cells) in &self.runs {
            let [lower, upper] = places.map(|place| self.lattice.vertex(place));
            let run = CellRun {
                lower,
                upper,
                cells,
            };
            run.append_to(mesh, limit.as_ref())?;
        }
        Ok(())
    }

    fn find_runs(&mut self, grid: &Grid, cells: &Cells) {
        self.runs.clear();
        let [columns, rows] = grid.cells();
        for j in 1..rows.saturating_sub(1) {
            let mut i = 1;
            while i < columns {
                let start = i;
                i += 1;
                if !cells.is_whole([start, j]) {
                    continue;
                }
                while cells.is_whole([i, j]) && !self.lattice.is_crease(0, i) {
                    i += 1;
                }
                let places = [(j, Side::After), (j + 1, Side::Before)]
                    .map(|(line, side)| self.lattice.place([start, line], [Side::After, side]));
                let count = i - start + 1;
                places
                    .iter()
                    .for_each(|&place| self.lattice.request(place..place + count));
                self.runs.push((places, (i - start) as u32));
            }
        }
    }

    fn append_fans(
        &mut self,
        surface: &DecomposedSurface,
        band: &Band,
        mesh: &mut Mesh,
    ) -> Result<(), TryReserveError> {
        let cdt = &band.cdt;
        let triangles = cdt.triangle_count() as usize;
        mesh.reserve_vertices(cdt.points().len(), surface.maps.channels())?;
        mesh.reserve_primitives(triangles, 3 * triangles)?;
        self.vertices.clear();
        self.vertices.try_reserve(cdt.points().len())?;
        self.vertices.resize(cdt.points().len(), [NONE; 4]);
        self.loose.clear();
        self.loose.try_reserve(cdt.points().len())?;
        self.fans.reset(cdt);
        for seed in 0..cdt.triangle_count() {
            let Some(fan) = self.fans.take(cdt, seed) else {
                continue;
            };
            // No fan crosses a crease, so the greatest corner of any of its triangles tells the
            // side.
            let toward = cdt
                .corners(seed)
                .into_iter()
                .map(|corner| cdt.point(corner))
                .fold(DVec2::NEG_INFINITY, DVec2::max);
            let mut spoke = fan.first_spoke;
            for edge in [spoke, next(spoke)] {
                self.emit(cdt.origin(edge), toward, surface, band, mesh);
            }
            for _ in 0..fan.triangles {
                self.emit(cdt.origin(previous(spoke)), toward, surface, band, mesh);
                spoke = next_spoke(cdt, spoke);
            }
            mesh.end_primitive(PrimitiveKind::Fan);
        }
        // In a loop of their own, the evaluations overlap in the processor.
        for &[at, toward] in &self.loose {
            push_vertex(surface, at, toward, mesh);
        }
        Ok(())
    }

    /// Appends the index of `vertex`. On a crease, it is the one after it if `toward` is beyond.
    fn emit(
        &mut self,
        vertex: Vertex,
        toward: DVec2,
        surface: &DecomposedSurface,
        band: &Band,
        mesh: &mut Mesh,
    ) {
        let at = band.cdt.point(vertex);
        let before = [0, 1].map(|axis| {
            toward[axis] <= at[axis] && surface.partition.has_crease_at(axis, at[axis])
        });
        let index = &mut self.vertices[vertex as usize]
            [usize::from(before[0]) + 2 * usize::from(before[1])];
        if *index == NONE {
            *index = if let Some(node) = band.node_of(vertex) {
                let place = self.lattice.place(
                    node,
                    before.map(|before| if before { Side::Before } else { Side::After }),
                );
                self.lattice.request(place..place + 1);
                place as u32 | IN_LATTICE
            } else {
                self.loose
                    .push([at, DVec2::select(before.into(), DVec2::NEG_INFINITY, at)]);
                self.loose.len() as u32 - 1
            };
        }
        mesh.indices.push(*index);
    }
}
