//! Each sampling method keeps its promise on random surfaces, judged against de Boor's algorithm.

use crate::support::exact::Surface;
use crate::support::glu::{Camera, Mesh, Method, Renderer, tessellate};
use crate::support::shapes::{between, random_surface};
use fastrand::Rng;
use glam::{DMat4, DVec3};
use proptest::prelude::*;
use std::f64::consts::SQRT_2;

/// From far off, from close by with a wide lens, zoomed in, or with space squashed.
fn random_camera(rng: &mut Rng) -> Camera {
    let direction = DVec3::new(
        between(rng, -1.0, 1.0).into(),
        between(rng, -1.0, 1.0).into(),
        between(rng, 0.3, 1.0).into(),
    )
    .normalize();
    match rng.u8(0..4) {
        0 => Camera::looking_from(direction * 6.0, 40.0),
        1 => Camera::looking_from(direction * 1.4, 90.0),
        2 => Camera::looking_from(direction * 8.0, 2.0),
        _ => {
            let camera = Camera::looking_from(direction * 9.0, 40.0);
            Camera {
                modelview: camera.modelview * DMat4::from_scale(DVec3::new(2.0, 0.3, 1.0)),
                ..camera
            }
        }
    }
}

/// Which point of a surface is nearest depends on how the camera squashes space.
fn in_eye_space(mut mesh: Mesh, mut surface: Surface, camera: &Camera) -> (Mesh, Surface) {
    for vertex in mesh.triangles.iter_mut().flatten() {
        vertex.position = camera.modelview.transform_point3(vertex.position);
    }
    for point in &mut surface.points {
        *point = (camera.modelview.as_mat4() * glam::Vec4::from(*point)).into();
    }
    (mesh, surface)
}

