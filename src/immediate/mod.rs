//! Batches of vertices, and drawing them through glow.

mod attribute;
mod batch;
mod primitives;
mod stream;

pub use attribute::Attribute;
pub use batch::{Batch, Materials, Mode, Vertices};
pub use primitives::{Polygon, Shading, append_simple, for_each_polygon, for_each_segment};
pub use stream::{
    ATTRIBUTE_NAMES, BufferArray, BufferArrays, Selection, Stream, StreamArray, without_restart,
};
