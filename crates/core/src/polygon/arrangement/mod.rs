//! The arrangement of a polygon's sides: the planar graph that they form once they are cut wherever
//! they meet, with the winding number of each face.
//!
//! A point where two sides cross has to be rounded, which bends both, and may make them cross
//! others. So a sweep bends nothing. It notes the crossings, the sides are cut there, and another
//! sweep follows. The last one finds none, and has then proved the graph planar with exact
//! predicates. Most polygons take one sweep, and those that cross themselves two.

mod arranger;
mod crossings;
mod graph;
mod snap;
mod status;
mod sweep;
mod vertices;

pub use arranger::Arranger;
pub use graph::{Arrangement, EdgeIndex, Junction};
pub use vertices::{Blend, Rank, Site};
