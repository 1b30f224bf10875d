//! A curve or trimmed surface in, an indexed mesh out.
//!
//! ```text
//! Shape -> Trims ----------------------------> Boundary -+-> Cells -> Band -> refine -> assemble
//!       -> DecomposedSurface -> BoundsTable -> Grid -----+
//! ```

mod assembly;
mod bounds;
mod channel;
mod error;
mod interior;
mod limits;
mod mesh;
pub mod retained;
mod shape;
mod surface;
mod tessellator;
mod tolerance;
mod trim;

pub use assembly::{BoundaryEdges, MeshPatch};
pub use channel::Channel;
pub use error::Flaw;
pub use limits::{MAX_CONTROL_POINTS, MAX_SCREEN_VERTICES, MAX_TRIM_POINTS, MAX_VERTICES};
pub use mesh::{ExactVertex, Mesh, MeshOptions, Primitive, PrimitiveKind, Product, Topology};
pub use shape::Shape;
pub use tessellator::Tessellator;
pub use tolerance::{Criterion, LodKey, LodQueries, Sampling, View};
