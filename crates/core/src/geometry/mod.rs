//! Bernstein bases, Bézier patches, knot insertion and the SIMD grid kernel.
//!
//! A control point is always homogeneous, `(wx, wy, wz, w)`; attributes with fewer components
//! are padded. A curve is a patch of order 1 in v. Whatever comes as a pair is `[u, v]`.

mod bernstein;
mod bounds;
mod instruction_set;
mod kernel;
mod knots;
mod lanes;
mod patch;
mod point;
mod probe;
mod quilt;
mod scatter;

pub use bernstein::{MAX_ORDER, Weights, horner};
pub use bounds::Bounds;
pub use instruction_set::InstructionSet;
pub use kernel::{BasisTable, RowPiece};
pub use knots::{HAIR, KnotError, Knots, merge_hairs};
pub use lanes::{LANES, Output, Weight};
pub use patch::{NormalScale, Patch, project};
pub use probe::{MOST_PROBES, Probes};
pub use quilt::{Quilt, Spline};
pub use scatter::{Nets, Scatter};
