//! Copies in the driver's buffers of what would otherwise be sent every frame: large cached models,
//! and the indices of a mesh that is evaluated again and again.
//!
//! A copy lives as long as its original does, which bounds these as the cache is bounded.

use super::client_arrays::Stored;
use crate::host::{Version, gl};
use crate::immediate::Batch;
use std::any::Any;
use std::collections::BTreeMap;
use std::sync::{Arc, MutexGuard, Weak};

/// The address of the original, and which of two forms of it this is.
type Key = (usize, bool);

#[derive(Debug)]
struct Copy {
    /// Also keeps the address from being used again.
    original: Weak<dyn Any + Send + Sync>,
    stored: Stored,
}

/// The copies of one share group.
#[derive(Debug, Default)]
pub struct Buffers {
    copies: BTreeMap<Key, Copy>,
    /// Where the search for copies without an original goes on.
    hand: Key,
}

/// A context's way to the buffers of its share group, which is not looked for until they are
/// needed.
pub trait SharedBuffers: Send + Sync {
    /// `None` if the current context is not in that group.
    fn lock(&self) -> Option<MutexGuard<'_, Buffers>>;
}

/// Finds and makes the copies for one context.
pub struct Storage {
    pub shared: Arc<dyn SharedBuffers>,
    pub version: Version,
}

impl std::fmt::Debug for Storage {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_struct("Storage").finish_non_exhaustive()
    }
}

impl Storage {
    /// The copy of the indices of `batch`, and `with_arrays` of its arrays, which are `original` in
    /// one `form`.
    pub fn get(
        &self,
        original: &Arc<impl Any + Send + Sync>,
        form: bool,
        batch: &Batch,
        with_arrays: bool,
    ) -> Option<Stored> {
        if self.version < (2, 0) || !batch.ends.is_empty() {
            return None;
        }
        let mut buffers = self.shared.lock()?;
        let key = (Arc::as_ptr(original).addr(), form);
        if let Some(copy) = buffers.copies.get(&key) {
            return Some(copy.stored);
        }
        // Looking at a few for each one that is added keeps up with the originals that go.
        (0..4).for_each(|_| buffers.sweep_one());
        let stored = Stored::upload(batch, with_arrays);
        buffers.copies.insert(
            key,
            Copy {
                original: Arc::downgrade(original) as _,
                stored,
            },
        );
        Some(stored)
    }
}

impl Buffers {
    fn sweep_one(&mut self) {
        let after = (
            std::ops::Bound::Excluded(self.hand),
            std::ops::Bound::Unbounded,
        );
        if let Some((&key, copy)) = self.copies.range(after).chain(&self.copies).next() {
            self.hand = key;
            if copy.original.strong_count() == 0 {
                gl::delete_buffer(copy.stored.buffer);
                self.copies.remove(&key);
            }
        }
    }
}