/// The longest edge of all and the longest of the boundary, between the images of their ends.
fn longest_edges(mesh: &Mesh, measure: impl Fn(DVec3) -> Option<DVec3>) -> [f64; 2] {
    let length = |[a, b]: [crate::support::glu::Vertex; 2]| {
        measure(a.position)
            .zip(measure(b.position))
            .map_or(0.0, |(a, b)| a.distance(b))
    };
    [
        mesh.edges().map(length).fold(0.0, f64::max),
        mesh.boundary().into_iter().map(length).fold(0.0, f64::max),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: std::env::var("PROPTEST_CASES").map_or(48, |cases| cases.parse().unwrap()),
        rng_seed: proptest::test_runner::RngSeed::Fixed(7),
        max_shrink_iters: 0,
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn object_error_holds_inside_and_along_the_trims(seed: u64, tolerance in 0.002..0.05f32) {
        let surface = random_surface(&mut Rng::with_seed(seed));
        let mesh = tessellate(&surface, Method::ObjectError(tolerance)).unwrap();
        mesh.assert_sound(&surface);
        let deviations = mesh.deviations(&surface, Some).map(|deviation| deviation / f64::from(tolerance));
        prop_assert!(deviations.iter().all(|&share| share <= 1.0), "{deviations:?}");
    }

    #[test]
    fn pixel_error_holds_under_perspective(seed: u64, tolerance in 0.5..4.0f32) {
        let rng = &mut Rng::with_seed(seed);
        let surface = random_surface(rng);
        let camera = random_camera(rng);
        let mesh = Renderer::new(Method::PixelError(tolerance)).seen_by(&camera).tessellate(&surface).unwrap();
        mesh.assert_sound(&surface);
        let (mesh, surface) = in_eye_space(mesh, surface, &camera);
        let camera = Camera { modelview: DMat4::IDENTITY, ..camera };
        let deviations = mesh.deviations(&surface, |point| camera.pixel(point)).map(|deviation| deviation / f64::from(tolerance));
        prop_assert!(deviations.iter().all(|&share| share <= 1.0), "{deviations:?}");
    }

    #[test]
    fn object_length_holds_for_sides_and_diagonals(seed: u64, length in 0.04..0.6f32) {
        let surface = random_surface(&mut Rng::with_seed(seed));
        let mesh = tessellate(&surface, Method::ObjectLength(length)).unwrap();
        mesh.assert_sound(&surface);
        let [inner, boundary] = longest_edges(&mesh, Some).map(|longest| longest / f64::from(length));
        prop_assert!(inner <= SQRT_2 && boundary <= 1.0, "{inner} {boundary}");
    }

    #[test]
    fn pixel_length_holds_under_perspective(seed: u64, length in 15.0..80.0f32) {
        let rng = &mut Rng::with_seed(seed);
        let surface = random_surface(rng);
        let camera = random_camera(rng);
        let mesh = Renderer::new(Method::PixelLength(length)).seen_by(&camera).tessellate(&surface).unwrap();
        mesh.assert_sound(&surface);
        let [inner, boundary] = longest_edges(&mesh, |point| camera.pixel(point)).map(|longest| longest / f64::from(length));
        prop_assert!(inner <= SQRT_2 && boundary <= 1.0, "{inner} {boundary}");
    }

    #[test]
    fn no_edge_spans_more_than_one_step_of_the_domain(seed: u64, u_steps in 3.0..40.0f32, v_steps in 3.0..40.0f32) {
        let surface = random_surface(&mut Rng::with_seed(seed));
        let mesh = tessellate(&surface, Method::Steps(u_steps, v_steps)).unwrap();
        mesh.assert_sound(&surface);
        let steps = |[a, b]: [crate::support::glu::Vertex; 2]| ((a.at - b.at).abs() * glam::Vec2::new(u_steps, v_steps).as_dvec2()).max_element();
        // The texture coordinates that tell the places are in single precision.
        prop_assert!(mesh.edges().map(steps).fold(0.0, f64::max) <= 1.0 + 1e-4);
    }

    #[test]
    fn normals_follow_the_surface_on_each_side_of_any_crease(seed: u64) {
        let surface = random_surface(&mut Rng::with_seed(seed));
        for triangle in tessellate(&surface, Method::ObjectError(0.02)).unwrap().triangles {
            let centre = triangle.iter().map(|vertex| vertex.at).sum::<glam::DVec2>() / 3.0;
            for vertex in triangle.iter().filter(|vertex| (centre - vertex.at).abs().min_element() > 2e-3) {
                let [along_u, along_v] = surface.tangents(vertex.at.lerp(centre, 2e-3));
                prop_assert!(along_u.cross(along_v).normalize().dot(vertex.normal) > 0.995, "{vertex:?}");
            }
        }
    }
}

/// Surfaces whose trims lie far from their chords in the domain, or whose edges slide much.
#[test]
fn refinement_does_not_creep_up_on_a_trim() {
    for (seed, tolerance) in [(2843, 0.055), (3323, 0.0185)] {
        let surface = random_surface(&mut Rng::with_seed(seed));
        let mesh = tessellate(&surface, Method::ObjectError(tolerance)).unwrap();
        assert!(
            mesh.deviations(&surface, Some)
                .iter()
                .all(|&deviation| deviation <= tolerance.into())
        );
        assert!(mesh.triangles.len() < 2500, "{}", mesh.triangles.len());
    }
}

#[test]
fn a_bend_between_two_probes_of_a_trim_is_found() {
    let surface = random_surface(&mut Rng::with_seed(11_274_618_611_122_650_948));
    assert!(
        tessellate(&surface, Method::ObjectError(0.00888))
            .unwrap()
            .deviations(&surface, Some)[1]
            <= 0.00888
    );
}

#[test]
fn refinement_does_not_creep_up_on_a_long_crease() {
    let surface = random_surface(&mut Rng::with_seed(15_170_689_075_661_809_126));
    let count = tessellate(&surface, Method::Steps(3.75, 39.7))
        .unwrap()
        .triangles
        .len();
    assert!(count < 1000, "{count}");
}
