//! The first calls after a context was met.
//!
//! A toolkit often tries one context and then switches, unheard, to one of another profile. For a
//! while, then, calls check the context which later on take it for granted.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// More than it takes to try a context. A check can stall a threaded driver.
const CHECKS: u8 = 64;

static LEFT: AtomicU8 = AtomicU8::new(0);

pub(super) fn begin() {
    LEFT.store(CHECKS, Relaxed);
}

/// Whether one more check is due.
#[inline]
pub fn takes_check() -> bool {
    let spend = |left: u8| left.checked_sub(1);
    LEFT.fetch_update(Relaxed, Relaxed, spend).is_ok()
}
