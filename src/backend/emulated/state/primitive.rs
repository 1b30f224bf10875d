//! The vertices between `glBegin` and `glEnd`.
#![forbid(unsafe_code)]

use crate::immediate::{Mode, Vertices};

/// The primitive being given.
#[derive(Debug, Default)]
pub struct Primitive {
    pub mode: Option<Mode>,
    pub vertices: Vertices,
    /// Whether a material changed after the first vertex, so that each vertex carries its own.
    pub has_materials: bool,
    pub sequence: Vec<u32>,
}
