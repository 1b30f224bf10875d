//! A surface prepared for evaluation elsewhere: its patches with what each needs of a grid, and its
//! boundary at any tolerance.

use super::bounds::{BoundsTable, DerivativeBounds};
use super::error::{Error, Flaw};
use super::runs::runs;
use super::shape::Shape;
use super::surface::{Creasing, DecomposedSurface};
use super::tolerance::{Criterion, LodQueries, Sampling, ToleranceField};
use super::trim::{Boundary, Diagnosis, Fit, Setting, Trims};
use crate::geometry::{Bounds, Differentiator, Patch, Rect, project};
use glam::{DVec2, DVec3, DVec4};

/// One patch of a [`Decomposition`].
#[derive(Clone, Copy, Debug)]
pub struct PatchFacts {
    pub bounds: Bounds,
    /// The greatest lengths of its two tangents.
    pub speeds: DVec2,
}

/// The Bézier patches that the trims may keep, u-major.
#[derive(Clone, Debug)]
pub struct Decomposition {
    pub rect: Rect,
    pub bounds: Bounds,
    pub order: [usize; 2],
    /// Where the patches meet, from 0 to 1.
    pub breaks: [Vec<f64>; 2],
    /// For each span, the steps that keep a grid within 1 of the surface at equal parameters. For
    /// a tolerance `t`, divide by `√t`.
    pub unit_steps: [Vec<f64>; 2],
    pub patches: Vec<PatchFacts>,
    points: Vec<DVec4>,
}

impl Decomposition {
    pub fn patch(&self, index: usize) -> Patch<'_> {
        let size = self.order[0] * self.order[1];
        Patch {
            order: self.order,
            points: &self.points[index * size..][..size],
        }
    }
}

/// A point of the boundary.
#[derive(Clone, Copy, Debug)]
pub struct BoundaryPoint {
    /// Within the rectangle of the decomposition, from 0 to 1.
    pub at: DVec2,
    pub position: DVec3,
    pub normal: DVec3,
}

/// Working memory for preparing surfaces.
#[derive(Debug, Default)]
pub struct Preparer {
    trims: Trims,
    surface: DecomposedSurface,
    boundary: Boundary,
    diagnosis: Diagnosis,
    table: BoundsTable,
    differentiator: Differentiator,
    part: Vec<DVec4>,
}

impl Preparer {
    /// Returns whether the trims keep anything.
    fn load(&mut self, shape: &Shape) -> Result<bool, Error> {
        let rect = self.trims.rebuild(shape)?;
        Flaw::refuse(self.trims.flaw)?;
        let Some(rect) = rect else {
            return Ok(false);
        };
        self.surface.rebuild(shape, rect, None)?;
        self.surface.find_creases(shape, Creasing::ByKnots);
        Ok(true)
    }

    /// The box around the Bézier points of the part of `shape` that its trims may keep.
    pub fn bounds(&mut self, shape: &Shape) -> Result<Bounds, Error> {
        let rect = self.trims.rebuild(shape)?.unwrap_or(shape.domain()?);
        self.surface.rebuild(shape, rect, None)?;
        Ok(self.surface.metric.bounds)
    }

    /// Checks the loops of `shape`, and cuts it into patches. `None` if nothing of it is kept.
    pub fn decompose(&mut self, shape: &Shape) -> Result<Option<Decomposition>, Error> {
        if !self.load(shape)? {
            return Ok(None);
        }
        if shape.loops().next().is_some() {
            Flaw::refuse(self.diagnosis.check(&self.trims, &self.surface)?)?;
        }
        let surface = &self.surface;
        let [columns, rows] = self.surface.partition.spans();
        let positions = surface.maps.positions();
        let mut unit_steps = [vec![0.0_f64; columns], vec![0.0_f64; rows]];
        let mut patches = Vec::with_capacity(columns * rows);
        for [i, j] in (0..columns).flat_map(|i| (0..rows).map(move |j| [i, j])) {
            let patch = positions.patch([i, j]);
            let (steps, speeds) = measure(&patch, &mut self.differentiator, &mut self.part);
            unit_steps[0][i] = unit_steps[0][i].max(steps.x);
            unit_steps[1][j] = unit_steps[1][j].max(steps.y);
            patches.push(PatchFacts {
                bounds: Bounds::around(patch.points.iter().copied().map(project)),
                speeds,
            });
        }
        let unit = |axis: usize| {
            surface.partition.breaks[axis]
                .iter()
                .map(|cut| {
                    (cut - surface.partition.rect.min[axis]) / surface.partition.rect.size()[axis]
                })
                .collect()
        };
        let points = positions.points().to_vec();
        Ok(Some(Decomposition {
            rect: surface.partition.rect,
            bounds: surface.metric.bounds,
            order: positions.order(),
            breaks: [0, 1].map(unit),
            unit_steps,
            patches,
            points,
        }))
    }

    /// The loops of a shape that was decomposed, as polygons whose last point is their first. Both
    /// their sides in space and the images of their sides in the domain are within `deviation` of
    /// the curves' chords.
    pub fn boundary(
        &mut self,
        shape: &Shape,
        deviation: f64,
    ) -> Result<Vec<Vec<BoundaryPoint>>, Error> {
        self.load(shape)?;
        let sampling = Sampling {
            criterion: Criterion::Deviation(deviation),
            view: None,
            retained: false,
            shows_parameters: true,
        };
        let tolerance =
            ToleranceField::new(&sampling, &self.surface, 1.0, &mut LodQueries::default());
        self.surface.find_creases(shape, tolerance.creasing());
        self.table.rebuild(&self.surface, &tolerance)?;
        let setting = Setting {
            trims: &self.trims,
            surface: &self.surface,
            table: &self.table,
            tolerance: &tolerance,
            halvings: 0,
            fit: Fit::Close,
        };
        self.boundary
            .sample(&setting, &mut LodQueries::default())
            .map_err(|_| Error::TooLarge)?;
        let polygons = &self.boundary.polygons;
        let surface = &self.surface;
        let point = |&at: &DVec2| {
            let (index, local) = surface.partition.locate(at, at);
            let scale = surface
                .maps
                .normal_scale(index)
                .copied()
                .unwrap_or_default();
            let (point, normal) = surface
                .maps
                .positions()
                .patch(index)
                .point_and_normal(local, &scale);
            BoundaryPoint {
                at: (at - surface.partition.rect.min) / surface.partition.rect.size(),
                position: project(point),
                normal,
            }
        };
        Ok(runs(&polygons.points, &polygons.loop_ends)
            .map(|points| points.iter().chain(points.first()).map(point).collect())
            .collect())
    }
}

/// The unit steps and the speeds of a patch. The more its weights vary, the more parts are bounded.
fn measure(
    patch: &Patch,
    differentiator: &mut Differentiator,
    buffer: &mut Vec<DVec4>,
) -> (DVec2, DVec2) {
    let weights = || patch.points.iter().map(|point| point.w);
    let ratio = weights().fold(0.0, f64::max) / weights().fold(f64::INFINITY, f64::min);
    let parts = (ratio / 2.0).ceil().clamp(1.0, 16.0) as u32;
    let range = |part: u32| [part, part + 1].map(|end| f64::from(end) / f64::from(parts));
    let mut bounds = DerivativeBounds::default();
    for index in 0..parts * parts {
        let part = patch.part([index / parts, index % parts].map(range), buffer);
        bounds = bounds.max(&differentiator.extremes(&part).greatest.into());
    }
    let bounds = bounds.scaled(DVec2::splat(parts.into()));
    (bounds.unit_steps(), bounds.speeds)
}
