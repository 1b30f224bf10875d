//! Splitting the triangles of the band until they meet the tolerance.
//!
//! The boundary is sampled on its own terms, so the band can hold triangles larger than a cell.
//! Most are cleared by the bounds that the grid was planned from. The rest are held against the
//! surface itself.

use super::grid::Grid;
use crate::geometry::Bounds;
use crate::tessellate::error::RetryReason;
use crate::tessellate::limits::MAX_BAND_VERTICES;
use crate::tessellate::surface::DecomposedSurface;
use crate::tessellate::tolerance::{DIAGONAL, Limits, ToleranceField, squared_error};
use crate::triangulation::{Cdt, ConstraintKind, Edge, Vertex, next};
use glam::{DVec2, DVec3, UVec2};

/// One cell, and room for rounding.
const CELL: f64 = 1.0 + 1e-9;

/// The height of a triangle over its base, below which it is no more than its base.
const SLIVER: f64 = 1e-6;

/// The same ratio, below which the base may be what keeps the triangle from passing.
const THIN: f64 = 0.02;

/// What is known of a vertex.
#[derive(Clone, Copy, Debug)]
struct Corner {
    at: DVec2,
    interval: UVec2,
    /// Its place in space, NaN until it is needed.
    point: DVec3,
}

/// Buffers for [`Refiner::refine`].
#[derive(Clone, Debug, Default)]
pub struct Refiner {
    corners: Vec<Corner>,
    /// The triangles that are being looked at.
    round: Vec<u32>,
    /// The ends of the sides of the boundary that are near their curves in space, but far from the
    /// images of their own lines in the domain, which is where the splits next to them land.
    pub strained: Vec<DVec2>,
    may_give_up: bool,
}

/// Measures one triangle. An excess above 1 is out of tolerance.
struct ErrorEstimator<'a> {
    surface: &'a DecomposedSurface,
    grid: &'a Grid,
    limits: Limits,
    centre: DVec2,
}

impl ErrorEstimator<'_> {
    /// The size of the box around `corners` in cells, or `None` if they are near enough the surface
    /// for sure.
    #[inline]
    fn doubt<const N: usize>(&self, corners: [&Corner; N]) -> Option<f64> {
        if !self.limits.are_spatial() {
            return None;
        }
        let mut min = corners[0].at;
        let mut max = corners[0].at;
        let mut first = corners[0].interval;
        let mut last = corners[0].interval;
        for corner in &corners[1..] {
            min = min.min(corner.at);
            max = max.max(corner.at);
            first = first.min(corner.interval);
            last = last.max(corner.interval);
        }
        if self
            .grid
            .deviation_bound(first, last, max - min)
            .is_some_and(|bound| bound <= self.limits.deviation)
        {
            return None;
        }
        let cells = |axis: usize| {
            self.grid.axes[axis].in_cells(max[axis]) - self.grid.axes[axis].in_cells(min[axis])
        };
        Some(cells(0).max(cells(1))).filter(|&cells| cells > CELL)
    }

    /// The excess of `point`, which stands for the surface at `at`.
    #[inline]
    fn deviation(&self, at: DVec2, point: DVec3) -> f64 {
        let offset = self.surface.measured().point(at, self.centre) - point;
        let whole = offset.length() / self.limits.deviation;
        if whole <= 1.0 {
            whole
        } else {
            squared_error(offset, self.surface.measured().normal(at, self.centre)).sqrt()
                / self.limits.deviation
        }
    }

    /// The excess of an edge's length, squared like that of a deviation.
    #[inline]
    fn size(&self, [a, b]: [&Corner; 2]) -> f64 {
        let steps = self.limits.steps_in(a.at - b.at).max_element();
        (steps * steps)
            .max(a.point.distance_squared(b.point) / (DIAGONAL * self.limits.length).powi(2))
    }

    fn edge_deviation(&self, [a, b]: [&Corner; 2]) -> f64 {
        let Some(cells) = self.doubt([a, b]) else {
            return 0.0;
        };
        // Probes at most half a cell apart, coarse to fine, so that a bad edge is found out early.
        let mut worst = 0.0_f64;
        let mut parts = 2_u32;
        loop {
            for share in (1..parts)
                .step_by(2)
                .map(|k| f64::from(k) / f64::from(parts))
            {
                worst = worst.max(
                    self.deviation(a.at + (b.at - a.at) * share, a.point.lerp(b.point, share)),
                );
            }
            if worst > 1.0
                || f64::from(parts) >= 2.0 * cells
                || (f64::from(parts) >= cells && worst < 0.6 && parts > 2)
            {
                return worst;
            }
            parts *= 2;
        }
    }
}

