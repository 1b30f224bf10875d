//! Registering callbacks. Null removes one.

use crate::agenda::{Call, OfButtonAt, OfCodeAt, OfKey, OfNothing, OfOne, OfTwo};
use crate::app;
use crate::window::state::{Callbacks, StatusCallback};
use std::time::{Duration, Instant};

fn set(change: impl FnOnce(&mut Callbacks)) {
    app::with(|app| {
        let window = app.windows.current_window_mut();
        change(window.map_or(&mut app.early_callbacks, |window| &mut window.callbacks));
    });
}

/// Each row sets a callback of the current window.
macro_rules! window_callbacks {
    ($($name:ident($field:ident: $type:ty);)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name(callback: Option<$type>) {
            set(|callbacks| callbacks.$field = callback);
        }
    )*};
}

window_callbacks! {
    glutDisplayFunc(display: OfNothing);
    glutReshapeFunc(reshape: OfTwo);
    glutPositionFunc(position: OfTwo);
    glutCloseFunc(close: OfNothing);
    glutWMCloseFunc(close: OfNothing);
    glutKeyboardFunc(keyboard: OfKey);
    glutKeyboardUpFunc(keyboard_up: OfKey);
    glutSpecialFunc(special: OfCodeAt);
    glutSpecialUpFunc(special_up: OfCodeAt);
    glutMouseFunc(mouse: OfButtonAt);
    glutMouseWheelFunc(wheel: OfButtonAt);
    glutMotionFunc(motion: OfTwo);
    glutPassiveMotionFunc(passive_motion: OfTwo);
    glutEntryFunc(entry: OfOne);
}

#[unsafe(no_mangle)]
extern "C" fn glutVisibilityFunc(callback: Option<OfOne>) {
    set(|callbacks| callbacks.status = callback.map(StatusCallback::Visibility));
}

#[unsafe(no_mangle)]
extern "C" fn glutWindowStatusFunc(callback: Option<OfOne>) {
    set(|callbacks| callbacks.status = callback.map(StatusCallback::Status));
}

#[unsafe(no_mangle)]
extern "C" fn glutIdleFunc(callback: Option<OfNothing>) {
    app::with(|app| app.idle = callback);
}

#[unsafe(no_mangle)]
extern "C" fn glutTimerFunc(milliseconds: u32, callback: Option<OfOne>, value: i32) {
    let due = Instant::now() + Duration::from_millis(milliseconds.into());
    if let Some(callback) = callback {
        app::with(|app| app.agenda.set_timer(due, Call::One(callback, value)));
    }
}
