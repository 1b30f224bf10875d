//! Evaluating the grid nodes that a mesh uses, a row at a time.
//!
//! A crease has a line of vertices on each of its sides, with equal positions and their own
//! normals. The lattice is the grid with those lines doubled.

use super::vertex::push_place;
use crate::geometry::{BasisTable, InstructionSet, LANES, Output, RowPiece, Weight, Weights};
use crate::tessellate::channel::Channel;
use crate::tessellate::interior::Grid;
use crate::tessellate::mesh::Mesh;
use crate::tessellate::surface::{DecomposedSurface, Partition};
use crate::triangulation::NONE;
use std::collections::TryReserveError;
use std::ops::Range;

/// Which side of a grid line is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Before,
    After,
}

/// How the lines of one axis are doubled.
#[derive(Clone, Debug, Default)]
struct Doubling {
    /// For each grid line, its lattice line on either [`Side`].
    sides: Vec<[u32; 2]>,
    /// For each span, the grid lines that it evaluates.
    spans: Vec<Range<usize>>,
}

impl Doubling {
    fn rebuild(&mut self, axis: usize, partition: &Partition, grid: &Grid) {
        self.sides.clear();
        self.spans.clear();
        let mut count = 0;
        let mut creases = partition.creases[axis].iter().peekable();
        let mut doubled = false;
        for (span, ends) in grid.axes[axis].break_lines.windows(2).enumerate() {
            for _ in ends[0]..ends[1] {
                self.sides
                    .push([count - u32::from(std::mem::take(&mut doubled)), count]);
                count += 1;
            }
            doubled = creases
                .next_if_eq(&&partition.breaks[axis][span + 1])
                .is_some();
            count += u32::from(doubled);
            self.spans.push(
                ends[0]..ends[1] + usize::from(doubled || span + 1 == partition.spans()[axis]),
            );
        }
        self.sides.push([count; 2]);
    }

    /// For each lattice line, its span and its grid line.
    fn lines(&self) -> impl Iterator<Item = (usize, usize)> {
        let spans = self.spans.iter().enumerate();
        spans.flat_map(|(span, lines)| lines.clone().map(move |line| (span, line)))
    }

    fn count(&self) -> usize {
        self.sides[self.sides.len() - 1][0] as usize + 1
    }
}

/// The vertices at the grid nodes.
#[derive(Clone, Debug, Default)]
pub struct Lattice {
    axes: [Doubling; 2],
    width: usize,
    /// For each place, its vertex in the mesh, or `NONE` if it is not used.
    vertices: Vec<u32>,
    simd: InstructionSet,
    table: BasisTable,
    /// For each span in u, its first vector in `table`.
    first_vectors: Vec<usize>,
    weights: Weights<2>,
    row_values: Vec<[f32; 4]>,
    row_normals: Vec<[f32; 4]>,
}

impl Lattice {
    /// Starts with no place in use.
    pub fn reset(&mut self, partition: &Partition, grid: &Grid) -> Result<(), TryReserveError> {
        for (axis, doubling) in self.axes.iter_mut().enumerate() {
            doubling.rebuild(axis, partition, grid);
        }
        self.width = self.axes[0].count();
        self.vertices.clear();
        let places = self.width * self.axes[1].count();
        self.vertices.try_reserve(places)?;
        self.vertices.resize(places, NONE);
        Ok(())
    }

    pub fn is_crease(&self, axis: usize, line: usize) -> bool {
        self.axes[axis].sides[line][0] != self.axes[axis].sides[line][1]
    }

    /// The place of a grid node, seen from one side in u and one in v.
    #[inline]
    pub fn place(&self, [i, j]: [usize; 2], sides: [Side; 2]) -> usize {
        self.axes[1].sides[j][sides[1] as usize] as usize * self.width
            + self.axes[0].sides[i][sides[0] as usize] as usize
    }

    /// Asks for vertices at `places`.
    #[inline]
    pub fn request(&mut self, places: Range<usize>) {
        self.vertices[places].fill(0);
    }

    /// The vertex at a requested place, after [`Lattice::evaluate`].
    #[inline]
    pub fn vertex(&self, place: usize) -> u32 {
        self.vertices[place]
    }

