//! Sampling in pixels, and culling.

use crate::common::{FINE, sound_mesh};
use crate::support::exact::Surface;
use crate::support::glu::*;
use crate::support::shapes::*;
use glam::{DMat4, DVec3};
use std::f64::consts::SQRT_2;

fn plate() -> Surface {
    waves(8).trimmed([frame(), circle([0.2, 0.2], 0.1, -1.0)])
}

/// The mesh of the plate, which must be whole, and within `length` pixels where `camera` sees it.
/// Also says how many of its edges are in view.
#[track_caller]
fn checked_mesh(length: f32, camera: &Camera) -> (Mesh, usize) {
    let renderer = Renderer::new(Method::PixelLength(length)).seen_by(camera);
    let mesh = renderer.tessellate(&plate()).unwrap();
    mesh.assert_sound(&plate());
    let in_pixels = |[a, b]: [Vertex; 2]| {
        Some(
            camera
                .pixel(a.position)?
                .distance(camera.pixel(b.position)?),
        )
    };
    let lengths: Vec<_> = mesh.edges().filter_map(in_pixels).collect();
    assert!(
        lengths
            .iter()
            .all(|&pixels| pixels <= SQRT_2 * f64::from(length))
    );
    (mesh, lengths.len())
}

/// The edges that it takes at least to fill the viewport, within `length` pixels: a triangle with
/// sides of √2 L covers under L², and has three.
fn edges_to_fill_the_view(length: f32) -> usize {
    3 * (Camera::PIXELS as f32 / length).powi(2) as usize
}

#[test]
fn a_tolerance_in_pixels_coarsens_to_stay_under_the_limit() {
    let camera = Camera::looking_from(DVec3::Z * 4.0, 40.0);
    let mut renderer = Renderer::new(Method::PixelLength(1e-9)).seen_by(&camera);
    renderer.most_kept = 0;
    let mesh = renderer.tessellate(&plate()).unwrap();
    let triangles = mesh.vertex_calls - 2 * mesh.primitives;
    // A mesh has under twice as many triangles as vertices.
    assert!((1 << 21..2 << 22).contains(&triangles), "{triangles}");
}

#[test]
fn what_is_off_screen_is_not_refined() {
    let whole = Camera::looking_from(DVec3::Z * 4.0, 30.0);
    let zoomed = Camera::looking_from(DVec3::Z * 4.0, 0.01);
    let away = Camera {
        modelview: DMat4::from_translation(DVec3::X * 50.0) * whole.modelview,
        ..whole
    };
    let meshes = [whole, zoomed, away].map(|camera| checked_mesh(10.0, &camera));
    let [_, zoomed, away] = meshes.each_ref().map(|(_, in_view)| *in_view);
    assert!(
        zoomed >= edges_to_fill_the_view(10.0) && away == 0,
        "{zoomed} {away}"
    );
    let [whole, zoomed, away] = meshes.map(|(mesh, _)| mesh.vertex_calls);
    assert!(
        zoomed < 6 * whole && away < whole / 10,
        "{whole} {zoomed} {away}"
    );
}

#[test]
fn a_surface_through_the_eye_plane_stays_small() {
    let camera = Camera::looking_from(DVec3::new(0.1, -0.5, 0.45), 60.0);
    let (mesh, in_view) = checked_mesh(30.0, &camera);
    assert!(in_view >= edges_to_fill_the_view(30.0), "{in_view}");
    assert!(mesh.vertex_calls < 400_000, "{}", mesh.vertex_calls);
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
    assert_eq!(counts, [sound_mesh(&waves(5), FINE).triangles.len(), 0]);
}
