//! Making meshes.

use super::mesh::{Mesh, Polyline};
use super::shapes::{Curve, Surface};
use super::tolerance::Tolerance;
use crate::tessellate::{self, Error, Flaw, MeshOptions};

/// Makes meshes. Use one for many shapes: it keeps its working memory.
#[derive(Clone, Debug, Default)]
pub struct Tessellator {
    inner: tessellate::Tessellator,
    mesh: tessellate::Mesh,
}

fn truncated(values: &[[f32; 4]]) -> Vec<[f32; 3]> {
    values.iter().map(|&[x, y, z, _]| [x, y, z]).collect()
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
    pub fn surface(&mut self, surface: &Surface, tolerance: Tolerance) -> Result<Mesh, Error> {
        let options = MeshOptions {
            with_parameters: true,
            ..MeshOptions::default()
        };
        self.inner
            .tessellate(&surface.0, &tolerance.sampling()?, options, &mut self.mesh)?;
        Flaw::refuse(self.mesh.flaw)?;
        let mut triangles = Vec::new();
        self.mesh.append_triangles(&mut triangles)?;
        Ok(Mesh {
            positions: truncated(self.mesh.positions()),
            normals: truncated(&self.mesh.normals),
            parameters: self.mesh.parameters.clone(),
            triangles,
        })
    }

    /// Segments that follow `curve`. The edge of a surface gets the same points as its curve does.
    ///
    /// # Errors
    /// If the weights are wrong, or there would be over 2²⁴ points.
    pub fn curve(&mut self, curve: &Curve, tolerance: Tolerance) -> Result<Polyline, Error> {
        self.inner.tessellate(
            &curve.0,
            &tolerance.sampling()?,
            MeshOptions::default(),
            &mut self.mesh,
        )?;
        Flaw::refuse(self.mesh.flaw)?;
        let segments = self
            .mesh
            .primitives()
            .flat_map(|strip| strip.indices.windows(2).map(|ends| [ends[0], ends[1]]))
            .collect();
        Ok(Polyline {
            positions: truncated(self.mesh.positions()),
            segments,
        })
    }
}
