//! Starting, running and ending.

use super::arguments::{self, Options};
use super::strings::Text;
use crate::app::{self, App};
use crate::context::criteria::{self, Mode};
use crate::events::main_loop;
use crate::plane::{Point, Size};
use crate::report::{fatal, warn};
use std::time::Instant;

/// Connects to the display, and removes its own options from the command line.
///
/// # Safety
/// `list` is null, or has `count` strings that may be reordered.
#[unsafe(no_mangle)]
unsafe extern "C" fn glutInit(count: Option<&mut i32>, list: *mut Text) {
    let mut options = Options::default();
    if let Some(count) = count.filter(|count| **count > 0 && !list.is_null()) {
        // SAFETY: the caller vouches for the list.
        let arguments = unsafe { std::slice::from_raw_parts_mut(list, *count as usize) };
        let kept;
        (options, kept) = Options::take_from(arguments).unwrap_or_else(|reason| fatal(reason));
        if let Some(end) = arguments.get_mut(kept) {
            *end = Text::NULL;
        }
        *count = kept as i32;
    }
    if let Some(display) = &options.display {
        // SAFETY: winit takes the display from nowhere else. A program starts GLUT before it has
        // threads that read the environment, as it must for Xlib's sake.
        unsafe { std::env::set_var("DISPLAY", display) };
    }
    app::or_exit(|app| {
        app.started.get_or_insert_with(Instant::now);
        let connection = app.connect(options.display.is_some())?;
        if options.is_synchronous {
            connection.server.synchronize();
        }
        let screen = connection.screen().pixels;
        if let Some(geometry) = &options.geometry
            && arguments::apply_geometry(geometry, screen, &mut app.settings).is_none()
        {
            warn(format_args!("-geometry {geometry} is not like 640x480+0+0"));
        }
        app.settings.starts_iconic |= options.is_iconic;
        app.settings.reports_errors |= options.reports_errors;
        app.is_initialised = true;
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(super) extern "C" fn glutInitDisplayMode(mode: Mode) {
    app::with(|app| {
        app.settings.mode = mode;
        app.settings.criteria = None;
    });
}

/// Null goes back to the display mode.
#[unsafe(no_mangle)]
extern "C" fn glutInitDisplayString(text: Text) {
    let criterion = |word| {
        let criterion = criteria::of_word(word);
        if criterion.is_none() {
            warn(format_args!("glutInitDisplayString: \"{word}\" is ignored"));
        }
        criterion
    };
    let words = text.to_str();
    let criteria = words.split_whitespace().filter_map(criterion).collect();
    app::with(|app| app.settings.criteria = (!text.is_null()).then_some(criteria));
}

#[unsafe(no_mangle)]
extern "C" fn glutInitWindowSize(width: i32, height: i32) {
    app::with(|app| app.settings.size = Size::new(width, height));
}

#[unsafe(no_mangle)]
extern "C" fn glutInitWindowPosition(x: i32, y: i32) {
    app::with(|app| app.settings.position = Point::new(x, y));
}

#[unsafe(no_mangle)]
extern "C" fn glutInitContextVersion(major: i32, minor: i32) {
    app::with(|app| {
        app.settings.context.major = major;
        app.settings.context.minor = minor;
    });
}

#[unsafe(no_mangle)]
extern "C" fn glutInitContextProfile(profile: i32) {
    app::with(|app| app.settings.context.profile = profile);
}

#[unsafe(no_mangle)]
extern "C" fn glutInitContextFlags(flags: i32) {
    app::with(|app| app.settings.context.flags = flags);
}

#[unsafe(no_mangle)]
extern "C-unwind" fn glutMainLoop() {
    if app::with(|app| app.windows.is_empty()) {
        fatal("glutMainLoop was called with no window");
    }
    main_loop::run();
}

#[unsafe(no_mangle)]
extern "C-unwind" fn glutMainLoopEvent() {
    main_loop::run_once();
}

#[unsafe(no_mangle)]
extern "C" fn glutLeaveMainLoop() {
    app::with(|app| app.wants_to_leave = true);
}

/// Closes all windows and forgets all else, so that `glutInit` can begin again.
#[unsafe(no_mangle)]
extern "C-unwind" fn glutExit() {
    main_loop::step(App::destroy_all_windows);
    app::with(|app| {
        // A close callback may have opened more.
        for id in app.top_level_windows() {
            app.remove_window(id);
        }
        *app = App {
            connection: app.connection.take(),
            ..App::default()
        };
    });
}
