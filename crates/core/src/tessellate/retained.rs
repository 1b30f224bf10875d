//! A surface prepared for evaluation elsewhere: its patches with what each needs of a grid, and its
//! boundary at any tolerance.

use super::error::{Error, Flaw};
use super::interior::{Curvature, Sliding};
use super::runs::runs;
use super::shape::Shape;
use super::surface::DecomposedSurface;
use super::tolerance::{Criterion, LodQueries, Sampling, ToleranceField};
use super::trim::{Boundary, Chords, Diagnosis, Flatness, Trims};
use crate::geometry::{Bounds, Patch, Probes, Rect, project};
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
    probes: [Probes; 2],
}

impl Preparer {
    /// Returns whether the trims keep anything.
    fn load(&mut self, shape: &Shape) -> Result<bool, Error> {
        let rect = self.trims.rebuild(shape)?;
        Flaw::refuse(self.trims.flaw)?;
        let Some(rect) = rect else {
            return Ok(false);
        };
        self.surface.rebuild(shape, rect, None, false)?;
        Ok(true)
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
            let (steps, speeds) = measure(&patch, surface.maps.rational, &mut self.probes);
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
        };
        let tolerance =
            ToleranceField::new(&sampling, &self.surface, 1.0, &mut LodQueries::default());
        self.boundary
            .sample(
                &self.trims,
                &self.surface,
                &tolerance,
                Flatness::new(0, Chords::Near),
                &mut LodQueries::default(),
            )
            .map_err(|_| Error::TooLarge)?;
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
        Ok(runs(&self.boundary.points, &self.boundary.loop_ends)
            .map(|points| points.iter().chain(points.first()).map(point).collect())
            .collect())
    }
}

/// The unit steps and the speeds of a patch. The more its weights vary, the more parts are probed.
fn measure(patch: &Patch, rational: bool, [across, along]: &mut [Probes; 2]) -> (DVec2, DVec2) {
    let (least, most) = patch
        .points
        .iter()
        .fold((f64::INFINITY, 0.0_f64), |(least, most), point| {
            (least.min(point.w), most.max(point.w))
        });
    let parts = (most / least / 2.0).ceil().clamp(1.0, 16.0) as usize;
    let range = |part: usize| [part, part + 1].map(|end| end as f64 / parts as f64);
    let mut steps = DVec2::ZERO;
    let mut speeds = DVec2::ZERO;
    for i in 0..parts {
        across.prepare(patch.order[0], rational, range(i));
        for j in 0..parts {
            along.prepare(patch.order[1], rational, range(j));
            // Trims are cut by the parameters, so a point that slides takes the trim edge with it.
            let curvature = Curvature::of(patch, [across, along], Sliding::Counts);
            steps = steps.max(curvature.bending.unit_steps() / 8.0_f64.sqrt());
            speeds = speeds.max(curvature.speeds);
        }
    }
    (steps * parts as f64, speeds * parts as f64)
}
