//! Bounds on the derivatives of a patch that have no term in both axes.
//!
//! For every direction `(x, y)` of the domain, they give speeds `s` and bends `b` with
//!
//! ```text
//! |x Su + y Sv|² ≤ (s₀ x)² + (s₁ y)²        |x² Suu + 2 x y Suv + y² Svv| ≤ b₀ x² + b₁ y²
//! ```
//!
//! So the lines of a grid can be chosen one axis at a time. The mixed terms go to the axes by
//! `2 |x y| ≤ x² / r + r y²`, which holds for any `r` and loses nothing where `x / y = r`.
//!
//! That adds lengths as if all the derivatives were parallel. On a sphere, a torus or a cone the
//! twist is at right angles to the bends, and the tangents are to each other. The left sides are
//! linear in the derivatives, so they peak at a control point, where the angles are known.

use super::differences::{Extremes, Lengths};
use glam::{DVec2, DVec3};

/// How the mixed terms of one patch are shared out.
#[derive(Clone, Copy, Debug)]
pub struct Separation {
    greatest: Lengths,
    /// `r`: the width over the height of the cells that suit the patch.
    aspect: f64,
    /// The greatest product of the tangents, over that of their greatest lengths.
    skew: f64,
    /// The share of the bends that is needed.
    need: f64,
}

impl Separation {
    /// Knowing no more than the `greatest` lengths.
    pub fn new(greatest @ [_, _, uu, uv, vv]: Lengths) -> Self {
        // As in `DerivativeBounds::unit_steps`, this keeps the cells of a ruled surface finite.
        let least = uv / 8.0 + uu.max(vv) * f64::EPSILON + f64::MIN_POSITIVE;
        Self {
            greatest,
            aspect: ((vv + least) / (uu + least)).sqrt(),
            skew: 1.0,
            need: 1.0,
        }
    }

    /// Knowing the control `points` of Su, Sv, Suu, Suv and Svv over one denominator.
    ///
    /// Scaled so that both bends are 1, the second derivative in the direction at `θ` is
    /// `M + D cos 2θ + T sin 2θ`, with the mean `M` and half the difference `D` of Suu and Svv.
    #[inline]
    pub fn tightened(self, points: impl Iterator<Item = [DVec3; 5]>) -> Self {
        let speeds = self.greatest[0] * self.greatest[1];
        let unit = (self.bends(self.greatest) + f64::MIN_POSITIVE).recip();
        let unit_of_twist = unit.x.sqrt() * unit.y.sqrt();
        let greater = |a: f64, b: f64| if a > b { a } else { b };
        let mut product = 0.0;
        let mut square = 0.0;
        for [u, v, uu, uv, vv] in points {
            let [across, along] = [uu * (0.5 * unit.x), vv * (0.5 * unit.y)];
            let mean = across + along;
            let difference = across - along;
            let twist = uv * unit_of_twist;
            let linear = DVec2::new(mean.dot(difference), mean.dot(twist)).length();
            let quadratic = greater(difference.length_squared(), twist.length_squared())
                + difference.dot(twist).abs();
            square = greater(mean.length_squared() + 2.0 * linear + quadratic, square);
            product = greater(u.dot(v).abs(), product);
        }
        Self {
            // `min` turns NaN into 1.
            skew: (product / speeds).min(1.0),
            need: square.sqrt().min(1.0),
            ..self
        }
    }

    /// Gives `extremes` the speeds and bends above, and no twist.
    pub fn apply(self, extremes: Extremes) -> Extremes {
        let stretch = (1.0 + self.skew).sqrt();
        let separate = |lengths: Lengths| {
            // No bend is less than the second derivative along its own axis.
            let bends = (self.bends(lengths) * self.need).max(DVec2::new(lengths[2], lengths[4]));
            let [u, v, ..] = lengths;
            [u * stretch, v * stretch, bends.x, 0.0, bends.y]
        };
        Extremes {
            greatest: separate(extremes.greatest),
            calmest: extremes.calmest.map(separate),
        }
    }

    fn bends(&self, [_, _, uu, uv, vv]: Lengths) -> DVec2 {
        DVec2::new(uu + uv / self.aspect, vv + uv * self.aspect)
    }
}
