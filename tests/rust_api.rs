//! The safe Rust interface.

use glurbs::{Curve, Error, KnotError, Mesh, Polyline, Surface, Tessellator, Tolerance, Trim};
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
