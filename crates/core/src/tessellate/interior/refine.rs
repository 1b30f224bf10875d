//! Splitting the triangles of the band until each is proved to meet the tolerance.
//!
//! The boundary is sampled on its own terms, so the band can hold triangles larger than a cell.
//! Most are cleared by the bounds over their box, with no look at the surface.
//!
//! A side of the boundary cannot be split, and the triangles beside it have chords of its curve as
//! their sides. Where that curve is an S, a part can be up to twice as far from its chord as the
//! whole. Splitting then only makes the triangle on the side ever thinner, and has to stop.
//!
//! ```text
//!        .-P-.
//!      .'     `.               AB is within the tolerance, and PB is not.
//!     A - - - - `. - - - - B
//!                 `.     .'
//!                   `---'
//! ```

use super::estimator::{Doubts, ErrorEstimator, Split, Triangle};
use crate::geometry::Rect;
use crate::tessellate::error::RetryReason;
use crate::tessellate::limits::MAX_BAND_VERTICES;
use crate::tessellate::surface::MeasuredSurface;
use crate::tessellate::trim::{Leeway, Polygons};
use crate::triangulation::{CORNERS, Cdt, ConstraintKind, NONE, Vertex, next};
use glam::{DVec2, DVec3};

/// A triangle on a fixed side is no more than that side, once its height over its length is below
/// the precision of a vertex.
const SLIVER: f64 = 8.0 * f32::EPSILON as f64;

/// Buffers for [`Refiner::refine`].
#[derive(Clone, Debug, Default)]
pub struct Refiner {
    /// Where each vertex lies in space, NaN until that is needed.
    images: Vec<DVec3>,
    /// For each vertex, that of the side of the boundary that starts there, as an index.
    leeways: Vec<u32>,
    /// The triangles that are being looked at.
    round: Vec<u32>,
    /// Whether the last refinement left a triangle at fault, for want of room beside the boundary.
    pub is_cramped: bool,
}

impl Refiner {
    /// The first points that were pushed to `cdt` are those of `boundary`.
    pub fn refine(
        &mut self,
        cdt: &mut Cdt,
        boundary: &Polygons,
        estimator: &ErrorEstimator,
    ) -> Result<(), RetryReason> {
        self.is_cramped = false;
        if estimator.doubts_within(estimator.surface.partition.rect) == Doubts::NONE {
            return Ok(());
        }
        self.images.clear();
        self.images.try_reserve(cdt.points().len())?;
        self.images.extend([DVec3::NAN; CORNERS]);
        self.images.extend_from_slice(&boundary.images);
        self.images.resize(cdt.points().len(), DVec3::NAN);
        self.leeways.clear();
        if !boundary.leeways.is_empty() {
            self.leeways.try_reserve(cdt.points().len())?;
            self.leeways.resize(cdt.points().len(), NONE);
        }
        for (index, &(first, _)) in (0..).zip(&boundary.leeways) {
            self.leeways[cdt.alias((first + CORNERS) as Vertex) as usize] = index;
        }
        self.round.clear();
        self.round.try_reserve(cdt.triangle_count() as usize)?;
        self.round.extend(0..cdt.triangle_count());
        // Round by round: going deep first, splits would creep up on a long edge that waits its
        // turn.
        while !self.round.is_empty() {
            for index in 0..self.round.len() {
                let triangle = self.round[index];
                if cdt.winding(triangle) <= 0 {
                    continue;
                }
                let at = cdt.corners(triangle).map(|corner| cdt.point(corner));
                let doubts = estimator.doubts_within(Rect::around(at));
                if doubts != Doubts::NONE {
                    self.improve(cdt, triangle, doubts, boundary, estimator)?;
                }
            }
            self.round.clear();
            self.round.append(&mut cdt.changed);
            self.round.sort_unstable();
            self.round.dedup();
        }
        Ok(())
    }

    fn improve(
        &mut self,
        cdt: &mut Cdt,
        index: u32,
        doubts: Doubts,
        boundary: &Polygons,
        estimator: &ErrorEstimator,
    ) -> Result<(), RetryReason> {
        let vertices = cdt.corners(index);
        let at = vertices.map(|corner| cdt.point(corner));
        let centre = (at[0] + at[1] + at[2]) * (1.0 / 3.0);
        let edge = |side: usize| 3 * index + side as u32;
        let mut triangle = Triangle {
            at,
            centre,
            points: [0, 1, 2].map(|k| self.image(vertices[k], at[k], centre, estimator.surface)),
            may_split: [0, 1, 2].map(|k| cdt.constraint_kind(edge(k)) != ConstraintKind::Fixed),
            bulges: [DVec2::ZERO; 3],
            slack: 1.0,
        };
        for k in (0..3).filter(|&k| !triangle.may_split[k]) {
            let index = self
                .leeways
                .get(vertices[k] as usize)
                .copied()
                .unwrap_or(NONE);
            if let Some((_, Leeway { bulge, zone })) = boundary.leeways.get(index as usize) {
                triangle.bulges[k] = *bulge;
                let slack = zone.map_or(1.0, |zone| zone.slack_for(triangle.points));
                triangle.slack = triangle.slack.max(slack);
            }
        }
        let Some(split) = estimator.fault_of(&triangle, doubts) else {
            return Ok(());
        };
        let size = estimator.surface.partition.rect.size();
        let splits_sliver_beyond =
            matches!(split, Split::Side(side) if is_sliver(cdt, cdt.twin(edge(side)) / 3, size));
        if splits_sliver_beyond || is_sliver(cdt, index, size) {
            self.is_cramped = true;
            return Ok(());
        }
        if cdt.points().len() > MAX_BAND_VERTICES {
            return Err(RetryReason::TooFine(2.0));
        }
        cdt.reserve(1)?;
        self.images.try_reserve(1)?;
        self.images.push(DVec3::NAN);
        match split {
            Split::Side(side) => {
                let [start, end] = [edge(side), next(edge(side))].map(|e| cdt.point(cdt.origin(e)));
                cdt.split_edge(edge(side), start + (end - start) * 0.5)
            }
            Split::Centre => cdt.split_triangle(index, centre),
        };
        Ok(())
    }

    #[inline]
    fn image(
        &mut self,
        vertex: Vertex,
        at: DVec2,
        toward: DVec2,
        surface: MeasuredSurface,
    ) -> DVec3 {
        let image = &mut self.images[vertex as usize];
        if image.x.is_nan() || surface.partition.discontinuous {
            *image = surface.point(at, toward);
        }
        *image
    }
}

/// Whether `triangle` is no more than a fixed side of it, in a domain of `size`.
fn is_sliver(cdt: &Cdt, triangle: u32, size: DVec2) -> bool {
    let at = cdt.corners(triangle).map(|corner| cdt.point(corner));
    let sides = [0, 1, 2].map(|side| (at[(side + 1) % 3] - at[side]) / size);
    let lengths = sides.map(DVec2::length_squared);
    let longest = lengths[0].max(lengths[1]).max(lengths[2]);
    let is_fixed =
        |side: usize| cdt.constraint_kind(3 * triangle + side as u32) == ConstraintKind::Fixed;
    sides[0].perp_dot(sides[1]) < SLIVER * longest
        && (0..3).any(|side| is_fixed(side) && lengths[side] == longest)
}
