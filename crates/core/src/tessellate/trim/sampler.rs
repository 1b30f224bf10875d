//! Choosing the samples of an edge by its shape in space alone.
//!
//! Two faces give their common edge with other parameters, other knots and opposite directions. All
//! that they agree on is its points. So a stretch is judged by the circle through its ends and its
//! middle, and is cut where that circle would be cut evenly:
//!
//! ```text
//!             M                M  as far from A as from B
//!        P .--+--. Q           P  |PA| / |PB| is as on the circle, a third of the way
//!        .'   |s  '.           s  the sagitta
//!       A-----+-----B
//! ```
//!
//! Each part is judged again. What passes must also be proved, which almost never adds a sample.
//!
//! ```text
//! sample_edge -> divide -+-> parts -> refine -+-> proved within the aim -> accept
//!                        |                    +-> divide
//!                        +-> finish -+-> halves -> refine
//!                                    +-> proved within the tolerance -> accept
//! ```
//!
//! Every way round adds a level. From [`LEVELS_IN_SPACE`] on each level halves the parameters, so
//! a side goes without a proof only between two neighbouring numbers, or when patience is spent.

use super::circle::CircularArc;
use super::path::{Joint, Path, Sample};
use super::polygons::{Leeway, Polygons};
use super::side::{Fit, is_straight, prove_side};
use crate::geometry::{Bounds, Rect};
use crate::tessellate::bounds::{BoundsTable, Failure, Prover};
use crate::tessellate::error::RetryReason;
use crate::tessellate::tolerance::{AIM, BULGE, Limits, LodQueries, PLANNED, ToleranceField, Zone};
use glam::DVec2;
use std::f64::consts::{FRAC_PI_2, PI};

/// A stretch that needs more parts than this is first cut in three, so that each third is judged by
/// a circle of its own.
const MOST_PARTS: f64 = 8.0;

/// However small an edge is, no side of it turns further, so a small shape keeps its form. It is
/// above a right angle, so that rounding has no say in a quarter circle.
const FORM: f64 = 1.1 * FRAC_PI_2;

/// The ratio of distances tells the points of a nearly closed arc apart badly. One that turns
/// further than this is halved first.
const WIDE: f64 = 1.4 * PI;

/// A shape below this share of its surface may be the rounding of single precision.
const SPECK: f64 = 16.0 * f32::EPSILON as f64;

/// Cuts that space defines can creep along a curve that doubles back. After as many levels of them
/// as give the most vertices allowed, 3¹⁶, a stretch is halved by its parameter.
const LEVELS_IN_SPACE: u32 = 16;

/// How far the cutting of a stretch has come.
#[derive(Clone, Copy, Debug)]
struct Depth {
    level: u32,
    /// How often its curved sides are still to be halved, once they meet the tolerance.
    halvings: u32,
}

/// Samples the edges of one path.
pub struct Sampler<'a> {
    pub path: Path<'a>,
    pub table: &'a BoundsTable,
    /// That of the surface, which every side is proved to meet.
    pub tolerance: &'a ToleranceField<'a>,
    /// That of the edge, which chooses its samples.
    pub own: ToleranceField<'a>,
    /// The size of the surface in space.
    pub size: f64,
    /// The surroundings of the edge, if its own tolerance is the looser.
    pub zone: Option<Zone>,
    pub fit: Fit,
    pub polygons: &'a mut Polygons,
    /// With more points than this, the sampling is too fine.
    pub most_points: usize,
    /// How many more sides may be halved for want of a verdict.
    pub patience: &'a mut usize,
}

