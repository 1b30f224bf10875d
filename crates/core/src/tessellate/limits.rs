//! The limits that bound time and memory. `docs/api.md` states them to users.

/// Vertices of one curve or surface. A request in object space or in the domain is met or refused.
/// At GLU's default of 100 steps in a unit, this admits a domain of 40 by 40.
pub const MAX_VERTICES: usize = 1 << 24;

/// The same for a request in pixels, which is coarsened to fit. It is a vertex for every other
/// pixel of a 4K screen.
pub const MAX_SCREEN_VERTICES: usize = 1 << 22;

/// Vertices of the band, the boundary included. Each takes several times the memory of a grid node.
pub const MAX_BAND_VERTICES: usize = 1 << 22;

/// Control points of all the maps of one curve or surface.
pub const MAX_CONTROL_POINTS: usize = 1 << 22;

/// Points of all the trim curves of one surface.
pub const MAX_TRIM_POINTS: usize = 1 << 21;

/// Control points of one map, or of all trim curves, once cut into Bézier pieces.
pub const MAX_BEZIER_POINTS: usize = 1 << 24;

/// Sides of one boundary that are halved only because the bounds are too loose for a verdict. With
/// weights that differ by more than the digits of a parameter, that would never end.
pub const MAX_UNDECIDED_SIDES: usize = 1 << 16;

/// Conic arcs that the trims of one retained surface are cut into.
pub const MAX_ARCS: usize = 1 << 22;
