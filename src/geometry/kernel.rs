//! The grid kernel: a row of samples at a time, eight to a vector, from tabulated bases.
//!
//! A row first reduces the patch to curves in u (the point and its two derivatives), in double
//! precision because the derivatives are differences. The samples are then sums over those few
//! coefficients, in single precision.

use super::bernstein::{MAX_ORDER, basis};
use super::patch::{NormalScale, Patch};
use fearless_simd::{Level, dispatch, f32x8, prelude::*};
use glam::{DVec2, DVec4};

/// Samples in a vector. Output slices need this many spare elements at their end.
pub const LANES: usize = 8;

/// The Bernstein basis at the columns of a grid, transposed for the kernel.
#[derive(Clone, Debug, Default)]
pub struct BasisTable {
    order: usize,
    parameters: Vec<[f64; LANES]>,
    values: Vec<[f32; LANES]>,
}

impl BasisTable {
    /// Empties the table, for a basis of `order`.
    pub fn reset(&mut self, order: usize) {
        self.order = order;
        self.parameters.clear();
        self.values.clear();
    }

    /// Appends `count` columns at `parameter(0..count)`. Returns the vectors that hold them.
    pub fn push(&mut self, count: usize, parameter: impl Fn(usize) -> f64) -> std::ops::Range<usize> {
        let first = self.parameters.len();
        let mut column = [0.0; MAX_ORDER];
        for start in (0..count).step_by(LANES) {
            let lanes: [f64; LANES] = std::array::from_fn(|lane| parameter((start + lane).min(count - 1)));
            let offset = self.values.len();
            self.values.resize(offset + self.order, [0.0; LANES]);
            for (lane, &t) in lanes.iter().enumerate().take(count - start) {
                basis(t, &mut column[..self.order]);
                for (vector, &value) in self.values[offset..].iter_mut().zip(&column) {
                    vector[lane] = value as f32;
                }
            }
            self.parameters.push(lanes);
        }
        first..self.parameters.len()
    }
}

/// The part of one grid row that lies in one patch.
#[derive(Clone, Copy, Debug)]
pub struct RowPiece<'a> {
    pub patch: Patch<'a>,
    /// The row's parameter, and the weights of the value and the first derivative there.
    pub v: (f64, &'a [[f64; 2]]),
    pub table: &'a BasisTable,
    /// The vector of `table` that holds the first column.
    pub first_vector: usize,
    pub columns: usize,
}

/// What becomes of the fourth component.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weight {
    /// It is 1 in every control point, and so exactly 1 in every value.
    One,
    Keep,
    /// The value is divided by it.
    Divide,
}

/// Where a row goes.
#[derive(Debug)]
pub struct Output<'a> {
    pub values: &'a mut [[f32; 4]],
    pub weight: Weight,
    pub normals: Option<(&'a mut [[f32; 4]], &'a NormalScale)>,
}

/// An instruction set for the kernel.
#[derive(Clone, Copy, Debug)]
pub struct Simd(Level);

impl Default for Simd {
    /// The best that this processor has.
    fn default() -> Self {
        Self(Level::new())
    }
}

impl Simd {
    /// The name of the instruction set.
    #[cfg(feature = "capi")]
    pub fn name(self) -> String {
        let mut name = format!("{:?}", self.0);
        name.truncate(name.find('(').unwrap_or(name.len()));
        name
    }

    /// Evaluates `piece`. Up to `LANES - 1` elements after its last column are overwritten.
    pub fn evaluate(self, piece: &RowPiece, output: Output) {
        dispatch!(self.0, simd => match piece.patch.order[0] {
            2 => evaluate::<_, 2>(simd, 2, piece, output),
            3 => evaluate::<_, 3>(simd, 3, piece, output),
            4 => evaluate::<_, 4>(simd, 4, piece, output),
            order @ ..=10 => evaluate::<_, 10>(simd, order, piece, output),
            order => evaluate::<_, MAX_ORDER>(simd, order, piece, output),
        });
    }
}

