//! The main loop. Each step borrows the state and puts callbacks on the agenda, which is then
//! worked off with nothing borrowed.

use crate::agenda::{Call, Task};
use crate::app::{self, App};
use crate::gl;
use crate::ids::WindowId;
use crate::plane::Point;
use crate::settings::CloseAction;
use std::time::{Duration, Instant};
use winit::event::{ElementState, WindowEvent};

impl App {
    /// Takes in events. Unless the program has run, or has an idle callback, there is nothing to
    /// do before the first of them or the next timer.
    fn wait(&mut self) {
        let is_busy = std::mem::take(&mut self.has_run) || self.idle.is_some();
        let next = is_busy.then(Instant::now).or(self.agenda.next_due());
        self.collect(next.map(|next| next.saturating_duration_since(Instant::now())));
        if self.windows.look_at_screen() {
            // A window's exposure comes with its appearance, and the two make one display.
            self.collect(Some(Duration::ZERO));
            self.has_run = true;
        }
    }

    fn collect(&mut self, timeout: Option<Duration>) {
        let Some(connection) = &mut self.connection else {
            return;
        };
        let Some(events) = connection.receive(timeout) else {
            // The display is gone, and so in effect are the windows.
            return self.close_all();
        };
        for (source, event) in events {
            self.receive(source, event);
        }
    }

    /// Returns whether there was an event.
    fn take_event(&mut self) -> bool {
        let Some((top, event)) = self.input.events.pop_front() else {
            return false;
        };
        match event {
            WindowEvent::CloseRequested => self.close(top),
            WindowEvent::ModifiersChanged(modifiers) => self.input.modifiers = modifiers.state(),
            WindowEvent::KeyboardInput {
                event,
                is_synthetic: false,
                ..
            } => self.key(top, &event),
            WindowEvent::Focused(false) => self.focus_lost(),
            WindowEvent::CursorEntered { .. } => self.pointer_crossed(top, true),
            WindowEvent::CursorLeft { .. } => self.pointer_crossed(top, false),
            WindowEvent::CursorMoved { position, .. } => {
                let [x, y] = [position.x, position.y].map(|value| value.floor() as i32);
                self.pointer_moved(top, Point::clamped(x, y));
            }
            WindowEvent::MouseInput { state, button, .. } => match state {
                ElementState::Pressed => self.button_pressed(top, button),
                ElementState::Released => self.button_released(button),
            },
            WindowEvent::MouseWheel { delta, .. } => self.scrolled(top, delta),
            _ => {}
        }
        true
    }

    /// The next call of the agenda, with its window made current.
    fn next_call(&mut self) -> Option<Call> {
        loop {
            let (id, call) = match self.agenda.next_task()? {
                Task::Remove(id) => {
                    self.remove_window(id);
                    continue;
                }
                Task::InWindow(id, call) => (Some(id), call),
                Task::InMenu(id, menu, call) => {
                    self.menus.select(menu);
                    (Some(id), call)
                }
                // These draw on the current window, so they get one if any is left.
                Task::Global(call) => {
                    let first = || self.windows.after(WindowId::default());
                    (self.windows.current().or_else(first), call)
                }
            };
            if id.is_none_or(|id| self.windows.select(id).is_some()) {
                self.has_run = true;
                return Some(call);
            }
        }
    }

    fn end_round(&mut self) {
        self.windows.show_drawings();
        if let Some(connection) = &self.connection {
            connection.server.flush();
        }
    }

    /// Notes that the program has had its way outside any callback.
    fn resume(&mut self) {
        self.has_run = true;
        if let Some(id) = self.windows.current() {
            self.windows.select(id);
        }
    }

    fn is_over(&self) -> bool {
        self.wants_to_leave || self.windows.is_empty()
    }
}

/// Does `work`, and then all that is on the agenda.
pub fn step<R>(work: impl FnOnce(&mut App) -> R) -> R {
    let result = app::with(work);
    while let Some(call) = app::with(App::next_call) {
        call.make();
        if app::with(|app| app.settings.reports_errors && app.windows.current().is_some()) {
            gl::report_errors();
        }
    }
    result
}

/// Does some steps for each window that there is now, unless it goes before its turn. Unlike input,
/// they leave the current window as it was, so that timers and idling draw where they did.
fn for_each_window(steps: &[fn(&mut App, WindowId)]) {
    let (newest, current) = app::with(|app| (app.windows.newest(), app.windows.current()));
    let mut id = WindowId::default();
    while let Some(next) = app::with(|app| app.windows.after(id)).filter(|&next| next <= newest) {
        id = next;
        for work in steps {
            step(|app| work(app, id));
        }
    }
    app::with(|app| app.windows.go_back_to(current));
}

/// One round of all callbacks but the idle one.
fn round() {
    step(App::wait);
    for_each_window(&[App::report_changes]);
    while step(App::take_event) {}
    step(|app| app.agenda.ring_timers());
    for_each_window(&[App::report_changes, App::display_if_wanted]);
    step(App::show_menu);
}

/// `glutMainLoopEvent`, which never waits.
pub fn run_once() {
    app::with(App::resume);
    round();
    app::with(App::end_round);
}

/// `glutMainLoop`.
pub fn run() {
    app::with(App::resume);
    while !app::with(|app| app.is_over()) {
        round();
        step(|app| {
            if let Some(idle) = app.idle.filter(|_| !app.is_over()) {
                app.agenda.push(Task::Global(Call::Plain(idle)));
            }
        });
        app::with(App::end_round);
    }
    step(|app| match app.settings.close_action {
        // Here freeglut would exit, so no program expects its windows to be gone.
        CloseAction::Exit if app.wants_to_leave => {
            for id in app.top_level_windows() {
                app.announce_close(id);
            }
        }
        _ => app.close_all(),
    });
    app::with(|app| {
        app.wants_to_leave = false;
        app.take_open_menu();
    });
}
