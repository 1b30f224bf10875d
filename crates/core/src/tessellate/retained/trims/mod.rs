//! The trims of a retained surface, in a form that serves at any error and for any control points.

mod arcs;
mod conic;
mod course;
mod coverage;
mod fit;
mod outline;
mod runs;

pub use arcs::{Arcs, PRECISION};
pub use conic::Conic;
pub use course::{Ground, LEAN};
pub use coverage::{Cover, for_each_row};
pub use outline::{Border, Outline};
