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

/// Something wrong with a surface that has a mesh all the same, the slightest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum Flaw {
    #[error("a narrow gap in a trim loop is closed by a straight line")]
    NarrowGap,
    #[error("a weight of zero on the edge of a patch is taken as a very small one")]
    ZeroWeight,
    #[error("a trim loop runs the wrong way round")]
    MisorientedLoop,
    #[error("trim loops cross")]
    CrossingLoops,
    #[error("a wide gap in a trim loop is closed by a straight line")]
    WideGap,
}

impl Flaw {
    /// Refuses a surface with any `flaw`, for an interface that forgives nothing.
    pub fn refuse(flaw: Option<Self>) -> Result<(), Error> {
        match flaw {
            None => Ok(()),
            Some(Self::NarrowGap | Self::WideGap) => Err(Error::OpenLoop),
            Some(Self::ZeroWeight) => Err(Error::Weights),
            Some(Self::MisorientedLoop) => Err(Error::MisorientedLoop),
            Some(Self::CrossingLoops) => Err(Error::CrossingLoops),
        }
    }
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

/// Why one attempt at a mesh stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RetryReason {
    Refused(Error),
    /// The mesh would have this many times the allowed number of vertices.
    TooFine(f64),
    /// The sides of the boundary have cut off a region that its curves keep.
    RegionLost,
    /// A side of the boundary leaves the triangles beside it no room to meet the tolerance.
    Cramped,
}

impl From<Error> for RetryReason {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

impl From<TryReserveError> for RetryReason {
    fn from(error: TryReserveError) -> Self {
        Self::Refused(error.into())
    }
}

impl From<Overrun> for RetryReason {
    fn from(overrun: Overrun) -> Self {
        Self::Refused(overrun.into())
    }
}
