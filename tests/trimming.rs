//! Particular surfaces and loops: rough ones that are drawn, wrong ones that are refused, and
//! limits.

mod support;

use glam::{DMat4, DVec3};
use std::collections::BTreeSet;
use std::f64::consts::PI;
use support::exact::{Axis, Surface, Trim};
use support::glu::*;
use support::shapes::*;

const FINE: Method = Method::ObjectError(1e-3);

#[track_caller]
fn assert_covers(surface: &Surface, area: f64) {
    let mesh = tessellate(surface, FINE).unwrap();
    mesh.assert_sound(surface);
    assert!(
        (mesh.area() - area).abs() <= 0.01 * area,
        "covers {}, not {area}",
        mesh.area()
    );
}

fn hole([u0, v0]: [f32; 2], [u1, v1]: [f32; 2]) -> Vec<Trim> {
    rectangle([u1, v0], [u0, v1])
}

fn positions(vertices: impl Iterator<Item = Vertex>) -> BTreeSet<[u64; 3]> {
    vertices
        .map(|vertex| vertex.position.to_array().map(f64::to_bits))
        .collect()
}

#[test]
fn holes_and_islands_nest() {
    let rings = [0.45, 0.35, 0.25, 0.15, 0.05]
        .into_iter()
        .zip([1.0, -1.0].into_iter().cycle());
    assert_covers(
        &waves(6).trimmed(rings.map(|(radius, turn)| circle([0.5, 0.5], radius, turn))),
        PI * 0.1225,
    );
}

#[test]
fn trims_that_stray_outside_the_domain_are_cut_off_there() {
    assert_covers(
        &waves(6).trimmed([rectangle([-1e3, -1e3], [1e3, 1e3])]),
        1.0,
    );
    assert_covers(&waves(6).trimmed([circle([0.0, 0.0], 0.5, 1.0)]), PI / 16.0);
    assert_covers(
        &waves(6).trimmed([frame(), circle([1.0, 0.5], 0.2, -1.0)]),
        1.0 - 0.02 * PI,
    );
    assert_eq!(
        tessellate(&waves(6).trimmed([rectangle([2.0, 0.0], [3.0, 1.0])]), FINE),
        Ok(Mesh::default())
    );
}

#[test]
fn trims_may_lie_along_knot_lines_and_creases() {
    for order in [2, 4] {
        let surface = height_field([even(order + 3, order), even(order + 3, order)], |x, y| {
            ((5.0 * x * y).sin() * 0.3, 1.0)
        });
        assert_covers(
            &surface.trimmed([frame(), hole([0.25, 0.25], [0.5, 0.75])]),
            0.875,
        );
    }
}

#[test]
fn loops_may_touch_and_graze() {
    assert_covers(
        &waves(6).trimmed([
            frame(),
            circle([0.5, 0.25], 0.25, -1.0),
            circle([0.5, 0.625], 0.125, -1.0),
        ]),
        1.0 - PI * 0.078125,
    );
    assert_covers(
        &waves(6).trimmed([
            frame(),
            hole([0.2, 0.2], [0.5, 0.8]),
            hole([0.5, 0.3], [0.7, 0.5]),
        ]),
        0.78,
    );
    assert_covers(
        &waves(6).trimmed([
            frame(),
            hole([0.2, 0.2], [0.5001, 0.8]),
            hole([0.5, 0.3], [0.7, 0.5]),
        ]),
        0.78,
    );
}

#[test]
fn repeated_points_spikes_and_empty_loops_do_no_harm() {
    let spiked = polygon(&[
        [0.0, 0.0],
        [0.0, 0.0],
        [0.5, 0.0],
        [0.5, 0.5],
        [0.9, 0.9],
        [0.5, 0.5],
        [0.5, 0.5],
        [0.0, 0.5],
    ]);
    assert_covers(&waves(5).trimmed([spiked]), 0.25);
    let untrimmed = tessellate(&waves(5), FINE);
    assert_eq!(
        tessellate(
            &waves(5).trimmed([vec![], polyline(&[]), polyline(&[[0.5, 0.5]])]),
            FINE
        ),
        untrimmed
    );
}

