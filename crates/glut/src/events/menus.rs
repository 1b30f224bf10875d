//! Opening and closing menus, and telling the program.

use crate::agenda::{Call, Task};
use crate::app::App;
use crate::ids::WindowId;
use crate::menu::model::Menus;
use crate::menu::session::{Outcome, Session};
use crate::plane::Point;
use crate::report::warn;
use crate::window::cursor::Cursor;
use crate::window::state::Status;

impl App {
    /// Returns whether `button` has a menu in the window `id`, which is then open.
    pub(super) fn open_menu(&mut self, id: WindowId, button: i32) -> bool {
        let open = || {
            let menu = (*self.windows.get(id)?.menus.get(button as usize)?)?;
            let (_, top) = self.windows.top_level(id)?;
            let mut session = Session::open(&self.menus, menu, id, top)?;
            session.has_pointer = top.server.set_has_popups(&top.handle, true);
            top.show_cursor(Cursor::INHERIT);
            Some(session)
        };
        let Some(session) = open() else {
            return false;
        };
        self.report_menu_status(&session, true);
        self.open_menu = Some(session);
        true
    }

    fn report_menu_status(&mut self, session: &Session, is_in_use: bool) {
        let at = self.windows.pointer_in(session.window);
        let status = self
            .menus
            .on_status
            .map(|status| Call::CodeAt(status, is_in_use.into(), at));
        let state = self
            .menus
            .on_state
            .map(|state| Call::One(state, is_in_use.into()));
        for call in [status, state].into_iter().flatten() {
            self.agenda
                .push(Task::InMenu(session.window, session.menu, call));
        }
    }

    /// Lets the open menu take an event, with the pointer's place. Returns whether one is open.
    pub(super) fn offer_to_menu(
        &mut self,
        take: impl FnOnce(&mut Session, &Menus, Point) -> Option<Outcome>,
    ) -> bool {
        let Some(session) = &mut self.open_menu else {
            return false;
        };
        let top = self.windows.top_level(session.window);
        let pointer = top.map(|(_, top)| top.pointer).unwrap_or_default();
        let has_changed = std::mem::take(&mut self.menus.have_changed);
        let lapsed = has_changed.then(|| session.refresh(&self.menus)).flatten();
        if let Some(outcome) = lapsed.or_else(|| take(session, &self.menus, pointer)) {
            self.end_menu(outcome);
        }
        true
    }

    fn end_menu(&mut self, outcome: Outcome) {
        let Some(session) = self.take_open_menu() else {
            return;
        };
        self.update_cursor(session.window);
        self.report_menu_status(&session, false);
        let Outcome::Chosen(menu, value) = outcome else {
            return;
        };
        if let Some(on_choice) = self.menus.get(menu).and_then(|menu| menu.on_choice) {
            let call = Call::One(on_choice, value);
            self.agenda.push(Task::InMenu(session.window, menu, call));
        }
        // Elsewhere a closing menu exposes the window, and some programs count on that display.
        // In a single buffer, it could wipe what was drawn bit by bit.
        if let Some(window) = self.windows.get_mut(session.window) {
            window.wants_display |= window.drawable.context.is_double_buffered;
        }
    }

    /// Where clicks in other programs are not heard, this is the only sign of one.
    pub(super) fn focus_lost(&mut self) {
        self.offer_to_menu(|session, _, _| (!session.has_pointer).then_some(Outcome::Dismissed));
    }

    /// Paints the open menu, or closes it if it cannot be seen.
    pub(super) fn show_menu(&mut self) {
        self.offer_to_menu(|_, _, _| None);
        let Some(session) = &mut self.open_menu else {
            return;
        };
        let is_hidden = self.windows.status(session.window) == Status::Hidden;
        let top = self
            .windows
            .top_level(session.window)
            .filter(|_| !is_hidden);
        let shown = top.map(|(_, top)| session.show(&self.menus, top));
        if let Some(Err(reason)) = &shown {
            warn(format_args!("cannot show a menu: {reason}"));
        }
        if !matches!(shown, Some(Ok(()))) {
            self.end_menu(Outcome::Dismissed);
        }
    }
}
