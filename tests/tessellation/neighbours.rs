//! Faces that share an edge in space get the same samples along it.

use crate::common::FINE;
use crate::support::exact::{Axis, Surface, Trim};
use crate::support::glu::*;
use crate::support::shapes::*;
use glam::DVec3;
use std::collections::BTreeSet;

fn positions(vertices: impl Iterator<Item = Vertex>) -> BTreeSet<[u64; 3]> {
    vertices
        .map(|vertex| vertex.position.to_array().map(f64::to_bits))
        .collect()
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

/// The square from -2 to 2 at z = 0.
fn plane() -> Surface {
    let corners = [[-2.0, -2.0], [-2.0, 2.0], [2.0, -2.0], [2.0, 2.0]];
    Surface {
        axes: [even(2, 2), even(2, 2)],
        points: corners.map(|[x, y]| [x, y, 0.0, 1.0]).into(),
        loops: Vec::new(),
    }
}

/// The unit circle in the domain of the [`plane`], clockwise from (1, 0), as three arcs with uneven
/// knots and weights.
fn circle_of_thirds() -> Trim {
    // The weights 1, r / 2 and r² give the same arc for any r.
    let weights = [1.0, 1.0, 4.0, 1.0, 1.0, 0.25, 0.25];
    let point = |(k, weight): (usize, f32)| {
        let radius = 0.25 * (1 + k % 2) as f32;
        let (sine, cosine) = (-std::f32::consts::FRAC_PI_3 * (k % 6) as f32).sin_cos();
        [0.5 + radius * cosine, 0.5 + radius * sine, 1.0].map(|it| it * weight)
    };
    Trim {
        axis: Some(Axis {
            knots: vec![0.0, 0.0, 0.0, 1.0, 1.0, 1.5, 1.5, 7.0, 7.0, 7.0],
            order: 3,
        }),
        points: weights.into_iter().enumerate().map(point).collect(),
    }
}

#[test]
fn a_pipe_meets_its_hole_whatever_their_knots_weights_and_directions() {
    let pipe = revolved(even(2, 2), &[[1.0, 0.0, 1.0], [1.0, 3.0, 1.0]]);
    let plate = plane().trimmed([frame(), vec![circle_of_thirds()]]);
    // The top of the pipe is much nearer to the eye than its foot.
    let camera = Camera::looking_from(DVec3::new(1.0, -3.0, 8.0), 50.0);
    for method in [
        FINE,
        Method::ObjectError(0.03),
        Method::ObjectLength(0.2),
        Method::PixelError(0.5),
        Method::PixelLength(20.0),
    ] {
        let [a, b] = [&pipe, &plate].map(|surface| {
            let mesh = Renderer::new(method)
                .seen_by(&camera)
                .tessellate(surface)
                .unwrap();
            let ends = mesh.boundary().into_iter().map(|[start, _]| start.position);
            ends.filter(|point| point.z == 0.0 && point.length() < 1.5)
                .collect::<Vec<_>>()
        });
        assert!(
            a.len() > 10 && a.len() == b.len(),
            "{method:?}: {} and {}",
            a.len(),
            b.len()
        );
        for point in &a {
            let gap = b
                .iter()
                .map(|other| other.distance(*point))
                .fold(f64::INFINITY, f64::min);
            assert!(gap < 1e-5, "{method:?}: {gap} at {point}");
        }
    }
}

#[test]
fn a_circle_that_touches_the_edge_of_its_domain_gets_no_vertex_for_that() {
    let sides = |radius: f32, scale: f32| {
        let mut disc = plane().trimmed([circle([0.5, 0.5], radius, 1.0)]);
        disc.points.iter_mut().for_each(|point| point[3] /= scale);
        tessellate(&disc, Method::ObjectError(0.011))
            .unwrap()
            .boundary()
            .len()
    };
    assert_eq!(sides(0.5 + f32::EPSILON, 1.0), sides(0.25, 2.0));
}
