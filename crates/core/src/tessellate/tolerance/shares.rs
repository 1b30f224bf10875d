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
/// as far below [`PROVABLE`] again, so the triangles beside it pass once they are thin enough.
pub const PLANNED: f64 = 15.0 / 16.0;

/// The distance from its curve that a side of the boundary is aimed at. It is as far below what can
/// be proved again, for the curve's farthest point need not be its middle.
pub const AIM: f64 = 7.0 / 8.0;

/// The ends of two trim curves this near each other are one vertex. It is what [`PLANNED`] leaves.
pub const JOINED: f64 = 1.0 - PLANNED;

/// A point of the mesh may stand for a point of the surface that the same parameters put this many
/// tolerances away. More would distort a texture visibly, and across a trim would keep what is cut
/// off. A circle, however its arcs are weighted, needs one.
pub const SLIDE: f64 = 3.0;
