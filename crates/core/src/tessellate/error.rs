//! What can be wrong with a surface short of refusing it.

use crate::error::Error;
use crate::triangulation::Overrun;
use std::collections::TryReserveError;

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
