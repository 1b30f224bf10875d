//! What can be wrong in a NURBS call, and GLU's code for it.

use crate::tokens::{
    GLU_INVALID_ENUM, GLU_INVALID_OPERATION, GLU_INVALID_VALUE, GLU_NURBS_ERROR1, GLU_OUT_OF_MEMORY,
};
use glurbs_core::Error;
use glurbs_core::geometry::KnotError;
use glurbs_core::tessellate::Flaw;

/// What was wrong in a NURBS call, whether or not the program is told.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum GluError {
    #[error(transparent)]
    Geometry(#[from] Error),
    #[error(transparent)]
    Flaw(#[from] Flaw),
    #[error("unknown property, callback or mode")]
    InvalidEnum,
    #[error("a property cannot take this value")]
    InvalidValue,
    #[error("internal error")]
    Internal,
    #[error("a curve is open already")]
    CurveInCurve,
    #[error("no curve is open")]
    NoCurve,
    #[error("there is no vertex map")]
    NoVertexMap,
    #[error("the curve has no map")]
    EmptyCurve,
    #[error("the surface ends inside a trim loop")]
    SurfaceEndsInTrim,
    #[error("no surface is open")]
    NoSurface,
    #[error("a trim curve has the type of a map with one component")]
    MapInTrim,
    #[error("a trim loop begins outside a surface")]
    TrimOutsideSurface,
    #[error("a trim loop is open already")]
    TrimInTrim,
    #[error("no trim loop is open")]
    NoTrim,
    #[error("a trim loop has no usable curve")]
    EmptyTrim,
    #[error("a polyline stands outside a trim loop")]
    PolylineOutsideTrim,
    #[error("a polyline has the type of a map")]
    PolylineType,
    #[error("a surface is open already")]
    SurfaceInSurface,
    #[error("a count is negative")]
    NegativeCount,
    #[error("a stride is negative")]
    NegativeStride,
    #[error("unknown map type")]
    UnknownType,
    #[error("a pointer is null")]
    NullPointer,
    #[error("a map is left out: its type is for another kind of shape")]
    MisplacedType,
    #[error("of two maps for one attribute, one is left out")]
    SecondMap,
    #[error("a value of an attribute is not finite, and is taken as 0")]
    AttributeNotFinite,
    #[error("the type of a map is taken as a trim type")]
    MapTypeAsTrim,
    #[error("a tolerance or a step is out of range, and another stands in for it")]
    OutOfRange,
}

impl From<KnotError> for GluError {
    fn from(error: KnotError) -> Self {
        Self::Geometry(error.into())
    }
}

impl GluError {
    /// What the error callback gets. Many programs exit there, so it is not called for a fault that
    /// the specification does not name and Mesa does not report.
    pub fn code(self) -> Option<u32> {
        let number = match self {
            Self::NoVertexMap
            | Self::MisplacedType
            | Self::SecondMap
            | Self::AttributeNotFinite
            | Self::MapTypeAsTrim
            | Self::OutOfRange
            | Self::Flaw(Flaw::NarrowGap | Flaw::ZeroWeight)
            | Self::Geometry(Error::NotFinite | Error::Weights | Error::DisjointMaps) => {
                return None;
            }
            Self::InvalidEnum => return Some(GLU_INVALID_ENUM),
            Self::InvalidValue => return Some(GLU_INVALID_VALUE),
            Self::Geometry(Error::TooLarge) => return Some(GLU_OUT_OF_MEMORY),
            Self::Geometry(Error::Knots(KnotError::Order)) => 1,
            Self::Geometry(Error::Knots(KnotError::TooFew)) => 2,
            Self::Geometry(Error::Knots(KnotError::EmptyDomain)) => 3,
            Self::Geometry(Error::Knots(KnotError::Decreasing)) => 4,
            Self::Geometry(Error::Knots(KnotError::Multiplicity)) => 5,
            Self::CurveInCurve => 6,
            Self::NoCurve => 7,
            Self::EmptyCurve => 9,
            Self::SurfaceEndsInTrim => 12,
            Self::NoSurface => 13,
            Self::MapInTrim => 14,
            Self::TrimOutsideSurface => 15,
            Self::TrimInTrim => 16,
            Self::NoTrim => 17,
            Self::EmptyTrim => 18,
            Self::PolylineOutsideTrim => 19,
            Self::PolylineType => 22,
            Self::SurfaceInSurface => 27,
            Self::Flaw(Flaw::MisorientedLoop) => 28,
            Self::Flaw(Flaw::CrossingLoops) | Self::Geometry(Error::CrossingLoops) => 29,
            Self::Flaw(Flaw::WideGap) => 31,
            Self::Geometry(Error::Knots(KnotError::NotFinite)) => 32,
            Self::NegativeCount => 33,
            Self::NegativeStride => 34,
            Self::UnknownType => 35,
            Self::NullPointer => 36,
            // The core's list of errors is open-ended. All that GLU can meet have a row above.
            Self::Internal | Self::Geometry(_) => return Some(GLU_INVALID_OPERATION),
        };
        Some(GLU_NURBS_ERROR1 + number - 1)
    }
}

/// All that was wrong in one call, in order. It owns no memory, since a callback may never return.
#[derive(Clone, Copy, Debug, Default)]
pub struct Faults([Option<GluError>; Self::MOST]);

impl Faults {
    /// A `gluBeginSurface` can end a surface, and its trim loop, and find one thing wrong there.
    const MOST: usize = 3;

    pub fn note(&mut self, fault: GluError) {
        if let Some(slot) = self.0.iter_mut().find(|slot| slot.is_none()) {
            *slot = Some(fault);
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = GluError> {
        self.0.iter().map_while(|&fault| fault)
    }
}
