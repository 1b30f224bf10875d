//! Windows. A call for the current window does nothing when there is none.

use super::strings::Text;
use crate::app;
use crate::gl;
use crate::ids::WindowId;
use crate::plane::{Point, Rect, Size};
use crate::report::warn;
use crate::window::cursor::Cursor;
use crate::window::top_level::TopLevel;
use std::ffi::c_void;

/// Works on the current window, if it is a top-level one.
fn with_top_level(work: impl FnOnce(&mut TopLevel)) {
    app::with_window(|window| window.top_level_mut().map(work));
}

fn warn_if_unknown<T>(function: &str, id: WindowId, found: Option<T>) -> Option<T> {
    if found.is_none() {
        warn(format_args!("{function}: there is no window {}", id.0));
    }
    found
}

#[unsafe(no_mangle)]
extern "C" fn glutCreateWindow(title: Text) -> WindowId {
    app::or_exit(|app| app.create_window(&title.to_str()))
}

#[unsafe(no_mangle)]
extern "C" fn glutCreateSubWindow(
    parent: WindowId,
    x: i32,
    y: i32,
    width: i32,
    height: i32,
) -> WindowId {
    let rect = Rect::new(Point::clamped(x, y), Size::clamped(width, height));
    let id = app::or_exit(|app| app.create_subwindow(parent, rect));
    warn_if_unknown("glutCreateSubWindow", parent, id).unwrap_or_default()
}

#[unsafe(no_mangle)]
extern "C" fn glutDestroyWindow(id: WindowId) {
    app::with(|app| app.destroy_window(id));
}

#[unsafe(no_mangle)]
extern "C" fn glutGetWindow() -> WindowId {
    app::with(|app| app.windows.current().unwrap_or_default())
}

#[unsafe(no_mangle)]
extern "C" fn glutSetWindow(id: WindowId) {
    let found = app::with(|app| app.windows.select(id).map(drop));
    warn_if_unknown("glutSetWindow", id, found);
}

#[unsafe(no_mangle)]
extern "C" fn glutGetWindowData() -> *mut c_void {
    app::with_window(|window| window.data).unwrap_or_default()
}

#[unsafe(no_mangle)]
extern "C" fn glutSetWindowData(data: *mut c_void) {
    app::with_window(|window| window.data = data);
}

#[unsafe(no_mangle)]
extern "C" fn glutSetWindowTitle(title: Text) {
    with_top_level(|top| top.handle.set_title(&title.to_str()));
}

#[unsafe(no_mangle)]
extern "C" fn glutSetIconTitle(title: Text) {
    with_top_level(|top| top.server.set_icon_title(&top.handle, &title.to_str()));
}

#[unsafe(no_mangle)]
extern "C" fn glutReshapeWindow(width: i32, height: i32) {
    let size = Size::clamped(width, height);
    app::with_current(|app, id| app.windows.place(id, None, Some(size)));
}

#[unsafe(no_mangle)]
extern "C" fn glutPositionWindow(x: i32, y: i32) {
    let position = Point::clamped(x, y);
    app::with_current(|app, id| app.windows.place(id, Some(position), None));
}

#[unsafe(no_mangle)]
extern "C" fn glutShowWindow() {
    app::with_window(|window| window.set_shown(true));
}

#[unsafe(no_mangle)]
extern "C" fn glutHideWindow() {
    app::with_window(|window| window.set_shown(false));
}

#[unsafe(no_mangle)]
extern "C" fn glutIconifyWindow() {
    with_top_level(|top| top.handle.set_minimized(true));
}

#[unsafe(no_mangle)]
extern "C" fn glutPushWindow() {
    app::with_current(|app, id| app.windows.restack(id, false));
}

#[unsafe(no_mangle)]
extern "C" fn glutPopWindow() {
    app::with_current(|app, id| app.windows.restack(id, true));
}

#[unsafe(no_mangle)]
extern "C" fn glutFullScreen() {
    with_top_level(|top| top.set_full_screen(true));
}

#[unsafe(no_mangle)]
extern "C" fn glutLeaveFullScreen() {
    with_top_level(|top| top.set_full_screen(false));
}

#[unsafe(no_mangle)]
extern "C" fn glutFullScreenToggle() {
    with_top_level(|top| top.set_full_screen(!top.is_full_screen()));
}

#[unsafe(no_mangle)]
pub(super) extern "C" fn glutSetCursor(cursor: Cursor) {
    app::with_window(|window| window.cursor = cursor);
    app::with_current(|app, id| app.update_cursor(id));
}

#[unsafe(no_mangle)]
extern "C" fn glutWarpPointer(x: i32, y: i32) {
    app::with_current(|app, id| {
        let to = Point::clamped(x, y) + app.windows.offset(id);
        if let Some((_, top)) = app.windows.top_level(id) {
            top.warp_pointer(to);
        }
    });
}

#[unsafe(no_mangle)]
extern "C" fn glutPostRedisplay() {
    app::with_window(|window| window.wants_display = true);
}

#[unsafe(no_mangle)]
extern "C" fn glutPostWindowRedisplay(id: WindowId) {
    let found = app::with(|app| {
        app.windows.get_mut(id)?.wants_display = true;
        Some(())
    });
    warn_if_unknown("glutPostWindowRedisplay", id, found);
}

#[unsafe(no_mangle)]
extern "C-unwind" fn glutSwapBuffers() {
    gl::glFlush();
    // On Wayland, a swap would show a hidden window.
    app::with_window(|window| window.is_shown.then(|| window.drawable.swap_buffers()));
}
