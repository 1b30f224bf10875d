//! X11, over winit's own connection, so that requests keep their order with winit's and OpenGL's.
//!
//! A request that fails concerns a window or a connection that is going away, which the main loop
//! hears of from winit. So failures are dropped here unless something was to be made.

use super::server::{Coat, Pane, Popup, Screen, Server};
use crate::plane::{Point, Rect, Size};
use crate::report::Fallible;
use glutin::config::Config;
use glutin::platform::x11::X11GlConfigExt;
use std::cell::Cell;
use std::time::{Duration, Instant};
use winit::raw_window_handle::{RawWindowHandle, XlibDisplayHandle, XlibWindowHandle};
use winit::window::{Window, WindowId};
use x11rb::connection::Connection;
use x11rb::cookie::VoidCookie;
use x11rb::errors::ConnectionError;
use x11rb::properties::{WmHints, WmHintsState};
use x11rb::protocol::shape::{self, ConnectionExt as _};
use x11rb::protocol::xinput::{self, ConnectionExt as _, XIEventMask};
use x11rb::protocol::xproto::{
    self, AtomEnum, BackingStore, ChangeGCAux, ChangeWindowAttributesAux, ClipOrdering,
    ColormapAlloc, ConfigureWindowAux, ConnectionExt as _, CreateWindowAux, EventMask, GrabMode,
    GrabStatus, InputFocus, MapState, PropMode, StackMode, WindowClass,
};
use x11rb::wrapper::ConnectionExt as _;
use x11rb::xcb_ffi::XCBConnection;
use x11rb::{CURRENT_TIME, NONE};

/// How long a window manager gets to show a new window. It may never, as on another workspace.
const PATIENCE: Duration = Duration::from_secs(1);
/// As many rectangles of 8 bytes as fit the 16 KiB request that every server takes.
const RECTANGLES_PER_REQUEST: usize = 2046;
/// The focus that means: the window under the pointer.
const POINTER_ROOT: xproto::Window = 1;

pub struct X11 {
    xlib: *mut x11_dl::xlib::Display,
    xcb: XCBConnection,
    screen: xproto::Screen,
    /// The window that has the focus in place of `POINTER_ROOT`.
    deputy: Cell<Option<xproto::Window>>,
}

fn xid(top: &Window) -> xproto::Window {
    u64::from(top.id()) as xproto::Window
}

fn send(request: Result<VoidCookie<XCBConnection>, ConnectionError>) {
    if let Ok(cookie) = request {
        cookie.ignore_error();
    }
}

fn geometry(rect: Rect) -> ConfigureWindowAux {
    ConfigureWindowAux::new()
        .x(rect.origin.x)
        .y(rect.origin.y)
        .width(rect.size.width as u32)
        .height(rect.size.height as u32)
}

impl X11 {
    /// # Safety
    /// The display is open, and is never closed.
    pub unsafe fn new(handle: XlibDisplayHandle) -> Fallible<Self> {
        let xlib = handle.display.ok_or("no X display")?.as_ptr().cast();
        let bridge = x11_dl::xlib_xcb::Xlib_xcb::open()?;
        // SAFETY: the caller vouches for the display, which owns the connection.
        let xcb = unsafe {
            XCBConnection::from_raw_xcb_connection((bridge.XGetXCBConnection)(xlib), false)
        }?;
        let screen = xcb.setup().roots.get(handle.screen as usize);
        Ok(Self {
            xlib,
            screen: screen.ok_or("no such X screen")?.clone(),
            xcb,
            deputy: Cell::new(None),
        })
    }

    /// A window of one pixel that the pointer passes through. It is not mapped.
    fn create_window(
        &'static self,
        parent: xproto::Window,
        (depth, visual): (u8, xproto::Visualid),
        attributes: &CreateWindowAux,
    ) -> Fallible<OwnWindow> {
        let xcb = &self.xcb;
        let id = xcb.generate_id()?;
        let class = WindowClass::INPUT_OUTPUT;
        xcb.create_window(depth, id, parent, 0, 0, 1, 1, 0, class, visual, attributes)?
            .check()?;
        let window = OwnWindow { xcb, id };
        let order = ClipOrdering::UNSORTED;
        xcb.shape_rectangles(shape::SO::SET, shape::SK::INPUT, order, id, 0, 0, &[])?
            .check()?;
        Ok(window)
    }

    fn attributes(&self, window: xproto::Window) -> Option<xproto::GetWindowAttributesReply> {
        self.xcb.get_window_attributes(window).ok()?.reply().ok()
    }

