//! From space to the plane in which a polygon is tessellated, and back.
//!
//! The projection leaves out the coordinate along which the normal is longest, and scales the other
//! two by a power of two. Neither rounds, so points that were in line still are.

use super::contours::Contours;
use crate::geometry::Bounds;
use glam::{DVec2, DVec3};

/// The greatest coordinate is scaled to below `2^(this + 1)`. Products of two differences are then
/// finite, even when 2²⁴ of them are summed.
const GREATEST_EXPONENT: i32 = 480;

/// Scaled coordinates below this, `2^-480`, count as 0. The others are multiples of `2^-532`, so
/// that no product of two has a digit below `2^-1074`, and the predicate stays exact.
const NEGLIGIBLE: f64 = power_of_two(-GREATEST_EXPONENT);

const EXPONENT_BIAS: i32 = f64::MAX_EXP - 1;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + EXPONENT_BIAS) as u64) << FRACTION_BITS)
}

/// The power of two that takes `magnitude` to about `2^exponent`, or as near as one can.
#[inline]
fn scale_to(exponent: i32, magnitude: f64) -> f64 {
    let own = (magnitude.to_bits() >> FRACTION_BITS) as i32 - EXPONENT_BIAS;
    power_of_two((exponent - own).clamp(1 - EXPONENT_BIAS, EXPONENT_BIAS))
}

/// A view of the polygon from the side that its normal points to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Projection {
    /// The axes of space that become x and y.
    axes: [usize; 2],
    scale: DVec2,
}

impl Projection {
    /// Where `normal` is zero, the view is one in which the areas of the contours add up to no less
    /// than zero (GLU 1.3, section 5.4).
    pub fn new(contours: &Contours, normal: DVec3) -> Self {
        let points = contours.points();
        let bounds = Bounds::around(points.iter().copied());
        let plane = || Plane::through(points, bounds);
        let towards = match normal.cmpne(DVec3::ZERO).bitmask().count_ones() {
            0 => plane().normal,
            1 => normal,
            _ => plane().stand_in_for(normal, points),
        };
        let axis = longest_axis(towards);
        let axes = [(axis + 1) % 3, (axis + 2) % 3];
        let magnitude = bounds.max.max(-bounds.min);
        let scale = scale_to(
            GREATEST_EXPONENT,
            magnitude[axes[0]].max(magnitude[axes[1]]),
        );
        let mut projection = Self {
            axes,
            scale: DVec2::new(scale, scale.copysign(towards[axis])),
        };
        if normal == DVec3::ZERO && projection.area(contours) < 0.0 {
            projection.scale.y *= -1.0;
        }
        projection
    }

    /// Twice the sum of the signed areas.
    fn area(&self, contours: &Contours) -> f64 {
        let mut area = 0.0;
        for range in contours.ranges() {
            let contour = &contours.points()[range];
            let first = self.project(contour[0]);
            let mut before = DVec2::ZERO;
            for &point in &contour[1..] {
                let spoke = self.project(point) - first;
                area += before.perp_dot(spoke);
                before = spoke;
            }
        }
        area
    }

    #[inline]
    pub fn project(&self, point: DVec3) -> DVec2 {
        let point = point.to_array();
        let scaled = DVec2::from(self.axes.map(|axis| point[axis])) * self.scale;
        scaled.map(|it| if it.abs() < NEGLIGIBLE { 0.0 } else { it })
    }

    /// The point that projects to `point`, and has the third coordinate of `near`.
    pub fn lift(&self, point: DVec2, mut near: DVec3) -> DVec3 {
        // Adding zero turns -0 into 0.
        let unscaled = point / self.scale + 0.0;
        near[self.axes[0]] = unscaled.x;
        near[self.axes[1]] = unscaled.y;
        near
    }
}

/// The first, of several that are as long.
#[inline]
pub fn longest_axis(vector: DVec3) -> usize {
    vector.abs().max_position()
}

/// The plane of a large triangle of points. Unlike a sum of areas, that does not vanish for a
/// figure of eight.
struct Plane {
    origin: DVec3,
    /// Takes the differences of points to about 1.
    scale: f64,
    normal: DVec3,
}

impl Plane {
    /// Through the two points that are farthest apart along an axis, and the one that is farthest
    /// from their line. `bounds` are those of all.
    #[inline(never)]
    fn through(points: &[DVec3], bounds: Bounds) -> Self {
        // Halves have a difference that is finite.
        let half_size = bounds.max * 0.5 - bounds.min * 0.5;
        let axis = longest_axis(half_size);
        // Ties decide the side where the areas add up to zero. In this order most go as in Mesa.
        let in_order = || points.iter().skip(1).chain(points.first()).copied();
        let [start, origin] = [bounds.min, bounds.max].map(|bound| {
            let extreme = in_order().find(|point| point[axis] == bound[axis]);
            extreme.unwrap_or_default()
        });
        let mut plane = Self {
            origin,
            scale: scale_to(0, half_size[axis]),
            normal: DVec3::ZERO,
        };
        let base = plane.spoke(start);
        for point in in_order() {
            let normal = base.cross(plane.spoke(point));
            if normal.length_squared() > plane.normal.length_squared() {
                plane.normal = normal;
            }
        }
        plane
    }

    #[inline]
    fn spoke(&self, point: DVec3) -> DVec3 {
        (point * 0.5 - self.origin * 0.5) * self.scale
    }

    /// The `given` normal, unless that is so oblique that its longest axis would show a flat
    /// polygon edge-on or from behind. Then it is the plane's own.
    fn stand_in_for(&self, given: DVec3, points: &[DVec3]) -> DVec3 {
        /// Of its size: some roundings in single precision.
        const FLATNESS: f64 = 1e-5;
        let axis = longest_axis(given);
        let along = given / given[axis];
        let side = self.normal.dot(along);
        let thickness = FLATNESS * self.normal.length();
        let is_flat = || {
            points
                .iter()
                .all(|&it| self.spoke(it).dot(self.normal).abs() <= thickness)
        };
        if side != 0.0 && side * self.normal[axis] <= 0.0 && is_flat() {
            self.normal * (side * given[axis]).signum()
        } else {
            given
        }
    }
}
