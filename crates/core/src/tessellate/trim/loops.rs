//! Trim loops as closed chains of Bézier pieces in the domain.

use super::piece::{Piece, planar};
use crate::error::Error;
use crate::geometry::{PatchGrid, Rect, is_bounded, restrict};
use crate::runs::runs;
use crate::tessellate::error::Flaw;
use crate::tessellate::limits::MAX_BEZIER_POINTS;
use crate::tessellate::shape::{Shape, TrimCurve};
use crate::tessellate::surface::{decompose_bounded, set_breaks};
use glam::{DVec2, DVec4};

/// A gap within this share of the domain, and [`GAP_OF_LOOP`] of its loop, is an exporter's
/// rounding and no flaw.
const GAP_OF_DOMAIN: f64 = 1e-3;
const GAP_OF_LOOP: f64 = 0.1;

/// A gap within this share of the domain is a narrow one, as `docs/api.md` promises. The excess
/// over 5% is for the rounding of its ends to single precision.
const NARROW_GAP: f64 = 0.05 + 1e-6;

/// A piece is halved while its weights differ by more than this factor, which the bounds on its
/// derivatives are too high by. A third of a circle stays whole.
const WEIGHT_RATIO: f64 = 4.0;

/// How a piece follows the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// It is the first of a curve.
    Curve,
    /// It goes on with the same spline.
    Knot,
    /// It is a segment of a polyline that has several.
    Vertex,
    /// It bridges an exporter's rounding.
    Gap,
}

/// A piece in its loop.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    first_point: u32,
    order: u8,
    pub start: Start,
    /// The number of its trim curve, counted over all loops.
    pub curve: u32,
}

impl Link {
    #[inline]
    pub fn is_straight(self) -> bool {
        self.order == 2
    }
}

fn lifted(point: DVec2) -> DVec4 {
    DVec4::new(point.x, point.y, 0.0, 1.0)
}

/// The loops of one surface.
#[derive(Clone, Debug, Default)]
pub struct Trims {
    points: Vec<DVec4>,
    links: Vec<Link>,
    loop_ends: Vec<usize>,
    /// The part of the plane that the curves lie in, which may be more than the domain.
    pub hull: Rect,
    /// The greatest extents in u and v of the gaps that are flaws.
    pub gaps: DVec2,
    /// What those gaps amount to.
    pub flaw: Option<Flaw>,
    /// The number of the curve with wrong weights, or else of the one after the first such gap.
    pub culprit: Option<u32>,
    /// That of the curve that is being read.
    curve: u32,
    /// Where the loop that is being read has come to.
    end: Option<DVec2>,
    patches: PatchGrid,
    breaks: [Vec<f64>; 2],
    /// The pieces that are still to be halved or added, the next one last.
    halves: Vec<DVec4>,
}

/// Moves coordinates that miss the edge of the domain only by single-precision rounding onto it.
struct Snap {
    domain: Rect,
    reach: DVec2,
}

impl Snap {
    fn new(domain: Rect) -> Self {
        let rounding = domain.min.abs().max(domain.max.abs()) * (4.0 * f64::from(f32::EPSILON));
        Self {
            domain,
            reach: rounding.min(domain.size() * 1e-5),
        }
    }

    /// Whether control points differ only by the rounding of a coordinate and of its weight, as
    /// those of a circle of no radius do. Sampling such a curve would follow noise.
    ///
    /// Far from the origin, rounding can span much of a small domain. So no more is taken for
    /// rounding than would be in a gap.
    fn is_point(&self, points: &[DVec4]) -> bool {
        let first = planar(points[0]);
        let rounding = first.abs() * (2.0 * f64::from(f32::EPSILON));
        let allowed = rounding.min(self.domain.size() * GAP_OF_DOMAIN);
        points
            .iter()
            .all(|&point| (planar(point) - first).abs().cmple(allowed).all())
    }

    fn apply(&self, point: DVec2) -> DVec2 {
        let onto = |point: DVec2, edge: DVec2| {
            DVec2::select((point - edge).abs().cmple(self.reach), edge, point)
        };
        onto(onto(point, self.domain.min), self.domain.max)
    }
}

