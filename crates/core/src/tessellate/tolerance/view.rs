//! How large things appear on screen.
//!
//! A tolerance in pixels becomes one in space by dividing it by the most pixels that a unit length
//! can cover within a box, whichever way that length points. A mesh made to it therefore stays
//! good while the model turns.

use crate::geometry::Bounds;
use glam::{DMat3, DMat4, DVec2, DVec3, DVec4, Vec4Swizzles};

/// A box whose depth varies by more than this factor is measured piece by piece.
const EVEN_DEPTH_RATIO: f64 = 2.5;
/// So is one that covers more than this many viewport diagonals, since most of it is off screen.
const EVEN_VIEWPORTS: f64 = 4.0;

/// The level of detail that a view asks for within a group of boxes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LodKey {
    Hidden,
    /// This many pixels in a unit length is enough for all of it.
    Even(f64),
    Uneven,
}

/// A camera and a viewport.
#[derive(Clone, Debug, PartialEq)]
pub struct View {
    /// Where the view squashes space, lengths are measured after this map, and boxes are given so.
    pub stretch: Option<DMat3>,
    /// The rows of the matrix to clip space.
    rows: [DVec4; 4],
    /// The most pixels in a unit length at clip w = 1, anywhere in the viewport.
    gain: f64,
    /// A bound on its square at r pixels from the middle of the viewport, as a polynomial in r.
    growth: [f64; 3],
    /// Half the size of the viewport.
    half: DVec2,
    /// The least clip w of a visible point.
    nearest: f64,
    /// The viewport's diagonal, in pixels.
    pub diagonal: f64,
}

