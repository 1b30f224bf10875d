//! Copies in the driver's buffers of what would otherwise be sent every frame: large cached models,
//! and the indices of a mesh that is evaluated again and again.
//!
//! A copy lives as long as its original does, which bounds these as the cache is bounded.
#![forbid(unsafe_code)]

use super::client_arrays::Stored;
use crate::host::gl::OwnBuffer;
use crate::host::{PerThread, Sharing, Version, gl};
use crate::immediate::Batch;
use foldhash::HashMap;
use std::any::Any;
use std::collections::VecDeque;
use std::sync::{Arc, Weak};

/// Looking at a few for each one that is added keeps up with the originals that go.
const SWEPT_PER_COPY: usize = 4;

/// The address of the original, and which of two forms of it this is.
type Key = (usize, bool);

#[derive(Debug)]
struct BufferCopy {
    /// Also keeps the address from being used again.
    original: Weak<dyn Any + Send + Sync>,
    buffer: OwnBuffer,
}

/// The copies that one thread has made in a share group.
#[derive(Debug, Default)]
pub struct Buffers {
    copies: HashMap<Key, BufferCopy>,
    /// Their keys, in the order in which they are checked for having lost their original.
    queue: VecDeque<Key>,
}

/// Finds and makes the copies for one context.
#[derive(Debug)]
pub struct BufferCache {
    pub shared: Arc<dyn Sharing<PerThread<Buffers>>>,
    pub version: Version,
}

impl BufferCache {
    /// The copy of the indices of `batch`, and `with_arrays` of its arrays, which are `original` in
    /// one `form`.
    #[inline(never)]
    pub fn get(
        &self,
        original: Arc<dyn Any + Send + Sync>,
        form: bool,
        batch: &Batch,
        with_arrays: bool,
    ) -> Option<Stored> {
        // This may be another compatibility context than the one that the state was made for.
        if self.version < (2, 0) || !batch.ends.is_empty() || !self.shared.is_current() {
            return None;
        }
        let _binding = gl::keep_buffer_binding(gl::ARRAY_BUFFER, gl::ARRAY_BUFFER_BINDING);
        let key = (Arc::as_ptr(&original).addr(), form);
        let buffer = self.shared.shared().with(|buffers| {
            if let Some(copy) = buffers.copies.get(&key)
                && copy.buffer.bind(gl::ARRAY_BUFFER)
            {
                return copy.buffer.name();
            }
            for _ in 0..SWEPT_PER_COPY {
                buffers.sweep_one();
            }
            let mut buffer = OwnBuffer::default();
            let mut bytes = Stored::contents(batch, with_arrays);
            buffer.fill(gl::ARRAY_BUFFER, &mut bytes, gl::STATIC_DRAW);
            let name = buffer.name();
            let original = Arc::downgrade(&original);
            if buffers
                .copies
                .insert(key, BufferCopy { original, buffer })
                .is_none()
            {
                buffers.queue.push_back(key);
            }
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
        let Some(key) = self.queue.pop_front() else {
            return;
        };
        if self.copies[&key].original.strong_count() > 0 {
            self.queue.push_back(key);
        } else if let Some(copy) = self.copies.remove(&key) {
            copy.buffer.delete(gl::ARRAY_BUFFER);
        }
    }
}
