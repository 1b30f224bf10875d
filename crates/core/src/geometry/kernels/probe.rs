//! How fast a patch moves and bends, found at a lattice of probes, eight to a vector.

use super::lanes::LANES;
use crate::geometry::bernstein::{MAX_ORDER, Weights};
use crate::geometry::bounds::Bounds;
use crate::geometry::instruction_set::InstructionSet;
use crate::geometry::patch::Patch;
use fearless_simd::{dispatch, f64x4, f64x8, prelude::*};
use glam::DVec3;

/// The most probes along one side.
pub const MOST_PROBES: usize = (MAX_ORDER + 3).next_multiple_of(LANES);

/// The bases at evenly spaced probes along one side of a patch.
#[derive(Clone, Debug, Default)]
pub struct Probes {
    weights: Weights<3>,
    /// The same, transposed: for each vector of probes and each control point, three derivatives.
    vectors: Vec<[[f64; LANES]; 3]>,
    count: usize,
    /// The order, whether the patch is rational, and the range of its parameter.
    key: (usize, bool, [f64; 2]),
}

impl Probes {
    /// Places enough probes from `start` to `end` to see every bend of a patch of `order`.
    pub fn prepare(&mut self, order: usize, rational: bool, [start, end]: [f64; 2]) {
        if self.key == (order, rational, [start, end]) {
            return;
        }
        self.key = (order, rational, [start, end]);
        // Even a bilinear patch needs several: how much of its twist shows depends on the normal.
        self.count = ((order + 1 + usize::from(rational)) | 1).max(5);
        self.weights.reset(order);
        for k in 0..self.count {
            self.weights
                .push(start + (end - start) * k as f64 / (self.count - 1) as f64);
        }
        self.vectors.clear();
        self.vectors
            .resize(self.count.div_ceil(LANES) * order, [[0.0; LANES]; 3]);
        // Spare lanes repeat the last probe.
        for k in 0..self.count.next_multiple_of(LANES) {
            for (vector, weights) in self.vectors[k / LANES * order..]
                .iter_mut()
                .zip(self.weights.at(k.min(self.count - 1)))
            {
                (0..3).for_each(|derivative| vector[derivative][k % LANES] = weights[derivative]);
            }
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn width(&self) -> f64 {
        self.key.2[1] - self.key.2[0]
    }
}

/// The extremes over all probes.
#[derive(Clone, Copy, Debug)]
pub struct Extremes {
    /// The squared lengths of Suu, Svv and Suv, with their tangential parts weighted.
    pub bends: [f64; 3],
    /// The squared lengths of Su at each probe in u, and of Sv at each probe in v.
    pub speeds: [[f64; MOST_PROBES]; 2],
    /// The least and the greatest weight.
    pub weights: [f64; 2],
    pub bounds: Bounds,
}

impl InstructionSet {
    /// The tangential part of a second derivative counts `slide_weight` times.
    pub fn probe(self, patch: &Patch, probes: [&Probes; 2], slide_weight: f64) -> Extremes {
        dispatch!(self.level(), simd => match patch.order[0] {
            ..=4 => probe::<_, 4>(simd, patch, probes, slide_weight),
            _ => probe::<_, MAX_ORDER>(simd, patch, probes, slide_weight),
        })
    }
}

type Vector<S> = [f64x8<S>; 3];

#[inline(always)]
fn dot<S: Simd>(a: Vector<S>, b: Vector<S>) -> f64x8<S> {
    a[0].mul_add(b[0], a[1].mul_add(b[1], a[2] * b[2]))
}

/// `a - b * factor`.
#[inline(always)]
fn less<S: Simd>(a: Vector<S>, b: Vector<S>, factor: f64x8<S>) -> Vector<S> {
    [
        a[0] - b[0] * factor,
        a[1] - b[1] * factor,
        a[2] - b[2] * factor,
    ]
}

#[inline(always)]
fn times<S: Simd>(a: Vector<S>, factor: f64x8<S>) -> Vector<S> {
    [a[0] * factor, a[1] * factor, a[2] * factor]
}

/// One homogeneous derivative of the surface in each lane: its spatial part, and its weight.
#[inline(always)]
fn sum<S: Simd>(
    simd: S,
    bases: &[[[f64; LANES]; 3]],
    rows: &[[[f64; 4]; 3]],
    [in_u, in_v]: [usize; 2],
) -> (Vector<S>, f64x8<S>) {
    let mut sums = [f64x8::splat(simd, 0.0); 4];
    for (basis, row) in bases.iter().zip(rows) {
        let basis = f64x8::load_array_ref(simd, &basis[in_u]);
        for component in 0..4 {
            sums[component] = basis.mul_add(row[in_v][component], sums[component]);
        }
    }
    ([sums[0], sums[1], sums[2]], sums[3])
}

#[inline(always)]
fn probe<S: Simd, const ROOM: usize>(
    simd: S,
    patch: &Patch,
    [across, along]: [&Probes; 2],
    slide_weight: f64,
) -> Extremes {
    let [order, columns] = patch.order;
    let zero = f64x8::splat(simd, 0.0);
    let mut bends = [zero; 3];
    let mut least = [zero + f64::INFINITY; 4];
    let mut most = [zero - f64::INFINITY; 4];
    let mut speeds = [[0.0; MOST_PROBES]; 2];
    // For each row of the net: its point, and its first and second derivative in v.
    let mut rows = [[[0.0; 4]; 3]; ROOM];
    for j in 0..along.count {
        for (sums, row) in rows
            .iter_mut()
            .zip(bytemuck::cast_slice::<_, [f64; 4]>(patch.points).chunks_exact(columns))
        {
            let mut vectors = [f64x4::splat(simd, 0.0); 3];
            for (point, weights) in row.iter().zip(along.weights.at(j)) {
                let point = f64x4::load_array_ref(simd, point);
                for derivative in 0..3 {
                    vectors[derivative] = point.mul_add(weights[derivative], vectors[derivative]);
                }
            }
            *sums = [
                vectors[0].to_array(),
                vectors[1].to_array(),
                vectors[2].to_array(),
            ];
        }
        let mut fastest = zero;
        for (bases, speeds) in across
            .vectors
            .chunks_exact(order)
            .zip(speeds[0].chunks_exact_mut(LANES))
        {
            // The quotient rule, for S = A / w.
            let (a, w) = sum(simd, bases, &rows, [0, 0]);
            let (a_u, w_u) = sum(simd, bases, &rows, [1, 0]);
            let (a_v, w_v) = sum(simd, bases, &rows, [0, 1]);
            let inverse = (zero + 1.0) / w;
            let s = times(a, inverse);
            let s_u = times(less(a_u, s, w_u), inverse);
            let s_v = times(less(a_v, s, w_v), inverse);
            let normal = [
                s_u[1] * s_v[2] - s_u[2] * s_v[1],
                s_u[2] * s_v[0] - s_u[0] * s_v[2],
                s_u[0] * s_v[1] - s_u[1] * s_v[0],
            ];
            let per_area = (zero + 1.0) / dot(normal, normal);
            let derivatives = [
                ([2, 0], w_u + w_u, zero),
                ([0, 2], zero, w_v + w_v),
                ([1, 1], w_v, w_u),
            ];
            for (bend, (derivative, of_u, of_v)) in bends.iter_mut().zip(derivatives) {
                let (second, w_second) = sum(simd, bases, &rows, derivative);
                let second = times(
                    less(less(less(second, s, w_second), s_u, of_u), s_v, of_v),
                    inverse,
                );
                let whole = dot(second, second);
                let upward = dot(second, normal);
                let upward = upward * upward * per_area;
                // Without a normal, all of it counts.
                *bend = bend.max(upward.simd_le(whole).select(
                    (whole - upward).mul_add(slide_weight * slide_weight, upward),
                    whole,
                ));
            }
            f64x8::from_slice(simd, speeds)
                .max(dot(s_u, s_u))
                .store_slice(speeds);
            fastest = fastest.max(dot(s_v, s_v));
            for (k, value) in [s[0], s[1], s[2], w].into_iter().enumerate() {
                least[k] = least[k].min(value);
                most[k] = most[k].max(value);
            }
        }
        speeds[1][j] = fastest.reduce_max();
    }
    let min = DVec3::new(
        least[0].reduce_min(),
        least[1].reduce_min(),
        least[2].reduce_min(),
    );
    let max = DVec3::new(
        most[0].reduce_max(),
        most[1].reduce_max(),
        most[2].reduce_max(),
    );
    let bends = [
        bends[0].reduce_max(),
        bends[1].reduce_max(),
        bends[2].reduce_max(),
    ];
    Extremes {
        bends,
        speeds,
        weights: [least[3].reduce_min(), most[3].reduce_max()],
        bounds: Bounds { min, max },
    }
}
