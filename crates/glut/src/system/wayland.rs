//! Wayland, over winit's own connection with a queue of its own. Subwindows and menus are
//! subsurfaces.

use super::server::{Coat, Pane, Popup, Server};
use crate::plane::{Point, Rect, Size};
use crate::report::Fallible;
use glutin::config::Config;
use std::cell::RefCell;
use std::fs::File;
use std::io::Write;
use std::os::fd::{AsFd, FromRawFd};
use std::ptr::NonNull;
use wayland_client::backend::{Backend, ObjectId};
use wayland_client::globals::{GlobalListContents, registry_queue_init};
use wayland_client::protocol::wl_buffer::WlBuffer;
use wayland_client::protocol::wl_compositor::WlCompositor;
use wayland_client::protocol::wl_region::WlRegion;
use wayland_client::protocol::wl_registry::{self, WlRegistry};
use wayland_client::protocol::wl_shm::{self, WlShm};
use wayland_client::protocol::wl_shm_pool::WlShmPool;
use wayland_client::protocol::wl_subcompositor::WlSubcompositor;
use wayland_client::protocol::wl_subsurface::WlSubsurface;
use wayland_client::protocol::wl_surface::WlSurface;
use wayland_client::{Connection, Dispatch, EventQueue, Proxy, QueueHandle, delegate_noop};
use wayland_protocols::wp::viewporter::client::wp_viewport::WpViewport;
use wayland_protocols::wp::viewporter::client::wp_viewporter::WpViewporter;
use winit::raw_window_handle::{
    HasWindowHandle, RawWindowHandle, WaylandDisplayHandle, WaylandWindowHandle,
};
use winit::window::{Window, WindowId};

/// Receives the events of this file's objects, none of which matter.
struct Deaf;

delegate_noop!(Deaf: ignore WlBuffer);
delegate_noop!(Deaf: ignore WlShm);
delegate_noop!(Deaf: ignore WlSurface);
delegate_noop!(Deaf: WlCompositor);
delegate_noop!(Deaf: WlRegion);
delegate_noop!(Deaf: WlShmPool);
delegate_noop!(Deaf: WlSubcompositor);
delegate_noop!(Deaf: WlSubsurface);
delegate_noop!(Deaf: WpViewport);
delegate_noop!(Deaf: WpViewporter);

impl Dispatch<WlRegistry, GlobalListContents> for Deaf {
    fn event(
        _: &mut Self,
        _: &WlRegistry,
        _: wl_registry::Event,
        _: &GlobalListContents,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
    }
}

pub struct Wayland {
    connection: Connection,
    queue: RefCell<EventQueue<Deaf>>,
    handle: QueueHandle<Deaf>,
    compositor: WlCompositor,
    memory: WlShm,
    subcompositor: Option<WlSubcompositor>,
    /// Without it, subsurfaces are right only on a screen that is not scaled.
    viewporter: Option<WpViewporter>,
    /// Subsurfaces that have moved, with their parents. That shows when both are committed,
    /// which waits for the end of the round: by then their pictures have the promised sizes.
    moved: RefCell<Vec<(WlSurface, WlSurface)>>,
}

impl Wayland {
    /// # Safety
    /// The display is open, and is never closed.
    pub unsafe fn new(display: WaylandDisplayHandle) -> Fallible<Self> {
        // SAFETY: the caller vouches for the display.
        let backend = unsafe { Backend::from_foreign_display(display.display.as_ptr().cast()) };
        let connection = Connection::from_backend(backend);
        let (globals, queue) = registry_queue_init::<Deaf>(&connection)?;
        let handle = queue.handle();
        Ok(Self {
            compositor: globals.bind(&handle, 1..=4, ())?,
            memory: globals.bind(&handle, 1..=1, ())?,
            subcompositor: globals.bind(&handle, 1..=1, ()).ok(),
            viewporter: globals.bind(&handle, 1..=1, ()).ok(),
            moved: RefCell::default(),
            queue: RefCell::new(queue),
            connection,
            handle,
        })
    }

    /// `handle` is that of a window or a pane, and the result is used only while that lives.
    fn surface(&self, handle: RawWindowHandle) -> Fallible<WlSurface> {
        let RawWindowHandle::Wayland(handle) = handle else {
            return Err("no Wayland surface".into());
        };
        let pointer = handle.surface.as_ptr().cast();
        // SAFETY: it is a `wl_surface`, which outlives the id as said above.
        let id = unsafe { ObjectId::from_ptr(WlSurface::interface(), pointer) }?;
        Ok(WlSurface::from_id(&self.connection, id)?)
    }

    fn surface_of(&self, top: &Window) -> Fallible<WlSurface> {
        self.surface(top.window_handle()?.as_raw())
    }

    /// The result is dropped before `parent` is destroyed.
    fn create_subsurface(&'static self, parent: WlSurface) -> Fallible<Subsurface> {
        let subcompositor = self.subcompositor.as_ref();
        let subcompositor = subcompositor.ok_or("the compositor has no subsurfaces")?;
        let surface = self.compositor.create_surface(&self.handle, ());
        let nowhere = self.compositor.create_region(&self.handle, ());
        surface.set_input_region(Some(&nowhere));
        nowhere.destroy();
        let role = subcompositor.get_subsurface(&surface, &parent, &self.handle, ());
        role.set_desync();
        let viewporter = self.viewporter.as_ref();
        Ok(Subsurface {
            server: self,
            pointer: NonNull::new(surface.id().as_ptr().cast()).ok_or("no Wayland surface")?,
            viewport: viewporter.map(|maker| maker.get_viewport(&surface, &self.handle, ())),
            buffer: None,
            surface,
            role,
            parent,
        })
    }

