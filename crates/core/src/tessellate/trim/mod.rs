//! Trim loops: from curves to polygons in the domain, and what can be wrong with them.

mod boundary;
mod cuts;
mod diagnosis;
mod loops;
mod sampler;

pub use boundary::Boundary;
pub use diagnosis::Diagnosis;
pub use loops::Trims;
pub use sampler::{Chords, Flatness};
