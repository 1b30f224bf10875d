//! Working memory that each thread keeps from one call to the next.
#![forbid(unsafe_code)]

use std::cell::Cell;
use std::thread::LocalKey;

/// It is out on loan while in use, so a callback that calls the library again gets another.
pub struct Spare<T>(Cell<Option<Box<T>>>);

impl<T: Default> Spare<T> {
    pub const fn new() -> Self {
        Self(Cell::new(None))
    }

    #[inline]
    pub fn borrow(key: &'static LocalKey<Self>) -> Box<T> {
        let kept = key.try_with(|spare| spare.0.take());
        kept.ok().flatten().unwrap_or_else(Self::first)
    }

    #[cold]
    #[inline(never)]
    fn first() -> Box<T> {
        Box::default()
    }

    #[inline]
    pub fn give_back(key: &'static LocalKey<Self>, memory: Box<T>) {
        // The thread may be exiting.
        let _ = key.try_with(|spare| spare.0.set(Some(memory)));
    }
}
