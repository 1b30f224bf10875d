//! What the functions for images return.

use crate::gl_error::GlError;
use crate::tokens::{
    GLU_INVALID_ENUM, GLU_INVALID_OPERATION, GLU_INVALID_VALUE, GLU_OUT_OF_MEMORY,
};

/// A GLU error. Its discriminant is its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum ImageError {
    InvalidEnum = GLU_INVALID_ENUM,
    InvalidValue = GLU_INVALID_VALUE,
    OutOfMemory = GLU_OUT_OF_MEMORY,
    InvalidOperation = GLU_INVALID_OPERATION,
}

pub type ImageResult<T = ()> = Result<T, ImageError>;

impl From<GlError> for ImageError {
    fn from(error: GlError) -> Self {
        match error {
            GlError::InvalidEnum => Self::InvalidEnum,
            GlError::InvalidValue => Self::InvalidValue,
            GlError::OutOfMemory => Self::OutOfMemory,
            _ => Self::InvalidOperation,
        }
    }
}
