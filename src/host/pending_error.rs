//! The error flag.

use super::gl;
use crate::gl_error::GlError;
use std::sync::atomic::{AtomicBool, Ordering};

/// An error of the library's own, which makes one flag together with the driver's.
#[derive(Clone, Copy, Debug, Default)]
pub struct PendingError(u32);

/// Until the library raises an error, `glGetError` on a compatibility context is the driver's
/// alone.
static EVER_RAISED: AtomicBool = AtomicBool::new(false);

impl PendingError {
    #[inline]
    pub fn was_ever_raised() -> bool {
        EVER_RAISED.load(Ordering::Relaxed)
    }

    /// Moves the driver's flag here, so that the library can see the errors of its own calls.
    pub fn absorb(&mut self) {
        let raised = gl::GetError();
        if self.0 == gl::NO_ERROR {
            self.0 = raised;
        }
    }

    /// Records `error`, unless an earlier one is still pending.
    #[cold]
    pub fn raise(&mut self, error: GlError) {
        EVER_RAISED.store(true, Ordering::Relaxed);
        self.absorb();
        if self.0 == gl::NO_ERROR {
            self.0 = error as u32;
        }
    }

    pub fn take(&mut self) -> u32 {
        self.absorb();
        std::mem::take(&mut self.0)
    }
}
