//! Bernstein bases, Bézier patches, knot insertion and the SIMD kernels.
//!
//! A control point is always homogeneous, `(wx, wy, wz, w)`; values with fewer components
//! are padded. A curve is a patch of order 1 in v. Whatever comes as a pair is `[u, v]`.

mod bernstein;
mod bounds;
mod instruction_set;
mod kernels;
mod knots;
mod patch;
mod patch_grid;
mod point;
mod rect;
mod roots;
mod sort;
mod spline;

pub use bernstein::{MAX_ORDER, Weights, horner, restrict};
pub use bounds::Bounds;
pub use instruction_set::InstructionSet;
pub use kernels::{
    BasisTable, Differentiator, Effort, LANES, Lengths, Nets, Output, RowPiece, Scatter, Weight,
};
pub use knots::{KNOT_TOLERANCE, KnotError, Knots, merge_close_knots};
pub use patch::{NormalScale, Patch, is_bounded, project};
pub use patch_grid::PatchGrid;
pub use rect::{Rect, clamp};
pub use roots::{Known, ROOT_PRECISION, find_root, for_each_crossing};
pub use sort::{SortKey, ordinal, sort_keys, sort_reals};
pub use spline::Spline;
