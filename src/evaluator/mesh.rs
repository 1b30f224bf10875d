//! `glEvalMesh`: a grid evaluated a row at a time, in tiles of bounded size.

use super::map::{Arity, Map};
use super::points::Outputs;
use super::settings::{GridAxis, Sources};
use super::state::Evaluator;
use crate::gl_error::{GlError, GlResult, require};
use crate::immediate::{Attribute, Batch, Mode};
use crate::tokens::{GL_FILL, GL_LINE, GL_POINT};
use glurbs_core::geometry::{BasisTable, InstructionSet, RowPiece, Weights};
use std::sync::Arc;

/// Vertices in one draw.
const TILE: i64 = 1 << 16;
/// Vertices in one call. A larger mesh would take so long that the program would seem to hang.
const MOST_VERTICES: i64 = 1 << 30;

/// A pattern that has come this often in a row is worth keeping on the GPU.
const STEADY: u32 = 40;

/// How a mesh is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MeshMode {
    Points,
    Lines,
    Fill,
}

impl MeshMode {
    pub fn from_token(token: u32, arity: Arity) -> GlResult<Self> {
        match token {
            GL_POINT => Ok(Self::Points),
            GL_LINE => Ok(Self::Lines),
            GL_FILL if arity == Arity::Surface => Ok(Self::Fill),
            _ => Err(GlError::InvalidEnum),
        }
    }
}

/// Consecutive points of one axis of a grid.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Stretch {
    axis: GridAxis,
    first: i64,
    count: usize,
    /// Whether its first point was the last of the tile before.
    continues: bool,
}

/// Cuts the points from `first` to `last` into stretches of at most `most`, which share `overlap`.
fn stretches(
    axis: GridAxis,
    [first, last]: [i64; 2],
    most: i64,
    overlap: i64,
) -> impl Iterator<Item = Stretch> {
    (first..=first.max(last - overlap))
        .step_by((most - overlap) as usize)
        .map(move |start| Stretch {
            axis,
            first: start,
            count: most.min(last + 1 - start) as usize,
            continues: start > first,
        })
}

/// A stretch, and the order and ends of the map that it is tabulated for.
type Tabulated = Option<(Stretch, usize, [f32; 2])>;

/// The bases of one attribute. They are kept from call to call: a model's patches share their grid.
#[derive(Clone, Debug, Default)]
struct Bases {
    columns: BasisTable,
    rows: Weights<2>,
    row_parameters: Vec<f64>,
    tabulated: [Tabulated; 2],
}

impl Bases {
    fn prepare(&mut self, map: &Map, tile: &[Stretch; 2]) {
        let order = map.patch().order;
        let wanted = [0, 1].map(|axis| Some((tile[axis], order[axis], map.domain()[axis])));
        let parameter = |axis: usize, k: usize| {
            map.local(axis, tile[axis].axis.at(tile[axis].first + k as i64))
        };
        if self.tabulated[0] != wanted[0] {
            self.columns.reset(order[0]);
            self.columns.push(tile[0].count, |k| parameter(0, k));
        }
        if self.tabulated[1] != wanted[1] {
            self.row_parameters.clear();
            self.row_parameters
                .extend((0..tile[1].count).map(|k| parameter(1, k)));
            self.rows.reset(order[1]);
            self.row_parameters.iter().for_each(|&v| self.rows.push(v));
        }
        self.tabulated = wanted;
    }
}

/// The indices of a tile, which are kept for the next tile of the same kind.
#[derive(Clone, Debug, Default)]
pub struct Pattern {
    indices: Vec<u32>,
    ends: Vec<usize>,
    made_for: Option<(MeshMode, [(usize, bool); 2])>,
}

impl Pattern {
    fn kind(mode: MeshMode, tile: &[Stretch; 2]) -> Option<(MeshMode, [(usize, bool); 2])> {
        Some((mode, tile.map(|stretch| (stretch.count, stretch.continues))))
    }

    fn make(&mut self, mode: MeshMode, tile: &[Stretch; 2]) {
        self.made_for = Self::kind(mode, tile);
        self.indices.clear();
        self.ends.clear();
        let [columns, rows] = tile.map(|stretch| stretch.count as u32);
        match mode {
            MeshMode::Points => self.indices.extend(0..columns * rows),
            MeshMode::Lines => {
                for j in (u32::from(tile[1].continues)..rows).filter(|_| columns > 1) {
                    self.indices.extend(j * columns..(j + 1) * columns);
                    self.ends.push(self.indices.len());
                }
                for i in (u32::from(tile[0].continues)..columns).filter(|_| rows > 1) {
                    self.indices.extend((0..rows).map(|j| j * columns + i));
                    self.ends.push(self.indices.len());
                }
            }
            // The triangles of strips that run (u, v), (u, v + dv). That is clockwise, and programs
            // that cull faces count on it.
            MeshMode::Fill => {
                let cells = (0..rows - 1).flat_map(|j| j * columns..(j + 1) * columns - 1);
                self.indices
                    .extend(cells.flat_map(|k| {
                        [k, k + columns, k + 1, k + 1, k + columns, k + columns + 1]
                    }));
            }
        }
    }
}

/// Takes a tile, with the owner of its indices if those keep coming back.
type DrawTile<'a> = &'a mut dyn FnMut(&Batch, Option<&Arc<Pattern>>);

