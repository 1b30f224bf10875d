//! Proofs that a mesh is near its surface: bounds on the derivatives, and what follows from them.

mod derivatives;
mod prover;
mod table;

pub use derivatives::DerivativeBounds;
pub use prover::{Failure, Node, Prover, peak_of_segment};
pub use table::{BoundsTable, Interval};
