//! Handing llvmpipe its primitives a few thousand at a time.
//!
//! It runs the vertex shader on the calling thread, and holds every primitive until it is flushed.
//! Only then do its other threads rasterise. Flushed as it goes, it does both at once. It also
//! holds few, where a frame's worth would go back to the system and be paged in again for the next.
//! Any other driver is left alone: a flush can cost a GPU a pass over the framebuffer.

use super::gl;
use std::cell::Cell;

/// From a quarter of a millisecond of the fixed pipeline to a whole one of an object's shader,
/// beside which a flush takes little.
const PRIMITIVES: usize = 2048;

#[derive(Debug)]
pub struct Pacer {
    /// The points, lines and triangles since the last flush, if the driver is llvmpipe.
    waiting: Option<Cell<usize>>,
}

impl Pacer {
    pub fn for_current_driver() -> Self {
        Self {
            waiting: gl::renderer().starts_with("llvmpipe").then(Cell::default),
        }
    }

    /// Comes before a draw of so many `primitives`.
    pub fn admit(&self, primitives: usize) {
        self.admit_instances(primitives.max(1), 1);
    }

    /// How many of `instances`, each of so many `primitives`, are to be drawn next.
    #[inline]
    pub fn admit_instances(&self, primitives: usize, instances: usize) -> usize {
        let Some(waiting) = &self.waiting else {
            return instances;
        };
        if waiting.get() >= PRIMITIVES {
            waiting.set(0);
            // A fence flushes llvmpipe. Unlike `glFlush`, it shows no half-drawn front buffer.
            let fence = gl::FenceSync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0);
            // SAFETY: the fence is the driver's own, or null, which it ignores.
            unsafe { gl::DeleteSync(fence) };
        }
        let count = instances.min((PRIMITIVES - waiting.get()).div_ceil(primitives));
        waiting.set(waiting.get() + count * primitives);
        count
    }
}
