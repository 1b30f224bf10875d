//! The calls for textures.

mod images;
mod objects;
mod plan;

pub use plan::{ImagePlan, Placement};
