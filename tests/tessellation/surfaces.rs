//! Particular surfaces, and the limits.

use crate::common::{FINE, assert_covers, sound_mesh};
use crate::support::exact::{Axis, Surface};
use crate::support::glu::*;
use crate::support::shapes::*;
use glam::DVec3;

#[test]
fn the_scale_of_the_domain_and_of_space_does_not_matter() {
    let reference = sound_mesh(&waves(6).trimmed([circle([0.5, 0.5], 0.4, 1.0)]), FINE);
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
        let mesh = sound_mesh(&surface, FINE);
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
    let mesh = sound_mesh(&sphere(), FINE);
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
    let mut endless = half_pipe.clone();
    endless.points[0][3] = 0.0;
    assert_eq!(tessellate(&endless, FINE), Ok(Mesh::default()));
    half_pipe.points[2..4]
        .iter_mut()
        .for_each(|point| point[3] = -4.0);
    assert_eq!(tessellate(&half_pipe, FINE), Ok(Mesh::default()));
}

#[test]
fn the_highest_order_works() {
    let surface = height_field([even(33, 30), even(30, 30)], |x, y| {
        (0.2 * (4.0 * x).sin() * (3.0 * y).cos(), 1.0 + 0.2 * x * y)
    });
    sound_mesh(&surface, Method::ObjectError(0.02));
}

#[test]
fn the_highest_order_works_with_weights() {
    let point = |x: f32, y: f32| ((3.0 * x).sin() * y, (2.0 * (5.0 * x + 3.0 * y).sin()).exp());
    let surface = height_field([even(30, 30), even(30, 30)], point);
    let mesh = sound_mesh(&surface, Method::ObjectError(0.02));
    assert!(mesh.triangles.len() < 40_000, "{}", mesh.triangles.len());
}

#[test]
fn triangles_go_where_the_curvature_is_but_a_flat_face_honours_an_edge_length() {
    let flat = height_field([even(2, 2), even(2, 2)], |x, _| (x, 1.0));
    assert_eq!(
        sound_mesh(&flat, Method::ObjectError(1e-6)).triangles.len(),
        2
    );
    assert!(sound_mesh(&flat, Method::ObjectLength(0.1)).triangles.len() > 1000);
    let cylinder = revolved(even(2, 2), &[[1.0, 0.0, 1.0], [1.0, 50.0, 1.0]]);
    assert!(sound_mesh(&cylinder, FINE).triangles.len() < 200);
}

#[test]
fn domain_distance_gives_a_regular_grid() {
    assert_eq!(
        sound_mesh(&waves(4), Method::Steps(10.0, 7.0))
            .triangles
            .len(),
        2 * 10 * 7
    );
}

#[test]
fn numbers_that_are_not_finite_draw_nothing() {
    for bad in [f32::NAN, f32::INFINITY] {
        let mut surfaces = [(); 3].map(|()| waves(5).trimmed([frame()]));
        surfaces[0].points[7][1] = bad;
        surfaces[1].loops[0][0].points[2][0] = bad;
        surfaces[2].axes[1].knots[4] = bad;
        assert_eq!(
            surfaces.map(|surface| tessellate(&surface, FINE)),
            [
                Ok(Mesh::default()),
                Ok(Mesh::default()),
                Err(nurbs_error(32))
            ]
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
