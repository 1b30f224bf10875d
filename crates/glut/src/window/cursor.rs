//! The shapes of the pointer.

use winit::window::CursorIcon::{self, *};

/// The argument of `glutSetCursor`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Cursor(pub i32);

/// From `GLUT_CURSOR_RIGHT_ARROW` on, the nearest that cursor themes have.
const ICONS: [CursorIcon; 20] = [
    Default, Default, Pointer, NotAllowed, Help, Progress, Cell, Wait, Text, Crosshair, NsResize,
    EwResize, NResize, SResize, WResize, EResize, NwResize, NeResize, SeResize, SwResize,
];

impl Cursor {
    pub const INHERIT: Self = Self(100);
    const NONE: Self = Self(101);
    const FULL_CROSSHAIR: Self = Self(102);

    /// `None` for no pointer at all.
    pub fn icon(self) -> Option<CursorIcon> {
        match self {
            Self::NONE => None,
            Self::FULL_CROSSHAIR => Some(Crosshair),
            Self(number) => Some(ICONS.get(number as usize).copied().unwrap_or(Default)),
        }
    }
}
