//! The exported functions. What is not here is absent, so a program that needs it fails to link.

use crate::app::{self, OfButton, OfKey, OfSpecialKey, OfTwo, Plain, Timer};
use crate::events::main_loop;
use crate::fatal::fatal;
use crate::gl;
use crate::window::Window;
use glutin::config::{ColorBufferType, GlConfig};
use std::ffi::{CStr, c_char};
use std::time::{Duration, Instant};
use winit::dpi::{PhysicalPosition, PhysicalSize};

/// The id of the one window.
const WINDOW: i32 = 1;

/// # Safety
/// `text` is null or a C string.
unsafe fn string(text: *const c_char) -> String {
    if text.is_null() {
        String::new()
    } else {
        // SAFETY: not null, so the caller vouches for it.
        unsafe { CStr::from_ptr(text) }
            .to_string_lossy()
            .into_owned()
    }
}

/// Connects to the display. The arguments are left as they are.
#[unsafe(no_mangle)]
extern "C" fn glutInit(_count: *mut i32, _arguments: *mut *mut c_char) {
    app::with(|app| app.connect().map(drop)).unwrap_or_else(|reason| fatal(reason));
}

#[unsafe(no_mangle)]
extern "C" fn glutInitDisplayMode(mode: u32) {
    app::with(|app| app.request.mode = mode);
}

#[unsafe(no_mangle)]
extern "C" fn glutInitWindowSize(width: i32, height: i32) {
    app::with(|app| app.request.size = [width, height]);
}

#[unsafe(no_mangle)]
extern "C" fn glutInitWindowPosition(x: i32, y: i32) {
    app::with(|app| app.request.position = [x, y]);
}

/// # Safety
/// `title` is null or a C string.
#[unsafe(no_mangle)]
unsafe extern "C" fn glutCreateWindow(title: *const c_char) -> i32 {
    // SAFETY: the caller vouches for the title.
    let title = unsafe { string(title) };
    let opened = app::with(|app| -> Result<(), Box<dyn std::error::Error>> {
        if app.window.is_some() {
            return Err("only one window is supported".into());
        }
        let request = app.request;
        app.window = Some(Window::open(app.connect()?, &title, request)?);
        Ok(())
    });
    opened.map_or_else(|reason| fatal(reason), |()| WINDOW)
}

#[unsafe(no_mangle)]
extern "C" fn glutDestroyWindow(window: i32) {
    app::with(|app| drop(app.window.take_if(|_| window == WINDOW)));
}

#[unsafe(no_mangle)]
extern "C" fn glutGetWindow() -> i32 {
    app::with(|app| if app.window.is_some() { WINDOW } else { 0 })
}

/// The one window is always the current one.
#[unsafe(no_mangle)]
extern "C" fn glutSetWindow(window: i32) {
    if app::with(|app| app.window.is_none() || window != WINDOW) {
        eprintln!("glurbs-glut: glutSetWindow: there is no window {window}");
    }
}

/// # Safety
/// `title` is null or a C string.
#[unsafe(no_mangle)]
unsafe extern "C" fn glutSetWindowTitle(title: *const c_char) {
    // SAFETY: the caller vouches for the title.
    app::with_window(|window| window.handle.set_title(&unsafe { string(title) }));
}

#[unsafe(no_mangle)]
extern "C" fn glutReshapeWindow(width: i32, height: i32) {
    app::with_window(|window| {
        _ = window
            .handle
            .request_inner_size(PhysicalSize::new(width.max(1), height.max(1)))
    });
}

#[unsafe(no_mangle)]
extern "C" fn glutPositionWindow(x: i32, y: i32) {
    app::with_window(|window| {
        window
            .handle
            .set_outer_position(PhysicalPosition::new(x, y))
    });
}

#[unsafe(no_mangle)]
extern "C-unwind" fn glutMainLoop() {
    if app::with(|app| app.window.is_none()) {
        fatal("glutMainLoop was called with no window");
    }
    main_loop::run();
}

#[unsafe(no_mangle)]
extern "C" fn glutLeaveMainLoop() {
    app::with(|app| app.wants_to_leave = true);
}

#[unsafe(no_mangle)]
extern "C" fn glutPostRedisplay() {
    app::with(|app| app.wants_display = true);
}

