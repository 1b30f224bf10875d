//! The menus as the program defines them.

use crate::agenda::{OfCodeAt, OfNothing, OfOne};
use crate::font::bitmap::{BitmapFont, HELVETICA_18};
use crate::ids::MenuId;
use std::collections::BTreeMap;
use std::ffi::c_void;

#[derive(Clone, Copy, Debug)]
pub enum Action {
    /// The value for the menu's callback.
    Choose(i32),
    /// It may be gone, or lead back to this one.
    Open(MenuId),
}

#[derive(Clone, Debug)]
pub struct Item {
    /// In Latin-1.
    pub label: Vec<u8>,
    pub action: Action,
}

pub struct Menu {
    pub items: Vec<Item>,
    pub font: &'static BitmapFont,
    pub on_choice: Option<OfOne>,
    pub on_destroy: Option<OfNothing>,
    pub data: *mut c_void,
}

#[derive(Default)]
pub struct Menus {
    all: BTreeMap<MenuId, Menu>,
    newest: MenuId,
    current: MenuId,
    /// Whether one may have changed since an open menu was laid out.
    pub have_changed: bool,
    pub on_status: Option<OfCodeAt>,
    pub on_state: Option<OfOne>,
}

impl Menus {
    /// The new menu is the current one.
    pub fn create(&mut self, on_choice: Option<OfOne>) -> MenuId {
        self.newest.0 += 1;
        self.current = self.newest;
        let menu = Menu {
            items: Vec::new(),
            font: &HELVETICA_18,
            on_choice,
            on_destroy: None,
            data: std::ptr::null_mut(),
        };
        self.all.insert(self.current, menu);
        self.current
    }

    pub fn remove(&mut self, id: MenuId) {
        self.have_changed = true;
        self.all.remove(&id);
    }

    pub fn get(&self, id: MenuId) -> Option<&Menu> {
        self.all.get(&id)
    }

    pub fn get_mut(&mut self, id: MenuId) -> Option<&mut Menu> {
        self.have_changed = true;
        self.all.get_mut(&id)
    }

    pub fn current(&self) -> Option<MenuId> {
        self.get(self.current).map(|_| self.current)
    }

    /// Makes `id` the current menu. Returns whether there is such a one.
    pub fn select(&mut self, id: MenuId) -> bool {
        let exists = self.all.contains_key(&id);
        if exists {
            self.current = id;
        }
        exists
    }
}
