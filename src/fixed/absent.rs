//! Refusing what is not emulated.

use crate::gl_error::{GlError, GlResult};
use crate::host::log_once;

/// The outcome of something that is not emulated.
pub fn absent<R>(what: &str) -> GlResult<R> {
    log_once(format_args!(
        "{what} is not emulated on core and ES contexts"
    ));
    Err(GlError::InvalidOperation)
}
