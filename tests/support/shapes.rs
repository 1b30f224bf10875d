//! Surfaces and loops for tests and benchmarks.

use super::exact::{Axis, Surface, Trim};
use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_4, TAU};

/// Even, clamped knots from 0 to 1.
pub fn even(count: usize, order: usize) -> Axis {
    let knot = |index: usize| {
        ((index as f32 + 1.0 - order as f32) / (count + 1 - order) as f32).clamp(0.0, 1.0)
    };
    Axis {
        knots: (0..count + order).map(knot).collect(),
        order,
    }
}

/// A height field over the square from -1 to 1, with `point(x, y)` giving each height and weight.
pub fn height_field(axes: [Axis; 2], mut point: impl FnMut(f32, f32) -> (f32, f32)) -> Surface {
    let [rows, columns] = axes.each_ref().map(Axis::count);
    let place = |index: usize, count: usize| 2.0 * index as f32 / (count - 1) as f32 - 1.0;
    let homogeneous = |k: usize| {
        let x = place(k / columns, rows);
        let y = place(k % columns, columns);
        let (z, w) = point(x, y);
        [x * w, y * w, z * w, w]
    };
    Surface {
        points: (0..rows * columns).map(homogeneous).collect(),
        axes,
        loops: Vec::new(),
    }
}

/// A bicubic height field of `count` by `count` points, with gentle waves.
pub fn waves(count: usize) -> Surface {
    height_field([even(count, 4), even(count, 4)], |x, y| {
        (0.4 * (3.0 * x).sin() * (2.5 * y).cos(), 1.0)
    })
}

pub fn polyline(corners: &[[f32; 2]]) -> Vec<Trim> {
    vec![Trim {
        axis: None,
        points: corners.iter().map(|&[u, v]| [u, v, 1.0]).collect(),
    }]
}

/// The closed polygon with `corners`.
pub fn polygon(corners: &[[f32; 2]]) -> Vec<Trim> {
    polyline(&[corners, &corners[..1]].concat())
}

pub fn rectangle([u0, v0]: [f32; 2], [u1, v1]: [f32; 2]) -> Vec<Trim> {
    polygon(&[[u0, v0], [u1, v0], [u1, v1], [u0, v1]])
}

pub fn frame() -> Vec<Trim> {
    rectangle([0.0, 0.0], [1.0, 1.0])
}

/// `turn` is 1 for counter-clockwise, and -1 for a hole.
pub fn star([u, v]: [f32; 2], radius: f32, tips: usize, turn: f32) -> Vec<Trim> {
    let corner = |k: usize| {
        let angle = turn * TAU * k as f32 / (2 * tips) as f32;
        let radius = radius * (1.0 - (k % 2) as f32 * (4.0 / tips as f32).min(0.5));
        [u + radius * angle.cos(), v + radius * angle.sin()]
    };
    polygon(&(0..2 * tips).map(corner).collect::<Vec<_>>())
}

/// The knots and the points `(wx, wy, w)` of the unit circle.
pub fn unit_circle(turn: f32) -> (Axis, [[f32; 3]; 9]) {
    let point = |k: usize| {
        let angle = turn * FRAC_PI_4 * k as f32;
        let weight = if k % 2 == 1 { FRAC_1_SQRT_2 } else { 1.0 };
        [
            (angle.cos() / weight).round() * weight,
            (angle.sin() / weight).round() * weight,
            weight,
        ]
    };
    (
        Axis {
            knots: [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4]
                .map(|knot| knot as f32 / 4.0)
                .into(),
            order: 3,
        },
        std::array::from_fn(point),
    )
}

pub fn circle([u, v]: [f32; 2], radius: f32, turn: f32) -> Vec<Trim> {
    let (axis, points) = unit_circle(turn);
    vec![Trim {
        axis: Some(axis),
        points: points
            .map(|[x, y, w]| [u * w + radius * x, v * w + radius * y, w])
            .into(),
    }]
}

/// A `profile` of points `(w radius, w height, w)`, turned about the z axis.
pub fn revolved(axis: Axis, profile: &[[f32; 3]]) -> Surface {
    let (around, circle) = unit_circle(1.0);
    let points = circle.iter().flat_map(|&[x, y, w]| {
        profile
            .iter()
            .map(move |&[radius, z, weight]| [x * radius, y * radius, z * w, weight * w])
    });
    Surface {
        axes: [around, axis],
        points: points.collect(),
        loops: Vec::new(),
    }
}

/// The unit sphere, with a pole at each end of v.
pub fn sphere() -> Surface {
    let axis = Axis {
        knots: vec![0.0, 0.0, 0.0, 0.5, 0.5, 1.0, 1.0, 1.0],
        order: 3,
    };
    revolved(
        axis,
        &unit_circle(1.0).1[..5]
            .iter()
            .map(|&[x, y, w]| [y, -x, w])
            .collect::<Vec<_>>(),
    )
}

impl Surface {
    pub fn trimmed(self, loops: impl IntoIterator<Item = Vec<Trim>>) -> Self {
        Self {
            loops: loops.into_iter().collect(),
            ..self
        }
    }
}