impl Refiner {
    /// With `may_give_up`, leaves the triangles on strained sides as they are, and lists those
    /// sides.
    pub fn refine(
        &mut self,
        cdt: &mut Cdt,
        surface: &DecomposedSurface,
        grid: &Grid,
        tolerance: &ToleranceField,
        may_give_up: bool,
    ) -> Result<(), RetryReason> {
        self.strained.clear();
        self.may_give_up = may_give_up;
        if grid.cells() == [1, 1] && !tolerance.limits_length() {
            return Ok(());
        }
        self.corners.clear();
        cdt.changed.extend(0..cdt.triangle_count());
        // Round by round: going deep first, splits would creep up on a long edge that waits its
        // turn.
        while !cdt.changed.is_empty() {
            self.round.clear();
            self.round.append(&mut cdt.changed);
            self.round.sort_unstable();
            self.round.dedup();
            // Each triangle is split at most once.
            cdt.reserve(self.round.len())?;
            self.corners
                .try_reserve(cdt.points().len() + self.round.len() - self.corners.len())?;
            for k in 0..self.round.len() {
                let triangle = self.round[k];
                if cdt.winding(triangle) <= 0 {
                    continue;
                }
                let new = cdt.points()[self.corners.len()..].iter();
                self.corners.extend(new.map(|&at| Corner {
                    at,
                    interval: grid.interval_at(at),
                    point: DVec3::NAN,
                }));
                if self.corners.len() > MAX_BAND_VERTICES {
                    return Err(RetryReason::TooFine(2.0));
                }
                self.improve(cdt, triangle, surface, grid, tolerance);
            }
        }
        Ok(())
    }

    /// Splits an edge of `triangle`, or failing that its middle, if either is out of tolerance.
    #[inline]
    fn improve(
        &mut self,
        cdt: &mut Cdt,
        triangle: u32,
        surface: &DecomposedSurface,
        grid: &Grid,
        tolerance: &ToleranceField,
    ) {
        let vertices @ [a, b, c] = cdt.corners(triangle);
        let centre = (cdt.point(a) + cdt.point(b) + cdt.point(c)) * (1.0 / 3.0);
        let mut estimator = ErrorEstimator {
            surface,
            grid,
            limits: tolerance.base(),
            centre,
        };
        let needs_points = tolerance.limits_length() || tolerance.local_view().is_some();
        if needs_points {
            self.measure(vertices, centre, surface);
        }
        estimator.limits = tolerance.within(|| {
            let bounds =
                Bounds::around(corners_of(&self.corners, vertices).map(|corner| corner.point));
            bounds.grown(0.25 * bounds.size().max_element())
        });
        let in_doubt = estimator
            .doubt(corners_of(&self.corners, vertices))
            .is_some();
        if in_doubt && !needs_points {
            self.measure(vertices, centre, surface);
        } else if !needs_points && estimator.limits.are_spatial() {
            return;
        }

        let corners = corners_of(&self.corners, vertices);
        let sides = [
            [corners[0], corners[1]],
            [corners[1], corners[2]],
            [corners[2], corners[0]],
        ];
        let edges = || (3 * triangle..).zip(sides);
        let unit = surface.partition.rect.size().recip();
        let length = |[a, b]: [&Corner; 2]| ((a.at - b.at) * unit).length_squared();
        // The longest bad edge, since splitting shorter ones can creep up on it without end.
        let mut worst = (0.0, None);
        for (edge, ends) in edges() {
            if cdt.constraint_kind(edge) != ConstraintKind::Fixed && !cdt.is_approved(edge) {
                let mut excess = estimator.size(ends);
                if excess <= 1.0 && in_doubt {
                    excess = estimator.edge_deviation(ends);
                    if excess <= 1.0 && !surface.partition.discontinuous {
                        cdt.approve(edge);
                    }
                }
                if excess > 1.0 && length(ends) > worst.0 {
                    worst = (length(ends), Some(edge));
                }
            }
        }
        if worst.1.is_none() && !in_doubt {
            return;
        }
        let middle = || {
            estimator.deviation(
                centre,
                (corners[0].point + corners[1].point + corners[2].point) / 3.0,
            )
        };
        let excess = if worst.1.is_some() {
            f64::INFINITY
        } else {
            middle()
        };
        if excess <= 1.0 {
            return;
        }
        let area = ((corners[1].at - corners[0].at) * unit)
            .perp_dot((corners[2].at - corners[0].at) * unit);
        for (_, ends @ [a, b]) in
            edges().filter(|&(edge, _)| cdt.constraint_kind(edge) == ConstraintKind::Fixed)
        {
            let is_flat = |height: f64| length(ends) > worst.0 && area < height * length(ends);
            if self.may_give_up && in_doubt && is_flat(THIN) && estimator.edge_deviation(ends) > 1.0
            {
                return self.strained.extend([a.at, b.at]);
            }
            // No triangle can be better than a fixed side of it, which met a limit of its own.
            let of_side = || estimator.deviation(a.at.midpoint(b.at), a.point.midpoint(b.point));
            if is_flat(SLIVER) || (worst.1.is_none() && excess <= of_side()) {
                return;
            }
        }
        match worst.1 {
            Some(edge) => split(cdt, edge),
            None => _ = cdt.split_triangle(triangle, centre),
        }
    }

    #[inline]
    fn measure(&mut self, vertices: [Vertex; 3], toward: DVec2, surface: &DecomposedSurface) {
        for vertex in vertices {
            let corner = &mut self.corners[vertex as usize];
            if corner.point.x.is_nan() || surface.partition.discontinuous {
                corner.point = surface.measured().point(corner.at, toward);
            }
        }
    }
}

#[inline]
fn corners_of(corners: &[Corner], [a, b, c]: [Vertex; 3]) -> [&Corner; 3] {
    [
        &corners[a as usize],
        &corners[b as usize],
        &corners[c as usize],
    ]
}

fn split(cdt: &mut Cdt, edge: Edge) {
    let start = cdt.point(cdt.origin(edge));
    let end = cdt.point(cdt.origin(next(edge)));
    cdt.split_edge(edge, start + (end - start) * 0.5);
}
