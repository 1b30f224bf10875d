//! The connection to the display, and the events that come from it.

use super::server::{Screen, Server};
use super::wayland::Wayland;
use super::x11::X11;
use crate::plane::Size;
use crate::report::Fallible;
use glutin::display::{Display, DisplayApiPreference};
use std::cell::OnceCell;
use std::time::Duration;
use winit::application::ApplicationHandler;
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::monitor::MonitorHandle;
use winit::platform::pump_events::{EventLoopExtPumpEvents, PumpStatus};
use winit::platform::x11::{EventLoopBuilderExtX11, register_xlib_error_hook};
use winit::raw_window_handle::{HasDisplayHandle, RawDisplayHandle};
use winit::window::WindowId;

/// For a monitor that does not tell its own.
const USUAL_MILLIHERTZ: u32 = 60_000;

/// Events are collected first and delivered afterwards, so that no callback runs inside winit.
#[derive(Default)]
struct Inbox {
    events: Vec<(WindowId, WindowEvent)>,
    monitor: Option<MonitorHandle>,
    /// Where X11 sends the wheel as buttons, winit makes a click of the release as well as the
    /// press.
    wheel_was_released: bool,
}

impl ApplicationHandler for Inbox {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let first = || event_loop.available_monitors().next();
        self.monitor = event_loop.primary_monitor().or_else(first);
    }

    fn window_event(&mut self, _: &ActiveEventLoop, window: WindowId, event: WindowEvent) {
        if !(matches!(event, WindowEvent::MouseWheel { .. })
            && std::mem::take(&mut self.wheel_was_released))
        {
            self.events.push((window, event));
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let DeviceEvent::Button {
            button: 4..=7,
            state,
        } = event
        {
            self.wheel_was_released = !state.is_pressed();
        }
    }
}

/// Then X11 is the better: old programs count on GLX, as GLEW does, and on front buffers. The
/// server is tried here, since winit cannot go on to Wayland once it has failed.
fn has_x11_beside_wayland() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    (is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET"))
        && is_set("DISPLAY")
        && x11rb::connect(None).is_ok()
}

/// It is never dropped: winit allows a process only one.
pub struct Connection {
    pub event_loop: EventLoop<()>,
    pub server: &'static dyn Server,
    raw_display: RawDisplayHandle,
    /// GLX and EGL, each opened when it is first tried. GLX comes first, because only it has
    /// front buffers and accumulation buffers.
    gl_displays: [OnceCell<Option<Display>>; 2],
    inbox: Inbox,
}

impl Connection {
    pub fn open(needs_x11: bool) -> Fallible<Self> {
        let mut builder = EventLoop::builder();
        builder.with_any_thread(true);
        if needs_x11 || has_x11_beside_wayland() {
            builder.with_x11();
        }
        let mut event_loop = builder
            .build()
            .map_err(|_| "cannot open a display: check DISPLAY or WAYLAND_DISPLAY")?;
        let mut inbox = Inbox::default();
        event_loop.pump_app_events(Some(Duration::ZERO), &mut inbox);
        let raw_display = event_loop.display_handle()?.as_raw();
        // SAFETY: the event loop, which owns the display, is never dropped.
        let server: Box<dyn Server> = unsafe {
            match raw_display {
                RawDisplayHandle::Xlib(display) => Box::new(X11::new(display)?),
                RawDisplayHandle::Wayland(display) => Box::new(Wayland::new(display)?),
                _ => return Err("the display is neither X11 nor Wayland".into()),
            }
        };
        Ok(Self {
            event_loop,
            server: Box::leak(server),
            raw_display,
            gl_displays: Default::default(),
            inbox,
        })
    }

    /// The ways to OpenGL, the best first.
    pub fn gl_displays(&self) -> impl Iterator<Item = &Display> + Clone {
        let apis: [fn() -> DisplayApiPreference; 2] = [
            || DisplayApiPreference::Glx(Box::new(register_xlib_error_hook)),
            || DisplayApiPreference::Egl,
        ];
        self.gl_displays.iter().zip(apis).filter_map(|(cell, api)| {
            // SAFETY: the event loop, which owns the display, is never dropped.
            let open = || unsafe { Display::new(self.raw_display, api()) }.ok();
            cell.get_or_init(open).as_ref()
        })
    }

    /// The events that have come, after waiting for the first until `timeout`. `None` if the
    /// display is gone.
    pub fn receive(&mut self, timeout: Option<Duration>) -> Option<Vec<(WindowId, WindowEvent)>> {
        let status = self.event_loop.pump_app_events(timeout, &mut self.inbox);
        matches!(status, PumpStatus::Continue).then(|| std::mem::take(&mut self.inbox.events))
    }

    /// Zero is GLUT's word for a size that is not known.
    pub fn screen(&self) -> Screen {
        self.server.screen().unwrap_or_else(|| {
            let size = self.inbox.monitor.as_ref().map(MonitorHandle::size);
            let [width, height] = size.unwrap_or_default().into();
            Screen {
                pixels: Size::new(width, height),
                ..Screen::default()
            }
        })
    }

    pub fn frame_period(&self) -> Duration {
        let monitor = self.inbox.monitor.as_ref();
        let millihertz = monitor.and_then(MonitorHandle::refresh_rate_millihertz);
        Duration::from_secs(1000)
            / millihertz
                .filter(|&rate| rate > 0)
                .unwrap_or(USUAL_MILLIHERTZ)
    }
}
