//! What "fine enough" means: the request, and the limits that it sets at each place in space.

use super::sheet::Sheet;
use super::survey::Survey;
use super::view::{Sight, View};
use crate::geometry::Bounds;
use glam::{DVec2, DVec3};

/// Errors are found by probing, and can peak between the probes. This much of a tolerance is used.
const DEVIATION_MARGIN: f64 = 0.92;
const LENGTH_MARGIN: f64 = 0.98;

/// A limit on edge length says nothing of shapes smaller than it, so it comes with a limit on
/// deviation of this share of it. On screen that need not be below a pixel.
const DEVIATION_PER_LENGTH: f64 = 1.0 / 32.0;

/// The limit on length is for the sides of a cell. The shorter diagonal of any quadrilateral is at
/// most this much longer, and that is the limit for every edge within a surface.
pub const DIAGONAL: f64 = std::f64::consts::SQRT_2;

/// A mesh point that slid along the surface is still on it, so sliding counts only this much.
/// It has to count for something: it distorts textures, and in the end folds triangles over.
pub const SLIDE_WEIGHT: f64 = 0.25;

/// The quantity that a tolerance bounds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Criterion {
    /// The distance between the mesh and the exact shape.
    Deviation(f64),
    /// The length of an edge.
    EdgeLength(f64),
    /// Samples in a unit of u and of v.
    Steps(DVec2),
}

/// How finely to sample.
#[derive(Clone, Copy, Debug)]
pub struct Sampling<'a> {
    pub criterion: Criterion,
    /// With a view, the criterion is in pixels.
    pub view: Option<&'a View>,
    /// The mesh will be shown under other views, so what is off screen now must look good too.
    pub retained: bool,
}

/// The limits in force in one place, in the space in which lengths are measured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    pub deviation: f64,
    pub length: f64,
    pub steps: DVec2,
}

impl Limits {
    pub const NONE: Self = Self { deviation: f64::INFINITY, length: f64::INFINITY, steps: DVec2::ZERO };

    fn scaled(self, factor: f64) -> Self {
        Self { deviation: self.deviation * factor, length: self.length * factor, ..self }
    }

    /// Whether these limits need the shape in space at all.
    pub fn are_spatial(&self) -> bool {
        self.deviation.is_finite()
    }

    /// How many steps of the domain `delta` covers. The allowance keeps 10 × 0.1f from being 11.
    pub fn steps_in(&self, delta: DVec2) -> DVec2 {
        delta.abs() * self.steps * (1.0 - 1e-6)
    }
}

/// Gives the [`Limits`] for any part of a shape.
#[derive(Clone, Copy, Debug)]
pub struct Gauge<'a> {
    /// The limits everywhere, or with `local`, those off screen.
    limits: Limits,
    /// The view, and the limits in pixels.
    screen: Option<(&'a View, Limits)>,
    local: bool,
    /// No deviation below this is asked for: it is rounding noise, and flat shapes would never pass.
    noise: f64,
}

impl<'a> Gauge<'a> {
    pub const UNLIMITED: Gauge<'static> = Gauge { limits: Limits::NONE, screen: None, local: false, noise: 0.0 };

    /// The gauge for `sheet`, with the tolerance multiplied by `coarsening`.
    /// What was asked of the view goes into `survey`.
    pub fn new(sampling: &Sampling<'a>, sheet: &Sheet, coarsening: f64, survey: &mut Survey) -> Self {
        let bounds = &sheet.bounds;
        let asked = match sampling.criterion {
            Criterion::Deviation(most) => Limits { deviation: most * DEVIATION_MARGIN, ..Limits::NONE },
            Criterion::EdgeLength(most) => {
                let unseen = if sampling.view.is_some() { (most / 8.0).min(1.0) } else { 0.0 };
                Limits {
                    deviation: (most * DEVIATION_PER_LENGTH).max(unseen),
                    length: most * LENGTH_MARGIN,
                    ..Limits::NONE
                }
            }
            Criterion::Steps(steps) => Limits { steps, ..Limits::NONE },
        }
        .scaled(coarsening);
        let noise = 1e-12 * bounds.min.abs().max(bounds.max.abs()).max_element() + f64::MIN_POSITIVE;
        let Some(view) = sampling.view.filter(|_| asked.are_spatial()) else {
            return Self { limits: asked, screen: None, local: false, noise };
        };
        let size = bounds.size().length() + noise;
        let off_screen = if sampling.retained {
            asked.scaled(size / view.diagonal.max(1.0))
        } else {
            Limits { deviation: size / 32.0, ..Limits::NONE }
        };
        Self { limits: off_screen, screen: Some((view, asked)), local: false, noise }.narrowed(sheet.boxes(), survey)
    }

    /// The gauge for the part within `boxes`. Where that part is visible, it alone decides.
    pub fn narrowed(mut self, boxes: impl Iterator<Item = Bounds>, survey: &mut Survey) -> Self {
        if let Some((view, pixels)) = self.screen {
            match survey.ask(view, boxes) {
                Sight::Even(scale) => (self.limits, self.local) = (pixels.scaled(scale.recip()), false),
                Sight::Uneven => self.local = true,
                Sight::Hidden => {}
            }
        }
        self
    }

    /// Whether the length of an edge is limited anywhere.
    #[inline]
    pub fn limits_length(&self) -> bool {
        self.screen.map_or(self.limits, |(_, pixels)| pixels).length.is_finite()
    }

    pub fn has_view(&self) -> bool {
        self.screen.is_some()
    }

    /// The view, if the limits differ from place to place.
    pub fn local_view(&self) -> Option<&'a View> {
        self.screen.filter(|_| self.local).map(|(view, _)| view)
    }

    /// The limits where they are the same everywhere, and otherwise those off screen.
    #[inline]
    pub fn base(&self) -> Limits {
        Limits { deviation: self.limits.deviation.max(self.noise), ..self.limits }
    }

    #[inline]
    pub fn within(&self, bounds: impl FnOnce() -> Bounds) -> Limits {
        let on_screen = self
            .screen
            .filter(|_| self.local)
            .and_then(|(view, pixels)| Some(pixels.scaled(view.scale(&bounds())?.recip())));
        Self { limits: on_screen.unwrap_or(self.limits), ..*self }.base()
    }
}

/// The square of the error that `offset` makes on a surface with `normal`, of any length.
#[inline]
pub fn squared_error(offset: DVec3, normal: DVec3) -> f64 {
    let (whole, along) = (offset.length_squared(), offset.dot(normal).powi(2) / normal.length_squared());
    // Without a normal, all of the offset counts.
    if along <= whole { along + (whole - along) * SLIDE_WEIGHT.powi(2) } else { whole }
}