    /// winit listens through the input extension, so the grab must be one of that.
    fn grab_pointer(&self, window: xproto::Window, is_grabbed: bool) -> Fallible<bool> {
        let xcb = &self.xcb;
        let device = xcb.xinput_xi_get_client_pointer(NONE)?.reply()?.deviceid;
        if !is_grabbed {
            xcb.xinput_xi_ungrab_device(CURRENT_TIME, device)?.check()?;
            return Ok(false);
        }
        let events = XIEventMask::MOTION
            | XIEventMask::BUTTON_PRESS
            | XIEventMask::BUTTON_RELEASE
            | XIEventMask::ENTER
            | XIEventMask::LEAVE;
        let grab = xcb.xinput_xi_grab_device(
            window,
            CURRENT_TIME,
            NONE,
            device,
            GrabMode::ASYNC,
            GrabMode::ASYNC,
            xinput::GrabOwner::NO_OWNER,
            &[events.into()],
        )?;
        Ok(grab.reply()?.status == GrabStatus::SUCCESS)
    }

    fn atom(&self, name: &str) -> Option<xproto::Atom> {
        let reply = self.xcb.intern_atom(false, name.as_bytes()).ok()?.reply();
        Some(reply.ok()?.atom)
    }
}

impl Server for X11 {
    fn create_pane(
        &'static self,
        parent: RawWindowHandle,
        config: &Config,
    ) -> Fallible<Box<dyn Pane>> {
        let RawWindowHandle::Xlib(parent) = parent else {
            return Err("the parent is no X window".into());
        };
        let visual = config.x11_visual().ok_or("no X visual")?.visual_id() as xproto::Visualid;
        let has_visual = |depth: &&xproto::Depth| {
            let mut visuals = depth.visuals.iter();
            visuals.any(|known| known.visual_id == visual)
        };
        let depth = self.screen.allowed_depths.iter().find(has_visual);
        let depth = depth.ok_or("no such X visual")?.depth;
        let colormap = self.xcb.generate_id()?;
        let root = self.screen.root;
        send(
            self.xcb
                .create_colormap(ColormapAlloc::NONE, colormap, root, visual),
        );
        let attributes = CreateWindowAux::new()
            .border_pixel(0)
            .colormap(colormap)
            .event_mask(EventMask::EXPOSURE);
        let window = self.create_window(parent.window as _, (depth, visual), &attributes)?;
        Ok(Box::new(Child { window, colormap }))
    }

    fn create_popup(&'static self, _: &Window) -> Fallible<Box<dyn Popup>> {
        let screen = &self.screen;
        let attributes = CreateWindowAux::new().override_redirect(1);
        let visual = (screen.root_depth, screen.root_visual);
        let window = self.create_window(screen.root, visual, &attributes)?;
        Ok(Box::new(OverrideRedirect { window, screen }))
    }

    fn room_for_popups(&self, top: &Window) -> Rect {
        let inner = top.inner_position().unwrap_or_default();
        let whole = self.screen().unwrap_or_default().pixels;
        Rect::new(Point::new(-inner.x, -inner.y), whole)
    }

    fn set_has_popups(&self, top: &Window, has_popups: bool) -> bool {
        if has_popups {
            // The server then keeps what a popup covers, which the program may be unable to redraw.
            let keep = ChangeWindowAttributesAux::new().backing_store(BackingStore::WHEN_MAPPED);
            send(self.xcb.change_window_attributes(xid(top), &keep));
        }
        self.grab_pointer(xid(top), has_popups).unwrap_or(false)
    }

    fn screen(&self) -> Option<Screen> {
        let screen = &self.screen;
        let size = |width: u16, height: u16| Size::new(width.into(), height.into());
        Some(Screen {
            pixels: size(screen.width_in_pixels, screen.height_in_pixels),
            millimetres: size(screen.width_in_millimeters, screen.height_in_millimeters),
        })
    }

    fn open(&self, top: &Window, is_iconic: bool) {
        if is_iconic {
            let mut hints = WmHints::new();
            hints.initial_state = Some(WmHintsState::Iconic);
            send(hints.set(&self.xcb, xid(top)));
        }
        top.set_visible(true);
        let deadline = Instant::now() + PATIENCE;
        while !is_iconic && self.is_put_away(top) && Instant::now() < deadline {
            std::thread::sleep(Duration::from_millis(1));
        }
        self.note_pointer(Some(top));
    }

    fn set_shown(&self, top: &Window, is_shown: bool) {
        top.set_visible(is_shown);
        if is_shown {
            // To winit an icon is visible already.
            send(self.xcb.map_window(xid(top)));
        }
    }

    fn is_put_away(&self, top: &Window) -> bool {
        let attributes = self.attributes(xid(top));
        attributes.is_none_or(|attributes| attributes.map_state != MapState::VIEWABLE)
    }

    fn restack(&self, top: &Window, to_front: bool) {
        let mode = if to_front {
            StackMode::ABOVE
        } else {
            StackMode::BELOW
        };
        let stacking = ConfigureWindowAux::new().stack_mode(mode);
        send(self.xcb.configure_window(xid(top), &stacking));
    }

