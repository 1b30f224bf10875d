//! What the program has asked for with the `glutInit` functions and `glutSetOption`.

use crate::context::criteria::{self, Criterion, Mode};
use crate::context::profile::ContextRequest;
use crate::plane::{Point, Rect, Size};

/// What follows when the user closes a window. The numbers are freeglut's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CloseAction {
    Exit = 0,
    Return = 1,
    Continue = 2,
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub mode: Mode,
    /// From `glutInitDisplayString`. It stands in for `mode`.
    pub criteria: Option<Vec<Criterion>>,
    /// For `GLUT_MULTISAMPLE`.
    pub samples: i32,
    pub context: ContextRequest,
    pub shares_context: bool,
    pub size: Size,
    pub position: Point,
    pub allows_negative_position: bool,
    pub starts_iconic: bool,
    /// `-gldebug`.
    pub reports_errors: bool,
    pub repeats_keys: bool,
    pub close_action: CloseAction,
}

impl Default for Settings {
    /// Those of the GLUT specification, and of freeglut for its own options.
    fn default() -> Self {
        Self {
            mode: Mode::DEPTH,
            criteria: None,
            samples: 4,
            context: ContextRequest::default(),
            shares_context: false,
            size: Size::new(300, 300),
            position: Point::new(-1, -1),
            allows_negative_position: false,
            starts_iconic: false,
            reports_errors: false,
            repeats_keys: true,
            close_action: CloseAction::Exit,
        }
    }
}

impl Settings {
    pub fn criteria(&self) -> Vec<Criterion> {
        let of_mode = || criteria::of_mode(self.mode, self.samples);
        self.criteria.clone().unwrap_or_else(of_mode)
    }

    /// Where the next top-level window is to be.
    pub fn rect(&self) -> Rect {
        let is_given = self.size.width > 0 && self.size.height > 0;
        let size = if is_given {
            self.size
        } else {
            Self::default().size
        };
        Rect::new(
            Point::clamped(self.position.x, self.position.y),
            Size::clamped(size.width, size.height),
        )
    }

    /// Otherwise the position is left to the window system.
    pub fn has_position(&self) -> bool {
        let is_unset = self.position == Self::default().position;
        self.position.x.min(self.position.y) >= 0 || (self.allows_negative_position && !is_unset)
    }
}
