//! Copies of cached models in the driver's buffers, so that a large mesh is not sent every frame.
//!
//! A copy lives as long as the cache keeps its model, which bounds these as the cache is bounded.

use crate::host::gl;
use crate::immediate::Stored;
use crate::nurbs::Model;
use std::collections::BTreeMap;
use std::sync::{Arc, Weak};

/// A smaller mesh is sent faster than a buffer is switched to.
pub const LEAST_TRIANGLES: usize = 512;

#[derive(Debug)]
struct Copy {
    /// Also keeps the model's address, which is the key, from being used again.
    model: Weak<Model>,
    stored: Stored,
}

/// The copies of one share group.
#[derive(Debug, Default)]
pub struct Buffers {
    /// By the address of the model, and whether it is drawn with the surface's normals.
    copies: BTreeMap<(usize, bool), Copy>,
    /// Where the search for copies of evicted models goes on.
    hand: (usize, bool),
}

impl Buffers {
    pub fn get(&mut self, model: &Arc<Model>, auto_normal: bool) -> Stored {
        // Looking at two for each one that can be added keeps up with the evictions.
        self.sweep_one();
        self.sweep_one();
        let upload = || Copy { model: Arc::downgrade(model), stored: Stored::upload(&model.batch(auto_normal, false)) };
        self.copies.entry((Arc::as_ptr(model).addr(), auto_normal)).or_insert_with(upload).stored
    }

    fn sweep_one(&mut self) {
        let after = (std::ops::Bound::Excluded(self.hand), std::ops::Bound::Unbounded);
        if let Some((&key, copy)) = self.copies.range(after).chain(&self.copies).next() {
            self.hand = key;
            if copy.model.strong_count() == 0 {
                gl::delete_buffer(copy.stored.buffer);
                self.copies.remove(&key);
            }
        }
    }
}
