//! Recognising a share group.
//!
//! Contexts can be created and destroyed behind the library's back, by a toolkit that opens the
//! window system itself. So a group is known by something inside it: a shader object, never
//! compiled, whose source is a serial number. A context belongs to the group if it can read that.

use crate::host::gl;
use std::sync::atomic::{AtomicU64, Ordering};

/// A shader object that only one share group has.
#[derive(Clone, Copy, Debug)]
pub struct GroupMarker {
    shader: u32,
    source: [u8; 32],
}

impl GroupMarker {
    /// Marks the share group of the current context, which must have shaders.
    pub fn place() -> Self {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let mut source = [0; 32];
        source[..26].copy_from_slice(
            format!("// glurbs {:016x}", SERIAL.fetch_add(1, Ordering::Relaxed)).as_bytes(),
        );
        let shader = gl::CreateShader(gl::VERTEX_SHADER);
        // SAFETY: one string, which ends with a NUL.
        unsafe { gl::ShaderSource(shader, 1, &source.as_ptr(), std::ptr::null()) };
        Self { shader, source }
    }

    /// Whether the current context, which must have shaders, is in the marked group.
    pub fn is_here(&self) -> bool {
        let mut source = [0; 32];
        if gl::IsShader(self.shader) != 0 {
            // SAFETY: the driver writes at most the given number of bytes.
            unsafe {
                gl::GetShaderSource(
                    self.shader,
                    source.len() as i32,
                    std::ptr::null_mut(),
                    source.as_mut_ptr(),
                )
            };
        }
        source == self.source
    }
}
