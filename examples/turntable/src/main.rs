//! A trimmed surface on a core context, with winit and glutin. Drag to turn it; Escape quits.
//!
//! The C functions come from the crate itself. Nothing tells it of the context: it finds that.

use glurbs as _;
use glutin::config::ConfigTemplateBuilder;
use glutin::context::{
    ContextApi, ContextAttributesBuilder, GlProfile, PossiblyCurrentContext, Version,
};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use std::error::Error;
use std::ffi::c_void;
use winit::application::ApplicationHandler;
use winit::event::{MouseButton, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::NamedKey;
use winit::window::{Window, WindowId};

const GL_COLOR_AND_DEPTH_BITS: u32 = 0x4100;
const GL_LIGHTING: u32 = 0x0B50;
const GL_LIGHT_MODEL_TWO_SIDE: u32 = 0x0B52;
const GL_DEPTH_TEST: u32 = 0x0B71;
const GL_AUTO_NORMAL: u32 = 0x0D80;
const GL_MAP2_VERTEX_3: u32 = 0x0DB7;
const GL_MODELVIEW: u32 = 0x1700;
const GL_PROJECTION: u32 = 0x1701;
const GL_LIGHT0: u32 = 0x4000;
const GLU_MAP1_TRIM_2: u32 = 100_210;

type Nurbs = *mut c_void;

// The signatures are those of OpenGL and GLU. glurbs ignores a NURBS pointer that is not its own.
unsafe extern "C" {
    safe fn glClear(mask: u32);
    safe fn glEnable(capability: u32);
    safe fn glLightModeli(name: u32, value: i32);
    safe fn glLoadIdentity();
    safe fn glMatrixMode(mode: u32);
    safe fn glRotated(degrees: f64, x: f64, y: f64, z: f64);
    safe fn glTranslated(x: f64, y: f64, z: f64);
    safe fn glViewport(x: i32, y: i32, width: i32, height: i32);
    safe fn gluPerspective(degrees: f64, aspect: f64, near: f64, far: f64);
    safe fn gluNewNurbsRenderer() -> Nurbs;
    safe fn gluBeginSurface(nurbs: Nurbs);
    safe fn gluEndSurface(nurbs: Nurbs);
    safe fn gluBeginTrim(nurbs: Nurbs);
    safe fn gluEndTrim(nurbs: Nurbs);
    fn gluPwlCurve(nurbs: Nurbs, count: i32, points: *const [f32; 2], stride: i32, kind: u32);
    fn gluNurbsSurface(
        nurbs: Nurbs,
        u_count: i32,
        u_knots: *const f32,
        v_count: i32,
        v_knots: *const f32,
        u_stride: i32,
        v_stride: i32,
        points: *const [f32; 3],
        u_order: i32,
        v_order: i32,
        kind: u32,
    );
}

/// A saddle with a star cut out of it.
fn draw_surface(nurbs: Nurbs) {
    let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
    let points: [[f32; 3]; 9] = std::array::from_fn(|k| {
        let x = (k / 3) as f32 - 1.0;
        let y = (k % 3) as f32 - 1.0;
        [1.5 * x, 1.5 * y, 1.2 * (x * x - y * y)]
    });
    let frame = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]];
    let star: [[f32; 2]; 11] = std::array::from_fn(|k| {
        let angle = (k % 10) as f32 * std::f32::consts::TAU / 10.0;
        let radius = [0.38, 0.16][k % 2];
        [0.5 + radius * angle.sin(), 0.5 + radius * angle.cos()]
    });
    gluBeginSurface(nurbs);
    // SAFETY: six knots of order 3 call for three by three points.
    unsafe {
        gluNurbsSurface(
            nurbs,
            6,
            knots.as_ptr(),
            6,
            knots.as_ptr(),
            9,
            3,
            points.as_ptr(),
            3,
            3,
            GL_MAP2_VERTEX_3,
        )
    };
    for corners in [&frame[..], &star] {
        gluBeginTrim(nurbs);
        // SAFETY: the count is the slice's.
        unsafe {
            gluPwlCurve(
                nurbs,
                corners.len() as i32,
                corners.as_ptr(),
                2,
                GLU_MAP1_TRIM_2,
            )
        };
        gluEndTrim(nurbs);
    }
    gluEndSurface(nurbs);
}

