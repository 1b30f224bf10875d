//! The SIMD kernels, which evaluate a patch at eight places at once, or bound its derivatives.

mod derivatives;
mod differences;
mod lanes;
mod rows;
mod scatter;
mod separation;

pub use derivatives::{Differentiator, Effort};
pub use differences::Lengths;
pub use lanes::{LANES, Output, Weight};
pub use rows::{BasisTable, RowPiece};
pub use scatter::{Nets, Scatter};
