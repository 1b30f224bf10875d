//! One window, top-level or not.

use super::cursor::Cursor;
use super::top_level::TopLevel;
use crate::agenda::{OfButtonAt, OfCodeAt, OfKey, OfNothing, OfOne, OfTwo};
use crate::context::choice::Context;
use crate::context::drawable::Drawable;
use crate::ids::{MenuId, WindowId};
use crate::plane::{Point, Rect, Size};
use crate::report::Fallible;
use crate::shape::draw::Attributes;
use crate::system::server::Pane;
use std::ffi::c_void;
use std::rc::Rc;
use std::time::Duration;
use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};

/// The two ways to hear of a window's status. A window has one of them.
#[derive(Clone, Copy, Debug)]
pub enum StatusCallback {
    Visibility(OfOne),
    Status(OfOne),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Callbacks {
    pub display: Option<OfNothing>,
    pub reshape: Option<OfTwo>,
    pub position: Option<OfTwo>,
    pub status: Option<StatusCallback>,
    pub close: Option<OfNothing>,
    pub keyboard: Option<OfKey>,
    pub keyboard_up: Option<OfKey>,
    pub special: Option<OfCodeAt>,
    pub special_up: Option<OfCodeAt>,
    pub mouse: Option<OfButtonAt>,
    pub wheel: Option<OfButtonAt>,
    pub motion: Option<OfTwo>,
    pub passive_motion: Option<OfTwo>,
    pub entry: Option<OfOne>,
}

/// The numbers are those of `glutWindowStatusFunc`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Hidden = 0,
    Visible = 1,
    Covered = 3,
}

/// What the program has been told of a window.
#[derive(Clone, Copy, Debug, Default)]
pub struct Told {
    pub position: Option<Point>,
    pub size: Option<Size>,
    pub status: Status,
}

pub enum Frame {
    TopLevel(Box<TopLevel>),
    Sub {
        parent: WindowId,
        pane: Box<dyn Pane>,
    },
}

impl Frame {
    pub fn handle(&self) -> Fallible<RawWindowHandle> {
        Ok(match self {
            Self::TopLevel(top) => top.handle.window_handle()?.as_raw(),
            Self::Sub { pane, .. } => pane.handle(),
        })
    }
}

/// The fields drop in this order: the drawable before the frame that it draws to.
pub struct Window {
    pub drawable: Drawable,
    pub frame: Frame,
    /// In its parent, or on the screen.
    rect: Rect,
    /// The lowest first.
    pub children: Vec<WindowId>,
    /// As far as the program is concerned.
    pub is_shown: bool,
    pub wants_display: bool,
    /// Whether the program can have drawn on it since it was last shown.
    pub was_current: bool,
    pub told: Told,
    pub callbacks: Callbacks,
    /// Of the left, the middle and the right button.
    pub menus: [Option<MenuId>; 3],
    pub cursor: Cursor,
    pub ignores_key_repeat: bool,
    pub attributes: Attributes,
    pub data: *mut c_void,
}

impl Window {
    /// Makes its context current.
    pub fn new(
        frame: Frame,
        rect: Rect,
        context: Rc<Context>,
        frame_period: Duration,
    ) -> Fallible<Self> {
        // SAFETY: the two are kept together, and the drawable drops first.
        let drawable = unsafe { Drawable::new(context, frame.handle()?, rect.size, frame_period) }?;
        Ok(Self {
            drawable,
            frame,
            rect,
            children: Vec::new(),
            is_shown: true,
            wants_display: true,
            was_current: true,
            told: Told::default(),
            callbacks: Callbacks::default(),
            menus: [None; 3],
            cursor: Cursor::INHERIT,
            ignores_key_repeat: false,
            attributes: Attributes::default(),
            data: std::ptr::null_mut(),
        })
    }

    pub fn parent(&self) -> Option<WindowId> {
        match self.frame {
            Frame::TopLevel(_) => None,
            Frame::Sub { parent, .. } => Some(parent),
        }
    }

    pub fn top_level(&self) -> Option<&TopLevel> {
        match &self.frame {
            Frame::TopLevel(top) => Some(top),
            Frame::Sub { .. } => None,
        }
    }

    pub fn top_level_mut(&mut self) -> Option<&mut TopLevel> {
        match &mut self.frame {
            Frame::TopLevel(top) => Some(top),
            Frame::Sub { .. } => None,
        }
    }

    pub fn winit_id(&self) -> Option<winit::window::WindowId> {
        match &self.frame {
            Frame::TopLevel(top) => Some(top.handle.id()),
            Frame::Sub { pane, .. } => pane.winit_id(),
        }
    }

    pub fn rect(&self) -> Rect {
        self.rect
    }

    /// Gives a subwindow `rect`, at the `scale` of its top-level window. A top-level window is
    /// where the window system says.
    pub fn settle(&mut self, rect: Rect, scale: f64) {
        self.rect = match &mut self.frame {
            Frame::TopLevel(top) => {
                top.press_request();
                let rect = top.rect();
                // The window has moved under the pointer, of which no event tells.
                top.pointer = top.pointer + self.rect.origin - rect.origin;
                rect
            }
            Frame::Sub { pane, .. } => {
                pane.place(rect, scale);
                rect
            }
        };
        self.drawable.resize(self.rect.size);
    }

    pub fn set_shown(&mut self, is_shown: bool) {
        let was_shown = std::mem::replace(&mut self.is_shown, is_shown);
        match &mut self.frame {
            Frame::TopLevel(top) => {
                top.server.set_shown(&top.handle, is_shown);
                top.is_on_screen &= is_shown;
            }
            Frame::Sub { pane, .. } => pane.set_shown(is_shown),
        }
        if !was_shown {
            self.drawable.lose_picture();
        }
    }
}
