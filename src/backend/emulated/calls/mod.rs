//! The OpenGL calls that the layer serves, as its methods.

mod arrays;
mod attribute_stacks;
mod capabilities;
mod draw;
mod lists;
mod portability;
mod primitive;
mod queries;
mod raster;
mod read_back;
mod render_modes;
mod textures;

pub use lists::{offset_size, read_offset};
pub use textures::{ImagePlan, Placement};
