//! From cells and triangles in the domain to strips over evaluated vertices.

mod lattice;
mod outline;
mod strips;
mod vertex;

pub use outline::Outliner;
pub use strips::Assembler;
pub use vertex::push_vertex;
