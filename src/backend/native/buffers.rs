//! Copies in the driver's buffers of what would otherwise be sent every frame: large cached models,
//! and the indices of a mesh that is evaluated again and again.
//!
//! A copy lives as long as its original does, which bounds these as the cache is bounded.
#![forbid(unsafe_code)]

use super::client_arrays::Stored;
use crate::host::gl::OwnBuffer;
use crate::host::{PerThread, Sharing, Version, gl};
use crate::immediate::Batch;
use std::any::Any;
use std::collections::BTreeMap;
use std::sync::{Arc, Weak};

/// The address of the original, and which of two forms of it this is.
type Key = (usize, bool);

#[derive(Debug)]
struct Copy {
    /// Also keeps the address from being used again.
    original: Weak<dyn Any + Send + Sync>,
    buffer: OwnBuffer,
}

/// The copies that one thread has made in a share group.
#[derive(Debug, Default)]
pub struct Buffers {
    copies: BTreeMap<Key, Copy>,
    /// Where the search for copies without an original goes on.
    hand: Key,
}

/// Finds and makes the copies for one context.
#[derive(Debug)]
pub struct Storage {
    pub shared: Arc<dyn Sharing<PerThread<Buffers>>>,
    pub version: Version,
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
        // This may be another compatibility context than the one that the state was made for.
        if self.version < (2, 0) || !batch.ends.is_empty() || !self.shared.is_current() {
            return None;
        }
        let _binding = gl::keep_buffer_binding(gl::ARRAY_BUFFER, gl::ARRAY_BUFFER_BINDING);
        let key = (Arc::as_ptr(original).addr(), form);
        let buffer = self.shared.shared().with(|buffers| {
            if let Some(copy) = buffers.copies.get(&key)
                && copy.buffer.bind(gl::ARRAY_BUFFER)
            {
                return copy.buffer.name();
            }
            // Looking at a few for each one that is added keeps up with the originals that go.
            (0..4).for_each(|_| buffers.sweep_one());
            let mut buffer = OwnBuffer::default();
            let mut bytes = Stored::contents(batch, with_arrays);
            buffer.fill(gl::ARRAY_BUFFER, &mut bytes, gl::STATIC_DRAW);
            let name = buffer.name();
            let original = Arc::downgrade(original) as _;
            buffers.copies.insert(key, Copy { original, buffer });
            name
        });
        Some(Stored {
            buffer,
            has_arrays: with_arrays,
        })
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
            if copy.original.strong_count() == 0
                && let Some(copy) = self.copies.remove(&key)
            {
                copy.buffer.delete(gl::ARRAY_BUFFER);
            }
        }
    }
}
