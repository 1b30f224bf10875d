//! Curves and surfaces evaluated straight from their knots, as the reference.
//!
//! The tests are built without optimisation, where each step of an iterator and each operator of a
//! vector is a call. So the sums that they spend their time in are plain loops over numbers.

use glam::{DVec2, DVec3, DVec4};
use serde::{Deserialize, Serialize};

/// The knots and the order of one axis.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Axis {
    pub knots: Vec<f32>,
    pub order: usize,
}

impl Axis {
    pub fn count(&self) -> usize {
        self.knots.len() - self.order
    }

    pub fn ends(&self) -> [f64; 2] {
        [
            self.knots[self.order - 1].into(),
            self.knots[self.count()].into(),
        ]
    }

    /// At the `share` of the domain, the index of the first B-spline that need not be zero, and the
    /// values of `order` of them from there on, by the recurrence of Cox and de Boor.
    fn basis(&self, share: f64) -> (usize, Vec<f64>) {
        let [start, end] = self.ends();
        let t = start + (end - start) * share.clamp(0.0, 1.0);
        let knots = &self.knots[..];
        let mut span = self.count() - 1;
        while knots[span] as f64 > t || knots[span] == knots[span + 1] {
            span -= 1;
        }
        let mut basis = vec![1.0; self.order];
        let values = &mut basis[..];
        let mut degree = 1;
        while degree < self.order {
            // Each B-spline of the degree below is shared between two of this one.
            let mut from_before = 0.0;
            let mut k = 0;
            while k < degree {
                let left = knots[span + 1 + k - degree] as f64;
                let right = knots[span + 1 + k] as f64;
                let rise = (t - left) / (right - left);
                let value = values[k];
                values[k] = from_before + value * (1.0 - rise);
                from_before = value * rise;
                k += 1;
            }
            values[degree] = from_before;
            degree += 1;
        }
        (span + 1 - self.order, basis)
    }

    /// The spline with `point(i)`, at the `share` of its domain.
    pub fn evaluate(&self, share: f64, point: impl Fn(usize) -> DVec4) -> DVec4 {
        let (first, basis) = self.basis(share);
        let terms = (first..).zip(basis);
        terms.map(|(index, value)| point(index) * value).sum()
    }
}

/// A trim curve with points `(wu, wv, w)`. Without an axis it is a polyline.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Trim {
    pub axis: Option<Axis>,
    pub points: Vec<[f32; 3]>,
}

impl Trim {
    /// Points close together along the curve.
    pub fn trace(&self) -> Vec<DVec2> {
        const STEPS: usize = 48;
        let point = |index: usize| DVec3::from(self.points[index].map(f64::from)).extend(0.0);
        let Some(legs) = self.points.len().checked_sub(1) else {
            return Vec::new();
        };
        let count = STEPS * legs;
        let at = |step: f64| {
            let point = match &self.axis {
                Some(axis) => axis.evaluate(step / count as f64, point),
                None => {
                    let leg = step / STEPS as f64;
                    point(leg.floor() as usize).lerp(point(leg.ceil() as usize), leg.fract())
                }
            };
            DVec2::new(point.x, point.y) / point.z
        };
        let even: Vec<_> = (0..=count).map(|step| at(step as f64)).collect();
        let lengths = || even.windows(2).map(|ends| ends[0].distance(ends[1]));
        let usual = lengths().sum::<f64>() / count as f64;
        let mut points = vec![even[0]];
        for (step, length) in lengths().enumerate() {
            // Where uneven weights make a spline rush, it may turn a corner within one step.
            let parts = if self.axis.is_some() && length > 8.0 * usual {
                64
            } else {
                1
            };
            let share = |part: u8| f64::from(part) / f64::from(parts);
            points.extend((1..=parts).map(|part| at(step as f64 + share(part))));
        }
        points
    }
}

/// A trimmed surface with homogeneous points, u-major.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Surface {
    pub axes: [Axis; 2],
    pub points: Vec<[f32; 4]>,
    pub loops: Vec<Vec<Trim>>,
}

impl Surface {
    /// The point at `at`, which runs from 0 to 1 over the domain.
    pub fn at(&self, at: DVec2) -> DVec3 {
        let [u, v] = &self.axes;
        let (first_row, across) = u.basis(at.x);
        let (first_column, along) = v.basis(at.y);
        let [across, along] = [&across[..], &along[..]];
        let columns = v.count();
        let points = &self.points[first_row * columns + first_column..];
        let mut sum = DVec4::ZERO;
        let mut term = 0;
        while term < u.order * v.order {
            let [i, j] = [term / v.order, term % v.order];
            let [x, y, z, w] = points[i * columns + j];
            let value = across[i] * along[j];
            sum.x += value * x as f64;
            sum.y += value * y as f64;
            sum.z += value * z as f64;
            sum.w += value * w as f64;
            term += 1;
        }
        sum.truncate() / sum.w
    }

