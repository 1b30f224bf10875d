//! Tessellates NURBS curves and trimmed NURBS surfaces into indexed meshes, to a tolerance, and
//! [polygons](PolygonTessellator) under a winding rule.
//!
//! ```
//! use glurbs::{Surface, Tessellator, Tolerance, Trim};
//!
//! // A saddle, with a triangular hole.
//! let knots = [0.0, 0.0, 1.0, 1.0];
//! let points = [[0.0, 0.0, 0.0], [0.0, 1.0, 1.0], [1.0, 0.0, 1.0], [1.0, 1.0, 0.0]];
//! let mut surface = Surface::new([2, 2], [&knots, &knots], &points)?;
//! let edge = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]];
//! let hole = [[0.3, 0.3], [0.5, 0.7], [0.7, 0.3], [0.3, 0.3]];
//! surface.add_loop(&[Trim::polyline(&edge)?])?;
//! surface.add_loop(&[Trim::polyline(&hole)?])?;
//!
//! let mesh = Tessellator::new().surface(&surface, Tolerance::Deviation(0.01))?;
//! assert!(mesh.triangles.len() > 20);
//! # Ok::<(), glurbs::Error>(())
//! ```
//!
//! The default feature `capi` adds the C interface: OpenGL's evaluators, all of GLU, and the rest
//! of OpenGL 1.1, as exported symbols. Without it the crate exports none and needs no GL.

#[cfg(feature = "capi")]
mod backend;
#[cfg(feature = "capi")]
mod capi;
#[cfg(feature = "capi")]
mod context;
#[cfg(feature = "capi")]
mod erase;
#[cfg(feature = "capi")]
mod evaluator;
#[cfg(feature = "capi")]
mod fixed;
#[cfg(feature = "capi")]
mod gl_error;
#[cfg(feature = "capi")]
mod glu;
#[cfg(feature = "capi")]
mod host;
#[cfg(feature = "capi")]
mod immediate;
#[cfg(feature = "capi")]
mod nurbs;
#[cfg(feature = "capi")]
mod object;
#[cfg(feature = "capi")]
mod pixels;
#[cfg(feature = "capi")]
mod spare;
#[cfg(feature = "capi")]
mod tokens;

pub use glurbs_core::{
    Blend, Curve, CurveDerivatives, Error, KnotError, Mesh, MeshOf, Polygon, PolygonMesh,
    PolygonTessellator, Polyline, PolylineOf, Scalar, Surface, SurfaceDerivatives, SurfaceError,
    Tessellator, Tolerance, Trim, TrimIndex, WindingRule,
};
