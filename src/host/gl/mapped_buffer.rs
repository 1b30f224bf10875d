//! A buffer that stays mapped, so that the vertices of a small draw get there without a GL call.
//!
//! Any call that writes to a buffer makes llvmpipe copy its whole fragment state, some 35 kB, at
//! the next draw. No byte here is written twice: a full buffer is deleted and another made, so
//! nothing ever waits for the GPU.

use super::enums::*;
use super::functions::*;
use super::wrappers::buffer_parameter;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// It is odd, as an [`OwnBuffer`](super::OwnBuffer)'s is, and for the same reason.
const SIZE: usize = (1 << 18) + 1;
/// A new buffer is cleared, byte by byte. From about this size on, a draw pays less for an upload.
const LARGEST_DRAW: usize = 1 << 15;
/// Of the largest element, four floats.
const ALIGNMENT: usize = 16;

/// On ES a program may make up the name of a buffer, and could not give this one other storage. So
/// the library makes up its names too, beyond any program's count. Each is another, for threads.
fn made_up_name() -> u32 {
    const FIRST: u32 = 1 << 16;
    const COUNT: u32 = 1 << 12;
    static MADE: AtomicU32 = AtomicU32::new(0);
    // Drivers give out the names above the greatest that they have seen.
    FIRST - MADE.fetch_add(1, Relaxed) % COUNT
}

/// The name of the buffer, and how many of its bytes are used.
#[derive(Debug, Default)]
pub struct MappedBuffer {
    name: u32,
    used: usize,
}

impl MappedBuffer {
    pub fn name(&self) -> u32 {
        self.name
    }

    /// Appends `parts`, and binds the buffer as the array buffer. Returns where they start, or
    /// `None` if they are too large. The context must have buffer storage.
    pub fn append(&mut self, parts: &[&[u8]], is_es: bool) -> Option<usize> {
        let length: usize = parts.iter().map(|part| part.len()).sum();
        if length > LARGEST_DRAW {
            return None;
        }
        let mut memory = self.bind();
        if memory.is_null() || self.used + length > SIZE {
            self.renew(!memory.is_null(), is_es);
            memory = self.bind();
        }
        if memory.is_null() {
            return None;
        }
        let start = self.used;
        for part in parts {
            // SAFETY: the driver has just said that SIZE bytes are mapped there, and all the parts
            // end within them.
            unsafe {
                let room = memory.add(self.used);
                room.copy_from_nonoverlapping(part.as_ptr(), part.len());
            }
            self.used += part.len();
        }
        self.used = self.used.next_multiple_of(ALIGNMENT);
        Some(start)
    }

    /// Returns its memory, or null if it is gone. A program can delete any name, so the address is
    /// not kept.
    fn bind(&self) -> *mut u8 {
        let mut memory = std::ptr::null_mut();
        if IsBuffer(self.name) != 0 {
            BindBuffer(ARRAY_BUFFER, self.name);
            if buffer_parameter(ARRAY_BUFFER, BUFFER_SIZE) == [SIZE as i32] {
                // SAFETY: there is room for one pointer.
                unsafe { GetBufferPointerv(ARRAY_BUFFER, BUFFER_MAP_POINTER, &mut memory) };
            }
        }
        memory
    }

    #[cold]
    fn renew(&mut self, exists: bool, is_es: bool) {
        const ACCESS: u32 = MAP_WRITE_BIT | MAP_PERSISTENT_BIT | MAP_COHERENT_BIT;
        self.used = 0;
        // SAFETY: each pointer is to one name, or is null for storage with no contents.
        unsafe {
            if exists {
                DeleteBuffers(1, &self.name);
            }
            self.name = made_up_name();
            if !is_es || IsBuffer(self.name) != 0 {
                GenBuffers(1, &mut self.name);
            }
            BindBuffer(ARRAY_BUFFER, self.name);
            let store = if is_es {
                BufferStorageEXT
            } else {
                BufferStorage
            };
            store(ARRAY_BUFFER, SIZE as isize, std::ptr::null(), ACCESS);
            if MapBufferRange(ARRAY_BUFFER, 0, SIZE as isize, ACCESS).is_null() {
                DeleteBuffers(1, &self.name);
            }
        }
    }
}
