//! The two ways to draw, behind one interface.

mod any;
mod emulated;
mod interface;
mod native;
mod shapes;

pub use any::AnyBackend;
pub use emulated::{ArrayKind, Layer, Pixels, Placement, Shared, offset_size, read_offset};
pub use interface::{Backend, Style};
pub use native::{Buffers, Native, SharedBuffers, WatchedPrimitive, try_add_vertex};
pub use shapes::draw_shape;
