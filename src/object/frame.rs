//! What one call draws: the visible tiles of each object, and the skirts along its edges.
//!
//! Faces that meet along an edge do not agree on its samples. Each is within the error of the true
//! edge, though, so a skirt along that, facing the eye and set back a little, closes whatever gap
//! there is and is hidden where there is none.
#![forbid(unsafe_code)]

use super::accuracy::{Accuracy, Refusal, usable_anyhow, usable_units};
use super::instance::{Instances, Surface};
use super::resident::Trims;
use super::visibility::Visibility;
use crate::gl_error::GlResult;
use glurbs_core::geometry::Rect;
use glurbs_core::tessellate::retained::{Border, Cover, Ground, Layout, Shares, Slice};
use glurbs_core::tessellate::{MAX_SCREEN_VERTICES, MAX_VERTICES};
use std::ops::Range;

/// An object of no more tiles than this, and skirts of no more segments, are drawn without asking
/// which are in view. That would take longer than planning them does.
const FEW_TILES: usize = 32;
const FEW_SEGMENTS: f64 = 1024.0;

/// Of a larger object, so many tiles are drawn together if any of them may be in view.
const TILE_GROUP: usize = 4;

/// Where tiles are coarsened, the skirts of the trims keep their size, so as to fill no hole. Only
/// beyond this many times are they coarsened too.
const MOST_COARSENING_OF_TILES_ALONE: f64 = 1024.0;

/// The error that one object is planned for.
#[derive(Clone, Copy, Debug)]
struct ErrorBudget {
    asked: f64,
    /// What rounding leaves of that.
    usable: f64,
    /// How many times that the tiles may have. `None` if it has to be met.
    coarsening: Option<f64>,
}

/// The instances of one call.
#[derive(Debug, Default)]
pub struct Frame {
    pub instances: Instances,
    layout: Layout,
}

impl Frame {
    /// An error in units is met or refused. One in pixels is coarsened to fit the limits.
    pub fn add(&mut self, visibility: Visibility, accuracy: Accuracy) -> GlResult {
        let Visibility { view, object, .. } = visibility;
        match accuracy {
            Accuracy::Units(asked) => {
                let budget = ErrorBudget {
                    asked,
                    usable: usable_units(object.rounding, asked)?,
                    coarsening: None,
                };
                if !view.culls(&object.bends.bounds) {
                    self.add_at(visibility, budget)?;
                }
            }
            Accuracy::Pixels(pixels) => {
                let Some(scale) = visibility.scale() else {
                    return Ok(());
                };
                let asked = pixels / scale;
                let usable = usable_anyhow(object, asked);
                let mut factor = 1.0;
                while let Err(refusal) = self.add_at(
                    visibility,
                    ErrorBudget {
                        asked,
                        usable,
                        coarsening: Some(factor),
                    },
                ) {
                    factor *= 4.0;
                    if !(factor * usable).is_finite() {
                        return Err(refusal.into());
                    }
                }
            }
        }
        Ok(())
    }

    fn add_at(&mut self, visibility: Visibility, budget: ErrorBudget) -> Result<(), Refusal> {
        let object = visibility.object;
        let coarsening = budget.coarsening.unwrap_or(1.0);
        let shares = Shares::new(
            &object.bends,
            object.outline(),
            budget.asked,
            budget.usable * coarsening,
        );
        self.layout.choose(&object.bends, object.outline(), &shares);
        let most = match budget.coarsening {
            Some(_) => MAX_SCREEN_VERTICES,
            None if self.layout.is_resolved => MAX_VERTICES,
            None => return Err(Refusal::Precision),
        };
        if !self.layout.slice(MAX_SCREEN_VERTICES) {
            return Err(Refusal::Size);
        }
        let before = self.instances.len();
        let mut plan = Plan {
            visibility,
            surface: Surface {
                address: object.net.address,
                orders: object.orders,
            },
            trims: object.trims.as_deref().filter(|_| shares.is_trimmed),
            layout: &self.layout,
            instances: &mut self.instances,
            quads_left: most + self.layout.fewest_cells(),
            seen: Rect::around([]),
        };
        let all = self.layout.slices.each_ref().map(|slices| 0..slices.len());
        let is_in_view = visibility.view.contains(&object.bends.bounds);
        let is_small = all[0].len() * all[1].len() <= FEW_TILES;
        let fineness = coarsening.min(MOST_COARSENING_OF_TILES_ALONE).recip();
        let outcome = plan
            .add_tiles(all, Rect::UNIT, is_in_view || is_small)
            .and_then(|()| {
                plan.add_borders(&shares);
                plan.add_runs(&shares, fineness, is_in_view)
            });
        outcome.inspect_err(|_| self.instances.truncate(before))
    }
}