impl Trims {
    /// Reads the loops of `shape`. Without any, the edge of its domain is the loop. Returns the
    /// part of the domain that they can keep, unless that has no area.
    pub fn rebuild(&mut self, shape: &Shape) -> Result<Option<Rect>, Error> {
        let domain = shape.domain()?;
        self.points.clear();
        self.links.clear();
        self.loop_ends.clear();
        self.gaps = DVec2::ZERO;
        self.flaw = None;
        self.curve = 0;
        self.culprit = None;
        self.end = None;
        let snap = Snap::new(domain);
        let mut hull = Rect::around([]);
        for curves in shape.loops() {
            let first = self.links.len();
            for curve in curves {
                self.add_curve(curve, &snap)
                    .inspect_err(|_| self.culprit = Some(self.curve))?;
                self.curve += 1;
            }
            hull = hull.including(&self.close_loop(first, &snap));
        }
        if self.loop_ends.is_empty() {
            let Rect { min, max } = domain;
            let corners = [min, min.with_x(max.x), max, min.with_y(max.y), min];
            for side in corners.windows(2) {
                self.add_line([side[0], side[1]], Start::Curve);
            }
            hull = self.close_loop(0, &snap);
        }
        self.hull = hull;
        let reach = Rect {
            min: domain.clamp(hull.min),
            max: domain.clamp(hull.max),
        };
        Ok(reach.min.cmplt(reach.max).all().then_some(reach))
    }

