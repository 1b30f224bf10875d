//! What the tests of particular shapes share.

use crate::support::exact::{Surface, Trim};
use crate::support::glu::{Mesh, Method, tessellate};
use crate::support::shapes::rectangle;

pub const FINE: Method = Method::ObjectError(1e-3);

/// The mesh of `surface`, which must be whole.
#[track_caller]
pub fn sound_mesh(surface: &Surface, method: Method) -> Mesh {
    let mesh = tessellate(surface, method).unwrap();
    mesh.assert_sound(surface);
    mesh
}

#[track_caller]
pub fn assert_covers(surface: &Surface, area: f64) {
    let mesh = sound_mesh(surface, FINE);
    assert!(
        (mesh.area() - area).abs() <= 0.01 * area,
        "covers {}, not {area}",
        mesh.area()
    );
}

pub fn hole([u0, v0]: [f32; 2], [u1, v1]: [f32; 2]) -> Vec<Trim> {
    rectangle([u1, v0], [u0, v1])
}
