//! Trim loops as closed chains of Bézier pieces in the domain.

use crate::geometry::{PatchGrid, Rect, horner, project};
use crate::tessellate::error::{Error, Flaw};
use crate::tessellate::limits::MAX_BEZIER_POINTS;
use crate::tessellate::runs::runs;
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

/// One Bézier curve of a loop. A straight one has two points of weight 1.
#[derive(Clone, Copy, Debug)]
pub struct Piece<'a>(pub &'a [DVec4]);

#[inline]
fn planar(point: DVec4) -> DVec2 {
    project(point).truncate()
}

fn lifted(point: DVec2) -> DVec4 {
    DVec4::new(point.x, point.y, 0.0, 1.0)
}

impl Piece<'_> {
    pub fn start(&self) -> DVec2 {
        planar(self.0[0])
    }

    pub fn end(&self) -> DVec2 {
        planar(self.0[self.0.len() - 1])
    }

    pub fn is_straight(&self) -> bool {
        self.0.len() == 2
    }

    /// For a straight piece that runs along an axis, that axis.
    pub fn axis(&self) -> Option<usize> {
        (0..2).find(|&axis| self.is_straight() && self.0[0][1 - axis] == self.0[1][1 - axis])
    }

    #[inline]
    pub fn at(&self, t: f64) -> DVec2 {
        if let [start, end] = *self.0 {
            // This form keeps a constant coordinate exactly constant.
            return (start + (end - start) * t).truncate().truncate();
        }
        planar(horner(self.0.len(), t, |i| self.0[i]))
    }

    pub fn hull(&self) -> Rect {
        hull_of(self.0)
    }
}

fn hull_of(points: &[DVec4]) -> Rect {
    let empty = Rect {
        min: DVec2::INFINITY,
        max: DVec2::NEG_INFINITY,
    };
    points
        .iter()
        .copied()
        .map(planar)
        .fold(empty, |hull, point| Rect {
            min: hull.min.min(point),
            max: hull.max.max(point),
        })
}

