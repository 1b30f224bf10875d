//! What one call draws: the visible tiles of each object, and the skirts along its edges.
//!
//! Faces that meet along an edge do not agree on its samples. Each is within the error of the true
//! edge, though, so a skirt along that, facing the eye and set back a little, closes whatever gap
//! there is and is hidden where there is none.
#![forbid(unsafe_code)]

use super::accuracy::{Accuracy, Refusal, usable_anyhow, usable_units};
use super::instance::{Instances, Surface};
use super::resident::Trims;
use super::sight::Sight;
use crate::gl_error::GlResult;
use glurbs_core::geometry::Rect;
use glurbs_core::tessellate::retained::{Border, Cover, Layout, Shares, Slice};
use glurbs_core::tessellate::{MAX_SCREEN_VERTICES, MAX_VERTICES};
use std::ops::Range;

/// A group of no more tiles than this is drawn without asking whether it is in view, which takes
/// as long as planning them does.
const FEW_TILES: usize = 16;

/// The instances of one call.
#[derive(Debug, Default)]
pub struct Frame {
    pub instances: Instances,
    layout: Layout,
}

impl Frame {
    /// An error in units is met or refused. One in pixels is coarsened to fit the limits.
    pub fn add(&mut self, sight: Sight, accuracy: Accuracy) -> GlResult {
        let Sight { view, object, .. } = sight;
        match accuracy {
            Accuracy::Units(error) => {
                let error = usable_units(object, error)?;
                if !view.culls(&object.bends.bounds) {
                    self.add_at(sight, error, true)?;
                }
            }
            Accuracy::Pixels(pixels) => {
                let Some(scale) = sight.scale() else {
                    return Ok(());
                };
                let mut error = usable_anyhow(object, pixels / scale);
                while let Err(refusal) = self.add_at(sight, error, false) {
                    error *= 4.0;
                    if !error.is_finite() {
                        return Err(refusal.into());
                    }
                }
            }
        }
        Ok(())
    }

    fn add_at(&mut self, sight: Sight, error: f64, is_strict: bool) -> Result<(), Refusal> {
        let object = sight.object;
        let shares = Shares::new(&object.bends, object.outline(), error);
        self.layout.choose(&object.bends, object.outline(), &shares);
        if is_strict && !self.layout.is_resolved {
            return Err(Refusal::Precision);
        }
        let most = if is_strict {
            MAX_VERTICES
        } else {
            MAX_SCREEN_VERTICES
        };
        if !self.layout.slice(MAX_SCREEN_VERTICES) {
            return Err(Refusal::Size);
        }
        let before = self.instances.len();
        let mut plan = Plan {
            sight,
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
        let is_in_view = sight.view.contains(&object.bends.bounds);
        let outcome = plan
            .add_tiles(all, Rect::UNIT, is_in_view)
            .and_then(|()| plan.add_skirts(&shares));
        outcome.inspect_err(|_| self.instances.truncate(before))
    }
}

/// The instances of one object, as they are being added.
struct Plan<'a> {
    sight: Sight<'a>,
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
        } else if !is_in_view && tiles > FEW_TILES {
            let bounds = self.sight.bounds(places);
            if self.sight.view.culls(&bounds) {
                return Ok(());
            }
            is_in_view = self.sight.view.contains(&bounds);
        }
        if tiles == 1 || (cover == Cover::Kept && (is_in_view || tiles <= FEW_TILES)) {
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

    /// Those beside the tiles.
    fn add_skirts(&mut self, shares: &Shares) -> Result<(), Refusal> {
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
        let Some(Trims { outline, cells }) = self.trims else {
            return Ok(());
        };
        let stray = self.layout.stray;
        let width = shares.width(stray) as f32;
        let bends = &self.sight.object.bends;
        let mut outcome = Ok(());
        outline.runs.for_each(
            bends,
            shares.is_creased,
            shares.room(stray),
            self.seen,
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
