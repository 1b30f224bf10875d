//! What happens to windows: they move, appear, want drawing and are closed.

use crate::agenda::{Call, Task};
use crate::app::App;
use crate::gl;
use crate::ids::WindowId;
use crate::settings::CloseAction;
use crate::window::state::{Status, StatusCallback};
use winit::event::WindowEvent;

/// The reshape callback of a window that has none.
extern "C-unwind" fn fill_with_viewport(width: i32, height: i32) {
    gl::glViewport(0, 0, width, height);
}

extern "C-unwind" fn exit() {
    std::process::exit(0);
}

impl App {
    /// Notes at once what an event says of a window's state. Any other is kept for its turn.
    pub(super) fn receive(&mut self, source: winit::window::WindowId, event: WindowEvent) {
        let Some((id, window)) = self.windows.known_to_winit_as(source) else {
            return;
        };
        match event {
            WindowEvent::RedrawRequested => window.wants_display = true,
            WindowEvent::Resized(_) | WindowEvent::Moved(_) => self.windows.place(id, None, None),
            // winit would scale the window. Programs count on the pixels that they asked for.
            WindowEvent::ScaleFactorChanged { .. } => {
                let is_free = window.top_level().is_some_and(|top| !top.is_full_screen());
                let size = is_free.then_some(window.rect().size);
                self.windows.place(id, None, size);
                for member in self.windows.family(id) {
                    self.windows.place(member, None, None);
                }
            }
            WindowEvent::Occluded(is_covered) => {
                if let Some(top) = window.top_level_mut() {
                    top.is_covered = is_covered;
                }
            }
            _ => self.input.events.push_back((id, event)),
        }
    }

    /// Tells the program how a window has changed since it last heard.
    pub(super) fn report_changes(&mut self, id: WindowId) {
        let status = self.windows.status(id);
        let Some(window) = self.windows.get_mut(id) else {
            return;
        };
        let callbacks = window.callbacks;
        let origin = window.rect().origin;
        if window.told.position.replace(origin) != Some(origin) {
            let call = |position| Call::Two(position, origin.x, origin.y);
            self.agenda.call(id, callbacks.position.map(call));
        }
        let size = window.rect().size;
        if window.told.size.replace(size) != Some(size) {
            let reshape = callbacks.reshape.unwrap_or(fill_with_viewport);
            let call = Call::Two(reshape, size.width, size.height);
            self.agenda.call(id, Some(call));
            window.wants_display = true;
        }
        let before = std::mem::replace(&mut window.told.status, status);
        if before != status {
            let is_visible = status == Status::Visible;
            let call = callbacks.status.and_then(|callback| match callback {
                StatusCallback::Status(function) => Some(Call::One(function, status as i32)),
                StatusCallback::Visibility(function) => (is_visible || before == Status::Visible)
                    .then_some(Call::One(function, is_visible.into())),
            });
            self.agenda.call(id, call);
            window.wants_display |= before == Status::Hidden;
            // A window that leaves the screen may never hear of the release.
            let is_hidden = status == Status::Hidden;
            self.input
                .drag
                .take_if(|(dragged_in, _)| is_hidden && *dragged_in == id);
        }
    }

    /// A hidden window keeps its wish until it is shown.
    pub(super) fn display_if_wanted(&mut self, id: WindowId) {
        let is_hidden = self.windows.status(id) == Status::Hidden;
        let Some(window) = self.windows.get_mut(id).filter(|_| !is_hidden) else {
            return;
        };
        if let Some(display) = window.callbacks.display
            && std::mem::take(&mut window.wants_display)
        {
            self.agenda.call(id, Some(Call::Plain(display)));
        }
    }

    /// The user has closed the top-level window `id`.
    pub(super) fn close(&mut self, id: WindowId) {
        match self.settings.close_action {
            CloseAction::Continue => self.destroy_window(id),
            CloseAction::Exit | CloseAction::Return => self.close_all(),
        }
    }

    /// Destroys all windows, and then exits unless the program has asked to go on.
    pub(super) fn close_all(&mut self) {
        self.destroy_all_windows();
        if self.settings.close_action == CloseAction::Exit {
            self.agenda.push(Task::Global(Call::Plain(exit)));
        }
    }

    pub fn destroy_all_windows(&mut self) {
        for id in self.top_level_windows() {
            self.destroy_window(id);
        }
    }
}
