//! The back end for core and ES contexts: a layer that emulates the fixed pipeline.
//!
//! ```text
//! calls -> layer -> state
//!                -> draw
//! ```

mod backend;
mod bitmaps;
mod calls;
mod draw;
pub mod inbox;
mod interest;
pub mod lacks;
mod layer;
mod numbers;
mod pixels;
mod state;

pub use calls::{ImagePlan, Placement, offset_size, read_offset};
pub use draw::Devices;
pub use interest::Interest;
pub use layer::{Layer, Shared};
pub use pixels::Pixels;
pub use state::{
    ArrayKind, Elements, VertexCall, VertexRange, given_names, image_formats, with_bytes,
};
