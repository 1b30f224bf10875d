//! The back end for compatibility contexts, on the driver's own fixed pipeline.

mod backend;
mod buffers;
mod client_arrays;
pub mod credit;
mod listed;
mod maps;
mod quadrics;
mod readback;
pub mod unseen;
mod watch;

pub use backend::{Native, is_small_mesh};
pub use buffers::Buffers;
pub use maps::keeps_maps;
pub use quadrics::{is_small_quadric, send_quadric};
pub use watch::{WatchedPrimitive, try_add_vertex};