    #[inline]
    pub fn piece(&self, link: Link) -> Piece<'_> {
        Piece(&self.points[link.first_point as usize..][..link.order.into()])
    }

    /// The pieces of each loop. Each starts where the one before it ends.
    pub fn loops(&self) -> impl Iterator<Item = &[Link]> {
        runs(&self.links, &self.loop_ends)
    }

    pub fn has_curves(&self) -> bool {
        self.links.iter().any(|link| !link.is_straight())
    }

    fn add_curve(&mut self, curve: TrimCurve, snap: &Snap) -> Result<(), Error> {
        let spline = match curve {
            TrimCurve::Polyline(points) => return self.add_polyline(points, snap),
            TrimCurve::Spline(spline) => spline,
        };
        let [knots, _] = spline.knots;
        if knots.is_bezier() && spline.points.iter().all(is_bounded) {
            return self.add_beziers(spline.points, knots.order, snap);
        }
        for (breaks, knots) in self.breaks.iter_mut().zip(spline.knots) {
            set_breaks(breaks, knots.domain(), [knots].into_iter());
        }
        let mut patches = std::mem::take(&mut self.patches);
        decompose_bounded(&mut patches, &spline, &mut self.breaks)?;
        self.add_beziers(patches.points(), knots.order, snap)?;
        self.patches = patches;
        Ok(())
    }

    fn add_polyline(&mut self, points: &[DVec4], snap: &Snap) -> Result<(), Error> {
        self.reserve(points.len(), points.len())?;
        let start = if points.len() > 2 {
            Start::Vertex
        } else {
            Start::Curve
        };
        let mut before = None;
        for &point in points {
            let at = planar(point);
            if !at.abs().cmple(DVec2::splat(f32::MAX.into())).all() {
                return Err(Error::Weights);
            }
            let at = snap.apply(at);
            if let Some(before) = before.replace(at) {
                self.add_line([before, at], start);
            }
        }
        Ok(())
    }

    fn reserve(&mut self, links: usize, points: usize) -> Result<(), Error> {
        if self.points.len() + points > MAX_BEZIER_POINTS {
            return Err(Error::TooLarge);
        }
        self.points.try_reserve(points)?;
        Ok(self.links.try_reserve(links)?)
    }

    fn add_beziers(&mut self, points: &[DVec4], order: usize, snap: &Snap) -> Result<(), Error> {
        self.reserve(points.len() / order, points.len())?;
        let first = self.links.len();
        let is_polyline = order == 2 && points.len() > 2;
        for points in points.chunks_exact(order) {
            let start = match (is_polyline, self.links.len() > first) {
                (true, _) => Start::Vertex,
                (_, true) => Start::Knot,
                (_, false) => Start::Curve,
            };
            let ends = [Piece(points).start(), Piece(points).end()].map(|end| snap.apply(end));
            // Exporters write lines as curves of any degree.
            let span = Rect::around(ends);
            let is_on_line = |&point: &DVec4| {
                let at = snap.apply(planar(point));
                span.clamp(at) == at
            };
            let is_line = ends[0].cmpeq(ends[1]).any() && points.iter().all(is_on_line);
            if order <= 2 || is_line || snap.is_point(points) {
                self.add_line(ends, start);
            } else {
                self.add_curved(points, ends, start, snap)?;
            }
        }
        Ok(())
    }

    fn add_curved(
        &mut self,
        points: &[DVec4],
        ends: [DVec2; 2],
        start: Start,
        snap: &Snap,
    ) -> Result<(), Error> {
        let order = points.len();
        let mut start = self.bridge_to(ends[0], start);
        self.end = Some(ends[1]);
        self.halves.clear();
        let snapped = |&point: &DVec4| lifted(snap.apply(planar(point))) * point.w;
        self.halves.extend(points.iter().map(snapped));
        while let Some(first) = self.halves.len().checked_sub(order) {
            let weights = || self.halves[first..].iter().map(|point| point.w);
            let least = weights().fold(f64::INFINITY, f64::min);
            if weights().any(|weight| weight > WEIGHT_RATIO * least) {
                self.halves.extend_from_within(first..);
                let (second_half, first_half) = self.halves[first..].split_at_mut(order);
                restrict(first_half, 1, [0.0, 0.5]);
                restrict(second_half, 1, [0.5, 1.0]);
                second_half[0] = first_half[order - 1];
            } else {
                self.reserve(1, order)?;
                self.points.extend(self.halves.drain(first..));
                self.link_last(order, std::mem::replace(&mut start, Start::Knot));
            }
        }
        Ok(())
    }

    /// A spline's line that runs on along the same axis makes the one before it longer.
    #[inline]
    fn add_line(&mut self, [from, to]: [DVec2; 2], start: Start) {
        if from == to {
            return;
        }
        let start = self.bridge_to(from, start);
        self.end = Some(to);
        let last = self.links.last().map(|&link| self.piece(link));
        let line_before =
            last.filter(|piece| piece.is_straight() && piece.ends_of_line()[1] == from);
        match line_before.map(|piece| piece.ends_of_line()[0]) {
            Some(before)
                if start == Start::Knot
                    && before.cmpeq(to).any()
                    && Rect::around([before, to]).clamp(from) == from =>
            {
                self.points.pop();
                return self.points.push(lifted(to));
            }
            Some(_) => {}
            None => self.points.push(lifted(from)),
        }
        self.points.push(lifted(to));
        self.link_last(2, start);
    }

    /// Adds a line to `place`, unless the loop has come there. Returns how the next piece starts.
    #[inline]
    fn bridge_to(&mut self, place: DVec2, start: Start) -> Start {
        let Some(end) = self.end.filter(|&end| end != place) else {
            return start;
        };
        self.points.extend([lifted(end), lifted(place)]);
        self.link_last(2, Start::Gap);
        if start == Start::Knot {
            Start::Curve
        } else {
            start
        }
    }

    #[inline]
    fn link_last(&mut self, order: usize, start: Start) {
        self.links.push(Link {
            first_point: (self.points.len() - order) as u32,
            order: order as u8,
            start,
            curve: self.curve,
        });
    }

    /// Closes the loop of the pieces from `first` on, judges its gaps, and returns its hull. A loop
    /// of a single point is forgotten.
    fn close_loop(&mut self, first: usize, snap: &Snap) -> Rect {
        let Some(&first_link) = self.links.get(first) else {
            return Rect::around([]);
        };
        let count = self.links.len();
        self.bridge_to(self.piece(first_link).start(), Start::Curve);
        self.links[count..]
            .iter_mut()
            .for_each(|gap| gap.curve = first_link.curve);
        self.end = None;
        self.loop_ends.push(self.links.len());
        let hull = Piece(&self.points[first_link.first_point as usize..]).hull();
        let size = snap.domain.size();
        let extent = (hull.size() / size).max_element();
        let allowed = (size * GAP_OF_DOMAIN.min(GAP_OF_LOOP * extent)).max(snap.reach);
        for index in first..self.links.len() {
            let link = self.links[index];
            if link.start != Start::Gap {
                continue;
            }
            let [from, to] = self.piece(link).ends_of_line();
            let gap = (to - from).abs();
            if gap
                .cmpgt(allowed + to.abs() * f64::from(f32::EPSILON))
                .any()
            {
                self.links[index].start = Start::Curve;
                self.culprit.get_or_insert(link.curve);
                self.gaps = self.gaps.max(gap);
                self.flaw = Some(if self.gaps.cmple(size * NARROW_GAP).all() {
                    Flaw::NarrowGap
                } else {
                    Flaw::WideGap
                });
            }
        }
        hull
    }
}
