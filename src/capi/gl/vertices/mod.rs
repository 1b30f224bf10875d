//! The calls that give vertices.

pub(super) mod arrays;
pub(super) mod attributes;
pub(super) mod draws;
mod forms;
pub(super) mod later;
pub(super) mod primitives;
pub(super) mod raster_position;
