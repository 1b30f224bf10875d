//! One point of a patch, in double precision, with the four components in one vector.
//!
//! Each row is summed in v and the rows then in u, with weights that are exactly 0 and 1 at the
//! ends. So two patches that share an edge give the same bits along it.

use super::bernstein::{MAX_ORDER, basis, basis_and_slope};
use super::instruction_set::InstructionSet;
use fearless_simd::{dispatch, f64x4, prelude::*};
use glam::{DVec2, DVec4};

/// Calls `$function` with room for `$order`. Constant orders let its loops unroll.
macro_rules! by_order {
    ($function:ident($order:ident, $points:ident, $at:ident)) => {
        dispatch!(InstructionSet::default().level(), simd => match $order {
            [2, 2] => $function::<_, 2>(simd, [2, 2], $points, $at),
            [3, 2] => $function::<_, 3>(simd, [3, 2], $points, $at),
            [3, 3] => $function::<_, 3>(simd, [3, 3], $points, $at),
            [4, 4] => $function::<_, 4>(simd, [4, 4], $points, $at),
            [3, columns @ ..=12] => $function::<_, 12>(simd, [3, columns], $points, $at),
            order @ [..=12, ..=12] => $function::<_, 12>(simd, order, $points, $at),
            order => $function::<_, MAX_ORDER>(simd, order, $points, $at),
        })
    };
}

/// The homogeneous point at `at` of the patch of `order` with `points`.
pub fn point_at(order: [usize; 2], points: &[DVec4], at: DVec2) -> DVec4 {
    by_order!(value(order, points, at))
}

/// The same, with its derivatives in u and v.
pub fn jet_at(order: [usize; 2], points: &[DVec4], at: DVec2) -> [DVec4; 3] {
    by_order!(jet(order, points, at))
}

#[inline(always)]
fn value<S: Simd, const ROOM: usize>(
    simd: S,
    [rows, columns]: [usize; 2],
    points: &[DVec4],
    at: DVec2,
) -> DVec4 {
    let mut across = [0.0; ROOM];
    let mut along = [0.0; ROOM];
    basis(at.x, &mut across[..rows]);
    basis(at.y, &mut along[..columns]);
    let net: &[[f64; 4]] = bytemuck::cast_slice(&points[..rows * columns]);
    let zero = f64x4::splat(simd, 0.0);
    let mut point = zero;
    for i in 0..rows {
        let mut row = zero;
        for (control, &weight) in net[i * columns..][..columns].iter().zip(&along) {
            row = f64x4::load_array_ref(simd, control).mul_add(weight, row);
        }
        point = row.mul_add(across[i], point);
    }
    point.to_array().into()
}

#[inline(always)]
fn jet<S: Simd, const ROOM: usize>(
    simd: S,
    [rows, columns]: [usize; 2],
    points: &[DVec4],
    at: DVec2,
) -> [DVec4; 3] {
    let across = basis_and_slope::<ROOM>(rows, at.x);
    let along = basis_and_slope::<ROOM>(columns, at.y);
    let net: &[[f64; 4]] = bytemuck::cast_slice(&points[..rows * columns]);
    let zero = f64x4::splat(simd, 0.0);
    let [mut point, mut along_u, mut along_v] = [zero; 3];
    for i in 0..rows {
        let mut row = zero;
        let mut slope = zero;
        for (control, weights) in net[i * columns..][..columns].iter().zip(&along) {
            let control = f64x4::load_array_ref(simd, control);
            row = control.mul_add(weights[0], row);
            slope = control.mul_add(weights[1], slope);
        }
        point = row.mul_add(across[i][0], point);
        along_u = row.mul_add(across[i][1], along_u);
        along_v = slope.mul_add(across[i][0], along_v);
    }
    [
        point.to_array().into(),
        along_u.to_array().into(),
        along_v.to_array().into(),
    ]
}
