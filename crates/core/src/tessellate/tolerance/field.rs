//! The limits that a request sets at each place in space.

use super::lod::LodQueries;
use super::sampling::{Criterion, Limits, Sampling};
use super::shares::{KINKS, SLIDE};
use super::view::{LodKey, View};
use super::zone::Zone;
use crate::geometry::Bounds;
use crate::tessellate::limits::{MAX_SCREEN_VERTICES, MAX_VERTICES};
use crate::tessellate::surface::{Creasing, DecomposedSurface};
use glam::DVec2;

/// This much of a limit on length is used. The rest is for the rounding of the vertices to single
/// precision, which it covers for coordinates up to 8,000 times the limit.
const LENGTH_MARGIN: f64 = 1.0 - 1.0 / 1024.0;

/// A limit on edge length says nothing of shapes smaller than it, so it comes with a limit on
/// deviation of this share of it. On screen that need not be below a pixel.
const DEVIATION_PER_LENGTH: f64 = 1.0 / 32.0;

/// Gives the [`Limits`] for any part of a shape.
#[derive(Clone, Copy, Debug)]
pub struct ToleranceField<'a> {
    /// The limits everywhere, or with `local`, those off screen.
    limits: Limits,
    /// The view, and the limits in pixels.
    screen: Option<(&'a View, Limits)>,
    local: bool,
    /// No deviation below this is asked for: it is rounding noise, and flat shapes would never
    /// pass.
    noise: f64,
    /// How many tolerances a point of the mesh may slide from its parameters.
    pub slide: f64,
}

impl<'a> ToleranceField<'a> {
    pub const UNLIMITED: ToleranceField<'static> = ToleranceField {
        limits: Limits::NONE,
        screen: None,
        local: false,
        noise: 0.0,
        slide: 0.0,
    };

    /// The field for `surface`, with the tolerance multiplied by `coarsening`.
    /// What was asked of the view goes into `queries`.
    pub fn new(
        sampling: &Sampling<'a>,
        surface: &DecomposedSurface,
        coarsening: f64,
        queries: &mut LodQueries,
    ) -> Self {
        let bounds = &surface.metric.bounds;
        let noise =
            1e-12 * bounds.min.abs().max(bounds.max.abs()).max_element() + f64::MIN_POSITIVE;
        let size = bounds.size().length() + noise;
        let shows_parameters = sampling.shows_parameters || surface.maps.channels().len() > 1;
        let slide = if shows_parameters {
            SLIDE
        } else {
            f64::INFINITY
        };
        let in_space = |deviation: f64, length: f64, angle| Limits {
            deviation: deviation * (1.0 - KINKS),
            length: length * LENGTH_MARGIN,
            angle,
            steps: DVec2::ZERO,
        };
        let unseen = |length: f64| sampling.view.map_or(0.0, |_| (length / 8.0).min(1.0));
        let asked = match sampling.criterion {
            Criterion::Deviation(most) => in_space(most, f64::INFINITY, f64::INFINITY),
            Criterion::EdgeLength(most) => {
                let deviation = (most * DEVIATION_PER_LENGTH).max(unseen(most));
                in_space(deviation, most, f64::INFINITY)
            }
            Criterion::Several([deviation, length, angle]) => {
                let implied = length.min(size) * DEVIATION_PER_LENGTH;
                let is_given = deviation.is_finite();
                in_space(if is_given { deviation } else { implied }, length, angle)
            }
            Criterion::Steps(steps) => Limits {
                steps,
                ..Limits::NONE
            },
        }
        .scaled(coarsening);
        let Some(view) = sampling.view.filter(|_| asked.are_spatial()) else {
            return Self {
                limits: asked,
                screen: None,
                local: false,
                noise,
                slide,
            };
        };
        let off_screen = if sampling.retained {
            asked.scaled(size / view.diagonal.max(1.0))
        } else {
            Limits {
                deviation: size / 32.0,
                ..Limits::NONE
            }
        };
        Self {
            limits: off_screen,
            screen: Some((view, asked)),
            local: false,
            noise,
            slide,
        }
        .narrowed(surface.measured().boxes(), queries)
    }

    /// The field for the part within `boxes`. Where that part is visible, it alone decides.
    pub fn narrowed(
        mut self,
        boxes: impl Iterator<Item = Bounds>,
        queries: &mut LodQueries,
    ) -> Self {
        if let Some((view, pixels)) = self.screen {
            match queries.ask(view, boxes) {
                LodKey::Even(scale) => {
                    self.limits = pixels.scaled(scale.recip());
                    self.local = false;
                }
                LodKey::Uneven => self.local = true,
                LodKey::Hidden => {}
            }
        }
        self
    }

    /// The zone within `bounds`, if `narrowed` is the field for them and looser than this.
    pub fn zone(&self, narrowed: &Self, bounds: Bounds) -> Option<Zone> {
        let slack = narrowed.base().deviation / self.base().deviation;
        (slack > 1.0 && !self.local && !narrowed.local).then_some(Zone { bounds, slack })
    }

    /// Whether the length of an edge is limited anywhere.
    #[inline]
    pub fn limits_length(&self) -> bool {
        self.screen
            .map_or(self.limits, |(_, pixels)| pixels)
            .length
            .is_finite()
    }

    /// Whether all that is limited is the deviation, and to the same everywhere.
    #[inline]
    pub fn limits_deviation_alone(&self) -> bool {
        !self.local && !self.limits_length() && self.limits.angle.is_infinite()
    }

    /// Which breaks of the surface the mesh may ignore.
    pub fn creasing(&self) -> Creasing {
        if !self.limits.are_spatial() {
            Creasing::ByKnots
        } else if self.local {
            Creasing::Beyond(self.noise)
        } else {
            Creasing::Beyond(self.base().deviation * KINKS)
        }
    }

    pub fn has_view(&self) -> bool {
        self.screen.is_some()
    }

    /// The most vertices that the mesh may have.
    pub fn most_vertices(&self) -> usize {
        if self.has_view() {
            MAX_SCREEN_VERTICES
        } else {
            MAX_VERTICES
        }
    }

    /// The view, if the limits differ from place to place.
    pub fn local_view(&self) -> Option<&'a View> {
        self.screen.filter(|_| self.local).map(|(view, _)| view)
    }

    /// The limits where they are the same everywhere, and otherwise those off screen.
    #[inline]
    pub fn base(&self) -> Limits {
        Limits {
            deviation: self.limits.deviation.max(self.noise),
            ..self.limits
        }
    }

    /// About the loosest limits anywhere within `bounds`.
    pub fn loosest_within(&self, bounds: impl FnOnce() -> Bounds) -> Limits {
        let Some(view) = self.local_view() else {
            return self.base();
        };
        let bounds = bounds();
        if view.contains(&bounds) {
            self.within(|| Bounds::around([bounds.centre()]))
        } else {
            self.base()
        }
    }

    /// Limits that hold everywhere within `bounds`.
    #[inline]
    pub fn within(&self, bounds: impl FnOnce() -> Bounds) -> Limits {
        let on_screen = self
            .screen
            .filter(|_| self.local)
            .and_then(|(view, pixels)| Some(pixels.scaled(view.scale(&bounds())?.recip())));
        Self {
            limits: on_screen.unwrap_or(self.limits),
            ..*self
        }
        .base()
    }
}
