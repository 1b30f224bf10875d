//! Batches of vertices, and streaming them to the program in use.

mod attribute;
mod batch;
mod primitives;
mod stream;

pub use attribute::Attribute;
pub use batch::{Batch, Materials, Mode, Vertices};
pub use primitives::{Polygon, Shading, append_simple, for_each_polygon, for_each_segment};
pub use stream::{
    ATTRIBUTE_NAMES, BufferArray, BufferArrays, Stream, StreamArray, VertexSubset, without_restart,
};
