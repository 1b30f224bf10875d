//! The limits that bound time and memory. `docs/api.md` states them to users.

/// Vertices of one curve or surface.
pub const MAX_VERTICES: usize = 1 << 22;

/// Control points of all the maps of one curve or surface.
pub const MAX_CONTROL_POINTS: usize = 1 << 22;

/// Points of all the trim curves of one surface.
pub const MAX_TRIM_POINTS: usize = 1 << 21;

/// Control points of one map, or of all trim curves, once cut into Bézier pieces.
pub const MAX_BEZIER_POINTS: usize = 1 << 24;
