//! What selection or feedback has for the program's buffer.
//!
//! The specification promises the buffer's contents only once `glRenderMode` has returned, so they
//! are kept here until then.
#![forbid(unsafe_code)]

use crate::gl_error::{GlError, GlResult, require};

/// A buffer of the program's, for integers or floats of 32 bits.
#[derive(Clone, Copy, Debug, Default)]
pub struct WordBuffer {
    /// An exposed address.
    pub address: usize,
    pub size: usize,
}

impl WordBuffer {
    pub fn new(address: usize, size: i32) -> GlResult<Self> {
        let size = usize::try_from(size).map_err(|_| GlError::InvalidValue)?;
        require(address != 0 || size == 0, GlError::InvalidValue)?;
        Ok(Self { address, size })
    }
}

/// Never more words than the buffer has room for.
#[derive(Debug, Default)]
pub struct Records {
    /// `None` until the program has given one.
    pub buffer: Option<WordBuffer>,
    pub words: Vec<u32>,
    pub has_overflowed: bool,
}

impl Records {
    #[inline(never)]
    pub fn write(&mut self, words: &[u32]) {
        let room = self.buffer.unwrap_or_default().size - self.words.len();
        let fitting = &words[..words.len().min(room)];
        let is_kept = !self.has_overflowed && self.words.try_reserve(fitting.len()).is_ok();
        if is_kept {
            self.words.extend_from_slice(fitting);
        }
        self.has_overflowed = !is_kept || words.len() > room;
    }

    /// Returns them all, and starts again with the same buffer.
    pub fn take(&mut self) -> Self {
        let empty = Self {
            buffer: self.buffer,
            ..Self::default()
        };
        std::mem::replace(self, empty)
    }
}
