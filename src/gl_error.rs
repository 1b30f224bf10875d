//! The errors that `glGetError` reports.

/// An OpenGL error. Its discriminant is its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[repr(u32)]
pub enum GlError {
    #[error("GL_INVALID_ENUM")]
    InvalidEnum = 0x0500,
    #[error("GL_INVALID_VALUE")]
    InvalidValue = 0x0501,
    #[error("GL_INVALID_OPERATION")]
    InvalidOperation = 0x0502,
    #[error("GL_STACK_OVERFLOW")]
    StackOverflow = 0x0503,
    #[error("GL_STACK_UNDERFLOW")]
    StackUnderflow = 0x0504,
    #[error("GL_OUT_OF_MEMORY")]
    OutOfMemory = 0x0505,
}

pub type GlResult<T = ()> = Result<T, GlError>;

/// Fails with `error` unless `condition` holds.
#[inline]
pub fn require(condition: bool, error: GlError) -> GlResult {
    if condition { Ok(()) } else { Err(error) }
}
