//! The breaks of a spline: the parameters at which it is cut into Bézier pieces.

use crate::error::Error;
use crate::geometry::{KNOT_TOLERANCE, Knots, PatchGrid, Spline, sort_reals};
use crate::tessellate::limits::MAX_BEZIER_POINTS;

/// The search for positive weights decomposes a spline this often, and halves its spans in between.
/// Each halving quarters the distance of the weights of the control points from that of the spline.
const ATTEMPTS: u32 = 5;

/// The search may be in vain, so it gets only a part of the memory.
const MOST_HALVED_POINTS: usize = MAX_BEZIER_POINTS / 16;

/// Sets `breaks` to the two ends, and the distinct knots between them. Those of the first vector
/// all count; those of the others only if they are more than the knot tolerance from any break so
/// far.
pub fn set_breaks<'a>(
    breaks: &mut Vec<f64>,
    [start, end]: [f64; 2],
    knots: impl Iterator<Item = Knots<'a>>,
) {
    let is_inner = |knot: &f64| start < *knot && *knot < end;
    let mut vectors = knots.map(|knots| knots.values.iter().copied().filter(is_inner));
    breaks.clear();
    breaks.push(start);
    breaks.extend(vectors.next().into_iter().flatten());
    breaks.push(end);
    breaks.dedup();
    for knots in vectors {
        let known = breaks.len();
        for knot in knots {
            let after = breaks[..known].partition_point(|&cut| cut < knot);
            let gap = (knot - breaks[after - 1]).min(breaks[after] - knot);
            if gap > KNOT_TOLERANCE * (end - start) && breaks.last() != Some(&knot) {
                breaks.push(knot);
            }
        }
        sort_reals(breaks);
    }
}

/// Decomposes a rational spline into patches with positive weights.
///
/// A control point may have a weight of zero or less (a half circle in one piece has one) as long
/// as the weight of the spline itself stays positive. Halving the spans then brings that out.
pub fn decompose_bounded(
    patches: &mut PatchGrid,
    spline: &Spline,
    breaks: &mut [Vec<f64>; 2],
) -> Result<(), Error> {
    for attempt in 0..ATTEMPTS {
        let cuts = [&breaks[0][..], &breaks[1][..]];
        let (most, beyond) = match attempt {
            0 => (MAX_BEZIER_POINTS, Error::TooLarge),
            _ => (MOST_HALVED_POINTS, Error::Weights),
        };
        if PatchGrid::size_of(spline, cuts) > most {
            return Err(beyond);
        }
        patches.decompose(spline, cuts)?;
        if patches.make_weights_positive() {
            return Ok(());
        }
        for (cuts, _) in breaks
            .iter_mut()
            .zip(spline.knots)
            .filter(|(_, knots)| knots.order > 1)
        {
            for i in 1..cuts.len() {
                cuts.push(f64::midpoint(cuts[i - 1], cuts[i]));
            }
            sort_reals(cuts);
            cuts.dedup();
        }
    }
    Err(Error::Weights)
}

/// How many of the increasing `values` are at most `limit`.
#[inline(always)]
pub fn count_up_to(values: &[f64], limit: f64) -> usize {
    values.partition_point(|&value| value <= limit)
}

/// How many of the increasing `values` are below `limit`.
#[inline(always)]
pub fn count_below(values: &[f64], limit: f64) -> usize {
    values.partition_point(|&value| value < limit)
}
