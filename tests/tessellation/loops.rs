//! Trim loops: rough ones, and wrong ones, which are drawn with an error.

use crate::common::{FINE, assert_covers, flat, hole, sound_mesh, spline};
use crate::support::glu::*;
use crate::support::shapes::*;
use std::f64::consts::PI;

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
    let untrimmed = Ok(sound_mesh(&waves(5), FINE));
    assert_eq!(
        tessellate(
            &waves(5).trimmed([polyline(&[]), polyline(&[[0.5, 0.5]])]),
            FINE
        ),
        untrimmed
    );
}

#[test]
fn a_circle_of_no_radius_does_no_harm() {
    const COARSE: Method = Method::ObjectError(0.1);
    // The weights round its control points a little apart, in a way that depends on the place, and
    // the more the further the domain lies from the origin.
    for start in [0.0, 360.0, -1000.0, 3999.0] {
        let mut plain = waves(4);
        for knot in plain.axes.iter_mut().flat_map(|axis| &mut axis.knots) {
            *knot += start;
        }
        let whole = tessellate(&plain, COARSE).unwrap();
        assert!((whole.area() - 1.0).abs() < 1e-6, "{start}");
        for place in 0..400_u16 {
            let centre =
                [place % 20, place / 20].map(|step| start + f32::from(step) / 21.0 + 0.013);
            for loops in [vec![], vec![rectangle([start; 2], [start + 1.0; 2])]] {
                let dot = circle(centre, 0.0, -1.0);
                let surface = plain.clone().trimmed(loops.into_iter().chain([dot]));
                assert!(
                    tessellate(&surface, COARSE).as_ref() == Ok(&whole),
                    "{centre:?}"
                );
            }
        }
    }
}

#[test]
fn every_gap_is_closed_and_a_wide_one_is_an_error() {
    let with_gap = |gap: f32| {
        waves(5).trimmed([polyline(&[
            [0.1, 0.1],
            [0.9, 0.1],
            [0.1, 0.9],
            [0.1 + gap, 0.1 - gap],
        ])])
    };
    assert_covers(&with_gap(2e-5), 0.32);
    // These ends overshoot the start, so that the loop crosses itself.
    for (gap, wanted) in [(0.02, None), (0.05, None), (0.06, Some(nurbs_error(31)))] {
        let (mesh, error) = Renderer::new(FINE).attempt(&with_gap(gap));
        let mut closed = with_gap(gap);
        closed.loops[0][0].points.push([0.1, 0.1, 1.0]);
        mesh.assert_sound(&closed);
        assert_eq!(error, wanted, "{gap}");
    }
}

