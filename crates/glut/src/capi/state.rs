//! Reading and setting GLUT's state by name.

use super::start::glutInitDisplayMode;
use super::windows::glutSetCursor;
use crate::app::{self, App};
use crate::context::criteria::Mode;
use crate::report::{Fallible, warn};
use crate::settings::{CloseAction, Settings};
use crate::window::cursor::Cursor;
use crate::window::state::Window;
use crate::window::top_level::TopLevel;
use std::time::Instant;

// The names of the headers, without their `GLUT_`.
const WINDOW_X: u32 = 100;
const WINDOW_Y: u32 = 101;
const WINDOW_WIDTH: u32 = 102;
const WINDOW_HEIGHT: u32 = 103;
const WINDOW_BUFFER_SIZE: u32 = 104;
const WINDOW_STENCIL_SIZE: u32 = 105;
const WINDOW_DEPTH_SIZE: u32 = 106;
const WINDOW_RED_SIZE: u32 = 107;
const WINDOW_ALPHA_SIZE: u32 = 110;
const WINDOW_ACCUM_RED_SIZE: u32 = 111;
const WINDOW_ACCUM_ALPHA_SIZE: u32 = 114;
const WINDOW_DOUBLEBUFFER: u32 = 115;
const WINDOW_RGBA: u32 = 116;
const WINDOW_PARENT: u32 = 117;
const WINDOW_NUM_CHILDREN: u32 = 118;
const WINDOW_COLORMAP_SIZE: u32 = 119;
const WINDOW_NUM_SAMPLES: u32 = 120;
const WINDOW_STEREO: u32 = 121;
const WINDOW_CURSOR: u32 = 122;
const WINDOW_FORMAT_ID: u32 = 123;
const INIT_STATE: u32 = 124;
const WINDOW_SRGB: u32 = 125;
const MULTISAMPLE: u32 = 128;
const SCREEN_WIDTH: u32 = 200;
const SCREEN_HEIGHT: u32 = 201;
const SCREEN_WIDTH_MM: u32 = 202;
const SCREEN_HEIGHT_MM: u32 = 203;
const MENU_NUM_ITEMS: u32 = 300;
const DISPLAY_MODE_POSSIBLE: u32 = 400;
const INIT_WINDOW_X: u32 = 500;
const INIT_WINDOW_Y: u32 = 501;
const INIT_WINDOW_WIDTH: u32 = 502;
const INIT_WINDOW_HEIGHT: u32 = 503;
const INIT_DISPLAY_MODE: u32 = 504;
const ACTION_ON_WINDOW_CLOSE: u32 = 505;
const WINDOW_BORDER_WIDTH: u32 = 506;
const WINDOW_BORDER_HEIGHT: u32 = 507;
const VERSION: u32 = 508;
const RENDERING_CONTEXT: u32 = 509;
const FULL_SCREEN: u32 = 511;
const INIT_MAJOR_VERSION: u32 = 512;
const INIT_MINOR_VERSION: u32 = 513;
const INIT_FLAGS: u32 = 514;
const INIT_PROFILE: u32 = 515;
const ALLOW_NEGATIVE_WINDOW_POSITION: u32 = 519;
const HAS_KEYBOARD: u32 = 600;
const HAS_MOUSE: u32 = 601;
const NUM_MOUSE_BUTTONS: u32 = 605;
const DEVICE_IGNORE_KEY_REPEAT: u32 = 610;
const DEVICE_KEY_REPEAT: u32 = 611;
const JOYSTICK_POLL_RATE: u32 = 616;
const ELAPSED_TIME: u32 = 700;
const KEY_REPEAT_OFF: i32 = 0;

/// That of the freeglut whose behaviour was measured, 3.4.0.
const FREEGLUT_VERSION: i32 = 30400;

fn of_window(window: &Window, name: u32) -> Option<i32> {
    let context = &window.drawable.context;
    let format = &context.format;
    let top = window.top_level();
    // A window manager can move a window without a word.
    let origin = || top.map_or(window.rect(), TopLevel::rect).origin;
    let border = || top.map(TopLevel::border).unwrap_or_default();
    Some(match name {
        WINDOW_X => origin().x,
        WINDOW_Y => origin().y,
        WINDOW_WIDTH => window.rect().size.width,
        WINDOW_HEIGHT => window.rect().size.height,
        WINDOW_BUFFER_SIZE => format.buffer_size(),
        WINDOW_STENCIL_SIZE => format.stencil,
        WINDOW_DEPTH_SIZE => format.depth,
        WINDOW_RED_SIZE..=WINDOW_ALPHA_SIZE => format.color[(name - WINDOW_RED_SIZE) as usize],
        WINDOW_ACCUM_RED_SIZE..=WINDOW_ACCUM_ALPHA_SIZE => {
            format.accumulation[(name - WINDOW_ACCUM_RED_SIZE) as usize]
        }
        WINDOW_DOUBLEBUFFER => context.is_double_buffered.into(),
        WINDOW_RGBA => 1,
        WINDOW_PARENT => window.parent().unwrap_or_default().0,
        WINDOW_NUM_CHILDREN => window.children.len() as i32,
        WINDOW_COLORMAP_SIZE | WINDOW_STEREO => 0,
        WINDOW_NUM_SAMPLES => format.samples,
        WINDOW_CURSOR => window.cursor.0,
        WINDOW_FORMAT_ID => format.id,
        WINDOW_SRGB => context.is_srgb.into(),
        WINDOW_BORDER_WIDTH => border().x,
        WINDOW_BORDER_HEIGHT => border().y,
        FULL_SCREEN => top.is_some_and(TopLevel::is_full_screen).into(),
        _ => return None,
    })
}

