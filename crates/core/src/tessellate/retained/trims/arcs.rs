//! Trim loops as chains of conic arcs in the unit square, as near to the curves as single precision
//! can tell. So they serve at any zoom, and on any surface with the same knots.
//!
//! Each arc runs one way along both axes, so a ray crosses it once at most (Schollmeyer and
//! Fröhlich, "Direct trimming of NURBS surfaces on the GPU", 2009). None crosses a joint of the
//! surface. What lies outside the square is pressed onto its sides, which changes no winding number
//! within.

use super::conic::Conic;
use super::fit::ConicFit;
use crate::error::Error;
use crate::geometry::{MAX_ORDER, Rect, restrict};
use crate::tessellate::limits::MAX_ARCS;
use crate::tessellate::surface::{count_below, count_up_to};
use crate::tessellate::trim::{Piece, Start, Trims, planar};
use glam::{DVec2, DVec3, DVec4};

/// How far an arc may be from its curve, and its end from where it is put. It is the greatest
/// rounding of a place, four times over.
pub const PRECISION: f64 = 2.0 * f32::EPSILON as f64;

/// A piece that is halved this often has used up the digits of its parameter.
const HALVINGS: u32 = f64::MANTISSA_DIGITS;

/// An arc in its loop.
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    /// It has single precision.
    pub conic: Conic,
    pub starts_curve: bool,
}

/// The loops of one surface. In each, an arc starts exactly where the one before it ends.
#[derive(Clone, Debug, Default)]
pub struct Arcs {
    pub arcs: Vec<Arc>,
    pub loop_ends: Vec<usize>,
    /// For each axis, the places of the sides and of the joints between them.
    pub lines: [Vec<f64>; 2],
    /// Where the loop that is being read has come to.
    end: DVec2,
    starts_curve: bool,
}

impl Arcs {
    /// Reads `trims`, with `rect` as the unit square. The `lines` are set.
    pub fn rebuild(&mut self, trims: &Trims, rect: Rect) -> Result<(), Error> {
        self.arcs.clear();
        self.loop_ends.clear();
        let placed = |point: DVec4| (planar(point) - rect.min) / rect.size();
        let mut points = [DVec4::ZERO; MAX_ORDER];
        for links in trims.loops() {
            let first = self.settled(placed(trims.piece(links[0]).0[0]));
            self.end = first;
            for &link in links {
                let Piece(given) = trims.piece(link);
                for (point, &given) in points.iter_mut().zip(given) {
                    *point = DVec4::from((placed(given), 0.0, 1.0)) * given.w;
                }
                self.starts_curve |= link.start == Start::Curve;
                self.add_piece(Piece(&points[..given.len()]), HALVINGS)?;
            }
            self.push(Conic::line(self.end, first))?;
            self.loop_ends.push(self.arcs.len());
        }
        Ok(())
    }

    fn add_piece(&mut self, piece: Piece, halvings: u32) -> Result<(), Error> {
        let order = piece.0.len();
        let line = Conic::line(piece.start(), piece.end());
        let mut points = [DVec2::ZERO; 2 * MAX_ORDER + 1];
        for (point, &control) in points.iter_mut().zip(piece.0) {
            *point = planar(control);
        }
        let hull = piece.hull();
        let is_outside = hull.max.min_element() <= 0.0 || hull.min.max_element() >= 1.0;
        let is_close = |fit: ConicFit| fit.residual.max_element() <= PRECISION;
        if order == 2
            || is_outside
            || halvings == 0
            || is_close(ConicFit::of(line, &points[..order]))
        {
            return self.add_monotone(line);
        }
        if let [start, control, end] = *piece.0 {
            let points = [start, control, end].map(|it| DVec3::new(it.x, it.y, it.w));
            return self.add_conic(Conic::standardised(points));
        }
        let samples = &mut points[..=2 * order];
        for (index, sample) in samples.iter_mut().enumerate() {
            *sample = piece.at(index as f64 / (2 * order) as f64);
        }
        let tangents = [piece.legs().next(), piece.legs().next_back()];
        let fit = ConicFit::new(samples, tangents.map(Option::unwrap_or_default));
        if is_close(fit) {
            return self.add_conic(fit.conic);
        }
        for range in [[0.0, 0.5], [0.5, 1.0]] {
            let mut half = [DVec4::ZERO; MAX_ORDER];
            half[..order].copy_from_slice(piece.0);
            restrict(&mut half[..order], 1, range);
            self.add_piece(Piece(&half[..order]), halvings - 1)?;
        }
        Ok(())
    }

