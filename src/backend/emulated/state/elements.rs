//! The indices of `glDrawElements`, and reading the program's data wherever it is.

use crate::backend::emulated::numbers::{read_number, size_of_type};
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl::OwnBuffer;
use crate::host::{Dialect, gl};
use crate::immediate::VertexSubset;
use crate::pixels::room_for;

/// Fails unless `buffer` has at least `length` bytes.
#[inline(never)]
pub fn check_length(buffer: u32, length: usize) -> GlResult {
    require(gl::IsBuffer(buffer) != 0, GlError::InvalidOperation)?;
    let _binding =
        gl::bind_buffer_for_now(gl::COPY_READ_BUFFER, gl::COPY_READ_BUFFER_BINDING, buffer);
    let [size] = gl::buffer_parameter(gl::COPY_READ_BUFFER, gl::BUFFER_SIZE);
    require(length <= size as usize, GlError::InvalidOperation)
}

/// Calls `read` with the `length` bytes at `pointer`, in `buffer` or else in the program's memory.
///
/// # Safety
/// Without a buffer, `pointer` must be null or the exposed address of `length` readable bytes.
pub unsafe fn with_bytes<R>(
    buffer: u32,
    pointer: usize,
    length: usize,
    read: impl FnOnce(&[u8]) -> R,
) -> GlResult<R> {
    if buffer != 0 {
        return Ok(read(&read_buffer(buffer, pointer, length)?));
    }
    require(pointer != 0, GlError::InvalidOperation)?;
    let start = std::ptr::with_exposed_provenance(pointer);
    // SAFETY: the caller vouches for the bytes.
    Ok(read(unsafe { std::slice::from_raw_parts(start, length) }))
}

fn read_buffer(buffer: u32, offset: usize, length: usize) -> GlResult<Vec<u8>> {
    const FROM: u32 = gl::COPY_READ_BUFFER;
    const TO: u32 = gl::COPY_WRITE_BUFFER;
    check_length(buffer, offset.saturating_add(length))?;
    let _from = gl::bind_buffer_for_now(FROM, gl::COPY_READ_BUFFER_BINDING, buffer);
    let mut bytes = room_for(length)?;
    bytes.resize(length, 0);
    // Immutable storage may be unreadable or mapped for good. Its usage always reads as this.
    if gl::buffer_parameter(FROM, gl::BUFFER_USAGE) != [gl::DYNAMIC_DRAW as i32]
        && gl::buffer_parameter(FROM, gl::BUFFER_MAPPED) == [0]
    {
        return read_mapped(FROM, offset, &mut bytes).map(|()| bytes);
    }
    let _to = gl::keep_buffer_binding(TO, gl::COPY_WRITE_BUFFER_BINDING);
    let mut copy = OwnBuffer::default();
    copy.fill(TO, &mut bytes, gl::STREAM_READ);
    bytes.truncate(length);
    gl::CopyBufferSubData(FROM, TO, offset as isize, 0, length as isize);
    let outcome = read_mapped(TO, 0, &mut bytes);
    copy.delete(TO);
    outcome.map(|()| bytes)
}

fn read_mapped(target: u32, offset: usize, bytes: &mut [u8]) -> GlResult {
    let length = bytes.len();
    // SAFETY: the call takes no pointer.
    let mapped =
        unsafe { gl::MapBufferRange(target, offset as isize, length as isize, gl::MAP_READ_BIT) };
    require(!mapped.is_null(), GlError::OutOfMemory)?;
    // SAFETY: the driver has mapped `length` bytes, and the slice has as many.
    unsafe { mapped.copy_to_nonoverlapping(bytes.as_mut_ptr(), length) };
    gl::UnmapBuffer(target);
    Ok(())
}

/// The index of the program's choice that restarts a primitive, if that is enabled.
pub fn restart_index(dialect: &Dialect) -> Option<u32> {
    let is_on = dialect.has_restart_index() && gl::is_enabled(gl::PRIMITIVE_RESTART);
    is_on.then(|| gl::name(gl::PRIMITIVE_RESTART_INDEX))
}

/// Consecutive vertices.
#[derive(Clone, Copy, Debug)]
pub struct VertexRange {
    pub first: i32,
    pub count: i32,
}

/// The indices of one draw.
#[derive(Clone, Copy, Debug)]
pub struct Elements {
    count: i32,
    kind: u32,
    /// An exposed address, or with a buffer, an offset.
    pointer: usize,
    buffer: u32,
    /// Added to each index.
    base: i32,
}

impl Elements {
    /// In the element buffer that is bound now, if there is one.
    pub fn bound(count: i32, kind: u32, pointer: usize, base: i32) -> GlResult<Self> {
        let kinds = [gl::UNSIGNED_BYTE, gl::UNSIGNED_SHORT, gl::UNSIGNED_INT];
        require(count >= 0, GlError::InvalidValue)?;
        require(kinds.contains(&kind), GlError::InvalidEnum)?;
        Ok(Self {
            count,
            kind,
            pointer,
            buffer: gl::name(gl::ELEMENT_ARRAY_BUFFER_BINDING),
            base,
        })
    }

    pub fn count(&self) -> usize {
        self.count as usize
    }

    /// `None` unless every driver can draw them from where they are.
    pub fn in_buffer(&self) -> Option<VertexSubset<'static>> {
        (self.buffer != 0 && self.base == 0).then_some(VertexSubset::InBuffer {
            buffer: self.buffer,
            offset: self.pointer,
            count: self.count,
            kind: self.kind,
        })
    }

    /// Appends the `indices` but for those that restart the primitive, and where each one `ends`.
    ///
    /// # Safety
    /// Without a buffer, the pointer must be null or have the indices.
    pub unsafe fn read(
        &self,
        dialect: &Dialect,
        indices: &mut Vec<u32>,
        ends: &mut Vec<usize>,
    ) -> GlResult {
        let size = size_of_type(self.kind)?;
        let is_fixed =
            dialect.has_fixed_restart && gl::is_enabled(gl::PRIMITIVE_RESTART_FIXED_INDEX);
        let restart = if is_fixed {
            Some(u32::MAX >> (u32::BITS as usize - 8 * size))
        } else {
            restart_index(dialect)
        };
        indices.reserve(self.count());
        let read = |bytes: &[u8]| -> GlResult {
            for bytes in bytes.chunks_exact(size) {
                match read_number(self.kind, bytes, false) as u32 {
                    index if Some(index) == restart => ends.push(indices.len()),
                    index => indices.push(
                        index
                            .checked_add_signed(self.base)
                            .ok_or(GlError::InvalidOperation)?,
                    ),
                }
            }
            Ok(())
        };
        if self.count > 0 {
            // SAFETY: the caller vouches for the indices.
            unsafe { with_bytes(self.buffer, self.pointer, self.count() * size, read) }??;
        }
        ends.push(indices.len());
        Ok(())
    }
}
