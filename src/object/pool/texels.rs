//! Who has which texels of the pool.
#![forbid(unsafe_code)]

use super::texture::{Texel, Texture, WIDTH};
use crate::gl_error::{GlError, GlResult, require};
use crate::host::{Dialect, ThreadKey, entry, gl};
use std::ops::Range;

/// An address has 24 bits in an instance, and as a float.
const MOST_TEXELS: usize = 1 << 24;

/// What a block holds. The two never share a row, so moving control points uploads no trims.
#[derive(Clone, Copy, Debug)]
pub enum BlockKind {
    Net,
    Trims,
}

/// A run of texels. What it holds refers to its own start, so it can be moved.
#[derive(Debug)]
pub struct Block {
    pub address: u32,
    length: u32,
    kind: BlockKind,
}

impl Block {
    pub fn empty(kind: BlockKind) -> Self {
        Self {
            address: 0,
            length: 0,
            kind,
        }
    }

    fn addresses(&self) -> Range<usize> {
        self.address as usize..(self.address + self.length) as usize
    }
}

/// The texels, and the textures that are filled from them.
#[derive(Debug, Default)]
pub struct Pool {
    /// Whole rows.
    texels: Vec<Texel>,
    /// For each kind, the rest of its last row.
    free: [Range<usize>; 2],
    live: usize,
    garbage: usize,
    /// Whether a block has found no room.
    is_full: bool,
    /// One for each thread that draws, so that no context reads what another has yet to flush.
    textures: Vec<(ThreadKey, Texture)>,
}

impl Pool {
    /// The texels in use.
    pub fn len(&self) -> usize {
        self.live
    }

    /// Gives `block` the `length`, and returns its texels to be filled. It stays where it is if it
    /// has that length.
    pub fn write(&mut self, block: &mut Block, length: usize) -> GlResult<&mut [Texel]> {
        if block.length as usize != length {
            self.release(block);
            block.address = self.allocate(block.kind, length)? as u32;
            block.length = length as u32;
        }
        for (_, texture) in &mut self.textures {
            texture.invalidate(block.addresses());
        }
        Ok(&mut self.texels[block.addresses()])
    }

    fn allocate(&mut self, kind: BlockKind, length: usize) -> GlResult<usize> {
        let free = &mut self.free[kind as usize];
        if free.len() < length {
            let is_last = free.end == self.texels.len();
            let start = if is_last {
                free.start
            } else {
                self.texels.len()
            };
            let rows = (start + length).div_ceil(WIDTH);
            let fits = rows * WIDTH <= MOST_TEXELS
                && (rows <= WIDTH || rows <= gl::name(gl::MAX_TEXTURE_SIZE) as usize)
                && self
                    .texels
                    .try_reserve(rows * WIDTH - self.texels.len())
                    .is_ok();
            self.is_full |= !fits;
            require(fits, GlError::OutOfMemory)?;
            self.texels.resize(rows * WIDTH, [0.0; 4]);
            *free = start..self.texels.len();
        }
        self.live += length;
        free.start += length;
        Ok(free.start - length)
    }

    pub fn release(&mut self, block: &mut Block) {
        let length = std::mem::take(&mut block.length) as usize;
        self.live -= length;
        self.garbage += length;
    }

    /// Whether it is time to compact. Waiting until most is garbage, or until room is needed, keeps
    /// the cost of that in proportion to what was released.
    pub fn wants_compacting(&self) -> bool {
        self.garbage > self.live.max(WIDTH)
            || (self.garbage > 0 && (self.is_full || self.live == 0))
    }

    /// Moves `blocks`, which are all that live, together. It frees the rest, and the textures.
    pub fn compact<'a>(&mut self, blocks: impl Iterator<Item = &'a mut Block>) -> GlResult {
        let mut compact = Self::default();
        let mut moves = Vec::new();
        for block in blocks.filter(|block| block.length > 0) {
            let mut moved = Block::empty(block.kind);
            let texels = &self.texels[block.addresses()];
            compact
                .write(&mut moved, texels.len())?
                .copy_from_slice(texels);
            moves.push((block, moved.address));
        }
        for (block, address) in moves {
            block.address = address;
        }
        for (_, texture) in std::mem::replace(self, compact).textures {
            texture.delete();
        }
        Ok(())
    }

    /// Binds this thread's texture to the active unit, with all that was written.
    pub fn bind(&mut self, dialect: &Dialect) {
        entry(&mut self.textures, ThreadKey::current(), Texture::default)
            .bind_with(&self.texels, dialect);
    }
}
