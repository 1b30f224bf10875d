//! The state of the mouse and of the modifier keys.

use winit::keyboard::ModifiersState;

/// Where the mouse is, and what is held.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pointer {
    pub position: (i32, i32),
    /// A bit for each button.
    pub buttons: u32,
    /// Scrolling that has not made a whole click yet.
    pub scrolled: f64,
    pub modifiers: ModifiersState,
}

impl Pointer {
    /// The bits of `glutGetModifiers`.
    pub fn modifier_bits(&self) -> i32 {
        i32::from(self.modifiers.shift_key())
            | i32::from(self.modifiers.control_key()) << 1
            | i32::from(self.modifiers.alt_key()) << 2
    }
}
