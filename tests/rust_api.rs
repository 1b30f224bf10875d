//! The safe Rust interface.

use glam::{DVec3, Vec3};
use glurbs::{
    Curve, Error, KnotError, Mesh, MeshOf, Polyline, Surface, Tessellator, Tolerance, Trim,
    TrimIndex,
};
use std::f64::consts::{FRAC_1_SQRT_2 as W, FRAC_PI_2, FRAC_PI_4};
use std::fmt::Debug;
use std::panic::UnwindSafe;

const ARC_KNOTS: [f64; 6] = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
const ARC: [[f64; 4]; 3] = [[1.0, 0.0, 0.0, 1.0], [W, W, 0.0, W], [0.0, 1.0, 0.0, 1.0]];

fn quarter_pipe() -> Surface {
    let points: Vec<_> = ARC
        .iter()
        .flat_map(|&[x, y, _, w]| [0.0, 1.0].map(|z| [x, y, z * w, w]))
        .collect();
    Surface::new([3, 2], [&ARC_KNOTS, &[5.0, 5.0, 7.0, 7.0]], &points).unwrap()
}

#[test]
fn a_surface_gives_positions_normals_and_parameters() {
    let mesh = Tessellator::new()
        .surface(&quarter_pipe(), Tolerance::Deviation(1e-4))
        .unwrap();
    assert!(
        mesh.triangles.len() > 50
            && mesh
                .triangles
                .as_flattened()
                .iter()
                .all(|&index| (index as usize) < mesh.positions.len())
    );
    assert_eq!(
        [mesh.normals.len(), mesh.parameters.len()],
        [mesh.positions.len(); 2]
    );
    for ((&[x, y, z], normal), [_, v]) in mesh
        .positions
        .iter()
        .zip(&mesh.normals)
        .zip(&mesh.parameters)
    {
        assert!(
            (x.hypot(y) - 1.0).abs() < 1e-6
                && (normal[0] - x).hypot(normal[1] - y) < 1e-5
                && (v - 5.0 - 2.0 * z).abs() < 1e-5
        );
    }
}

#[test]
fn a_curve_gets_the_samples_of_the_same_edge_of_a_surface() {
    let mut tessellator = Tessellator::new();
    let tolerance = Tolerance::Deviation(1e-3);
    let line = tessellator
        .curve(&Curve::new(3, &ARC_KNOTS, &ARC).unwrap(), tolerance)
        .unwrap();
    let mesh = tessellator.surface(&quarter_pipe(), tolerance).unwrap();
    assert_eq!(
        line.positions.len(),
        mesh.positions
            .iter()
            .filter(|position| position[2] == 0.0)
            .count()
    );
    assert!(
        line.segments.len() > 15
            && line
                .positions
                .iter()
                .all(|position| mesh.positions.contains(position))
    );
}

#[test]
fn a_curve_that_jumps_is_not_joined_across_the_jump() {
    let curve = Curve::new(
        2,
        &[0.0, 0.0, 1.0, 1.0, 2.0, 2.0],
        &[[0.0; 3], [1.0, 0.0, 0.0], [5.0, 0.0, 0.0], [6.0, 0.0, 0.0]],
    )
    .unwrap();
    let line = Tessellator::new()
        .curve(&curve, Tolerance::EdgeLength(2.0))
        .unwrap();
    assert_eq!(line.segments, [[0, 1], [2, 3]]);
    assert_eq!(
        line.positions
            .iter()
            .map(|position| position[0])
            .collect::<Vec<_>>(),
        [0.0, 1.0, 5.0, 6.0]
    );
}

/// The unit square, flat, so that a position is its own parameter, trimmed to `curves`.
fn area_and_mesh_within(curves: &[Trim]) -> (f64, Mesh) {
    let knots = [0.0, 0.0, 1.0, 1.0];
    let corners = [
        [0.0, 0.0, 0.0],
        [0.0, 1.0, 0.0],
        [1.0, 0.0, 0.0],
        [1.0, 1.0, 0.0],
    ];
    let mut square = Surface::new([2, 2], [&knots, &knots], &corners).unwrap();
    square.add_loop(curves).unwrap();
    let mesh = Tessellator::new()
        .surface(&square, Tolerance::Deviation(1e-4))
        .unwrap();
    let area = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|corner| mesh.parameters[corner as usize].map(f64::from));
        0.5 * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]))
    };
    (mesh.triangles.iter().map(area).sum(), mesh)
}

