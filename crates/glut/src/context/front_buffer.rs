//! Single buffering. EGL and Wayland have no front buffer, so the program draws to the back one,
//! which is shown after its callbacks and then put back as it was.

use glow::HasContext;
use glutin::display::{Display, GlDisplay};

/// A copy of the window's colour buffer.
pub struct FrontBuffer {
    glow: glow::Context,
    copy: Option<(glow::Framebuffer, glow::Renderbuffer)>,
    size: [i32; 2],
}

impl FrontBuffer {
    /// For the current context.
    pub fn new(display: &Display) -> Self {
        // SAFETY: a context of `display` is current.
        let glow = unsafe {
            glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name))
        };
        // SAFETY: as above, and the functions exist from version 3 on.
        let copy = (glow.version().major >= 3)
            .then(|| unsafe {
                glow.create_framebuffer()
                    .ok()
                    .zip(glow.create_renderbuffer().ok())
            })
            .flatten();
        Self {
            glow,
            copy,
            size: [0; 2],
        }
    }

    /// Runs `swap`, and leaves the colour buffer and all GL state as they were. Before OpenGL 3 the
    /// colour buffer is lost, so there a program must draw whole frames.
    pub fn keep_across(&mut self, size: [i32; 2], swap: impl FnOnce()) {
        let glow = &self.glow;
        let [width, height] = size;
        let Some((framebuffer, renderbuffer)) = self.copy else {
            return swap();
        };
        // SAFETY: the context is current, the objects are this one's, and no call takes a pointer.
        unsafe {
            let outer = [
                glow::READ_FRAMEBUFFER_BINDING,
                glow::DRAW_FRAMEBUFFER_BINDING,
            ]
            .map(|name| glow.get_parameter_framebuffer(name));
            let bind = |[read, draw]: [Option<glow::Framebuffer>; 2]| {
                glow.bind_framebuffer(glow::READ_FRAMEBUFFER, read);
                glow.bind_framebuffer(glow::DRAW_FRAMEBUFFER, draw);
            };
            let blit = || {
                glow.blit_framebuffer(
                    0,
                    0,
                    width,
                    height,
                    0,
                    0,
                    width,
                    height,
                    glow::COLOR_BUFFER_BIT,
                    glow::NEAREST,
                )
            };
            let scissors = glow.is_enabled(glow::SCISSOR_TEST);
            glow.disable(glow::SCISSOR_TEST);
            bind([None, Some(framebuffer)]);
            if std::mem::replace(&mut self.size, size) != size {
                let outer = glow.get_parameter_renderbuffer(glow::RENDERBUFFER_BINDING);
                glow.bind_renderbuffer(glow::RENDERBUFFER, Some(renderbuffer));
                glow.renderbuffer_storage(glow::RENDERBUFFER, glow::RGBA8, width, height);
                glow.framebuffer_renderbuffer(
                    glow::DRAW_FRAMEBUFFER,
                    glow::COLOR_ATTACHMENT0,
                    glow::RENDERBUFFER,
                    Some(renderbuffer),
                );
                glow.bind_renderbuffer(glow::RENDERBUFFER, outer);
            }
            blit();
            bind([Some(framebuffer), None]);
            swap();
            blit();
            bind(outer);
            if scissors {
                glow.enable(glow::SCISSOR_TEST);
            }
        }
    }
}
