//! A window's surface with its context, and showing what was drawn on it.

use super::choice::Context;
use super::front_buffer::{self, FrontBuffer};
use crate::gl;
use crate::plane::Size;
use crate::report::Fallible;
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SurfaceAttributesBuilder, SwapInterval, WindowSurface};
use std::num::NonZeroU32;
use std::rc::Rc;
use std::time::{Duration, Instant};
use winit::raw_window_handle::RawWindowHandle;

enum Buffering {
    Single,
    EmulatedSingle(FrontBuffer),
    Double,
    /// On Wayland a swap that waits for the screen waits for as long as the window is out of
    /// sight, and would stop all other windows with it. So swaps wait for the clock.
    PacedDouble {
        period: Duration,
        next: Instant,
    },
}

/// To be swapped or shown, it must be current.
pub struct Drawable {
    surface: Surface<WindowSurface>,
    pub context: Rc<Context>,
    buffering: Buffering,
    size: Size,
    /// On Wayland, a surface and its subwindows appear or change their size only with a swap.
    owes_a_swap: bool,
}

fn sides(size: Size) -> [NonZeroU32; 2] {
    [size.width, size.height].map(|side| NonZeroU32::new(side as u32).unwrap_or(NonZeroU32::MIN))
}

impl Drawable {
    /// Makes it current. `frame_period` is that of the screen.
    ///
    /// # Safety
    /// `window` outlives the drawable.
    pub unsafe fn new(
        context: Rc<Context>,
        window: RawWindowHandle,
        size: Size,
        frame_period: Duration,
    ) -> Fallible<Self> {
        let [width, height] = sides(size);
        let attributes = SurfaceAttributesBuilder::<WindowSurface>::new()
            .with_srgb(context.is_srgb.then_some(true))
            .build(window, width, height);
        let display = context.config.display();
        // SAFETY: the caller vouches for the window.
        let surface = unsafe { display.create_window_surface(&context.config, &attributes) }?;
        context.handle.make_current(&surface)?;
        let is_wayland = matches!(window, RawWindowHandle::Wayland(_));
        let buffering = match (context.is_double_buffered, context.format.has_back_buffer) {
            (false, false) => Buffering::Single,
            (false, true) => Buffering::EmulatedSingle(FrontBuffer::new(context.glow())),
            (true, _) if is_wayland => Buffering::PacedDouble {
                period: frame_period,
                next: Instant::now(),
            },
            (true, _) => Buffering::Double,
        };
        if !matches!(buffering, Buffering::Single | Buffering::Double) {
            // If the driver insists on waiting, it is only slower.
            let _ = surface.set_swap_interval(&context.handle, SwapInterval::DontWait);
        }
        let drawable = Self {
            surface,
            context,
            buffering,
            size,
            owes_a_swap: is_wayland,
        };
        drawable.make_current();
        Ok(drawable)
    }

    pub fn make_current(&self) {
        // A failure means that the window is going away, which the main loop hears of.
        let _ = self.context.handle.make_current(&self.surface);
        front_buffer::IS_EMULATED.set(matches!(self.buffering, Buffering::EmulatedSingle(_)));
        // glutin switches past libglurbs, which looks at the context again on this call.
        gl::glGetString(glow::VERSION);
    }

    /// Has the surface follow the size of its window, which on Wayland it does not by itself.
    pub fn resize(&mut self, size: Size) {
        if std::mem::replace(&mut self.size, size) != size {
            let [width, height] = sides(size);
            self.surface.resize(&self.context.handle, width, height);
            self.lose_picture();
        }
    }

    /// Notes that the window system has no picture of the window's size.
    pub fn lose_picture(&mut self) {
        self.owes_a_swap = matches!(
            self.buffering,
            Buffering::EmulatedSingle(_) | Buffering::PacedDouble { .. }
        );
    }

    fn swap(&mut self) {
        self.owes_a_swap = false;
        let swap = || _ = self.surface.swap_buffers(&self.context.handle);
        match &mut self.buffering {
            Buffering::EmulatedSingle(front) => {
                front.keep_across(self.context.glow(), self.size, swap);
            }
            _ => swap(),
        }
    }

    /// `glutSwapBuffers`, which does nothing to a single buffer.
    pub fn swap_buffers(&mut self) {
        if let Buffering::PacedDouble { period, next } = &mut self.buffering {
            let now = Instant::now();
            std::thread::sleep(next.saturating_duration_since(now));
            *next = now.max(*next) + *period;
        }
        if self.context.is_double_buffered {
            self.swap();
        }
    }

    /// Whether [`Self::show`] has anything to do. `was_current` is whether the program can have
    /// drawn since the last time.
    pub fn is_behind(&self, was_current: bool) -> bool {
        self.owes_a_swap || (was_current && !self.context.is_double_buffered)
    }

    /// Brings the screen up to date with what the program has not shown itself.
    pub fn show(&mut self) {
        match self.buffering {
            Buffering::Single => gl::glFlush(),
            _ => self.swap(),
        }
    }
}

impl Drop for Drawable {
    fn drop(&mut self) {
        if self.surface.is_current(&self.context.handle) {
            // Should this fail, the driver frees both at the next switch.
            let _ = self.context.handle.make_not_current_in_place();
            front_buffer::IS_EMULATED.set(false);
        }
    }
}
