//! The back end for compatibility contexts, on the driver's own fixed pipeline.

mod backend;
mod buffers;
mod client_arrays;
mod maps;
mod readback;
mod watch;

pub use backend::Native;
pub use buffers::{Buffers, SharedBuffers};
pub use watch::{WatchedPrimitive, try_add_vertex};