#[test]
fn a_tiny_gap_is_closed_and_a_real_one_is_an_error() {
    let with_gap = |gap: f32| {
        waves(5).trimmed([polyline(&[
            [0.1, 0.1],
            [0.9, 0.1],
            [0.1, 0.9],
            [0.1 + gap, 0.1 - gap],
        ])])
    };
    assert_covers(&with_gap(2e-5), 0.32);
    assert_eq!(tessellate(&with_gap(0.02), FINE), Err(nurbs_error(31)));
}

#[test]
fn a_sliver_thinner_than_the_tolerance_is_still_drawn() {
    let arc = |points: [[f32; 2]; 3]| Trim {
        axis: Some(even(3, 3)),
        points: points.map(|[u, v]| [u, v, 1.0]).into(),
    };
    let crescent = waves(4).trimmed([vec![
        arc([[0.1, 0.5], [0.5, 0.54], [0.9, 0.5]]),
        arc([[0.9, 0.5], [0.5, 0.55], [0.1, 0.5]]),
    ]]);
    let mesh = tessellate(&crescent, Method::ObjectError(0.3)).unwrap();
    assert!(mesh.area() > 1e-3, "{}", mesh.area());
}

#[test]
fn the_scale_of_the_domain_and_of_space_does_not_matter() {
    let reference = tessellate(&waves(6).trimmed([circle([0.5, 0.5], 0.4, 1.0)]), FINE).unwrap();
    for (domain, space) in [
        ([2f32.powi(-60), 2f32.powi(70)], 1.0),
        ([1.0, 1.0], 2f32.powi(-80)),
        ([1024.0, 0.5], 2f32.powi(100)),
    ] {
        let mut surface = waves(6).trimmed([circle([0.5, 0.5], 0.4, 1.0)]);
        for (axis, factor) in domain.into_iter().enumerate() {
            surface.axes[axis]
                .knots
                .iter_mut()
                .for_each(|knot| *knot *= factor);
            surface.loops[0][0]
                .points
                .iter_mut()
                .for_each(|point| point[axis] *= factor);
        }
        surface
            .points
            .iter_mut()
            .flat_map(|point| &mut point[..3])
            .for_each(|value| *value *= space);
        let mesh = tessellate(&surface, Method::ObjectError(1e-3 * space)).unwrap();
        mesh.assert_well_formed();
        assert_eq!(
            mesh.triangles.len(),
            reference.triangles.len(),
            "{domain:?} {space}"
        );
    }
}

#[test]
fn knots_and_trims_that_nearly_coincide_leave_the_normals_right() {
    let across = |knots: &[f32]| {
        height_field(
            [
                Axis {
                    knots: knots.into(),
                    order: 3,
                },
                even(3, 3),
            ],
            |x, y| (0.3 * x * x - 0.2 * y * y, 1.0),
        )
    };
    let narrow_span = across(&[-1.0, -1.0, -1.0, -1e-16, 1e-16, 1.0, 1.0, 1.0]);
    let narrow_trim = across(&[-1.0, -1.0, -1.0, -2e-15, -2e-15, 1.0, 1.0, 1.0])
        .trimmed([rectangle([-1.0, 0.0], [8e-16, 1.0])]);
    for surface in [narrow_span, narrow_trim] {
        let mesh = tessellate(&surface, FINE).unwrap();
        mesh.assert_sound(&surface);
        assert!(
            mesh.triangles
                .iter()
                .flatten()
                .all(|vertex| vertex.normal.z > 0.7)
        );
    }
}

#[test]
fn a_sphere_is_closed_and_has_normals_at_its_poles() {
    let mesh = tessellate(&sphere(), FINE).unwrap();
    assert!(mesh.boundary().is_empty());
    assert!(
        mesh.triangles
            .iter()
            .flatten()
            .all(|vertex| vertex.normal.distance(vertex.position) < 1e-3)
    );
    assert!(
        mesh.triangles
            .iter()
            .flatten()
            .any(|vertex| vertex.position == DVec3::Z)
    );
}

