//! The texture names that drivers are known to have given out.
//!
//! A core context rejects any other, so an old program that makes up its names needs the layer from
//! its first `glBindTexture`. Asking the driver at each binding would slow every modern program.
//!
//! One set serves all contexts, and a large name stands for its remainder. A made-up name can thus
//! pass for a given one until the layer is in use, and then fares as it would without the library.
//! So the set starts afresh with each share group that the library hears of.
#![forbid(unsafe_code)]

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A million names. Only the pages that are used take memory.
const WORDS: usize = 1 << 14;

static GIVEN: [AtomicU64; WORDS] = [const { AtomicU64::new(0) }; WORDS];

#[inline(always)]
fn place(name: u32) -> (&'static AtomicU64, u64) {
    let word = (name / u64::BITS) as usize % WORDS;
    (&GIVEN[word], 1 << (name % u64::BITS))
}

/// Name 0 always is.
#[inline(always)]
pub fn contains(name: u32) -> bool {
    let (word, bit) = place(name);
    name == 0 || word.load(Relaxed) & bit != 0
}

pub fn add(names: &[u32]) {
    for (word, bit) in names.iter().copied().map(place) {
        word.fetch_or(bit, Relaxed);
    }
}

pub fn remove(names: &[u32]) {
    for (word, bit) in names.iter().copied().map(place) {
        word.fetch_and(!bit, Relaxed);
    }
}

pub fn clear() {
    for word in GIVEN.iter().filter(|word| word.load(Relaxed) != 0) {
        word.store(0, Relaxed);
    }
}