#[unsafe(no_mangle)]
extern "C" fn glutSwapBuffers() {
    gl::glFlush();
    app::with_window(Window::swap_buffers);
}

#[unsafe(no_mangle)]
extern "C" fn glutGetModifiers() -> i32 {
    app::with(|app| app.pointer.modifier_bits())
}

/// The answer for the tokens from `GLUT_WINDOW_X` to `GLUT_WINDOW_NUM_SAMPLES`.
fn window_state(window: &Window, name: u32) -> Option<i32> {
    let [width, height] = window.size();
    let config = &window.config;
    let position = window.handle.inner_position().unwrap_or_default();
    let [red, green, blue] = match config.color_buffer_type() {
        Some(ColorBufferType::Rgb {
            r_size,
            g_size,
            b_size,
        }) => [r_size, g_size, b_size].map(i32::from),
        _ => [0; 3],
    };
    let [alpha, depth, stencil, samples] = [
        config.alpha_size(),
        config.depth_size(),
        config.stencil_size(),
        config.num_samples(),
    ]
    .map(i32::from);
    let bits = red + green + blue + alpha;
    let double = window.is_double_buffered().into();
    // After the colour sizes: four accumulation sizes, double buffering, RGBA, parent, children,
    // colour map.
    let answers = [
        position.x, position.y, width, height, bits, stencil, depth, red, green, blue, alpha, 0, 0,
        0, 0, double, 1, 0, 0, 0, samples,
    ];
    answers.get(name.wrapping_sub(WINDOW_X) as usize).copied()
}

const WINDOW_X: u32 = 100;
const SCREEN_WIDTH: u32 = 200;
const SCREEN_HEIGHT: u32 = 201;
const INIT_WINDOW_X: u32 = 500;
const INIT_DISPLAY_MODE: u32 = 504;
const ELAPSED_TIME: u32 = 700;

/// -1 for state that is not known.
#[unsafe(no_mangle)]
extern "C" fn glutGet(name: u32) -> i32 {
    app::with(|app| match name {
        ELAPSED_TIME => app.started.elapsed().as_millis() as i32,
        INIT_DISPLAY_MODE => app.request.mode as i32,
        INIT_WINDOW_X..INIT_DISPLAY_MODE => {
            [app.request.position, app.request.size].as_flattened()[(name - INIT_WINDOW_X) as usize]
        }
        // Zero is GLUT's word for a screen of unknown size.
        SCREEN_WIDTH | SCREEN_HEIGHT => {
            let monitor = app
                .window
                .as_ref()
                .and_then(|window| window.handle.current_monitor());
            monitor.map_or(0, |monitor| {
                <[i32; 2]>::from(monitor.size())[(name - SCREEN_WIDTH) as usize]
            })
        }
        _ => app
            .window
            .as_ref()
            .and_then(|window| window_state(window, name))
            .unwrap_or(-1),
    })
}

macro_rules! callback_setters {
    ($($name:ident($field:ident: $type:ty);)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name(callback: $type) {
            app::with(|app| app.callbacks.$field = callback);
        }
    )*};
}

callback_setters! {
    glutDisplayFunc(display: Plain);
    glutIdleFunc(idle: Plain);
    glutReshapeFunc(reshape: OfTwo);
    glutKeyboardFunc(keyboard: OfKey);
    glutKeyboardUpFunc(keyboard_up: OfKey);
    glutSpecialFunc(special: OfSpecialKey);
    glutSpecialUpFunc(special_up: OfSpecialKey);
    glutMouseFunc(mouse: OfButton);
    glutMotionFunc(motion: OfTwo);
    glutPassiveMotionFunc(passive_motion: OfTwo);
}

#[unsafe(no_mangle)]
extern "C" fn glutTimerFunc(
    milliseconds: u32,
    callback: Option<extern "C-unwind" fn(i32)>,
    value: i32,
) {
    let due = Instant::now() + Duration::from_millis(milliseconds.into());
    if let Some(callback) = callback {
        app::with(|app| {
            app.timers.insert(
                app.timers.partition_point(|timer| timer.due <= due),
                Timer {
                    due,
                    callback,
                    value,
                },
            )
        });
    }
}