fn of_settings(settings: &Settings, name: u32) -> Option<i32> {
    Some(match name {
        INIT_WINDOW_X => settings.position.x,
        INIT_WINDOW_Y => settings.position.y,
        INIT_WINDOW_WIDTH => settings.size.width,
        INIT_WINDOW_HEIGHT => settings.size.height,
        INIT_DISPLAY_MODE => settings.mode.0 as i32,
        INIT_MAJOR_VERSION => settings.context.major,
        INIT_MINOR_VERSION => settings.context.minor,
        INIT_FLAGS => settings.context.flags,
        INIT_PROFILE => settings.context.profile,
        ACTION_ON_WINDOW_CLOSE => settings.close_action as i32,
        RENDERING_CONTEXT => settings.shares_context.into(),
        MULTISAMPLE => settings.samples,
        ALLOW_NEGATIVE_WINDOW_POSITION => settings.allows_negative_position.into(),
        _ => return None,
    })
}

fn get(app: &mut App, name: u32) -> Fallible<Option<i32>> {
    Ok(Some(match name {
        ELAPSED_TIME => app
            .started
            .get_or_insert_with(Instant::now)
            .elapsed()
            .as_millis() as i32,
        INIT_STATE => app.is_initialised.into(),
        VERSION => FREEGLUT_VERSION,
        SCREEN_WIDTH => app.connection()?.screen().pixels.width,
        SCREEN_HEIGHT => app.connection()?.screen().pixels.height,
        SCREEN_WIDTH_MM => app.connection()?.screen().millimetres.width,
        SCREEN_HEIGHT_MM => app.connection()?.screen().millimetres.height,
        MENU_NUM_ITEMS => {
            let menu = app.menus.current().and_then(|id| app.menus.get(id));
            menu.map_or(0, |menu| menu.items.len() as i32)
        }
        DISPLAY_MODE_POSSIBLE => {
            let context = app.create_context();
            context.is_ok_and(|context| context.meets_criteria).into()
        }
        _ => {
            let of_window = || of_window(app.windows.current_window()?, name);
            return Ok(of_settings(&app.settings, name).or_else(of_window));
        }
    }))
}

/// -1 for an unknown name, and for a window's state when there is no window.
#[unsafe(no_mangle)]
extern "C" fn glutGet(name: u32) -> i32 {
    app::or_exit(|app| get(app, name)).unwrap_or(-1)
}

#[unsafe(no_mangle)]
extern "C" fn glutSetOption(name: u32, value: i32) {
    match name {
        INIT_DISPLAY_MODE => glutInitDisplayMode(Mode(value as u32)),
        WINDOW_CURSOR => glutSetCursor(Cursor(value)),
        _ => app::with(|app| set_option(&mut app.settings, name, value)),
    }
}

fn set_option(settings: &mut Settings, name: u32, value: i32) {
    match (name, value) {
        (INIT_WINDOW_X, _) => settings.position.x = value,
        (INIT_WINDOW_Y, _) => settings.position.y = value,
        (INIT_WINDOW_WIDTH, _) => settings.size.width = value,
        (INIT_WINDOW_HEIGHT, _) => settings.size.height = value,
        (ACTION_ON_WINDOW_CLOSE, 0) => settings.close_action = CloseAction::Exit,
        (ACTION_ON_WINDOW_CLOSE, 1) => settings.close_action = CloseAction::Return,
        (ACTION_ON_WINDOW_CLOSE, 2) => settings.close_action = CloseAction::Continue,
        (RENDERING_CONTEXT, _) => settings.shares_context = value != 0,
        (MULTISAMPLE, _) => settings.samples = value,
        (ALLOW_NEGATIVE_WINDOW_POSITION, _) => settings.allows_negative_position = value != 0,
        _ => warn(format_args!("glutSetOption({name}, {value}) is ignored")),
    }
}

/// There is a keyboard, a mouse of three buttons, and nothing else. -1 for an unknown name.
#[unsafe(no_mangle)]
extern "C" fn glutDeviceGet(name: u32) -> i32 {
    match name {
        HAS_KEYBOARD | HAS_MOUSE => 1,
        NUM_MOUSE_BUTTONS => 3,
        DEVICE_IGNORE_KEY_REPEAT => {
            app::with_window(|window| window.ignores_key_repeat.into()).unwrap_or(0)
        }
        DEVICE_KEY_REPEAT => app::with(|app| app.settings.repeats_keys.into()),
        _ if (HAS_KEYBOARD..=JOYSTICK_POLL_RATE).contains(&name) => 0,
        _ => -1,
    }
}

#[unsafe(no_mangle)]
extern "C" fn glutIgnoreKeyRepeat(ignore: i32) {
    app::with_window(|window| window.ignores_key_repeat = ignore != 0);
}

/// It holds for this program's windows, not for the whole display.
#[unsafe(no_mangle)]
extern "C" fn glutSetKeyRepeat(mode: i32) {
    app::with(|app| app.settings.repeats_keys = mode != KEY_REPEAT_OFF);
}

/// A bit each for shift, control, alt and super.
#[unsafe(no_mangle)]
extern "C" fn glutGetModifiers() -> i32 {
    let held = app::with(|app| app.input.modifiers);
    i32::from(held.shift_key())
        | i32::from(held.control_key()) << 1
        | i32::from(held.alt_key()) << 2
        | i32::from(held.super_key()) << 3
}
