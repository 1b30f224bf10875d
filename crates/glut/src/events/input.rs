//! Keys and the mouse, as GLUT numbers them.

use crate::app;
use winit::event::{ElementState, KeyEvent, MouseButton, MouseScrollDelta, WindowEvent};
use winit::keyboard::{Key, NamedKey};
use winit::platform::modifier_supplement::KeyEventExtModifierSupplement;

const WHEEL_UP: i32 = 3;
const WHEEL_DOWN: i32 = 4;
/// A touchpad's scrolling makes one click of the wheel in this many pixels.
const PIXELS_PER_CLICK: f64 = 30.0;

/// The code of a key that has no character.
fn special_code(key: NamedKey) -> Option<i32> {
    use NamedKey::*;
    let runs: [(i32, &[NamedKey]); 2] = [
        (1, &[F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12]),
        (
            100,
            &[
                ArrowLeft, ArrowUp, ArrowRight, ArrowDown, PageUp, PageDown, Home, End, Insert,
            ],
        ),
    ];
    runs.into_iter()
        .find_map(|(first, keys)| Some(first + keys.iter().position(|&known| known == key)? as i32))
}

fn key(event: &KeyEvent) {
    let (callbacks, (x, y)) = app::with(|app| (app.callbacks, app.pointer.position));
    let (keyboard, special) = match event.state {
        ElementState::Pressed => (callbacks.keyboard, callbacks.special),
        ElementState::Released => (callbacks.keyboard_up, callbacks.special_up),
    };
    let text = event
        .text_with_all_modifiers()
        .or(event.logical_key.to_text())
        .and_then(|text| text.chars().next());
    let character = if event.logical_key == NamedKey::Delete {
        Some(127)
    } else {
        text.and_then(|character| u8::try_from(character).ok())
    };
    if let (Some(character), Some(keyboard)) = (character, keyboard) {
        keyboard(character, x, y);
    } else if let (Key::Named(named), Some(special)) = (&event.logical_key, special) {
        special_code(*named)
            .into_iter()
            .for_each(|code| special(code, x, y));
    }
}

fn button(number: i32, state: ElementState) {
    let (mouse, (x, y)) = app::with(|app| {
        app.pointer.buttons =
            app.pointer.buttons & !(1 << number) | u32::from(state.is_pressed()) << number;
        (app.callbacks.mouse, app.pointer.position)
    });
    mouse
        .into_iter()
        .for_each(|mouse| mouse(number, (!state.is_pressed()).into(), x, y));
}

/// The wheel is two more buttons, as in X11.
fn scroll(delta: MouseScrollDelta) {
    let clicks = app::with(|app| {
        app.pointer.scrolled += match delta {
            MouseScrollDelta::LineDelta(_, lines) => lines.into(),
            MouseScrollDelta::PixelDelta(pixels) => pixels.y / PIXELS_PER_CLICK,
        };
        let clicks = app.pointer.scrolled.trunc();
        app.pointer.scrolled -= clicks;
        clicks as i32
    });
    for state in [ElementState::Pressed, ElementState::Released]
        .into_iter()
        .cycle()
        .take(2 * clicks.unsigned_abs() as usize)
    {
        button(if clicks > 0 { WHEEL_UP } else { WHEEL_DOWN }, state);
    }
}

/// Calls the program back if `event` is input.
pub fn deliver(event: &WindowEvent) {
    match *event {
        WindowEvent::KeyboardInput {
            ref event,
            is_synthetic: false,
            ..
        } => key(event),
        WindowEvent::ModifiersChanged(modifiers) => {
            app::with(|app| app.pointer.modifiers = modifiers.state())
        }
        WindowEvent::MouseWheel { delta, .. } => scroll(delta),
        WindowEvent::MouseInput {
            state,
            button: pressed,
            ..
        } => {
            if let Some(number) = [MouseButton::Left, MouseButton::Middle, MouseButton::Right]
                .iter()
                .position(|&known| known == pressed)
            {
                button(number as i32, state);
            }
        }
        WindowEvent::CursorMoved { position, .. } => {
            let x = position.x as i32;
            let y = position.y as i32;
            let motion = app::with(|app| {
                app.pointer.position = (x, y);
                if app.pointer.buttons != 0 {
                    app.callbacks.motion
                } else {
                    app.callbacks.passive_motion
                }
            });
            motion.into_iter().for_each(|motion| motion(x, y));
        }
        _ => {}
    }
}
