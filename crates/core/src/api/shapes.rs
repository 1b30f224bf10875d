//! Curves, surfaces and their trims.

use super::error::TrimIndex;
use crate::error::Error;
use crate::tessellate::{Channel, Shape};
use glam::DVec4;

/// A point with `SPACE` coordinates, or one more for its weight, as `(wx, wy, wz, w)`.
fn homogeneous<const SPACE: usize, const N: usize>(point: &[f64; N]) -> DVec4 {
    const {
        assert!(
            N == SPACE || N == SPACE + 1,
            "a control point has one coordinate for each axis, and perhaps a weight"
        )
    };
    let mut padded = DVec4::new(0.0, 0.0, 0.0, point.get(SPACE).copied().unwrap_or(1.0));
    (0..SPACE).for_each(|axis| padded[axis] = point[axis]);
    padded
}

/// The homogeneous form of `points` with `weights`. It has `M = N + 1` coordinates.
fn weighted<const N: usize, const M: usize>(
    points: &[[f64; N]],
    weights: &[f64],
) -> Result<Vec<[f64; M]>, Error> {
    let scaled = |(point, &weight): (&[f64; N], &f64)| {
        std::array::from_fn(|axis| point.get(axis).unwrap_or(&1.0) * weight)
    };
    if points.len() == weights.len() {
        Ok(points.iter().zip(weights).map(scaled).collect())
    } else {
        Err(Error::PointCount)
    }
}

/// Makes a shape of one map, if there are as many `points` as the `axes` call for.
fn shape_of<const N: usize>(axes: &[(&[f64], usize)], points: &[[f64; N]]) -> Result<Shape, Error> {
    let counts = || {
        axes.iter()
            .map(|(knots, order)| knots.len().saturating_sub(*order))
    };
    let columns = counts().nth(1).unwrap_or(1);
    let mut shape = Shape::default();
    shape.set_map(Channel::POSITION, axes, |i, j| {
        points
            .get(i * columns + j)
            .map_or(DVec4::W, homogeneous::<3, N>)
    })?;
    if counts().product::<usize>() == points.len() {
        Ok(shape)
    } else {
        Err(Error::PointCount)
    }
}

/// A NURBS curve in space.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve(pub(super) Shape);

impl Curve {
    /// `order` is the degree plus one, and there are `knots.len() - order` points: each is
    /// `[x, y, z]`, or `[wx, wy, wz, w]` for a rational curve.
    ///
    /// # Errors
    /// If the knots are not valid, the counts do not fit, or a number is not finite.
    pub fn new<const N: usize>(
        order: usize,
        knots: &[f64],
        points: &[[f64; N]],
    ) -> Result<Self, Error> {
        shape_of(&[(knots, order)], points).map(Self)
    }

    /// A rational curve from plain points and a weight for each, as STEP and IGES give it.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
    /// let points = [[1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]];
    /// let half = 0.5_f64.sqrt();
    /// let arc = glurbs::Curve::with_weights(3, &knots, &points, &[1.0, half, 1.0])?;
    ///
    /// let weighted = [[1.0, 0.0, 0.0, 1.0], [half, half, 0.0, half], [0.0, 1.0, 0.0, 1.0]];
    /// assert_eq!(arc, glurbs::Curve::new(3, &knots, &weighted)?);
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Curve::new`].
    pub fn with_weights(
        order: usize,
        knots: &[f64],
        points: &[[f64; 3]],
        weights: &[f64],
    ) -> Result<Self, Error> {
        Self::new::<4>(order, knots, &weighted(points, weights)?)
    }
}

/// One curve of a trim loop, in the (u, v) domain of a surface.
#[derive(Clone, Debug, PartialEq)]
pub struct Trim {
    /// The knots and the order, unless this is a polyline.
    spline: Option<(Vec<f64>, usize)>,
    points: Vec<DVec4>,
}

impl Trim {
    /// Straight lines from each point to the next.
    ///
    /// # Errors
    /// If a number is not finite.
    pub fn polyline(points: &[[f64; 2]]) -> Result<Self, Error> {
        Self {
            spline: None,
            points: points.iter().map(homogeneous::<2, 2>).collect(),
        }
        .checked()
    }

    /// A NURBS curve with `knots.len() - order` points: each is `[u, v]`, or `[wu, wv, w]`.
    ///
    /// # Errors
    /// If the knots are not valid, the counts do not fit, or a number is not finite.
    pub fn nurbs<const N: usize>(
        order: usize,
        knots: &[f64],
        points: &[[f64; N]],
    ) -> Result<Self, Error> {
        let trim = Self {
            spline: Some((knots.to_vec(), order)),
            points: points.iter().map(homogeneous::<2, N>).collect(),
        }
        .checked()?;
        if knots.len() - order == points.len() {
            Ok(trim)
        } else {
            Err(Error::PointCount)
        }
    }

    /// A rational curve from plain points `[u, v]` and a weight for each.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
    /// let points = [[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    /// let arc = glurbs::Trim::with_weights(3, &knots, &points, &[1.0, 1.0, 2.0])?;
    ///
    /// let weighted = [[1.0, 0.0, 1.0], [1.0, 1.0, 1.0], [0.0, 2.0, 2.0]];
    /// assert_eq!(arc, glurbs::Trim::nurbs(3, &knots, &weighted)?);
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Trim::nurbs`].
    pub fn with_weights(
        order: usize,
        knots: &[f64],
        points: &[[f64; 2]],
        weights: &[f64],
    ) -> Result<Self, Error> {
        Self::nurbs::<3>(order, knots, &weighted(points, weights)?)
    }

    fn checked(self) -> Result<Self, Error> {
        self.add_to(&mut Shape::default()).map(|()| self)
    }

    fn add_to(&self, shape: &mut Shape) -> Result<(), Error> {
        let point = |index: usize| self.points.get(index).copied().unwrap_or(DVec4::W);
        match &self.spline {
            Some((knots, order)) => shape.add_trim_spline(knots, *order, point),
            None => shape.add_trim_polyline(self.points.len(), point),
        }
    }
}