#[test]
fn a_rational_trim_cuts_out_a_quarter_disc() {
    let arc = Trim::nurbs(3, &ARC_KNOTS, &ARC.map(|[x, y, _, w]| [x, y, w])).unwrap();
    let radii = Trim::polyline(&[[0.0, 1.0], [0.0, 0.0], [1.0, 0.0]]).unwrap();
    let (area, mesh) = area_and_mesh_within(&[arc, radii]);
    // Chords lose less than the tolerance along the arc, which is π/2 long.
    assert!(
        (0.0..FRAC_PI_2 * 1e-4).contains(&(FRAC_PI_4 - area)),
        "{area}"
    );
    let radii: Vec<_> = mesh.positions.iter().map(|&[x, y, _]| x.hypot(y)).collect();
    assert!(radii.iter().all(|&radius| radius < 1.0 + 1e-6));
    assert!(radii.iter().filter(|&&radius| radius > 1.0 - 1e-6).count() > 50);
}

#[test]
fn a_trim_without_weights_cuts_out_a_parabolic_segment() {
    let parabola = Trim::nurbs(3, &ARC_KNOTS, &[[1.0, 0.0], [0.5, 1.0], [0.0, 0.0]]).unwrap();
    let base = Trim::polyline(&[[0.0, 0.0], [1.0, 0.0]]).unwrap();
    let (area, _) = area_and_mesh_within(&[parabola, base]);
    // Archimedes: two thirds of the base times the height. The parabola is under 2 long.
    assert!((0.0..2e-4).contains(&(1.0 / 3.0 - area)), "{area}");
}

/// Programs that were written against a release rely on these.
#[test]
fn the_types_keep_their_traits() {
    fn is_plain<T: Clone + Debug + Send + Sync + UnwindSafe + 'static>() {}
    fn is_value<T: Clone + Debug + PartialEq + Send + Sync + UnwindSafe + 'static>() {}
    fn message(error: impl std::error::Error + Copy + Eq + Send + Sync) -> String {
        error.to_string()
    }
    is_plain::<Tessellator>();
    is_value::<(Curve, Surface, Trim, Tolerance, Mesh, Polyline)>();
    assert_eq!(
        message(Error::from(KnotError::Order)),
        message(KnotError::Order)
    );
    assert!(Mesh::default().triangles.is_empty() && Polyline::default().segments.is_empty());
}

#[test]
fn bad_input_gives_errors() {
    assert_eq!(Curve::new(3, &ARC_KNOTS, &ARC[..2]), Err(Error::PointCount));
    assert_eq!(
        Curve::new(0, &ARC_KNOTS, &ARC),
        Err(Error::Knots(KnotError::Order))
    );
    assert_eq!(
        Curve::new(3, &[0.0, 0.0, 0.5, 0.4, 1.0, 1.0], &ARC),
        Err(Error::Knots(KnotError::Decreasing))
    );
    assert_eq!(Trim::polyline(&[[0.0, f64::NAN]]), Err(Error::NotFinite));
    assert_eq!(
        Trim::nurbs(3, &ARC_KNOTS, &[[0.0; 2]; 4]),
        Err(Error::PointCount)
    );
    let mut tessellator = Tessellator::new();
    let mut surface = quarter_pipe();
    assert_eq!(
        tessellator.surface(&surface, Tolerance::Deviation(0.0)),
        Err(Error::Tolerance)
    );
    assert_eq!(
        tessellator.surface(&surface, Tolerance::EdgeLength(1e-9)),
        Err(Error::TooLarge)
    );
    surface
        .add_loop(&[Trim::polyline(&[[0.0, 5.0], [1.0, 5.0], [1.0, 7.0]]).unwrap()])
        .unwrap();
    assert_eq!(
        tessellator.surface(&surface, Tolerance::Deviation(0.1)),
        Err(Error::OpenLoop)
    );
}

#[test]
fn what_glu_forgives_is_an_error_here() {
    let verdict = |corner_weight: f64, loops: &[&[[f64; 2]]]| {
        let knots = [0.0, 0.0, 1.0, 1.0];
        let mut points =
            [[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0]].map(|[x, y]| [x, y, 0.0, 1.0]);
        points[0][3] = corner_weight;
        let mut surface = Surface::new([2, 2], [&knots; 2], &points)?;
        for points in loops {
            surface.add_loop(&[Trim::polyline(points)?])?;
        }
        Tessellator::new()
            .surface(&surface, Tolerance::Deviation(0.1))
            .map(drop)
    };
    let half = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.0, 0.0]];
    let with_gap = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.0, 0.02]];
    let bow = [[0.0, 0.0], [1.0, 1.0], [1.0, 0.0], [0.0, 1.0], [0.0, 0.0]];
    assert_eq!(verdict(1.0, &[&half]), Ok(()));
    assert_eq!(verdict(0.0, &[]), Err(Error::Weights));
    assert_eq!(verdict(1.0, &[&with_gap]), Err(Error::OpenLoop));
    assert_eq!(verdict(1.0, &[&half, &half]), Err(Error::MisorientedLoop));
    assert_eq!(verdict(1.0, &[&bow]), Err(Error::CrossingLoops));
}

