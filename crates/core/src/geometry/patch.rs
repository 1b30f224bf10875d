//! One Bézier patch over the unit square, and its normal.

use super::bernstein::restrict;
use super::point::{jet_at, point_at};
use glam::{DVec2, DVec3, DVec4};

/// Divides a homogeneous point by its weight.
#[inline(always)]
pub fn project(point: DVec4) -> DVec3 {
    point.truncate() / point.w
}

/// Whether a homogeneous point has a positive weight, and lies within the range of `f32`.
#[inline]
pub fn is_bounded(point: &DVec4) -> bool {
    point.w > 0.0 && point.truncate().abs().max_element() <= point.w * f64::from(f32::MAX)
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

impl<'a> Patch<'a> {
    /// The part over a range of u and one of v. Its points are in `buffer`, unless it is the whole.
    #[inline]
    pub fn part(self, [across, along]: [[f64; 2]; 2], buffer: &'a mut Vec<DVec4>) -> Self {
        if [across, along] == [[0.0, 1.0]; 2] {
            return self;
        }
        buffer.clear();
        buffer.extend_from_slice(self.points);
        // Constant orders let the loops unroll.
        match self.order {
            [4, 4] => restrict_net(&mut buffer[..16], 4, [across, along]),
            [_, columns] => restrict_net(buffer, columns, [across, along]),
        }
        Self {
            order: self.order,
            points: buffer,
        }
    }

    /// The homogeneous point at `at`.
    #[inline]
    pub fn point(&self, at: DVec2) -> DVec4 {
        point_at(self.order, self.points, at)
    }

    /// The homogeneous point at `at`, and the two tangents times the square of its weight.
    #[inline]
    pub fn point_and_tangents(&self, at: DVec2) -> (DVec4, [DVec3; 2]) {
        let [point, along_u, along_v] = jet_at(self.order, self.points, at);
        let tangent = |d: DVec4| d.truncate() * point.w - point.truncate() * d.w;
        (point, [tangent(along_u), tangent(along_v)])
    }

    /// Measures the legs of the control net.
    pub fn normal_scale(&self) -> NormalScale {
        let columns = self.order[1];
        let leg =
            |(a, b): (&DVec4, &DVec4)| (b.truncate() * a.w - a.truncate() * b.w).length_squared();
        let longest = |so_far: f64, length: f64| if length > so_far { length } else { so_far };
        let along_u = self
            .points
            .iter()
            .zip(&self.points[columns..])
            .map(leg)
            .fold(0.0, longest);
        let v_legs = self
            .points
            .chunks_exact(columns)
            .flat_map(|row| row.iter().zip(&row[1..]));
        let along_v = v_legs.map(leg).fold(0.0, longest);
        NormalScale {
            tangents: [along_u, along_v].map(|squared| {
                if squared > 0.0 {
                    squared.sqrt().recip()
                } else {
                    0.0
                }
            }),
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
        (
            point,
            (along_u * scale.tangents[0]).cross(along_v * scale.tangents[1]),
        )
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

#[inline(always)]
fn restrict_net(points: &mut [DVec4], columns: usize, [across, along]: [[f64; 2]; 2]) {
    restrict(points, columns, across);
    for row in points.chunks_exact_mut(columns) {
        restrict(row, 1, along);
    }
}
