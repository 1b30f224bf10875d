//! From cells and triangles in the domain to primitives over evaluated vertices.

mod assembler;
mod boundary_edges;
mod by_patch;
mod fans;
mod lattice;
mod outline;
mod quads;
mod vertex;

pub use assembler::Assembler;
pub use boundary_edges::BoundaryEdges;
pub use by_patch::{MeshPatch, group_by_patch};
pub use outline::Outliner;
pub use vertex::push_vertex;