#[test]
fn a_control_point_may_lie_at_infinity_if_the_surface_does_not() {
    let points = [[1.0, 0.0, 1.0], [0.0, 1.0, 0.0], [-1.0, 0.0, 1.0]]
        .iter()
        .flat_map(|&[x, y, w]| [0.0, 1.0].map(|z| [x, y, z * w, w]));
    let mut half_pipe = Surface {
        axes: [even(3, 3), even(2, 2)],
        points: points.collect(),
        loops: Vec::new(),
    };
    assert_covers(&half_pipe, 1.0);
    half_pipe.points[2..4]
        .iter_mut()
        .for_each(|point| point[3] = -4.0);
    assert_eq!(tessellate(&half_pipe, FINE), Err(INVALID_VALUE));
}

#[test]
fn the_highest_order_works() {
    let surface = height_field([even(33, 30), even(30, 30)], |x, y| {
        (0.2 * (4.0 * x).sin() * (3.0 * y).cos(), 1.0 + 0.2 * x * y)
    });
    tessellate(&surface, Method::ObjectError(0.02))
        .unwrap()
        .assert_sound(&surface);
}

#[test]
fn triangles_go_where_the_curvature_is_but_a_flat_face_honours_an_edge_length() {
    let flat = height_field([even(2, 2), even(2, 2)], |x, _| (x, 1.0));
    assert_eq!(
        tessellate(&flat, Method::ObjectError(1e-6))
            .unwrap()
            .triangles
            .len(),
        2
    );
    assert!(
        tessellate(&flat, Method::ObjectLength(0.1))
            .unwrap()
            .triangles
            .len()
            > 1000
    );
    let cylinder = revolved(even(2, 2), &[[1.0, 0.0, 1.0], [1.0, 50.0, 1.0]]);
    assert!(tessellate(&cylinder, FINE).unwrap().triangles.len() < 200);
}

#[test]
fn domain_distance_gives_a_regular_grid() {
    assert_eq!(
        tessellate(&waves(4), Method::Steps(10.0, 7.0))
            .unwrap()
            .triangles
            .len(),
        2 * 10 * 7
    );
}

#[test]
fn a_straight_trim_on_a_curved_surface_is_subdivided() {
    let surface = waves(8).trimmed([polygon(&[[0.0, 0.1], [1.0, 0.3], [0.4, 1.0]])]);
    assert!(
        tessellate(&surface, FINE)
            .unwrap()
            .deviations(&surface, Some)[1]
            <= 1e-3
    );
}

#[test]
fn surfaces_that_share_an_edge_share_its_samples() {
    let camera = Camera::looking_from(DVec3::new(1.0, -3.0, 4.0), 50.0);
    let first = waves(7);
    // The neighbour has the edge along v rather than u, runs it backwards, and bends far more.
    let edge = || first.points.iter().step_by(7).rev();
    let rows = (0..4).flat_map(|row| {
        edge().map(move |&[x, y, z, w]| {
            [
                x,
                y - row as f32,
                z + (row * row) as f32 * (5.0 * x).sin() * 0.1,
                w,
            ]
        })
    });
    let second = Surface {
        axes: [even(4, 3), even(7, 4)],
        points: rows.collect(),
        loops: vec![frame(), circle([0.5, 0.5], 0.2, -1.0)],
    };
    for method in [
        FINE,
        Method::ObjectLength(0.07),
        Method::PixelError(0.3),
        Method::PixelLength(9.0),
    ] {
        let [a, b] = [&first, &second].map(|surface| {
            let mesh = Renderer::new(method)
                .seen_by(&camera)
                .tessellate(surface)
                .unwrap();
            positions(
                mesh.triangles
                    .into_iter()
                    .flatten()
                    .filter(|vertex| vertex.position.y == -1.0),
            )
        });
        assert!(
            a.len() > 10 && a == b,
            "{method:?}: {} and {} samples",
            a.len(),
            b.len()
        );
    }
}

