//! Fitting one conic to a curve.
//!
//! The conic that shares the ends of a smooth arc, the tangents there and a point between is within
//! O(h⁵) of it (Schaback, "Planar curve interpolation by piecewise conics of arbitrary type",
//! 1993), and is the arc itself if that is a conic.

use super::conic::Conic;
use glam::DVec2;

/// A weight beyond these is that of more than a third of an ellipse, or of a corner.
const WEIGHTS: std::ops::RangeInclusive<f64> = 0.49..=2.0;

/// The error of a fit is measured at samples. With four to each of its waves, a peak is at most
/// an eighth of half a turn from one, where a sine has fallen by less than this.
const BETWEEN_SAMPLES: f64 = 1.25;

/// A conic, and how far the curve that it stands for is from it along each axis.
#[derive(Clone, Copy, Debug)]
pub struct ConicFit {
    pub conic: Conic,
    pub residual: DVec2,
}

impl ConicFit {
    /// For the curve through `samples`, its ends among them, which leaves and arrives along
    /// `tangents`. Those of a polygon say little, so a parabola that ignores them is tried too.
    pub fn new(samples: &[DVec2], tangents: [DVec2; 2]) -> Self {
        let line = Conic::line(samples[0], samples[samples.len() - 1]);
        let chord = line.end - line.start;
        let off_centre = |point: DVec2| (point - line.control).dot(chord).abs();
        let mut middle = samples[0];
        for &point in samples {
            if off_centre(point) < off_centre(middle) {
                middle = point;
            }
        }
        let mut best = Self::of(line, samples);
        let curves = [tangent(line, tangents, middle), parabola(line, middle)];
        for conic in curves.into_iter().flatten() {
            let fit = Self::of(conic, samples);
            // A line takes no steps, so a curve has to be clearly better.
            let gain = if best.conic == line { 2.0 } else { 1.0 };
            if gain * fit.residual.max_element() < best.residual.max_element() {
                best = fit;
            }
        }
        best
    }

    /// Each sample is held against the point of `conic` that is as far along the chord.
    pub fn of(conic: Conic, samples: &[DVec2]) -> Self {
        let chord = conic.end - conic.start;
        let offset = |&point: &DVec2| {
            let nearest = if (point - conic.start).dot(chord) <= 0.0 {
                conic.start
            } else if (point - conic.end).dot(chord) >= 0.0 {
                conic.end
            } else {
                conic.at(conic.crossing(point, chord))
            };
            (point - nearest).abs()
        };
        let greatest = samples.iter().map(offset).fold(DVec2::ZERO, DVec2::max);
        Self {
            conic,
            residual: greatest * BETWEEN_SAMPLES,
        }
    }
}

/// The conic with the ends of `line` and with `tangents`, through `point`. If that has the
/// barycentric coordinates `τ` in the control triangle, the weight is `τ₁ / (2 √(τ₀ τ₂))`.
fn tangent(line: Conic, [first, last]: [DVec2; 2], point: DVec2) -> Option<Conic> {
    let Conic { start, end, .. } = line;
    let chord = end - start;
    let control = start + first * (chord.perp_dot(last) / first.perp_dot(last));
    let whole = (control - start).perp_dot(chord);
    let [a, b, c] = [[control, end], [end, start], [start, control]]
        .map(|[from, to]| (from - point).perp_dot(to - point) / whole);
    let conic = Conic {
        control,
        weight: b / (2.0 * (a * c).sqrt()),
        ..line
    };
    let runs_along = conic.legs().iter().all(|leg| leg.dot(chord) > 0.0);
    (runs_along && WEIGHTS.contains(&conic.weight)).then_some(conic)
}

/// The symmetric parabola with the ends of `line`, through `point`.
fn parabola(line: Conic, point: DVec2) -> Option<Conic> {
    let chord = line.end - line.start;
    let t = (point - line.start).dot(chord) / chord.length_squared();
    let height = point - line.start.lerp(line.end, t);
    (0.0 < t && t < 1.0).then(|| Conic {
        control: line.control + height / (2.0 * t * (1.0 - t)),
        ..line
    })
}
