//! A buffer object of the library's own.
//!
//! Outside core contexts a program may invent names, and so take one that the library was given. It
//! then gives the buffer contents of its own. The library's sizes are odd and the program's all but
//! never are, so the size tells. A name that was taken is left to the program.

use super::enums::*;
use super::functions::*;
use super::wrappers::buffer_parameter;

/// The name of a buffer, and the size that the library last gave it.
#[derive(Debug, Default)]
pub struct OwnBuffer {
    name: u32,
    size: usize,
}

impl OwnBuffer {
    pub fn name(&self) -> u32 {
        self.name
    }

    /// Binds the buffer to `target`. Returns whether it has what the library last put there; if
    /// not, anything may be bound.
    #[inline]
    pub fn bind(&self, target: u32) -> bool {
        IsBuffer(self.name) != 0 && {
            BindBuffer(target, self.name);
            buffer_parameter(target, BUFFER_SIZE) == [self.size as i32]
        }
    }

    /// Gives the buffer new storage with `bytes`, which it pads, and leaves it bound to `target`.
    pub fn fill(&mut self, target: u32, bytes: &mut Vec<u8>, usage: u32) {
        self.prepare(target, bytes.len());
        bytes.resize(self.size, 0);
        // SAFETY: the pointer and the length are those of one vector.
        unsafe { BufferData(target, self.size as isize, bytes.as_ptr().cast(), usage) };
    }

    /// The same with `parts`, one after the other. Returns whether there was the memory.
    pub fn fill_with_parts(&mut self, target: u32, parts: &[&[u8]], usage: u32) -> bool {
        self.prepare(target, parts.iter().map(|part| part.len()).sum());
        // SAFETY: null asks for storage with no contents.
        unsafe { BufferData(target, self.size as isize, std::ptr::null(), usage) };
        let mut offset = 0;
        for part in parts.iter().filter(|part| !part.is_empty()) {
            let length = part.len() as isize;
            // SAFETY: the pointer and the length are those of one slice.
            unsafe { BufferSubData(target, offset, length, part.as_ptr().cast()) };
            offset += length;
        }
        buffer_parameter(target, BUFFER_SIZE) == [self.size as i32]
    }

    /// Binds a buffer of the library's, which is about to get `length` bytes.
    fn prepare(&mut self, target: u32, length: usize) {
        if !self.bind(target) {
            // SAFETY: there is room for one name.
            unsafe { GenBuffers(1, &mut self.name) };
            BindBuffer(target, self.name);
        }
        self.size = length | 1;
    }

    /// Anything may be bound to `target` afterwards.
    pub fn delete(self, target: u32) {
        if self.bind(target) {
            // SAFETY: one name.
            unsafe { DeleteBuffers(1, &self.name) };
        }
    }
}
