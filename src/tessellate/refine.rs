//! Splitting the triangles of the band until they meet the tolerance.
//!
//! The grid was planned so that anything no larger than a cell is near enough. The boundary is sampled on
//! its own terms, so the band can hold larger triangles: those are held against the surface.

use super::cdt::{Bond, Cdt, Edge, Vertex, next};
use super::error::Setback;
use super::grid::Grid;
use super::limits::MAX_VERTICES;
use super::sampling::{DIAGONAL, Gauge, Limits, squared_error};
use super::sheet::Sheet;
use crate::geometry::Bounds;
use glam::{DVec2, DVec3};

/// One cell, and room for rounding.
const CELL: f64 = 1.0 + 1e-9;

/// What is known of a vertex.
#[derive(Clone, Copy, Debug)]
struct Corner {
    at: DVec2,
    /// Its place, counted in the largest cells that the limit on deviation allows.
    cell: DVec2,
    /// Its place in space, NaN until it is needed.
    point: DVec3,
}

/// Buffers for [`Refiner::refine`].
#[derive(Clone, Debug, Default)]
pub struct Refiner {
    corners: Vec<Corner>,
}

/// Measures triangles against the surface. An excess above 1 is out of tolerance.
struct Judge<'a> {
    sheet: &'a Sheet,
    limits: Limits,
    centre: DVec2,
}

fn extent(corners: &[Corner]) -> f64 {
    let (min, max) = corners.iter().fold((DVec2::INFINITY, DVec2::NEG_INFINITY), |(min, max), corner| {
        (min.min(corner.cell), max.max(corner.cell))
    });
    (max - min).max_element()
}

impl Judge<'_> {
    /// The excess of `point`, which stands for the surface at `at`.
    #[inline]
    fn deviation(&self, at: DVec2, point: DVec3) -> f64 {
        let offset = self.sheet.measure(at, self.centre) - point;
        let whole = offset.length() / self.limits.deviation;
        if whole <= 1.0 {
            whole
        } else {
            squared_error(offset, self.sheet.measure_normal(at, self.centre)).sqrt() / self.limits.deviation
        }
    }

    fn edge(&self, [a, b]: [Corner; 2]) -> f64 {
        let cells = extent(&[a, b]);
        let size = self
            .limits
            .steps_in(a.at - b.at)
            .max_element()
            .max(a.point.distance(b.point) / (DIAGONAL * self.limits.length));
        if size > 1.0 || cells <= CELL || !self.limits.are_spatial() {
            return size * size;
        }
        // Probes at most half a cell apart, coarse to fine, so that a bad edge is found out early.
        let mut worst = 0.0_f64;
        let mut parts = 2_u32;
        loop {
            for share in (1..parts).step_by(2).map(|k| f64::from(k) / f64::from(parts)) {
                worst = worst.max(self.deviation(a.at + (b.at - a.at) * share, a.point.lerp(b.point, share)));
            }
            if worst > 1.0 || f64::from(parts) >= 2.0 * cells || (f64::from(parts) >= cells && worst < 0.6 && parts > 2)
            {
                return worst;
            }
            parts *= 2;
        }
    }
}

impl Refiner {
    pub fn refine(&mut self, cdt: &mut Cdt, sheet: &Sheet, grid: &Grid, gauge: &Gauge) -> Result<(), Setback> {
        if grid.cells() == [1, 1] && !gauge.limits_length() {
            return Ok(());
        }
        self.corners.clear();
        let slack = DVec2::new(grid.axes[0].slack, grid.axes[1].slack);
        let count = cdt.triangle_count();
        cdt.changed.extend(0..count);
        while let Some(triangle) = cdt.changed.pop() {
            let new = cdt.points()[self.corners.len()..].iter();
            let in_cells = |at: DVec2| DVec2::new(grid.axes[0].in_cells(at.x), grid.axes[1].in_cells(at.y)) / slack;
            self.corners.extend(new.map(|&at| Corner { at, cell: in_cells(at), point: DVec3::NAN }));
            if self.corners.len() > MAX_VERTICES {
                return Err(Setback::TooFine(2.0));
            }
            if cdt.winding(triangle) > 0 {
                self.improve(cdt, triangle, sheet, gauge);
            }
        }
        Ok(())
    }

    /// Splits the worst edge of `triangle`, or failing that its middle, if either is out of tolerance.
    fn improve(&mut self, cdt: &mut Cdt, triangle: u32, sheet: &Sheet, gauge: &Gauge) {
        let vertices = cdt.corners(triangle);
        let is_small = extent(&vertices.map(|vertex| self.corners[vertex as usize])) <= CELL;
        if is_small && !gauge.limits_length() {
            return;
        }
        let centre = vertices.into_iter().map(|vertex| cdt.point(vertex)).sum::<DVec2>() / 3.0;
        let corners = vertices.map(|vertex| self.measured(vertex, centre, sheet));
        let bounds = || {
            let bounds = Bounds::around(corners.map(|corner| corner.point));
            bounds.grown(0.25 * bounds.size().max_element())
        };
        let judge = Judge { sheet, limits: gauge.within(bounds), centre };
        let ends = |edge: Edge| [edge, next(edge)].map(|side| corners[side as usize % 3]);
        let edges = 3 * triangle..3 * triangle + 3;

        let mut worst = (1.0, None);
        for edge in edges.clone() {
            if cdt.bond(edge) != Bond::Fixed && !cdt.is_approved(edge) {
                match judge.edge(ends(edge)) {
                    ..=1.0 if !sheet.torn => cdt.approve(edge),
                    excess if excess > worst.0 => worst = (excess, Some(edge)),
                    _ => {}
                }
            }
        }
        if let Some(edge) = worst.1 {
            let [a, b] = ends(edge);
            cdt.split_edge(edge, a.at + (b.at - a.at) * 0.5);
        } else if judge.limits.are_spatial() && !is_small {
            let excess = judge.deviation(centre, corners.iter().map(|corner| corner.point).sum::<DVec3>() / 3.0);
            // No triangle can be better than a fixed side of it, which met a limit of its own.
            let side = |edge: Edge| {
                let [a, b] = ends(edge);
                judge.deviation((a.at + b.at) * 0.5, (a.point + b.point) * 0.5)
            };
            if excess > 1.0 && edges.filter(|&edge| cdt.bond(edge) == Bond::Fixed).all(|edge| excess > side(edge)) {
                cdt.split_triangle(triangle, centre);
            }
        }
    }

    fn measured(&mut self, vertex: Vertex, toward: DVec2, sheet: &Sheet) -> Corner {
        let corner = &mut self.corners[vertex as usize];
        if corner.point.x.is_nan() || sheet.torn {
            corner.point = sheet.measure(corner.at, toward);
        }
        *corner
    }
}
