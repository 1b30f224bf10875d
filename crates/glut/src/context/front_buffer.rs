//! Single buffering where there is no front buffer, as on EGL and Wayland. The program draws to the
//! back one, which is shown after its callbacks and then put back as it was.

use crate::plane::Size;
use glow::HasContext;
use std::cell::Cell;

thread_local! {
    /// Whether the current window's front buffer is really its back buffer.
    pub static IS_EMULATED: Cell<bool> = const { Cell::new(false) };
}

/// The driver's name for the colour buffer that the program calls `name`.
pub fn real_name(name: u32) -> u32 {
    match name {
        glow::FRONT | glow::FRONT_LEFT | glow::LEFT | glow::FRONT_AND_BACK if IS_EMULATED.get() => {
            glow::BACK
        }
        _ => name,
    }
}

/// A copy of the window's colour buffer.
pub struct FrontBuffer {
    copy: Option<(glow::Framebuffer, glow::Renderbuffer)>,
    size: Size,
}

impl FrontBuffer {
    /// For the current context, which `glow` belongs to.
    pub fn new(glow: &glow::Context) -> Self {
        // SAFETY: the context is current, and the functions exist from version 3 on.
        let copy = (glow.version().major >= 3)
            .then(|| unsafe {
                glow.create_framebuffer()
                    .ok()
                    .zip(glow.create_renderbuffer().ok())
            })
            .flatten();
        Self {
            copy,
            size: Size::default(),
        }
    }

    /// Runs `swap`, and leaves the colour buffer and all GL state as they were. Before OpenGL 3 the
    /// colour buffer is lost, so there a program must draw whole frames.
    pub fn keep_across(&mut self, glow: &glow::Context, size: Size, swap: impl FnOnce()) {
        let Size { width, height } = size;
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
