//! What the `type` of a map or a trim curve is taken to mean.

use super::error::{Faults, GluError};
use crate::evaluator::{Arity, Target};
use crate::tokens::{GL_MAP1_VERTEX_3, GLU_MAP1_TRIM_2, GLU_MAP1_TRIM_3};
use glam::DVec4;
use glurbs_core::tessellate::MAX_TRIM_POINTS;

/// The target of a map of the type `token`, on a shape of `arity`.
pub fn map_target(token: u32, arity: Arity) -> Result<Target, GluError> {
    let is_trim = matches!(token, GLU_MAP1_TRIM_2 | GLU_MAP1_TRIM_3);
    match Target::from_token(token) {
        Some(target) if target.arity == arity => Ok(target),
        Some(_) => Err(GluError::MisplacedType),
        None if is_trim && arity == Arity::Curve => Err(GluError::MisplacedType),
        None => Err(GluError::UnknownType),
    }
}

/// What a point of a trim curve holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TrimType {
    /// `(u, v)`
    Plain,
    /// `(wu, wv, w)`, unless the points all lie in the plane w = 0.
    Rational,
}

impl TrimType {
    /// The type `token` in `gluNurbsCurve`, where Mesa takes that of any map.
    pub fn of_spline(token: u32, faults: &mut Faults) -> Result<Self, GluError> {
        Self::new(token, GluError::MapTypeAsTrim, faults)
    }

    /// The type `token` in `gluPwlCurve`, where that of a map is an error.
    pub fn of_polyline(token: u32, faults: &mut Faults) -> Result<Self, GluError> {
        Self::new(token, GluError::PolylineType, faults)
    }

    fn new(token: u32, if_map_type: GluError, faults: &mut Faults) -> Result<Self, GluError> {
        let taken_as = match (token, Target::from_token(token)) {
            (GLU_MAP1_TRIM_2, _) => return Ok(Self::Plain),
            (GLU_MAP1_TRIM_3, _) => return Ok(Self::Rational),
            (GL_MAP1_VERTEX_3, _) => Self::Rational,
            (_, Some(target)) if target.kind.components() >= 2 => Self::Plain,
            (_, Some(_)) => return Err(GluError::MapInTrim),
            (_, None) => return Err(GluError::UnknownType),
        };
        faults.note(if_map_type);
        Ok(taken_as)
    }

    /// Gives each of `count` points as `(wu, wv, 0, w)`, from its `component(point, index)`.
    pub fn points(
        self,
        count: usize,
        component: impl Fn(usize, usize) -> f64,
    ) -> impl Fn(usize) -> DVec4 {
        let has_weights = match self {
            Self::Plain => false,
            // A curve with more points is refused unread.
            Self::Rational => {
                count <= MAX_TRIM_POINTS && (0..count).any(|i| component(i, 2) != 0.0)
            }
        };
        move |i| {
            let weight = if has_weights { component(i, 2) } else { 1.0 };
            DVec4::new(component(i, 0), component(i, 1), 0.0, weight)
        }
    }
}
