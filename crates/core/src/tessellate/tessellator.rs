//! The stages in order.

use super::assembly::{Assembler, MeshPatch, Outliner, group_by_patch, push_vertex};
use super::bounds::BoundsTable;
use super::error::{Flaw, RetryReason};
use super::interior::{Band, Cells, ErrorEstimator, Grid, Refiner};
use super::mesh::{Mesh, MeshOptions, PrimitiveKind, Product, Topology};
use super::shape::Shape;
use super::surface::{Creasing, DecomposedSurface};
use super::tolerance::{Criterion, LodQueries, Sampling, ToleranceField};
use super::trim::{Boundary, Diagnosis, Fit, Link, Polygons, Setting, Trims};
use crate::error::Error;
use crate::geometry::{Bounds, Rect};
use crate::runs::runs;
use glam::DVec2;
use std::ops::Range;

/// How often curved sides are halved to save a region that is thinner than their sagittas. Each
/// halving quarters those.
const MOST_HALVINGS: u32 = 5;

/// A tolerance in pixels that was relaxed by this factor is beyond any size in `f32`.
const MOST_COARSENING: f64 = 1e100;

/// Makes meshes. It keeps its buffers, so it allocates only when a shape outgrows all before it.
#[derive(Clone, Debug, Default)]
pub struct Tessellator {
    trims: Trims,
    surface: DecomposedSurface,
    table: BoundsTable,
    grid: Grid,
    boundary: Boundary,
    cells: Cells,
    band: Band,
    diagnosis: Diagnosis,
    refiner: Refiner,
    assembler: Assembler,
    outliner: Outliner,
    queries: LodQueries,
    culprit: Option<u32>,
}

impl Tessellator {
    /// Fills `mesh`, which is left empty after an error. A shape with a flaw gets a mesh, which
    /// says so. That of wrong loops covers the places with a positive winding number.
    pub fn tessellate(
        &mut self,
        shape: &Shape,
        sampling: &Sampling,
        options: MeshOptions,
        mesh: &mut Mesh,
    ) -> Result<(), Error> {
        let mut outcome = self.mesh_shape(shape, sampling, options, mesh);
        // Only a view bounds the work on a shape that runs off to infinity.
        if outcome == Err(Error::Weights)
            && let Some(lifted) = shape.with_zero_weights_lifted(sampling.view.is_some())
            && self.mesh_shape(&lifted, sampling, options, mesh).is_ok()
        {
            mesh.note(Some(Flaw::ZeroWeight));
            outcome = Ok(());
        }
        outcome.inspect_err(|_| mesh.reset(mesh.topology, options))
    }

    fn mesh_shape(
        &mut self,
        shape: &Shape,
        sampling: &Sampling,
        options: MeshOptions,
        mesh: &mut Mesh,
    ) -> Result<(), Error> {
        let topology = if shape.is_curve() {
            Topology::Lines
        } else {
            Topology::Triangles
        };
        mesh.reset(topology, options);
        self.queries.truncate(0);
        let rect = self.trims.rebuild(shape);
        self.culprit = self.trims.culprit;
        mesh.note(self.trims.flaw);
        let Some(rect) = rect? else {
            return Ok(());
        };
        let stretch = sampling.view.and_then(|view| view.stretch);
        self.surface
            .rebuild(shape, rect, stretch)
            .inspect_err(|_| self.culprit = None)?;

        // Only the limits call for a second attempt, and a thin region or a cramped side.
        let mut coarsening = 1.0;
        let mut halvings = 0..MOST_HALVINGS;
        let mut fit = Fit::Loose;
        while coarsening < MOST_COARSENING {
            mesh.reset(topology, options);
            mesh.note(self.trims.flaw);
            self.queries.truncate(0);
            let tolerance =
                ToleranceField::new(sampling, &self.surface, coarsening, &mut self.queries);
            match self.attempt(shape, &tolerance, &halvings, fit, mesh) {
                Ok(()) => return Ok(()),
                Err(RetryReason::RegionLost) => halvings.start += 1,
                Err(RetryReason::Cramped) => fit = Fit::Tight,
                // Halving has only made it worse, as for a loop that runs back along itself.
                Err(_) if halvings.start > 0 => halvings = 0..0,
                Err(RetryReason::Refused(error)) => return Err(error),
                Err(RetryReason::TooFine(excess)) if tolerance.has_view() => {
                    coarsening *= coarsening_for(excess, sampling.criterion, shape);
                }
                Err(RetryReason::TooFine(_)) => break,
            }
        }
        Err(Error::TooLarge)
    }

