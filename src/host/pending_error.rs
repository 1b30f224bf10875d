//! The error flag.

use super::identity::Dialect;
use super::{debug_output, gl};
use crate::gl_error::GlError;
use std::sync::atomic::{AtomicUsize, Ordering};

/// An error that the library keeps, which makes one flag together with the driver's.
#[derive(Debug)]
pub struct PendingError {
    code: u32,
    has_debug_output: bool,
}

/// How many contexts have one. While none does, `glGetError` is the driver's alone.
static PENDING: AtomicUsize = AtomicUsize::new(0);

impl PendingError {
    pub fn new(dialect: &Dialect) -> Self {
        Self {
            code: gl::NO_ERROR,
            has_debug_output: dialect.has_debug_output,
        }
    }

    #[inline]
    pub fn is_any_pending() -> bool {
        PENDING.load(Ordering::Relaxed) != 0
    }

    /// Records `code`, unless an earlier one is still pending.
    fn keep(&mut self, code: u32) {
        if self.code == gl::NO_ERROR && code != gl::NO_ERROR {
            self.code = code;
            PENDING.fetch_add(1, Ordering::Relaxed);
        }
    }

    fn clear(&mut self) -> u32 {
        if self.code != gl::NO_ERROR {
            PENDING.fetch_sub(1, Ordering::Relaxed);
        }
        std::mem::replace(&mut self.code, gl::NO_ERROR)
    }

    #[cold]
    pub fn raise(&mut self, error: GlError) {
        self.keep(gl::GetError());
        self.keep(error as u32);
        if self.has_debug_output {
            debug_output::announce(error);
        }
    }

    /// Makes a call of which only trying tells whether the driver takes it, and returns whether it
    /// did. The program hears nothing of a failure.
    pub fn attempt(&mut self, call: impl FnOnce()) -> bool {
        self.keep(gl::GetError());
        let _silence = self.has_debug_output.then(debug_output::silence);
        call();
        gl::GetError() == gl::NO_ERROR
    }

    pub fn take(&mut self) -> u32 {
        let drivers = gl::GetError();
        match self.clear() {
            gl::NO_ERROR => drivers,
            own => own,
        }
    }
}

impl Drop for PendingError {
    fn drop(&mut self) {
        self.clear();
    }
}
