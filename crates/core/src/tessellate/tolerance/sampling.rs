//! What "fine enough" means: the request, the limits in one place, and how an error counts.

use super::view::View;
use glam::{DVec2, DVec3};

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
    pub const NONE: Self = Self {
        deviation: f64::INFINITY,
        length: f64::INFINITY,
        steps: DVec2::ZERO,
    };

    pub(super) fn scaled(self, factor: f64) -> Self {
        Self {
            deviation: self.deviation * factor,
            length: self.length * factor,
            ..self
        }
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

/// The square of the error that `offset` makes on a surface with `normal`, of any length.
#[inline]
pub fn squared_error(offset: DVec3, normal: DVec3) -> f64 {
    let whole = offset.length_squared();
    let along = offset.dot(normal).powi(2) / normal.length_squared();
    // Without a normal, all of the offset counts.
    if along <= whole {
        along + (whole - along) * SLIDE_WEIGHT.powi(2)
    } else {
        whole
    }
}