    /// Cuts `conic` where it turns back along an axis, which it does once at most along each.
    fn add_conic(&mut self, conic: Conic) -> Result<(), Error> {
        let parts = |conic: Conic, axis: usize| {
            let overshoot =
                conic.control - Rect::around([conic.start, conic.end]).clamp(conic.control);
            if overshoot[axis].abs() > PRECISION {
                conic.split(conic.turning_point(axis)).map(Some)
            } else {
                [Some(conic), None]
            }
        };
        for half in parts(conic, 0).into_iter().flatten() {
            for quarter in parts(half, 1).into_iter().flatten() {
                self.add_monotone(quarter)?;
            }
        }
        Ok(())
    }

    /// Cuts `conic` at the lines that it crosses.
    fn add_monotone(&mut self, conic: Conic) -> Result<(), Error> {
        let span = Rect::around([conic.start, conic.end]);
        let conic = Conic {
            control: span.clamp(conic.control),
            ..conic
        };
        for (axis, lines) in self.lines.iter().enumerate() {
            let first = count_up_to(lines, span.min[axis] + PRECISION);
            let after = count_below(lines, span.max[axis] - PRECISION);
            if first < after {
                let line = lines[first.midpoint(after)];
                let t = conic.crossing(DVec2::splat(line), DVec2::AXES[axis]);
                let [mut before, mut rest] = conic.split(t);
                let mut cut = span.clamp(before.end);
                cut[axis] = line;
                [before.start, before.end] = [conic.start, cut];
                [rest.start, rest.end] = [cut, conic.end];
                self.add_monotone(before)?;
                return self.add_monotone(rest);
            }
        }
        self.push(conic)
    }

    fn push(&mut self, conic: Conic) -> Result<(), Error> {
        let end = self.settled(conic.end);
        let start = std::mem::replace(&mut self.end, end);
        if start == end {
            return Ok(());
        } else if self.arcs.len() == MAX_ARCS {
            return Err(Error::TooLarge);
        }
        let conic = if start.cmpeq(end).any() {
            Conic::line(start, end)
        } else {
            let control = Rect::around([start, end]).clamp(conic.control);
            Conic {
                start,
                control: control.as_vec2().as_dvec2(),
                end,
                weight: (conic.weight as f32).into(),
            }
        };
        self.arcs.try_reserve(1)?;
        self.arcs.push(Arc {
            conic,
            starts_curve: std::mem::take(&mut self.starts_curve),
        });
        Ok(())
    }

    /// `place` within the square, in single precision, and on any line that it all but touches.
    fn settled(&self, place: DVec2) -> DVec2 {
        DVec2::from([0, 1].map(|axis| {
            let lines = &self.lines[axis];
            let inside = place[axis].clamp(0.0, 1.0);
            let next = lines[count_below(lines, inside - PRECISION)];
            if next <= inside + PRECISION {
                next
            } else {
                (inside as f32).into()
            }
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            cases: 40,
            ..ProptestConfig::default()
        })]

        #[test]
        fn arcs_follow_a_piece_of_any_order_one_way_along_each_axis_and_cross_no_joint(
            net in prop::collection::vec([0.0..1.0, 0.0..1.0, 0.5..2.0_f64], 3..12),
        ) {
            let point = |&[u, v, w]: &[f64; 3]| DVec4::new(u, v, 0.0, 1.0) * w;
            let points: Vec<_> = net.iter().map(point).collect();
            let piece = Piece(&points);
            let lines = [vec![0.0, 0.375, 1.0], vec![0.0, 1.0]];
            let mut arcs = Arcs { lines, ..Arcs::default() };
            arcs.end = arcs.settled(piece.start());
            arcs.add_piece(piece, HALVINGS).unwrap();
            for Arc { conic, .. } in &arcs.arcs {
                let span = Rect::around([conic.start, conic.end]);
                prop_assert_eq!(span, conic.hull());
                prop_assert!(span.max.x <= 0.375 || span.min.x >= 0.375);
            }
            for step in 0..=100 {
                let point = piece.at(f64::from(step) / 100.0);
                let distance = |arc: &Arc| ConicFit::of(arc.conic, &[point]).residual.max_element();
                let least = arcs.arcs.iter().map(distance).fold(f64::INFINITY, f64::min);
                prop_assert!(least <= 2.0 * PRECISION, "{least} at {point}");
            }
        }
    }
}
