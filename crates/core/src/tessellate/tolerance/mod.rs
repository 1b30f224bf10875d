//! How fine the mesh must be at each place: in space, in the domain or on screen.

mod field;
mod lod;
mod sampling;
mod view;

pub use field::ToleranceField;
pub use lod::LodQueries;
pub use sampling::{Criterion, DIAGONAL, Limits, SLIDE_WEIGHT, Sampling, squared_error};
pub use view::{LodKey, View};
