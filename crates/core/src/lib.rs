//! The geometry, the triangulation and the tessellators of glurbs. Nothing here knows of OpenGL.
//!
//! Programs depend on the crate `glurbs`, which re-exports the items documented here. The hidden
//! modules serve its C interface, and may change in any release.
#![forbid(unsafe_code)]

mod api;
mod error;
#[doc(hidden)]
pub mod geometry;
#[doc(hidden)]
pub mod polygon;
#[doc(hidden)]
pub mod runs;
#[doc(hidden)]
pub mod tessellate;
#[doc(hidden)]
pub mod triangulation;

pub use api::{
    Curve, CurveDerivatives, Mesh, MeshOf, Polygon, PolygonMesh, PolygonTessellator, Polyline,
    PolylineOf, Scalar, Surface, SurfaceDerivatives, SurfaceError, Tessellator, Tolerance, Trim,
    TrimIndex,
};
pub use error::Error;
pub use geometry::KnotError;
pub use polygon::{Blend, WindingRule};