    /// Appends the requested vertices to `mesh`.
    pub fn evaluate(
        &mut self,
        surface: &DecomposedSurface,
        grid: &Grid,
        mesh: &mut Mesh,
    ) -> Result<(), TryReserveError> {
        let first = mesh.positions().len() as u32;
        let mut count = first;
        for vertex in self.vertices.iter_mut().filter(|vertex| **vertex != NONE) {
            *vertex = count;
            count += 1;
        }
        if count > first {
            mesh.reserve_vertices((count - first) as usize, surface.maps.channels())?;
            self.row_values.resize(self.width + LANES, [0.0; 4]);
            self.row_normals.resize(self.width + LANES, [0.0; 4]);
            surface
                .maps
                .channels()
                .iter()
                .for_each(|&channel| self.evaluate_map(channel, surface, grid, mesh));
        }
        if mesh.keeps_places() {
            self.append_places(surface, grid, mesh);
        }
        Ok(())
    }

    fn append_places(&self, surface: &DecomposedSurface, grid: &Grid, mesh: &mut Mesh) {
        let rows = self.vertices.chunks_exact(self.width);
        for ((v_span, j), vertices) in self.axes[1].lines().zip(rows) {
            for ((u_span, i), &vertex) in self.axes[0].lines().zip(vertices) {
                if vertex != NONE {
                    push_place(surface, grid.node([i, j]), [u_span, v_span], mesh);
                }
            }
        }
    }

    fn evaluate_map(
        &mut self,
        channel: Channel,
        surface: &DecomposedSurface,
        grid: &Grid,
        mesh: &mut Mesh,
    ) {
        let patches = surface.maps.patches(channel);
        let is_position = channel == Channel::POSITION;
        let weight = match (is_position, surface.maps.rational) {
            (false, _) => Weight::Keep,
            (true, false) => Weight::One,
            (true, true) => Weight::Divide,
        };
        self.table.reset(patches.order()[0]);
        self.first_vectors.clear();
        for (span, lines) in self.axes[0].spans.iter().enumerate() {
            let vectors = self.table.push(lines.len(), |k| {
                surface
                    .partition
                    .local(0, span, grid.axes[0].lines[lines.start + k])
            });
            self.first_vectors.push(vectors.start);
        }
        let rows = self.axes[1].lines();
        for ((v_span, line), vertices) in rows.zip(self.vertices.chunks_exact(self.width)) {
            let v = surface.partition.local(1, v_span, grid.axes[1].lines[line]);
            self.weights.reset(patches.order()[1]);
            self.weights.push(v);
            let mut start = 0;
            for (u_span, lines) in self.axes[0].spans.iter().enumerate() {
                let in_span = &vertices[start..start + lines.len()];
                let used = |vertex: &u32| *vertex != NONE;
                if let (Some(first), Some(last)) = (
                    in_span.iter().position(used),
                    in_span.iter().rposition(used),
                ) {
                    let patch = [u_span, v_span];
                    let skipped = first / LANES * LANES;
                    let piece = RowPiece {
                        patch: patches.patch(patch),
                        v: (v, self.weights.at(0)),
                        table: &self.table,
                        first_vector: self.first_vectors[u_span] + skipped / LANES,
                        columns: last + 1 - skipped,
                    };
                    let normals = surface
                        .maps
                        .normal_scale(patch)
                        .filter(|_| is_position)
                        .map(|scale| (&mut self.row_normals[start + skipped..], scale));
                    self.simd.evaluate(
                        &piece,
                        &mut Output {
                            values: &mut self.row_values[start + skipped..],
                            weight,
                            normals,
                        },
                    );
                }
                start += lines.len();
            }
            let mut start = 0;
            for run in vertices.chunk_by(|a, b| (*a == NONE) == (*b == NONE)) {
                if run[0] != NONE {
                    mesh.values[channel.index()]
                        .extend_from_slice(&self.row_values[start..start + run.len()]);
                    if is_position {
                        mesh.normals
                            .extend_from_slice(&self.row_normals[start..start + run.len()]);
                    }
                }
                start += run.len();
            }
        }
    }
}
