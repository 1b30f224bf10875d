//! Random curves, with weights from 0.01 to 100, held against their B-spline basis.

use crate::generators;
use crate::support::exact::Axis;
use crate::support::shapes::even;
use crate::support::winding::nearest_on_segment;
use crate::tolerance::seeded_config;
use glam::{DVec3, Vec4};
use glurbs::{Curve, PolylineOf, Tessellator, Tolerance};
use proptest::prelude::*;

fn curve_of(axis: &Axis, points: &[[f32; 4]]) -> Curve {
    let knots: Vec<f64> = axis.knots.iter().copied().map(f64::from).collect();
    let points: Vec<_> = points.iter().map(|point| point.map(f64::from)).collect();
    Curve::new(axis.order, &knots, &points).unwrap()
}

fn exact_point(axis: &Axis, points: &[[f32; 4]], t: f64) -> DVec3 {
    let point = axis.evaluate(t, |index| Vec4::from(points[index]).as_dvec4());
    point.truncate() / point.w
}

fn assert_within(axis: &Axis, points: &[[f32; 4]], tolerance: f64) {
    let mut line = PolylineOf::<f64>::default();
    let curve = curve_of(axis, points);
    Tessellator::new()
        .fill_curve(&curve, Tolerance::Deviation(tolerance), &mut line)
        .unwrap();
    for ends in &line.segments {
        let [a, b] = ends.map(|end| DVec3::from(line.positions[end as usize]));
        let [start, end] = ends.map(|end| line.parameters[end as usize]);
        for step in 0..=32 {
            // Uneven weights crowd the shape toward the ends of a span.
            let share = 0.5 - 0.5 * (f64::from(step) * std::f64::consts::PI / 32.0).cos();
            let point = exact_point(axis, points, start + (end - start) * share);
            assert!(point.distance(nearest_on_segment(point, a, b)) <= tolerance);
        }
    }
}

#[test]
fn curves_that_rush_to_an_end_or_double_back_are_within_the_tolerance() {
    let curves: [&[[f32; 3]]; 3] = [
        &[[0.0, 0.0, 1.0], [1.0, 1.0, 1e3], [2.0, 0.0, 1e-3]],
        &[
            [0.0, 2.0, 1.0],
            [2.0, 2.0, 0.01],
            [2.0, 0.0, 1.0],
            [1.0, 1.0, 0.01],
        ],
        &[[1, 0], [1, 1], [1, 0], [0, 2], [1, 0], [1, 1]].map(|[x, y]| [x as f32, y as f32, 1.0]),
    ];
    for points in curves {
        let points: Vec<_> = points
            .iter()
            .map(|&[x, y, w]| [x * w, y * w, 0.0, w])
            .collect();
        for tolerance in [1e-2, 1e-3, 1e-4] {
            assert_within(&even(points.len(), points.len()), &points, tolerance);
        }
    }
}

proptest! {
    #![proptest_config(seeded_config())]

    #[test]
    fn every_part_of_a_curve_is_within_the_tolerance_of_its_segment(
        (axis, points) in generators::curve(),
        tolerance in prop::sample::select(vec![1e-1, 1e-2, 1e-4]),
    ) {
        assert_within(&axis, &points, tolerance);
    }

    #[test]
    fn points_and_derivatives_are_those_of_differences(
        (axis, points) in generators::curve(),
        t in 0.01..0.99_f64,
    ) {
        const STEP: f64 = 1e-7;
        prop_assume!(axis.knots.iter().all(|&knot| (f64::from(knot) - t).abs() > STEP));
        let curve = curve_of(&axis, &points);
        let [before, here, after] = [-STEP, 0.0, STEP].map(|step| curve.derivatives(t + step));
        let is_slope = |slope: [f64; 3], ends: [[f64; 3]; 2]| {
            let found = (DVec3::from(ends[1]) - DVec3::from(ends[0])) / (2.0 * STEP);
            found.distance(slope.into()) <= 1e-5 * (1.0 + found.length())
        };
        prop_assert!(exact_point(&axis, &points, t).distance(here.point.into()) < 1e-11);
        prop_assert!(is_slope(here.first, [before.point, after.point]));
        prop_assert!(is_slope(here.second, [before.first, after.first]));
        let [least, most] = curve.bounds()?.map(DVec3::from);
        let point = DVec3::from(here.point);
        prop_assert!(point.clamp(least, most).distance(point) < 1e-12);
    }
}

#[test]
fn weights_beyond_the_digits_of_a_parameter_end_in_a_polyline() {
    let points = [
        [0.0, 0.0, 0.0, 1.0],
        [1e30, 0.0, 1e30, 1e30],
        [1e9, 2.0, 0.0, 1.0],
    ];
    let curve = curve_of(&even(3, 3), &points);
    let line = Tessellator::new()
        .curve(&curve, Tolerance::Deviation(0.01))
        .unwrap();
    assert!(line.positions.len() < 1 << 17, "{}", line.positions.len());
    assert!(line.positions.contains(&[1.0, 0.0, 1.0]));
}
