//! What "fine enough" means: the request, and the limits in one place.

use super::view::View;
use glam::DVec2;

/// The limit on length is for the sides of a cell. The shorter diagonal of any quadrilateral is at
/// most this much longer, and that is the limit for every edge within a surface.
pub const DIAGONAL: f64 = std::f64::consts::SQRT_2;

/// The quantity that a tolerance bounds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Criterion {
    /// The distance between the mesh and the exact shape.
    Deviation(f64),
    /// The length of an edge.
    EdgeLength(f64),
    /// Samples in a unit of u and of v.
    Steps(DVec2),
    /// A deviation, a length and an angle at once. Each is infinite if it is not limited.
    Several([f64; 3]),
}

/// How finely to sample.
#[derive(Clone, Copy, Debug)]
pub struct Sampling<'a> {
    pub criterion: Criterion,
    /// With a view, the criterion is in pixels.
    pub view: Option<&'a View>,
    /// The mesh will be shown under other views, so what is off screen now must look good too.
    pub retained: bool,
    /// Something besides the maps of the shape is drawn by its parameters.
    pub shows_parameters: bool,
}

/// The limits in force in one place, in the space in which lengths are measured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    pub deviation: f64,
    pub length: f64,
    /// Between the normals at the ends of an edge, or the tangents at the ends of a segment.
    pub angle: f64,
    pub steps: DVec2,
}

impl Limits {
    pub const NONE: Self = Self {
        deviation: f64::INFINITY,
        length: f64::INFINITY,
        angle: f64::INFINITY,
        steps: DVec2::ZERO,
    };

    #[inline]
    pub fn with_share_of_deviation(self, share: f64) -> Self {
        Self {
            deviation: self.deviation * share,
            ..self
        }
    }

    #[inline]
    pub fn scaled(self, factor: f64) -> Self {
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
