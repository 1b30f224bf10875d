//! Refusing what is not emulated.

use crate::gl_error::{GlError, GlResult};
use crate::host::log_once;

/// The outcome of something that is not emulated.
pub fn absent<R>(what: &str) -> GlResult<R> {
    log_once(format_args!("{what} is not emulated on this context"));
    Err(GlError::InvalidOperation)
}

/// Says that old vertices have met a program of the application's.
pub fn note_old_shaders() {
    log_once(format_args!(
        "GLSL 1.10 is not emulated: a program's shaders get no old vertices"
    ));
}
