//! The OpenGL calls that the layer serves, as its methods.

mod arrays;
mod attribute_stacks;
mod capabilities;
mod draw;
mod evaluators;
mod lists;
mod portability;
mod primitive;
mod queries;
mod texture_images;
mod texture_objects;

pub use lists::{offset_size, read_offset};
pub use texture_images::Placement;
