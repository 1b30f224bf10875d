//! What the tests of particular shapes share.

use crate::support::exact::{Surface, Trim};
use crate::support::glu::{Mesh, Method, tessellate};
use crate::support::shapes::{even, height_field, rectangle};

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

/// The square from -1 to 1 at z = 0, as one bilinear patch.
pub fn flat() -> Surface {
    height_field([even(2, 2), even(2, 2)], |_, _| (0.0, 1.0))
}

/// A polynomial trim curve with even knots.
pub fn spline(order: usize, points: &[[f32; 2]]) -> Trim {
    Trim {
        axis: Some(even(points.len(), order)),
        points: points.iter().map(|&[u, v]| [u, v, 1.0]).collect(),
    }
}

pub fn hole([u0, v0]: [f32; 2], [u1, v1]: [f32; 2]) -> Vec<Trim> {
    rectangle([u1, v0], [u0, v1])
}
