//! Pop-up menus. A call for the current menu does nothing when there is none. Items count from 1.

use super::strings::Text;
use super::text::FontHandle;
use crate::agenda::{OfCodeAt, OfNothing, OfOne};
use crate::app;
use crate::ids::MenuId;
use crate::menu::model::{Action, Item, Menu};
use crate::report::warn;
use std::ffi::c_void;

fn with_menu<R>(work: impl FnOnce(&mut Menu) -> R) -> Option<R> {
    app::with(|app| app.menus.get_mut(app.menus.current()?).map(work))
}

/// Works on the items, if there is one of that number, with its index.
fn with_item(number: i32, work: impl FnOnce(&mut Vec<Item>, usize)) {
    with_menu(|menu| {
        if (1..=menu.items.len()).contains(&(number as usize)) {
            work(&mut menu.items, number as usize - 1);
        }
    });
}

fn item(label: &Text, action: Action) -> Item {
    Item {
        label: label.bytes().into(),
        action,
    }
}

/// Sets the menu of a button of the current window.
fn attach(button: i32, menu: Option<MenuId>) {
    app::with_window(|window| {
        if let Some(slot) = window.menus.get_mut(button as usize) {
            *slot = menu;
        }
    });
}

#[unsafe(no_mangle)]
extern "C" fn glutCreateMenu(on_choice: Option<OfOne>) -> MenuId {
    app::with(|app| app.menus.create(on_choice))
}

/// The menu's destroy callback runs first, with the menu current.
#[unsafe(no_mangle)]
extern "C-unwind" fn glutDestroyMenu(id: MenuId) {
    let outer = glutGetMenu();
    if let Some(on_destroy) = app::with(|app| app.menus.get_mut(id)?.on_destroy.take()) {
        glutSetMenu(id);
        on_destroy();
        app::with(|app| app.menus.select(outer));
    }
    app::with(|app| app.menus.remove(id));
}

#[unsafe(no_mangle)]
extern "C" fn glutGetMenu() -> MenuId {
    app::with(|app| app.menus.current().unwrap_or_default())
}

#[unsafe(no_mangle)]
extern "C" fn glutSetMenu(id: MenuId) {
    if !app::with(|app| app.menus.select(id)) {
        warn(format_args!("glutSetMenu: there is no menu {}", id.0));
    }
}

#[unsafe(no_mangle)]
extern "C" fn glutAddMenuEntry(label: Text, value: i32) {
    with_menu(|menu| menu.items.push(item(&label, Action::Choose(value))));
}

#[unsafe(no_mangle)]
extern "C" fn glutAddSubMenu(label: Text, submenu: MenuId) {
    with_menu(|menu| menu.items.push(item(&label, Action::Open(submenu))));
}

#[unsafe(no_mangle)]
extern "C" fn glutChangeToMenuEntry(number: i32, label: Text, value: i32) {
    let entry = item(&label, Action::Choose(value));
    with_item(number, |items, index| items[index] = entry);
}

#[unsafe(no_mangle)]
extern "C" fn glutChangeToSubMenu(number: i32, label: Text, submenu: MenuId) {
    let entry = item(&label, Action::Open(submenu));
    with_item(number, |items, index| items[index] = entry);
}

#[unsafe(no_mangle)]
extern "C" fn glutRemoveMenuItem(number: i32) {
    with_item(number, |items, index| drop(items.remove(index)));
}

#[unsafe(no_mangle)]
extern "C" fn glutAttachMenu(button: i32) {
    if let Some(menu) = app::with(|app| app.menus.current()) {
        attach(button, Some(menu));
    }
}

#[unsafe(no_mangle)]
extern "C" fn glutDetachMenu(button: i32) {
    attach(button, None);
}

/// It takes only bitmap fonts.
#[unsafe(no_mangle)]
extern "C" fn glutSetMenuFont(id: MenuId, font: FontHandle) {
    app::with(|app| {
        if let Some((menu, font)) = app.menus.get_mut(id).zip(font.bitmap()) {
            menu.font = font;
        }
    });
}

#[unsafe(no_mangle)]
extern "C" fn glutGetMenuData() -> *mut c_void {
    with_menu(|menu| menu.data).unwrap_or_default()
}

#[unsafe(no_mangle)]
extern "C" fn glutSetMenuData(data: *mut c_void) {
    with_menu(|menu| menu.data = data);
}

#[unsafe(no_mangle)]
extern "C" fn glutMenuDestroyFunc(callback: Option<OfNothing>) {
    with_menu(|menu| menu.on_destroy = callback);
}

#[unsafe(no_mangle)]
extern "C" fn glutMenuStatusFunc(callback: Option<OfCodeAt>) {
    app::with(|app| app.menus.on_status = callback);
}

#[unsafe(no_mangle)]
extern "C" fn glutMenuStateFunc(callback: Option<OfOne>) {
    app::with(|app| app.menus.on_state = callback);
}
