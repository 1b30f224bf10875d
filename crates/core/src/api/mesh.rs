//! What a tessellator makes.

/// A triangle mesh. The first three fields have one element for each vertex.
///
/// Triangles that meet share their vertices, except along a crease. There each side has its own,
/// with its own normal and the very same position.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// Points of the surface.
    pub positions: Vec<[f32; 3]>,
    /// Unit normals, along ∂S/∂u × ∂S/∂v.
    pub normals: Vec<[f32; 3]>,
    /// Places in the (u, v) domain.
    pub parameters: Vec<[f32; 2]>,
    /// Indices of vertices, counter-clockwise as seen from where the normals point.
    pub triangles: Vec<[u32; 3]>,
}

/// A curve as straight segments.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Polyline {
    /// Points of the curve, in order.
    pub positions: Vec<[f32; 3]>,
    /// Indices of points. Each point is joined to the next, except where the curve jumps.
    pub segments: Vec<[u32; 2]>,
}
