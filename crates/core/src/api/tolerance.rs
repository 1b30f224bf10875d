//! How fine a mesh must be.

use crate::tessellate::{Criterion, Error, Sampling};

/// How fine a mesh must be, in the units of the control points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Tolerance {
    /// The greatest distance between the mesh and the exact shape, trim curves included.
    Deviation(f64),
    /// The greatest length of the side of a grid cell, or of a segment of a curve. The diagonal
    /// of a cell may be √2 times as long.
    EdgeLength(f64),
}

impl Tolerance {
    pub(super) fn sampling(self) -> Result<Sampling<'static>, Error> {
        let (criterion, value) = match self {
            Self::Deviation(value) => (Criterion::Deviation(value), value),
            Self::EdgeLength(value) => (Criterion::EdgeLength(value), value),
        };
        if value > 0.0 && value.is_finite() {
            Ok(Sampling {
                criterion,
                view: None,
                retained: false,
            })
        } else {
            Err(Error::Tolerance)
        }
    }
}
