//! A shape's maps cut into Bézier patches, ready to be evaluated and measured.

mod breaks;
mod decomposed;
mod maps;
mod metric;
mod partition;

pub use breaks::{count_up_to, decompose_bounded, set_breaks};
pub use decomposed::DecomposedSurface;
pub use partition::Partition;
