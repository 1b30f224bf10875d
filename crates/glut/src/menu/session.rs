//! A menu while it is open: its submenus, and what the pointer and the keys do to it.

use super::layout::Layout;
use super::model::{Action, Menus};
use super::picture;
use crate::ids::{MenuId, WindowId};
use crate::plane::{Point, Rect, Size};
use crate::report::Fallible;
use crate::system::server::Popup;
use crate::window::top_level::TopLevel;
use winit::keyboard::NamedKey;

/// A click may slip by this many pixels and still only open the menu. Windows allows as many.
const SLIP: i32 = 4;
/// Menus may hold each other, so their nesting needs a bound.
const DEEPEST: usize = 16;

/// One open menu.
struct Level {
    menu: MenuId,
    layout: Layout,
    selected: Option<usize>,
    popup: Option<Box<dyn Popup>>,
    is_painted: bool,
}

/// How a session ends.
#[derive(Clone, Copy, Debug)]
pub enum Outcome {
    Dismissed,
    Chosen(MenuId, i32),
}

/// Points are from the corner of the top-level window.
pub struct Session {
    /// The one that the menu is attached to.
    pub window: WindowId,
    pub menu: MenuId,
    /// Whether clicks outside the program's windows are heard.
    pub has_pointer: bool,
    opened_at: Point,
    room: Rect,
    /// The menu, and then each one's submenu.
    levels: Vec<Level>,
    has_left_opening: bool,
    /// Whether a release beside the items dismisses the menu. It does not while it may yet be the
    /// end of the click that opened it.
    has_touched_item: bool,
}

impl Session {
    /// `None` if the menu is gone or empty.
    pub fn open(menus: &Menus, menu: MenuId, window: WindowId, top: &TopLevel) -> Option<Self> {
        let mut session = Self {
            window,
            menu,
            has_pointer: false,
            opened_at: top.pointer,
            room: top.server.room_for_popups(&top.handle),
            levels: Vec::new(),
            has_left_opening: false,
            has_touched_item: false,
        };
        session.open_root(menus);
        (!session.levels.is_empty()).then_some(session)
    }

    fn open_root(&mut self, menus: &Menus) {
        self.push_level(menus, self.menu, Rect::new(self.opened_at, Size::default()));
    }

    fn push_level(&mut self, menus: &Menus, menu: MenuId, anchor: Rect) {
        let layout = menus
            .get(menu)
            .and_then(|menu| Layout::new(menu, anchor, self.room));
        self.levels.extend(layout.map(|layout| Level {
            menu,
            layout,
            selected: None,
            popup: None,
            is_painted: false,
        }));
    }

    fn action(&self, menus: &Menus, depth: usize) -> Option<Action> {
        let level = self.levels.get(depth)?;
        Some(menus.get(level.menu)?.items.get(level.selected?)?.action)
    }

    /// Selects an item of the menu at `depth`, opens its submenu, and closes any other.
    fn select(&mut self, menus: &Menus, depth: usize, item: Option<usize>) {
        let Some(level) = self.levels.get_mut(depth) else {
            return;
        };
        let item = item.filter(|&item| item < level.layout.count);
        if std::mem::replace(&mut level.selected, item) == item {
            return;
        }
        level.is_painted = false;
        let anchor = item.map(|item| level.layout.anchor(item));
        self.levels.truncate(depth + 1);
        if let Some((Action::Open(submenu), anchor)) = self.action(menus, depth).zip(anchor)
            && self.levels.len() < DEEPEST
        {
            self.push_level(menus, submenu, anchor);
        }
    }

    /// The depth of the innermost menu that has a selection, or 0.
    fn focus(&self) -> usize {
        let has_selection = |level: &Level| level.selected.is_some();
        self.levels.iter().rposition(has_selection).unwrap_or(0)
    }

    fn choice(&self, menus: &Menus) -> Option<Outcome> {
        match self.action(menus, self.focus())? {
            Action::Choose(value) => Some(Outcome::Chosen(self.levels[self.focus()].menu, value)),
            Action::Open(_) => None,
        }
    }

    fn depth_at(&self, point: Point) -> Option<usize> {
        let mut levels = self.levels.iter();
        levels.rposition(|level| level.layout.rect.contains(point))
    }

    pub fn pointer_moved(&mut self, menus: &Menus, to: Point) {
        let way = to - self.opened_at;
        self.has_left_opening |= way.x.abs().max(way.y.abs()) > SLIP;
        if !self.has_left_opening {
            return;
        }
        let item_in = |depth: usize| Some((depth, self.levels[depth].layout.item_at(to)?));
        let innermost = match self.depth_at(to).and_then(item_in) {
            Some((depth, item)) => {
                self.has_touched_item = true;
                self.select(menus, depth, Some(item));
                depth + 1
            }
            None => self.levels.len().saturating_sub(1),
        };
        self.select(menus, innermost, None);
    }

    pub fn button_pressed(&mut self, menus: &Menus, at: Point) -> Option<Outcome> {
        self.has_left_opening = true;
        self.has_touched_item = true;
        self.pointer_moved(menus, at);
        self.depth_at(at).is_none().then_some(Outcome::Dismissed)
    }

    pub fn button_released(&self, menus: &Menus, at: Point) -> Option<Outcome> {
        match self.depth_at(at) {
            Some(_) => self.choice(menus),
            None => self.has_touched_item.then_some(Outcome::Dismissed),
        }
    }

    pub fn key_pressed(&mut self, menus: &Menus, key: NamedKey) -> Option<Outcome> {
        let depth = self.focus();
        let level = self.levels.get(depth)?;
        let count = level.layout.count;
        let next = level.selected.map_or(0, |item| (item + 1) % count);
        let previous = (level.selected.unwrap_or(0) + count - 1) % count;
        match key {
            NamedKey::Escape => return Some(Outcome::Dismissed),
            NamedKey::ArrowDown => self.select(menus, depth, Some(next)),
            NamedKey::ArrowUp => self.select(menus, depth, Some(previous)),
            NamedKey::ArrowLeft => self.select(menus, depth, None),
            NamedKey::Enter if self.choice(menus).is_some() => return self.choice(menus),
            NamedKey::Enter | NamedKey::ArrowRight => self.select(menus, depth + 1, Some(0)),
            _ => {}
        }
        None
    }

    /// Lays the menus out again after the program has changed some. They keep their surfaces and
    /// their selections as far as those still exist.
    pub fn refresh(&mut self, menus: &Menus) -> Option<Outcome> {
        let before = std::mem::take(&mut self.levels);
        self.open_root(menus);
        for (depth, old) in before.into_iter().enumerate() {
            self.select(menus, depth, old.selected);
            if let Some(level) = self.levels.get_mut(depth) {
                level.popup = old.popup;
            }
        }
        self.levels.is_empty().then_some(Outcome::Dismissed)
    }

    /// Brings the screen up to date. The menus have not changed since the last `refresh`.
    pub fn show(&mut self, menus: &Menus, top: &TopLevel) -> Fallible<()> {
        for level in self.levels.iter_mut().filter(|level| !level.is_painted) {
            let menu = menus.get(level.menu).ok_or("the menu is gone")?;
            let popup = match &mut level.popup {
                Some(popup) => popup,
                none => none.insert(top.server.create_popup(&top.handle)?),
            };
            let picture = picture::paint(menu, &level.layout, level.selected);
            popup.show(&top.handle, level.layout.rect, &picture)?;
            level.is_painted = true;
        }
        Ok(())
    }
}
