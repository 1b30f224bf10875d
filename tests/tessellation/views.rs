//! Sampling in pixels, and culling.

use crate::common::FINE;
use crate::support::glu::*;
use crate::support::shapes::*;
use glam::{DMat4, DVec3};

fn vertex_calls(method: Method, camera: &Camera) -> usize {
    let mut renderer = Renderer::new(method).seen_by(camera);
    renderer.only_counts = true;
    renderer
        .tessellate(&waves(8).trimmed([frame(), circle([0.2, 0.2], 0.1, -1.0)]))
        .unwrap()
        .vertex_calls
}

#[test]
fn a_tolerance_in_pixels_coarsens_to_stay_under_the_limit() {
    // A strip gives each vertex twice.
    let calls = vertex_calls(
        Method::PixelLength(1e-9),
        &Camera::looking_from(DVec3::Z * 4.0, 40.0),
    );
    assert!((1 << 21..9 << 20).contains(&calls), "{calls}");
}

#[test]
fn what_is_off_screen_is_not_refined() {
    let method = Method::PixelLength(10.0);
    let whole = Camera::looking_from(DVec3::Z * 4.0, 30.0);
    let zoomed = Camera::looking_from(DVec3::Z * 4.0, 0.01);
    let away = Camera {
        modelview: DMat4::from_translation(DVec3::X * 50.0) * whole.modelview,
        ..whole
    };
    let [whole, zoomed, away] = [whole, zoomed, away].map(|camera| vertex_calls(method, &camera));
    assert!(
        zoomed < 6 * whole && away < whole / 10,
        "{whole} {zoomed} {away}"
    );
}

#[test]
fn a_surface_through_the_eye_plane_stays_small() {
    assert!(
        vertex_calls(
            Method::PixelLength(30.0),
            &Camera::looking_from(DVec3::new(0.1, -0.5, 0.45), 60.0)
        ) < 400_000
    );
}

#[test]
fn culling_drops_only_what_is_outside_the_frustum() {
    let near = Camera::looking_from(DVec3::Z * 4.0, 10.0);
    let counts = [0.0, 50.0].map(|shift| {
        let renderer = Renderer::new(FINE).seen_by(&Camera {
            modelview: DMat4::from_translation(DVec3::X * shift) * near.modelview,
            ..near
        });
        gluNurbsProperty(renderer.nurbs, CULLING, 1.0);
        renderer.tessellate(&waves(5)).unwrap().triangles.len()
    });
    assert_eq!(
        counts,
        [tessellate(&waves(5), FINE).unwrap().triangles.len(), 0]
    );
}
