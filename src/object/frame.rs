//! What one call draws: the visible tiles of each patch, and the skirts along each boundary.
//!
//! Each span of an object has one number of steps, so tiles that meet evaluate the very same
//! points. Faces that meet along a trim curve cannot agree like that. Each is within the error of
//! the true curve, though, so a skirt along that curve, facing the eye and set back a little,
//! closes whatever gap there is and is hidden where there is none.
#![forbid(unsafe_code)]

use super::pool::{Pool, Texel};
use super::resident::Resident;
use crate::gl_error::{GlError, GlResult, require};
use glam::{DVec2, DVec4, UVec2, Vec4};
use glurbs_core::geometry::{Bounds, project};
use glurbs_core::tessellate::{Preparer, View};

/// Shares of the error. A face's edge is within `SURFACE + BOUNDARY` of the middle of its skirt,
/// and within `SURFACE + 2 BOUNDARY` of the true curve; the skirt's edge is within
/// `SKIRT + BOUNDARY` of that.
const SURFACE: f64 = 0.4;
const BOUNDARY: f64 = 0.15;
const SKIRT: f64 = 0.6;

/// A tile has up to 2 to this power cells along a side. There is one draw for each size in use.
pub const MOST_LEVEL: u32 = 4;
pub const LEVELS: usize = MOST_LEVEL as usize + 1;
const TILE: u32 = 1 << MOST_LEVEL;
/// Cells of one object: about as many vertices as the tessellator allows. Beyond that it coarsens.
const MOST_CELLS: i64 = 1 << 22;
/// Single precision resolves about this share of an object.
const RESOLUTION: f64 = 1e-7;

/// The error that a draw may have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Accuracy {
    Units(f64),
    Pixels(f64),
}

impl Accuracy {
    /// A positive error is in object units, and a negative one in pixels.
    pub fn from_error(error: f32) -> GlResult<Self> {
        require(error.is_finite() && error != 0.0, GlError::InvalidValue)?;
        Ok(if error > 0.0 {
            Self::Units(error.into())
        } else {
            Self::Pixels((-error).into())
        })
    }

    /// The half width of a skirt, as a linear function of the position.
    pub fn skirt_width(self, view: &View) -> Vec4 {
        (SKIRT
            * match self {
                Self::Units(error) => DVec4::W * error,
                Self::Pixels(error) => view.pixel_size() * error,
            })
        .as_vec4()
    }
}

/// One tile or skirt, as `shaders/evaluate.glsl` reads it.
pub type Instance = [Texel; 2];

/// The instances of one call.
#[derive(Debug, Default)]
pub struct Frame {
    /// By the level in u times [`LEVELS`], plus the level in v.
    pub tiles: [Vec<Instance>; LEVELS * LEVELS],
    pub skirts: Vec<Instance>,
    steps: [Vec<u32>; 2],
}

/// The grid of one patch.
struct PatchGrid<'a> {
    object: &'a Resident,
    index: usize,
    steps: UVec2,
    addresses: Texel,
}

impl Frame {
    pub fn clear(&mut self) {
        self.tiles.iter_mut().for_each(Vec::clear);
        self.skirts.clear();
    }

    pub fn add(
        &mut self,
        object: &mut Resident,
        view: &View,
        accuracy: Accuracy,
        pool: &mut Pool,
        preparer: &mut Preparer,
    ) -> GlResult {
        let surface = &object.surface;
        let all_visible = view.contains(&surface.bounds) && !view.culls(&surface.bounds);
        let visible = || {
            surface
                .patches
                .iter()
                .map(|patch| &patch.bounds)
                .filter(|bounds| !view.culls(bounds))
        };
        let scale = if all_visible {
            view.scale(&surface.bounds)
        } else {
            visible()
                .filter_map(|bounds| view.scale(bounds))
                .reduce(f64::max)
        };
        let Some(scale) = scale else {
            return Ok(());
        };
        let error = match accuracy {
            Accuracy::Units(error) => error,
            Accuracy::Pixels(error) => error / scale,
        };
        let mut error = error
            .max(RESOLUTION * surface.bounds.size().max_element())
            .max(f64::MIN_POSITIVE);
        let address = object.store(BOUNDARY * error, pool, preparer)?;
        let view = (!all_visible).then_some(view);

        for skirt in object
            .boundary()
            .iter()
            .flat_map(|boundary| &boundary.skirts)
            .filter(|skirt| view.is_none_or(|view| !view.culls(&skirt.bounds.grown(error))))
        {
            self.skirts.push([
                [address as f32, skirt.address as f32, 0.0, 0.0],
                [0.0, 0.0, skirt.segments as f32, 0.0],
            ]);
        }
        let lengths = self.tiles.each_ref().map(Vec::len);
        while !self.add_patches(object, address, SURFACE * error, view) {
            self.tiles
                .iter_mut()
                .zip(lengths)
                .for_each(|(tiles, length)| tiles.truncate(length));
            error *= 4.0;
        }
        Ok(())
    }

