//! Knot vectors, and the knot insertion that turns one span into Bézier form.

use super::bernstein::MAX_ORDER;
use glam::DVec4;

/// Why a list of knots is no knot vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KnotError {
    /// The order is not between 1 and 30.
    #[error("the order is not between 1 and 30")]
    Order,
    /// There are fewer knots than twice the order.
    #[error("there are fewer knots than twice the order")]
    TooFew,
    /// A knot is NaN, infinite or beyond the range of `f32`.
    #[error("a knot is not a finite number")]
    NotFinite,
    /// The knots that bound the domain are equal.
    #[error("the knots leave an empty domain")]
    EmptyDomain,
    /// A knot is less than the one before it.
    #[error("the knots decrease")]
    Decreasing,
    /// A knot stands more often than the order.
    #[error("a knot repeats more often than the order")]
    Multiplicity,
}

/// A patch cut to less than this share of its span has tangents that are only rounding noise.
pub const KNOT_TOLERANCE: f64 = 1e-9;

/// Makes knots within [`KNOT_TOLERANCE`] of each other equal, in a valid knot vector. Where that
/// would let the spline jump, the span between them holds real geometry, and stays.
pub fn merge_close_knots(values: &mut [f64], order: usize) {
    let [start, end] = Knots { values, order }.domain();
    let mut first = 0;
    while first < values.len() {
        let count = values[first..]
            .iter()
            .take_while(|&&knot| knot - values[first] <= KNOT_TOLERANCE * (end - start))
            .count();
        let cluster = &mut values[first..first + count];
        let at_an_end = [start, end].into_iter().find(|end| cluster.contains(end));
        if count < order + usize::from(at_an_end.is_some()) {
            cluster.fill(at_an_end.unwrap_or(cluster[0]));
        }
        first += count;
    }
}

/// A knot vector with its order.
#[derive(Clone, Copy, Debug)]
pub struct Knots<'a> {
    pub values: &'a [f64],
    pub order: usize,
}

/// One step of knot insertion: `point[target] += share * (point[source] - point[target])`.
#[derive(Clone, Copy, Debug)]
pub struct InsertionStep {
    pub target: usize,
    pub source: usize,
    pub share: f64,
}

impl InsertionStep {
    /// Has `take` take the step by `part` of `whole`, unless that would change nothing.
    #[inline(always)]
    fn offer([target, source]: [usize; 2], part: f64, whole: f64, mut take: impl FnMut(Self)) {
        if part != 0.0 {
            take(Self {
                target,
                source,
                share: part / whole,
            });
        }
    }

    /// Takes the step on points that are each `width` vectors wide.
    #[inline]
    pub fn apply(self, points: &mut [DVec4], width: usize) {
        for k in 0..width {
            let source = points[self.source * width + k];
            let target = &mut points[self.target * width + k];
            *target += (source - *target) * self.share;
        }
    }
}

