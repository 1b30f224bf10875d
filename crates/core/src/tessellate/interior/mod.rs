//! The region within the trims: a grid of whole cells, and a triangulated band around them.

mod band;
mod cells;
mod contacts;
mod estimator;
mod grid;
mod refine;
mod skeleton;
mod strips;

pub use band::Band;
pub use cells::Cells;
pub use estimator::ErrorEstimator;
pub use grid::Grid;
pub use refine::Refiner;
