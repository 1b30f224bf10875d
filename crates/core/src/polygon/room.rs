//! Growing buffers within the limits, and without an abort where memory runs out.

use crate::error::Error;

/// Vertices of one polygon, with those that are made where its contours cross or meet.
pub const MAX_VERTICES: usize = 1 << 24;

/// A planar graph has under three edges for each vertex.
pub const MAX_ITEMS: usize = 4 * MAX_VERTICES;

/// What a `Vec` can do that may fail.
pub trait Room<T> {
    /// Appends `item`, and gives its index.
    fn add(&mut self, item: T) -> Result<u32, Error>;

    /// Empties it, and makes room for `count` items.
    fn renew(&mut self, count: usize) -> Result<(), Error>;
}

impl<T> Room<T> for Vec<T> {
    #[inline(always)]
    fn add(&mut self, item: T) -> Result<u32, Error> {
        let index = self.len();
        if index == self.capacity() {
            grow(self)?;
        }
        self.push(item);
        Ok(index as u32)
    }

    #[inline]
    fn renew(&mut self, count: usize) -> Result<(), Error> {
        self.clear();
        Ok(self.try_reserve(count)?)
    }
}

#[cold]
fn grow<T>(buffer: &mut Vec<T>) -> Result<(), Error> {
    if buffer.len() >= MAX_ITEMS {
        return Err(Error::TooLarge);
    }
    Ok(buffer.try_reserve(1)?)
}