impl Sampler<'_> {
    /// Appends the samples after `start`, up to and including `end`. With `queries`, the edge gets
    /// a level of detail of its own, as it does in any other face.
    pub fn sample_edge(
        &mut self,
        [start, end]: [&Sample; 2],
        halvings: u32,
        queries: Option<&mut LodQueries>,
    ) -> Result<(), RetryReason> {
        if self.is_plainly_straight(start, end) {
            return self.push(end, Leeway::default());
        }
        let middle = self.middle(start, end);
        let samples = [start, &middle, end];
        let arc = CircularArc::through(samples);
        self.own = *self.tolerance;
        self.zone = None;
        if let Some(queries) = queries.filter(|_| self.tolerance.has_view()) {
            let bounds = Bounds::around(samples.map(|sample| sample.point)).grown(arc.reach());
            let own = self.own.narrowed(std::iter::once(bounds), queries);
            // The box may reach nearer to the eye than the surface, whose one scale then holds.
            if own.local_view().is_none() || self.own.local_view().is_some() {
                self.own = own;
            }
            let zone = self.tolerance.zone(&self.own, bounds);
            self.zone = zone.filter(|_| self.fit == Fit::Loose);
        }
        self.divide(samples, arc, FORM, Depth { level: 0, halvings })
    }

    /// Whether the bounds alone show that an edge is one side.
    #[inline]
    fn is_plainly_straight(&self, start: &Sample, end: &Sample) -> bool {
        let size = Rect::around([start.at, end.at]).size();
        let most = (SPECK * self.size).min(AIM * self.tolerance.base().deviation);
        is_straight(&self.path, start, end)
            && self.tolerance.limits_deviation_alone()
            && self.table.overall.deviation(size) <= most
    }

    #[inline]
    fn middle(&self, start: &Sample, end: &Sample) -> Sample {
        self.path.middle(start, end, SPECK * self.size)
    }

    #[inline]
    fn aim<const N: usize>(&self, samples: [&Sample; N]) -> Limits {
        let bounds = || Bounds::around(samples.map(|sample| sample.point));
        self.own.within(bounds).with_share_of_deviation(AIM)
    }

    /// Takes a stretch that likely needs no cutting. If it is proved to be within the aim, so is
    /// its middle, which then need not be found.
    fn refine(&mut self, start: &Sample, end: &Sample, depth: Depth) -> Result<(), RetryReason> {
        let aim = self.aim([start, end]);
        if aim.angle.is_infinite() && self.prove([start, end], DVec2::ZERO, &aim).is_ok() {
            return self.accept(start, end, DVec2::ZERO, depth);
        }
        let middle = self.middle(start, end);
        let samples = [start, &middle, end];
        self.divide(samples, CircularArc::through(samples), f64::INFINITY, depth)
    }

    /// Judges a stretch by `arc`. No side of it may turn by more than `most_turn`.
    fn divide(
        &mut self,
        samples @ [start, middle, end]: [&Sample; 3],
        arc: CircularArc,
        most_turn: f64,
        depth: Depth,
    ) -> Result<(), RetryReason> {
        let deeper = Depth {
            level: depth.level + 1,
            ..depth
        };
        let is_inside = |it: &Sample| start.along < it.along && it.along < end.along;
        if depth.level >= LEVELS_IN_SPACE || !is_inside(middle) {
            let middle = self.path.sample(0.5 * (start.along + end.along));
            return if is_inside(&middle) {
                self.finish([start, &middle, end], deeper)
            } else {
                self.push(end, Leeway::default())
            };
        }
        let mut aim = self.aim(samples);
        let has_shape = arc.chord.max(arc.sagitta) > SPECK * self.size;
        aim.angle = if has_shape {
            aim.angle.min(most_turn)
        } else {
            f64::INFINITY
        };
        let parts = arc.parts(&aim);
        if parts > self.most_points as f64 {
            // Under a local view most of a demanding stretch may be far away or off screen.
            let bounds = || Bounds::around(samples.map(|sample| sample.point));
            let excess = arc.parts(&self.own.loosest_within(bounds)) / self.most_points as f64;
            if excess > 1.0 {
                return Err(RetryReason::TooFine(excess));
            }
        }
        if parts == 1.0 {
            return self.finish(samples, deeper);
        }
        if arc.turn > WIDE {
            for [start, end] in [[start, middle], [middle, end]] {
                let middle = self.middle(start, end);
                let samples = [start, &middle, end];
                let half = CircularArc::through(samples);
                // However flat the halves of a closed edge are, it needs four sides to be a hole.
                let most_turn = if depth.level == 0 {
                    most_turn.min(0.75 * half.turn + f64::EPSILON)
                } else {
                    most_turn
                };
                self.divide(samples, half, most_turn, deeper)?;
            }
            return Ok(());
        }
        self.cut_evenly(samples, arc, parts, deeper)
    }

    /// Cuts a stretch where `arc` would be cut into `parts`, or into three runs of those.
    fn cut_evenly(
        &mut self,
        samples @ [start, middle, end]: [&Sample; 3],
        arc: CircularArc,
        parts: f64,
        depth: Depth,
    ) -> Result<(), RetryReason> {
        let mut before = *start;
        let is_long = parts > MOST_PARTS;
        let third = (parts / 3.0).floor();
        for cut in 1..if is_long { 3 } else { parts as u32 } {
            let step = match (is_long, cut) {
                (false, _) => f64::from(cut),
                (true, 1) => third,
                (true, _) => parts - third,
            };
            let after = if 2.0 * step == parts {
                *middle
            } else {
                self.path.at_ratio(samples, arc.ratio_at(step / parts))
            };
            if before.along < after.along && after.along < end.along {
                self.refine(&before, &after, depth)?;
                before = after;
            }
        }
        self.refine(&before, end, depth)
    }

    /// Takes a stretch that its shape in space is content with, and cuts it as this surface needs.
    fn finish(
        &mut self,
        [start, middle, end]: [&Sample; 3],
        depth: Depth,
    ) -> Result<(), RetryReason> {
        let mut before = start;
        for mark in marks_between(self.path, start, end) {
            self.refine(before, mark, depth)?;
            before = mark;
        }
        if before.along > start.along {
            return self.refine(before, end, depth);
        }
        // Samples for a texture go by the edge's tolerance, so faces with like parameters agree.
        let limits = if self.tolerance.slide.is_finite() {
            self.aim([start, end])
                .with_share_of_deviation(PLANNED / AIM)
        } else {
            Limits::NONE
        };
        let prove = |bulge| self.prove([start, end], bulge, &limits).map(|()| bulge);
        let with_bulge = |failure| self.bulge([start, middle, end]).map_or(Err(failure), prove);
        match prove(DVec2::ZERO).or_else(with_bulge) {
            Ok(bulge) => return self.accept(start, end, bulge, depth),
            Err(Failure::Undecided) if *self.patience == 0 => {
                return self.push(end, Leeway::default());
            }
            Err(Failure::Undecided) => *self.patience -= 1,
            Err(Failure::Refuted(_)) => {}
        }
        self.refine(start, middle, depth)?;
        self.refine(middle, end, depth)
    }

    /// The way from the middle of a side's line in the domain to that of its curve, if the one may
    /// stand for the other.
    fn bulge(&self, [start, middle, end]: [&Sample; 3]) -> Option<DVec2> {
        let at = start.at.midpoint(end.at);
        let distance = self
            .path
            .surface
            .point(at, middle.at)
            .distance(middle.point);
        let limits = self.tolerance.within(|| Bounds::around([middle.point]));
        let is_near = distance <= BULGE * PLANNED * limits.deviation;
        (self.fit == Fit::Loose && is_near && !is_straight(&self.path, start, end))
            .then_some(middle.at - at)
    }

    /// Proves that a side meets both the tolerance of the surface and `aim`.
    #[inline]
    fn prove(
        &self,
        ends @ [start, end]: [&Sample; 2],
        bulge: DVec2,
        aim: &Limits,
    ) -> Result<(), Failure> {
        let path = &self.path;
        let points = [start.point, end.point];
        let limits = self.tolerance.within(|| Bounds::around(points));
        let slack = self.zone.map_or(1.0, |zone| zone.slack_for(points));
        let length = aim.length.min(slack * limits.length);
        let room = if self.fit == Fit::Tight { 0.5 } else { slack };
        let prover = Prover {
            surface: path.surface,
            table: self.table,
            tolerance: self.tolerance,
            toward: path.arcs[path.index_after(start.along)].inside,
            share: (room * PLANNED).min(aim.deviation / limits.deviation),
        };
        let fits = start.point.distance_squared(end.point) <= length * length
            && marks_between(*path, start, end).next().is_none()
            && !path
                .surface
                .turns_beyond(limits.angle, [start.at, end.at], prover.toward);
        if fits {
            prove_side(path, &prover, ends, bulge)
        } else {
            Err(Failure::Refuted(None))
        }
    }

    #[inline]
    fn accept(
        &mut self,
        start: &Sample,
        end: &Sample,
        bulge: DVec2,
        depth: Depth,
    ) -> Result<(), RetryReason> {
        if depth.halvings == 0 || is_straight(&self.path, start, end) {
            let zone = self.zone;
            return self.push(end, Leeway { bulge, zone });
        }
        // The middle in space keeps the two sides of a sliver in step, but can pass over a lobe.
        let middle = self.middle(start, end);
        let quarter = 0.25 * (end.along - start.along);
        let along = middle.along.min(end.along - quarter);
        let middle = self.path.sample(along.max(start.along + quarter));
        let depth = Depth {
            halvings: depth.halvings - 1,
            ..depth
        };
        self.refine(start, &middle, depth)?;
        self.refine(&middle, end, depth)
    }

    /// Adds the side up to `sample`, unless it has no length, as where a trim passes outside a
    /// corner of the domain.
    #[inline]
    fn push(&mut self, sample: &Sample, leeway: Leeway) -> Result<(), RetryReason> {
        if self.polygons.points.last() == Some(&sample.at) {
            return Ok(());
        }
        if self.polygons.points.len() >= self.most_points {
            return Err(RetryReason::TooFine(2.0));
        }
        self.polygons.give_next_side(leeway)?;
        Ok(self.polygons.push(sample.at, sample.point)?)
    }
}

#[inline]
fn marks_between<'a>(
    path: Path<'a>,
    start: &Sample,
    end: &Sample,
) -> impl Iterator<Item = &'a Sample> + use<'a> {
    let passed = path.index_after(start.along)..path.index_before(end.along);
    let arcs = path.arcs.get(passed).unwrap_or_default().iter();
    arcs.filter(|arc| arc.joint == Joint::Marked)
        .map(|arc| &arc.end)
}
