//! Draws from client arrays.
//!
//! Arrays in buffers are drawn from where they are. Any other draw copies the vertices that it
//! uses, which is also what a display list and the pipeline in software need.

use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::state::{
    Elements, MAX_VERTICES, VertexCall, VertexRange, restart_index,
};
use crate::fixed::{ProgramInUse, note_old_shaders};
use crate::gl_error::{GlError, GlResult, require};
use crate::immediate::{Attribute, Batch, BufferArrays, Mode, VertexSubset, append_simple};

impl Layer {
    /// Whether a draw from arrays is meant for the fixed pipeline rather than for the program's
    /// own.
    pub fn takes_array_draws(&self) -> bool {
        let has_positions = self.arrays.has_positions();
        if !has_positions && !self.is_compiling() {
            return false;
        }
        let has_shaders = ProgramInUse::current(&self.dialect).exists();
        if has_shaders && has_positions {
            note_old_shaders();
        }
        !has_shaders
    }

    /// How often a call draws: once, or for each of its `instances`. The fixed pipeline cannot tell
    /// them apart.
    fn repetitions(&self, instances: Option<i32>) -> GlResult<u32> {
        require(
            instances.is_none() || !self.is_compiling(),
            GlError::InvalidOperation,
        )?;
        u32::try_from(instances.unwrap_or(1)).map_err(|_| GlError::InvalidValue)
    }

    /// Draws a primitive from each of `ranges`.
    ///
    /// # Safety
    /// Every enabled array must have the elements in them.
    #[inline(never)]
    pub unsafe fn draw_arrays(
        &mut self,
        mode: u32,
        ranges: &[VertexRange],
        instances: Option<i32>,
    ) -> GlResult {
        let mode = Mode::from_token(mode)?;
        let times = self.repetitions(instances)?;
        let is_valid = |range: &VertexRange| range.first >= 0 && range.count >= 0;
        require(ranges.iter().all(is_valid), GlError::InvalidValue)?;
        if let [VertexRange { first, count }] = *ranges
            && mode.is_modern()
            && count > 0
            && let Some(arrays) = self.in_place(mode)
        {
            self.arrays.check_buffers(first as u32 + count as u32 - 1)?;
            // SAFETY: the buffers have the range.
            unsafe {
                self.draw_in_place(&arrays, mode, VertexSubset::Range { first, count }, times)
            };
            return Ok(());
        }
        let mut indices = Vec::new();
        let mut ends = Vec::new();
        for &VertexRange { first, count } in ranges {
            require(
                indices.len() + count as usize <= MAX_VERTICES,
                GlError::OutOfMemory,
            )?;
            indices.extend(first as u32..first as u32 + count as u32);
            ends.push(indices.len());
        }
        // SAFETY: the caller vouches for the arrays.
        unsafe { self.draw_indexed(mode, indices, ends, times) }
    }

    /// Draws a primitive from each of `draws`.
    ///
    /// # Safety
    /// The elements must be readable, and every enabled array must have those that they name.
    #[inline(never)]
    pub unsafe fn draw_elements(
        &mut self,
        mode: u32,
        draws: &[Elements],
        instances: Option<i32>,
    ) -> GlResult {
        let mode = Mode::from_token(mode)?;
        let times = self.repetitions(instances)?;
        if let [elements] = draws
            && elements.count() > 0
            && let Some(subset) = elements.in_buffer().filter(|_| mode.is_modern())
            && let Some(arrays) = self.in_place(mode)
        {
            // SAFETY: the caller vouches for the buffers.
            unsafe { self.draw_in_place(&arrays, mode, subset, times) };
            return Ok(());
        }
        let count: usize = draws.iter().map(Elements::count).sum();
        require(count <= MAX_VERTICES, GlError::OutOfMemory)?;
        let mut indices = Vec::new();
        let mut ends = Vec::new();
        // SAFETY: the caller vouches for the indices and the arrays.
        unsafe {
            for elements in draws {
                elements.read(&self.dialect, &mut indices, &mut ends)?;
            }
            self.draw_indexed(mode, indices, ends, times)
        }
    }

    /// The arrays, if `mode` can be drawn from them as they are.
    #[inline(never)]
    fn in_place(&self, mode: Mode) -> Option<BufferArrays> {
        let arrays = self.arrays.in_buffers(&self.dialect)?;
        let is_for_shaders = || {
            self.renderer
                .is_for_shaders(mode, &self.state, self.polygon_modes())
        };
        (!self.is_compiling() && !self.is_in_primitive() && is_for_shaders()).then_some(arrays)
    }

    /// # Safety
    /// The buffers must have every vertex of `subset`.
    unsafe fn draw_in_place(
        &mut self,
        arrays: &BufferArrays,
        mode: Mode,
        subset: VertexSubset,
        times: u32,
    ) {
        let (scene, _texture) = self.scene();
        for _ in 0..times {
            // SAFETY: the caller vouches for the buffers.
            unsafe { self.renderer.draw_in_place(&scene, arrays, mode, subset) };
        }
    }

    /// Draws the primitives that end at `ends` in `indices`.
    ///
    /// # Safety
    /// Every enabled array must have the elements at `indices`.
    unsafe fn draw_indexed(
        &mut self,
        mode: Mode,
        indices: Vec<u32>,
        ends: Vec<usize>,
        times: u32,
    ) -> GlResult {
        if let Some((arrays, &last)) = self.in_place(mode).zip(indices.iter().max()) {
            self.arrays.check_buffers(last)?;
            let primitives = Batch {
                mode,
                indices: &indices,
                ends: &ends,
                ..Batch::default()
            };
            let mut simple = Vec::new();
            append_simple(&primitives, self.state.shading(&self.dialect), &mut simple);
            // SAFETY: the buffers have the greatest index.
            unsafe {
                self.draw_in_place(
                    &arrays,
                    mode.simple(),
                    VertexSubset::Indices(&simple),
                    times,
                )
            };
            return Ok(());
        }
        // SAFETY: the caller vouches for the arrays.
        let mut vertices = unsafe { self.arrays.gather(&indices) }?;
        vertices.ends = ends;
        let times = if vertices.count() > 0 { times } else { 0 };
        self.command(move |layer| {
            (0..times).for_each(|_| layer.draw_vertices(mode, &vertices));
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
        let vertex = unsafe { self.arrays.vertex(index) }?;
        if let Some(flag) = vertex.edge_flag {
            self.command_anywhere(move |layer| layer.set_edge_flag(flag));
        }
        let mut calls = [VertexCall::Attribute(Attribute::Position, [0.0; 4]); Attribute::COUNT];
        let mut count = 0;
        // The position comes last, since it makes the vertex.
        for attribute in Attribute::ALL.into_iter().rev() {
            if let Some(value) = vertex.values[attribute as usize] {
                calls[count] = VertexCall::Attribute(attribute, value);
                count += 1;
            }
        }
        self.give(&calls[..count]);
        Ok(())
    }
}
