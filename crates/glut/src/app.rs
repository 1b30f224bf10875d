//! All of GLUT's state. It belongs to the thread that uses GLUT, and is never borrowed while a
//! callback runs.

use crate::agenda::{Agenda, Call, OfNothing, Task};
use crate::context::choice::Context;
use crate::ids::WindowId;
use crate::menu::model::Menus;
use crate::menu::session::Session;
use crate::plane::Rect;
use crate::report::{Fallible, fatal};
use crate::settings::Settings;
use crate::system::connection::Connection;
use crate::window::state::{Callbacks, Frame, Window};
use crate::window::top_level::TopLevel;
use crate::window::tree::Windows;
use glutin::display::GetGlDisplay;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::time::Instant;
use winit::event::WindowEvent;
use winit::keyboard::ModifiersState;

/// The state of the mouse and the keyboard.
#[derive(Debug, Default)]
pub struct Input {
    /// Events that are yet to be looked at, with their top-level windows.
    pub events: VecDeque<(WindowId, WindowEvent)>,
    /// The top-level window that the pointer is in.
    pub pointer_is_in: Option<WindowId>,
    /// The window that was last told of the pointer's entry.
    pub entered: Option<WindowId>,
    /// The window that buttons were pressed in, with a bit for each that is still down. It gets
    /// all of the pointer's events until none is.
    pub drag: Option<(WindowId, u32)>,
    /// Scrolling, up and to the left, that has not made a whole click yet.
    pub scrolled: [f64; 2],
    pub modifiers: ModifiersState,
}

#[derive(Default)]
pub struct App {
    /// When `glutInit` or `glutGet(GLUT_ELAPSED_TIME)` was first called.
    pub started: Option<Instant>,
    pub is_initialised: bool,
    pub settings: Settings,
    pub agenda: Agenda,
    pub input: Input,
    /// Those that were set with no current window. The next top-level window gets them.
    pub early_callbacks: Callbacks,
    pub idle: Option<OfNothing>,
    /// Whether the program has run since the round began, and may have changed anything.
    pub has_run: bool,
    pub wants_to_leave: bool,
    pub game_window: Option<WindowId>,
    pub menus: Menus,
    pub open_menu: Option<Session>,
    pub windows: Windows,
    pub connection: Option<Connection>,
}

thread_local! {
    // Never dropped: programs exit from callbacks, and draw from their exit handlers.
    static APP: ManuallyDrop<RefCell<App>> = ManuallyDrop::default();
}

/// `work` calls nothing of the program's. A panic in it, as winit raises when its display breaks,
/// ends the program in order.
pub fn with<R>(work: impl FnOnce(&mut App) -> R) -> R {
    let borrowing = || APP.with(|app| work(&mut app.borrow_mut()));
    catch_unwind(AssertUnwindSafe(borrowing)).unwrap_or_else(|_| fatal("internal error"))
}

/// The same for work that the program cannot go on without.
pub fn or_exit<R>(work: impl FnOnce(&mut App) -> Fallible<R>) -> R {
    with(work).unwrap_or_else(|reason| fatal(reason))
}

/// Works with the id of the current window, if there is one.
pub fn with_current<R>(work: impl FnOnce(&mut App, WindowId) -> R) -> Option<R> {
    with(|app| app.windows.current().map(|id| work(app, id)))
}

/// Works on the current window, if there is one.
pub fn with_window<R>(work: impl FnOnce(&mut Window) -> R) -> Option<R> {
    with(|app| app.windows.current_window_mut().map(work))
}

impl App {
    /// Connects to the display, the first time.
    pub fn connect(&mut self, needs_x11: bool) -> Fallible<&Connection> {
        let connection = match self.connection.take() {
            Some(connection) => connection,
            None => Connection::open(needs_x11)?,
        };
        Ok(self.connection.insert(connection))
    }

    /// The same where either window system will do.
    pub fn connection(&mut self) -> Fallible<&Connection> {
        self.connect(false)
    }

