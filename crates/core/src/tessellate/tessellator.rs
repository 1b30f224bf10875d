//! The stages in order, and what is tried again when one of them falls short.

use super::assembly::{Assembler, Outliner, push_vertex};
use super::error::{Error, Setback};
use super::interior::{Band, Cells, Grid, Refiner};
use super::mesh::{Mesh, Topology};
use super::shape::Shape;
use super::surface::Sheet;
use super::tolerance::{Criterion, Gauge, Sampling, Survey};
use super::trim::{Boundary, Chords, Diagnosis, Flatness, Trims};
use crate::geometry::{Bounds, Rect};
use glam::DVec2;

/// How often curved trims are sampled more finely to save a region that is thinner than their chords.
const TIGHTENINGS: i32 = 3;
/// How often a tolerance in pixels is relaxed before the shape counts as too large at any.
const COARSENINGS: usize = 24;

/// What to make of a surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Product {
    Triangles,
    /// The outlines of the patches and the trims.
    Outlines,
}

/// Makes meshes. It keeps its buffers, so it allocates only when a shape outgrows all before it.
#[derive(Clone, Debug, Default)]
pub struct Tessellator {
    trims: Trims,
    sheet: Sheet,
    grid: Grid,
    boundary: Boundary,
    cells: Cells,
    band: Band,
    diagnosis: Diagnosis,
    refiner: Refiner,
    assembler: Assembler,
    outliner: Outliner,
    survey: Survey,
}

impl Tessellator {
    /// Fills `mesh`, which is left empty after an error.
    pub fn tessellate(
        &mut self,
        shape: &Shape,
        sampling: &Sampling,
        product: Product,
        mesh: &mut Mesh,
    ) -> Result<(), Error> {
        mesh.reset(if shape.is_curve() { Topology::Lines } else { Topology::Triangles });
        self.survey.truncate(0);
        let Some(rect) = self.trims.rebuild(shape)? else {
            return Ok(());
        };
        self.sheet.rebuild(shape, rect, sampling.view.and_then(|view| view.stretch), product == Product::Outlines)?;

        let mut coarsening = 1.0;
        for _ in 0..COARSENINGS {
            self.survey.truncate(0);
            self.boundary.strained.set(&[]);
            let gauge = Gauge::new(sampling, &self.sheet, coarsening, &mut self.survey);
            let outcome = if shape.is_curve() { self.curve(&gauge, mesh) } else { self.surface(&gauge, product, mesh) };
            match outcome {
                Ok(()) => return Ok(()),
                Err(Setback::Refused(error)) => return Err(error),
                Err(Setback::TooFine(excess)) if gauge.has_view() => {
                    let by_length = matches!(sampling.criterion, Criterion::EdgeLength(_)) && !shape.is_curve();
                    coarsening *= (1.05 * if by_length { excess.sqrt() } else { excess }).clamp(1.2, 1e12);
                }
                Err(Setback::TooFine(_)) => break,
            }
        }
        Err(Error::TooLarge)
    }

    /// All that the last mesh asked of its view.
    pub fn survey(&self) -> &Survey {
        &self.survey
    }

    fn curve(&mut self, gauge: &Gauge, mesh: &mut Mesh) -> Result<(), Setback> {
        self.boundary.sample_curve(&self.sheet, gauge, &mut self.survey)?;
        let mut jumps = self.sheet.partition.creases[0].iter().filter(|_| self.sheet.partition.torn).peekable();
        for &at in &self.boundary.points {
            if jumps.next_if_eq(&&at.x).is_some() {
                let end = push_vertex(&self.sheet, at, DVec2::NEG_INFINITY, mesh);
                mesh.indices.push(end);
                mesh.end_strip();
            }
            let vertex = push_vertex(&self.sheet, at, at, mesh);
            mesh.indices.push(vertex);
        }
        mesh.end_strip();
        Ok(())
    }

    fn surface(&mut self, gauge: &Gauge, product: Product, mesh: &mut Mesh) -> Result<(), Setback> {
        self.grid.plan(&self.sheet, gauge)?;
        for may_give_up in [true, false] {
            self.make_band(gauge)?;
            self.refiner.refine(&mut self.band.cdt, &self.sheet, &self.grid, gauge, may_give_up)?;
            if self.refiner.strained.is_empty() {
                break;
            }
            self.boundary.strained.set(&self.refiner.strained);
        }
        self.assembler.assemble(&self.sheet, &self.grid, &self.cells, &self.band, gauge, mesh);
        if product == Product::Outlines {
            self.outliner.outline(mesh);
        }
        Ok(())
    }

    /// Samples the trims, more tightly while the polygons lose part of the region, and triangulates.
    fn make_band(&mut self, gauge: &Gauge) -> Result<(), Setback> {
        let mut diagnosed = false;
        // Steps in the domain say nothing of shape, so curves start out tighter.
        for tightness in i32::from(!gauge.base().are_spatial())..=TIGHTENINGS {
            self.survey.truncate(1);
            self.boundary.sample(
                &self.trims,
                &self.sheet,
                gauge,
                Flatness::new(tightness, Chords::Free),
                &mut self.survey,
            )?;
            self.cells.classify(&self.grid, &self.boundary);
            self.band
                .triangulate(&self.sheet.partition, &self.grid, &self.cells, &self.boundary)
                .map_err(|_| Error::CrossingLoops)?;
            if !diagnosed && self.band.is_tangled() {
                self.diagnosis.check(&self.trims, &self.sheet)?;
                diagnosed = true;
            }
            if !self.trims.has_curves() || !self.band.stranded_edges().any(|edge| self.matters(edge, gauge)) {
                break;
            }
        }
        Ok(())
    }

    /// Whether leaving out a side of the boundary would show. One that is folded onto the edge of
    /// the sheet would not: it came from outside.
    fn matters(&self, [a, b]: [DVec2; 2], gauge: &Gauge) -> bool {
        let Rect { min, max } = self.sheet.partition.rect;
        let on_edge = (a.cmpeq(b) & (a.cmpeq(min) | a.cmpeq(max))).any();
        let [p, q] = [a, b].map(|at| self.sheet.measured().point(at, at));
        let limits = gauge.within(|| Bounds::around([p, q]));
        !on_edge && (!limits.are_spatial() || p.distance(q) > 0.5 * limits.deviation)
    }
}