    /// The number of the trim curve that the last error or flaw is due to, counted over all loops.
    pub fn culprit(&self) -> Option<u32> {
        self.culprit
    }

    /// All that the last mesh asked of its view.
    pub fn queries(&self) -> &LodQueries {
        &self.queries
    }

    /// The last `mesh` that this made, patch by patch. Nothing, unless it was made by patch.
    pub fn patches<'a>(&'a self, mesh: &'a Mesh) -> Vec<MeshPatch<'a>> {
        group_by_patch(&self.surface, mesh)
    }

    /// Curved sides are halved as often as `halvings` starts at. The rest of it is in reserve.
    fn attempt(
        &mut self,
        shape: &Shape,
        tolerance: &ToleranceField,
        halvings: &Range<u32>,
        fit: Fit,
        mesh: &mut Mesh,
    ) -> Result<(), RetryReason> {
        let creasing = if mesh.options.by_patch || mesh.options.product == Product::Outlines {
            Creasing::Everywhere
        } else {
            tolerance.creasing()
        };
        self.surface.find_creases(shape, creasing);
        self.table.rebuild(&self.surface, tolerance)?;
        let setting = Setting {
            trims: &self.trims,
            surface: &self.surface,
            table: &self.table,
            tolerance,
            halvings: halvings.start,
            fit,
        };
        if shape.is_curve() {
            self.boundary.sample_curve(&setting, &mut self.queries)?;
            return self.assemble_curve(mesh);
        }
        // Nothing is allocated for a grid that would be too fine.
        let [columns, rows] = self.table.lines(&self.surface.partition.creases);
        let excess = columns * rows / tolerance.most_vertices() as f64;
        if !(excess <= 1.0) {
            return Err(RetryReason::TooFine(excess));
        }
        self.boundary.sample(&setting, &mut self.queries)?;
        self.mesh_interior(tolerance, halvings, fit, mesh)
    }

    fn assemble_curve(&mut self, mesh: &mut Mesh) -> Result<(), RetryReason> {
        let points = &self.boundary.polygons.points;
        let joints = self.surface.partition.creases[0].len();
        let vertices = points.len() + joints;
        mesh.reserve_vertices(vertices, self.surface.maps.channels())?;
        mesh.reserve_primitives(joints + 1, vertices)?;
        let parts_at_creases = self.surface.partition.discontinuous || mesh.options.by_patch;
        let mut joints = self.surface.partition.creases[0]
            .iter()
            .filter(|_| parts_at_creases)
            .peekable();
        for &at in points {
            if joints.next_if_eq(&&at.x).is_some() {
                let end = push_vertex(&self.surface, at, DVec2::NEG_INFINITY, mesh);
                mesh.indices.push(end);
                mesh.end_primitive(PrimitiveKind::LineStrip);
            }
            let vertex = push_vertex(&self.surface, at, at, mesh);
            mesh.indices.push(vertex);
        }
        mesh.end_primitive(PrimitiveKind::LineStrip);
        Ok(())
    }