/// The loops of one surface.
#[derive(Clone, Debug, Default)]
pub struct Trims {
    points: Vec<DVec4>,
    pieces: Vec<std::ops::Range<usize>>,
    loop_ends: Vec<usize>,
    /// The greatest extents in u and v of the gaps that were bridged.
    pub gaps: DVec2,
    /// What those gaps amount to.
    pub flaw: Option<Flaw>,
    /// The pieces of the loop that is being closed.
    unjoined: Vec<std::ops::Range<usize>>,
    patches: PatchGrid,
    breaks: [Vec<f64>; 2],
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
        self.pieces.clear();
        self.loop_ends.clear();
        self.gaps = DVec2::ZERO;
        self.flaw = None;
        let snap = Snap::new(domain);
        for curves in shape.loops() {
            let first = self.pieces.len();
            for curve in curves {
                self.add_curve(curve, &snap)?;
            }
            self.close_loop(first, &snap);
        }
        if self.loop_ends.is_empty() {
            let Rect { min, max } = domain;
            let corners = [
                min,
                DVec2::new(max.x, min.y),
                max,
                DVec2::new(min.x, max.y),
                min,
            ];
            corners
                .windows(2)
                .for_each(|side| self.add_line(side[0], side[1]));
            self.loop_ends.push(self.pieces.len());
        }
        let hull = hull_of(&self.points);
        let reach = Rect {
            min: domain.clamp(hull.min),
            max: domain.clamp(hull.max),
        };
        Ok(reach.min.cmplt(reach.max).all().then_some(reach))
    }

    fn add_line(&mut self, start: DVec2, end: DVec2) {
        if start != end {
            self.points.extend([lifted(start), lifted(end)]);
            self.pieces.push(self.points.len() - 2..self.points.len());
        }
    }

    fn add_curve(&mut self, curve: TrimCurve, snap: &Snap) -> Result<(), Error> {
        match curve {
            TrimCurve::Polyline(points) => {
                if !points.iter().all(|&point| {
                    planar(point)
                        .abs()
                        .cmple(DVec2::splat(f32::MAX.into()))
                        .all()
                }) {
                    return Err(Error::Weights);
                }
                self.points.try_reserve(2 * points.len())?;
                points.windows(2).for_each(|line| {
                    self.add_line(snap.apply(planar(line[0])), snap.apply(planar(line[1])))
                });
            }
            TrimCurve::Spline(spline) => {
                for (breaks, knots) in self.breaks.iter_mut().zip(spline.knots) {
                    set_breaks(breaks, knots.domain(), [knots].into_iter());
                }
                let mut patches = std::mem::take(&mut self.patches);
                decompose_bounded(&mut patches, &spline, &mut self.breaks)?;
                if self.points.len() + patches.points().len() > MAX_BEZIER_POINTS {
                    return Err(Error::TooLarge);
                }
                self.points.try_reserve(patches.points().len())?;
                patches
                    .points()
                    .chunks_exact(spline.knots[0].order)
                    .for_each(|points| self.add_bezier(points, snap));
                self.patches = patches;
            }
        }
        Ok(())
    }

    fn add_bezier(&mut self, points: &[DVec4], snap: &Snap) {
        let start = snap.apply(Piece(points).start());
        let end = snap.apply(Piece(points).end());
        // Exporters write lines as curves of any degree. As lines they are sampled by the edge
        // alone.
        let span = Rect {
            min: start.min(end),
            max: start.max(end),
        };
        let on_line =
            |&point: &DVec4| span.clamp(snap.apply(planar(point))) == snap.apply(planar(point));
        let is_line = start.cmpeq(end).any() && points.iter().all(on_line);
        if points.len() <= 2 || is_line || snap.is_point(points) {
            self.add_line(start, end);
        } else {
            let first = self.points.len();
            let last = self.points.len() + points.len() - 1;
            self.points.extend_from_slice(points);
            for (index, point) in [(first, start), (last, end)] {
                self.points[index] = lifted(point) * self.points[index].w;
            }
            self.pieces.push(first..last + 1);
        }
    }

    /// Joins the pieces from `first` on into a loop, with a line across each gap. A loop of a
    /// single point is forgotten.
    fn close_loop(&mut self, first: usize, snap: &Snap) {
        let pieces = &self.pieces[first..];
        let Some(last) = pieces.last() else {
            return;
        };
        let size = snap.domain.size();
        let extent = (hull_of(&self.points[pieces[0].start..]).size() / size).max_element();
        let allowed = (size * GAP_OF_DOMAIN.min(GAP_OF_LOOP * extent)).max(snap.reach);
        let mut end = planar(self.points[last.end - 1]);
        self.unjoined.clear();
        self.unjoined.extend(self.pieces.drain(first..));
        for index in 0..self.unjoined.len() {
            let piece = self.unjoined[index].clone();
            let start = planar(self.points[piece.start]);
            let gap = (start - end).abs();
            if gap
                .cmpgt(allowed + start.abs() * f64::from(f32::EPSILON))
                .any()
            {
                self.add_line(end, start);
                self.gaps = self.gaps.max(gap);
                let is_narrow = self.gaps.cmple(size * NARROW_GAP).all();
                self.flaw = Some(if is_narrow {
                    Flaw::NarrowGap
                } else {
                    Flaw::WideGap
                });
            }
            end = planar(self.points[piece.end - 1]);
            self.pieces.push(piece);
        }
        self.loop_ends.push(self.pieces.len());
    }

    pub fn has_curves(&self) -> bool {
        self.pieces.iter().any(|piece| piece.len() > 2)
    }

    pub fn loops(&self) -> impl Iterator<Item = impl Iterator<Item = Piece<'_>>> {
        runs(&self.pieces, &self.loop_ends).map(|pieces| {
            pieces
                .iter()
                .map(|piece| Piece(&self.points[piece.clone()]))
        })
    }
}