    /// Returns false if there are too many cells. Without a `view`, everything is visible.
    fn add_patches(
        &mut self,
        object: &Resident,
        address: usize,
        deviation: f64,
        view: Option<&View>,
    ) -> bool {
        let surface = &object.surface;
        for (steps, unit_steps) in self.steps.iter_mut().zip(&surface.unit_steps) {
            steps.clear();
            steps.extend(
                unit_steps
                    .iter()
                    .map(|unit| ((unit / deviation.sqrt()).ceil() as u32).clamp(1, 1 << 20)),
            );
        }
        let cells = object
            .boundary()
            .and_then(|boundary| boundary.cells)
            .unwrap_or(0);
        let mut budget = MOST_CELLS + surface.patches.len() as i64;
        for (index, facts) in surface.patches.iter().enumerate() {
            if view.is_none_or(|view| !view.culls(&facts.bounds)) {
                let steps = UVec2::new(
                    self.steps[0][index / self.steps[1].len()],
                    self.steps[1][index % self.steps[1].len()],
                );
                let addresses = [
                    address,
                    object.patch_address(address, index),
                    cells,
                    surface.order[0] * 32 + surface.order[1],
                ]
                .map(|value| value as f32);
                self.add_tiles(
                    &PatchGrid {
                        object,
                        index,
                        steps,
                        addresses,
                    },
                    UVec2::ZERO,
                    steps,
                    view,
                    &mut budget,
                );
            }
        }
        budget >= 0
    }

    /// Adds the tiles for the cells from `start` to `end`, halving the range to find the visible
    /// ones.
    fn add_tiles(
        &mut self,
        grid: &PatchGrid,
        start: UVec2,
        end: UVec2,
        view: Option<&View>,
        budget: &mut i64,
    ) {
        let size = end - start;
        if *budget < 0
            || (size != grid.steps && view.is_some_and(|view| view.culls(&grid.bounds(start, end))))
        {
            return;
        }
        if size.max_element() <= TILE {
            let level = size
                .to_array()
                .map(|cells| cells.next_power_of_two().ilog2() as usize);
            self.tiles[level[0] * LEVELS + level[1]].push([
                grid.addresses,
                Vec4::from((start.as_vec2(), grid.steps.as_vec2())).into(),
            ]);
            *budget -= i64::from(size.element_product());
            return;
        }
        let axis = size.max_position();
        let mut lower_end = end;
        let mut upper_start = start;
        lower_end[axis] = start[axis] + (size[axis] / 2).next_multiple_of(TILE);
        upper_start[axis] = lower_end[axis];
        self.add_tiles(grid, start, lower_end, view, budget);
        self.add_tiles(grid, upper_start, end, view, budget);
    }
}

impl PatchGrid<'_> {
    fn bounds(&self, start: UVec2, end: UVec2) -> Bounds {
        let [start, end]: [DVec2; 2] =
            [start, end].map(|cell| cell.as_dvec2() / self.steps.as_dvec2());
        let middle = project(
            self.object
                .surface
                .patch(self.index)
                .point((start + end) * 0.5),
        );
        // No point is further from the middle than half of the way.
        Bounds::around([middle]).grown(
            0.5 * self.object.surface.patches[self.index]
                .speeds
                .dot(end - start),
        )
    }
}