    fn mesh_interior(
        &mut self,
        tolerance: &ToleranceField,
        halvings: &Range<u32>,
        fit: Fit,
        mesh: &mut Mesh,
    ) -> Result<(), RetryReason> {
        let polygons = &self.boundary.polygons;
        self.grid.draw_lines(&self.table);
        // The bounds say nothing of normals, so an angle is tested triangle by triangle.
        let may_keep_whole = tolerance.base().angle.is_infinite();
        self.cells.classify(&self.grid, polygons, may_keep_whole)?;
        self.band.triangulate(
            &self.surface.partition,
            &self.grid,
            &mut self.cells,
            polygons,
        )?;
        let flaw = if self.band.is_tangled() {
            self.diagnosis.check(&self.trims, &self.surface)?
        } else {
            None
        };
        // No sampling will untangle loops that are wrong. They get the one that showed them to be.
        let is_enough =
            halvings.is_empty() || (flaw.is_some() && halvings.start >= Diagnosis::HALVINGS);
        if !is_enough && self.has_lost_region(tolerance) {
            return Err(RetryReason::RegionLost);
        }
        if flaw > mesh.flaw {
            self.culprit = self.diagnosis.culprit;
        }
        mesh.note(flaw);
        let estimator = ErrorEstimator {
            surface: self.surface.measured(),
            table: &self.table,
            tolerance,
        };
        self.refiner
            .refine(&mut self.band.cdt, polygons, &estimator)?;
        if self.refiner.is_cramped && fit != Fit::Tight {
            return Err(RetryReason::Cramped);
        }
        self.assembler.assemble(
            &self.surface,
            &self.grid,
            &self.cells,
            &self.band,
            tolerance,
            mesh,
        )?;
        if mesh.options.product == Product::Outlines {
            self.outliner.outline(mesh)?;
        }
        Ok(())
    }

    /// Whether the polygons have lost a region, or a gap in one, that halving their sides may save.
    fn has_lost_region(&self, tolerance: &ToleranceField) -> bool {
        let mut stranded = self.band.stranded_edges();
        let Polygons {
            points, loop_ends, ..
        } = &self.boundary.polygons;
        let rounding = f64::EPSILON * self.surface.partition.rect.size().element_product();
        let has_collapsed = |(links, points): (&[Link], &[DVec2])| {
            let swept = |side: &[DVec2]| (side[0] - points[0]).perp_dot(side[1] - points[0]);
            let area: f64 = points.windows(2).map(swept).sum();
            area.abs() <= rounding && !links.iter().all(|link| link.is_straight())
        };
        self.trims.has_curves()
            && (self.band.is_empty()
                || self
                    .trims
                    .loops()
                    .zip(runs(points, loop_ends))
                    .any(has_collapsed)
                || stranded.any(|edge| self.matters(edge, tolerance)))
    }

    /// Whether leaving out a side of the boundary would show. One that is folded onto the edge of
    /// the domain would not: it came from outside.
    fn matters(&self, [a, b]: [DVec2; 2], tolerance: &ToleranceField) -> bool {
        let Rect { min, max } = self.surface.partition.rect;
        let hull = self.trims.hull;
        let is_crossed =
            (a.cmpeq(min) & hull.min.cmplt(min)) | (a.cmpeq(max) & hull.max.cmpgt(max));
        let on_edge = (a.cmpeq(b) & is_crossed).any();
        let [p, q] = [a, b].map(|at| self.surface.measured().point(at, at));
        let limits = tolerance.within(|| Bounds::around([p, q]));
        let shows = !limits.are_spatial() || p.distance(q) > 0.5 * limits.deviation;
        shows && !on_edge
    }
}

/// The factor by which a tolerance in pixels is relaxed, when its mesh has `excess` times the
/// vertices allowed. A little more than it takes keeps the attempts few.
fn coarsening_for(excess: f64, criterion: Criterion, shape: &Shape) -> f64 {
    let is_by_length = matches!(criterion, Criterion::EdgeLength(_));
    let factor = match (is_by_length, shape.is_curve()) {
        (true, false) => excess.sqrt(),
        _ => excess,
    };
    if factor.is_nan() {
        1e12
    } else {
        (1.05 * factor).clamp(1.2, 1e12)
    }
}
