//! What only a top-level window has.

use super::cursor::Cursor;
use crate::context::criteria::Mode;
use crate::plane::{Point, Rect, Size};
use crate::report::Fallible;
use crate::settings::Settings;
use crate::system::connection::Connection;
use crate::system::server::Server;
use glutin::config::Config;
use winit::dpi::{PhysicalPosition, PhysicalSize};
use winit::window::{Fullscreen, Window};

/// How a window came to fill the screen.
#[derive(Clone, Copy, Debug)]
enum FullScreen {
    ByWindowManager,
    /// There is none, so the window was moved there from this place.
    ByHand(Rect),
}

pub struct TopLevel {
    pub handle: Window,
    pub server: &'static dyn Server,
    /// Whether it was on the screen when the main loop last looked.
    pub is_on_screen: bool,
    pub is_covered: bool,
    /// Where the pointer was last seen, from this window's corner.
    pub pointer: Point,
    full_screen: Option<FullScreen>,
    wanted_size: Option<Size>,
}

fn physical_position(point: Point) -> PhysicalPosition<i32> {
    PhysicalPosition::new(point.x, point.y)
}

fn physical_size(size: Size) -> PhysicalSize<i32> {
    PhysicalSize::new(size.width, size.height)
}

impl TopLevel {
    pub fn open(
        connection: &Connection,
        config: &Config,
        title: &str,
        settings: &Settings,
    ) -> Fallible<Self> {
        let rect = settings.rect();
        let mut attributes = Window::default_attributes()
            .with_title(title)
            .with_visible(false)
            .with_decorations(!settings.mode.has(Mode::UNDECORATED))
            .with_inner_size(physical_size(rect.size));
        if settings.has_position() {
            attributes = attributes.with_position(physical_position(rect.origin));
        }
        let handle = glutin_winit::finalize_window(&connection.event_loop, attributes, config)?;
        connection.server.open(&handle, settings.starts_iconic);
        Ok(Self {
            handle,
            server: connection.server,
            is_on_screen: false,
            is_covered: false,
            pointer: Point::default(),
            full_screen: None,
            wanted_size: None,
        })
    }

    /// Of the inside, on the screen. Wayland does not tell the position, which is then 0.
    pub fn rect(&self) -> Rect {
        let inner = self.handle.inner_position().unwrap_or_default();
        let [width, height] = self.handle.inner_size().into();
        Rect::new(Point::new(inner.x, inner.y), Size::new(width, height))
    }

    /// The width of the frame on the left, and its height above.
    pub fn border(&self) -> Point {
        let outer = self.handle.outer_position().unwrap_or_default();
        self.rect().origin - Point::new(outer.x, outer.y)
    }

    /// This ends full screen.
    pub fn request_size(&mut self, size: Size) {
        self.set_full_screen(false);
        self.wanted_size = Some(size);
        self.press_request();
    }

    /// Wayland takes no size until it has confirmed the end of full screen.
    pub fn press_request(&mut self) {
        if let Some(size) = self
            .wanted_size
            .take_if(|_| self.handle.fullscreen().is_none())
        {
            // The answer, if there is one at once, is what `rect` says from now on.
            let _ = self.handle.request_inner_size(physical_size(size));
        }
    }

    /// This ends full screen.
    pub fn request_position(&mut self, position: Point) {
        self.set_full_screen(false);
        self.handle.set_outer_position(physical_position(position));
    }

    pub fn is_full_screen(&self) -> bool {
        self.full_screen.is_some()
    }

    pub fn set_full_screen(&mut self, is_wanted: bool) {
        if is_wanted == self.is_full_screen() {
            return;
        }
        match self.full_screen.take() {
            Some(FullScreen::ByWindowManager) => self.handle.set_fullscreen(None),
            Some(FullScreen::ByHand(before)) => self.request_rect(before),
            None if self.server.has_window_manager() => {
                self.handle
                    .set_fullscreen(Some(Fullscreen::Borderless(None)));
                self.full_screen = Some(FullScreen::ByWindowManager);
            }
            None => {
                let before = self.rect();
                let screen = self.server.screen().unwrap_or_default().pixels;
                self.request_rect(Rect::new(Point::default(), screen));
                self.server.restack(&self.handle, true);
                self.full_screen = Some(FullScreen::ByHand(before));
            }
        }
    }

    fn request_rect(&mut self, rect: Rect) {
        self.request_position(rect.origin);
        self.request_size(rect.size);
    }

    pub fn show_cursor(&self, cursor: Cursor) {
        let icon = cursor.icon();
        self.handle.set_cursor(icon.unwrap_or_default());
        self.handle.set_cursor_visible(icon.is_some());
    }

    pub fn warp_pointer(&self, to: Point) {
        // Wayland refuses, and leaves the pointer where it is.
        let _ = self.handle.set_cursor_position(physical_position(to));
    }
}
