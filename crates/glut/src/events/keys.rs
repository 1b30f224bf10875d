//! The keyboard, as GLUT numbers it.

use crate::agenda::Call;
use crate::app::App;
use crate::ids::WindowId;
use crate::window::state::Callbacks;
use winit::event::KeyEvent;
use winit::keyboard::{Key, KeyLocation, NamedKey};
use winit::platform::modifier_supplement::KeyEventExtModifierSupplement;

const GLUT_KEY_F1: i32 = 1;
const GLUT_KEY_LEFT: i32 = 100;
const GLUT_KEY_SHIFT_L: i32 = 112;
const DELETE: u8 = 127;

/// The code of a key that has no character.
fn special_code(event: &KeyEvent) -> Option<i32> {
    use NamedKey::*;
    let Key::Named(key) = event.logical_key else {
        return None;
    };
    let place_in = |keys: &[NamedKey]| Some(keys.iter().position(|&known| known == key)? as i32);
    let function = place_in(&[F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12]);
    let movement = place_in(&[
        ArrowLeft, ArrowUp, ArrowRight, ArrowDown, PageUp, PageDown, Home, End, Insert, NumLock,
    ]);
    // Each modifier has a code for the left key, and then one for the right.
    let modifier = place_in(&[Shift, Control, Alt, Super]);
    let side = i32::from(event.location == KeyLocation::Right);
    function
        .map(|place| GLUT_KEY_F1 + place)
        .or(movement.map(|place| GLUT_KEY_LEFT + place))
        .or(modifier.map(|place| GLUT_KEY_SHIFT_L + 2 * place + side))
}

/// The key's character in Latin-1.
fn character(event: &KeyEvent) -> Option<u8> {
    if event.logical_key == NamedKey::Delete {
        return Some(DELETE);
    }
    let text = event.text_with_all_modifiers();
    let first = text.or(event.logical_key.to_text())?.chars().next()?;
    first.try_into().ok()
}

impl App {
    /// A key goes to the window of `top` that is under the pointer, or else to the nearest around
    /// that which has a callback for it. An open menu takes the keys that have names.
    pub(super) fn key(&mut self, top: WindowId, event: &KeyEvent) {
        if let Key::Named(key) = event.logical_key
            && event.state.is_pressed()
            && self.offer_to_menu(|session, menus, _| session.key_pressed(menus, key))
        {
            return;
        }
        let call = |callbacks: &Callbacks, at| {
            let (keyboard, special) = if event.state.is_pressed() {
                (callbacks.keyboard, callbacks.special)
            } else {
                (callbacks.keyboard_up, callbacks.special_up)
            };
            match character(event) {
                Some(character) => Some(Call::Key(keyboard?, character, at)),
                None => Some(Call::CodeAt(special?, special_code(event)?, at)),
            }
        };
        let innermost = self.windows.under_pointer(top).unwrap_or(top);
        for (id, window) in self.windows.lineage(innermost) {
            if let Some(call) = call(&window.callbacks, self.windows.pointer_in(id)) {
                let takes_repeats = self.settings.repeats_keys && !window.ignores_key_repeat;
                let is_wanted = takes_repeats || !event.repeat;
                return self.agenda.call(id, is_wanted.then_some(call));
            }
        }
    }
}
