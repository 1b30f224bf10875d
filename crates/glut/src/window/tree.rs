//! All windows, how they nest, and which one is current.

use super::cursor::Cursor;
use super::state::{Frame, Status, Window};
use super::top_level::TopLevel;
use crate::ids::WindowId;
use crate::plane::{Point, Rect, Size};
use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};

#[derive(Default)]
pub struct Windows {
    /// An id is used once, so a window comes after its parent.
    all: BTreeMap<WindowId, Window>,
    newest: WindowId,
    /// Its context is the current one.
    current: Option<WindowId>,
}

impl Windows {
    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn get(&self, id: WindowId) -> Option<&Window> {
        self.all.get(&id)
    }

    pub fn get_mut(&mut self, id: WindowId) -> Option<&mut Window> {
        self.all.get_mut(&id)
    }

    pub fn iter(&self) -> impl Iterator<Item = (WindowId, &Window)> {
        self.all.iter().map(|(&id, window)| (id, window))
    }

    pub fn known_to_winit_as(
        &mut self,
        name: winit::window::WindowId,
    ) -> Option<(WindowId, &mut Window)> {
        let mut all = self.all.iter_mut().map(|(&id, window)| (id, window));
        all.find(|(_, window)| window.winit_id() == Some(name))
    }

    pub fn newest(&self) -> WindowId {
        self.newest
    }

    /// For a walk during which windows come and go.
    pub fn after(&self, id: WindowId) -> Option<WindowId> {
        let mut later = self.all.range((Excluded(id), Unbounded));
        later.next().map(|(&id, _)| id)
    }

    pub fn current(&self) -> Option<WindowId> {
        self.current
    }

    pub fn current_window(&self) -> Option<&Window> {
        self.get(self.current?)
    }

    pub fn current_window_mut(&mut self) -> Option<&mut Window> {
        self.get_mut(self.current?)
    }

    /// Makes `id` the current window, if there is such a one.
    pub fn select(&mut self, id: WindowId) -> Option<&mut Window> {
        let window = self.all.get_mut(&id)?;
        if self.current.replace(id) != Some(id) {
            window.drawable.make_current();
        }
        window.was_current = true;
        Some(window)
    }

    /// Makes the window that was current `earlier` so again, if it is left.
    pub fn go_back_to(&mut self, earlier: Option<WindowId>) {
        if let Some(id) = earlier.filter(|_| earlier != self.current) {
            self.select(id);
        }
    }

    /// Adds a window whose context is current.
    pub fn insert(&mut self, window: Window) -> WindowId {
        self.newest.0 += 1;
        let id = self.newest;
        if let Some(parent) = window.parent().and_then(|parent| self.get_mut(parent)) {
            parent.children.push(id);
        }
        self.all.insert(id, window);
        self.current = Some(id);
        id
    }

    /// Destroys a window and all within it.
    pub fn remove(&mut self, id: WindowId) {
        let parent = self.get(id).and_then(Window::parent);
        if let Some(parent) = parent.and_then(|parent| self.get_mut(parent)) {
            parent.children.retain(|&child| child != id);
        }
        for member in self.family(id) {
            self.all.remove(&member);
            self.current.take_if(|current| *current == member);
        }
    }

    /// A window and all within it, each before its parent.
    pub fn family(&self, id: WindowId) -> Vec<WindowId> {
        let mut family = Vec::from_iter(self.get(id).map(|_| id));
        let mut visited = 0;
        while let Some(member) = family.get(visited).and_then(|&member| self.get(member)) {
            family.extend(&member.children);
            visited += 1;
        }
        family.reverse();
        family
    }

    /// A window, its parent, and so on up to the top-level one.
    pub fn lineage(&self, id: WindowId) -> impl Iterator<Item = (WindowId, &Window)> {
        let entry = |id| Some((id, self.get(id)?));
        std::iter::successors(entry(id), move |(_, window)| entry(window.parent()?))
    }

    /// The top-level window that is or holds `id`.
    pub fn top_level(&self, id: WindowId) -> Option<(WindowId, &TopLevel)> {
        let (id, window) = self.lineage(id).last()?;
        Some((id, window.top_level()?))
    }

    /// The corner of a window, from that of its top-level window.
    pub fn offset(&self, id: WindowId) -> Point {
        let subwindows = self.lineage(id).filter(|(_, each)| each.parent().is_some());
        subwindows.fold(Point::default(), |sum, (_, each)| sum + each.rect().origin)
    }

