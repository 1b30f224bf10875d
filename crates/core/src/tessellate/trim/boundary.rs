//! Sampling trim loops into polygons, edge by edge. An edge runs from corner to corner.

use super::loops::{Link, Start, Trims};
use super::path::{Joint, PathCutter, Sample};
use super::polygons::Polygons;
use super::sampler::Sampler;
use super::side::Fit;
use super::steps::Stepper;
use crate::geometry::{Bounds, Rect};
use crate::tessellate::bounds::{BoundsTable, DerivativeBounds};
use crate::tessellate::error::RetryReason;
use crate::tessellate::limits::{MAX_BAND_VERTICES, MAX_UNDECIDED_SIDES};
use crate::tessellate::surface::{DecomposedSurface, count_below, count_up_to};
use crate::tessellate::tolerance::{AIM, JOINED, LodQueries, ToleranceField};
use glam::{DVec2, DVec3};

/// A segment of a polyline that spans less than this share of the domain is one of its many steps,
/// and no edge with a level of detail of its own. That keeps the queries of a view few.
const STEP: f64 = 1.0 / 16.0;

/// What the trims are sampled on, and how finely.
#[derive(Clone, Copy, Debug)]
pub struct Setting<'a> {
    pub trims: &'a Trims,
    pub surface: &'a DecomposedSurface,
    /// Unused, unless the tolerance is one in space.
    pub table: &'a BoundsTable,
    pub tolerance: &'a ToleranceField<'a>,
    /// How often each curved side is halved beyond what the tolerance asks.
    pub halvings: u32,
    pub fit: Fit,
}

/// The polygons of the trim loops.
#[derive(Clone, Debug, Default)]
pub struct Boundary {
    pub polygons: Polygons,
    cutter: PathCutter,
    patience: usize,
}

impl Boundary {
    /// Samples the loops. What is asked of the view goes into `queries`.
    pub fn sample(
        &mut self,
        setting: &Setting,
        queries: &mut LodQueries,
    ) -> Result<(), RetryReason> {
        self.polygons.clear();
        self.patience = MAX_UNDECIDED_SIDES;
        let partition = &setting.surface.partition;
        for links in setting.trims.loops() {
            let first = self.polygons.points.len();
            let start = setting.trims.piece(links[0]).start();
            self.polygons
                .push(partition.rect.clamp(start), DVec3::NAN)?;
            let mut curves = links
                .chunk_by(|_, next| next.start == Start::Knot)
                .peekable();
            while let Some(links) = curves.next() {
                let link = links[0];
                let side = self.polygons.points.len() - 1;
                if self.polygons.curves.last().map(|last| last.1) != Some(link.curve) {
                    self.polygons.curves.push((side, link.curve));
                }
                if link.start == Start::Gap && setting.joins(link) {
                    // A straight piece keeps its start, which may lie on the edge of the domain.
                    let next = curves.peek().map(|links| setting.trims.piece(links[0]));
                    if let Some(piece) = next.filter(|piece| piece.is_straight()) {
                        self.polygons.pop();
                        let start = partition.rect.clamp(piece.start());
                        self.polygons.push(start, DVec3::NAN)?;
                    }
                } else if let Some((end, image)) =
                    setting.end_of_plain_step(link, self.polygons.images[side])
                {
                    self.polygons.push(end, image)?;
                } else {
                    self.add_curve(links, setting, MAX_BAND_VERTICES, queries)?;
                }
            }
            // The last point is the first again.
            if self.polygons.points.len() > first + 1 {
                self.polygons.pop();
            }
            self.polygons.loop_ends.push(self.polygons.points.len());
        }
        if partition.has_creases() {
            for point in &mut self.polygons.points {
                *point = partition.snap_to_creases(*point);
            }
        }
        Ok(())
    }

    /// Samples a curve, which is the first side of the domain of a surface of order 1 in v.
    pub fn sample_curve(
        &mut self,
        setting: &Setting,
        queries: &mut LodQueries,
    ) -> Result<(), RetryReason> {
        self.polygons.clear();
        self.patience = MAX_UNDECIDED_SIDES;
        let start = setting.surface.partition.rect.min;
        self.polygons.push(start, DVec3::NAN)?;
        let most_points = setting.tolerance.most_vertices();
        let mut loops = setting.trims.loops();
        loops.try_for_each(|links| self.add_curve(&links[..1], setting, most_points, queries))
    }

