//! The output of both kernels, and the steps that they end with, on eight points at once.

use crate::geometry::patch::{NormalScale, Patch};
use fearless_simd::{f32x8, prelude::*};
use glam::DVec2;

/// Samples in a vector. Output slices need this many spare elements at their end.
pub const LANES: usize = 8;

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

impl Output<'_> {
    /// The same, without its elements before `start`.
    #[inline]
    pub fn from(&mut self, start: usize) -> Output<'_> {
        let normals = self
            .normals
            .as_mut()
            .map(|(normals, scale)| (&mut normals[start..], *scale));
        Output {
            values: &mut self.values[start..],
            weight: self.weight,
            normals,
        }
    }
}

/// The tangent of a rational curve, times the square of its weight.
#[inline(always)]
pub fn quotient_rule<S: Simd>([x, y, z, w]: [f32x8<S>; 4], d: [f32x8<S>; 4]) -> [f32x8<S>; 3] {
    [
        d[0] * w - x * d[3],
        d[1] * w - y * d[3],
        d[2] * w - z * d[3],
    ]
}

#[inline(always)]
pub fn weighted<S: Simd>(simd: S, [x, y, z, w]: [f32x8<S>; 4], weight: Weight) -> [f32x8<S>; 4] {
    match weight {
        Weight::One => [x, y, z, f32x8::splat(simd, 1.0)],
        Weight::Keep => [x, y, z, w],
        Weight::Divide => [x / w, y / w, z / w, f32x8::splat(simd, 1.0)],
    }
}

/// Transposes four vectors of one component each into eight points.
#[inline(always)]
pub fn store<S: Simd>([x, y, z, w]: [f32x8<S>; 4], points: &mut [[f32; 4]]) {
    let (xz_low, xz_high) = x.interleave(z);
    let (yw_low, yw_high) = y.interleave(w);
    let (first, second) = xz_low.interleave(yw_low);
    let (third, fourth) = xz_high.interleave(yw_high);
    let floats = points.as_flattened_mut();
    first.store_slice(&mut floats[..LANES]);
    second.store_slice(&mut floats[LANES..2 * LANES]);
    third.store_slice(&mut floats[2 * LANES..3 * LANES]);
    fourth.store_slice(&mut floats[3 * LANES..]);
}

/// Stores the unit normals of scaled tangents. Returns a bit for each lane where single precision
/// gave out.
#[inline(always)]
pub fn store_normals<S: Simd>(simd: S, [a, b]: [[f32x8<S>; 3]; 2], normals: &mut [[f32; 4]]) -> u8 {
    let normal = [
        a[1] * b[2] - a[2] * b[1],
        a[2] * b[0] - a[0] * b[2],
        a[0] * b[1] - a[1] * b[0],
    ];
    let squared = normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2];
    let inverse = f32x8::splat(simd, 1.0) / squared.sqrt();
    store(
        [
            normal[0] * inverse,
            normal[1] * inverse,
            normal[2] * inverse,
            f32x8::splat(simd, 0.0),
        ],
        normals,
    );
    let least = (NormalScale::VANISHING * NormalScale::VANISHING) as f32;
    !(squared.simd_ge(least) & squared.simd_le(f32::MAX)).to_bitmask() as u8
}

/// Recomputes the normals of `lanes` in double precision.
#[cold]
pub fn mend_normals(
    patch: &Patch,
    scale: &NormalScale,
    lanes: u8,
    at: &dyn Fn(usize) -> DVec2,
    normals: &mut [[f32; 4]],
) {
    for lane in (0..LANES).filter(|lane| lanes >> lane & 1 == 1) {
        normals[lane] = patch
            .point_and_normal(at(lane), scale)
            .1
            .as_vec3()
            .extend(0.0)
            .to_array();
    }
}
