//! What a tessellator makes.

use crate::error::Error;
use crate::tessellate::BoundaryEdges;

/// The type of a mesh's numbers: `f32` or `f64`.
pub trait Scalar: sealed::Sealed {}

impl Scalar for f32 {}
impl Scalar for f64 {}

pub(super) mod sealed {
    pub trait Sealed: Copy + Into<f64> {
        const IS_DOUBLE: bool;
        fn rounded(value: f64) -> Self;
    }

    impl Sealed for f32 {
        const IS_DOUBLE: bool = false;
        fn rounded(value: f64) -> Self {
            value as f32
        }
    }

    impl Sealed for f64 {
        const IS_DOUBLE: bool = true;
        fn rounded(value: f64) -> Self {
            value
        }
    }
}

/// A triangle mesh in single precision. Rounding moves a vertex by up to 10⁻⁷ of its distance from
/// the origin, on top of the tolerance. Where that matters, fill a [`MeshOf<f64>`].
pub type Mesh = MeshOf<f32>;

/// A curve as straight segments, in single precision.
pub type Polyline = PolylineOf<f32>;

/// A triangle mesh. The first three fields have one element for each vertex.
///
/// Triangles that meet share their vertices, except along a crease. There each side has its own,
/// with its own normal and the very same position.
///
/// ```
/// # use glurbs_core as glurbs;
/// // The saddle z = x y, far from the origin, where f32 has steps of 0.008.
/// let knots = [0.0, 0.0, 1.0, 1.0];
/// let points = [[0.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 1.0]];
/// let far = points.map(|[x, y, z]| [x, y, z + 1e5]);
/// let saddle = glurbs::Surface::new([2, 2], [&knots, &knots], &far)?;
///
/// let mut mesh = glurbs::MeshOf::<f64>::default();
/// let tolerance = glurbs::Tolerance::Deviation(1e-4);
/// glurbs::Tessellator::new().fill_surface(&saddle, tolerance, &mut mesh)?;
/// assert!(mesh.positions.iter().all(|[x, y, z]| (z - 1e5 - x * y).abs() < 1e-10));
/// # Ok::<(), glurbs::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MeshOf<S> {
    /// Points of the surface.
    pub positions: Vec<[S; 3]>,
    /// Unit normals, along ∂S/∂u × ∂S/∂v.
    pub normals: Vec<[S; 3]>,
    /// Places in the (u, v) domain.
    pub parameters: Vec<[S; 2]>,
    /// Indices of vertices, counter-clockwise as seen from where the normals point.
    pub triangles: Vec<[u32; 3]>,
}

impl<S: Scalar> MeshOf<S> {
    /// The edges along the trims, or else along the edge of the domain, with the mesh on their
    /// left. They come loop by loop, and each starts at the index at which the one before it ends.
    ///
    /// A crease is no boundary. The seam of a closed surface is, since its parameters differ.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// # let knots = [0.0, 0.0, 1.0, 1.0];
    /// # let points = [[0.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 1.0]];
    /// # let saddle = glurbs::Surface::new([2, 2], [&knots, &knots], &points)?;
    /// let mesh = glurbs::Tessellator::new().surface(&saddle, glurbs::Tolerance::Deviation(0.01))?;
    /// let edges = mesh.boundary_edges()?;
    /// // The saddle is curved, but its four edges are straight.
    /// assert_eq!(edges.len(), 4);
    /// assert!(edges.windows(2).all(|pair| pair[0][1] == pair[1][0]));
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no memory for the work.
    ///
    /// # Panics
    /// If the fields were changed so that they no longer fit each other.
    pub fn boundary_edges(&self) -> Result<Vec<[u32; 2]>, Error> {
        let bits = |number: S| number.into().to_bits();
        let place = |vertex: &u32| {
            let vertex = *vertex as usize;
            (
                self.parameters[vertex].map(bits),
                self.positions[vertex].map(bits),
            )
        };
        let mut sorted: Vec<u32> = (0..self.positions.len() as u32).collect();
        sorted.sort_by_key(place);
        let mut welded = vec![0; sorted.len()];
        for twins in sorted.chunk_by(|a, b| place(a) == place(b)) {
            twins
                .iter()
                .for_each(|&twin| welded[twin as usize] = twins[0]);
        }
        let triangles = self
            .triangles
            .iter()
            .map(|it| it.map(|vertex| welded[vertex as usize]));
        Ok(BoundaryEdges::default().find(triangles)?.to_vec())
    }
}

/// A curve as straight segments.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PolylineOf<S> {
    /// Points of the curve, in order.
    pub positions: Vec<[S; 3]>,
    /// The parameter of each point.
    pub parameters: Vec<S>,
    /// Indices of points. Each point is joined to the next, except where the curve jumps.
    pub segments: Vec<[u32; 2]>,
}