    /// Appends the samples of a trim curve, but for its start.
    fn add_curve(
        &mut self,
        links: &[Link],
        setting: &Setting,
        most_points: usize,
        queries: &mut LodQueries,
    ) -> Result<(), RetryReason> {
        let limits = setting.tolerance.base();
        let surface = setting.surface.measured();
        let path = self
            .cutter
            .cut(links, setting.trims, surface, limits.are_spatial())?;
        let at = path.place(&path.arcs[0], 0.0);
        let polygons = &mut self.polygons;
        if !limits.are_spatial() {
            let mut stepper = Stepper {
                path,
                limits,
                polygons,
                most_points,
            };
            return stepper.sample(at, setting.halvings);
        }
        let side = polygons.points.len() - 1;
        let known = polygons.images[side];
        let is_known = polygons.points[side] == at && !known.x.is_nan();
        let mut start = Sample {
            along: 0.0,
            at,
            point: if is_known && !surface.partition.discontinuous {
                known
            } else {
                path.sample(0.0).point
            },
        };
        let mut sampler = Sampler {
            path,
            table: setting.table,
            tolerance: setting.tolerance,
            own: *setting.tolerance,
            size: setting.surface.metric.bounds.size().length(),
            zone: None,
            fit: setting.fit,
            polygons,
            most_points,
            patience: &mut self.patience,
        };
        let is_edge = !setting.is_step(links[0]);
        for arc in path.arcs.iter().filter(|arc| arc.joint == Joint::Corner) {
            let queries = is_edge.then_some(&mut *queries);
            sampler.sample_edge([&start, &arc.end], setting.halvings, queries)?;
            start = arc.end;
            if surface.partition.discontinuous {
                start.point = path.sample(start.along).point;
            }
        }
        Ok(())
    }
}

impl Setting<'_> {
    #[inline]
    fn is_step(&self, link: Link) -> bool {
        let [start, end] = self.trims.piece(link).ends_of_line();
        let most = self.surface.partition.rect.size() * STEP;
        matches!(link.start, Start::Vertex | Start::Gap) && (end - start).abs().cmple(most).all()
    }

    /// The end of a step of a polyline, if the bounds show that it is one side, and its image. That
    /// is NaN unless it was needed, as the `image` of its start may be.
    #[inline]
    fn end_of_plain_step(&self, link: Link, image: DVec3) -> Option<(DVec2, DVec3)> {
        let limits = self.tolerance.base();
        if !self.is_step(link) || self.tolerance.local_view().is_some() || limits.angle.is_finite()
        {
            return None;
        }
        let partition = &self.surface.partition;
        let ends @ [start, end] = self.trims.piece(link).ends_of_line();
        let rect = Rect::around(ends);
        let size = rect.size();
        let is_clear = |axis: usize| {
            let marks = &partition.marks[axis];
            count_up_to(marks, rect.min[axis]) >= count_below(marks, rect.max[axis])
        };
        let is_flat = |bounds: &DerivativeBounds| bounds.deviation(size) <= AIM * limits.deviation;
        let is_plain = partition.rect.holds(&rect)
            && (0..2).all(is_clear)
            && limits.steps_in(size).max_element() <= 1.0
            && (!limits.are_spatial()
                || is_flat(&self.table.overall)
                || is_flat(&self.table.within(rect)));
        if !is_plain || !(self.table.overall.length(size) > limits.length) {
            return is_plain.then_some((end, DVec3::NAN));
        }
        let point = |at| self.surface.measured().point(at, start.midpoint(end));
        let is_known = !image.x.is_nan() && !partition.discontinuous;
        let images = [if is_known { image } else { point(start) }, point(end)];
        (images[0].distance(images[1]) <= limits.length).then_some((end, images[1]))
    }

    /// Whether the two ends of a gap can be one vertex.
    fn joins(&self, gap: Link) -> bool {
        let rect = &self.surface.partition.rect;
        let ends = self
            .trims
            .piece(gap)
            .ends_of_line()
            .map(|at| rect.clamp(at));
        let [a, b] = ends.map(|at| self.surface.measured().point(at, at));
        a.distance(b) <= JOINED * self.tolerance.within(|| Bounds::around([a, b])).deviation
    }
}
