//! Errors that say where.

use crate::error::Error;
use std::fmt;

/// One curve of one trim loop. Both are counted from 0, in the order in which they were given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TrimIndex {
    /// Among the loops of its surface.
    pub loop_index: usize,
    /// Among the curves of that loop.
    pub curve_index: usize,
}

/// Why a surface has no mesh, and which trim curve that is due to.
///
/// ```
/// # use glurbs_core as glurbs;
/// # let knots = [0.0, 0.0, 1.0, 1.0];
/// # let points = [[0.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 1.0]];
/// # let mut saddle = glurbs::Surface::new([2, 2], [&knots, &knots], &points)?;
/// use glurbs::{Error, Mesh, Tessellator, Tolerance, Trim};
///
/// let first = Trim::polyline(&[[0.0, 0.0], [1.0, 0.0], [1.0, 0.5]])?;
/// let second = Trim::polyline(&[[1.0, 1.0], [0.0, 0.0]])?;
/// saddle.add_loop(&[first, second])?;
/// let fault = Tessellator::new()
///     .fill_surface(&saddle, Tolerance::Deviation(0.01), &mut Mesh::default())
///     .unwrap_err();
/// assert_eq!(fault.error, Error::OpenLoop);
/// assert_eq!(fault.to_string(), "a trim loop is not closed, at curve 1 of loop 0");
/// # Ok::<(), glurbs::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SurfaceError {
    /// What is wrong.
    pub error: Error,
    /// The curve after a gap, one of two that cross, one of a loop that runs the wrong way, or one
    /// with wrong weights. `None` if no trim curve is at fault.
    pub trim: Option<TrimIndex>,
}

impl fmt::Display for SurfaceError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.error.fmt(formatter)?;
        self.trim.map_or(Ok(()), |trim| {
            write!(
                formatter,
                ", at curve {} of loop {}",
                trim.curve_index, trim.loop_index
            )
        })
    }
}

impl std::error::Error for SurfaceError {}

impl From<SurfaceError> for Error {
    fn from(fault: SurfaceError) -> Self {
        fault.error
    }
}
