//! Particular polygons in the plane.

use super::glu::assert_callbacks_are_right;
use super::oracle::{Contour, RULES, area, polygon, right_mesh};
use glam::DVec2;
use glurbs::{Blend, PolygonTessellator, WindingRule};
use std::f64::consts::{PI, TAU};

fn contour(points: &[[f64; 2]]) -> Contour {
    points.iter().copied().map(DVec2::from).collect()
}

fn square(from: f64, to: f64) -> Contour {
    contour(&[[from, from], [to, from], [to, to], [from, to]])
}

fn polar(radius: f64, angle: f64) -> DVec2 {
    DVec2::new(0.51, 0.47) + DVec2::from_angle(angle) * radius
}

#[test]
fn each_rule_keeps_its_part_of_nested_squares() {
    let mut apart = square(0.75, 1.0);
    apart.reverse();
    let contours = [
        square(0.0, 0.75),
        square(0.0, 0.5),
        square(0.125, 0.25),
        apart,
    ];
    // In 64ths: 20 have the winding number 1, 15 have 2, 1 has 3, and 4 have -1.
    let areas = RULES.map(|rule| 64.0 * area(&right_mesh(&contours, rule)).z);
    assert_eq!(areas, [25.0, 40.0, 36.0, 4.0, 16.0]);
}

#[test]
fn a_crossing_is_blended_of_both_sides() {
    let bow = contour(&[[0.0, 0.0], [1.0, 1.0], [1.0, 0.0], [0.0, 1.0 / 3.0]]);
    let mesh = right_mesh(&[bow], WindingRule::Odd);
    let [
        Blend {
            vertices, weights, ..
        },
    ] = mesh.blends[..]
    else {
        panic!("{:?}", mesh.blends);
    };
    assert_eq!(mesh.positions[4], [0.25, 0.25, 0.0]);
    assert_eq!(vertices, [0, 1, 3, 2]);
    assert_eq!(weights.map(|it| it as f32), [0.375, 0.125, 0.375, 0.125]);
}

#[test]
fn a_vertex_a_rounding_error_across_a_side_makes_no_crossing() {
    let tip = contour(&[[0.5_f64.next_down(), 0.25], [0.9, 0.1], [0.9, 0.4]]);
    let mesh = right_mesh(&[square(0.0, 0.5), tip], WindingRule::Odd);
    assert_eq!((mesh.blends.len(), mesh.triangles.len()), (0, 4));
}

#[test]
fn a_circle_that_overshoots_its_start_by_a_rounding_error_makes_no_crossing() {
    let mut circle: Contour = (0..12)
        .map(|k| polar(0.4, f64::from(k) * TAU / 12.0))
        .collect();
    circle.push(DVec2::new(circle[0].x, circle[0].y + 1e-15));
    let mesh = right_mesh(&[circle], WindingRule::Odd);
    assert!(mesh.blends.iter().all(|blend| !blend.is_crossing()));
    assert_eq!(mesh.triangles.len(), 10);
}

#[test]
fn contours_that_enclose_nothing_change_nothing() {
    let line = contour(&[[0.1, 0.1], [0.9, 0.2], [0.1, 0.1]]);
    let point = contour(&[[0.2, 0.3]]);
    let mesh = right_mesh(
        &[line, square(0.0, 0.5), point, Vec::new()],
        WindingRule::Odd,
    );
    assert_eq!((mesh.blends.len(), mesh.triangles.len()), (0, 2));
    assert_eq!(right_mesh(&[], WindingRule::Odd).loops().len(), 0);
}

#[test]
fn shapes_that_touch_at_a_corner_have_a_loop_each() {
    let mesh = right_mesh(&[square(0.0, 0.5), square(0.5, 1.0)], WindingRule::Odd);
    assert_eq!(mesh.loops().map(<[_]>::len).collect::<Vec<_>>(), [4, 4]);
}

#[test]
fn a_contour_that_circles_its_first_point_twice_is_no_fan() {
    let spiral = (0..12).map(|k| polar(0.1 + 0.02 * f64::from(k), f64::from(k)));
    let contour: Contour = std::iter::once(polar(0.0, 0.0)).chain(spiral).collect();
    for rule in RULES {
        assert_callbacks_are_right(std::slice::from_ref(&contour), rule);
    }
}

/// Rounded, the first triangle turns one way, and exactly the other.
#[test]
fn a_fan_that_starts_along_a_line_keeps_its_side() {
    let face = contour(&[
        [0.3, 0.9],
        [-0.1, 0.4],
        [-0.9, -0.6],
        [-1.7, 0.2],
        [-0.5, 1.7],
    ]);
    assert_callbacks_are_right(&[face], WindingRule::Positive);
}

#[test]
fn hundreds_of_sides_through_one_point_meet_in_one_vertex() {
    const DIAMETERS: u32 = 301;
    let end = |k: u32| {
        polar(
            0.4,
            PI * (f64::from(k / 2) / f64::from(DIAMETERS) + f64::from(k.div_ceil(2) % 2)),
        )
    };
    let mesh = right_mesh(&[(0..2 * DIAMETERS).map(end).collect()], WindingRule::Odd);
    assert_eq!(mesh.triangles.len(), DIAMETERS as usize);
}

#[test]
fn a_star_of_long_spikes_has_two_triangles_less_than_points() {
    const POINTS: u32 = 40_000;
    let radius = |k: u32| 0.01 + 0.4 * (f64::from(k) * 0.618).fract();
    let star = (0..POINTS).map(|k| polar(radius(k), TAU * f64::from(k) / f64::from(POINTS)));
    let mesh = PolygonTessellator::new().mesh(&polygon(&[star.collect()], WindingRule::Odd));
    assert_eq!(mesh.unwrap().triangles.len(), POINTS as usize - 2);
}

#[test]
fn a_power_of_two_scales_the_mesh_and_changes_nothing_else() {
    let star: Contour = (0..7)
        .map(|k| polar(0.4, 3.0 * TAU * f64::from(k) / 7.0))
        .collect();
    let wanted = right_mesh(std::slice::from_ref(&star), WindingRule::NonZero);
    for scale in [-900, -200, 500, 1023].map(|exponent| 2_f64.powi(exponent)) {
        let scaled = star.iter().map(|&point| point * scale).collect();
        let polygon = polygon(&[scaled], WindingRule::NonZero);
        let mut mesh = PolygonTessellator::new().mesh(&polygon).unwrap();
        mesh.positions
            .as_flattened_mut()
            .iter_mut()
            .for_each(|it| *it /= scale);
        assert_eq!(mesh, wanted);
    }
}

#[test]
fn a_far_frame_does_not_blur_the_crossings_within_it() {
    let bow = contour(&[[0.0, 0.0], [1.0, 1.0], [1.0, 0.0], [0.0, 0.7]]);
    let polygon = polygon(&[square(-1e30, 1e30), bow], WindingRule::Odd);
    let mesh = PolygonTessellator::new().mesh(&polygon).unwrap();
    assert!((mesh.positions[8][0] - 7.0 / 17.0).abs() < 1e-12);
}
