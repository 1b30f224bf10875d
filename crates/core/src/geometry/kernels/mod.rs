//! The SIMD kernels, which evaluate a patch at eight places at once.

mod lanes;
mod probe;
mod rows;
mod scatter;

pub use lanes::{LANES, Output, Weight};
pub use probe::{MOST_PROBES, Probes};
pub use rows::{BasisTable, RowPiece};
pub use scatter::{Nets, Scatter};
