//! The main loop. Events are collected first and delivered afterwards, so that a callback runs
//! outside winit and may exit or call any GLUT function.

use super::input;
use crate::app::{self, App};
use crate::gl;
use crate::window::Window;
use std::time::{Duration, Instant};
use winit::application::ApplicationHandler;
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::ActiveEventLoop;
use winit::platform::pump_events::{EventLoopExtPumpEvents, PumpStatus};
use winit::window::WindowId;

#[derive(Default)]
struct Inbox {
    events: Vec<WindowEvent>,
    /// Where X11 sends the wheel as buttons, winit makes a click of the release as well as the
    /// press.
    wheel_was_released: bool,
}

impl ApplicationHandler for Inbox {
    fn resumed(&mut self, _: &ActiveEventLoop) {}

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if !(matches!(event, WindowEvent::MouseWheel { .. })
            && std::mem::take(&mut self.wheel_was_released))
        {
            self.events.push(event);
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

impl App {
    /// Waits until there is something to do. Returns false if the display is gone.
    fn collect(&mut self, inbox: &mut Inbox) -> bool {
        let is_busy = self.callbacks.idle.is_some() || self.wants_display;
        let timeout = if is_busy {
            Some(Duration::ZERO)
        } else {
            self.timers
                .first()
                .map(|timer| timer.due.saturating_duration_since(Instant::now()))
        };
        self.event_loop.as_mut().is_some_and(|event_loop| {
            matches!(
                event_loop.pump_app_events(timeout, inbox),
                PumpStatus::Continue
            )
        })
    }
}

fn reshape([width, height]: [i32; 2]) {
    app::with_window(|window| window.fit_surface());
    let reshape = app::with(|app| {
        app.wants_display = true;
        app.callbacks.reshape
    });
    reshape.map_or_else(
        || gl::glViewport(0, 0, width, height),
        |reshape| reshape(width, height),
    );
}

/// Runs the timers that were due when this began, so that one which sets itself again must wait.
fn run_timers() {
    let now = Instant::now();
    for timer in app::with(|app| {
        app.timers
            .extract_if(.., |timer| timer.due <= now)
            .collect::<Vec<_>>()
    }) {
        (timer.callback)(timer.value);
    }
}

/// Returns once the program asks to leave. When the window is closed, the process ends.
pub fn run() {
    let mut inbox = Inbox::default();
    let mut known_size = None;
    while !app::with(|app| std::mem::take(&mut app.wants_to_leave)) {
        let is_connected = app::with(|app| app.window.is_some() && app.collect(&mut inbox));
        let Some(size) =
            app::with(|app| app.window.as_ref().map(Window::size)).filter(|_| is_connected)
        else {
            std::process::exit(0);
        };
        if known_size.replace(size) != Some(size) {
            reshape(size);
        }
        for event in inbox.events.drain(..) {
            match event {
                WindowEvent::CloseRequested => std::process::exit(0),
                WindowEvent::RedrawRequested => app::with(|app| app.wants_display = true),
                _ => input::deliver(&event),
            }
        }
        run_timers();
        app::with(|app| app.callbacks.idle)
            .into_iter()
            .for_each(|idle| idle());
        let display = app::with(|app| {
            app.callbacks
                .display
                .filter(|_| std::mem::take(&mut app.wants_display))
                .filter(|_| app.window.is_some())
        });
        display.into_iter().for_each(|display| display());
        app::with(|app| app.wants_display &= app.callbacks.display.is_some());
        app::with_window(Window::show_front_buffer);
    }
}
