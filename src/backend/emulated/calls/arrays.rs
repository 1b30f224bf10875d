//! Draws from client arrays.
//!
//! Arrays in buffers are drawn from where they are. Any other draw copies the vertices that it
//! uses, which is also what a display list and an outline need.

use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::state::{Elements, MAX_VERTICES, VertexCall, restart_index};
use crate::fixed::ProgramInUse;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use crate::immediate::{Attribute, Batch, BufferArrays, Mode, Selection, append_simple};

impl Layer {
    /// Whether a draw from arrays is meant for the fixed pipeline rather than for the program's
    /// own.
    pub fn takes_array_draws(&self) -> bool {
        self.arrays.has_positions() && !ProgramInUse::current(&self.dialect).exists()
    }

    /// # Safety
    /// Every enabled array must have the elements in the range.
    pub unsafe fn draw_arrays(&mut self, mode: u32, first: i32, count: i32) -> GlResult {
        let mode = Mode::from_token(mode)?;
        require(first >= 0 && count >= 0, GlError::InvalidValue)?;
        let range = first as u32..first as u32 + count as u32;
        if let Some(arrays) = self
            .in_place(mode)
            .filter(|_| mode.is_modern() && count > 0)
        {
            self.arrays.check_buffers(range.end - 1)?;
            // SAFETY: the buffers have the range.
            unsafe { self.draw_in_place(&arrays, mode, Selection::Range { first, count }) };
            return Ok(());
        }
        require(range.len() <= MAX_VERTICES, GlError::OutOfMemory)?;
        // SAFETY: the caller vouches for the arrays.
        unsafe { self.draw_indexed(mode, range.collect(), Vec::new()) }
    }

    /// # Safety
    /// The `elements` must be readable, and every enabled array must have those that they name.
    pub unsafe fn draw_elements(&mut self, mode: u32, elements: Elements) -> GlResult {
        let mode = Mode::from_token(mode)?;
        if let Some(selection) = elements.in_buffer().filter(|_| mode.is_modern())
            && let Some(arrays) = self.in_place(mode)
        {
            // SAFETY: the caller vouches for the buffers.
            unsafe { self.draw_in_place(&arrays, mode, selection) };
            return Ok(());
        }
        require(elements.count() <= MAX_VERTICES, GlError::OutOfMemory)?;
        // SAFETY: the caller vouches for the indices and the arrays.
        unsafe {
            let (indices, ends) = elements.read(&self.dialect)?;
            self.draw_indexed(mode, indices, ends)
        }
    }

    /// The arrays, if `mode` can be drawn from them as they are.
    fn in_place(&self, mode: Mode) -> Option<BufferArrays> {
        let is_outlined =
            || mode.simple() == Mode::Triangles && self.polygon_modes() != [gl::FILL; 2];
        let arrays = self.arrays.in_buffers(&self.dialect)?;
        (!self.is_compiling() && !self.is_in_primitive() && !is_outlined()).then_some(arrays)
    }

    /// # Safety
    /// The buffers must have all that is selected.
    unsafe fn draw_in_place(&mut self, arrays: &BufferArrays, mode: Mode, selection: Selection) {
        let (scene, _texture) = self.scene();
        // SAFETY: the caller vouches for the buffers.
        unsafe { self.renderer.draw_in_place(&scene, arrays, mode, selection) };
    }

    /// Draws the primitives that end at `ends` in `indices`; with no ends, one primitive.
    ///
    /// # Safety
    /// Every enabled array must have the elements at `indices`.
    unsafe fn draw_indexed(&mut self, mode: Mode, indices: Vec<u32>, ends: Vec<usize>) -> GlResult {
        if let Some((arrays, &last)) = self.in_place(mode).zip(indices.iter().max()) {
            self.arrays.check_buffers(last)?;
            let primitives = Batch {
                mode,
                indices: &indices,
                ends: &ends,
                ..Batch::default()
            };
            let mut simple = Vec::new();
            append_simple(
                &primitives,
                self.state.lighting.shade_model == gl::FLAT,
                &mut simple,
            );
            // SAFETY: the buffers have the greatest index.
            unsafe { self.draw_in_place(&arrays, mode.simple(), Selection::Indices(&simple)) };
            return Ok(());
        }
        // SAFETY: the caller vouches for the arrays.
        let mut vertices = unsafe { self.arrays.gather(&indices) }?;
        vertices.ends = ends;
        self.command(move |layer| {
            layer.draw_vertices(mode, &vertices);
            Ok(())
        });
        Ok(())
    }

    /// # Safety
    /// Every enabled array must have the element at `index`.
    pub unsafe fn array_element(&mut self, index: i32) -> GlResult {
        if restart_index(&self.dialect) == Some(index as u32) {
            self.command_anywhere(Self::restart_primitive);
            return Ok(());
        }
        let index = index.try_into().map_err(|_| GlError::InvalidValue)?;
        // SAFETY: the caller vouches for the arrays.
        let vertex = unsafe { self.arrays.gather(&[index]) }?;
        if let Some(&flag) = vertex.edge_flags.first() {
            self.command_anywhere(move |layer| layer.set_edge_flag(flag));
        }
        // The position comes last, since it makes the vertex.
        let call = |attribute| {
            let value = vertex.arrays[attribute as usize].first()?;
            Some(VertexCall::Attribute(attribute, *value))
        };
        self.give(&Vec::from_iter(
            Attribute::ALL.into_iter().rev().filter_map(call),
        ));
        Ok(())
    }
}
