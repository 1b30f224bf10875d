//! Preparing the trims of a surface, and apart from them its control points.

use super::bends::Bends;
use super::net::{Net, set_places};
use super::trims::{Arcs, Conic, Outline};
use crate::error::Error;
use crate::geometry::{Bounds, Effort, Rect};
use crate::tessellate::bounds::BoundsTable;
use crate::tessellate::channel::Channel;
use crate::tessellate::error::Flaw;
use crate::tessellate::shape::Shape;
use crate::tessellate::surface::{Creasing, DecomposedSurface};
use crate::tessellate::tolerance::{Criterion, LodQueries, Sampling, ToleranceField};
use crate::tessellate::trim::{Diagnosis, Trims};
use glam::DVec2;

/// Bounds are made as close as is worthwhile at an error of this share of a face's diagonal. They
/// hold at any error, so a zoom changes nothing in them.
fn usual_error(effort: Effort) -> f64 {
    match effort {
        // Half a pixel, where the face is 250 across.
        Effort::Thorough => 2e-3,
        // Only a patch that is far wilder in one part than in another is then halved.
        Effort::Quick => 3e-2,
    }
}

/// Working memory for preparing surfaces.
#[derive(Debug, Default)]
pub struct Preparer {
    trims: Trims,
    surface: DecomposedSurface,
    diagnosis: Diagnosis,
    table: BoundsTable,
    arcs: Arcs,
    conics: Vec<Conic>,
    net: Net,
}

impl Preparer {
    /// The box around the Bézier points of the part of `shape` that its trims may keep.
    pub fn bounds(&mut self, shape: &Shape) -> Result<Bounds, Error> {
        let rect = self.trims.rebuild(shape)?.unwrap_or(shape.domain()?);
        self.surface.rebuild(shape, rect, None)?;
        Ok(self.surface.metric.bounds)
    }

    /// Checks the loops of `shape`. Returns the rectangle of the domain that they may keep, unless
    /// that has no area, and their outline in it, unless they keep all of it.
    pub fn trims(&mut self, shape: &Shape) -> Result<Option<(Rect, Option<Outline>)>, Error> {
        let rect = self.trims.rebuild(shape)?;
        Flaw::refuse(self.trims.flaw)?;
        let Some(rect) = rect else {
            return Ok(None);
        };
        if shape.loops().next().is_none() {
            return Ok(Some((rect, None)));
        }
        self.surface.rebuild(shape, rect, None)?;
        self.surface.find_creases(shape, Creasing::ByKnots);
        Flaw::refuse(self.diagnosis.check(&self.trims, &self.surface)?)?;

        let knots = shape.map(Channel::POSITION).ok_or(Error::PointCount)?.knots;
        let partition = &self.surface.partition;
        for (axis, breaks) in partition.breaks.iter().enumerate() {
            let places = &mut self.net.places[axis];
            set_places(places, breaks);
            let is_line = |&(&place, &cut): &(&f32, &f64)| {
                place == 0.0 || place == 1.0 || knots[axis].has_joint_at(cut)
            };
            let lines = places.iter().zip(breaks).filter(is_line);
            self.arcs.lines[axis].clear();
            self.arcs.lines[axis].extend(lines.map(|(&place, _)| f64::from(place)));
        }
        self.arcs.rebuild(&self.trims, partition.rect)?;
        let outline = Outline::new(&self.arcs, &mut self.conics)?;
        let cuts = outline.inset != DVec2::ZERO;
        Ok(Some((partition.rect, cuts.then_some(outline))))
    }

    /// The conics of the last outline: those of its arcs, and those of its longer runs.
    pub fn conics(&self) -> (&[Conic], &[Conic]) {
        self.conics.split_at(self.arcs.arcs.len())
    }

    /// Sets `bends` to those of the part of `shape` over `rect`, and returns its net. It does not
    /// look at the loops.
    pub fn surface(
        &mut self,
        shape: &Shape,
        rect: Rect,
        effort: Effort,
        bends: &mut Bends,
    ) -> Result<&Net, Error> {
        let spline = shape.map(Channel::POSITION).ok_or(Error::PointCount)?;
        self.surface.rebuild(shape, rect, None)?;
        let surface = &self.surface;
        let size = surface.metric.bounds.size().length();
        let sampling = Sampling {
            criterion: Criterion::Deviation(usual_error(effort) * size),
            view: None,
            retained: false,
            shows_parameters: true,
        };
        let tolerance = ToleranceField::new(&sampling, surface, 1.0, &mut LodQueries::default());
        self.table.separable = Some(effort);
        self.table.rebuild(surface, &tolerance)?;
        self.net
            .rebuild(&spline, &surface.partition, surface.maps.positions())?;
        bends.rebuild(surface, spline.knots, &self.table, &self.net.places);
        Ok(&self.net)
    }
}
