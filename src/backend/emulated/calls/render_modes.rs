//! `glRenderMode`, and the other calls of selection and feedback.
#![forbid(unsafe_code)]

use crate::backend::emulated::draw::{MAX_NAME_DEPTH, Records, RenderMode, Selector, WordBuffer};
use crate::backend::emulated::interest::Interest;
use crate::backend::emulated::layer::Layer;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;

impl Layer {
    /// Returns what the mode that ends has counted, and what it has for the program's buffer.
    pub fn set_render_mode(&mut self, token: u32) -> GlResult<(i32, Records)> {
        let renderer = &mut self.renderer;
        let (mode, has_buffer) = match token {
            gl::RENDER => (RenderMode::Render, true),
            gl::FEEDBACK => (
                RenderMode::Feedback,
                renderer.feedback.records.buffer.is_some(),
            ),
            gl::SELECT => (
                RenderMode::Select,
                renderer.selector.records.buffer.is_some(),
            ),
            _ => return Err(GlError::InvalidEnum),
        };
        require(has_buffer, GlError::InvalidOperation)?;
        // From now on the layer must hear of glClear.
        Interest::IN_USE.raise();
        let (count, records) = match std::mem::replace(&mut renderer.mode, mode) {
            RenderMode::Render => Default::default(),
            RenderMode::Select => (renderer.selector.finish(), renderer.selector.records.take()),
            RenderMode::Feedback => {
                let records = renderer.feedback.records.take();
                (records.words.len() as i32, records)
            }
        };
        Ok((if records.has_overflowed { -1 } else { count }, records))
    }

    /// `address` is an exposed one, as in the next.
    pub fn set_select_buffer(&mut self, size: i32, address: usize) -> GlResult {
        let buffer = WordBuffer::new(address, size)?;
        require(
            self.renderer.mode != RenderMode::Select,
            GlError::InvalidOperation,
        )?;
        self.renderer.selector.records.buffer = Some(buffer);
        Ok(())
    }

    pub fn set_feedback_buffer(&mut self, size: i32, kind: u32, address: usize) -> GlResult {
        require(
            self.renderer.mode != RenderMode::Feedback,
            GlError::InvalidOperation,
        )?;
        let buffer = WordBuffer::new(address, size)?;
        let kinds = gl::FEEDBACK_2D..=gl::FEEDBACK_4D_COLOR_TEXTURE;
        require(kinds.contains(&kind), GlError::InvalidEnum)?;
        self.renderer.feedback.records.buffer = Some(buffer);
        self.renderer.feedback.kind = kind;
        Ok(())
    }

    /// Outside selection, the calls of the name stack are ignored.
    pub fn change_names(&mut self, change: impl FnOnce(&mut Selector) -> GlResult) -> GlResult {
        match self.renderer.mode {
            RenderMode::Select => change(&mut self.renderer.selector),
            _ => Ok(()),
        }
    }

    pub fn pass_through(&mut self, value: f32) -> GlResult {
        if self.renderer.mode == RenderMode::Feedback {
            self.renderer
                .feedback
                .write(&[gl::PASS_THROUGH_TOKEN as f32, value]);
        }
        Ok(())
    }

    fn word_buffers(&self) -> [WordBuffer; 2] {
        let renderer = &self.renderer;
        [&renderer.selector.records, &renderer.feedback.records]
            .map(|records| records.buffer.unwrap_or_default())
    }

    pub(super) fn get_of_render_modes(&self, name: u32) -> Option<u32> {
        let [selection, feedback] = self.word_buffers();
        Some(match name {
            gl::RENDER_MODE => self.renderer.mode as u32,
            gl::NAME_STACK_DEPTH => self.renderer.selector.names.len() as u32,
            gl::MAX_NAME_STACK_DEPTH => MAX_NAME_DEPTH as u32,
            gl::SELECTION_BUFFER_SIZE => selection.size as u32,
            gl::FEEDBACK_BUFFER_SIZE => feedback.size as u32,
            gl::FEEDBACK_BUFFER_TYPE => self.renderer.feedback.kind,
            _ => return None,
        })
    }

    /// `glGetPointerv`. `None` if it is for the driver to say.
    pub fn pointer(&self, name: u32) -> Option<usize> {
        let [selection, feedback] = self.word_buffers();
        match name {
            gl::SELECTION_BUFFER_POINTER => Some(selection.address),
            gl::FEEDBACK_BUFFER_POINTER => Some(feedback.address),
            _ => self.arrays.pointer(name),
        }
    }
}
