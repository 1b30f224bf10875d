//! The grid kernel: a row of samples at a time, eight to a vector, from tabulated bases.
//!
//! A row first reduces the patch to curves in u (the point and its two derivatives), in double
//! precision because the derivatives are differences. The samples are then sums over those few
//! coefficients, in single precision.

use super::lanes::{
    LANES, Output, Weight, mend_normals, quotient_rule, store, store_normals, weighted,
};
use crate::geometry::bernstein::{MAX_ORDER, basis};
use crate::geometry::instruction_set::InstructionSet;
use crate::geometry::patch::Patch;
use fearless_simd::{dispatch, f32x8, f64x4, prelude::*};
use glam::DVec2;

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
    pub fn push(
        &mut self,
        count: usize,
        parameter: impl Fn(usize) -> f64,
    ) -> std::ops::Range<usize> {
        let first = self.parameters.len();
        let mut column = [0.0; MAX_ORDER];
        for start in (0..count).step_by(LANES) {
            let lanes: [f64; LANES] =
                std::array::from_fn(|lane| parameter((start + lane).min(count - 1)));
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

impl InstructionSet {
    /// Evaluates `piece`. Up to `LANES - 1` elements after its last column are overwritten.
    // The output is borrowed: copying what the caller has just written would stall every row.
    pub fn evaluate(self, piece: &RowPiece, output: &mut Output) {
        dispatch!(self.level(), simd => match piece.patch.order {
            [4, 4] => evaluate::<_, 4>(simd, [4, 4], piece, output),
            [2, columns] => evaluate::<_, 2>(simd, [2, columns], piece, output),
            [3, columns] => evaluate::<_, 3>(simd, [3, columns], piece, output),
            [4, columns] => evaluate::<_, 4>(simd, [4, columns], piece, output),
            order @ [..=10, _] => evaluate::<_, 10>(simd, order, piece, output),
            order => evaluate::<_, MAX_ORDER>(simd, order, piece, output),
        });
    }
}

/// `ROOM` sizes the scratch arrays; where `order` is a constant too, every loop over it unrolls.
#[inline(always)]
fn evaluate<S: Simd, const ROOM: usize>(
    simd: S,
    [order, v_order]: [usize; 2],
    piece: &RowPiece,
    output: &mut Output,
) {
    let v = piece.v.0;
    let weights = &piece.v.1[..v_order];
    let net: &[[f64; 4]] = bytemuck::cast_slice(&piece.patch.points[..order * v_order]);
    let zero = f64x4::splat(simd, 0.0);
    let mut curve = [zero; ROOM];
    let mut along_v = [zero; ROOM];
    for i in 0..order {
        for j in 0..v_order {
            let point = f64x4::load_array_ref(simd, &net[i * v_order + j]);
            curve[i] = point.mul_add(weights[j][0], curve[i]);
            along_v[i] = point.mul_add(weights[j][1], along_v[i]);
        }
    }
    let points = narrow(&curve, order, 1.0);
    let vectors = piece.columns.div_ceil(LANES);
    let bases =
        piece.table.values[piece.first_vector * order..][..vectors * order].chunks_exact(order);
    let values = output.values[..vectors * LANES].chunks_exact_mut(LANES);

    let Some((normals, scale)) = &mut output.normals else {
        for (basis, values) in bases.zip(values) {
            store(
                weighted(simd, sum::<S, 4>(simd, basis, &points), output.weight),
                values,
            );
        }
        return;
    };

    // The hodograph, raised by one degree so that it shares the curve's basis.
    let mut along_u = [zero; ROOM];
    for i in 1..order {
        let leg = curve[i] - curve[i - 1];
        along_u[i - 1] += leg * (order - i) as f64;
        along_u[i] += leg * i as f64;
    }
    let tangents = [
        narrow(&along_u, order, scale.tangents[0]),
        narrow(&along_v, order, scale.tangents[1]),
    ];
    let one = f32x8::splat(simd, 1.0);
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
        let normals = &mut normals[vector * LANES..][..LANES];
        let unsound = store_normals(simd, [a, b], normals)
            & u8::MAX >> ((vector + 1) * LANES).saturating_sub(piece.columns);
        if unsound != 0 {
            let parameters = &piece.table.parameters[piece.first_vector + vector];
            mend_normals(
                &piece.patch,
                scale,
                unsound,
                &|lane| DVec2::new(parameters[lane], v),
                normals,
            );
        }
    }
}

#[inline(always)]
fn narrow<S: Simd, const ROOM: usize>(
    points: &[f64x4<S>; ROOM],
    order: usize,
    factor: f64,
) -> [[f32; 4]; ROOM] {
    let mut narrowed = [[0.0; 4]; ROOM];
    for i in 0..order {
        let [x, y, z, w] = (points[i] * factor).to_array();
        narrowed[i] = [x as f32, y as f32, z as f32, w as f32];
    }
    narrowed
}

/// The first `N` components of the curve with `points`, in each lane of `basis`.
#[inline(always)]
fn sum<S: Simd, const N: usize>(
    simd: S,
    basis: &[[f32; LANES]],
    points: &[[f32; 4]],
) -> [f32x8<S>; N] {
    let mut sums = [f32x8::splat(simd, 0.0); N];
    for (weights, point) in basis.iter().zip(points) {
        let weights = f32x8::load_array_ref(simd, weights);
        for component in 0..N {
            sums[component] = weights.mul_add(point[component], sums[component]);
        }
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Weights, project};
    use fearless_simd::Level;
    use glam::{DVec4, Vec4};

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
                let weight = if rational {
                    1.2 + 0.5 * (k as f64 * 1.7).cos()
                } else {
                    1.0
                };
                DVec4::new(
                    (k / 3) as f64 / order as f64,
                    (k % 3) as f64,
                    (k as f64).sin() * 0.2,
                    1.0,
                ) * weight
            };
            let points: Vec<_> = (0..order * 3).map(point).collect();
            let patch = Patch {
                order: [order, 3],
                points: &points,
            };
            let scale = patch.normal_scale();
            let mut table = BasisTable::default();
            let mut weights = Weights::<2>::default();
            table.reset(order);
            table.push(COLUMNS, |i| i as f64 / 18.0);
            weights.reset(3);
            weights.push(0.3);
            let piece = RowPiece {
                patch,
                v: (0.3, weights.at(0)),
                table: &table,
                first_vector: 0,
                columns: COLUMNS,
            };
            for level in every_level() {
                let mut values = [[0.0; 4]; COLUMNS + LANES];
                let mut normals = [[0.0; 4]; COLUMNS + LANES];
                InstructionSet(level).evaluate(
                    &piece,
                    &mut Output {
                        values: &mut values,
                        weight: if rational {
                            Weight::Divide
                        } else {
                            Weight::One
                        },
                        normals: Some((&mut normals, &scale)),
                    },
                );
                for i in 0..COLUMNS {
                    let (point, normal) =
                        patch.point_and_normal(DVec2::new(i as f64 / 18.0, 0.3), &scale);
                    assert!(
                        Vec4::from(values[i])
                            .as_dvec4()
                            .distance(project(point).extend(1.0))
                            < 2e-6,
                        "{level:?} {order}"
                    );
                    assert!(
                        Vec4::from(normals[i])
                            .truncate()
                            .as_dvec3()
                            .distance(normal)
                            < 2e-5,
                        "{level:?} {order}"
                    );
                }
            }
        }
    }
}
