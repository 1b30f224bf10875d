//! The contours that need no sweep: those whose first point sees all the others.

use super::projection::longest_axis;
use crate::triangulation::orient;
use glam::{DVec2, DVec3, Vec3Swizzles};

/// The triangles between the first point of a contour and each of its sides, where none of them
/// turns against the others. Some may have no area.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fan {
    /// The winding number within a triangle: 1, or -1 for a clockwise contour.
    pub winding: i32,
    /// Whether they go round more than once, or the contour comes back through its first point.
    pub may_overlap: bool,
}

impl Fan {
    /// As seen along `normal`, or if that is zero, along the triangles' own. `None` if they turn
    /// both ways, or none has an area.
    #[inline]
    pub fn of(contour: &[DVec3], normal: DVec3) -> Option<Self> {
        if normal != DVec3::ZERO {
            return Self::along(contour, normal);
        }
        // Their own side is the one from which they turn left, whichever way their mean points.
        let fan = Self::along(contour, mean_normal(contour))?;
        Some(Self { winding: 1, ..fan })
    }

    #[inline]
    fn along(contour: &[DVec3], normal: DVec3) -> Option<Self> {
        // This shear leaves the coordinates as they are, where the normal lies along an axis.
        let axis = longest_axis(normal);
        let rotate = |vector: DVec3| match axis {
            0 => vector.yzx(),
            1 => vector.zxy(),
            _ => vector,
        };
        let normal = rotate(normal);
        let slope = normal.xy() / normal.z;
        if !slope.is_finite() {
            return None;
        }
        let mirror = DVec2::new(1.0, normal.z.signum());
        let rotated = contour.iter().map(|&point| rotate(point));
        Self::of_flat(rotated.map(|point| (point.xy() - slope * point.z) * mirror))
    }

    #[inline]
    fn of_flat(mut contour: impl Iterator<Item = DVec2>) -> Option<Self> {
        let centre = contour.next()?;
        let mut before = contour.next()?;
        // The fan so far, with the spoke at which it begins.
        let mut found: Option<(Self, DVec2)> = None;
        // Whether any more triangles, or those ahead of that spoke, would be on a second turn.
        let mut has_jumped = false;
        let mut has_turned_half = false;
        for point in contour {
            let area = orient(centre, before, point);
            if area == 0.0 {
                has_jumped |= found.is_some() && (before - centre).dot(point - centre) <= 0.0;
            } else if let Some((fan, first)) = &mut found {
                let turn = f64::from(fan.winding);
                if !(area * turn > 0.0) {
                    return None;
                }
                let ahead = orient(centre, *first, point) * turn;
                fan.may_overlap |= has_jumped || (has_turned_half && ahead > 0.0);
                has_turned_half |= ahead < 0.0;
            } else {
                let fan = Self {
                    winding: if area > 0.0 { 1 } else { -1 },
                    may_overlap: false,
                };
                found = Some((fan, before));
            }
            before = point;
        }
        found.map(|(fan, _)| fan)
    }
}

/// The sum of the normals of the fan's triangles, each turned to agree with those before. Its sign
/// is that of the first, which may be a rounding error.
#[inline]
fn mean_normal(contour: &[DVec3]) -> DVec3 {
    let mut sum = DVec3::ZERO;
    for side in contour.windows(2).skip(1) {
        let normal = (side[0] - contour[0]).cross(side[1] - contour[0]);
        sum += if normal.dot(sum) < 0.0 {
            -normal
        } else {
            normal
        };
    }
    sum
}