/// Buffers for [`Mesher::run`].
#[derive(Clone, Debug, Default)]
pub struct Mesher {
    simd: InstructionSet,
    bases: [Bases; Attribute::COUNT],
    arrays: Outputs,
    pattern: Arc<Pattern>,
    /// How many tiles in a row have had that pattern.
    repeats: u32,
}

impl Mesher {
    /// Evaluates the grid points from the first to the last of each of `ranges`, and hands each
    /// tile to `draw`.
    pub fn run(
        &mut self,
        evaluator: &Evaluator,
        sources: &Sources,
        mode: MeshMode,
        ranges: [[i32; 2]; 2],
        draw: DrawTile,
    ) -> GlResult {
        let ranges = ranges.map(|range| range.map(i64::from));
        let [columns, rows] = ranges.map(|[first, last]| last + 1 - first);
        if columns.min(rows) < 1 + i64::from(mode == MeshMode::Fill) {
            return Ok(());
        }
        require(
            columns.saturating_mul(rows) <= MOST_VERTICES,
            GlError::OutOfMemory,
        )?;
        let overlap = i64::from(mode != MeshMode::Points);
        // Whole rows where they fit, so that primitives come in the order that the specification
        // gives.
        let width = columns.clamp(2, TILE / 2);
        let height = if width < columns {
            1 + overlap
        } else {
            TILE / width
        };
        let [u, v] = *evaluator.settings.grid(sources.arity);
        for rows in stretches(v, ranges[1], height, overlap) {
            for columns in stretches(u, ranges[0], width, overlap) {
                self.tile(evaluator, sources, mode, &[columns, rows], draw);
            }
        }
        Ok(())
    }

    fn tile(
        &mut self,
        evaluator: &Evaluator,
        sources: &Sources,
        mode: MeshMode,
        tile: &[Stretch; 2],
        draw: DrawTile,
    ) {
        let [columns, rows] = tile.map(|stretch| stretch.count);
        let count = columns * rows;
        for target in sources.targets() {
            let map = evaluator.map(target);
            let attribute = target.kind.attribute();
            let bases = &mut self.bases[attribute as usize];
            bases.prepare(map, tile);
            let mut output = self
                .arrays
                .output(attribute, map, sources.auto_normal, count);
            for (j, &v) in bases.row_parameters.iter().enumerate() {
                let piece = RowPiece {
                    patch: map.patch(),
                    v: (v, bases.rows.at(j)),
                    table: &bases.columns,
                    first_vector: 0,
                    columns,
                };
                self.simd.evaluate(&piece, &mut output.from(j * columns));
            }
        }
        self.repeats = self.repeats.saturating_add(1);
        if self.pattern.made_for != Pattern::kind(mode, tile) {
            Arc::make_mut(&mut self.pattern).make(mode, tile);
            self.repeats = 0;
        }
        let primitive = match mode {
            MeshMode::Points => Mode::Points,
            MeshMode::Lines => Mode::LineStrip,
            MeshMode::Fill => Mode::Triangles,
        };
        let batch = Batch {
            indices: &self.pattern.indices,
            ends: &self.pattern.ends,
            is_mesh: true,
            ..self.arrays.batch(evaluator, sources, primitive, count)
        };
        draw(&batch, (self.repeats >= STEADY).then_some(&self.pattern));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tokens::GL_MAP2_VERTEX_3;

    /// The points, segments or triangles of a mesh, and its largest draw.
    fn census(mode: MeshMode, ranges: [[i32; 2]; 2]) -> GlResult<(usize, usize)> {
        let mut evaluator = Evaluator::default();
        evaluator.settings.set_enabled(GL_MAP2_VERTEX_3, true);
        let sources = evaluator.settings.sources(Arity::Surface).unwrap();
        let mut primitives = 0;
        let mut largest = 0;
        Mesher::default().run(&evaluator, &sources, mode, ranges, &mut |batch, _| {
            largest = largest.max(batch.positions().len());
            primitives += match mode {
                MeshMode::Points => batch.indices.len(),
                MeshMode::Lines => batch.runs().map(|run| run.len().saturating_sub(1)).sum(),
                MeshMode::Fill => batch.indices.len() / 3,
            };
        })?;
        Ok((primitives, largest))
    }

    #[test]
    fn a_huge_mesh_comes_in_bounded_pieces_with_each_primitive_once() {
        for [m, n] in [[700, 500], [100_000, 3], [0, 70_000], [4, 0]] {
            let ranges = [[-5, m as i32 - 5], [i32::MAX - n as i32, i32::MAX]];
            for (mode, expected) in [
                (MeshMode::Points, (m + 1) * (n + 1)),
                (MeshMode::Lines, m * (n + 1) + n * (m + 1)),
                (MeshMode::Fill, 2 * m * n),
            ] {
                let (primitives, largest) = census(mode, ranges).unwrap();
                assert_eq!(primitives, expected, "{mode:?} {m} x {n}");
                assert!(largest <= TILE as usize);
            }
        }
    }

    #[test]
    fn an_endless_mesh_is_refused() {
        assert_eq!(
            census(MeshMode::Fill, [[i32::MIN, i32::MAX]; 2]),
            Err(GlError::OutOfMemory)
        );
    }
}
