//! How a tolerance on deviation is shared out.
//!
//! ```text
//! 0                              AIM    PLANNED   PROVABLE     1
//! |-------------------------------|--------|---------|---------|
//!   an edge is sampled to this      cells and sides    a triangle is proved within 1,
//!                                   are proved to this   or split if seen beyond PROVABLE
//! ```
//!
//! Any shares in this order give a mesh within the tolerance. Their values only trade triangles for
//! work.

/// Taken off the tolerance first, for the kinks at joints that count as smooth.
pub const KINKS: f64 = 1.0 / 64.0;

/// A proof is given up at a measured offset above this share of its limit, since the work grows
/// without bound as the offset nears the limit. This much room takes at most three halvings more
/// than a bound that is twice too high needs anyway.
pub const PROVABLE: f64 = 31.0 / 32.0;

/// What cannot be split later, a whole cell or a side of the boundary, is kept within this. It is
/// as far below [`PROVABLE`] again, so the triangle on it passes once that is thin enough.
pub const PLANNED: f64 = 15.0 / 16.0;

/// The distance from its curve that a side of the boundary is aimed at. It is as far below what can
/// be proved again, for the curve's farthest point need not be its middle.
pub const AIM: f64 = 7.0 / 8.0;

/// The ends of two trim curves this near each other are one vertex. It is what [`PLANNED`] leaves.
pub const JOINED: f64 = 1.0 - PLANNED;

/// Where a texture shows the parameters, a point of the mesh may slide this many tolerances from
/// the point of the surface that has the same. That is about what the sides of a circle need.
pub const SLIDE: f64 = 1.0 / 4.0;

/// The line of a side in the domain may stray this many tolerances from its trim curve, in space.
/// Much more, and vertices would come to lie between the two, where the surface is cut off.
pub const BULGE: f64 = 3.0;
