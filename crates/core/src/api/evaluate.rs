//! What a curve or surface tells of itself, with no mesh.

use super::shapes::{Curve, Surface};
use crate::error::Error;
use crate::geometry::Spline;
use crate::tessellate::retained::Preparer;
use crate::tessellate::{Channel, Shape};
use glam::{DVec2, DVec3};

/// A point of a curve, and the derivatives there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CurveDerivatives {
    /// C
    pub point: [f64; 3],
    /// dC/dt
    pub first: [f64; 3],
    /// d²C/dt²
    pub second: [f64; 3],
}

/// A point of a surface, and the derivatives there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SurfaceDerivatives {
    /// S
    pub point: [f64; 3],
    /// ∂S/∂u
    pub u: [f64; 3],
    /// ∂S/∂v
    pub v: [f64; 3],
    /// ∂²S/∂u²
    pub uu: [f64; 3],
    /// ∂²S/∂u∂v
    pub uv: [f64; 3],
    /// ∂²S/∂v²
    pub vv: [f64; 3],
}

fn spline_of(shape: &Shape) -> Spline<'_> {
    shape
        .map(Channel::POSITION)
        .expect("every constructor sets the positions")
}

fn bounds_of(shape: &Shape) -> Result<[[f64; 3]; 2], Error> {
    let bounds = Preparer::default().bounds(shape)?;
    Ok([bounds.min, bounds.max].map(DVec3::into))
}

impl Curve {
    /// The first and the last parameter.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// // Knots that are not clamped reach beyond the domain.
    /// let curve = glurbs::Curve::new(2, &[0.0, 1.0, 3.0, 4.0], &[[0.0; 3], [1.0; 3]])?;
    /// assert_eq!(curve.domain(), [1.0, 3.0]);
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    pub fn domain(&self) -> [f64; 2] {
        spline_of(&self.0).knots[0].domain()
    }

    /// The point at `t`, which is clamped to the domain. It is not finite where the weight is zero.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// # let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
    /// # let points = [[1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]];
    /// # let arc = glurbs::Curve::with_weights(3, &knots, &points, &[1.0, 0.5_f64.sqrt(), 1.0])?;
    /// let [x, y, _] = arc.point(0.3);
    /// assert!((x.hypot(y) - 1.0).abs() < 1e-15);
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    pub fn point(&self, t: f64) -> [f64; 3] {
        self.derivatives(t).point
    }

    /// The same with its derivatives. On a knot, they are those of the span after it.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// # let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
    /// # let points = [[1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]];
    /// # let arc = glurbs::Curve::with_weights(3, &knots, &points, &[1.0, 0.5_f64.sqrt(), 1.0])?;
    /// // The curvature of a unit circle.
    /// let glurbs::CurveDerivatives { first, second, .. } = arc.derivatives(0.3);
    /// let speed = first[0].hypot(first[1]);
    /// let curvature = (first[0] * second[1] - first[1] * second[0]) / speed.powi(3);
    /// assert!((curvature - 1.0).abs() < 1e-14);
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    pub fn derivatives(&self, t: f64) -> CurveDerivatives {
        let derivatives = spline_of(&self.0).derivatives(DVec2::new(t, 0.0));
        let [point, first, _, second, ..] = derivatives.map(DVec3::into);
        CurveDerivatives {
            point,
            first,
            second,
        }
    }

    /// The least and the greatest corner of a box around the curve: that of its Bézier points.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// # let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
    /// # let points = [[1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]];
    /// # let arc = glurbs::Curve::with_weights(3, &knots, &points, &[1.0, 0.5_f64.sqrt(), 1.0])?;
    /// assert_eq!(arc.bounds()?, [[0.0, 0.0, 0.0], [1.0, 1.0, 0.0]]);
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the weights put part of the curve at infinity, or it is beyond the limits.
    pub fn bounds(&self) -> Result<[[f64; 3]; 2], Error> {
        bounds_of(&self.0)
    }
}

impl Surface {
    /// The first and the last parameter in u, and those in v, whatever the trims.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// let knots: [&[f64]; 2] = [&[0.0, 0.0, 1.0, 1.0], &[5.0, 5.0, 7.0, 7.0]];
    /// let surface = glurbs::Surface::new([2, 2], knots, &[[0.0; 3]; 4])?;
    /// assert_eq!(surface.domain(), [[0.0, 1.0], [5.0, 7.0]]);
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    pub fn domain(&self) -> [[f64; 2]; 2] {
        spline_of(&self.shape).knots.map(|knots| knots.domain())
    }

    /// The point at `[u, v]`, which is clamped to the domain, whatever the trims. It is not finite
    /// where the weight is zero.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// # let knots = [0.0, 0.0, 1.0, 1.0];
    /// # let points = [[0.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 1.0]];
    /// # let saddle = glurbs::Surface::new([2, 2], [&knots, &knots], &points)?;
    /// // The saddle z = x y.
    /// assert_eq!(saddle.point([0.5, 0.25]), [0.5, 0.25, 0.125]);
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    pub fn point(&self, at: [f64; 2]) -> [f64; 3] {
        self.derivatives(at).point
    }

    /// The same with its derivatives. On a knot, they are those of the span after it.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// # let knots = [0.0, 0.0, 1.0, 1.0];
    /// # let points = [[0.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 1.0]];
    /// # let saddle = glurbs::Surface::new([2, 2], [&knots, &knots], &points)?;
    /// // The saddle z = x y.
    /// let derivatives = saddle.derivatives([0.5, 0.25]);
    /// assert_eq!(derivatives.u, [1.0, 0.0, 0.25]);
    /// assert_eq!(derivatives.uv, [0.0, 0.0, 1.0]);
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    pub fn derivatives(&self, at: [f64; 2]) -> SurfaceDerivatives {
        let [point, u, v, uu, uv, vv] = spline_of(&self.shape)
            .derivatives(at.into())
            .map(DVec3::into);
        SurfaceDerivatives {
            point,
            u,
            v,
            uu,
            uv,
            vv,
        }
    }

    /// The least and the greatest corner of a box around the trimmed surface: that of the Bézier
    /// points over the rectangle around its trims.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// # let knots = [0.0, 0.0, 1.0, 1.0];
    /// # let points = [[0.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 1.0]];
    /// # let mut saddle = glurbs::Surface::new([2, 2], [&knots, &knots], &points)?;
    /// assert_eq!(saddle.bounds()?, [[0.0; 3], [1.0; 3]]);
    /// let corner = [[0.0, 0.0], [0.5, 0.0], [0.0, 0.5], [0.0, 0.0]];
    /// saddle.add_loop(&[glurbs::Trim::polyline(&corner)?])?;
    /// assert_eq!(saddle.bounds()?, [[0.0; 3], [0.5, 0.5, 0.25]]);
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the weights put part of the surface at infinity, or it is beyond the limits.
    pub fn bounds(&self) -> Result<[[f64; 3]; 2], Error> {
        bounds_of(&self.shape)
    }
}
