//! A finished mesh, as it is cached, drawn and kept in display lists.

use crate::immediate::{Attribute, Batch, Mode};
use glurbs_core::tessellate::{Mesh, Topology};
use std::sync::Arc;

/// A mesh and, if it is to be drawn, its separate triangles.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub mesh: Mesh,
    pub triangles: Vec<[u32; 3]>,
}

impl Model {
    /// With `auto_normal`, the normals of the surface take the place of those of a normal map.
    pub fn batch(&self, auto_normal: bool, polygon_mode: Option<u32>) -> Batch<'_> {
        let mut arrays = Attribute::ALL.map(|attribute| self.mesh.channel(attribute.channel()));
        if auto_normal && !self.mesh.normals.is_empty() {
            arrays[Attribute::Normal as usize] = &self.mesh.normals;
        }
        match self.mesh.topology {
            Topology::Triangles => Batch {
                mode: Mode::Triangles,
                arrays,
                indices: self.triangles.as_flattened(),
                is_mesh: true,
                polygon_mode,
                ..Batch::default()
            },
            Topology::Lines => Batch {
                mode: Mode::LineStrip,
                arrays,
                indices: &self.mesh.indices,
                ends: &self.mesh.ends,
                ..Batch::default()
            },
        }
    }

    pub fn has_normal_map(&self) -> bool {
        !self.mesh.channel(Attribute::Normal.channel()).is_empty()
    }

    /// The memory that a copy takes.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.mesh.bytes() + size_of_val(&self.triangles[..])
    }
}

/// A model that was just made, or one that the cache holds.
#[derive(Clone, Copy, Debug)]
pub enum ModelRef<'a> {
    Fresh(&'a Model),
    Cached(&'a Arc<Model>),
}

impl<'a> ModelRef<'a> {
    pub fn get(self) -> &'a Model {
        match self {
            Self::Fresh(model) => model,
            Self::Cached(model) => model,
        }
    }

    /// The model to keep, which is copied unless the cache has it.
    pub fn share(self) -> Arc<Model> {
        match self {
            Self::Fresh(model) => Arc::new(model.clone()),
            Self::Cached(model) => Arc::clone(model),
        }
    }
}
