//! A trim curve on the surface, as a chain of arcs whose images are smooth, and the points of it
//! that its shape in space defines.

use super::loops::{Link, Trims};
use super::piece::Piece;
use crate::geometry::{KNOT_TOLERANCE, Known, ROOT_PRECISION, find_root};
use crate::tessellate::surface::{MeasuredSurface, Partition, count_below, count_up_to};
use glam::{DVec2, DVec3};
use std::collections::TryReserveError;

/// The cosine of a turn that counts as a corner, 6°. Either way the mesh is within the tolerance:
/// this only has to lie between the kinks of fitted curves and the corners of designed ones.
const CORNER: f64 = 0.9945;

/// A share of an arc that is near enough to a place for a tangent there, and far above rounding.
const NUDGE: f64 = 1e-6;

/// The search for a point ends with the step after this one, which brings it within about
/// [`NUDGE`].
const PRECISION: f64 = 1e-3;

/// What there is between one arc and the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joint {
    Smooth,
    /// This surface needs a vertex there, though the curve in space shows no reason.
    Marked,
    /// The curve in space has a corner, or ends.
    Corner,
}

/// A point of a path.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    /// The index of its arc, plus its share of that.
    pub along: f64,
    pub at: DVec2,
    /// On the measured surface.
    pub point: DVec3,
}

/// A part of a piece that crosses no crease, and not the edge of the domain.
#[derive(Clone, Copy, Debug)]
pub struct PathArc {
    pub link: Link,
    /// The parameters of the piece at its ends.
    pub range: [f64; 2],
    /// A bound on the second derivative of the whole piece.
    pub acceleration: DVec2,
    /// A place on the arc's side of any crease that it touches.
    pub inside: DVec2,
    pub end: Sample,
    pub joint: Joint,
}

/// Buffers for [`PathCutter::cut`].
#[derive(Clone, Debug, Default)]
pub struct PathCutter {
    arcs: Vec<PathArc>,
    cuts: Vec<(f64, DVec2)>,
}

impl PathCutter {
    /// Cuts the pieces of `links` into arcs. Their images are found only `in_space`.
    pub fn cut<'a>(
        &'a mut self,
        links: &[Link],
        trims: &'a Trims,
        surface: MeasuredSurface<'a>,
        in_space: bool,
    ) -> Result<Path<'a>, TryReserveError> {
        let partition = surface.partition;
        self.arcs.clear();
        for &link in links {
            let piece = trims.piece(link);
            let hull = piece.hull();
            let acceleration = piece.acceleration(&hull);
            self.cuts.clear();
            for axis in 0..2 {
                let [least, most] = [hull.min[axis], hull.max[axis]];
                let lines = lines_for(piece, partition, axis);
                let inner = lines[count_up_to(lines, least)..].iter().copied();
                let edges = [partition.rect.min[axis], partition.rect.max[axis]].into_iter();
                let edges = edges.filter(|&line| {
                    (line - least).min(most - line) > KNOT_TOLERANCE * (most - least)
                });
                for line in inner.take_while(|&line| line < most).chain(edges) {
                    piece.for_each_crossing(axis, line, |t| {
                        let mut at = piece.at(t);
                        at[axis] = line;
                        // An end that lies on the line is a root too.
                        if t.min(1.0 - t) > ROOT_PRECISION {
                            self.cuts.push((t, at));
                        }
                    });
                }
            }
            self.cuts.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            self.cuts.push((1.0, piece.end()));
            self.arcs.try_reserve(self.cuts.len())?;
            let mut start = 0.0;
            for &(end, at) in &self.cuts {
                let at = partition.rect.clamp(at);
                let inside = if partition.has_creases() {
                    partition.rect.clamp(piece.at(0.5 * (start + end)))
                } else {
                    at
                };
                let along = (self.arcs.len() + 1) as f64;
                let point = if in_space {
                    surface.point(at, inside)
                } else {
                    DVec3::NAN
                };
                self.arcs.push(PathArc {
                    link,
                    range: [start, end],
                    acceleration,
                    inside,
                    end: Sample { along, at, point },
                    joint: Joint::Corner,
                });
                start = end;
            }
        }
        for index in (1..self.arcs.len()).filter(|_| in_space) {
            let arcs = &self.arcs;
            let path = Path {
                arcs,
                trims,
                surface,
            };
            self.arcs[index - 1].joint = path.joint_before(index);
        }
        Ok(Path {
            arcs: &self.arcs,
            trims,
            surface,
        })
    }
}