fn saddle_at(offset: f64) -> Surface {
    let knots = [0.0, 0.0, 1.0, 1.0];
    let points = [[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0]];
    let points = points.map(|[x, y]| [x, y, x * y].map(|coordinate| coordinate + offset));
    Surface::new([2, 2], [&knots; 2], &points).unwrap()
}

fn in_double(surface: &Surface, tolerance: Tolerance) -> MeshOf<f64> {
    let mut mesh = MeshOf::default();
    Tessellator::new()
        .fill_surface(surface, tolerance, &mut mesh)
        .unwrap();
    mesh
}

/// For each side of each triangle, the `values` at its ends.
fn along_edges(mesh: &MeshOf<f64>, values: &[[f64; 3]]) -> Vec<[DVec3; 2]> {
    let edges = mesh
        .triangles
        .iter()
        .flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    edges
        .map(|ends| ends.map(|end| values[end as usize].into()))
        .collect()
}

#[test]
fn double_precision_keeps_fine_tolerances_far_from_the_origin() {
    let tolerance = Tolerance::Deviation(1e-5).and(Tolerance::EdgeLength(0.01));
    let mesh = in_double(&saddle_at(1e5), tolerance);
    for [a, b] in along_edges(&mesh, &mesh.positions) {
        let middle = a.midpoint(b) - 1e5;
        let slope = middle.with_z(1.0).length();
        assert!((middle.z - middle.x * middle.y).abs() <= 1e-5 * slope);
        assert!(a.distance(b) <= 0.01 * std::f64::consts::SQRT_2);
    }
}

#[test]
fn an_angle_holds_between_the_normals_of_every_edge() {
    for (surface, angle) in [(saddle_at(0.0), 0.05), (quarter_pipe(), 0.1)] {
        let mesh = in_double(&surface, Tolerance::Angle(angle));
        let edges = along_edges(&mesh, &mesh.normals);
        let widest = edges
            .iter()
            .map(|[a, b]| a.angle_between(*b))
            .fold(0.0, f64::max);
        assert!(0.5 * angle < widest && widest <= angle, "{widest}");
    }
}

#[test]
fn one_wrong_tolerance_spoils_several() {
    for wrong in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        let [right, wrong] = [1.0, wrong].map(Tolerance::Angle);
        for tolerance in [wrong, right.and(wrong), wrong.and(right).and(right)] {
            let outcome = Tessellator::new().surface(&quarter_pipe(), tolerance);
            assert_eq!(outcome, Err(Error::Tolerance));
        }
    }
}

#[test]
fn the_derivatives_of_a_surface_are_those_of_differences() {
    const STEP: f64 = 1e-6;
    let knots = [0.0, 0.0, 0.0, 0.5, 2.0, 2.0, 2.0];
    let point = |k: u8| [k / 4, k % 4, k * k % 5].map(f64::from);
    let points: Vec<_> = (0..16).map(point).collect();
    let weights: Vec<_> = (0..16).map(|k| f64::from(1 + k % 3)).collect();
    let surface = Surface::with_weights([3, 3], [&knots; 2], &points, &weights).unwrap();
    let at = |u: f64, v: f64| surface.derivatives([0.3 + u * STEP, 1.1 + v * STEP]);
    let here = at(0.0, 0.0);
    for (derivative, before, after) in [
        (here.u, at(-0.5, 0.0).point, at(0.5, 0.0).point),
        (here.v, at(0.0, -0.5).point, at(0.0, 0.5).point),
        (here.uu, at(-0.5, 0.0).u, at(0.5, 0.0).u),
        (here.uv, at(0.0, -0.5).u, at(0.0, 0.5).u),
        (here.vv, at(0.0, -0.5).v, at(0.0, 0.5).v),
    ] {
        let slope = (DVec3::from(after) - DVec3::from(before)) / STEP;
        assert!(
            slope.distance(derivative.into()) < 1e-6,
            "{slope} {derivative:?}"
        );
    }
    assert_eq!(surface.point([-1.0, 9.0]), points[3]);
    assert!(surface.point([f64::NAN, 1.0])[0].is_nan());
}

