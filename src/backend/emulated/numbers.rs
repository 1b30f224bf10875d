//! The numbers in a program's arrays of vertices, indices and list names.
#![forbid(unsafe_code)]

use crate::fixed::Component;
use crate::gl_error::{GlError, GlResult};
use crate::host::gl;

/// The bytes in one number of a plain type.
pub fn size_of_type(kind: u32) -> GlResult<usize> {
    match kind {
        gl::BYTE | gl::UNSIGNED_BYTE => Ok(1),
        gl::SHORT | gl::UNSIGNED_SHORT => Ok(2),
        gl::INT | gl::UNSIGNED_INT | gl::FLOAT => Ok(4),
        gl::DOUBLE => Ok(8),
        _ => Err(GlError::InvalidEnum),
    }
}

/// The number of the plain type `kind` that `bytes` starts with.
#[inline]
pub fn read_number(kind: u32, bytes: &[u8], normalized: bool) -> f64 {
    fn read<T: Component + bytemuck::Pod>(bytes: &[u8], normalized: bool) -> f64 {
        let value: T = bytemuck::pod_read_unaligned(&bytes[..size_of::<T>()]);
        if normalized {
            value.normalized().into()
        } else {
            value.into()
        }
    }
    match kind {
        gl::BYTE => read::<i8>(bytes, normalized),
        gl::UNSIGNED_BYTE => read::<u8>(bytes, normalized),
        gl::SHORT => read::<i16>(bytes, normalized),
        gl::UNSIGNED_SHORT => read::<u16>(bytes, normalized),
        gl::INT => read::<i32>(bytes, normalized),
        gl::UNSIGNED_INT => read::<u32>(bytes, normalized),
        gl::FLOAT => read::<f32>(bytes, normalized),
        _ => read::<f64>(bytes, normalized),
    }
}
