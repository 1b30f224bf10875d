//! The control net of a surface, in the form in which it is evaluated.
//!
//! Up to [`MOST_SPLINE_ORDER`] it is the net as given, cut down to the rectangle around the trims.
//! The basis of a higher order takes arrays and quadratic time, so such a net is in Bézier form,
//! for which Horner's rule needs neither.

use crate::geometry::{Knots, PatchGrid, Spline};
use crate::tessellate::surface::Partition;
use glam::DVec4;
use std::collections::TryReserveError;

/// The basis of this order fills one vector of a GPU.
pub const MOST_SPLINE_ORDER: usize = 4;

/// One span of an axis.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// In places.
    pub range: [f32; 2],
    /// The first row or column of the net that bears on it.
    pub first: usize,
    /// The two knots before its start and the two after its end, where those are 0 and 1.
    pub knots: [f32; 4],
}

/// Control points, u-major, with the spans along each axis.
#[derive(Clone, Debug, Default)]
pub struct Net {
    pub order: [usize; 2],
    pub columns: usize,
    pub points: Vec<DVec4>,
    pub spans: [Vec<Span>; 2],
    /// Where the spans meet. They increase, even if a span is too narrow for single precision.
    pub(super) places: [Vec<f32>; 2],
    knots: [Vec<f64>; 2],
}

impl Net {
    /// For `spline`, which `partition` cuts into `patches`.
    pub(super) fn rebuild(
        &mut self,
        spline: &Spline,
        partition: &Partition,
        patches: &PatchGrid,
    ) -> Result<(), TryReserveError> {
        self.order = patches.order();
        self.points.clear();
        // Weights of both signs would cancel digits, which those of the patches do not.
        let is_kept = self.order.iter().all(|&order| order <= MOST_SPLINE_ORDER)
            && spline.points.iter().all(|point| point.w > 0.0);
        if is_kept {
            self.cut_down(spline, partition)?;
        } else {
            self.join(patches)?;
        }
        for (axis, breaks) in partition.breaks.iter().enumerate() {
            set_places(&mut self.places[axis], breaks);
            let order = self.order[axis];
            let ranges = self.places[axis].windows(2);
            self.spans[axis].clear();
            self.spans[axis].extend(ranges.enumerate().map(|(index, ends)| Span {
                range: [ends[0], ends[1]],
                first: index * order,
                knots: [0.0, 0.0, 1.0, 1.0],
            }));
            if is_kept {
                let values = &self.knots[axis];
                let knots = Knots { values, order };
                for (span, (first, range)) in self.spans[axis].iter_mut().zip(knots.spans(breaks)) {
                    span.first = first;
                    span.knots = local_knots(&values[first..][..2 * order], range);
                }
            }
        }
        Ok(())
    }

    /// Keeps the points that bear on the rectangle, and clamps the knots to its sides. Single
    /// precision is then spent on the face, however much larger its surface is.
    fn cut_down(&mut self, spline: &Spline, partition: &Partition) -> Result<(), TryReserveError> {
        let [rows, columns] = [0, 1].map(|axis| {
            let knots = spline.knots[axis];
            let mut firsts = knots.spans(&partition.breaks[axis]).map(|(first, _)| first);
            let first = firsts.next().unwrap_or(0);
            let end = firsts.last().unwrap_or(first) + knots.order;
            self.knots[axis].clear();
            self.knots[axis].extend_from_slice(&knots.values[first..end + knots.order]);
            first..end
        });
        self.columns = columns.len();
        self.points.try_reserve(rows.len() * columns.len())?;
        for row in rows {
            let points = &spline.points[row * spline.knots[1].point_count()..];
            self.points.extend_from_slice(&points[columns.clone()]);
        }
        // The far sides are the near ones of the net turned around.
        for corner in [partition.rect.min, -partition.rect.max] {
            for (axis, values) in self.knots.iter_mut().enumerate() {
                let order = self.order[axis];
                Knots { values, order }.clamping_steps(0, corner[axis], |step| {
                    if axis == 0 {
                        step.apply(&mut self.points, self.columns);
                    } else {
                        let rows = self.points.chunks_exact_mut(self.columns);
                        rows.for_each(|row| step.apply(row, 1));
                    }
                });
                values[..order].fill(corner[axis]);
                values.reverse();
                values.iter_mut().for_each(|knot| *knot = -*knot);
            }
            self.points.reverse();
        }
        Ok(())
    }

    /// Lays `patches` side by side.
    fn join(&mut self, patches: &PatchGrid) -> Result<(), TryReserveError> {
        let [rows, columns] = self.order;
        let spans = patches.spans();
        self.columns = spans[1] * columns;
        self.points.try_reserve(patches.points().len())?;
        for row in 0..spans[0] * rows {
            for j in 0..spans[1] {
                let points = patches.patch([row / rows, j]).points;
                self.points
                    .extend_from_slice(&points[row % rows * columns..][..columns]);
            }
        }
        Ok(())
    }
}

/// [`Span::knots`], from the knots `around` the span from `start` to `end`, which is their middle.
/// Those that a low order lacks are never used.
fn local_knots(around: &[f64], [start, end]: [f64; 2]) -> [f32; 4] {
    [-3, -2, 1, 2].map(|offset| {
        let index = (around.len() / 2).saturating_add_signed(offset);
        ((around[index.min(around.len() - 1)] - start) / (end - start)) as f32
    })
}

/// Sets `places` to those of the `breaks`, each at least a step of single precision from the next.
pub fn set_places(places: &mut Vec<f32>, breaks: &[f64]) {
    let [start, end] = [breaks[0], breaks[breaks.len() - 1]];
    let mut least = 0.0;
    places.clear();
    for &cut in breaks {
        let place = (((cut - start) / (end - start)) as f32).max(least);
        places.push(place);
        least = place.next_up().max(f32::EPSILON * f32::EPSILON);
    }
    let mut greatest = 1.0;
    for place in places.iter_mut().rev() {
        *place = place.min(greatest);
        greatest = place.next_down();
    }
}
