//! Random surfaces and views. They shrink toward a flat, polynomial, untrimmed bilinear patch.

use crate::case::View;
use crate::support::exact::{Axis, Surface, Trim};
use crate::support::shapes::{circle, even, frame, height_field, polyline, star};
use glam::DVec3;
use proptest::prelude::*;
use proptest::sample::select;

const MOST_ORDER: usize = 6;
const MOST_INNER_KNOTS: usize = 4;
const MOST_POINTS: usize = (MOST_ORDER + MOST_INNER_KNOTS).pow(2);

/// From `-reach` to `reach`. It is a whole number of thousandths of that, and so shrinks to zero in
/// a few steps.
fn around_zero(reach: f32) -> impl Strategy<Value = f32> + Clone {
    (-1000..=1000_i16).prop_map(move |steps| reach * f32::from(steps) / 1000.0)
}

/// Uneven knots over the domain from 0 to 1, clamped or not, some of them repeated.
fn axis() -> impl Strategy<Value = Axis> {
    let inner_knot = (around_zero(0.3), prop::bool::weighted(0.25));
    let inner_knots = prop::collection::vec(inner_knot, 0..=MOST_INNER_KNOTS);
    (2..=MOST_ORDER, inner_knots, any::<bool>()).prop_map(|(order, inner_knots, is_unclamped)| {
        let count = order + inner_knots.len();
        let spans = (1 + inner_knots.len()) as f32;
        let Axis { mut knots, .. } = even(count, order);
        for (index, (shift, repeats)) in (order..).zip(inner_knots) {
            // A knot may stand one time less often than the order, or the surface would tear.
            let may_repeat = index > order && knots[index + 1 - order] < knots[index - 1];
            knots[index] = if repeats && may_repeat {
                knots[index - 1]
            } else {
                knots[index] + shift / spans
            };
        }
        for index in (1..order).filter(|_| is_unclamped) {
            knots[order - 1 - index] = -0.2 * index as f32;
            knots[count + index] = 1.0 + 0.3 * index as f32;
        }
        Axis { knots, order }
    })
}

/// The greatest logarithm of a weight. The last gives weights from 0.01 to 100.
fn spread() -> impl Strategy<Value = f32> {
    select(vec![0.0, 0.0, 0.5, 1.2, 100_f32.ln()])
}

/// The axis and the homogeneous points of a curve within a cube of side 2.
pub fn curve() -> impl Strategy<Value = (Axis, Vec<[f32; 4]>)> {
    let point = [(); 4].map(|()| around_zero(1.0));
    let points = prop::collection::vec(point, MOST_ORDER + MOST_INNER_KNOTS);
    (axis(), spread(), points).prop_map(|(axis, spread, points)| {
        let weighted = |&[x, y, z, w]: &[f32; 4]| [x, y, z, 1.0].map(|it| it * (spread * w).exp());
        let points = points[..axis.count()].iter().map(weighted).collect();
        (axis, points)
    })
}

/// No loops, or loops of every kind around a place near the middle.
fn loops() -> impl Strategy<Value = Vec<Vec<Trim>>> {
    let middle = || {
        [around_zero(0.1), around_zero(0.1)].prop_map(|offset| offset.map(|offset| 0.5 + offset))
    };
    let island = (middle(), 0.02..0.25_f32).prop_map(|(middle, radius)| {
        vec![
            frame(),
            circle(middle, 0.3, -1.0),
            circle(middle, radius, 1.0),
        ]
    });
    let pierced_disc = (middle(), 3..9_usize).prop_map(|(middle, tips)| {
        vec![circle([0.5, 0.5], 0.5, 1.0), star(middle, 0.3, tips, -1.0)]
    });
    let weights = (spread(), [(); 5].map(|()| around_zero(1.0)));
    let arch = (middle(), weights).prop_map(|([u, v], (spread, weights))| {
        let points = [[0.9, 0.2], [1.0, v], [u, 1.0], [0.0, 0.9], [0.1, 0.2]];
        let weighted = |([u, v], w): ([f32; 2], f32)| [u, v, 1.0].map(|it| it * (spread * w).exp());
        let arch = Trim {
            axis: Some(even(5, 4)),
            points: points.into_iter().zip(weights).map(weighted).collect(),
        };
        vec![[vec![arch], polyline(&[[0.1, 0.2], [u, 0.0], [0.9, 0.2]])].concat()]
    });
    prop_oneof![Just(vec![]), arch, island, pierced_disc]
}

/// A bumpy height field, rational or not, with or without trims.
pub fn surface() -> impl Strategy<Value = Surface> {
    let points = prop::collection::vec((around_zero(0.5), around_zero(1.0)), MOST_POINTS);
    (loops(), [axis(), axis()], spread(), points).prop_map(|(loops, axes, spread, points)| {
        let mut points = points.into_iter();
        let next = |_, _| {
            points
                .next()
                .map(|(height, weight)| (height, (spread * weight).exp()))
                .unwrap()
        };
        height_field(axes, next).trimmed(loops)
    })
}

/// From far off, from close by with a wide lens, zoomed in, or with space squashed.
pub fn view() -> impl Strategy<Value = View> {
    let lenses = select(vec![
        (6.0, 40.0, [1.0; 3]),
        (1.4, 90.0, [1.0; 3]),
        (8.0, 2.0, [1.0; 3]),
        (9.0, 40.0, [2.0, 0.3, 1.0]),
    ]);
    (lenses, around_zero(1.0), around_zero(1.0), 0.3..1.0_f64).prop_map(
        |((distance, degrees, scale), x, y, z)| View {
            eye: (DVec3::new(x.into(), y.into(), z).normalize() * distance).into(),
            degrees,
            scale,
        },
    )
}
