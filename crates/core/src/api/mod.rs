//! The Rust interface.

mod evaluate;
mod mesh;
mod shapes;
mod tessellator;
mod tolerance;

pub use evaluate::{CurveDerivatives, SurfaceDerivatives};
pub use mesh::{Mesh, Polyline};
pub use shapes::{Curve, Surface, Trim};
pub use tessellator::Tessellator;
pub use tolerance::Tolerance;
