//! How fine the mesh must be at each place: in space, in the domain or on screen.

mod field;
mod lod;
mod sampling;
mod shares;
mod view;
mod zone;

pub use field::ToleranceField;
pub use lod::LodQueries;
pub use sampling::{Criterion, DIAGONAL, Limits, Sampling};
pub use shares::{AIM, BULGE, JOINED, PLANNED, PROVABLE};
pub use view::{LodKey, View};
pub use zone::Zone;
