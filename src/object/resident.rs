//! An object's data in the pool.
//!
//! ```text
//! surface   centre; the rectangle of the domain; then for each patch its part of the unit square,
//!           and its control points
//! boundary  for each point: position and u; normal and v. Then the trim cells.
//! ```
//!
//! Positions are relative to the centre, so that single precision is spent on the face rather than
//! on its distance from the origin.
#![forbid(unsafe_code)]

use super::definition::gl_error;
use super::pool::{Block, Pool, Texel};
use super::trim_cells;
use crate::gl_error::GlResult;
use glam::DVec4;
use glurbs_core::geometry::Bounds;
use glurbs_core::tessellate::{BoundaryPoint, Decomposition, Error, Preparer, Shape};

/// Segments in one instance of a skirt.
pub const SKIRT_SEGMENTS: usize = 16;
/// Texels before the first patch.
const HEADER: usize = 2;
/// A boundary is made again when it is too coarse, or this much finer than it need be.
const BOUNDARY_SLACK: f64 = 64.0;

/// A run of the boundary.
#[derive(Clone, Copy, Debug)]
pub struct Skirt {
    pub address: usize,
    pub segments: usize,
    pub bounds: Bounds,
}

/// The trims, flattened to one tolerance.
#[derive(Debug)]
pub struct Boundary {
    block: Block,
    deviation: f64,
    pub skirts: Vec<Skirt>,
    /// `None` for a surface without trims.
    pub cells: Option<usize>,
}

/// A complete object, decomposed.
#[derive(Debug)]
pub struct Resident {
    pub shape: Shape,
    pub surface: Decomposition,
    block: Option<Block>,
    boundary: Option<Boundary>,
}

fn texel(values: DVec4) -> Texel {
    values.as_vec4().to_array()
}

impl Resident {
    /// `None` if the trims keep nothing.
    pub fn new(shape: Shape, preparer: &mut Preparer) -> Result<Option<Self>, Error> {
        Ok(preparer.decompose(&shape)?.map(|surface| Self {
            shape,
            surface,
            block: None,
            boundary: None,
        }))
    }

    /// Gives its blocks back. They are stored again when it is next drawn.
    pub fn evict(&mut self, pool: &mut Pool) {
        self.block
            .take()
            .into_iter()
            .chain(self.boundary.take().map(|boundary| boundary.block))
            .for_each(|block| pool.release(block));
    }

    /// The address of a patch, if the surface is at `surface`.
    pub fn patch_address(&self, surface: usize, patch: usize) -> usize {
        surface + HEADER + patch * (1 + self.surface.order[0] * self.surface.order[1])
    }

    /// The boundary, after [`Resident::store`].
    pub fn boundary(&self) -> Option<&Boundary> {
        self.boundary.as_ref()
    }

    /// Makes sure that the pool has the surface and a boundary within `deviation`. Returns the
    /// surface's address.
    pub fn store(
        &mut self,
        deviation: f64,
        pool: &mut Pool,
        preparer: &mut Preparer,
    ) -> GlResult<usize> {
        let block = match self.block {
            Some(block) => block,
            None => *self
                .block
                .insert(pool.add(|texels| write_surface(&self.surface, texels))?),
        };
        if !self.boundary.as_ref().is_some_and(|boundary| {
            (deviation / BOUNDARY_SLACK..=deviation).contains(&boundary.deviation)
        }) {
            // Half of what is asked, so that a model can turn or come nearer without another one.
            let boundary = self.make_boundary(deviation / 2.0, pool, preparer)?;
            self.boundary
                .replace(boundary)
                .into_iter()
                .for_each(|old| pool.release(old.block));
        }
        Ok(block.address)
    }

    fn make_boundary(
        &self,
        deviation: f64,
        pool: &mut Pool,
        preparer: &mut Preparer,
    ) -> GlResult<Boundary> {
        let loops = preparer
            .boundary(&self.shape, deviation)
            .map_err(gl_error)?;
        let mut skirts = Vec::new();
        let mut cells = None;
        let centre = self.surface.bounds.centre();
        let block = pool.add(|texels| {
            for points in &loops {
                for start in (0..points.len().saturating_sub(1)).step_by(SKIRT_SEGMENTS) {
                    let run = &points[start..points.len().min(start + SKIRT_SEGMENTS + 1)];
                    let bounds = Bounds::around(run.iter().map(|point| point.position));
                    skirts.push(Skirt {
                        address: texels.len() + 2 * start,
                        segments: run.len() - 1,
                        bounds,
                    });
                }
                let pair = |point: &BoundaryPoint| {
                    [
                        (point.position - centre).extend(point.at.x),
                        point.normal.extend(point.at.y),
                    ]
                };
                texels.extend(points.iter().flat_map(pair).map(texel));
            }
            if self.shape.loops().next().is_some() {
                let segments = loops
                    .iter()
                    .flat_map(|points| points.windows(2))
                    .map(|ends| texel((ends[0].at, ends[1].at).into()));
                cells = Some(texels.len());
                trim_cells::write(&segments.collect::<Vec<_>>(), texels);
            }
        })?;
        Ok(Boundary {
            block,
            deviation,
            skirts,
            cells,
        })
    }
}

fn write_surface(surface: &Decomposition, texels: &mut Vec<Texel>) {
    let centre = surface.bounds.centre();
    texels.extend(
        [
            centre.extend(0.0),
            (surface.rect.min, surface.rect.max).into(),
        ]
        .map(texel),
    );
    let [across, along] = &surface.breaks;
    let parts = across.windows(2).flat_map(|u| {
        along
            .windows(2)
            .map(move |v| DVec4::new(u[0], v[0], u[1], v[1]))
    });
    for (index, part) in parts.enumerate() {
        texels.push(texel(part));
        texels.extend(
            surface
                .patch(index)
                .points
                .iter()
                .map(|&point| texel(point - centre.extend(0.0) * point.w)),
        );
    }
}