struct Turntable {
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    window: Window,
    nurbs: Nurbs,
    /// About the vertical and the horizontal, in degrees.
    angles: [f64; 2],
    pointer: [f64; 2],
    is_dragging: bool,
}

impl Turntable {
    fn open(event_loop: &EventLoop<()>) -> Result<Self, Box<dyn Error>> {
        let builder = DisplayBuilder::new()
            .with_window_attributes(Some(Window::default_attributes().with_title("turntable")));
        let (window, config) =
            builder.build(event_loop, ConfigTemplateBuilder::new(), |mut configs| {
                configs.next().expect("no framebuffer configuration")
            })?;
        let window = window.ok_or("no window")?;
        let core = ContextAttributesBuilder::new()
            .with_profile(GlProfile::Core)
            .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))));
        // SAFETY: the surface and the context are dropped before the window.
        let (context, surface) = unsafe {
            let surface = config.display().create_window_surface(
                &config,
                &window.build_surface_attributes(Default::default())?,
            )?;
            (
                config
                    .display()
                    .create_context(&config, &core.build(None))?
                    .make_current(&surface)?,
                surface,
            )
        };
        [GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_AUTO_NORMAL]
            .into_iter()
            .for_each(|capability| glEnable(capability));
        glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);
        Ok(Self {
            context,
            surface,
            window,
            nurbs: gluNewNurbsRenderer(),
            angles: [20.0, -40.0],
            pointer: [0.0; 2],
            is_dragging: false,
        })
    }

    fn draw(&self) -> glutin::error::Result<()> {
        let [width, height]: [i32; 2] = self.window.inner_size().into();
        self.window.resize_surface(&self.surface, &self.context);
        glViewport(0, 0, width, height);
        glClear(GL_COLOR_AND_DEPTH_BITS);
        glMatrixMode(GL_PROJECTION);
        glLoadIdentity();
        gluPerspective(40.0, f64::from(width) / f64::from(height), 2.0, 12.0);
        glMatrixMode(GL_MODELVIEW);
        glLoadIdentity();
        glTranslated(0.0, 0.0, -7.0);
        glRotated(self.angles[1], 1.0, 0.0, 0.0);
        glRotated(self.angles[0], 0.0, 0.0, 1.0);
        draw_surface(self.nurbs);
        self.surface.swap_buffers(&self.context)
    }
}

impl ApplicationHandler for Turntable {
    fn resumed(&mut self, _: &ActiveEventLoop) {}

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match event {
            WindowEvent::CloseRequested => event_loop.exit(),
            WindowEvent::KeyboardInput { event, .. } if event.logical_key == NamedKey::Escape => {
                event_loop.exit()
            }
            WindowEvent::MouseInput {
                button: MouseButton::Left,
                state,
                ..
            } => self.is_dragging = state.is_pressed(),
            WindowEvent::CursorMoved { position, .. } => {
                let before = std::mem::replace(&mut self.pointer, position.into());
                if self.is_dragging {
                    self.angles = [0, 1]
                        .map(|axis| self.angles[axis] + 0.4 * (self.pointer[axis] - before[axis]));
                    self.window.request_redraw();
                }
            }
            WindowEvent::RedrawRequested => {
                self.draw().unwrap_or_else(|error| eprintln!("{error}"))
            }
            _ => {}
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let event_loop = EventLoop::new()?;
    let mut turntable = Turntable::open(&event_loop)?;
    Ok(event_loop.run_app(&mut turntable)?)
}
