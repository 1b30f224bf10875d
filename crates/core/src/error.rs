//! What can be wrong with a curve, a surface or a polygon.

use crate::geometry::KnotError;
use crate::triangulation::Overrun;
use std::collections::TryReserveError;

/// Why a curve, a surface or a polygon was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A knot vector is not valid.
    #[error(transparent)]
    Knots(#[from] KnotError),
    /// The number of control points does not fit the knots and the order.
    #[error("the number of control points does not fit the knots and the order")]
    PointCount,
    /// A coordinate is NaN or infinite, or on a curve or surface beyond the range of `f32`.
    #[error("a coordinate is not a finite number")]
    NotFinite,
    /// The weights reach zero or change sign, so that part of the shape lies at infinity.
    #[error("the weights put part of the shape at infinity")]
    Weights,
    /// A tolerance is not a positive, finite number.
    #[error("a tolerance is not a positive, finite number")]
    Tolerance,
    /// The maps of one curve or surface have no parameter in common.
    #[error("the domains of the maps do not overlap")]
    DisjointMaps,
    /// A trim curve does not start where the one before it ends.
    #[error("a trim loop is not closed")]
    OpenLoop,
    /// A trim loop has the kept region on its right.
    #[error("a trim loop runs the wrong way round")]
    MisorientedLoop,
    /// Trim loops cross themselves or each other.
    #[error("trim loops cross")]
    CrossingLoops,
    /// The input or its mesh is beyond the limits, or there is no memory for it.
    #[error("the input or its mesh is beyond the limits")]
    TooLarge,
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::TooLarge
    }
}

impl From<Overrun> for Error {
    fn from(overrun: Overrun) -> Self {
        if overrun.has_crossings {
            Self::CrossingLoops
        } else {
            Self::TooLarge
        }
    }
}