/// `ROOM` sizes the scratch arrays; where `order` is a constant too, every loop over it unrolls.
#[inline(always)]
fn evaluate<S: fearless_simd::Simd, const ROOM: usize>(simd: S, order: usize, piece: &RowPiece, output: Output) {
    let (v, weights) = piece.v;
    let (mut curve, mut along_v) = ([DVec4::ZERO; ROOM], [DVec4::ZERO; ROOM]);
    for i in 0..order {
        let row = &piece.patch.points[i * weights.len()..][..weights.len()];
        for (point, weight) in row.iter().zip(weights) {
            curve[i] += *point * weight[0];
            along_v[i] += *point * weight[1];
        }
    }
    let points = narrow(&curve, order, 1.0);
    let vectors = piece.columns.div_ceil(LANES);
    let bases = piece.table.values[piece.first_vector * order..][..vectors * order].chunks_exact(order);
    let values = output.values[..vectors * LANES].chunks_exact_mut(LANES);

    let Some((normals, scale)) = output.normals else {
        for (basis, values) in bases.zip(values) {
            store(weighted(simd, sum::<S, 4>(simd, basis, &points), output.weight), values);
        }
        return;
    };

    // The hodograph, raised by one degree so that it shares the curve's basis.
    let mut along_u = [DVec4::ZERO; ROOM];
    for i in 1..order {
        let leg = curve[i] - curve[i - 1];
        along_u[i - 1] += leg * (order - i) as f64;
        along_u[i] += leg * i as f64;
    }
    let tangents = [narrow(&along_u, order, scale.tangents[0]), narrow(&along_v, order, scale.tangents[1])];
    let (zero, one) = (f32x8::splat(simd, 0.0), f32x8::splat(simd, 1.0));
    for (vector, (basis, values)) in bases.zip(values).enumerate() {
        let (a, b);
        if output.weight != Weight::One {
            let point = sum::<S, 4>(simd, basis, &points);
            a = quotient_rule(point, sum::<S, 4>(simd, basis, &tangents[0]));
            b = quotient_rule(point, sum::<S, 4>(simd, basis, &tangents[1]));
            store(weighted(simd, point, output.weight), values);
        } else {
            let [x, y, z] = sum::<S, 3>(simd, basis, &points);
            a = sum::<S, 3>(simd, basis, &tangents[0]);
            b = sum::<S, 3>(simd, basis, &tangents[1]);
            store([x, y, z, one], values);
        }
        let normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
        let squared = normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2];
        let inverse = one / squared.sqrt();
        let normals = &mut normals[vector * LANES..][..LANES];
        store([normal[0] * inverse, normal[1] * inverse, normal[2] * inverse, zero], normals);

        let least = (NormalScale::VANISHING * NormalScale::VANISHING) as f32;
        let sound = (squared.simd_ge(least) & squared.simd_le(f32::MAX)).to_bitmask();
        let unsound = !sound & ((1 << (piece.columns - vector * LANES).min(LANES)) - 1);
        if unsound != 0 {
            mend_normals(piece, vector, v, unsound, scale, normals);
        }
    }
}

/// Recomputes the normals in the `lanes` where single precision gave out.
#[cold]
fn mend_normals(piece: &RowPiece, vector: usize, v: f64, lanes: u64, scale: &NormalScale, normals: &mut [[f32; 4]]) {
    let parameters = &piece.table.parameters[piece.first_vector + vector];
    for lane in (0..LANES).filter(|lane| lanes >> lane & 1 == 1) {
        let (_, normal) = piece.patch.point_and_normal(DVec2::new(parameters[lane], v), scale);
        normals[lane] = normal.as_vec3().extend(0.0).to_array();
    }
}

#[inline(always)]
fn narrow<const ROOM: usize>(points: &[DVec4; ROOM], order: usize, factor: f64) -> [[f32; 4]; ROOM] {
    let mut narrowed = [[0.0; 4]; ROOM];
    for i in 0..order {
        narrowed[i] = (points[i] * factor).as_vec4().to_array();
    }
    narrowed
}

/// The first `N` components of the curve with `points`, in each lane of `basis`.
#[inline(always)]
fn sum<S: fearless_simd::Simd, const N: usize>(simd: S, basis: &[[f32; LANES]], points: &[[f32; 4]]) -> [f32x8<S>; N] {
    let mut sums = [f32x8::splat(simd, 0.0); N];
    for (weights, point) in basis.iter().zip(points) {
        let weights = f32x8::load_array_ref(simd, weights);
        for component in 0..N {
            sums[component] = weights.mul_add(point[component], sums[component]);
        }
    }
    sums
}

