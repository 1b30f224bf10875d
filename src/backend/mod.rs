//! The two ways to draw, behind one interface.

mod emulated;
mod native;

pub use emulated::{ArrayKind, Layer, Pixels, Placement, Shared, offset_size, read_offset};
pub use native::{ClientArrays, Stored};
