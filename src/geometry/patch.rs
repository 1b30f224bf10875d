//! One Bézier patch over the unit square, evaluated a point at a time in double precision.

use super::bernstein::horner;
use glam::{DVec2, DVec3, DVec4};
use std::ops::{Add, Mul};

/// Divides a homogeneous point by its weight.
#[inline(always)]
pub fn project(point: DVec4) -> DVec3 {
    point.truncate() / point.w
}

/// A Bézier patch, with its control points u-major.
#[derive(Clone, Copy, Debug)]
pub struct Patch<'a> {
    pub order: [usize; 2],
    pub points: &'a [DVec4],
}

/// Factors that bring the tangents of a patch to about unit length, so that their cross product
/// neither overflows in single precision nor needs an absolute threshold for "vanishes".
#[derive(Clone, Copy, Debug, Default)]
pub struct NormalScale {
    pub tangents: [f64; 2],
}

impl NormalScale {
    /// A scaled normal shorter than this has lost too many digits to be trusted.
    pub const VANISHING: f64 = 1e-4;
}

/// A value and its derivative.
#[derive(Clone, Copy)]
struct Dual(DVec4, DVec4);

impl Add for Dual {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Mul<f64> for Dual {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

/// A Bézier curve and its derivative at `t`, from the last step of de Casteljau's algorithm.
#[inline(always)]
fn with_derivative(points: &[DVec4], t: f64) -> Dual {
    let degree = points.len() - 1;
    if degree == 0 {
        return Dual(points[0], DVec4::ZERO);
    }
    let Dual(left, right) = horner(degree, t, |i| Dual(points[i], points[i + 1]));
    Dual(left * (1.0 - t) + right * t, (right - left) * degree as f64)
}

impl Patch<'_> {
    /// The homogeneous point at `at`.
    #[inline]
    pub fn point(&self, at: DVec2) -> DVec4 {
        // With constant orders the loops unroll, and the binomials fold.
        match self.order {
            [2, 2] => self.sum([2, 2], at),
            [3, 2] => self.sum([3, 2], at),
            [3, 3] => self.sum([3, 3], at),
            [4, 4] => self.sum([4, 4], at),
            order => self.sum(order, at),
        }
    }

    #[inline(always)]
    fn sum(&self, [rows, columns]: [usize; 2], at: DVec2) -> DVec4 {
        let points = &self.points[..rows * columns];
        horner(
            rows,
            at.x,
            #[inline(always)]
            |i| {
                let row = &points[i * columns..][..columns];
                horner(
                    columns,
                    at.y,
                    #[inline(always)]
                    |j| row[j],
                )
            },
        )
    }

    /// The homogeneous point at `at`, and the two tangents times the square of its weight.
    #[inline]
    pub fn point_and_tangents(&self, at: DVec2) -> (DVec4, [DVec3; 2]) {
        match self.order {
            [2, 2] => self.sum_with_tangents([2, 2], at),
            [3, 2] => self.sum_with_tangents([3, 2], at),
            [3, 3] => self.sum_with_tangents([3, 3], at),
            [4, 4] => self.sum_with_tangents([4, 4], at),
            order => self.sum_with_tangents(order, at),
        }
    }

    #[inline(always)]
    fn sum_with_tangents(&self, [rows, columns]: [usize; 2], at: DVec2) -> (DVec4, [DVec3; 2]) {
        let points = &self.points[..rows * columns];
        let row = |i: usize| &points[i * columns..][..columns];
        // Horner's rule on the rows before and after each leg at once, so each row is summed once.
        let mut sums = [with_derivative(row(0), at.y); 2];
        let (mut before, mut factor) = (sums[0], 1.0);
        for i in 1..rows {
            let after = with_derivative(row(i), at.y);
            if i == 1 {
                sums[1] = after;
            } else {
                factor *= at.x * (rows - i) as f64 / (i - 1) as f64;
                sums = [sums[0] * (1.0 - at.x) + before * factor, sums[1] * (1.0 - at.x) + after * factor];
            }
            before = after;
        }
        let Dual(point, along_v) = match at.x {
            1.0 => before,
            t => sums[0] * (1.0 - t) + sums[1] * t,
        };
        let along_u = (sums[1].0 - sums[0].0) * (rows - 1) as f64;
        let tangent = |d: DVec4| d.truncate() * point.w - point.truncate() * d.w;
        (point, [tangent(along_u), tangent(along_v)])
    }

    /// Measures the legs of the control net.
    pub fn normal_scale(&self) -> NormalScale {
        let columns = self.order[1];
        let leg = |(a, b): (&DVec4, &DVec4)| (b.truncate() * a.w - a.truncate() * b.w).length_squared();
        let longest = |so_far: f64, length: f64| if length > so_far { length } else { so_far };
        let along_u = self.points.iter().zip(&self.points[columns..]).map(leg).fold(0.0, longest);
        let v_legs = self.points.chunks_exact(columns).flat_map(|row| row.iter().zip(&row[1..]));
        let along_v = v_legs.map(leg).fold(0.0, longest);
        NormalScale {
            tangents: [along_u, along_v].map(|squared| if squared > 0.0 { squared.sqrt().recip() } else { 0.0 }),
        }
    }

    /// The homogeneous point and the unit normal at `at`.
    ///
    /// Where the normal vanishes, as at a pole, this gives its limit from within the patch; a
    /// patch with no area at all gets +z.
    #[inline]
    pub fn point_and_normal(&self, at: DVec2, scale: &NormalScale) -> (DVec4, DVec3) {
        let (point, normal) = self.point_and_scaled_normal(at, scale);
        let length = normal.length();
        if length >= NormalScale::VANISHING && length.is_finite() {
            (point, normal * length.recip())
        } else {
            (point, self.limit_normal(at, normal, scale))
        }
    }

    #[inline]
    fn point_and_scaled_normal(&self, at: DVec2, scale: &NormalScale) -> (DVec4, DVec3) {
        let (point, [along_u, along_v]) = self.point_and_tangents(at);
        (point, (along_u * scale.tangents[0]).cross(along_v * scale.tangents[1]))
    }

    /// Steps inward until the normal dwarfs `residue`, which is what rounding in the control points
    /// left of it at `at`.
    #[cold]
    fn limit_normal(&self, at: DVec2, residue: DVec3, scale: &NormalScale) -> DVec3 {
        let enough = (100.0 * residue.length()).max(1e-11);
        // Off the centre and the diagonals, where a symmetric patch might vanish as well.
        let inward = DVec2::new(0.493, 0.511) - at;
        [1e-6, 1e-5, 1e-4, 1e-3, 4e-3, 0.016, 0.064]
            .into_iter()
            .map(|step| self.point_and_scaled_normal(at + inward * step, scale).1)
            .find(|normal| normal.length() > enough)
            .unwrap_or(residue)
            .normalize_or(DVec3::Z)
    }
}
