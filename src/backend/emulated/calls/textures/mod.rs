//! The calls for textures.

mod images;
mod objects;

pub use images::{ImagePlan, Placement};