impl View {
    /// `size` is the viewport's. With `may_stretch` unset, boxes are always in object space.
    pub fn new(modelview: &DMat4, projection: &DMat4, size: DVec2, may_stretch: bool) -> Self {
        let half = size.abs() * 0.5;
        let stretch = if may_stretch {
            stretch_of(modelview, projection, half)
        } else {
            None
        };
        let mut to_clip = *projection * *modelview;
        if let Some(stretch) = stretch {
            to_clip *= DMat4::from_mat3(stretch.inverse());
        }
        let rows = [0, 1, 2, 3].map(|row| to_clip.row(row));
        // The Jacobian's norm is convex in the screen position, so it peaks in a corner.
        let corners = [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)];
        let norm = |(x, y): (f64, f64)| {
            let a = (rows[0] - rows[3] * x).xyz() * half.x;
            let b = (rows[1] - rows[3] * y).xyz() * half.y;
            let mean = (a.dot(a) + b.dot(b)) * 0.5;
            let spread = (a.dot(a) - b.dot(b)) * 0.5;
            mean + (spread * spread + a.dot(b).powi(2)).sqrt()
        };
        let gain = corners.map(norm).into_iter().fold(0.0, f64::max).sqrt();
        let skew = DVec2::new(
            rows[0].xyz().dot(rows[3].xyz()),
            rows[1].xyz().dot(rows[3].xyz()),
        ) * half;
        let growth = [
            norm((0.0, 0.0)),
            2.0 * skew.length(),
            rows[3].xyz().length_squared(),
        ];
        // A point with normalised coordinates n has clip w = 1 / (P⁻¹ n).w.
        let inverse_w = projection.inverse().row(3);
        let nearest = (inverse_w.xyz().abs().element_sum() + inverse_w.w).recip();
        let nearest = if nearest > 0.0 && nearest.is_finite() {
            nearest
        } else {
            f64::from(f32::MIN_POSITIVE)
        };
        Self {
            stretch,
            rows,
            gain,
            growth,
            half,
            nearest,
            diagonal: size.length(),
        }
    }

    /// The least and the greatest value of a linear function over `bounds`.
    #[inline]
    fn range(row: DVec4, bounds: &Bounds) -> (f64, f64) {
        let middle = row.xyz().dot(bounds.centre()) + row.w;
        let reach = 0.5 * row.xyz().abs().dot(bounds.size());
        (middle - reach, middle + reach)
    }

    /// Whether `bounds` reaches between the first `axes` pairs of frustum planes.
    #[inline]
    fn reaches(&self, bounds: &Bounds, axes: usize) -> bool {
        let inside = |plane: DVec4| Self::range(plane, bounds).1 >= 0.0;
        self.rows[..axes]
            .iter()
            .all(|&row| inside(self.rows[3] + row) && inside(self.rows[3] - row))
    }

    /// Whether all of `bounds` is outside the frustum.
    #[inline]
    pub fn culls(&self, bounds: &Bounds) -> bool {
        !self.reaches(bounds, 3)
    }

    /// Whether all of `bounds` is within the four sides of the frustum.
    #[inline]
    pub fn contains(&self, bounds: &Bounds) -> bool {
        let inside = |plane: DVec4| Self::range(plane, bounds).0 >= 0.0;
        self.rows[..2]
            .iter()
            .all(|&row| inside(self.rows[3] + row) && inside(self.rows[3] - row))
    }

    /// The most pixels that a unit length covers within `bounds`, unless that is off screen.
    ///
    /// The near and far planes hide nothing here: depth clamping may be on, and matrices given only
    /// for sampling often have arbitrary ones.
    #[inline]
    pub fn scale(&self, bounds: &Bounds) -> Option<f64> {
        let [(left, right), (bottom, top), (near, far)] =
            [0, 1, 3].map(|row| Self::range(self.rows[row], bounds));
        let is_inside =
            left >= -near && right <= near && bottom >= -near && top <= near && far > 0.0;
        let depth = near.max(self.nearest).recip();
        let radius = (DVec2::new(right.max(-left), top.max(-bottom)) * self.half * depth).length();
        let scale = (self.growth[0] + radius * (self.growth[1] + radius * self.growth[2]))
            .sqrt()
            .min(self.gain)
            * depth;
        ((is_inside || self.reaches(bounds, 2)) && scale > 0.0 && scale.is_finite())
            .then_some(scale)
    }

    /// Whether one scale serves all of `bounds` without much waste.
    #[inline]
    pub fn has_even_depth(&self, bounds: &Bounds) -> bool {
        let (near, far) = Self::range(self.rows[3], bounds);
        !(far > EVEN_DEPTH_RATIO * near.max(self.nearest))
    }

    /// How the thing within `boxes` appears, with its scale rounded up to one of `steps` in an
    /// octave.
    pub fn lod_key(&self, boxes: &[Bounds], steps: f64) -> LodKey {
        let Some(scale) = boxes
            .iter()
            .filter_map(|bounds| self.scale(bounds))
            .reduce(f64::max)
        else {
            return LodKey::Hidden;
        };
        let whole = Bounds::around(boxes.iter().flat_map(|bounds| [bounds.min, bounds.max]));
        if !self.has_even_depth(&whole)
            || scale * whole.size().length() > EVEN_VIEWPORTS * self.diagonal
        {
            LodKey::Uneven
        } else {
            LodKey::Even(((scale.log2() * steps).ceil() / steps).exp2())
        }
    }

    /// The least length that covers a pixel, as a linear function of the position.
    pub fn pixel_size(&self) -> DVec4 {
        self.rows[3] / self.gain
    }

    /// The eye as a homogeneous point: with w = 1, or for a parallel projection the direction to
    /// it.
    pub fn eye(&self) -> DVec4 {
        // It is the one point with clip x, y and w all zero.
        let [x, y, z, w] = self.rows;
        let direction = x.xyz().cross(y.xyz());
        let eye = (y.xyz().cross(w.xyz()) * x.w + w.xyz().cross(x.xyz()) * y.w + direction * w.w)
            .extend(-direction.dot(w.xyz()));
        if eye.w != 0.0 {
            eye / eye.w
        } else {
            (eye * -eye.dot(z).signum()).normalize_or_zero()
        }
    }
}

/// The view's linear part, if it is so far from a similarity that one scale for all directions
/// would oversample badly, as in a plot whose axes have different units.
fn stretch_of(modelview: &DMat4, projection: &DMat4, half: DVec2) -> Option<DMat3> {
    let zoom = half
        * DVec2::new(
            projection.row(0).xyz().length(),
            projection.row(1).xyz().length(),
        );
    let stretch = DMat3::from_diagonal(DVec3::from((zoom, zoom.min_element())))
        * DMat3::from_mat4(*modelview);
    let mean_square = stretch
        .to_cols_array()
        .iter()
        .map(|entry| entry * entry)
        .sum::<f64>()
        / 3.0;
    // The arithmetic over the geometric mean of the squared singular values, cubed.
    let distortion = mean_square.powi(3) / stretch.determinant().powi(2);
    (distortion > 3.0 && distortion < 1e60).then(|| stretch * mean_square.sqrt().recip())
}
