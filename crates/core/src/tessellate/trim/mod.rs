//! Trim loops: from curves to polygons in the domain, and what can be wrong with them.

mod boundary;
mod circle;
mod diagnosis;
mod loops;
mod path;
mod piece;
mod polygons;
mod sampler;
mod side;
mod steps;

pub use boundary::{Boundary, Setting};
pub use diagnosis::Diagnosis;
pub use loops::{Link, Start, Trims};
pub use piece::{Piece, planar};
pub use polygons::{Leeway, Polygons};
pub use side::Fit;
