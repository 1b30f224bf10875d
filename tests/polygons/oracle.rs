//! Holding the mesh of a polygon against the winding numbers of its contours.

use super::winding::{Scanline, distance_to_any, sides, spread};
use glam::{DVec2, DVec3};
use glurbs::{Polygon, PolygonMesh, PolygonTessellator, WindingRule};
use std::collections::BTreeMap;

pub const RULES: [WindingRule; 5] = [
    WindingRule::Odd,
    WindingRule::NonZero,
    WindingRule::Positive,
    WindingRule::Negative,
    WindingRule::AbsGeqTwo,
];

/// Of the unit square. A crossing is rounded to 10⁻¹², and to some times that in a knot of them.
const REACH: f64 = 1e-9;
const SCANLINES: usize = 24;

pub type Contour = Vec<DVec2>;

pub fn polygon(contours: &[Contour], rule: WindingRule) -> Polygon {
    let mut polygon = Polygon::new(rule, [0.0, 0.0, 1.0]).unwrap();
    for contour in contours {
        let points: Vec<_> = contour.iter().map(DVec2::to_array).collect();
        polygon.add_contour(&points).unwrap();
    }
    polygon
}

fn point(mesh: &PolygonMesh, vertex: u32) -> DVec2 {
    DVec2::from_slice(&mesh.positions[vertex as usize])
}

/// The mesh of `contours`, which lie in the unit square. It must be right.
///
/// Counter-clockwise triangles cover each place as often as their outline runs around it. So it is
/// enough that their outline is the loops, and that those run once around what is kept.
#[track_caller]
pub fn right_mesh(contours: &[Contour], rule: WindingRule) -> PolygonMesh {
    let mesh = PolygonTessellator::new()
        .mesh(&polygon(contours, rule))
        .unwrap();
    assert_counter_clockwise(&mesh);
    assert_loops_are_the_outline(&mesh);
    let points = |vertices: &[u32]| vertices.iter().map(|&it| point(&mesh, it)).collect();
    assert_enclose_what_is_kept(
        &mesh.loops().map(points).collect::<Vec<_>>(),
        contours,
        rule,
    );
    assert_blends_give_their_positions(&mesh);
    mesh
}

/// Along the side from which the triangles are counter-clockwise.
pub fn area(mesh: &PolygonMesh) -> DVec3 {
    let area = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|corner| DVec3::from(mesh.positions[corner as usize]));
        (b - a).cross(c - a) / 2.0
    };
    mesh.triangles.iter().map(area).sum()
}

/// The sign is exact.
pub fn turn(corners: [DVec2; 3]) -> f64 {
    // An exact scale, by which no product of these coordinates underflows.
    let [a, b, c] = corners.map(|corner| {
        let [x, y] = (corner * 2_f64.powi(480)).to_array();
        robust::Coord { x, y }
    });
    robust::orient2d(a, b, c)
}

fn assert_counter_clockwise(mesh: &PolygonMesh) {
    for triangle in &mesh.triangles {
        let corners = triangle.map(|corner| point(mesh, corner));
        assert!(turn(corners) > 0.0, "{corners:?}");
    }
}

fn assert_loops_are_the_outline(mesh: &PolygonMesh) {
    let mut surplus = BTreeMap::new();
    let mut count = |cycle: &[u32], sign: i32| {
        for (k, &from) in cycle.iter().enumerate() {
            let to = cycle[(k + 1) % cycle.len()];
            *surplus.entry([from.min(to), from.max(to)]).or_insert(0) +=
                if from < to { sign } else { -sign };
        }
    };
    mesh.triangles
        .iter()
        .for_each(|triangle| count(triangle, 1));
    mesh.loops().for_each(|vertices| count(vertices, -1));
    surplus.retain(|_, count| *count != 0);
    assert!(surplus.is_empty(), "{surplus:?}");
    assert!(mesh.loops().all(|vertices| vertices.len() >= 3));
}

/// The `loops` run once around each place that `rule` keeps of the `contours`, and around no other.
pub fn assert_enclose_what_is_kept(loops: &[Contour], contours: &[Contour], rule: WindingRule) {
    let all_sides = sides(contours);
    let levels = || contours.iter().flatten().map(|point| point.y);
    let low = levels().fold(1.0, f64::min);
    let high = levels().fold(low, f64::max);
    let heights: Vec<f64> = spread(SCANLINES)
        .map(|share| low + share * (high - low))
        .collect();
    let given = Scanline::at_each(&heights, all_sides.iter().copied());
    let made = Scanline::at_each(&heights, sides(loops));
    for ((given, made), &y) in given.iter().zip(&made).zip(&heights) {
        let spans = given.spans().chain(made.spans()).map(|(span, _)| span);
        let mut places: Vec<f64> = spans.flatten().collect();
        places.sort_by(f64::total_cmp);
        for span in places.windows(2) {
            let x = span[0].midpoint(span[1]);
            let wanted = match (rule, given.winding_at(x)) {
                (WindingRule::Odd, winding) => winding & 1 == 1,
                (WindingRule::NonZero, winding) => winding != 0,
                (WindingRule::Positive, winding) => winding >= 1,
                (WindingRule::Negative, winding) => winding <= -1,
                (WindingRule::AbsGeqTwo, winding) => !(-1..=1).contains(&winding),
            };
            assert!(
                made.winding_at(x) == i32::from(wanted)
                    || distance_to_any(&all_sides, DVec2::new(x, y)) < REACH,
                "at {x}, {y}"
            );
        }
    }
}

fn assert_blends_give_their_positions(mesh: &PolygonMesh) {
    let first = (mesh.positions.len() - mesh.blends.len()) as u32;
    for (vertex, blend) in (first..).zip(&mesh.blends) {
        assert!(blend.vertices.iter().all(|&source| source < vertex));
        assert!(blend.weights.iter().all(|&weight| weight >= 0.0));
        assert!((blend.weights.iter().sum::<f64>() - 1.0).abs() < 1e-15);
        let terms = blend.vertices.iter().zip(blend.weights);
        let blended: DVec2 = terms
            .map(|(&source, weight)| point(mesh, source) * weight)
            .sum();
        let wanted = point(mesh, vertex);
        assert!(blended.distance(wanted) < REACH, "{blended} for {wanted}");
    }
}
