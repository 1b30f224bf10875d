//! Each sampling method keeps its promise, judged against the B-spline basis: on random surfaces,
//! and on those that once broke it.

use crate::case::{Case, regressions};
use crate::generators;
use crate::support::exact::Surface;
use crate::support::glu::{Camera, Mesh, Method, Renderer, Vertex};
use glam::{DMat4, DVec2, DVec3, Vec2};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestError, TestRunner};
use std::f64::consts::SQRT_2;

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
    let length = |[a, b]: [Vertex; 2]| {
        measure(a.position)
            .zip(measure(b.position))
            .map_or(0.0, |(a, b)| a.distance(b))
    };
    [
        mesh.edges().map(length).fold(0.0, f64::max),
        mesh.boundary().into_iter().map(length).fold(0.0, f64::max),
    ]
}

fn assert_deviations(deviations: [f64; 2], tolerance: f32) {
    let [inner, boundary] = deviations.map(|deviation| deviation / f64::from(tolerance));
    assert!(
        inner <= 1.0 && boundary <= 1.0,
        "{inner} and {boundary} of the tolerance"
    );
}

fn assert_lengths(longest: [f64; 2], length: f32) {
    let [inner, boundary] = longest.map(|longest| longest / f64::from(length));
    assert!(
        inner <= SQRT_2 && boundary <= 1.0,
        "{inner} and {boundary} of the length"
    );
}

/// The mesh of `case`, which must be whole.
fn mesh_of(case: &Case) -> Mesh {
    let mut renderer = Renderer::new(case.method);
    if let Some(view) = case.view {
        renderer = renderer.seen_by(&view.camera());
    }
    let mesh = renderer.tessellate(&case.surface).unwrap();
    // Very uneven weights squeeze much of the domain into less than the tolerance. The polygons
    // there are right in space, and say little of the loops in the domain.
    let weights = || case.surface.points.iter().map(|point| point[3]);
    if weights().fold(0.0, f32::max) > 100.0 * weights().fold(f32::INFINITY, f32::min) {
        mesh.assert_well_formed();
    } else {
        mesh.assert_sound(&case.surface);
    }
    let count = mesh.triangles.len();
    assert!(
        case.most_triangles.is_none_or(|most| count <= most),
        "{count} triangles"
    );
    mesh
}

fn assert_promise_is_kept(case: &Case) {
    let mesh = mesh_of(case);
    let camera = || case.view.expect("a method in pixels needs a view").camera();
    match case.method {
        Method::ObjectError(most) => assert_deviations(mesh.deviations(&case.surface, Some), most),
        Method::PixelError(most) => {
            let (mesh, surface) = in_eye_space(mesh, case.surface.clone(), &camera());
            let camera = Camera {
                modelview: DMat4::IDENTITY,
                ..camera()
            };
            assert_deviations(mesh.deviations(&surface, |point| camera.pixel(point)), most);
        }
        Method::ObjectLength(most) => assert_lengths(longest_edges(&mesh, Some), most),
        Method::PixelLength(most) => {
            let camera = camera();
            assert_lengths(longest_edges(&mesh, |point| camera.pixel(point)), most);
        }
        Method::Steps(u, v) => {
            let steps = |[a, b]: [Vertex; 2]| {
                ((a.at - b.at).abs() * Vec2::new(u, v).as_dvec2()).max_element()
            };
            let most = mesh.edges().map(steps).fold(0.0, f64::max);
            // The texture coordinates that tell the places are in single precision.
            assert!(most <= 1.0 + 1e-4, "an edge spans {most} steps");
        }
    }
}

fn assert_normals_follow(case: &Case) {
    for triangle in mesh_of(case).triangles {
        let centre = triangle.iter().map(|vertex| vertex.at).sum::<DVec2>() / 3.0;
        for vertex in triangle
            .iter()
            .filter(|vertex| (centre - vertex.at).abs().min_element() > 2e-3)
        {
            let [along_u, along_v] = case.surface.tangents(vertex.at.lerp(centre, 2e-3));
            assert!(
                along_u.cross(along_v).normalize().dot(vertex.normal) > 0.995,
                "{vertex:?}"
            );
        }
    }
}

fn cases(methods: impl Strategy<Value = Method>) -> impl Strategy<Value = Case> {
    (generators::surface(), methods, generators::view()).prop_map(|(surface, method, view)| Case {
        method,
        most_triangles: None,
        view: matches!(method, Method::PixelError(_) | Method::PixelLength(_)).then_some(view),
        surface,
    })
}

pub fn seeded_config() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(7),
        // Enough for ten steps on each height and each weight.
        max_shrink_iters: 4096,
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Holds random surfaces to `property`, and shrinks the first that fails.
#[track_caller]
fn check(methods: impl Strategy<Value = Method>, property: fn(&Case)) {
    let config = ProptestConfig {
        cases: std::env::var("PROPTEST_CASES").map_or(48, |cases| cases.parse().unwrap()),
        ..seeded_config()
    };
    let outcome = TestRunner::new(config).run(&cases(methods), |case| {
        property(&case);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}\nSave this input as a file in tests/tessellation/regressions.");
    }
}

#[test]
fn object_error_holds_inside_and_along_the_trims() {
    check(
        (0.002..0.05_f32).prop_map(Method::ObjectError),
        assert_promise_is_kept,
    );
}

#[test]
fn pixel_error_holds_under_perspective() {
    check(
        (0.5..4.0_f32).prop_map(Method::PixelError),
        assert_promise_is_kept,
    );
}

#[test]
fn object_length_holds_for_sides_and_diagonals() {
    check(
        (0.04..0.6_f32).prop_map(Method::ObjectLength),
        assert_promise_is_kept,
    );
}

#[test]
fn pixel_length_holds_under_perspective() {
    check(
        (15.0..80.0_f32).prop_map(Method::PixelLength),
        assert_promise_is_kept,
    );
}

#[test]
fn no_edge_spans_more_than_one_step_of_the_domain() {
    let steps = (3.0..40.0_f32, 3.0..40.0_f32).prop_map(|(u, v)| Method::Steps(u, v));
    check(steps, assert_promise_is_kept);
}

#[test]
fn normals_follow_the_surface_on_each_side_of_any_crease() {
    check(Just(Method::ObjectError(0.02)), assert_normals_follow);
}

#[test]
fn the_surfaces_that_once_failed_pass() {
    let regressions = regressions();
    assert!(!regressions.is_empty());
    for (name, case) in regressions {
        println!("{name}");
        assert_promise_is_kept(&case);
        assert_normals_follow(&case);
    }
}

#[test]
fn a_failure_shrinks_to_a_small_case_that_reads_back_exactly() {
    let mut runner = TestRunner::new(seeded_config());
    let outcome = runner.run(&cases(Just(Method::PixelError(0.3))), |case| {
        let read: Case = toml::from_str(&format!("{case:?}")).unwrap();
        assert_eq!(format!("{:?}", read.surface), format!("{:?}", case.surface));
        prop_assert!(case.surface.axes[0].order < 4, "the planted fault");
        Ok(())
    });
    let Err(TestError::Fail(reason, Case { surface, .. })) = outcome else {
        panic!("no surface had a high order");
    };
    assert!(reason.message().contains("the planted fault"), "{reason}");
    assert!(
        surface.loops.is_empty() && surface.points.len() == 4 * 2,
        "{surface:?}"
    );
    assert!(
        surface.points.iter().all(|point| point[2..] == [0.0, 1.0]),
        "{surface:?}"
    );
}
