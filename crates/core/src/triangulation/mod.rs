//! A constrained Delaunay triangulation that carries winding numbers.
//!
//! It stands in place of a general library because a CAD face is a few dozen points: reusing the
//! buffers matters more than anything else (`benches/triangulation.rs` measures it against spade).
//! It also takes crossing and overlapping constraints in its stride, and its circles are those of a
//! metric in which grid cells are square.
//!
//! Orientation is decided exactly (Shewchuk's predicates). The circle test only picks among valid
//! triangulations, so it flips an edge when that is clearly right and otherwise leaves it.

mod constrain;
mod crossing;
mod half_edges;
mod insert;
mod predicates;
mod zip;

pub use crossing::{intersection, lies_on};
pub use half_edges::{CORNERS, Cdt, ConstraintKind, Edge, NONE, Overrun, Vertex, next, previous};
pub use insert::coarse_to_fine;
pub use predicates::orient;

#[cfg(test)]
mod tests;