    fn set_icon_title(&self, top: &Window, title: &str) {
        let old = Some((AtomEnum::WM_ICON_NAME.into(), AtomEnum::STRING.into()));
        let new = self.atom("_NET_WM_ICON_NAME").zip(self.atom("UTF8_STRING"));
        for (name, kind) in [old, new].into_iter().flatten() {
            let text = title.as_bytes();
            send(
                self.xcb
                    .change_property8(PropMode::REPLACE, xid(top), name, kind, text),
            );
        }
    }

    fn has_window_manager(&self) -> bool {
        let root = self.attributes(self.screen.root);
        root.is_some_and(|root| {
            root.all_event_masks
                .contains(EventMask::SUBSTRUCTURE_REDIRECT)
        })
    }

    /// Without a window manager, keys go to the window under the pointer. winit drops them unless
    /// that has the focus by name, so it takes the focus, and gives it back as the pointer leaves.
    fn note_pointer(&self, top: Option<&Window>) {
        let Some(Ok(now)) = self.xcb.get_input_focus().ok().map(|cookie| cookie.reply()) else {
            return;
        };
        if now.focus == POINTER_ROOT || Some(now.focus) == self.deputy.take() {
            self.deputy.set(top.map(xid));
            let focus = self.deputy.get().unwrap_or(POINTER_ROOT);
            send(
                self.xcb
                    .set_input_focus(InputFocus::POINTER_ROOT, focus, CURRENT_TIME),
            );
        }
    }

    fn synchronize(&self) {
        if let Ok(functions) = x11_dl::xlib::Xlib::open() {
            // SAFETY: the display is open.
            unsafe { (functions.XSynchronize)(self.xlib, 1) };
        }
    }

    fn flush(&self) {
        let _ = self.xcb.flush();
    }
}

/// A window that winit does not know.
struct OwnWindow {
    xcb: &'static XCBConnection,
    id: xproto::Window,
}

impl Drop for OwnWindow {
    fn drop(&mut self) {
        send(self.xcb.destroy_window(self.id));
        let _ = self.xcb.flush();
    }
}

struct Child {
    window: OwnWindow,
    colormap: xproto::Colormap,
}

impl Pane for Child {
    fn handle(&self) -> RawWindowHandle {
        XlibWindowHandle::new(self.window.id.into()).into()
    }

    fn winit_id(&self) -> Option<WindowId> {
        Some(u64::from(self.window.id).into())
    }

    fn place(&self, rect: Rect, _: f64) {
        let OwnWindow { xcb, id } = self.window;
        send(xcb.configure_window(id, &geometry(rect)));
    }

    fn set_shown(&self, is_shown: bool) {
        let OwnWindow { xcb, id } = self.window;
        send(if is_shown {
            xcb.map_window(id)
        } else {
            xcb.unmap_window(id)
        });
    }

    fn lower(&self) {
        let OwnWindow { xcb, id } = self.window;
        send(xcb.configure_window(id, &ConfigureWindowAux::new().stack_mode(StackMode::BELOW)));
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        send(self.window.xcb.free_colormap(self.colormap));
    }
}

/// A window that the window manager leaves alone. Its picture is its background, so the server
/// repaints it.
struct OverrideRedirect {
    window: OwnWindow,
    screen: &'static xproto::Screen,
}

impl Popup for OverrideRedirect {
    fn show(&mut self, top: &Window, rect: Rect, picture: &[Coat]) -> Fallible<()> {
        let OwnWindow { xcb, id } = self.window;
        let [width, height] = [rect.size.width, rect.size.height].map(|side| side as u16);
        let depth = self.screen.root_depth;
        let pixmap = xproto::PixmapWrapper::create_pixmap(xcb, depth, id, width, height)?;
        let brush = xproto::GcontextWrapper::create_gc(xcb, id, &Default::default())?;
        let rectangle = |rect: &Rect| xproto::Rectangle {
            x: rect.origin.x as i16,
            y: rect.origin.y as i16,
            width: rect.size.width as u16,
            height: rect.size.height as u16,
        };
        for coat in picture {
            let [red, green, blue] = coat.color.map(|level| u16::from_ne_bytes([level; 2]));
            let color = xcb.alloc_color(self.screen.default_colormap, red, green, blue)?;
            let foreground = ChangeGCAux::new().foreground(color.reply()?.pixel);
            send(xcb.change_gc(brush.gcontext(), &foreground));
            for rects in coat.rects.chunks(RECTANGLES_PER_REQUEST) {
                let rects: Vec<_> = rects.iter().map(rectangle).collect();
                send(xcb.poly_fill_rectangle(pixmap.pixmap(), brush.gcontext(), &rects));
            }
        }
        let inner = top.inner_position()?;
        let on_screen = Rect::new(rect.origin + Point::new(inner.x, inner.y), rect.size);
        let background = ChangeWindowAttributesAux::new().background_pixmap(pixmap.pixmap());
        send(xcb.change_window_attributes(id, &background));
        send(xcb.configure_window(id, &geometry(on_screen)));
        send(xcb.map_window(id));
        send(xcb.clear_area(false, id, 0, 0, 0, 0));
        Ok(())
    }
}