/// The tangent of a rational curve, times the square of its weight.
#[inline(always)]
fn quotient_rule<S: fearless_simd::Simd>([x, y, z, w]: [f32x8<S>; 4], d: [f32x8<S>; 4]) -> [f32x8<S>; 3] {
    [d[0] * w - x * d[3], d[1] * w - y * d[3], d[2] * w - z * d[3]]
}

#[inline(always)]
fn weighted<S: fearless_simd::Simd>(simd: S, [x, y, z, w]: [f32x8<S>; 4], weight: Weight) -> [f32x8<S>; 4] {
    match weight {
        Weight::One => [x, y, z, f32x8::splat(simd, 1.0)],
        Weight::Keep => [x, y, z, w],
        Weight::Divide => [x / w, y / w, z / w, f32x8::splat(simd, 1.0)],
    }
}

/// Transposes four vectors of one component each into eight points.
#[inline(always)]
fn store<S: fearless_simd::Simd>([x, y, z, w]: [f32x8<S>; 4], points: &mut [[f32; 4]]) {
    let ((xz_low, xz_high), (yw_low, yw_high)) = (x.interleave(z), y.interleave(w));
    let ((first, second), (third, fourth)) = (xz_low.interleave(yw_low), xz_high.interleave(yw_high));
    let floats = points.as_flattened_mut();
    first.store_slice(&mut floats[..LANES]);
    second.store_slice(&mut floats[LANES..2 * LANES]);
    third.store_slice(&mut floats[2 * LANES..3 * LANES]);
    fourth.store_slice(&mut floats[3 * LANES..]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Weights, project};
    use glam::Vec4;

    fn every_level() -> Vec<Level> {
        let best = Level::new();
        let mut levels = vec![Level::fallback(), best];
        #[cfg(target_arch = "x86_64")]
        {
            levels.extend(best.as_sse2().map(Level::Sse2));
            levels.extend(best.as_sse4_2().map(Level::Sse4_2));
            levels.extend(best.as_avx2().map(Level::Avx2));
        }
        levels
    }

    #[test]
    fn every_instruction_set_agrees_with_double_precision_at_every_order() {
        const COLUMNS: usize = 19;
        for (order, rational) in (2..=MAX_ORDER).flat_map(|order| [(order, false), (order, true)]) {
            let point = |k: usize| {
                let weight = if rational { 1.2 + 0.5 * (k as f64 * 1.7).cos() } else { 1.0 };
                DVec4::new((k / 3) as f64 / order as f64, (k % 3) as f64, (k as f64).sin() * 0.2, 1.0) * weight
            };
            let points: Vec<_> = (0..order * 3).map(point).collect();
            let patch = Patch { order: [order, 3], points: &points };
            let scale = patch.normal_scale();
            let (mut table, mut weights) = (BasisTable::default(), Weights::<2>::default());
            table.reset(order);
            table.push(COLUMNS, |i| i as f64 / 18.0);
            weights.reset(3);
            weights.push(0.3);
            let piece = RowPiece { patch, v: (0.3, weights.at(0)), table: &table, first_vector: 0, columns: COLUMNS };
            for level in every_level() {
                let (mut values, mut normals) = ([[0.0; 4]; COLUMNS + LANES], [[0.0; 4]; COLUMNS + LANES]);
                Simd(level).evaluate(
                    &piece,
                    Output {
                        values: &mut values,
                        weight: if rational { Weight::Divide } else { Weight::One },
                        normals: Some((&mut normals, &scale)),
                    },
                );
                for i in 0..COLUMNS {
                    let (point, normal) = patch.point_and_normal(DVec2::new(i as f64 / 18.0, 0.3), &scale);
                    assert!(
                        Vec4::from(values[i]).as_dvec4().distance(project(point).extend(1.0)) < 2e-6,
                        "{level:?} {order}"
                    );
                    assert!(Vec4::from(normals[i]).truncate().as_dvec3().distance(normal) < 2e-5, "{level:?} {order}");
                }
            }
        }
    }
}
