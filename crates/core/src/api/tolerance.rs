//! How fine a mesh must be.

use crate::error::Error;
use crate::tessellate::{Criterion, Sampling};

/// How fine a mesh must be, in the units of the control points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Tolerance {
    /// The greatest distance between the mesh and the exact shape, trim curves included. One below
    /// 10⁻¹² of the greatest coordinate is taken as that.
    Deviation(f64),
    /// The greatest length of the side of a grid cell, or of a segment of a curve. The diagonal
    /// of a cell may be √2 times as long.
    EdgeLength(f64),
    /// The greatest angle, in radians, between the normals along an edge, or between the tangents
    /// along a segment of a curve. The boundary turns by about as much at most. With
    /// no limit on deviation, the mesh also stays within 1/32 of the size of the shape.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// # let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
    /// # let points = [[1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]];
    /// # let arc = glurbs::Curve::with_weights(3, &knots, &points, &[1.0, 0.5_f64.sqrt(), 1.0])?;
    /// // A quarter circle, in steps of at most 8°.
    /// let tolerance = glurbs::Tolerance::Angle(8_f64.to_radians());
    /// let line = glurbs::Tessellator::new().curve(&arc, tolerance)?;
    /// assert_eq!(line.segments.len(), 12);
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    Angle(f64),
    /// Several at once, as [`Tolerance::and`] makes them. What is not limited is infinite.
    #[non_exhaustive]
    Several {
        /// As in [`Tolerance::Deviation`].
        deviation: f64,
        /// As in [`Tolerance::EdgeLength`].
        edge_length: f64,
        /// As in [`Tolerance::Angle`].
        angle: f64,
    },
}

impl Tolerance {
    /// A tolerance that is met where both `self` and `other` are.
    ///
    /// ```
    /// # use glurbs_core as glurbs;
    /// # let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
    /// # let points = [[1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]];
    /// # let arc = glurbs::Curve::with_weights(3, &knots, &points, &[1.0, 0.5_f64.sqrt(), 1.0])?;
    /// use glurbs::Tolerance::{Angle, Deviation, EdgeLength};
    ///
    /// let mut tessellator = glurbs::Tessellator::new();
    /// let usual = Deviation(0.01).and(Angle(0.5));
    /// assert_eq!(tessellator.curve(&arc, usual)?.segments.len(), 7);
    /// assert_eq!(tessellator.curve(&arc, usual.and(EdgeLength(0.1)))?.segments.len(), 16);
    /// # Ok::<(), glurbs::Error>(())
    /// ```
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        let [mine, others] = [self, other].map(Self::limits);
        let stricter = |k: usize| {
            if mine[k].is_nan() || mine[k] < others[k] {
                mine[k]
            } else {
                others[k]
            }
        };
        Self::Several {
            deviation: stricter(0),
            edge_length: stricter(1),
            angle: stricter(2),
        }
    }

    /// On deviation, length and angle. One that is not valid is NaN.
    fn limits(self) -> [f64; 3] {
        const ANY: f64 = f64::INFINITY;
        let valid = |value: f64| {
            if value > 0.0 && value < ANY {
                value
            } else {
                f64::NAN
            }
        };
        match self {
            Self::Deviation(most) => [valid(most), ANY, ANY],
            Self::EdgeLength(most) => [ANY, valid(most), ANY],
            Self::Angle(most) => [ANY, ANY, valid(most)],
            Self::Several {
                deviation,
                edge_length,
                angle,
            } => [deviation, edge_length, angle],
        }
    }

    pub(super) fn sampling(self) -> Result<Sampling<'static>, Error> {
        let limits = self.limits();
        if !limits.iter().all(|&limit| limit > 0.0) {
            return Err(Error::Tolerance);
        }
        let criterion = match self {
            Self::Deviation(most) => Criterion::Deviation(most),
            Self::EdgeLength(most) => Criterion::EdgeLength(most),
            Self::Angle(_) | Self::Several { .. } => Criterion::Several(limits),
        };
        Ok(Sampling {
            criterion,
            view: None,
            retained: false,
            shows_parameters: false,
        })
    }
}
