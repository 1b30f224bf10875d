//! Evaluating a single vertex.

use crate::geometry::project;
use crate::tessellate::channel::Channel;
use crate::tessellate::mesh::{ExactVertex, Mesh};
use crate::tessellate::surface::DecomposedSurface;
use glam::{DVec2, DVec3};

/// Appends the vertex at `at` to `mesh`, and returns its index. On a break, `toward` picks the
/// side.
pub fn push_vertex(surface: &DecomposedSurface, at: DVec2, toward: DVec2, mesh: &mut Mesh) -> u32 {
    let maps = &surface.maps;
    let (index, local) = surface.partition.locate(at, toward);
    let patch = maps.positions().patch(index);
    let point = match maps.normal_scale(index) {
        Some(scale) => {
            let (point, normal) = patch.point_and_normal(local, scale);
            mesh.normals.push(normal.as_vec3().extend(0.0).to_array());
            point
        }
        None => patch.point(local),
    };
    // Adding zero turns -0 into 0, so that equal positions have equal bits.
    let position = project(point).as_vec3() + 0.0;
    mesh.values[Channel::POSITION.index()].push(position.extend(1.0).to_array());
    for &channel in &maps.channels()[1..] {
        let value = maps.patches(channel).patch(index).point(local);
        mesh.values[channel.index()].push(value.as_vec4().to_array());
    }
    if mesh.keeps_places() {
        push_place(surface, at, index, mesh);
    }
    mesh.positions().len() as u32 - 1
}

/// Keeps as much as was asked for of where the next vertex lies: at `at` in the patch with `index`.
pub fn push_place(surface: &DecomposedSurface, at: DVec2, index: [usize; 2], mesh: &mut Mesh) {
    if mesh.options.with_parameters {
        mesh.parameters.push(at.as_vec2().to_array());
    }
    if mesh.options.by_patch {
        mesh.patches.push(index.map(|span| span as u32));
    }
    if mesh.options.in_double {
        let patch = surface.maps.positions().patch(index);
        let local = [0, 1].map(|axis| surface.partition.local(axis, index[axis], at[axis]));
        let (point, normal) = match surface.maps.normal_scale(index) {
            Some(scale) => patch.point_and_normal(local.into(), scale),
            None => (patch.point(local.into()), DVec3::ZERO),
        };
        let position = project(point) + 0.0;
        mesh.exact.push(ExactVertex {
            at,
            position,
            normal,
        });
    }
}
