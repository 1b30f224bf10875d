//! The error that a draw may have, and how much of it single precision leaves.
#![forbid(unsafe_code)]

use super::resident::Resident;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::log_once;
use glam::{DVec4, Vec4};
use glurbs_core::tessellate::View;
use glurbs_core::tessellate::retained::SEAL;

/// Rounding may take this share of an error in units. That triples the cells at most.
const MOST_ROUNDING: f64 = 2.0 / 3.0;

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

    /// How far a skirt reaches beyond what it has to cover, as a linear function of the position.
    pub fn seal(self, view: &View) -> Vec4 {
        match self {
            Self::Units(error) => DVec4::W * (SEAL * error),
            Self::Pixels(error) => view.pixel_size() * (SEAL * error),
        }
        .as_vec4()
    }
}

/// Why an object cannot be drawn at some error.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum Refusal {
    #[error("single precision cannot meet its error")]
    Precision,
    #[error("its error calls for too many triangles")]
    Size,
}

impl From<Refusal> for GlError {
    fn from(refusal: Refusal) -> Self {
        log_once(format_args!("a NURBS object is not drawn: {refusal}"));
        match refusal {
            Refusal::Precision => Self::InvalidValue,
            Refusal::Size => Self::OutOfMemory,
        }
    }
}

/// What `rounding` leaves of an `error` that has to be met.
pub fn usable_units(rounding: f64, error: f64) -> Result<f64, Refusal> {
    (rounding <= MOST_ROUNDING * error)
        .then_some(error - rounding)
        .ok_or(Refusal::Precision)
}

/// The same for one that need not be. Nothing is gained below the rounding of the object's size.
pub fn usable_anyhow(object: &Resident, error: f64) -> f64 {
    let finest = f64::from(f32::EPSILON) * object.bends.bounds.size().max_element();
    (error - object.rounding.min(MOST_ROUNDING * error)).max(finest + f64::MIN_POSITIVE)
}
