//! The mouse. Its events come for a top-level window, and are handed to the window within.

use crate::agenda::Call;
use crate::app::App;
use crate::ids::WindowId;
use crate::menu::session::Session;
use crate::plane::Point;
use winit::event::{MouseButton, MouseScrollDelta};

const GLUT_DOWN: i32 = 0;
const GLUT_UP: i32 = 1;
const GLUT_LEFT: i32 = 0;
const GLUT_ENTERED: i32 = 1;

/// The buttons that the wheel stands for, as in X11: up and down, and left and right.
const WHEEL_BUTTONS: [[i32; 2]; 2] = [[3, 4], [5, 6]];
/// A touchpad's scrolling makes one click of the wheel in this many pixels.
const PIXELS_PER_CLICK: f64 = 30.0;

/// X11's number, less one.
fn number(button: MouseButton) -> Option<i32> {
    match button {
        MouseButton::Left => Some(0),
        MouseButton::Middle => Some(1),
        MouseButton::Right => Some(2),
        MouseButton::Back => Some(7),
        MouseButton::Forward => Some(8),
        MouseButton::Other(_) => None,
    }
}

impl App {
    /// The window that an event of the pointer for `top` goes to.
    fn target(&self, top: WindowId) -> Option<WindowId> {
        let dragged_in = self.input.drag.map(|(id, _)| id);
        dragged_in.or_else(|| self.windows.under_pointer(top))
    }

    /// Tells the windows that the pointer has left and entered. During a drag it enters no other.
    fn track_entry(&mut self) {
        if self.open_menu.is_some() {
            return;
        }
        let top = self.input.pointer_is_in;
        let under = top.and_then(|top| self.windows.under_pointer(top));
        let now = under.filter(|&id| {
            self.input
                .drag
                .is_none_or(|(dragged_in, _)| dragged_in == id)
        });
        let before = std::mem::replace(&mut self.input.entered, now);
        if before == now {
            return;
        }
        for (id, state) in [(before, GLUT_LEFT), (now, GLUT_ENTERED)] {
            let Some(id) = id else { continue };
            let entry = self.windows.get(id).and_then(|each| each.callbacks.entry);
            self.agenda
                .call(id, entry.map(|entry| Call::One(entry, state)));
        }
        if let Some(id) = now {
            self.update_cursor(id);
        }
    }

    /// Gives the top-level window around `id` the cursor of the window that the pointer is in.
    pub fn update_cursor(&self, id: WindowId) {
        if let Some((top_id, top)) = self.windows.top_level(id) {
            top.show_cursor(self.windows.cursor(self.target(top_id).unwrap_or(top_id)));
        }
    }

    /// On entry a move follows, which says where.
    pub(super) fn pointer_crossed(&mut self, top: WindowId, has_entered: bool) {
        self.input.pointer_is_in = has_entered.then_some(top);
        // An open menu keeps the keyboard.
        if let Some((_, top)) = self
            .windows
            .top_level(top)
            .filter(|_| self.open_menu.is_none())
        {
            top.server.note_pointer(has_entered.then_some(&top.handle));
        }
        if !has_entered {
            self.track_entry();
        }
    }

    pub(super) fn pointer_moved(&mut self, top: WindowId, to: Point) {
        let top_level = self
            .windows
            .get_mut(top)
            .and_then(|top| top.top_level_mut());
        let has_moved = top_level.is_some_and(|top| std::mem::replace(&mut top.pointer, to) != to);
        if self.offer_to_menu(|session, menus, at| {
            session.pointer_moved(menus, at);
            None
        }) {
            return;
        }
        self.track_entry();
        let dragged_in = self.input.drag.map(|(id, _)| id);
        // winit also reports a move to a window that gets the focus while the pointer is elsewhere.
        let is_inside = self.input.pointer_is_in == Some(top);
        let entered = self.input.entered.filter(|_| is_inside);
        let Some(id) = dragged_in.or(entered).filter(|_| has_moved) else {
            return;
        };
        let motion = self.windows.get(id).and_then(|window| match dragged_in {
            Some(_) => window.callbacks.motion,
            None => window.callbacks.passive_motion,
        });
        let at = self.windows.pointer_in(id);
        self.agenda
            .call(id, motion.map(|motion| Call::Two(motion, at.x, at.y)));
    }

    fn report_button(&mut self, id: WindowId, button: i32, state: i32) {
        let mouse = self.windows.get(id).and_then(|each| each.callbacks.mouse);
        let at = self.windows.pointer_in(id);
        self.agenda.call(
            id,
            mouse.map(|mouse| Call::ButtonAt(mouse, button, state, at)),
        );
    }

    pub(super) fn button_pressed(&mut self, top: WindowId, button: MouseButton) {
        if self.offer_to_menu(Session::button_pressed) {
            return;
        }
        let Some((id, button)) = self.target(top).zip(number(button)) else {
            return;
        };
        if self.open_menu(id, button) {
            return;
        }
        self.input.drag.get_or_insert((id, 0)).1 |= 1 << button;
        self.report_button(id, button, GLUT_DOWN);
    }

    /// The program hears of a release if it heard of the press.
    pub(super) fn button_released(&mut self, button: MouseButton) {
        if let Some(((id, held), button)) = self.input.drag.zip(number(button))
            && held & 1 << button != 0
        {
            let still_held = held & !(1 << button);
            self.input.drag = (still_held != 0).then_some((id, still_held));
            self.report_button(id, button, GLUT_UP);
        } else {
            self.offer_to_menu(|session, menus, at| session.button_released(menus, at));
        }
        self.track_entry();
    }

    pub(super) fn scrolled(&mut self, top: WindowId, delta: MouseScrollDelta) {
        let Some(id) = self.target(top).filter(|_| self.open_menu.is_none()) else {
            return;
        };
        let amounts = match delta {
            MouseScrollDelta::LineDelta(left, up) => [up, left].map(f64::from),
            MouseScrollDelta::PixelDelta(by) => [by.y, by.x].map(|side| side / PIXELS_PER_CLICK),
        };
        let wheel = self.windows.get(id).and_then(|each| each.callbacks.wheel);
        for (axis, amount) in amounts.into_iter().enumerate() {
            let total = self.input.scrolled[axis] + amount;
            self.input.scrolled[axis] = total.fract();
            let clicks = total as i16;
            let button = WHEEL_BUTTONS[axis][usize::from(clicks < 0)];
            for _ in 0..clicks.unsigned_abs() {
                // As in freeglut, the wheel callback takes only the upright wheel.
                if let Some(wheel) = wheel.filter(|_| axis == 0) {
                    let at = self.windows.pointer_in(id);
                    let call = Call::ButtonAt(wheel, 0, clicks.signum().into(), at);
                    self.agenda.call(id, Some(call));
                } else {
                    self.report_button(id, button, GLUT_DOWN);
                    self.report_button(id, button, GLUT_UP);
                }
            }
        }
    }
}
