//! A mesh patch by patch, for whoever evaluates the patches again.

use crate::geometry::{Patch, Rect};
use crate::tessellate::channel::Channel;
use crate::tessellate::mesh::{Mesh, Primitive};
use crate::tessellate::surface::DecomposedSurface;
use glam::DVec2;

/// One Bézier patch, and the part of a mesh that lies in it.
#[derive(Clone, Debug)]
pub struct MeshPatch<'a> {
    /// In the units of the knots. For a curve, v runs from 0 to 1.
    pub rect: Rect,
    /// For each channel that has a map, its homogeneous control points over `rect`. Those of a
    /// curve have order 1 in v.
    pub maps: [Option<Patch<'a>>; Channel::COUNT],
    /// Never empty.
    pub primitives: Vec<Primitive<'a>>,
}

/// The patches that hold the primitives of `mesh`, which was made of `surface`. There are none
/// unless it was made by patch.
pub fn group_by_patch<'a>(surface: &'a DecomposedSurface, mesh: &'a Mesh) -> Vec<MeshPatch<'a>> {
    let mut patches = Vec::new();
    if mesh.patches.is_empty() {
        return patches;
    }
    let [columns, rows] = surface.partition.spans();
    let mut slots = vec![None; columns * rows];
    for primitive in mesh.primitives() {
        let [i, j] = mesh.patches[primitive.indices[0] as usize].map(|span| span as usize);
        let slot = *slots[i * rows + j].get_or_insert_with(|| {
            patches.push(empty_patch(surface, [i, j]));
            patches.len() - 1
        });
        patches[slot].primitives.push(primitive);
    }
    patches
}

fn empty_patch(surface: &DecomposedSurface, [i, j]: [usize; 2]) -> MeshPatch<'_> {
    let [across, along] = &surface.partition.breaks;
    let mut maps = [None; Channel::COUNT];
    for &channel in surface.maps.channels() {
        maps[channel.index()] = Some(surface.maps.patches(channel).patch([i, j]));
    }
    MeshPatch {
        rect: Rect {
            min: DVec2::new(across[i], along[j]),
            max: DVec2::new(across[i + 1], along[j + 1]),
        },
        maps,
        primitives: Vec::new(),
    }
}
