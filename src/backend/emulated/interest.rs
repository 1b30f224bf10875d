//! Which of the calls that a driver takes itself have to pass through the layer all the same.
//!
//! Until some layer in the process has an interest in such a call, it is a jump to the driver: with
//! no query, and whichever context is current. An interest is never given up.
#![forbid(unsafe_code)]

use std::sync::atomic::{AtomicU8, Ordering};

/// A set of reasons to look at a call.
#[derive(Clone, Copy, Debug)]
pub struct Interest(u8);

static RAISED: AtomicU8 = AtomicU8::new(0);

impl Interest {
    pub const NONE: Self = Self(0);
    /// A layer has woken. One stray call in a modern program does that, so it costs little.
    pub const AWAKE: Self = Self(1);
    /// A layer draws, or compiles lists. The program would not work without it.
    pub const IN_USE: Self = Self(2);
    /// A layer keeps some part of some state that is the driver's, such as a texture's wrap mode.
    pub const STAND_INS: Self = Self(4);
    /// A layer has an array of positions that is enabled and points somewhere.
    pub const ARRAYS: Self = Self(8);

    #[inline(always)]
    pub const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether any of them is.
    #[inline(always)]
    pub fn is_raised(self) -> bool {
        RAISED.load(Ordering::Relaxed) & self.0 != 0
    }

    #[inline]
    pub(super) fn raise(self) {
        if !self.is_raised() {
            RAISED.fetch_or(self.0, Ordering::Relaxed);
        }
    }
}
