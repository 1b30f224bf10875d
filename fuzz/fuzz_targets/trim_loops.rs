//! Closed loops of any shape: the mesh is sound and covers what they keep, and there is an error
//! if they are wrong, and only then.
#![no_main]

mod support;

use arbitrary::Arbitrary;
use support::exact::Trim;
use support::glu::{Method, Renderer};
use support::shapes::{circle, even, frame, height_field, polyline};
use support::verdict::assert_right;

/// On a lattice that holds the knots and reaches beyond the domain, or just off it.
#[derive(Arbitrary, Clone, Copy, Debug)]
struct Coordinate(u8);

impl Coordinate {
    fn value(self) -> f32 {
        f32::from(self.0 % 32) / 24.0 - 0.125
            + [0.0, 0.0, 0.0, 6e-8, -6e-8, 1e-5, -1e-3, 0.013][usize::from(self.0 / 32)]
    }
}

#[derive(Arbitrary, Debug)]
enum Loop {
    Frame,
    Circle {
        centre: [Coordinate; 2],
        radius: Coordinate,
        is_hole: bool,
    },
    /// A closed spline, or with order 2 a polygon.
    Spline {
        order: u8,
        points: Vec<[Coordinate; 2]>,
    },
}

impl Loop {
    fn curves(&self) -> Vec<Trim> {
        match self {
            Self::Frame => frame(),
            Self::Circle {
                centre,
                radius,
                is_hole,
            } => circle(
                centre.map(Coordinate::value),
                radius.value() / 2.0,
                if *is_hole { -1.0 } else { 1.0 },
            ),
            Self::Spline { points, .. } if points.is_empty() => polyline(&[]),
            Self::Spline { order, points } => {
                let points: Vec<_> = points
                    .iter()
                    .take(16)
                    .chain(points.first())
                    .map(|[u, v]| [u.value(), v.value(), 1.0])
                    .collect();
                let order = usize::from(2 + order % 3);
                vec![Trim {
                    axis: (order > 2 && points.len() >= order).then(|| even(points.len(), order)),
                    points,
                }]
            }
        }
    }
}

fn run([u, v, method]: [u8; 3], loops: &[Loop]) {
    let axes = [u, v].map(|choice| {
        even(
            usize::from(2 + choice % 3 + choice / 3 % 4),
            usize::from(2 + choice % 3),
        )
    });
    let surface = height_field(axes, |x, y| {
        (0.3 * (4.0 * x).sin() * y, 1.0 + 0.3 * x * f32::from(u % 2))
    })
    .trimmed(loops.iter().take(5).map(Loop::curves));
    let methods = [
        (Method::ObjectError(0.3), 1.0),
        (Method::ObjectError(0.005), 0.15),
        (Method::ObjectLength(0.3), 0.2),
        (Method::Steps(12.0, 8.0), 0.15),
    ];
    let (method, longest_chord) = methods[usize::from(method % 4)];
    let (mesh, error) = Renderer::new(method).attempt(&surface);
    if error.is_some() {
        mesh.assert_sound_with(&surface, longest_chord);
    }
    assert_right(&surface, error.map_or(Ok(mesh), Err), longest_chord);
}

libfuzzer_sys::fuzz_target!(|input: ([u8; 3], Vec<Loop>)| run(input.0, &input.1));
