//! Handing llvmpipe its triangles a few thousand at a time.
//!
//! It runs the vertex shader on the calling thread, and holds every triangle until it is flushed.
//! Only then do its other threads rasterise. Flushed as it goes, it does both at once, and
//! holds few. Any other driver is left alone: a flush can cost a GPU a pass over the framebuffer.

use super::gl;
use std::cell::Cell;

/// About a millisecond of the vertex shader, beside which a flush takes little.
const TRIANGLES: usize = 2048;

#[derive(Debug)]
pub struct Pacer {
    /// The triangles since the last flush, if the driver is llvmpipe.
    waiting: Option<Cell<usize>>,
}

impl Pacer {
    pub fn for_current_driver() -> Self {
        Self {
            waiting: gl::renderer().starts_with("llvmpipe").then(Cell::default),
        }
    }

    /// How many of `instances`, each of so many `triangles`, are to be drawn next.
    #[inline]
    pub fn admit(&self, triangles: usize, instances: usize) -> usize {
        let Some(waiting) = &self.waiting else {
            return instances;
        };
        if waiting.get() >= TRIANGLES {
            waiting.set(0);
            // A fence flushes llvmpipe. Unlike `glFlush`, it shows no half-drawn front buffer.
            let fence = gl::FenceSync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0);
            // SAFETY: the fence is the driver's own, or null, which it ignores.
            unsafe { gl::DeleteSync(fence) };
        }
        let count = instances.min((TRIANGLES - waiting.get()).div_ceil(triangles));
        waiting.set(waiting.get() + count * triangles);
        count
    }
}
