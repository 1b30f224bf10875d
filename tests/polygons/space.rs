//! Polygons in space, their normals, and wrong input.

use super::oracle::area;
use glam::{DQuat, DVec3};
use glurbs::{Error, Polygon, PolygonMesh, PolygonTessellator, WindingRule};

const ELL: [[f64; 2]; 6] = [
    [2.0, 0.0],
    [2.0, 1.0],
    [1.0, 1.0],
    [1.0, 2.0],
    [0.0, 2.0],
    [0.0, 0.0],
];
const BOW: [[f64; 2]; 4] = [[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]];

fn mesh(points: &[[f64; 2]], turn: DQuat, rule: WindingRule, normal: DVec3) -> PolygonMesh {
    let placed: Vec<[f64; 3]> = points
        .iter()
        .map(|&[x, y]| (turn * DVec3::new(x, y, 5.0)).into())
        .collect();
    let mut polygon = Polygon::new(rule, normal.into()).unwrap();
    polygon.add_contour(&placed).unwrap();
    PolygonTessellator::new().mesh(&polygon).unwrap()
}

fn turns() -> impl Iterator<Item = DQuat> {
    let turn = |k: f64| DQuat::from_rotation_z(0.7 * k) * DQuat::from_rotation_x(0.9 * k);
    (0..40).map(f64::from).map(turn)
}

#[test]
fn a_normal_that_is_found_makes_the_area_positive() {
    for turn in turns() {
        let mesh = mesh(&ELL, turn, WindingRule::Positive, DVec3::ZERO);
        assert!(area(&mesh).distance(turn * DVec3::Z * 3.0) < 1e-9);
    }
}

#[test]
fn a_figure_of_eight_has_a_plane_and_its_crossing_lies_in_it() {
    for turn in turns() {
        let mesh = mesh(&BOW, turn, WindingRule::Odd, DVec3::ZERO);
        assert!((area(&mesh).length() - 2.0).abs() < 1e-9);
        assert!((turn * DVec3::new(1.0, 1.0, 5.0)).distance(mesh.positions[4].into()) < 1e-9);
    }
}

#[test]
fn a_given_normal_picks_the_side_however_oblique_it_is() {
    for turn in turns() {
        for normal in [
            DVec3::Z,
            DVec3::NEG_Z,
            DVec3::new(3.0, -1.0, 0.5),
            DVec3::new(1.0, 4.0, -0.5),
        ] {
            let side = normal.z.signum();
            let rule = if side > 0.0 {
                WindingRule::Positive
            } else {
                WindingRule::Negative
            };
            let mesh = mesh(&ELL, turn, rule, turn * normal);
            assert!(area(&mesh).distance(turn * DVec3::Z * 3.0 * side) < 1e-9);
        }
    }
}

#[test]
fn a_speck_far_along_its_normal_has_its_plane() {
    let mut polygon = Polygon::new(WindingRule::Positive, [0.0; 3]).unwrap();
    polygon
        .add_contour(&ELL.map(|[x, y]| [x * 1e-80, y * 1e-80, 1e100]))
        .unwrap();
    assert_eq!(
        PolygonTessellator::new()
            .mesh(&polygon)
            .unwrap()
            .triangles
            .len(),
        4
    );
}

#[test]
fn a_contour_that_is_refused_leaves_nothing_behind() {
    assert_eq!(
        Polygon::new(WindingRule::Odd, [f64::NAN; 3]).err(),
        Some(Error::NotFinite)
    );
    let mut polygon = Polygon::new(WindingRule::Odd, [0.0; 3]).unwrap();
    let wrong = [[0.0, 0.0], [9.0, 1.0], [f64::INFINITY, 0.0]];
    assert_eq!(polygon.add_contour(&wrong), Err(Error::NotFinite));
    polygon.add_contour(&ELL).unwrap();
    let mesh = PolygonTessellator::new().mesh(&polygon).unwrap();
    assert_eq!((mesh.positions.len(), area(&mesh).z), (6, 3.0));
}