#[test]
fn boundary_edges_run_around_each_loop_and_not_along_a_crease() {
    let points = [[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]].map(|[x, z]| [[x, 0.0, z], [x, 1.0, z]]);
    let knots: [&[f64]; 2] = [&[0.0, 0.0, 1.0, 2.0, 2.0], &[0.0, 0.0, 1.0, 1.0]];
    let mut roof = Surface::new([2, 2], knots, points.as_flattened()).unwrap();
    let eaves = [[0.0, 0.0], [2.0, 0.0], [2.0, 1.0], [0.0, 1.0], [0.0, 0.0]];
    let hole = [
        [0.5, 0.25],
        [0.5, 0.75],
        [1.5, 0.75],
        [1.5, 0.25],
        [0.5, 0.25],
    ];
    for corners in [eaves, hole] {
        roof.add_loop(&[Trim::polyline(&corners).unwrap()]).unwrap();
    }
    let mesh = in_double(&roof, Tolerance::Deviation(0.01));
    let edges = mesh.boundary_edges().unwrap();
    let area = |edges: &[[u32; 2]]| -> f64 {
        let places = edges
            .iter()
            .map(|ends| ends.map(|end| mesh.parameters[end as usize]));
        places.map(|[a, b]| 0.5 * (a[0] * b[1] - a[1] * b[0])).sum()
    };
    let loops = edges.chunk_by(|edge, next| edge[1] == next[0]);
    let mut loops: Vec<_> = loops.map(|edges| (edges.len(), area(edges))).collect();
    loops.sort_by(|a, b| b.1.total_cmp(&a.1));
    assert_eq!(loops, [(6, 2.0), (6, -0.5)]);
}

#[test]
fn an_error_names_its_loop_and_curve_and_leaves_the_mesh_empty() {
    let line = |points: &[[f64; 2]]| Trim::polyline(points).unwrap();
    let fault_of = |curves: &[Trim]| {
        let mut surface = saddle_at(0.0);
        let frame = line(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]]);
        for curves in [&[frame], &[][..], curves] {
            surface.add_loop(curves).unwrap();
        }
        let mut mesh = in_double(&saddle_at(0.0), Tolerance::Deviation(0.1));
        let outcome =
            Tessellator::new().fill_surface(&surface, Tolerance::Deviation(0.1), &mut mesh);
        assert_eq!(mesh, MeshOf::default());
        let fault = outcome.unwrap_err();
        let TrimIndex {
            loop_index,
            curve_index,
        } = fault.trim.unwrap();
        assert_eq!(loop_index, 2);
        (fault.error, curve_index)
    };
    let [a, b, c, d] = [[0.2, 0.2], [0.2, 0.8], [0.8, 0.8], [0.8, 0.2]];
    let gap = [line(&[]), line(&[a, b]), line(&[b, c]), line(&[d, a])];
    assert_eq!(fault_of(&gap), (Error::OpenLoop, 3));
    assert_eq!(
        fault_of(&[line(&[a, d, c, a])]),
        (Error::MisorientedLoop, 0)
    );
    let bow = [[a, b], [b, d], [d, c], [c, a]].map(|ends| line(&ends));
    assert!(matches!(fault_of(&bow), (Error::CrossingLoops, 1 | 3)));
    let pole = Trim::with_weights(3, &ARC_KNOTS, &[b, c, a], &[1.0, -2.0, 1.0]).unwrap();
    assert_eq!(fault_of(&[line(&[a, b]), pole]), (Error::Weights, 1));
}

#[test]
fn edges_that_differ_only_in_their_weights_get_the_same_points() {
    let points = [
        [0.0, 0.0, 0.0],
        [1.0, 2.0, 0.0],
        [2.0, -1.0, 1.0],
        [3.0, 0.0, 0.0],
    ];
    let knots = [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0];
    // The weights 1, r, r² and r³ give the same curve for any r.
    let [even, uneven] = [1.0_f64, 9.0].map(|ratio| {
        let weights = [0, 1, 2, 3].map(|power| ratio.powi(power));
        let curve = Curve::with_weights(4, &knots, &points, &weights).unwrap();
        Tessellator::new()
            .curve(&curve, Tolerance::Deviation(1e-3))
            .unwrap()
            .positions
    });
    assert_eq!(even.len(), uneven.len());
    assert!(
        even.iter()
            .zip(&uneven)
            .all(|(&a, &b)| Vec3::from(a).distance(b.into()) < 1e-4)
    );
}

#[test]
fn an_angle_sees_a_narrow_ridge_and_ends_on_a_patch_with_no_area() {
    let knots: Vec<_> = (0..44)
        .map(|k: i32| f64::from((k - 3).clamp(0, 37)))
        .collect();
    let mesh_of = |point: fn(f64, f64) -> [f64; 3]| {
        let points: Vec<_> = (0..80)
            .map(|k| point((k / 2).into(), (k % 2).into()))
            .collect();
        let surface = Surface::new([4, 2], [&knots, &[0.0, 0.0, 1.0, 1.0]], &points).unwrap();
        in_double(&surface, Tolerance::Angle(0.1))
    };
    let ridge = mesh_of(|x, y| [x, 40.0 * y, f64::from(x == 7.0)]);
    assert!(ridge.positions.iter().any(|position| position[2] > 0.6));
    let line = mesh_of(|x, y| [0.1, 0.7, 0.3].map(|share| share * (x + y)));
    assert!(line.triangles.len() < 1000, "{}", line.triangles.len());
}
