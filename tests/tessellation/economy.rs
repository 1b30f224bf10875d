//! Triangles follow the shape, and not how it is written down.

use crate::common::{FINE, flat, sound_mesh, spline};
use crate::support::exact::Axis;
use crate::support::glu::{Method, tessellate};
use crate::support::shapes::*;
use std::f32::consts::TAU;

#[test]
fn a_side_spans_many_knots_of_its_trim() {
    let point = |k: u16| {
        let (sine, cosine) = (TAU * f32::from(k % 500) / 500.0).sin_cos();
        [0.5 + 0.4 * cosine, 0.5 + 0.4 * sine]
    };
    let fitted = spline(4, &Vec::from_iter((0..=500).map(point)));
    let [fitted, exact] = [vec![fitted], circle([0.5, 0.5], 0.4, 1.0)]
        .map(|curves| sound_mesh(&flat().trimmed([curves]), Method::ObjectError(0.01)));
    assert_eq!(fitted.triangles.len(), exact.triangles.len());
    // A chord within 0.01 of a circle of radius 0.8 spans at most a twentieth of it.
    assert!((20..=24).contains(&exact.boundary().len()));
}

#[test]
fn the_knots_of_a_flat_face_add_no_samples_to_its_edges() {
    let flat = height_field([even(9, 2), even(9, 2)], |_, _| (0.0, 1.0));
    assert_eq!(sound_mesh(&flat, FINE).boundary().len(), 4);
}

#[test]
fn a_dense_polyline_keeps_every_point_and_adds_none() {
    for (points, radius) in [(400, 0.3), (400, 0.499), (100, 0.01)] {
        let corner = |k: u16| {
            let angle = -TAU * f32::from(k) / f32::from(points);
            let radius = radius * (0.9 + 0.1 * (7.0 * angle).cos());
            [0.5 + radius * angle.cos(), 0.5 + radius * angle.sin()]
        };
        let hole = polygon(&(0..points).map(corner).collect::<Vec<_>>());
        let mesh = sound_mesh(
            &waves(6).trimmed([frame(), hole]),
            Method::ObjectError(0.01),
        );
        let is_inner = |at: glam::DVec2| (at - 0.5).abs().max_element() < 0.49999;
        let inner = mesh
            .boundary()
            .into_iter()
            .filter(|[start, _]| is_inner(start.at));
        assert_eq!(inner.count(), usize::from(points));
    }
}

#[test]
fn a_knot_next_to_a_triple_knot_costs_few_triangles() {
    for gap in [1e-3, 1e-5, 1e-7] {
        let knots = [[0.0; 4], [0.25, 0.25, 0.25, 0.25 + gap], [1.0; 4]].concat();
        let flat = height_field([Axis { knots, order: 4 }, even(2, 2)], |_, _| (0.0, 1.0));
        let count = tessellate(&flat, Method::ObjectError(0.006))
            .unwrap()
            .triangles
            .len();
        assert!(count < 2000, "{gap}: {count}");
    }
}

#[test]
fn a_trim_that_passes_outside_a_corner_leaves_one_vertex_there() {
    let surface = flat().trimmed([rectangle([-0.1, -0.1], [1.1, 1.1])]);
    assert_eq!(sound_mesh(&surface, FINE).triangles.len(), 2);
}

#[test]
fn an_edge_shaped_like_an_s_costs_few_triangles_and_is_within_the_tolerance() {
    let mut heights = [0.0, 0.2, -0.2, 0.0]
        .into_iter()
        .flat_map(|z| [1.0, 2.0, 3.0, 4.0].map(|factor| z * factor));
    let surface = height_field([even(4, 4), even(4, 4)], |_, _| {
        (heights.next().unwrap(), 1.0)
    });
    for step in 0..20_u8 {
        let tolerance = 0.06 + f32::from(step) / 1000.0;
        let mesh = sound_mesh(&surface, Method::ObjectError(tolerance));
        let [inner, boundary] = mesh.deviations(&surface, Some);
        assert!(
            mesh.triangles.len() < 60,
            "{tolerance}: {}",
            mesh.triangles.len()
        );
        assert!(inner.max(boundary) <= f64::from(tolerance), "{tolerance}");
    }
}
