//! Draws from client arrays. Each copies the vertices that it uses, which is also what a display
//! list needs.

use super::primitive::MAX_VERTICES;
use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::pixels::{read_number, size_of_type};
use crate::backend::emulated::state::with_bytes;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use crate::immediate::{Attribute, Mode};

impl Layer {
    /// Whether a draw from arrays is meant for the fixed pipeline rather than for the program's
    /// own.
    pub fn takes_array_draws(&self) -> bool {
        self.arrays.has_positions() && gl::name(gl::CURRENT_PROGRAM) == 0
    }

    /// # Safety
    /// Every enabled array must have the elements in the range.
    pub unsafe fn draw_arrays(&mut self, mode: u32, first: i32, count: i32) -> GlResult {
        require(first >= 0 && count >= 0, GlError::InvalidValue)?;
        require(count as usize <= MAX_VERTICES, GlError::OutOfMemory)?;
        // SAFETY: the caller vouches for the arrays.
        unsafe {
            self.draw_indexed(
                mode,
                &(first as u32..first as u32 + count as u32).collect::<Vec<_>>(),
            )
        }
    }

    /// # Safety
    /// `indices` must be an offset into the bound element buffer, or without one the exposed
    /// address of `count` indices. Every enabled array must have the elements that they name.
    pub unsafe fn draw_elements(
        &mut self,
        mode: u32,
        count: i32,
        kind: u32,
        indices: usize,
    ) -> GlResult {
        require(count >= 0, GlError::InvalidValue)?;
        require(
            matches!(
                kind,
                gl::UNSIGNED_BYTE | gl::UNSIGNED_SHORT | gl::UNSIGNED_INT
            ),
            GlError::InvalidEnum,
        )?;
        require(count as usize <= MAX_VERTICES, GlError::OutOfMemory)?;
        let size = size_of_type(kind)?;
        let read = |bytes: &[u8]| {
            bytes
                .chunks_exact(size)
                .map(|index| read_number(kind, index, false) as u32)
                .collect()
        };
        // SAFETY: the caller vouches for the indices and the arrays.
        unsafe {
            let indices: Vec<_> = if count == 0 {
                Vec::new()
            } else {
                with_bytes(
                    gl::name(gl::ELEMENT_ARRAY_BUFFER_BINDING),
                    indices,
                    count as usize * size,
                    read,
                )?
            };
            self.draw_indexed(mode, &indices)
        }
    }

    unsafe fn draw_indexed(&mut self, mode: u32, indices: &[u32]) -> GlResult {
        let mode = Mode::from_token(mode)?;
        // SAFETY: the callers vouch for the arrays.
        let vertices = unsafe { self.arrays.gather(indices) }?;
        self.command(move |layer| {
            layer.draw_vertices(mode, &vertices);
            Ok(())
        });
        Ok(())
    }

    /// # Safety
    /// Every enabled array must have the element at `index`.
    pub unsafe fn array_element(&mut self, index: i32) -> GlResult {
        // SAFETY: the caller vouches for the arrays.
        let vertex = unsafe {
            self.arrays
                .gather(&[index.try_into().map_err(|_| GlError::InvalidValue)?])
        }?;
        self.command_anywhere(move |layer| {
            vertex
                .edge_flags
                .iter()
                .for_each(|&flag| layer.state.current.edge_flag = flag);
            // The position comes last, since it makes the vertex.
            let mut given = Attribute::ALL.into_iter().rev().filter_map(|attribute| {
                Some((attribute, *vertex.arrays[attribute as usize].first()?))
            });
            given.try_for_each(|(attribute, value)| layer.set_attribute(attribute, value))
        });
        Ok(())
    }
}