#[test]
fn a_sliver_thinner_than_the_tolerance_is_still_drawn() {
    let crescent = waves(4).trimmed([vec![
        spline(3, &[[0.1, 0.5], [0.5, 0.54], [0.9, 0.5]]),
        spline(3, &[[0.9, 0.5], [0.5, 0.55], [0.1, 0.5]]),
    ]]);
    let mesh = tessellate(&crescent, Method::ObjectError(0.3)).unwrap();
    assert!(mesh.area() > 1e-3, "{}", mesh.area());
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
fn wrong_loops_give_an_error_and_keep_what_they_run_around_counter_clockwise() {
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
        let whole = Ok(sound_mesh(&waves(5), method));
        for (loops, number) in &cases {
            let surface = waves(5).trimmed(loops.clone());
            let (mesh, error) = renderer.attempt(&surface);
            assert_eq!(error, Some(nurbs_error(*number)), "{method:?} {loops:?}");
            // No side is longer than a quarter of the largest circle.
            mesh.assert_sound_with(&surface, 0.3);
            assert_eq!(renderer.tessellate(&waves(5)), whole);
        }
    }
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
fn loops_that_overlap_within_a_cell_or_two_are_an_error_and_drawn_once() {
    let loops = [
        rectangle([0.0, 0.0], [0.55, 0.9]),
        rectangle([0.45, 0.1], [1.0, 1.0]),
    ];
    let surface = waves(4).trimmed(loops);
    for tolerance in [0.03, 0.01, 0.003, 0.001] {
        let (mesh, error) = Renderer::new(Method::ObjectError(tolerance)).attempt(&surface);
        assert_eq!(error, Some(nurbs_error(29)), "{tolerance}");
        assert!(
            (mesh.area() - 0.91).abs() < 1e-5,
            "{tolerance}: {}",
            mesh.area()
        );
    }
}

#[test]
fn a_hole_thinner_than_the_tolerance_stays_a_hole() {
    let mut slit = circle([0.5, 0.5], 0.3, -1.0);
    for [_, v, w] in &mut slit[0].points {
        *v = 0.5 * *w + (*v - 0.5 * *w) / 100.0;
    }
    let mesh = sound_mesh(&flat().trimmed([frame(), slit]), Method::ObjectError(0.02));
    assert_eq!(mesh.boundary().len(), 4 + 4);
}

#[test]
fn a_trim_that_starts_on_a_crease_has_a_vertex_where_it_crosses_it_again() {
    let roof = height_field([even(3, 2), even(2, 2)], |x, _| (1.0 - x.abs(), 1.0));
    let bend = spline(3, &[[0.5, 0.1], [0.7, 0.4], [0.3, 0.9]]);
    let rest = polyline(&[[0.3, 0.9], [0.05, 0.9], [0.05, 0.1], [0.5, 0.1]]);
    let surface = roof.trimmed([[vec![bend], rest].concat()]);
    let deviations = sound_mesh(&surface, FINE).deviations(&surface, Some);
    assert!(
        deviations.iter().all(|&deviation| deviation <= 1e-3),
        "{deviations:?}"
    );
}

#[test]
fn a_curve_that_runs_back_along_itself_keeps_nothing_and_is_no_error() {
    let [out, back] = [[1.1796666, -0.125], [-0.12500006, 0.9296667]];
    let surface = waves(4).trimmed([vec![spline(4, &[out, back, out, out])]]);
    for method in [FINE, Method::Steps(12.0, 8.0)] {
        assert!(tessellate(&surface, method).unwrap().area() < 1e-6);
    }
}

#[test]
fn a_small_island_across_the_edge_of_the_domain_is_drawn_at_any_tolerance() {
    let island = spline(3, &[[0.17, 1.0], [-0.08, 1.125], [0.17, 0.92], [0.17, 1.0]]);
    let surface = waves(4).trimmed([rectangle([0.5, 0.1], [0.9, 0.5]), vec![island]]);
    let mesh = tessellate(&surface, Method::ObjectError(0.3)).unwrap();
    assert!(mesh.area() > 0.16 + 1e-3, "{}", mesh.area());
}

#[test]
fn a_small_hole_that_runs_the_wrong_way_is_an_error_wherever_it_lies_in_its_cell() {
    for step in 0..40_u8 {
        let centre = [0.3 + f32::from(step) / 200.0, 0.4167];
        let surface = waves(4).trimmed([frame(), circle(centre, 0.021, 1.0)]);
        let outcome = tessellate(&surface, Method::ObjectLength(0.3));
        assert_eq!(outcome.err(), Some(nurbs_error(28)), "{centre:?}");
    }
}

#[test]
fn a_loop_that_runs_three_times_along_one_line_keeps_what_it_should() {
    let [a, b, c] = [
        [-0.08433333, -0.08433333],
        [0.7083333, 1.125],
        [1.1796666, 1.1796666],
    ];
    let surface = waves(5).trimmed([polygon(&[a, b, a, b, c, a, b]), frame()]);
    for tolerance in [0.05, 0.01, 0.005, 0.001] {
        let (mesh, _) = Renderer::new(Method::ObjectError(tolerance)).attempt(&surface);
        mesh.assert_sound_with(&surface, 0.15);
    }
}

#[test]
fn a_lobe_smaller_than_the_tolerance_is_drawn_at_the_end_of_a_spike() {
    let tip = [0.76, 0.76];
    let lobe = [tip, [0.6, 0.76], [0.76, 0.6], tip, tip];
    let spiked = spline(4, &[&lobe[..], &[[0.0; 2]; 3], &[tip]].concat());
    let surface = waves(4).trimmed([vec![spiked]]);
    let mesh = tessellate(&surface, Method::ObjectError(0.3)).unwrap();
    assert!(mesh.area() > 1e-3, "{}", mesh.area());
}

#[test]
fn a_thin_hole_is_kept_open_between_two_rows_of_nodes() {
    for step in 0..20_u8 {
        let v = 0.4 + f32::from(step) / 200.0;
        let spike = polygon(&[[0.2, v - 0.004], [0.2, v + 0.004], [0.8, v + 0.1]]);
        let mesh = sound_mesh(&waves(4).trimmed([frame(), spike]), FINE);
        assert!((mesh.area() - 0.9976).abs() < 1e-5, "{v}: {}", mesh.area());
    }
}

#[test]
fn a_thin_hole_with_a_bend_stays_a_hole() {
    let [left, knee, right] = [[0.1, 0.9], [0.5, 0.1], [0.9, 0.9]];
    let bowed = |start: [f32; 2], end: [f32; 2], rise: f32| {
        let middle = [start[0].midpoint(end[0]), 0.5 + rise];
        spline(3, &[start, middle, end])
    };
    let hole = vec![
        bowed(left, knee, 0.02),
        bowed(knee, right, 0.02),
        bowed(right, knee, -0.02),
        bowed(knee, left, -0.02),
    ];
    let mesh = tessellate(&flat().trimmed([frame(), hole]), Method::ObjectError(0.1)).unwrap();
    assert!(mesh.area() < 0.995, "{}", mesh.area());
}

#[test]
fn a_loop_that_crosses_itself_twice_within_one_cell_is_drawn_once() {
    // The two sides of this hole change places and change back, near its tip.
    for step in 0..40_u8 {
        let tip = 0.6 + f32::from(step) / 400.0;
        let [neck, waist] = [tip - 0.02, tip - 0.01];
        let twisted = polygon(&[
            [0.2, 0.3],
            [0.2, 0.6],
            [neck, 0.452],
            [waist, 0.448],
            [tip, 0.452],
            [tip, 0.448],
            [waist, 0.452],
            [neck, 0.448],
        ]);
        let surface = waves(4).trimmed([frame(), twisted]);
        let (mesh, _) = Renderer::new(Method::Steps(9.0, 9.0)).attempt(&surface);
        // A trapezium and two small triangles. The diamond between those is kept, but once.
        let hole = 0.152 * (f64::from(neck) - 0.2) + 2e-5;
        assert!(
            (mesh.area() + hole - 1.0).abs() < 5e-6,
            "{tip}: {}",
            mesh.area() + hole
        );
    }
}

#[test]
fn a_star_of_thousands_of_long_spikes_is_drawn() {
    const POINTS: u16 = 6000;
    let corner = |k: u16| {
        let angle = std::f32::consts::TAU * f32::from(k) / f32::from(POINTS);
        let radius = [0.1, 0.45][usize::from(k % 2)];
        [0.5 + radius * angle.cos(), 0.5 + radius * angle.sin()]
    };
    let star = polygon(&(0..POINTS).map(corner).collect::<Vec<_>>());
    // Cells that are far from square make each side cross many edges of the triangulation.
    let mesh = tessellate(&waves(4).trimmed([star]), Method::Steps(4.0, 1.0)).unwrap();
    assert!(
        (mesh.area() - PI * 0.1 * 0.45).abs() < 1e-4,
        "{}",
        mesh.area()
    );
}
