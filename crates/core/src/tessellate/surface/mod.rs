//! A shape's maps cut into Bézier patches, ready to be evaluated and measured.

mod breaks;
mod creases;
mod decomposed;
mod maps;
mod metric;
mod partition;

pub use breaks::{count_below, count_up_to, decompose_bounded, set_breaks};
pub use creases::{Creasing, deviation_at_joint};
pub use decomposed::DecomposedSurface;
pub use metric::MeasuredSurface;
pub use partition::Partition;
