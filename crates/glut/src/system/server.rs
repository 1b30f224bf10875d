//! What GLUT needs of a window system, beyond winit.
//!
//! Only top-level windows are winit's, and only they take input. Subwindows and menus are surfaces
//! that the pointer passes through, so one routing of events serves X11 and Wayland alike.

use crate::plane::{Rect, Size};
use crate::report::Fallible;
use glutin::config::Config;
use winit::raw_window_handle::RawWindowHandle;
use winit::window::Window;

/// The surface of a subwindow. Rectangles are in the pixels of its parent, of which `scale` make
/// one unit of the window system.
pub trait Pane {
    fn handle(&self) -> RawWindowHandle;

    /// The name under which winit reports that it was exposed.
    fn winit_id(&self) -> Option<winit::window::WindowId>;

    fn place(&self, rect: Rect, scale: f64);

    fn set_shown(&self, is_shown: bool);

    /// Puts it below its siblings.
    fn lower(&self);
}

/// Red, green and blue.
pub type Color = [u8; 3];

/// Rectangles of one colour. A picture is some of these, painted in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coat {
    pub color: Color,
    pub rects: Vec<Rect>,
}

/// The surface of a menu. It is painted without OpenGL, and lies above all else.
pub trait Popup {
    /// `rect` is in the pixels of the top-level window, and `picture` lies within it.
    fn show(&mut self, top: &Window, rect: Rect, picture: &[Coat]) -> Fallible<()>;
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Screen {
    pub pixels: Size,
    /// Zero where it is not known.
    pub millimetres: Size,
}

/// Where a method has a body, that is what a window system without the feature does.
pub trait Server {
    /// It is hidden, and above its siblings.
    fn create_pane(
        &'static self,
        parent: RawWindowHandle,
        config: &Config,
    ) -> Fallible<Box<dyn Pane>>;

    fn create_popup(&'static self, top: &Window) -> Fallible<Box<dyn Popup>>;

    /// Where popups can be seen and reached, in the pixels of `top`.
    fn room_for_popups(&self, top: &Window) -> Rect;

    /// Readies `top` for popups, or ends that. Returns whether it now hears the pointer everywhere.
    fn set_has_popups(&self, _top: &Window, _has_popups: bool) -> bool {
        false
    }

    /// `None` leaves it to winit's monitors.
    fn screen(&self) -> Option<Screen> {
        None
    }

    /// Shows a window for the first time, and returns when what is drawn on it will be seen.
    fn open(&self, top: &Window, is_iconic: bool);

    fn set_shown(&self, top: &Window, is_shown: bool);

    /// Whether the user or the window manager has taken a shown window off the screen.
    fn is_put_away(&self, _top: &Window) -> bool {
        false
    }

    fn restack(&self, _top: &Window, _to_front: bool) {}

    fn set_icon_title(&self, _top: &Window, _title: &str) {}

    /// Without one, nothing acts on a request for the full screen.
    fn has_window_manager(&self) -> bool {
        true
    }

    /// Tells which window the pointer is in, for where the keyboard follows it.
    fn note_pointer(&self, _top: Option<&Window>) {}

    /// Has every request wait for its answer, for debugging.
    fn synchronize(&self) {}

    /// Sends what was held back, at the end of a round of callbacks.
    fn flush(&self);
}