    /// A new context, as the settings ask for it.
    pub fn create_context(&mut self) -> Fallible<Context> {
        let request = self.settings.context;
        let criteria = self.settings.criteria();
        // A thread cannot switch between contexts of GLX and of EGL.
        let config = |(_, window): (_, &Window)| window.drawable.context.config.display();
        let in_use = self.windows.iter().next().map(config);
        match in_use {
            Some(display) => Context::new(std::iter::once(&display), request, &criteria),
            None => Context::new(self.connection()?.gl_displays(), request, &criteria),
        }
    }

    fn context_for_window(&mut self) -> Fallible<Rc<Context>> {
        let current = self.windows.current_window();
        match current.filter(|_| self.settings.shares_context) {
            Some(window) => Ok(window.drawable.context.clone()),
            None => self.create_context().map(Rc::new),
        }
    }

    pub fn create_window(&mut self, title: &str) -> Fallible<WindowId> {
        let context = self.context_for_window()?;
        let settings = self.settings.clone();
        let connection = self.connection()?;
        let top = TopLevel::open(connection, &context.config, title, &settings)?;
        let rect = top.rect();
        let frame = Frame::TopLevel(Box::new(top));
        let mut window = Window::new(frame, rect, context, connection.frame_period())?;
        window.callbacks = std::mem::take(&mut self.early_callbacks);
        Ok(self.windows.insert(window))
    }

    /// `None` if there is no such parent.
    pub fn create_subwindow(&mut self, parent: WindowId, rect: Rect) -> Fallible<Option<WindowId>> {
        let Some((outer, (_, top))) = self.windows.get(parent).zip(self.windows.top_level(parent))
        else {
            return Ok(None);
        };
        let handle = outer.frame.handle()?;
        let scale = top.handle.scale_factor();
        let context = self.context_for_window()?;
        let connection = self.connection()?;
        let pane = connection.server.create_pane(handle, &context.config)?;
        pane.place(rect, scale);
        pane.set_shown(true);
        let frame = Frame::Sub { parent, pane };
        let window = Window::new(frame, rect, context, connection.frame_period())?;
        Ok(Some(self.windows.insert(window)))
    }

    /// Puts the close callbacks of a window and of all within it on the agenda. Each runs once.
    /// Returns whether there were any.
    pub fn announce_close(&mut self, id: WindowId) -> bool {
        let mut is_heard = false;
        for member in self.windows.family(id) {
            let window = self.windows.get_mut(member);
            let close = window.and_then(|window| window.callbacks.close.take());
            is_heard |= close.is_some();
            self.agenda.call(member, close.map(Call::Plain));
        }
        is_heard
    }

    /// Destroys a window at once, or after the close callbacks if there are any.
    pub fn destroy_window(&mut self, id: WindowId) {
        if self.announce_close(id) {
            self.agenda.push(Task::Remove(id));
        } else {
            self.remove_window(id);
        }
    }

    pub fn remove_window(&mut self, id: WindowId) {
        let owner = self.open_menu.as_ref().map(|session| session.window);
        if owner.is_some_and(|owner| self.windows.family(id).contains(&owner)) {
            self.take_open_menu();
        }
        self.windows.remove(id);
        let is_gone = |id: &mut WindowId| self.windows.get(*id).is_none();
        self.game_window.take_if(is_gone);
        self.input.drag.take_if(|(id, _)| is_gone(id));
    }

    /// Ends the open menu's hold on its window. It leaves the screen as it is dropped.
    pub fn take_open_menu(&mut self) -> Option<Session> {
        let session = self.open_menu.take()?;
        let (_, top) = self.windows.top_level(session.window)?;
        top.server.set_has_popups(&top.handle, false);
        Some(session)
    }

    pub fn top_level_windows(&self) -> Vec<WindowId> {
        let tops = self
            .windows
            .iter()
            .filter(|(_, each)| each.parent().is_none());
        tops.map(|(id, _)| id).collect()
    }
}
