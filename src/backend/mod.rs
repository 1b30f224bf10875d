//! The two ways to draw, behind one interface.

mod any;
mod emulated;
mod interface;
mod native;
mod shapes;

pub use any::AnyBackend;
pub use emulated::{
    ArrayKind, Devices, Elements, ImagePlan, Interest, Layer, Pixels, Placement, Shared,
    VertexCall, VertexRange, given_names, image_formats, inbox, lacks, offset_size, read_offset,
    with_bytes,
};
pub use interface::{Backend, Origin, Style};
pub use native::{
    Buffers, Native, WatchedPrimitive, credit, is_small_mesh, is_small_quadric, keeps_maps,
    send_quadric, try_add_vertex, unseen,
};
pub use shapes::draw_shape;