impl Knots<'_> {
    /// The v direction of a curve.
    pub const CONSTANT: Knots<'static> = Knots {
        values: &[0.0, 1.0],
        order: 1,
    };

    /// Checks the order against the number of knots alone.
    pub fn check_size(count: usize, order: usize) -> Result<(), KnotError> {
        if !(1..=MAX_ORDER).contains(&order) {
            Err(KnotError::Order)
        } else if count < 2 * order {
            Err(KnotError::TooFew)
        } else {
            Ok(())
        }
    }

    /// Checks everything that the other methods rely on. Callers rely on which fault is
    /// reported first.
    pub fn check(&self) -> Result<(), KnotError> {
        let Self { values, order } = *self;
        Self::check_size(values.len(), order)?;
        let [start, end] = self.domain();
        if !values.iter().all(|knot| knot.abs() <= f64::from(f32::MAX)) {
            Err(KnotError::NotFinite)
        } else if start == end {
            Err(KnotError::EmptyDomain)
        } else if !values.is_sorted() {
            Err(KnotError::Decreasing)
        } else if values.windows(order + 1).any(|run| run[0] == run[order]) {
            Err(KnotError::Multiplicity)
        } else {
            Ok(())
        }
    }

    /// How many control points go with these knots.
    pub fn point_count(&self) -> usize {
        self.values.len() - self.order
    }

    /// Whether the control points are those of one Bézier curve as they stand.
    pub fn is_bezier(&self) -> bool {
        let last = self.values.len() - 1;
        self.point_count() == self.order && self.domain() == [self.values[0], self.values[last]]
    }

    /// The first and last parameter at which the spline is defined.
    pub fn domain(&self) -> [f64; 2] {
        [self.values[self.order - 1], self.values[self.point_count()]]
    }

    /// The range from `start` to `end`, with an end that is just past a knot moved onto it.
    pub fn snap_to_knots(&self, [start, end]: [f64; 2]) -> [f64; 2] {
        let after = self.values.partition_point(|&knot| knot <= start);
        let before = self.values.partition_point(|&knot| knot < end);
        if after >= before {
            return [start, end];
        }
        let is_negligible = |width: f64, span: usize| {
            width < KNOT_TOLERANCE * (self.values[span] - self.values[span - 1])
        };
        let start = if is_negligible(self.values[after] - start, after) {
            self.values[after]
        } else {
            start
        };
        let last = self.values[before - 1];
        [
            start,
            if is_negligible(end - last, before) && start < last {
                last
            } else {
                end
            },
        ]
    }

    /// How often `parameter` stands among the knots.
    pub fn multiplicity(&self, parameter: f64) -> usize {
        let first = self.values.partition_point(|&knot| knot < parameter);
        self.values[first..]
            .iter()
            .take_while(|&&knot| knot == parameter)
            .count()
    }

    /// For each range between two of the increasing `breaks`, the index of the first control point
    /// that bears on it, and the range.
    #[inline]
    pub fn spans(&self, breaks: &[f64]) -> impl Iterator<Item = (usize, [f64; 2])> {
        let mut passed = self.order;
        breaks.windows(2).map(move |ends| {
            let middle = 0.5 * (ends[0] + ends[1]);
            let inside = if middle < ends[1] { middle } else { ends[0] };
            while self.values[passed] <= inside {
                passed += 1;
            }
            (passed - self.order, [ends[0], ends[1]])
        })
    }

    /// Whether the knots let the tangent jump at `parameter`.
    pub fn has_joint_at(&self, parameter: f64) -> bool {
        self.is_joint(self.multiplicity(parameter))
    }

    /// The same at a knot of that `multiplicity`.
    pub fn is_joint(&self, multiplicity: usize) -> bool {
        multiplicity + 1 >= self.order.max(2)
    }

    /// Takes the steps on `order` control points that replace the knots left of their span by
    /// `start`, which lies in it. `first` is the index of the first of those points.
    #[inline(always)]
    pub fn clamping_steps(&self, first: usize, start: f64, mut take: impl FnMut(InsertionStep)) {
        let degree = self.order - 1;
        let knots = &self.values[first + 1..][..2 * degree];
        if knots.first().is_some_and(|&knot| knot != start) {
            for level in 1..=degree {
                for i in 0..=degree - level {
                    let left = knots[i + level - 1];
                    InsertionStep::offer(
                        [i, i + 1],
                        start - left,
                        knots[i + degree] - left,
                        &mut take,
                    );
                }
            }
        }
    }

    /// Takes the steps that turn `order` control points into the Bézier points of
    /// `[start, end]`, which lies within one span but for the knot tolerance. `first` is the index
    /// of the first of those points.
    ///
    /// In terms of the blossom (Ramshaw 1989), the first triangle of steps replaces the knots left
    /// of the span by `start`, and the second those right of it by `end`. Steps that would change
    /// nothing are left out, so data that is in Bézier form already is only copied.
    #[inline]
    pub fn bezier_steps(
        &self,
        first: usize,
        [start, end]: [f64; 2],
        mut take: impl FnMut(InsertionStep),
    ) {
        let degree = self.order - 1;
        let knots = &self.values[first + 1..][..2 * degree];
        self.clamping_steps(first, start, &mut take);
        if knots.last().is_some_and(|&knot| knot != end) {
            for level in 1..=degree {
                for i in (level..=degree).rev() {
                    let right = knots[degree + i - level];
                    InsertionStep::offer([i, i - 1], right - end, right - start, &mut take);
                }
            }
        }
    }
}
