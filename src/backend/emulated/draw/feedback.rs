//! Feedback: primitives as tokens and window coordinates (OpenGL 2.1, section 5.3).
#![forbid(unsafe_code)]

use super::records::Records;
use crate::fixed::{Processed, Sink, Viewport};
use crate::host::gl;
use bytemuck::cast_slice;
use glam::Vec4;

/// The state of feedback.
#[derive(Debug)]
pub struct Feedback {
    pub records: Records,
    /// From `GL_2D` to `GL_4D_COLOR_TEXTURE`.
    pub kind: u32,
}

impl Default for Feedback {
    fn default() -> Self {
        Self {
            records: Records::default(),
            kind: gl::FEEDBACK_2D,
        }
    }
}

impl Feedback {
    pub fn write(&mut self, values: &[f32]) {
        self.records.write(cast_slice(values));
    }

    /// `window` has the w of the clip coordinates.
    pub fn write_vertex(&mut self, window: Vec4, color: Vec4, texcoord: Vec4) {
        let (coordinates, has_color, has_texcoord) = match self.kind {
            gl::FEEDBACK_2D => (2, false, false),
            gl::FEEDBACK_3D => (3, false, false),
            gl::FEEDBACK_3D_COLOR => (3, true, false),
            gl::FEEDBACK_3D_COLOR_TEXTURE => (3, true, true),
            _ => (4, true, true),
        };
        self.write(&window.as_ref()[..coordinates]);
        if has_color {
            self.write(color.as_ref());
        }
        if has_texcoord {
            self.write(texcoord.as_ref());
        }
    }

    pub fn sink(&mut self, viewport: Viewport) -> impl Sink {
        TokenSink {
            feedback: self,
            viewport,
            line_token: gl::LINE_TOKEN,
        }
    }
}

struct TokenSink<'a> {
    feedback: &'a mut Feedback,
    viewport: Viewport,
    /// Of the next segment.
    line_token: u32,
}

impl TokenSink<'_> {
    #[inline(never)]
    fn write(&mut self, head: &[f32], vertices: &[&Processed]) {
        self.feedback.write(head);
        for vertex in vertices {
            let window = self.viewport.to_window(vertex.clip).extend(vertex.clip.w);
            self.feedback
                .write_vertex(window, vertex.color, vertex.texcoord);
        }
    }
}

impl Sink for TokenSink<'_> {
    fn point(&mut self, vertex: &Processed) {
        self.write(&[gl::POINT_TOKEN as f32], &[vertex]);
    }

    /// Mesa marks the start of an outline and not that of a line, and programs may count on it.
    fn start_outline(&mut self) {
        self.line_token = gl::LINE_RESET_TOKEN;
    }

    fn segment(&mut self, ends: [&Processed; 2]) {
        let token = std::mem::replace(&mut self.line_token, gl::LINE_TOKEN);
        self.write(&[token as f32], &ends);
    }

    fn triangle(&mut self, corners: &[Processed; 3]) {
        self.write(&[gl::POLYGON_TOKEN as f32, 3.0], &corners.each_ref());
    }
}
