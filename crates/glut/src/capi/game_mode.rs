//! Game mode: a window of its own on the full screen. The screen's mode never changes.

use super::strings::Text;
use crate::app::{self, App};
use crate::ids::WindowId;
use crate::report::Fallible;

const GAME_MODE_ACTIVE: u32 = 0;
const GAME_MODE_POSSIBLE: u32 = 1;
const GAME_MODE_WIDTH: u32 = 2;
const GAME_MODE_HEIGHT: u32 = 3;
const GAME_MODE_PIXEL_DEPTH: u32 = 4;
const GAME_MODE_REFRESH_RATE: u32 = 5;
const GAME_MODE_DISPLAY_CHANGED: u32 = 6;

/// The present mode is the only one, and so the best match for any string.
#[unsafe(no_mangle)]
extern "C" fn glutGameModeString(_: Text) {}

fn enter(app: &mut App) -> Fallible<WindowId> {
    leave(app);
    let id = app.create_window("")?;
    if let Some(top) = app.windows.get_mut(id).and_then(|new| new.top_level_mut()) {
        top.set_full_screen(true);
    }
    app.windows.place(id, None, None);
    Ok(*app.game_window.insert(id))
}

fn leave(app: &mut App) {
    if let Some(id) = app.game_window.take() {
        app.destroy_window(id);
    }
}

#[unsafe(no_mangle)]
extern "C" fn glutEnterGameMode() -> WindowId {
    app::or_exit(enter)
}

#[unsafe(no_mangle)]
extern "C" fn glutLeaveGameMode() {
    app::with(leave);
}

/// -1 for an unknown name.
#[unsafe(no_mangle)]
extern "C" fn glutGameModeGet(name: u32) -> i32 {
    app::or_exit(|app| {
        Ok(match name {
            GAME_MODE_ACTIVE => app.game_window.is_some().into(),
            GAME_MODE_POSSIBLE => app.create_context().is_ok().into(),
            GAME_MODE_WIDTH => app.connection()?.screen().pixels.width,
            GAME_MODE_HEIGHT => app.connection()?.screen().pixels.height,
            GAME_MODE_PIXEL_DEPTH => app.create_context()?.format.buffer_size(),
            GAME_MODE_REFRESH_RATE => {
                let period = app.connection()?.frame_period();
                period.as_secs_f64().recip().round() as i32
            }
            GAME_MODE_DISPLAY_CHANGED => 0,
            _ => -1,
        })
    })
}