    /// Where the pointer was last seen, from the corner of a window.
    pub fn pointer_in(&self, id: WindowId) -> Point {
        let in_top_level = self.top_level(id).map(|(_, top)| top.pointer);
        in_top_level.unwrap_or_default() - self.offset(id)
    }

    /// The innermost window of the top-level `top` that is under the pointer.
    pub fn under_pointer(&self, top: WindowId) -> Option<WindowId> {
        let is_hit = |id: &WindowId| {
            self.get(*id).is_some_and(|window| {
                let inside = Rect::new(Point::default(), window.rect().size);
                window.is_shown && inside.contains(self.pointer_in(*id))
            })
        };
        let child = |&id: &WindowId| self.get(id)?.children.iter().copied().rfind(is_hit);
        std::iter::successors(Some(top).filter(is_hit), child).last()
    }

    pub fn status(&self, id: WindowId) -> Status {
        let is_shown = self.lineage(id).all(|(_, window)| window.is_shown);
        match self.top_level(id) {
            Some((_, top)) if is_shown && top.is_on_screen && top.is_covered => Status::Covered,
            Some((_, top)) if is_shown && top.is_on_screen => Status::Visible,
            _ => Status::Hidden,
        }
    }

    /// The window's own cursor, or the one that it inherits.
    pub fn cursor(&self, id: WindowId) -> Cursor {
        let mut cursors = self.lineage(id).map(|(_, window)| window.cursor);
        let own = cursors.find(|&cursor| cursor != Cursor::INHERIT);
        own.unwrap_or(Cursor::INHERIT)
    }

    /// Moves or resizes a window as far as asked, and notes where it is.
    pub fn place(&mut self, id: WindowId, origin: Option<Point>, size: Option<Size>) {
        let top = self.top_level(id);
        let scale = top.map_or(1.0, |(_, top)| top.handle.scale_factor());
        let Some(window) = self.get_mut(id) else {
            return;
        };
        if let Some(top) = window.top_level_mut() {
            origin.inspect(|&origin| top.request_position(origin));
            size.inspect(|&size| top.request_size(size));
        }
        let old = window.rect();
        let rect = Rect::new(origin.unwrap_or(old.origin), size.unwrap_or(old.size));
        window.settle(rect, scale);
    }

    /// Puts a window above or below all its siblings.
    pub fn restack(&mut self, id: WindowId, to_front: bool) {
        let parent = match self.get(id).map(|window| &window.frame) {
            Some(Frame::TopLevel(top)) => return top.server.restack(&top.handle, to_front),
            Some(Frame::Sub { parent, .. }) => self.get_mut(*parent),
            None => None,
        };
        let Some(parent) = parent else { return };
        parent
            .children
            .sort_by_key(|&child| (child == id) == to_front);
        // Wayland can only put a surface next to another, so each goes to the bottom in turn.
        for child in parent.children.clone().into_iter().rev() {
            if let Some(Frame::Sub { pane, .. }) = self.get(child).map(|child| &child.frame) {
                pane.lower();
            }
        }
    }

    /// Looks which windows are on the screen, which winit does not report. Returns whether that
    /// has changed.
    pub fn look_at_screen(&mut self) -> bool {
        let mut has_changed = false;
        for window in self.all.values_mut() {
            let is_shown = window.is_shown;
            if let Some(top) = window.top_level_mut() {
                let is_on_screen = is_shown && !top.server.is_put_away(&top.handle);
                has_changed |=
                    std::mem::replace(&mut top.is_on_screen, is_on_screen) != is_on_screen;
            }
        }
        has_changed
    }

    /// Shows what the program has drawn and not shown itself. The current window stays current.
    pub fn show_drawings(&mut self) {
        let is_behind = |(id, window): &(WindowId, &Window)| {
            // One that has just appeared or changed its size is yet to be drawn.
            let is_drawn = window.told.status != Status::Hidden
                && window.told.size == Some(window.rect().size)
                && self.status(*id) != Status::Hidden;
            is_drawn && window.drawable.is_behind(window.was_current)
        };
        let behind: Vec<_> = self.iter().filter(is_behind).map(|(id, _)| id).collect();
        let current = self.current;
        for id in behind {
            if let Some(window) = self.select(id) {
                window.drawable.show();
            }
        }
        self.go_back_to(current);
        for window in self.all.values_mut() {
            window.was_current = false;
        }
    }
}
