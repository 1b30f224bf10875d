//! Trim loops sampled into polygons, to the tolerance on the surface.
//!
//! The samples of a piece depend on its curve in space alone: not on the grid, and not on the
//! direction in which it runs. Two surfaces that share an edge therefore share its samples.

use super::cuts::find_cuts;
use super::loops::{Piece, Trims};
use super::sampler::{Chords, Flatness, Places, Sampler};
use crate::geometry::Bounds;
use crate::tessellate::error::{Error, RetryReason};
use crate::tessellate::limits::MAX_BAND_VERTICES;
use crate::tessellate::surface::{DecomposedSurface, Partition};
use crate::tessellate::tolerance::{LodQueries, ToleranceField};
use crate::triangulation::{CORNERS, Cdt, ConstraintKind, Overrun, Vertex};
use glam::DVec2;

/// Closed polygons in the domain, with the kept region on their left.
#[derive(Clone, Debug, Default)]
pub struct Boundary {
    pub points: Vec<DVec2>,
    pub loop_ends: Vec<usize>,
    /// The ends of the sides that an earlier sampling proved too long for the surface beside them.
    pub strained: Places,
    cuts: Vec<(f64, DVec2)>,
}

impl Boundary {
    /// Samples `trims`. What is asked of the view goes into `queries`.
    pub fn sample(
        &mut self,
        trims: &Trims,
        surface: &DecomposedSurface,
        tolerance: &ToleranceField,
        flatness: Flatness,
        queries: &mut LodQueries,
    ) -> Result<(), RetryReason> {
        self.points.clear();
        self.loop_ends.clear();
        for pieces in trims.loops() {
            let first = self.points.len();
            for piece in pieces {
                let start = self.points.len();
                self.add_piece(
                    piece,
                    surface,
                    tolerance,
                    flatness,
                    MAX_BAND_VERTICES,
                    queries,
                )?;
                if start > first
                    && coincide(
                        self.points[start - 1],
                        self.points[start],
                        surface,
                        tolerance,
                    )
                {
                    self.points.remove(start - usize::from(piece.is_straight()));
                }
            }
            if coincide(
                self.points[self.points.len() - 1],
                self.points[first],
                surface,
                tolerance,
            ) {
                self.points.pop();
            }
            self.loop_ends.push(self.points.len());
        }
        self.points
            .iter_mut()
            .for_each(|point| *point = surface.partition.snap_to_creases(*point));
        Ok(())
    }

    /// Samples a curve, which is the line v = 0 of a surface of order 1 in v.
    pub fn sample_curve(
        &mut self,
        surface: &DecomposedSurface,
        tolerance: &ToleranceField,
        queries: &mut LodQueries,
    ) -> Result<(), RetryReason> {
        self.points.clear();
        self.loop_ends.clear();
        let steps = tolerance.base().steps_in(surface.partition.rect.size()).x;
        if steps > tolerance.most_vertices() as f64 {
            return Err(Error::TooLarge.into());
        }
        let ends = [surface.partition.rect.min.x, surface.partition.rect.max.x]
            .map(|u| glam::DVec4::new(u, 0.0, 0.0, 1.0));
        self.add_piece(
            Piece(&ends),
            surface,
            tolerance,
            Flatness::new(0, Chords::Free),
            tolerance.most_vertices(),
            queries,
        )
    }

    /// The sides of the polygons, as indices into `points`.
    pub fn segments(&self) -> impl Iterator<Item = [usize; 2]> {
        let starts = std::iter::once(&0).chain(&self.loop_ends);
        starts.zip(&self.loop_ends).flat_map(|(&start, &end)| {
            (start..end).map(move |k| [k, if k + 1 == end { start } else { k + 1 }])
        })
    }

    /// Adds the points to `cdt`, which must have none of its own yet.
    pub fn push_points(&self, cdt: &mut Cdt) {
        for &point in &self.points {
            cdt.push(point);
        }
    }

    /// Adds the sides to `cdt`, once the points are triangulated.
    pub fn constrain_sides(&self, cdt: &mut Cdt) -> Result<(), Overrun> {
        self.segments().try_for_each(|ends| {
            cdt.constrain(
                ends.map(|end| (end + CORNERS) as Vertex),
                ConstraintKind::Fixed,
                1,
            )
        })
    }

    /// Appends the samples of `piece`, both ends included.
    fn add_piece(
        &mut self,
        piece: Piece,
        surface: &DecomposedSurface,
        tolerance: &ToleranceField,
        flatness: Flatness,
        most_points: usize,
        queries: &mut LodQueries,
    ) -> Result<(), RetryReason> {
        find_cuts(piece, &surface.partition, &mut self.cuts);
        let is_edge = piece.axis().is_some()
            && tolerance.has_view()
            && is_whole_edge(&self.cuts, &surface.partition);
        let tolerance = if is_edge {
            tolerance.narrowed(boxes_along(&self.cuts, surface), queries)
        } else {
            *tolerance
        };
        self.points.push(self.cuts[0].1);
        let mut sampler = Sampler {
            piece,
            surface,
            tolerance,
            flatness,
            strained: &self.strained,
            points: &mut self.points,
            most_points,
            middle: DVec2::ZERO,
        };
        let mut runs = self
            .cuts
            .windows(2)
            .filter(|run| run[0].1 != run[1].1 || !piece.is_straight());
        runs.try_for_each(|run| sampler.sample([run[0], run[1]]))
    }
}

/// Whether a line is long enough to be an edge that another surface shares, rather than one of the
/// many steps of a polyline.
fn is_whole_edge(cuts: &[(f64, DVec2)], partition: &Partition) -> bool {
    ((cuts[cuts.len() - 1].1 - cuts[0].1) / partition.rect.size())
        .abs()
        .max_element()
        > 1.0 / 16.0
}

/// About the boxes around the image of a line, between its `cuts`.
fn boxes_along<'a>(
    cuts: &'a [(f64, DVec2)],
    surface: &'a DecomposedSurface,
) -> impl Iterator<Item = Bounds> + 'a {
    let along = |run: &[(f64, DVec2)]| {
        [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| run[0].1 + (run[1].1 - run[0].1) * share)
    };
    cuts.windows(2)
        .map(move |run| Bounds::around(along(run).map(|at| surface.measured().point(at, at))))
}

/// Whether two ends of a tiny gap can be one vertex.
fn coincide(a: DVec2, b: DVec2, surface: &DecomposedSurface, tolerance: &ToleranceField) -> bool {
    let near = || {
        let [a, b] = [a, b].map(|at| surface.measured().point(at, at));
        a.distance(b) <= 0.05 * tolerance.within(|| Bounds::around([a, b])).deviation
    };
    a == b
        || (((a - b) / surface.partition.rect.size())
            .abs()
            .max_element()
            < 1e-2
            && near())
}
