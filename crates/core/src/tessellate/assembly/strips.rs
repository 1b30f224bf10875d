//! Turning whole cells and the band into strips over vertices that are each evaluated once.

use super::lattice::{Lattice, Side};
use super::vertex::push_vertex;
use crate::tessellate::channel::Channel;
use crate::tessellate::interior::{Band, Cells, Grid};
use crate::tessellate::mesh::Mesh;
use crate::tessellate::surface::DecomposedSurface;
use crate::tessellate::tolerance::{DIAGONAL, ToleranceField};
use crate::triangulation::{ConstraintKind, Edge, NONE, Vertex, next, previous};
use glam::{DVec2, Mat3A, Vec3A, Vec4};

/// Marks an index as a place in the lattice, whose vertex is not known yet.
const IN_LATTICE: u32 = 1 << 31;

/// Buffers for [`Assembler::assemble`].
#[derive(Clone, Debug, Default)]
pub struct Assembler {
    lattice: Lattice,
    /// For each vertex of the band, its vertex in the mesh on each side of any creases through it.
    vertices: Vec<[u32; 4]>,
    taken: Vec<bool>,
    /// Runs of whole cells: the first places of the lower and the upper row, and the columns.
    runs: Vec<([usize; 2], usize)>,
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
    ) {
        self.lattice.reset(&surface.partition, grid);
        self.strip_band(surface, band, mesh);
        self.find_runs(grid, cells);
        self.lattice.evaluate(surface, grid, mesh);
        for index in mesh
            .indices
            .iter_mut()
            .filter(|index| **index & IN_LATTICE != 0)
        {
            *index = self.lattice.vertex((*index & !IN_LATTICE) as usize);
        }
        let longest = (DIAGONAL
            * if tolerance.local_view().is_some() {
                0.0
            } else {
                tolerance.base().length
            })
        .powi(2) as f32;
        for &(places, columns) in &self.runs {
            let [lower, upper] = places.map(|place| self.lattice.vertex(place));
            let diagonals = tolerance.limits_length().then_some((
                longest,
                surface
                    .metric
                    .stretch
                    .map(|stretch| Mat3A::from(stretch.as_mat3())),
            ));
            strip_run(lower, upper, columns as u32, diagonals, mesh);
        }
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
                self.runs.push((places, count));
            }
        }
    }

    /// Walks the band greedily. A strip leaves its triangles to the left and the right in turn.
    fn strip_band(&mut self, surface: &DecomposedSurface, band: &Band, mesh: &mut Mesh) {
        let cdt = &band.cdt;
        self.vertices.clear();
        self.vertices.resize(cdt.points().len(), [NONE; 4]);
        self.taken.clear();
        self.taken
            .extend((0..cdt.triangle_count()).map(|triangle| cdt.winding(triangle) <= 0));
        for seed in 0..cdt.triangle_count() {
            if std::mem::replace(&mut self.taken[seed as usize], true) {
                continue;
            }
            let is_open = |taken: &[bool], edge: Edge| {
                cdt.constraint_kind(edge) == ConstraintKind::Free
                    && !taken[cdt.twin(edge) as usize / 3]
            };
            let reach = |exit: Edge| {
                u8::from(is_open(&self.taken, exit))
                    + u8::from(
                        is_open(&self.taken, exit)
                            && is_open(&self.taken, previous(cdt.twin(exit))),
                    )
            };
            let mut exit = (3 * seed..3 * seed + 3)
                .max_by_key(|&edge| reach(edge))
                .unwrap_or(3 * seed);
            // No strip crosses a crease, so the greatest corner of its first triangle tells the
            // side.
            let toward = cdt
                .corners(seed)
                .into_iter()
                .map(|corner| cdt.point(corner))
                .fold(DVec2::NEG_INFINITY, DVec2::max);
            for edge in [previous(exit), exit, next(exit)] {
                self.emit(cdt.origin(edge), toward, surface, band, mesh);
            }
            for turn in [previous, next].into_iter().cycle() {
                if !is_open(&self.taken, exit) {
                    break;
                }
                let entry = cdt.twin(exit);
                self.taken[entry as usize / 3] = true;
                self.emit(cdt.origin(previous(entry)), toward, surface, band, mesh);
                exit = turn(entry);
            }
            mesh.end_strip();
        }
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
            toward[axis] <= at[axis]
                && surface.partition.creases[axis]
                    .binary_search_by(|crease| crease.total_cmp(&(at[axis] + 0.0)))
                    .is_ok()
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
                push_vertex(
                    surface,
                    at,
                    DVec2::select(before.into(), DVec2::NEG_INFINITY, at),
                    mesh,
                )
            };
        }
        mesh.indices.push(*index);
    }
}

/// Appends the strips between two rows of `columns` vertices.
///
/// With `diagonals`, a squared length and the stretch to measure by, a cell whose diagonal is
/// longer than that takes the other one, if that is shorter. Each change of direction starts a
/// strip.
fn strip_run(
    lower: u32,
    upper: u32,
    columns: u32,
    diagonals: Option<(f32, Option<Mat3A>)>,
    mesh: &mut Mesh,
) {
    let positions = &mesh.values[Channel::POSITION.index()];
    let indices = &mut mesh.indices;
    let ends = &mut mesh.strip_ends;
    indices.reserve(2 * columns as usize);
    let mut start = 0;
    let mut rising = true;
    // With falling diagonals, the first triangle of the first cell belongs to the strip before.
    let mut finish = |start: u32, end: u32, rising: bool, is_last: bool| {
        let skipped = u32::from(!rising);
        let first = indices.len();
        indices.resize(first + 2 * (end + 1 - start) as usize, 0);
        for (k, pair) in (start..).zip(indices[first..].chunks_exact_mut(2)) {
            pair[0] = upper + k;
            pair[1] = lower + k + skipped;
        }
        if !rising {
            indices.pop();
        } else if !is_last {
            indices.push(lower + end + 1);
        }
        ends.push(indices.len());
    };
    if let Some((longest, stretch)) = diagonals {
        let [below, above] =
            [lower, upper].map(|first| &positions[first as usize..][..columns as usize]);
        let length = |a: [f32; 4], b: [f32; 4]| {
            let offset = Vec3A::from_vec4(Vec4::from(a) - Vec4::from(b));
            stretch
                .map_or(offset, |stretch| stretch * offset)
                .length_squared()
        };
        for (k, (below, above)) in (0..).zip(below.windows(2).zip(above.windows(2))) {
            let diagonal = |rising: bool| {
                if rising {
                    length(below[0], above[1])
                } else {
                    length(above[0], below[1])
                }
            };
            let own = diagonal(rising);
            if own > longest && diagonal(!rising) < own {
                finish(start, k, rising, false);
                start = k;
                rising = !rising;
            }
        }
    }
    finish(start, columns - 1, rising, true);
}
