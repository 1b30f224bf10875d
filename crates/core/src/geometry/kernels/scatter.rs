//! The kernel for points in no particular arrangement, eight to a vector.

use super::lanes::{
    LANES, Output, Weight, mend_normals, quotient_rule, store, store_normals, weighted,
};
use crate::geometry::bernstein::{MAX_ORDER, binomials};
use crate::geometry::instruction_set::InstructionSet;
use crate::geometry::patch::{NormalScale, Patch};
use fearless_simd::{dispatch, f32x8, prelude::*};
use glam::{DVec2, DVec4};

/// A patch in single precision: each control point with those of the two hodographs, which are
/// raised by one degree so that all three share their bases.
#[derive(Clone, Debug, Default)]
pub struct Nets(Vec<[[f32; 4]; 3]>);

impl Nets {
    pub fn set(&mut self, patch: &Patch, scale: &NormalScale) {
        let [rows, columns] = patch.order;
        self.0.clear();
        for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
            let index = i * columns + j;
            let along_u =
                raised_hodograph(patch.points, index, i, rows, columns) * scale.tangents[0];
            let along_v = raised_hodograph(patch.points, index, j, columns, 1) * scale.tangents[1];
            self.0.push([
                patch.points[index].as_vec4().into(),
                along_u.as_vec4().into(),
                along_v.as_vec4().into(),
            ]);
        }
    }
}

/// The control point of a hodograph, raised by one degree, that goes with `points[index]`. That is
/// at `place` in a row of `order` points, `stride` apart.
#[inline(always)]
fn raised_hodograph(
    points: &[DVec4],
    index: usize,
    place: usize,
    order: usize,
    stride: usize,
) -> DVec4 {
    let here = points[index];
    let before = if place > 0 {
        (here - points[index - stride]) * place as f64
    } else {
        DVec4::ZERO
    };
    let after = if place + 1 < order {
        (points[index + stride] - here) * (order - 1 - place) as f64
    } else {
        DVec4::ZERO
    };
    before + after
}

/// Points to evaluate a patch at.
#[derive(Clone, Copy, Debug)]
pub struct Scatter<'a> {
    pub patch: Patch<'a>,
    /// Set from `patch`.
    pub nets: &'a Nets,
    /// The parameters at which the patch starts and ends, in u and in v.
    pub domain: [[f32; 2]; 2],
    /// The points, padded to a whole number of vectors with any of them.
    pub parameters: &'a [[f32; 2]],
}

impl InstructionSet {
    /// Evaluates `scatter`, padding included.
    pub fn evaluate_scatter(self, scatter: &Scatter, output: Output) {
        let has_normals = output.normals.is_some();
        let is_polynomial = output.weight == Weight::One;
        let order = scatter.patch.order;
        dispatch!(self.level(), simd => match (order, has_normals, is_polynomial) {
            ([4, 4], true, true) => evaluate::<_, 4, 3, 3>(simd, [4, 4], scatter, output),
            (_, true, _) => evaluate::<_, MAX_ORDER, 3, 4>(simd, order, scatter, output),
            ([..=4, ..=4], false, _) => evaluate::<_, 4, 1, 4>(simd, order, scatter, output),
            (_, false, _) => evaluate::<_, MAX_ORDER, 1, 4>(simd, order, scatter, output),
        });
    }
}

#[inline(always)]
fn basis<S: Simd>(simd: S, t: f32x8<S>, values: &mut [f32x8<S>]) {
    let one = f32x8::splat(simd, 1.0);
    let mut power = one;
    let binomials = binomials(values.len());
    for (value, &binomial) in values.iter_mut().zip(binomials) {
        *value = power * binomial as f32;
        power *= t;
    }
    power = one;
    for value in values.iter_mut().rev() {
        *value *= power;
        power *= one - t;
    }
}

/// Sums the first `COMPONENTS` of the first `NETS` nets.
#[inline(always)]
fn evaluate<S: Simd, const ROOM: usize, const NETS: usize, const COMPONENTS: usize>(
    simd: S,
    [rows, columns]: [usize; 2],
    scatter: &Scatter,
    mut output: Output,
) {
    let zero = f32x8::splat(simd, 0.0);
    let mut across = [zero; ROOM];
    let mut along = [zero; ROOM];
    let [[u1, u2], [v1, v2]] = scatter.domain;
    let nets = &scatter.nets.0[..rows * columns];
    for (vector, parameters) in scatter.parameters.chunks_exact(LANES).enumerate() {
        let (low, high) = parameters.as_flattened().split_at(LANES);
        let (u, v) = f32x8::from_slice(simd, low).deinterleave(f32x8::from_slice(simd, high));
        let u = (u - u1) / (u2 - u1);
        let v = (v - v1) / (v2 - v1);
        basis(simd, u, &mut across[..rows]);
        basis(simd, v, &mut along[..columns]);
        let mut sums = [[zero; 4]; 3];
        for i in 0..rows {
            for j in 0..columns {
                let weight = across[i] * along[j];
                let points = &nets[i * columns + j];
                for net in 0..NETS {
                    for component in 0..COMPONENTS {
                        sums[net][component] =
                            weight.mul_add(points[net][component], sums[net][component]);
                    }
                }
            }
        }
        let [point, a, b] = sums;
        store(
            weighted(simd, point, output.weight),
            &mut output.values[vector * LANES..][..LANES],
        );
        if let Some((normals, scale)) = &mut output.normals {
            let tangents = if output.weight == Weight::One {
                [[a[0], a[1], a[2]], [b[0], b[1], b[2]]]
            } else {
                [quotient_rule(point, a), quotient_rule(point, b)]
            };
            let normals = &mut normals[vector * LANES..][..LANES];
            let unsound = store_normals(simd, tangents, normals);
            if unsound != 0 {
                let u = u.to_array();
                let v = v.to_array();
                mend_normals(
                    &scatter.patch,
                    scale,
                    unsound,
                    &|lane| DVec2::new(u[lane].into(), v[lane].into()),
                    normals,
                );
            }
        }
    }
}
