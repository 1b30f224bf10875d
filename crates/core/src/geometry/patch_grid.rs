//! A B-spline surface cut into a rectangle of Bézier patches.

use super::knots::InsertionStep;
use super::patch::{Patch, is_bounded};
use super::spline::Spline;
use glam::DVec4;
use std::collections::TryReserveError;

/// Bézier patches, each stored in one piece. Its buffers are reused from surface to surface.
#[derive(Clone, Debug, Default)]
pub struct PatchGrid {
    order: [usize; 2],
    spans: [usize; 2],
    points: Vec<DVec4>,
    strip: Vec<DVec4>,
    steps: Vec<InsertionStep>,
    v_spans: Vec<VSpan>,
}

/// What every strip needs to know of one span in v.
#[derive(Clone, Debug)]
struct VSpan {
    first_point: usize,
    steps: std::ops::Range<usize>,
    joined: bool,
}

impl PatchGrid {
    /// How many control points [`PatchGrid::decompose`] would make.
    pub fn size_of(spline: &Spline, breaks: [&[f64]; 2]) -> usize {
        let along = |axis: usize| (breaks[axis].len() - 1) * spline.knots[axis].order;
        along(0).saturating_mul(along(1))
    }

    /// Cuts `spline` at `breaks`, which increase within its domain and skip none of its knots.
    ///
    /// Wherever the spline is continuous, neighbours get the very same points on their common edge.
    pub fn decompose(
        &mut self,
        spline: &Spline,
        breaks: [&[f64]; 2],
    ) -> Result<(), TryReserveError> {
        let [u_knots, v_knots] = spline.knots;
        let rows = u_knots.order;
        let columns = v_knots.order;
        self.order = [rows, columns];
        self.spans = breaks.map(|cuts| cuts.len() - 1);
        self.points.clear();
        self.points.try_reserve(Self::size_of(spline, breaks))?;

        if columns == 1 && v_knots.point_count() == 1 && self.spans[1] == 1 {
            self.decompose_curve(spline, breaks[0]);
            return Ok(());
        }

        self.steps.clear();
        self.v_spans.clear();
        for (j, (first_point, span)) in v_knots.spans(breaks[1]).enumerate() {
            let start = self.steps.len();
            v_knots.bezier_steps(first_point, span, |step| self.steps.push(step));
            let joined = j > 0 && v_knots.multiplicity(span[0]) < columns;
            self.v_spans.push(VSpan {
                first_point,
                steps: start..self.steps.len(),
                joined,
            });
        }
        let left = self.v_spans[0].first_point;
        let width = self.v_spans[self.spans[1] - 1].first_point + columns - left;

        for (i, (first, span)) in u_knots.spans(breaks[0]).enumerate() {
            // The last row of the strip before waits behind the new strip.
            self.strip.resize((rows + 1) * width, DVec4::ZERO);
            self.strip
                .copy_within((rows - 1) * width..rows * width, rows * width);
            for (row, points) in self.strip.chunks_exact_mut(width).take(rows).enumerate() {
                let start = (first + row) * v_knots.point_count() + left;
                points.copy_from_slice(&spline.points[start..start + width]);
            }
            u_knots.bezier_steps(first, span, |step| step.apply(&mut self.strip, width));
            if i > 0 && u_knots.multiplicity(span[0]) < rows {
                self.strip.copy_within(rows * width.., 0);
            }

            for span in &self.v_spans {
                for row in self.strip.chunks_exact(width).take(rows) {
                    let start = self.points.len();
                    self.points
                        .extend_from_slice(&row[span.first_point - left..][..columns]);
                    for &step in &self.steps[span.steps.clone()] {
                        step.apply(&mut self.points[start..], 1);
                    }
                    if span.joined {
                        self.points[start] = self.points[start - rows * columns + columns - 1];
                    }
                }
            }
        }
        Ok(())
    }

    /// The same with no work across. Trims have many times the spans of their surfaces.
    fn decompose_curve(&mut self, spline: &Spline, breaks: &[f64]) {
        let knots = spline.knots[0];
        let mut first_before = None;
        for (first, span) in knots.spans(breaks) {
            let start = self.points.len();
            self.points
                .extend_from_slice(&spline.points[first..][..knots.order]);
            let piece = &mut self.points[start..];
            knots.bezier_steps(first, span, |step| step.apply(piece, 1));
            // Pieces that share a control point are joined.
            if first_before
                .replace(first)
                .is_some_and(|before| first < before + knots.order)
            {
                self.points[start] = self.points[start - 1];
            }
        }
    }

    pub fn order(&self) -> [usize; 2] {
        self.order
    }

    /// How many patches there are along u and along v.
    pub fn spans(&self) -> [usize; 2] {
        self.spans
    }

    /// All patches, u-major.
    pub fn patches(&self) -> impl Iterator<Item = Patch<'_>> {
        let order = self.order;
        self.points
            .chunks_exact(order[0] * order[1])
            .map(move |points| Patch { order, points })
    }

    /// The control points of all patches.
    pub fn points(&self) -> &[DVec4] {
        &self.points
    }

    /// Makes this the image of `source` under a map of homogeneous points.
    pub fn set_mapped(
        &mut self,
        source: &Self,
        map: impl Fn(DVec4) -> DVec4,
    ) -> Result<(), TryReserveError> {
        self.order = source.order;
        self.spans = source.spans;
        self.points.clear();
        self.points.try_reserve(source.points.len())?;
        self.points
            .extend(source.points.iter().map(|&point| map(point)));
        Ok(())
    }

    /// Makes every weight positive if every weight is negative, which leaves the surface as it is.
    /// Returns whether the weights are positive now, so that the control points bound the surface.
    pub fn make_weights_positive(&mut self) -> bool {
        if self.points.iter().all(|point| point.w < 0.0) {
            self.points.iter_mut().for_each(|point| *point = -*point);
        }
        self.points.iter().all(is_bounded)
    }

    #[inline]
    pub fn patch(&self, [i, j]: [usize; 2]) -> Patch<'_> {
        let size = self.order[0] * self.order[1];
        Patch {
            order: self.order,
            points: &self.points[(i * self.spans[1] + j) * size..][..size],
        }
    }
}
