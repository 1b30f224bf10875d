//! The polygon tessellator's errors.

use crate::tokens::{
    GLU_INVALID_ENUM, GLU_INVALID_OPERATION, GLU_INVALID_VALUE, GLU_OUT_OF_MEMORY,
    GLU_TESS_COORD_TOO_LARGE, GLU_TESS_MISSING_BEGIN_CONTOUR, GLU_TESS_MISSING_BEGIN_POLYGON,
    GLU_TESS_MISSING_END_CONTOUR, GLU_TESS_MISSING_END_POLYGON, GLU_TESS_NEED_COMBINE_CALLBACK,
};
use glurbs_core::Error;

/// Each has the code that the error callback gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum TessError {
    MissingBeginPolygon = GLU_TESS_MISSING_BEGIN_POLYGON,
    MissingBeginContour = GLU_TESS_MISSING_BEGIN_CONTOUR,
    MissingEndPolygon = GLU_TESS_MISSING_END_POLYGON,
    MissingEndContour = GLU_TESS_MISSING_END_CONTOUR,
    CoordinateTooLarge = GLU_TESS_COORD_TOO_LARGE,
    NeedCombineCallback = GLU_TESS_NEED_COMBINE_CALLBACK,
    InvalidEnum = GLU_INVALID_ENUM,
    InvalidValue = GLU_INVALID_VALUE,
    OutOfMemory = GLU_OUT_OF_MEMORY,
    Internal = GLU_INVALID_OPERATION,
}

impl From<Error> for TessError {
    /// A polygon of finite points is refused only for its size.
    fn from(_: Error) -> Self {
        Self::OutOfMemory
    }
}