#[test]
fn wrong_loops_draw_nothing_and_the_object_recovers() {
    let bow = polygon(&[[0.1, 0.1], [0.9, 0.8], [0.9, 0.1], [0.1, 0.9]]);
    let cases = [
        (vec![circle([0.5, 0.5], 0.3, -1.0)], 28),
        (vec![frame(), circle([0.5, 0.5], 0.002, 1.0)], 28),
        (
            vec![
                rectangle([0.0, 0.0], [0.4, 1.0]),
                circle([0.7, 0.5], 0.1, -1.0),
            ],
            28,
        ),
        (vec![bow], 29),
        (
            vec![
                frame(),
                circle([0.4, 0.5], 0.2, -1.0),
                circle([0.6, 0.5], 0.2, -1.0),
            ],
            29,
        ),
    ];
    for method in [FINE, Method::ObjectError(10.0), Method::Steps(5.0, 5.0)] {
        let renderer = Renderer::new(method);
        let whole = renderer.tessellate(&waves(5));
        for (loops, number) in &cases {
            assert_eq!(
                renderer.tessellate(&waves(5).trimmed(loops.clone())),
                Err(nurbs_error(*number)),
                "{method:?} {loops:?}"
            );
            assert_eq!(renderer.tessellate(&waves(5)), whole);
        }
    }
}

#[test]
fn numbers_that_are_not_finite_are_refused() {
    for bad in [f32::NAN, f32::INFINITY] {
        let mut surfaces = [(); 3].map(|()| waves(5).trimmed([frame()]));
        surfaces[0].points[7][1] = bad;
        surfaces[1].loops[0][0].points[2][0] = bad;
        surfaces[2].axes[1].knots[4] = bad;
        assert_eq!(
            surfaces.map(|surface| tessellate(&surface, FINE).err()),
            [INVALID_VALUE, INVALID_VALUE, nurbs_error(32)].map(Some)
        );
    }
}

#[test]
fn an_explicit_request_beyond_the_limit_is_refused() {
    for method in [
        Method::ObjectError(1e-12),
        Method::ObjectLength(1e-4),
        Method::Steps(1e5, 1e5),
    ] {
        assert_eq!(
            tessellate(&waves(6), method),
            Err(OUT_OF_MEMORY),
            "{method:?}"
        );
    }
}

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

#[test]
fn the_outline_mode_gives_each_patch_and_trim() {
    let renderer = Renderer::new(FINE);
    gluNurbsProperty(renderer.nurbs, DISPLAY_MODE, OUTLINE_PATCH as f32);
    let mesh = renderer
        .tessellate(&waves(5).trimmed([frame(), hole([0.1, 0.1], [0.2, 0.3])]))
        .unwrap();
    let length: f64 = mesh
        .lines
        .iter()
        .flat_map(|strip| strip.windows(2))
        .map(|ends| ends[0].at.distance(ends[1].at))
        .sum();
    assert!(
        mesh.triangles.is_empty() && mesh.lines.len() == 5 && (length - 8.6).abs() < 1e-4,
        "{} {length}",
        mesh.lines.len()
    );
}

#[test]
fn a_mesh_is_the_same_from_the_cache_from_any_thread_and_after_any_other() {
    let surface = waves(7).trimmed([frame(), circle([0.4, 0.4], 0.3, -1.0)]);
    let cameras: Vec<_> = (0..12)
        .map(|step| Camera::looking_from(DVec3::new(0.3 * f64::from(step), 1.0, 5.0), 40.0))
        .collect();
    let all = || {
        cameras
            .iter()
            .map(|camera| {
                Renderer::new(Method::PixelLength(25.0))
                    .seen_by(camera)
                    .tessellate(&surface)
                    .unwrap()
            })
            .collect::<Vec<_>>()
    };
    let mut nudged = surface.clone();
    nudged.points[20][2] += 1e-3;
    let first = all();
    assert_ne!(
        Renderer::new(Method::PixelLength(25.0))
            .seen_by(&cameras[0])
            .tessellate(&nudged)
            .unwrap(),
        first[0]
    );
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert!((0..3).all(|_| all() == first)));
        }
    });
}
