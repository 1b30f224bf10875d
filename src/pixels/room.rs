//! Memory for images, whose lack is an error of the call.

use crate::gl_error::{GlError, GlResult};

/// An empty vector that takes `count` elements.
pub fn room_for<T>(count: usize) -> GlResult<Vec<T>> {
    let mut room = Vec::new();
    room.try_reserve_exact(count)
        .map_err(|_| GlError::OutOfMemory)?;
    Ok(room)
}

/// Copies `bytes` to the start of `room`.
#[inline(never)]
pub fn copy_into(room: &mut [u8], bytes: &[u8]) {
    room[..bytes.len()].copy_from_slice(bytes);
}

/// Words that are used again and again. Those for a tiny image take no allocation.
#[derive(Debug)]
pub struct RowScratch {
    few: [u32; Self::FEW],
    many: Vec<u32>,
}

impl Default for RowScratch {
    #[inline(never)]
    fn default() -> Self {
        Self {
            few: [0; _],
            many: Vec::new(),
        }
    }
}

impl RowScratch {
    /// For 8 by 8 pixels of four bytes.
    const FEW: usize = 64;

    /// Room for `count` words, which hold whatever was last put into that many.
    #[inline(never)]
    pub fn words(&mut self, count: usize) -> GlResult<&mut [u32]> {
        if count <= Self::FEW {
            return Ok(&mut self.few[..count]);
        }
        if self.many.len() < count {
            self.many = room_for(count)?;
            self.many.resize(count, 0);
        }
        Ok(&mut self.many[..count])
    }
}
