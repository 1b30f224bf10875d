//! A curve or trimmed surface in, an indexed mesh out.
//!
//! ```text
//! Shape -> Trims ---------> Boundary ---+-> Cells -> Band -> refine -> assemble -> Mesh
//!       -> Sheet (patches) -> Grid -----+
//! ```

mod assemble;
mod band;
mod boundary;
mod cells;
mod channel;
mod curvature;
mod cuts;
mod diagnosis;
mod error;
mod grid;
mod lattice;
mod limits;
mod mesh;
mod outline;
mod refine;
mod retained;
mod runs;
mod sampler;
mod sampling;
mod shape;
mod sheet;
mod survey;
mod tessellator;
mod trims;
mod view;

pub use channel::Channel;
pub use error::Error;
pub use limits::MAX_CONTROL_POINTS;
pub use mesh::{Mesh, Topology};
pub use retained::{Decomposition, Preparer, RimPoint};
pub use sampling::{Criterion, Sampling};
pub use shape::Shape;
pub use survey::Survey;
pub use tessellator::{Product, Tessellator};
pub use view::{Sight, View};