/// The instances of one object, as they are being added.
struct Plan<'a> {
    visibility: Visibility<'a>,
    surface: Surface,
    trims: Option<&'a Trims>,
    layout: &'a Layout,
    instances: &'a mut Instances,
    /// Cells and segments of skirts.
    quads_left: usize,
    /// Around the tiles so far.
    seen: Rect,
}

impl Plan<'_> {
    fn spend(&mut self, quads: usize) -> Result<(), Refusal> {
        self.quads_left = self.quads_left.checked_sub(quads).ok_or(Refusal::Size)?;
        Ok(())
    }

    /// Adds the tiles of some `slices` along each axis, which cover `places`. It halves them until
    /// they are all in view, and the trims treat them alike.
    fn add_tiles(
        &mut self,
        slices: [Range<usize>; 2],
        places: Rect,
        mut is_in_view: bool,
    ) -> Result<(), Refusal> {
        let cover = self
            .trims
            .map_or(Cover::Kept, |trims| trims.outline.coverage.of(places));
        let tiles = slices[0].len() * slices[1].len();
        if cover == Cover::Removed {
            return Ok(());
        } else if !is_in_view {
            let bounds = self.visibility.bounds(places);
            if self.visibility.view.culls(&bounds) {
                return Ok(());
            }
            is_in_view = tiles <= TILE_GROUP || self.visibility.view.contains(&bounds);
        }
        if tiles == 1 || (cover == Cover::Kept && is_in_view) {
            let cells = self
                .trims
                .filter(|_| cover == Cover::Cut)
                .map(|trims| trims.cells.word());
            self.seen = self.seen.including(&places);
            for u in &self.layout.slices[0][slices[0].clone()] {
                for v in &self.layout.slices[1][slices[1].clone()] {
                    self.spend(usize::from(u.cells) * usize::from(v.cells))?;
                    self.instances.add_tile(self.surface, [u, v], cells);
                }
            }
            return Ok(());
        }
        let axis = usize::from(slices[1].len() > slices[0].len());
        let middle = slices[axis].start.midpoint(slices[axis].end);
        let [mut lower, mut upper] = [(slices.clone(), places), (slices, places)];
        [lower.0[axis].end, upper.0[axis].start] = [middle; 2];
        let Slice { band, first, .. } = self.layout.slices[axis][middle];
        [lower.1.max[axis], upper.1.min[axis]] = [band.line(first); 2];
        self.add_tiles(lower.0, lower.1, is_in_view)?;
        self.add_tiles(upper.0, upper.1, is_in_view)
    }

    /// The skirts along the sides of the square, beside the tiles.
    fn add_borders(&mut self, shares: &Shares) {
        let borders = self
            .trims
            .map_or(&Border::SIDES[..], |trims| &trims.outline.borders);
        let width = shares.width(0.0) as f32;
        for border in borders {
            let axis = usize::from(border.axis);
            let side = f64::from(border.is_far);
            if (self.seen.min[1 - axis]..=self.seen.max[1 - axis]).contains(&side) {
                let start = self.seen.min[axis].max(border.range[0].into());
                let end = self.seen.max[axis].min(border.range[1].into());
                for band in self.layout.bands_within(axis, [start, end]) {
                    let cells = band.cells_within([start, end]);
                    self.instances
                        .add_border(self.surface, border, band, cells, width);
                }
            }
        }
    }

    /// The skirts along the trims, at `fineness` times the size that `shares` gives them.
    fn add_runs(
        &mut self,
        shares: &Shares,
        fineness: f64,
        is_in_view: bool,
    ) -> Result<(), Refusal> {
        let Some(Trims { outline, cells }) = self.trims else {
            return Ok(());
        };
        let bends = &self.visibility.object.bends;
        let room = shares.room(self.layout.stray) * fineness;
        let width = (shares.width(self.layout.stray) * fineness) as f32;
        // A flat face is one tile at any zoom, which says nothing of what is in view.
        let segments = || outline.runs.count() as f64 + outline.unit_steps(bends) / room.sqrt();
        let window = if is_in_view || !self.seen.meets(&outline.hull) || segments() <= FEW_SEGMENTS
        {
            self.seen
        } else {
            self.visibility.window(self.seen)
        };
        let mut outcome = Ok(());
        outline.runs.for_each(
            Ground {
                bends,
                room,
                window,
            },
            shares.is_creased,
            |conic, stretch| {
                let steps = u16::try_from(stretch.steps).or(Err(Refusal::Size));
                outcome = outcome.and(steps).and_then(|steps| {
                    self.spend(usize::from(steps) - 1)?;
                    let conic = cells.address_of_conic(conic);
                    self.instances
                        .add_run(self.surface, conic, stretch.range, steps, width);
                    Ok(())
                });
            },
        );
        outcome
    }
}
