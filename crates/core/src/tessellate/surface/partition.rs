//! The part of the domain in use, cut into the rectangles of the Bézier patches.

use super::breaks::{count_up_to, set_breaks};
use crate::geometry::{KNOT_TOLERANCE, Knots, Rect};
use crate::tessellate::shape::Shape;
use glam::DVec2;

/// Where patches meet, and where the surface is not smooth.
#[derive(Clone, Debug, Default)]
pub struct Partition {
    pub rect: Rect,
    pub breaks: [Vec<f64>; 2],
    /// The inner breaks across which a normal or a channel may jump. No triangle crosses one.
    pub creases: [Vec<f64>; 2],
    /// The inner breaks at which a curve, or an edge along an axis, has a vertex: the creases, and
    /// those at which more than the shape in space is at stake.
    pub marks: [Vec<f64>; 2],
    /// Whether the value of a map may jump at a crease.
    pub discontinuous: bool,
}

impl Partition {
    /// Cuts `rect` at the knots of every map of `shape`, whose positions have the `knots` given.
    pub(super) fn cut(&mut self, rect: Rect, shape: &Shape, knots: &[Knots; 2]) {
        let [u, v] = [0, 1].map(|axis| knots[axis].snap_to_knots([rect.min[axis], rect.max[axis]]));
        self.rect = Rect {
            min: DVec2::new(u[0], v[0]),
            max: DVec2::new(u[1], v[1]),
        };
        for (axis, breaks) in self.breaks.iter_mut().enumerate() {
            set_breaks(
                breaks,
                [u, v][axis],
                shape.maps().map(|(_, spline)| spline.knots[axis]),
            );
        }
    }

    pub fn spans(&self) -> [usize; 2] {
        [self.breaks[0].len() - 1, self.breaks[1].len() - 1]
    }

    #[inline]
    pub fn has_creases(&self) -> bool {
        !self.creases[0].is_empty() || !self.creases[1].is_empty()
    }

    /// Whether a crease crosses `axis` at `parameter`.
    #[inline]
    pub fn has_crease_at(&self, axis: usize, parameter: f64) -> bool {
        // Adding zero turns -0 into 0, which a total order tells apart.
        self.creases[axis]
            .binary_search_by(|crease| crease.total_cmp(&(parameter + 0.0)))
            .is_ok()
    }

    /// `at`, moved onto any crease that it misses by rounding, so that its side is never in doubt.
    #[inline]
    pub fn snap_to_creases(&self, mut at: DVec2) -> DVec2 {
        for (axis, creases) in self
            .creases
            .iter()
            .enumerate()
            .filter(|(_, creases)| !creases.is_empty())
        {
            let after = count_up_to(creases, at[axis]);
            let mut around = creases[after.saturating_sub(1)..]
                .iter()
                .take(2)
                .filter(|&&crease| {
                    (crease - at[axis]).abs() <= 0.01 * KNOT_TOLERANCE * self.rect.size()[axis]
                });
            // Between two creases that near, or one and the edge, there is real geometry.
            if let (Some(&crease), None) = (around.next(), around.next())
                && self.rect.min[axis] < at[axis]
                && at[axis] < self.rect.max[axis]
            {
                at[axis] = crease;
            }
        }
        at
    }

    /// Where `parameter` lies within `span`, from 0 to 1.
    #[inline]
    pub fn local(&self, axis: usize, span: usize, parameter: f64) -> f64 {
        let breaks = &self.breaks[axis];
        (parameter - breaks[span]) / (breaks[span + 1] - breaks[span])
    }

    /// The patch that holds `at`, and the place in it. On a break, the one on the side of `toward`.
    #[inline(always)]
    pub fn locate(&self, at: DVec2, toward: DVec2) -> ([usize; 2], DVec2) {
        let (i, across) = span_of(&self.breaks[0], at.x, toward.x);
        let (j, along) = span_of(&self.breaks[1], at.y, toward.y);
        let start = DVec2::new(across[0], along[0]);
        let end = DVec2::new(across[1], along[1]);
        ([i, j], (at - start) / (end - start))
    }
}

/// The span that holds `at`, and its ends. On a break, the one on the side of `toward`.
#[inline(always)]
fn span_of(breaks: &[f64], at: f64, toward: f64) -> (usize, [f64; 2]) {
    if let [start, end] = *breaks {
        return (0, [start, end]);
    }
    let span = count_up_to(&breaks[1..breaks.len() - 1], at);
    let span = span - usize::from(toward < at && span > 0 && breaks[span] == at);
    (span, [breaks[span], breaks[span + 1]])
}
