//! A shape's maps cut into Bézier patches, ready to be evaluated and measured.

mod decomposed;

pub use decomposed::{Rect, Sheet, count_up_to, decompose_bounded, set_breaks};
