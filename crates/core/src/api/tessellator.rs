//! Making meshes.

use super::error::SurfaceError;
use super::mesh::{Mesh, MeshOf, Polyline, PolylineOf, Scalar};
use super::shapes::{Curve, Surface};
use super::tolerance::Tolerance;
use crate::error::Error;
use crate::tessellate::{self, ExactVertex, Flaw, MeshOptions, Shape};
use glam::{Vec2, Vec4};

/// Makes meshes. Use one for many shapes: it keeps its working memory.
#[derive(Clone, Debug, Default)]
pub struct Tessellator {
    inner: tessellate::Tessellator,
    mesh: tessellate::Mesh,
}

impl Tessellator {
    /// A tessellator that has not allocated yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// A watertight mesh of `surface`. Equal input gives an equal mesh.
    ///
    /// # Errors
    /// If the loops or the weights are wrong, or the mesh would have over 2²⁴ vertices.
    /// [`Tessellator::fill_surface`] also says which trim curve is at fault.
    pub fn surface(&mut self, surface: &Surface, tolerance: Tolerance) -> Result<Mesh, Error> {
        let mut mesh = Mesh::default();
        self.fill_surface(surface, tolerance, &mut mesh)?;
        Ok(mesh)
    }

    /// The same in place of what `mesh` held, in single or double precision. Once the buffers of
    /// both have grown, this allocates nothing.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// # let knots = [0.0, 0.0, 1.0, 1.0];
    /// # let points = [[0.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 1.0]];
    /// # let saddle = glurbs::Surface::new([2, 2], [&knots, &knots], &points)?;
    /// let mut tessellator = glurbs::Tessellator::new();
    /// let mut mesh = glurbs::Mesh::default();
    /// tessellator.fill_surface(&saddle, glurbs::Tolerance::Deviation(0.001), &mut mesh)?;
    /// let buffer = mesh.positions.as_ptr();
    /// tessellator.fill_surface(&saddle, glurbs::Tolerance::Deviation(0.01), &mut mesh)?;
    /// assert_eq!(mesh.positions.as_ptr(), buffer);
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Tessellator::surface`]. The mesh is then empty.
    pub fn fill_surface<S: Scalar>(
        &mut self,
        surface: &Surface,
        tolerance: Tolerance,
        mesh: &mut MeshOf<S>,
    ) -> Result<(), SurfaceError> {
        mesh.positions.clear();
        mesh.normals.clear();
        mesh.parameters.clear();
        mesh.triangles.clear();
        let mut fill = || {
            self.tessellate::<S>(&surface.shape, tolerance)?;
            let count = self.mesh.positions().len();
            mesh.positions.try_reserve(count)?;
            mesh.normals.try_reserve(count)?;
            mesh.parameters.try_reserve(count)?;
            self.mesh.append_triangles(&mut mesh.triangles)?;
            for vertex in self.vertices() {
                mesh.positions
                    .push(vertex.position.to_array().map(S::rounded));
                mesh.normals.push(vertex.normal.to_array().map(S::rounded));
                mesh.parameters.push(vertex.at.to_array().map(S::rounded));
            }
            Ok(())
        };
        fill().map_err(|error| {
            let culprit = self
                .inner
                .culprit()
                .filter(|_| !matches!(error, Error::Tolerance | Error::TooLarge));
            let trim = culprit
                .and_then(|curve| surface.trims.get(curve as usize))
                .copied();
            SurfaceError { error, trim }
        })
    }

    /// Segments that follow `curve`. The edge of a surface gets the same points as its curve does.
    ///
    /// # Errors
    /// If the weights are wrong, or there would be over 2²⁴ points.
    pub fn curve(&mut self, curve: &Curve, tolerance: Tolerance) -> Result<Polyline, Error> {
        let mut line = Polyline::default();
        self.fill_curve(curve, tolerance, &mut line)?;
        Ok(line)
    }

    /// The same in place of what `line` held, in single or double precision.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// # let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
    /// # let points = [[1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]];
    /// # let arc = glurbs::Curve::with_weights(3, &knots, &points, &[1.0, 0.5_f64.sqrt(), 1.0])?;
    /// let mut line = glurbs::PolylineOf::<f64>::default();
    /// glurbs::Tessellator::new().fill_curve(&arc, glurbs::Tolerance::Deviation(1e-9), &mut line)?;
    /// assert!(line.positions.iter().all(|[x, y, _]| (x.hypot(*y) - 1.0).abs() < 1e-15));
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Tessellator::curve`]. The line is then empty.
    pub fn fill_curve<S: Scalar>(
        &mut self,
        curve: &Curve,
        tolerance: Tolerance,
        line: &mut PolylineOf<S>,
    ) -> Result<(), Error> {
        line.positions.clear();
        line.parameters.clear();
        line.segments.clear();
        self.tessellate::<S>(&curve.0, tolerance)?;
        let count = self.mesh.positions().len();
        line.positions.try_reserve(count)?;
        line.parameters.try_reserve(count)?;
        line.segments.try_reserve(count)?;
        for vertex in self.vertices() {
            line.positions
                .push(vertex.position.to_array().map(S::rounded));
            line.parameters.push(S::rounded(vertex.at.x));
        }
        for strip in self.mesh.primitives() {
            line.segments
                .extend(strip.indices.windows(2).map(|ends| [ends[0], ends[1]]));
        }
        Ok(())
    }

    fn tessellate<S: Scalar>(&mut self, shape: &Shape, tolerance: Tolerance) -> Result<(), Error> {
        let options = MeshOptions {
            with_parameters: !S::IS_DOUBLE,
            in_double: S::IS_DOUBLE,
            ..MeshOptions::default()
        };
        self.inner
            .tessellate(shape, &tolerance.sampling()?, options, &mut self.mesh)?;
        Flaw::refuse(self.mesh.flaw)
    }

    /// Those of the last mesh, in whichever precision it has.
    fn vertices(&self) -> impl Iterator<Item = ExactVertex> {
        let mesh = &self.mesh;
        let widened = |value: &[f32; 4]| Vec4::from(*value).truncate().as_dvec3();
        let singles = mesh
            .parameters
            .iter()
            .enumerate()
            .map(move |(index, &at)| ExactVertex {
                at: Vec2::from(at).as_dvec2(),
                position: widened(&mesh.positions()[index]),
                normal: mesh.normals.get(index).map(widened).unwrap_or_default(),
            });
        mesh.exact.iter().copied().chain(singles)
    }
}
