//! The window, and choosing its context.

use crate::context::front_buffer::FrontBuffer;
use glutin::config::{Api, Config, ConfigTemplateBuilder};
use glutin::context::{
    ContextApi, ContextAttributesBuilder, GlProfile, NotCurrentContext, PossiblyCurrentContext,
    Version,
};
use glutin::display::{Display, DisplayApiPreference, GetGlDisplay};
use glutin::prelude::*;
use glutin::surface::{Surface, SwapInterval, WindowSurface};
use glutin_winit::GlWindow;
use std::error::Error;
use winit::dpi::{PhysicalPosition, PhysicalSize};
use winit::event_loop::EventLoop;
use winit::raw_window_handle::HasDisplayHandle;

const INDEX: u32 = 1;
const DOUBLE: u32 = 2;
const ALPHA: u32 = 8;
const DEPTH: u32 = 16;
const STENCIL: u32 = 32;
const MULTISAMPLE: u32 = 128;

/// What the `glutInit` functions asked for.
#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub mode: u32,
    pub size: [i32; 2],
    /// Negative to leave it to the window system.
    pub position: [i32; 2],
}

impl Default for Request {
    fn default() -> Self {
        Self {
            mode: DEPTH,
            size: [300, 300],
            position: [-1, -1],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Profile {
    Compatibility,
    Core,
    Es,
}

impl Profile {
    /// Those to try, in order.
    fn wanted() -> Result<&'static [Self], String> {
        match std::env::var("GLURBS_CONTEXT").unwrap_or_default().as_str() {
            "" => Ok(&[Self::Compatibility, Self::Core, Self::Es]),
            "compat" => Ok(&[Self::Compatibility]),
            "core" => Ok(&[Self::Core]),
            "es" => Ok(&[Self::Es]),
            other => Err(format!(
                "GLURBS_CONTEXT is \"{other}\", and must be compat, core or es"
            )),
        }
    }

    fn create_context(self, display: &Display, mode: u32) -> Option<(Config, NotCurrentContext)> {
        let bits = |flag: u32, bits: u8| if mode & flag != 0 { bits } else { 0 };
        let template = ConfigTemplateBuilder::new()
            .with_api(if self == Self::Es {
                Api::GLES3
            } else {
                Api::OPENGL
            })
            .with_alpha_size(bits(ALPHA, 8))
            .with_depth_size(bits(DEPTH, 16))
            .with_stencil_size(bits(STENCIL, 8));
        // A single buffer is kept by copying, which several samples would not survive.
        let samples = if mode & DOUBLE != 0 {
            bits(MULTISAMPLE, 4)
        } else {
            0
        };
        let misfit = |config: &Config| {
            let is_eight_bit = matches!(
                config.color_buffer_type(),
                Some(glutin::config::ColorBufferType::Rgb { r_size: 8, .. })
            );
            let is_see_through = config.supports_transparency() == Some(true);
            (
                !is_eight_bit,
                config.num_samples().abs_diff(samples),
                is_see_through,
                config.alpha_size(),
                config.depth_size().abs_diff(24),
            )
        };
        let attributes = match self {
            Self::Compatibility => ContextAttributesBuilder::new()
                .with_profile(GlProfile::Compatibility)
                .with_context_api(ContextApi::OpenGl(Some(Version::new(2, 1)))),
            Self::Core => ContextAttributesBuilder::new()
                .with_profile(GlProfile::Core)
                .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3)))),
            Self::Es => ContextAttributesBuilder::new()
                .with_context_api(ContextApi::Gles(Some(Version::new(3, 0)))),
        };
        // SAFETY: neither the template nor the attributes hold a window handle.
        unsafe {
            let config = display
                .find_configs(template.build())
                .ok()?
                .min_by_key(misfit)?;
            display
                .create_context(&config, &attributes.build(None))
                .ok()
                .map(|context| (config, context))
        }
    }
}

/// The window and its context. The fields drop in this order.
pub struct Window {
    /// `None` for a double-buffered window.
    front_buffer: Option<FrontBuffer>,
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    pub config: Config,
    pub handle: winit::window::Window,
}

impl Window {
    /// Opens the window, and makes its context current.
    pub fn open(
        event_loop: &EventLoop<()>,
        title: &str,
        request: Request,
    ) -> Result<Self, Box<dyn Error>> {
        if request.mode & INDEX != 0 {
            return Err("colour-index windows are not supported".into());
        }
        let preference = DisplayApiPreference::EglThenGlx(Box::new(
            winit::platform::x11::register_xlib_error_hook,
        ));
        // SAFETY: the event loop, which owns the display connection, is never dropped.
        let display = unsafe { Display::new(event_loop.display_handle()?.as_raw(), preference) }?;
        let (config, context) = Profile::wanted()?
            .iter()
            .find_map(|profile| profile.create_context(&display, request.mode))
            .ok_or("the display offers no OpenGL context of the kind asked for")?;

        let size = PhysicalSize::<u32>::from(request.size.map(|side| side.max(1) as u32));
        let mut attributes = winit::window::Window::default_attributes()
            .with_title(title)
            .with_inner_size(size);
        if request.position.iter().all(|&coordinate| coordinate >= 0) {
            attributes = attributes.with_position(PhysicalPosition::<i32>::from(request.position));
        }
        let handle = glutin_winit::finalize_window(event_loop, attributes, &config)?;
        // SAFETY: the surface is dropped before the window.
        let surface = unsafe {
            display.create_window_surface(
                &config,
                &handle.build_surface_attributes(Default::default())?,
            )
        }?;
        let context = context.make_current(&surface)?;
        let front_buffer = (request.mode & DOUBLE == 0).then(|| {
            // Drawing to a front buffer never waits. If the driver insists, it is only slower.
            let _ = surface.set_swap_interval(&context, SwapInterval::DontWait);
            FrontBuffer::new(&context.display())
        });
        Ok(Self {
            front_buffer,
            context,
            surface,
            config,
            handle,
        })
    }

    pub fn size(&self) -> [i32; 2] {
        self.handle.inner_size().into()
    }

    pub fn is_double_buffered(&self) -> bool {
        self.front_buffer.is_none()
    }

    /// Has the surface follow the size of the window, which on Wayland it does not by itself.
    pub fn fit_surface(&self) {
        self.handle.resize_surface(&self.surface, &self.context);
    }

    pub fn swap_buffers(&mut self) {
        if self.is_double_buffered() {
            // A failure means that the window is going away, which the main loop hears of.
            let _ = self.surface.swap_buffers(&self.context);
        }
    }

    /// Shows what a single-buffered program has drawn so far.
    pub fn show_front_buffer(&mut self) {
        let size = self.size();
        if let Some(front_buffer) = &mut self.front_buffer {
            front_buffer.keep_across(size, || _ = self.surface.swap_buffers(&self.context));
        }
    }
}
