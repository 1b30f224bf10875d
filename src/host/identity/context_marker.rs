//! Recognising one context.
//!
//! A toolkit that opens the window system itself switches, destroys and creates contexts unheard,
//! and a new one can get the handle of the last. So a context is known by something that only it
//! has, since it is not shared: a vertex array object, never drawn from, with a serial number in
//! the strides of two attributes.

use crate::host::gl;
use std::sync::atomic::{AtomicU32, Ordering};

/// The last two attributes that every context has.
const ATTRIBUTES: [u32; 2] = [14, 15];
/// Every context takes strides up to 2048. Odd ones are used, which no array of a program's has.
const ODD_STRIDES: u32 = 1024;

/// A vertex array object that only one context has.
#[derive(Clone, Copy, Debug)]
pub struct ContextMarker {
    array: u32,
    strides: [i32; 2],
}

impl ContextMarker {
    /// Marks the current context, which must be of version 3.0 or later.
    pub fn place() -> Self {
        static SERIAL: AtomicU32 = AtomicU32::new(0);
        let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
        let digits = [serial, serial / ODD_STRIDES].map(|digits| digits % ODD_STRIDES);
        let strides = digits.map(|digit| 2 * digit as i32 + 1);
        let array = gl::new_vertex_array();
        let _array = gl::bind_vertex_array_for_now(array);
        let _buffer = gl::bind_buffer_for_now(gl::ARRAY_BUFFER, gl::ARRAY_BUFFER_BINDING, 0);
        for (attribute, stride) in ATTRIBUTES.into_iter().zip(strides) {
            // SAFETY: the array is never enabled, so nothing is read behind the pointer.
            unsafe {
                gl::VertexAttribPointer(attribute, 1, gl::BYTE, 0, stride, std::ptr::null());
            }
        }
        Self { array, strides }
    }

    /// Whether the current context, which must be of version 3.0 or later, is the marked one.
    #[inline]
    pub fn is_here(&self) -> bool {
        gl::IsVertexArray(self.array) != 0 && {
            let _array = gl::bind_vertex_array_for_now(self.array);
            let stride =
                |index| gl::vertex_attribute::<1>(index, gl::VERTEX_ATTRIB_ARRAY_STRIDE)[0];
            ATTRIBUTES.map(stride) == self.strides
        }
    }
}