/// The lines across `axis` at which `piece` must have a vertex.
#[inline]
fn lines_for<'a>(piece: Piece, partition: &'a Partition, axis: usize) -> &'a [f64] {
    if piece.axis().is_some() {
        &partition.marks[axis]
    } else {
        &partition.creases[axis]
    }
}

/// One trim curve on the surface. What lies outside the domain is moved onto its edge.
#[derive(Clone, Copy, Debug)]
pub struct Path<'a> {
    pub arcs: &'a [PathArc],
    pub trims: &'a Trims,
    pub surface: MeasuredSurface<'a>,
}

impl Path<'_> {
    /// The place in the domain at a `share` of `arc`.
    #[inline]
    pub fn place(&self, arc: &PathArc, share: f64) -> DVec2 {
        let [start, end] = arc.range;
        let at = self.trims.piece(arc.link).at(start + (end - start) * share);
        self.surface.partition.rect.clamp(at)
    }

    /// The index of the arc that goes on from `along`.
    #[inline]
    pub fn index_after(&self, along: f64) -> usize {
        (along as u32 as usize).min(self.arcs.len() - 1)
    }

    /// The index of the arc that leads up to `along`.
    #[inline]
    pub fn index_before(&self, along: f64) -> usize {
        let whole = along as u32;
        (whole - u32::from(whole > 0 && f64::from(whole) == along)) as usize
    }

    #[inline]
    pub fn sample(&self, along: f64) -> Sample {
        let index = self.index_after(along);
        let arc = &self.arcs[index];
        let at = self.place(arc, along - f64::from(index as u32));
        let point = self.surface.point(at, arc.inside);
        Sample { along, at, point }
    }

    fn joint_before(&self, index: usize) -> Joint {
        let [before, after] = [&self.arcs[index - 1], &self.arcs[index]];
        let pieces = [before, after].map(|arc| self.trims.piece(arc.link));
        let partition = self.surface.partition;
        let changes_side = |axis: usize| {
            let creases = &partition.creases[axis][..];
            let sides = |arc: &PathArc| {
                [count_up_to, count_below].map(|count| count(creases, arc.inside[axis]))
            };
            !creases.is_empty() && sides(before) != sides(after)
        };
        let is_on_mark = |axis: usize| {
            let marks = lines_for(pieces[0], partition, axis);
            let at = before.end.at[axis];
            pieces[0].axis() == Some(axis) && count_up_to(marks, at) != count_below(marks, at)
        };
        let is_marked = (0..2).any(|axis| changes_side(axis) || is_on_mark(axis));
        let runs_straight_on = |incoming: DVec3, outgoing: DVec3| {
            let lengths = incoming.length_squared() * outgoing.length_squared();
            incoming.dot(outgoing) > CORNER * lengths.sqrt()
        };
        if !is_marked && before.range[1] == 1.0 {
            let unit = partition.rect.size().recip();
            let legs = [pieces[0].legs().next_back(), pieces[1].legs().next()];
            let [incoming, outgoing] = legs.map(|leg| (leg.unwrap_or_default() * unit).extend(0.0));
            if runs_straight_on(incoming, outgoing) {
                return Joint::Smooth;
            }
        }
        let joint = &before.end;
        let [behind, ahead] = [-NUDGE, NUDGE].map(|step| self.sample(joint.along + step).point);
        let is_smooth = runs_straight_on(joint.point - behind, ahead - joint.point);
        match (is_smooth, is_marked) {
            (true, false) => Joint::Smooth,
            (true, true) if !partition.discontinuous => Joint::Marked,
            _ => Joint::Corner,
        }
    }

    /// The point between `start` and `end` that is as far from one as from the other. If they are
    /// nearly one point, that is ill defined, and the point farthest from both takes its place. On
    /// a circle the two are the same.
    ///
    /// A stretch that stays within `speck` of its start has no shape, and is halved by parameter.
    pub fn middle(&self, start: &Sample, end: &Sample, speck: f64) -> Sample {
        let guess = self.sample(0.5 * (start.along + end.along));
        let chord = start.point.distance(end.point);
        let reach = start.point.distance(guess.point);
        if !(chord.max(reach) > speck) {
            return guess;
        }
        if chord < reach / 16.0 {
            return self.farthest([start, end], guess);
        }
        self.at_ratio([start, &guess, end], 0.5)
    }

    /// The point `P` between `A` and `B` at which `|PA| / (|PA| + |PB|)` is `ratio`. The `hint` is
    /// any point between them.
    pub fn at_ratio(&self, [start, hint, end]: [&Sample; 3], ratio: f64) -> Sample {
        let known = |sample: &Sample| {
            let [behind, ahead] = [start, end].map(|end| sample.point.distance(end.point));
            Known {
                x: sample.along,
                y: behind / (behind + ahead) - ratio,
            }
        };
        let ends = [(start.along, -ratio), (end.along, 1.0 - ratio)];
        let mut bracket = ends.map(|(x, y)| Known { x, y });
        let mut narrow = |known: Known| {
            let passed = std::mem::replace(&mut bracket[usize::from(known.y >= 0.0)], known);
            (passed, bracket)
        };
        let (mut third, mut bracket) = narrow(known(hint));
        // The ratio is smooth only between joints.
        while let joint = (0.5 * (bracket[0].x + bracket[1].x + 1.0)) as u32
            && (bracket[0].x < f64::from(joint) && f64::from(joint) < bracket[1].x)
        {
            (third, bracket) = narrow(known(&self.arcs[joint as usize - 1].end));
        }
        let first = f64::from(bracket[0].x as u32);
        if !(first..=first + 1.0).contains(&third.x) {
            third = bracket[0];
        }
        let mut latest = *hint;
        let along = find_root(bracket, third, PRECISION, |along| {
            latest = self.sample(along);
            known(&latest).y
        });
        // A vertex a rounding error from a joint would only make a sliver.
        let joint = self.arcs.get(((along + 0.5) as usize).wrapping_sub(1));
        let reach = NUDGE * (end.along - start.along);
        let is_near = |sample: &Sample| (sample.along - along).abs() <= reach;
        let near = joint
            .map(|arc| arc.end)
            .into_iter()
            .chain([latest])
            .find(is_near);
        near.unwrap_or_else(|| self.sample(along))
    }

    fn farthest(&self, [start, end]: [&Sample; 2], guess: Sample) -> Sample {
        let centre = start.point.midpoint(end.point);
        let distance = |sample: &Sample| sample.point.distance_squared(centre);
        let arcs = &self.arcs[self.index_after(start.along)..self.index_before(end.along)];
        let joints = arcs.iter().map(|arc| arc.end);
        let best = joints.fold(guess, |best, joint| {
            std::cmp::max_by(best, joint, |a, b| distance(a).total_cmp(&distance(b)))
        });
        let nudge = NUDGE * (end.along - start.along).min(1.0);
        let rise = |x: f64| distance(&self.sample(x + nudge)) - distance(&self.sample(x - nudge));
        let known = |x: f64| Known { x, y: rise(x) };
        let here = known(best.along);
        // The distance peaks before the next joint or end in the direction in which it rises.
        let room = (end.along - start.along) / 64.0;
        let bracket = if here.y > 0.0 {
            [
                here,
                known((here.x + 1.0).min(end.along - room).max(here.x)),
            ]
        } else {
            [
                known((here.x - 1.0).max(start.along + room).min(here.x)),
                here,
            ]
        };
        if bracket[0].y > 0.0 && bracket[1].y <= 0.0 {
            self.sample(find_root(bracket, here, PRECISION, rise))
        } else {
            best
        }
    }
}
