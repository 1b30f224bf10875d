//! All of GLUT's state. It belongs to the thread that uses GLUT, and is never borrowed while a
//! callback runs.

use crate::pointer::Pointer;
use crate::window::{Request, Window};
use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::time::Instant;
use winit::event_loop::EventLoop;

pub type Plain = Option<extern "C-unwind" fn()>;
pub type OfTwo = Option<extern "C-unwind" fn(i32, i32)>;
pub type OfKey = Option<extern "C-unwind" fn(u8, i32, i32)>;
pub type OfSpecialKey = Option<extern "C-unwind" fn(i32, i32, i32)>;
pub type OfButton = Option<extern "C-unwind" fn(i32, i32, i32, i32)>;

/// The program's callbacks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Callbacks {
    pub display: Plain,
    pub idle: Plain,
    pub reshape: OfTwo,
    pub keyboard: OfKey,
    pub keyboard_up: OfKey,
    pub special: OfSpecialKey,
    pub special_up: OfSpecialKey,
    pub mouse: OfButton,
    pub motion: OfTwo,
    pub passive_motion: OfTwo,
}

#[derive(Clone, Copy, Debug)]
pub struct Timer {
    pub due: Instant,
    pub callback: extern "C-unwind" fn(i32),
    pub value: i32,
}

pub struct App {
    pub started: Instant,
    pub request: Request,
    pub callbacks: Callbacks,
    /// The earliest first.
    pub timers: Vec<Timer>,
    pub pointer: Pointer,
    pub wants_display: bool,
    pub wants_to_leave: bool,
    pub window: Option<Window>,
    pub event_loop: Option<EventLoop<()>>,
}

thread_local! {
    // Never dropped: programs exit from callbacks, and draw from their exit handlers.
    static APP: ManuallyDrop<RefCell<App>> = ManuallyDrop::new(RefCell::new(App {
        started: Instant::now(),
        request: Request::default(),
        callbacks: Callbacks::default(),
        timers: Vec::new(),
        pointer: Pointer::default(),
        wants_display: true,
        wants_to_leave: false,
        window: None,
        event_loop: None,
    }));
}

pub fn with<R>(work: impl FnOnce(&mut App) -> R) -> R {
    APP.with(|app| work(&mut app.borrow_mut()))
}

pub fn with_window(work: impl FnOnce(&mut Window)) {
    with(|app| app.window.as_mut().map(work));
}

impl App {
    /// Connects to the display, the first time.
    pub fn connect(&mut self) -> Result<&EventLoop<()>, String> {
        use winit::platform::x11::EventLoopBuilderExtX11;
        let event_loop = match self.event_loop.take() {
            Some(event_loop) => event_loop,
            None => EventLoop::builder()
                .with_any_thread(true)
                .build()
                .map_err(|_| "cannot open a display: check DISPLAY or WAYLAND_DISPLAY")?,
        };
        Ok(self.event_loop.insert(event_loop))
    }
}
