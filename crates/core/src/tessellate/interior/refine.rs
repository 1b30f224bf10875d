//! Splitting the triangles of the band until each is proved to meet the tolerance.
//!
//! The boundary is sampled on its own terms, so the band can hold triangles larger than a cell.
//! Most are cleared by the bounds over their box, with no look at the surface.

use crate::geometry::{Bounds, Rect};
use crate::tessellate::bounds::{BoundsTable, DerivativeBounds, Node, Prover};
use crate::tessellate::error::RetryReason;
use crate::tessellate::limits::MAX_BAND_VERTICES;
use crate::tessellate::surface::MeasuredSurface;
use crate::tessellate::tolerance::{DIAGONAL, Limits, ToleranceField};
use crate::tessellate::trim::{Leeway, Polygons};
use crate::triangulation::{CORNERS, Cdt, ConstraintKind, NONE, Vertex, next};
use glam::{DVec2, DVec3};

/// A triangle on a fixed side is no more than that side, once its height over its length is below
/// the precision of a vertex.
const SLIVER: f64 = 8.0 * f32::EPSILON as f64;

/// What the band is held against.
#[derive(Clone, Copy, Debug)]
pub struct Standard<'a> {
    pub surface: MeasuredSurface<'a>,
    pub table: &'a BoundsTable,
    pub tolerance: &'a ToleranceField<'a>,
}

/// Where a triangle is to be split.
enum Split {
    /// At the middle of the side from the corner with this index to the next.
    Side(usize),
    Centre,
}

/// Buffers for [`Refiner::refine`].
#[derive(Clone, Debug, Default)]
pub struct Refiner {
    /// Where each vertex lies in space, NaN until that is needed.
    images: Vec<DVec3>,
    /// For each vertex, that of the side of the boundary that starts there, as an index.
    leeways: Vec<u32>,
    /// The triangles that are being looked at.
    round: Vec<u32>,
}

impl Refiner {
    /// The first points that were pushed to `cdt` are those of `boundary`.
    pub fn refine(
        &mut self,
        cdt: &mut Cdt,
        boundary: &Polygons,
        standard: &Standard,
    ) -> Result<(), RetryReason> {
        let is_local = standard.tolerance.local_view().is_some();
        let limits = standard.tolerance.base();
        let is_clear = |rect: Rect| {
            let size = rect.size();
            !is_local
                && (clears(&standard.table.overall, size, &limits)
                    || clears(&standard.table.within(rect), size, &limits))
        };
        if is_clear(standard.surface.partition.rect) {
            return Ok(());
        }
        self.images.clear();
        self.images.try_reserve(cdt.points().len())?;
        self.images.extend([DVec3::NAN; CORNERS]);
        self.images.extend_from_slice(&boundary.images);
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
                if !is_clear(Rect::around(at)) {
                    self.improve(cdt, triangle, at, boundary, standard)?;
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
        triangle: u32,
        at: [DVec2; 3],
        boundary: &Polygons,
        standard: &Standard,
    ) -> Result<(), RetryReason> {
        let centre = (at[0] + at[1] + at[2]) * (1.0 / 3.0);
        self.images
            .try_reserve(cdt.points().len() - self.images.len())?;
        self.images.resize(cdt.points().len(), DVec3::NAN);
        let vertices = cdt.corners(triangle);
        let points = [0, 1, 2].map(|k| self.image(vertices[k], at[k], centre, standard.surface));
        let edge = |side: usize| 3 * triangle + side as u32;
        let may_split = [0, 1, 2].map(|k| cdt.constraint_kind(edge(k)) != ConstraintKind::Fixed);
        let leeways = [0, 1, 2].map(|k| {
            let index = self
                .leeways
                .get(vertices[k] as usize)
                .filter(|_| !may_split[k])?;
            Some(&boundary.leeways.get(*index as usize)?.1)
        });
        let Some(split) = standard.fault_of(at, points, leeways, centre, may_split) else {
            return Ok(());
        };
        if cdt.points().len() > MAX_BAND_VERTICES {
            return Err(RetryReason::TooFine(2.0));
        }
        cdt.reserve(1)?;
        match split {
            Split::Side(side) => {
                let [start, end] = [edge(side), next(edge(side))].map(|e| cdt.point(cdt.origin(e)));
                cdt.split_edge(edge(side), start + (end - start) * 0.5)
            }
            Split::Centre => cdt.split_triangle(triangle, centre),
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

/// Whether any triangle within a box of `size` meets `limits`.
#[inline]
fn clears(bounds: &DerivativeBounds, size: DVec2, limits: &Limits) -> bool {
    bounds.deviation(size) <= limits.deviation
        && bounds.length(size) <= DIAGONAL * limits.length
        && limits.steps_in(size).max_element() <= 1.0
        && limits.angle.is_infinite()
}

impl Standard<'_> {
    /// Where to split the triangle with the corners `at`, whose images are `points`, unless it
    /// meets the tolerance. Splitting any side but the longest could creep up on that without end.
    #[inline]
    fn fault_of(
        &self,
        at: [DVec2; 3],
        points: [DVec3; 3],
        leeways: [Option<&Leeway>; 3],
        centre: DVec2,
        may_split: [bool; 3],
    ) -> Option<Split> {
        let zones = leeways.iter().filter_map(|&leeway| leeway?.zone);
        let slack = zones.map(|zone| zone.slack_for(points)).fold(1.0, f64::max);
        let limits = self
            .tolerance
            .within(|| Bounds::around(points))
            .scaled(slack);
        let unit = self.surface.partition.rect.size().recip();
        let ends = |side: usize| [at[side], at[(side + 1) % 3]];
        let vector = |side: usize| (ends(side)[1] - ends(side)[0]) * unit;
        let length = |side: usize| vector(side).length_squared();
        let is_too_long = |&side: &usize| {
            let [start, end] = ends(side);
            let squared = points[side].distance_squared(points[(side + 1) % 3]);
            may_split[side]
                && (squared > (DIAGONAL * limits.length).powi(2)
                    || limits.steps_in(end - start).max_element() > 1.0
                    || self
                        .surface
                        .turns_beyond(limits.angle, [start, end], centre))
        };
        let too_long = (0..3).filter(is_too_long);
        let split = if let Some(side) = too_long.max_by(|&a, &b| length(a).total_cmp(&length(b))) {
            Split::Side(side)
        } else if limits.are_spatial() {
            let prover = Prover {
                surface: self.surface,
                table: self.table,
                tolerance: self.tolerance,
                toward: centre,
                share: slack,
            };
            let corners = [0, 1, 2].map(|k| {
                Node::corner(k, at[k], points[k])
                    .with_bulge(leeways[k].map_or(DVec2::ZERO, |leeway| leeway.bulge))
            });
            let failure = prover.prove(corners).err()?;
            let mut sides = [Some(prover.longest_side(at)), failure.side]
                .into_iter()
                .flatten();
            let side = sides.find(|&side| may_split[side]);
            side.map_or(Split::Centre, Split::Side)
        } else {
            return None;
        };
        let area = vector(0).perp_dot(vector(1));
        let longest = length(0).max(length(1)).max(length(2));
        let is_sliver = |side: usize| length(side) == longest && area < SLIVER * longest;
        (!(0..3).any(|side| !may_split[side] && is_sliver(side))).then_some(split)
    }
}
