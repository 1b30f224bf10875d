//! Bounds on the derivatives of a surface, and the cells that they allow.
//!
//! A triangle whose corners lie on the surface, within a cell of size `h × k`, is at most
//!
//! ```text
//! (h² |Suu| + 2 h k |Suv| + k² |Svv|) / 8
//! ```
//!
//! from the point of the surface with the same parameters (Filip, Magedson and Markot, "Surface
//! algorithms using bounds on derivatives", 1986). So the mesh is that near to the surface, and the
//! surface to the mesh.

use crate::geometry::Lengths;
use crate::tessellate::tolerance::Limits;
use glam::DVec2;

/// The greatest lengths of the derivatives within some part of the domain.
#[derive(Clone, Copy, Debug, Default)]
pub struct DerivativeBounds {
    /// Su and Sv.
    pub speeds: DVec2,
    /// Suu and Svv.
    pub bends: DVec2,
    /// Suv.
    pub twist: f64,
}

impl From<Lengths> for DerivativeBounds {
    fn from([u, v, uu, uv, vv]: Lengths) -> Self {
        Self {
            speeds: DVec2::new(u, v),
            bends: DVec2::new(uu, vv),
            twist: uv,
        }
    }
}

impl DerivativeBounds {
    /// How far anything flat within a box of `size` strays from the surface.
    #[inline]
    pub fn deviation(&self, size: DVec2) -> f64 {
        (self.bends.dot(size * size) + 2.0 * self.twist * size.x * size.y) / 8.0
    }

    /// How far apart in space two points within a box of `size` are.
    #[inline]
    pub fn length(&self, size: DVec2) -> f64 {
        self.speeds.dot(size)
    }

    /// The bounds for parameters that are `factors` times as long as these.
    #[inline]
    pub fn scaled(&self, factors: DVec2) -> Self {
        Self {
            speeds: self.speeds * factors,
            bends: self.bends * factors * factors,
            twist: self.twist * factors.x * factors.y,
        }
    }

    #[inline]
    pub fn max(self, other: &Self) -> Self {
        Self {
            speeds: self.speeds.max(other.speeds),
            bends: self.bends.max(other.bends),
            twist: if self.twist > other.twist {
                self.twist
            } else {
                other.twist
            },
        }
    }

    /// The real numbers of steps in a unit of u and of v that give a deviation of 1.
    ///
    /// There are fewest cells where `h² |Suu| = k² |Svv|`. Along a ruling that would make them
    /// infinitely long, and their twist would then make them very thin. So each axis takes on a
    /// part of the twist, which costs a cone an eighth more than the fewest.
    pub fn unit_steps(&self) -> DVec2 {
        let least = self.bends.max_element() * f64::EPSILON + f64::MIN_POSITIVE;
        let shares = self.bends + (self.twist / 8.0 + least);
        let size = DVec2::new((shares.y / shares.x).sqrt(), 1.0);
        self.deviation(size).sqrt() / size
    }

    /// The real numbers of steps in a unit of u and of v that meet `limits`.
    pub fn steps(&self, limits: &Limits) -> DVec2 {
        (self.unit_steps() / limits.deviation.sqrt()).max(self.steps_for_sides(limits))
    }

    /// Those that the limits on length and angle call for. A tangent turns at about the rate
    /// `|S''| / |S'|`, which only gives the cells their proportion: angles are tested later.
    #[inline]
    fn steps_for_sides(&self, limits: &Limits) -> DVec2 {
        let turns = self.bends / (self.speeds + f64::MIN_POSITIVE);
        (turns / limits.angle).max(self.speeds / limits.length)
    }

    /// The steps along `axis` alone, given that there are enough steps `across` it.
    pub fn steps_along(&self, axis: usize, across: f64, limits: &Limits) -> f64 {
        // With n steps, the bound is met where room n² - 2 twist n - bend is not negative.
        let twist = self.twist / across;
        let room = 8.0 * limits.deviation - self.bends[1 - axis] / (across * across);
        let steps = (twist + (twist * twist + self.bends[axis] * room).sqrt()) / room;
        if room > 0.0 {
            steps.max(self.steps_for_sides(limits)[axis])
        } else {
            f64::INFINITY
        }
    }
}
