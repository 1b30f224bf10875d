//! Polygons with any contours, to triangles or to their boundary, under a winding rule.
//!
//! ```text
//! Contours -> Projection -> Arrangement -+-> monotone pieces -> ears -> Triangle -> Strips
//!                                        +-> Loops
//! ```
//!
//! A sweep takes `O((n + k) log n)` steps for `n` vertices and `k` crossings, whatever their shape.
//! It is twice as fast as the constrained Delaunay triangulation of the surfaces, and its triangles
//! are those that programs know from Mesa. The two share their exact predicate and their crossings.

mod arrangement;
mod boundary;
mod contours;
mod ears;
mod fan;
mod monotone;
mod projection;
mod room;
mod strips;
mod tessellator;
mod winding;

pub use arrangement::Blend;
pub use boundary::Loops;
pub use contours::{Contours, Vertex};
pub use ears::Triangle;
pub use fan::Fan;
pub use room::Room;
pub use strips::{Primitive, PrimitiveKind, Strips};
pub use tessellator::Tessellator;
pub use winding::WindingRule;
