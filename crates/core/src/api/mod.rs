//! The Rust interface.

mod error;
mod evaluate;
mod mesh;
mod polygon;
mod shapes;
mod tessellator;
mod tolerance;

pub use error::{SurfaceError, TrimIndex};
pub use evaluate::{CurveDerivatives, SurfaceDerivatives};
pub use mesh::{Mesh, MeshOf, Polyline, PolylineOf, Scalar};
pub use polygon::{Polygon, PolygonMesh, PolygonTessellator};
pub use shapes::{Curve, Surface, Trim};
pub use tessellator::Tessellator;
pub use tolerance::Tolerance;
