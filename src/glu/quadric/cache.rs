//! The meshes that a thread drew last, one for each layout.
//!
//! They belong to no object, since programs make and delete one for each shape, and to no context,
//! since a small shape is drawn sooner than its context is found.

use super::mesh::Mesh;
use super::shape::{Layout, Quadric};
use crate::spare::Spare;
use std::ops::{Deref, DerefMut};

/// Enough for a shape whose slices follow its distance, and for a few others.
const MESHES: usize = 64;
/// At about 100 bytes each, this is as much as a thread keeps for NURBS.
const KEPT_CROSSINGS: usize = 1 << 18;

#[derive(Debug, Default)]
struct Cache {
    /// Of the meshes, and side by side for the search.
    layouts: Vec<Layout>,
    meshes: Vec<Mesh>,
    /// Where the next new layout goes.
    hand: usize,
    /// Of all the meshes.
    capacity: usize,
}

thread_local! {
    static SPARE: Spare<Cache> = const { Spare::new() };
}

/// A mesh, which has the thread's cache with it. So a callback of the driver's that draws another
/// quadric gets another cache, and one that never returns leaves nothing locked.
#[derive(Debug)]
pub struct Loan {
    cache: Box<Cache>,
    index: usize,
}

impl Cache {
    /// The index of a mesh that is to have `layout`, which none has.
    #[cold]
    fn make_room(&mut self, layout: Layout) -> usize {
        let index = self.hand;
        self.hand = (index + 1) % MESHES;
        if let Some(displaced) = self.layouts.get_mut(index) {
            *displaced = layout;
        } else {
            self.layouts.push(layout);
            self.meshes.push(Mesh::default());
        }
        index
    }
}

impl Loan {
    #[inline(never)]
    pub fn of(quadric: &Quadric) -> Self {
        let mut cache = Spare::borrow(&SPARE);
        let known = cache.layouts.iter().position(|&it| it == quadric.layout);
        let index = known.unwrap_or_else(|| cache.make_room(quadric.layout));
        let mesh = &mut cache.meshes[index];
        let before = mesh.capacity();
        mesh.update(quadric);
        cache.capacity = cache.capacity - before + mesh.capacity();
        Self { cache, index }
    }

    #[inline(never)]
    pub fn give_back(self) {
        if self.cache.capacity <= KEPT_CROSSINGS {
            Spare::give_back(&SPARE, self.cache);
        }
    }
}

impl Deref for Loan {
    type Target = Mesh;

    fn deref(&self) -> &Mesh {
        &self.cache.meshes[self.index]
    }
}

impl DerefMut for Loan {
    fn deref_mut(&mut self) -> &mut Mesh {
        &mut self.cache.meshes[self.index]
    }
}
