//! The stages in order, and what is tried again when one of them falls short.

use super::assembly::{Assembler, MeshPatch, Outliner, group_by_patch, push_vertex};
use super::error::{Error, Flaw, RetryReason};
use super::interior::{Band, Cells, Grid, Refiner};
use super::mesh::{Mesh, MeshOptions, PrimitiveKind, Product, Topology};
use super::shape::Shape;
use super::surface::DecomposedSurface;
use super::tolerance::{Criterion, LodQueries, Sampling, ToleranceField};
use super::trim::{Boundary, Chords, Diagnosis, Flatness, Trims};
use crate::geometry::{Bounds, Rect};
use glam::DVec2;

/// How often curved trims are sampled more finely to save a region that is thinner than their
/// chords.
const TIGHTENINGS: i32 = 3;
/// How often a tolerance in pixels is relaxed before the shape counts as too large at any.
const COARSENINGS: usize = 24;

/// Makes meshes. It keeps its buffers, so it allocates only when a shape outgrows all before it.
#[derive(Clone, Debug, Default)]
pub struct Tessellator {
    trims: Trims,
    surface: DecomposedSurface,
    grid: Grid,
    boundary: Boundary,
    cells: Cells,
    band: Band,
    diagnosis: Diagnosis,
    refiner: Refiner,
    assembler: Assembler,
    outliner: Outliner,
    queries: LodQueries,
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
        let rect = self.trims.rebuild(shape)?;
        mesh.note(self.trims.flaw);
        let Some(rect) = rect else {
            return Ok(());
        };
        self.surface.rebuild(
            shape,
            rect,
            sampling.view.and_then(|view| view.stretch),
            options.by_patch || options.product == Product::Outlines,
        )?;

        let mut coarsening = 1.0;
        for _ in 0..COARSENINGS {
            self.queries.truncate(0);
            self.boundary.strained.set(&[]);
            let tolerance =
                ToleranceField::new(sampling, &self.surface, coarsening, &mut self.queries);
            let outcome = if shape.is_curve() {
                self.mesh_curve(&tolerance, mesh)
            } else {
                self.mesh_surface(&tolerance, mesh)
            };
            match outcome {
                Ok(()) => return Ok(()),
                Err(RetryReason::Refused(error)) => return Err(error),
                Err(RetryReason::TooFine(excess)) if tolerance.has_view() => {
                    let by_length =
                        matches!(sampling.criterion, Criterion::EdgeLength(_)) && !shape.is_curve();
                    coarsening *=
                        (1.05 * if by_length { excess.sqrt() } else { excess }).clamp(1.2, 1e12);
                }
                Err(RetryReason::TooFine(_)) => break,
            }
        }
        Err(Error::TooLarge)
    }

    /// All that the last mesh asked of its view.
    pub fn queries(&self) -> &LodQueries {
        &self.queries
    }

    /// The last `mesh` that this made, patch by patch. Nothing, unless it was made by patch.
    pub fn patches<'a>(&'a self, mesh: &'a Mesh) -> Vec<MeshPatch<'a>> {
        group_by_patch(&self.surface, mesh)
    }

    fn mesh_curve(
        &mut self,
        tolerance: &ToleranceField,
        mesh: &mut Mesh,
    ) -> Result<(), RetryReason> {
        self.boundary
            .sample_curve(&self.surface, tolerance, &mut self.queries)?;
        let joints = self.surface.partition.creases[0].len();
        let vertices = self.boundary.points.len() + joints;
        mesh.reserve_vertices(vertices, self.surface.maps.channels())?;
        mesh.reserve_primitives(joints + 1, vertices)?;
        let parts_at_creases = self.surface.partition.discontinuous || mesh.options.by_patch;
        let mut joints = self.surface.partition.creases[0]
            .iter()
            .filter(|_| parts_at_creases)
            .peekable();
        for &at in &self.boundary.points {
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

    fn mesh_surface(
        &mut self,
        tolerance: &ToleranceField,
        mesh: &mut Mesh,
    ) -> Result<(), RetryReason> {
        self.grid.plan(&self.surface, tolerance)?;
        for may_give_up in [true, false] {
            mesh.note(self.make_band(tolerance)?);
            self.refiner.refine(
                &mut self.band.cdt,
                &self.surface,
                &self.grid,
                tolerance,
                may_give_up,
            )?;
            if self.refiner.strained.is_empty() {
                break;
            }
            self.boundary.strained.set(&self.refiner.strained);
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

    /// Samples the trims, more tightly while the polygons lose part of the region, and
    /// triangulates. Returns what is wrong with the loops.
    fn make_band(&mut self, tolerance: &ToleranceField) -> Result<Option<Flaw>, RetryReason> {
        let mut diagnosed = false;
        // Steps in the domain say nothing of shape, so curves start out tighter.
        for tightness in i32::from(!tolerance.base().are_spatial())..=TIGHTENINGS {
            self.queries.truncate(1);
            self.boundary.sample(
                &self.trims,
                &self.surface,
                tolerance,
                Flatness::new(tightness, Chords::Free),
                &mut self.queries,
            )?;
            self.cells.classify(&self.grid, &self.boundary)?;
            self.band.triangulate(
                &self.surface.partition,
                &self.grid,
                &self.cells,
                &self.boundary,
            )?;
            if !diagnosed && self.band.is_tangled() {
                // No sampling will untangle loops that are wrong.
                if let Some(flaw) = self.diagnosis.check(&self.trims, &self.surface)? {
                    return Ok(Some(flaw));
                }
                diagnosed = true;
            }
            if !self.trims.has_curves()
                || !self
                    .band
                    .stranded_edges()
                    .any(|edge| self.matters(edge, tolerance))
            {
                break;
            }
        }
        Ok(None)
    }

    /// Whether leaving out a side of the boundary would show. One that is folded onto the edge of
    /// the domain would not: it came from outside.
    fn matters(&self, [a, b]: [DVec2; 2], tolerance: &ToleranceField) -> bool {
        let Rect { min, max } = self.surface.partition.rect;
        let on_edge = (a.cmpeq(b) & (a.cmpeq(min) | a.cmpeq(max))).any();
        let [p, q] = [a, b].map(|at| self.surface.measured().point(at, at));
        let limits = tolerance.within(|| Bounds::around([p, q]));
        !on_edge && (!limits.are_spatial() || p.distance(q) > 0.5 * limits.deviation)
    }
}