    pub fn tangents(&self, at: DVec2) -> [DVec3; 2] {
        [DVec2::X, DVec2::Y].map(|axis| {
            let [before, after] =
                [-1e-6, 1e-6].map(|step| (at + axis * step).clamp(DVec2::ZERO, DVec2::ONE));
            (self.at(after) - self.at(before)) / after.distance(before)
        })
    }

    /// The nearest point of the surface that a descent from `at` finds.
    pub fn nearest(&self, target: DVec3, mut at: DVec2) -> DVec3 {
        let mut best = self.at(at);
        for _ in 0..12 {
            let [a, b] = self.tangents(at);
            let offset = target - best;
            let gram = glam::DMat2::from_cols_array(&[a.dot(a), a.dot(b), a.dot(b), b.dot(b)]);
            let pull = DVec2::new(a.dot(offset), b.dot(offset));
            // On an edge or a crease, only a step along it may help.
            let steps = [
                gram.inverse() * pull,
                DVec2::X * (pull.x / a.dot(a)),
                DVec2::Y * (pull.y / b.dot(b)),
            ];
            let steps = [1.0, 0.3]
                .into_iter()
                .flat_map(|share| steps.map(|step| step * share))
                .filter(|step| step.is_finite());
            let tries = steps
                .map(|step| (at + step).clamp(DVec2::ZERO, DVec2::ONE))
                .map(|at| (at, self.at(at)));
            match tries.min_by(|a, b| a.1.distance(target).total_cmp(&b.1.distance(target))) {
                Some(better) if better.1.distance(target) < 0.995 * offset.length() => {
                    (at, best) = better
                }
                _ => break,
            }
        }
        best
    }

    /// A point of the domain, as it is from 0 to 1.
    fn in_unit_square(&self, point: DVec2) -> DVec2 {
        let [[u0, u1], [v0, v1]] = self.axes.each_ref().map(Axis::ends);
        (point - DVec2::new(u0, v0)) / DVec2::new(u1 - u0, v1 - v0)
    }

    /// Short segments along the trims that are no polylines, clamped as the outlines are.
    pub fn curved_sides(&self) -> Vec<[DVec2; 2]> {
        self.sides_of(|trim| trim.axis.is_some())
    }

    /// The same, and those along polylines that clamping bends.
    pub fn bent_sides(&self) -> Vec<[DVec2; 2]> {
        let is_outside =
            |&point: &DVec2| (self.in_unit_square(point) - 0.5).abs().max_element() > 0.5;
        self.sides_of(|trim| trim.axis.is_some() || trim.trace().iter().any(is_outside))
    }

    fn sides_of(&self, is_chosen: impl Fn(&Trim) -> bool) -> Vec<[DVec2; 2]> {
        let place = |point| self.in_unit_square(point).clamp(DVec2::ZERO, DVec2::ONE);
        let mut sides = Vec::new();
        for curve in self.loops.iter().flatten().filter(|trim| is_chosen(trim)) {
            sides.extend(
                curve
                    .trace()
                    .windows(2)
                    .map(|ends| [place(ends[0]), place(ends[1])]),
            );
        }
        sides
    }

    /// Each loop as close points, from 0 to 1 over the domain. A loop that is only a point does not
    /// count, and without any the edge of the domain is the loop.
    pub fn traced_loops(&self) -> Vec<Vec<DVec2>> {
        let trace = |curves: &Vec<Trim>| -> Vec<_> {
            curves
                .iter()
                .flat_map(Trim::trace)
                .map(|point| self.in_unit_square(point))
                .collect()
        };
        let mut loops: Vec<_> = self.loops.iter().map(trace).collect();
        loops.retain(|points| points.iter().any(|&point| point != points[0]));
        if loops.is_empty() {
            let corners = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y, DVec2::ZERO];
            let points = corners
                .map(|corner| corner.as_vec2().extend(1.0).into())
                .into();
            loops.push(Trim { axis: None, points }.trace());
        }
        loops
    }

    /// The same, clamped to the domain.
    pub fn outlines(&self) -> Vec<Vec<DVec2>> {
        let mut loops = self.traced_loops();
        for point in loops.iter_mut().flatten() {
            *point = point.clamp(DVec2::ZERO, DVec2::ONE);
        }
        loops
    }
}