/// A NURBS surface, trimmed or not.
#[derive(Clone, Debug, PartialEq)]
pub struct Surface {
    pub(super) shape: Shape,
    /// For each trim curve of the shape, which forgets those without points.
    pub(super) trims: Vec<TrimIndex>,
    loops: usize,
}

impl Surface {
    /// `order` and `knots` are for u and then v. The points are u-major: v runs fastest. Each is
    /// `[x, y, z]`, or `[wx, wy, wz, w]` for a rational surface.
    ///
    /// # Errors
    /// If the knots are not valid, the counts do not fit, or a number is not finite.
    pub fn new<const N: usize>(
        order: [usize; 2],
        knots: [&[f64]; 2],
        points: &[[f64; N]],
    ) -> Result<Self, Error> {
        Ok(Self {
            shape: shape_of(&[(knots[0], order[0]), (knots[1], order[1])], points)?,
            trims: Vec::new(),
            loops: 0,
        })
    }

    /// A rational surface from plain points and a weight for each, both u-major.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// // A quarter of a cylinder: an arc in u, and a line in v.
    /// let around = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
    /// let along = [0.0, 0.0, 1.0, 1.0];
    /// let points = [[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(|[x, y]| [[x, y, 0.0], [x, y, 2.0]]);
    /// let weights = [1.0, 0.5_f64.sqrt(), 1.0].map(|weight| [weight; 2]);
    /// let (points, weights) = (points.as_flattened(), weights.as_flattened());
    /// let pipe = glurbs::Surface::with_weights([3, 2], [&around, &along], points, weights)?;
    ///
    /// let mesh = glurbs::Tessellator::new().surface(&pipe, glurbs::Tolerance::Deviation(0.01))?;
    /// assert!(mesh.positions.iter().all(|[x, y, _]| (x.hypot(*y) - 1.0).abs() < 1e-6));
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Surface::new`].
    pub fn with_weights(
        order: [usize; 2],
        knots: [&[f64]; 2],
        points: &[[f64; 3]],
        weights: &[f64],
    ) -> Result<Self, Error> {
        Self::new::<4>(order, knots, &weighted(points, weights)?)
    }

    /// Adds a closed loop of `curves`. What lies to its left is kept: an outer loop runs
    /// counter-clockwise, and a hole clockwise. A surface without loops is kept whole.
    ///
    /// # Errors
    /// If the surface would have too many trim points. Loops that are open, misoriented or
    /// crossing are found when it is tessellated.
    pub fn add_loop(&mut self, curves: &[Trim]) -> Result<(), Error> {
        if curves.iter().map(|curve| curve.points.len()).sum::<usize>() > self.shape.trim_room() {
            return Err(Error::TooLarge);
        }
        for (curve_index, curve) in curves.iter().enumerate() {
            curve.add_to(&mut self.shape)?;
            let index = TrimIndex {
                loop_index: self.loops,
                curve_index,
            };
            self.trims
                .extend((!curve.points.is_empty()).then_some(index));
        }
        self.shape.end_loop();
        self.loops += 1;
        Ok(())
    }
}