    fn create_buffer(&self, size: Size, picture: &[Coat]) -> Fallible<WlBuffer> {
        let Size { width, height } = size;
        let mut pixels = vec![[0_u8; 4]; (width * height) as usize];
        for Coat { color, rects } in picture {
            let [red, green, blue] = *color;
            for rect in rects {
                for y in rect.origin.y..rect.bottom() {
                    let row = &mut pixels[(y * width) as usize..];
                    row[rect.origin.x as usize..rect.right() as usize].fill([blue, green, red, 0]);
                }
            }
        }
        // SAFETY: the name is a C string.
        let descriptor = unsafe { libc::memfd_create(c"glurbs-menu".as_ptr(), libc::MFD_CLOEXEC) };
        if descriptor < 0 {
            return Err(std::io::Error::last_os_error().into());
        }
        // SAFETY: the descriptor is open, and nothing else owns it.
        let mut file = unsafe { File::from_raw_fd(descriptor) };
        file.write_all(pixels.as_flattened())?;
        let stride = 4 * width;
        let queue = &self.handle;
        let pool = self
            .memory
            .create_pool(file.as_fd(), stride * height, queue, ());
        let buffer = pool.create_buffer(
            0,
            width,
            height,
            stride,
            wl_shm::Format::Xrgb8888,
            queue,
            (),
        );
        pool.destroy();
        Ok(buffer)
    }
}

impl Server for Wayland {
    fn create_pane(&'static self, parent: RawWindowHandle, _: &Config) -> Fallible<Box<dyn Pane>> {
        Ok(Box::new(self.create_subsurface(self.surface(parent)?)?))
    }

    fn create_popup(&'static self, top: &Window) -> Fallible<Box<dyn Popup>> {
        Ok(Box::new(self.create_subsurface(self.surface_of(top)?)?))
    }

    /// A client knows neither where the screen ends, nor of clicks outside its window.
    fn room_for_popups(&self, top: &Window) -> Rect {
        let [width, height] = top.inner_size().into();
        Rect::new(Point::default(), Size::new(width, height))
    }

    fn open(&self, top: &Window, is_iconic: bool) {
        if is_iconic {
            top.set_minimized(true);
        }
    }

    /// A surface without a picture is unmapped. By xdg-shell, it is then committed once more
    /// without one, and gets one after the compositor's answer, which winit acknowledges.
    fn set_shown(&self, top: &Window, is_shown: bool) {
        let Ok(surface) = self.surface_of(top) else {
            return;
        };
        if !is_shown {
            surface.attach(None, 0, 0);
        }
        surface.commit();
        // If the compositor is gone, the main loop hears of it.
        let _ = self.queue.borrow_mut().roundtrip(&mut Deaf);
    }

    fn flush(&self) {
        for (surface, parent) in self.moved.take() {
            surface.commit();
            parent.commit();
        }
        // If the compositor is gone, the main loop hears of it.
        let _ = self.queue.borrow_mut().dispatch_pending(&mut Deaf);
        let _ = self.connection.flush();
    }
}

struct Subsurface {
    server: &'static Wayland,
    surface: WlSurface,
    /// To `surface`, as EGL takes it.
    pointer: NonNull<std::ffi::c_void>,
    role: WlSubsurface,
    parent: WlSurface,
    viewport: Option<WpViewport>,
    /// The picture of a popup.
    buffer: Option<WlBuffer>,
}

impl Subsurface {
    fn note_move(&self) {
        let mut moved = self.server.moved.borrow_mut();
        if moved.iter().all(|(surface, _)| *surface != self.surface) {
            moved.push((self.surface.clone(), self.parent.clone()));
        }
    }
}

impl Pane for Subsurface {
    fn handle(&self) -> RawWindowHandle {
        WaylandWindowHandle::new(self.pointer).into()
    }

    fn winit_id(&self) -> Option<WindowId> {
        None
    }

    fn place(&self, rect: Rect, scale: f64) {
        let units = |pixels: i32| (f64::from(pixels) / scale).round() as i32;
        self.role
            .set_position(units(rect.origin.x), units(rect.origin.y));
        if let Some(viewport) = &self.viewport {
            viewport.set_destination(
                units(rect.size.width).max(1),
                units(rect.size.height).max(1),
            );
        }
        self.note_move();
    }

    /// It is shown by its next picture.
    fn set_shown(&self, is_shown: bool) {
        if !is_shown {
            self.surface.attach(None, 0, 0);
            self.surface.commit();
        }
    }

    fn lower(&self) {
        self.role.place_above(&self.parent);
        self.note_move();
    }
}

impl Popup for Subsurface {
    fn show(&mut self, top: &Window, rect: Rect, picture: &[Coat]) -> Fallible<()> {
        let buffer = self.server.create_buffer(rect.size, picture)?;
        self.place(rect, top.scale_factor());
        self.surface.attach(Some(&buffer), 0, 0);
        self.surface.damage(0, 0, i32::MAX, i32::MAX);
        self.surface.commit();
        if let Some(previous) = self.buffer.replace(buffer) {
            previous.destroy();
        }
        Ok(())
    }
}

impl Drop for Subsurface {
    fn drop(&mut self) {
        let mut moved = self.server.moved.borrow_mut();
        moved.retain(|(surface, _)| *surface != self.surface);
        self.viewport.iter().for_each(WpViewport::destroy);
        self.role.destroy();
        self.surface.destroy();
        self.buffer.iter().for_each(WlBuffer::destroy);
        let _ = self.server.connection.flush();
    }
}
