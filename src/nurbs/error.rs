//! GLU's errors, their codes and their messages.

use crate::tokens::{
    GLU_INVALID_ENUM, GLU_INVALID_OPERATION, GLU_INVALID_VALUE, GLU_NURBS_ERROR1, GLU_OUT_OF_MEMORY,
};
use glurbs_core::geometry::KnotError;
use glurbs_core::tessellate::{Error, Flaw};
use std::ffi::CStr;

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

const NURBS_TEXTS: [&CStr; 37] = [
    c"the order is not between 1 and 30",
    c"there are fewer knots than twice the order",
    c"the knots leave an empty domain",
    c"a knot is less than the one before it",
    c"a knot repeats more often than the order",
    c"a curve is still open: gluEndCurve is missing",
    c"gluEndCurve was called with no curve open",
    c"no vertex map was given",
    c"the curve has no map that can be drawn",
    c"the domains of the maps do not overlap",
    c"the domains of the maps do not fit together",
    c"gluEndSurface was called inside a trim loop: gluEndTrim is missing",
    c"gluEndSurface was called with no surface open",
    c"a trim curve must have the type GLU_MAP1_TRIM_2 or GLU_MAP1_TRIM_3",
    c"gluBeginTrim was called with no surface open",
    c"a trim loop is still open: gluEndTrim is missing",
    c"gluEndTrim was called with no trim loop open",
    c"a trim loop has no usable curve",
    c"gluPwlCurve was called with no trim loop open",
    c"one piecewise linear curve is in use twice",
    c"a piecewise linear curve stands where a NURBS curve must",
    c"gluPwlCurve takes only the types GLU_MAP1_TRIM_2 and GLU_MAP1_TRIM_3",
    c"one NURBS curve is in use twice",
    c"a NURBS curve stands where a piecewise linear curve must",
    c"one NURBS surface is in use twice",
    c"there is no such property",
    c"a surface is still open: gluEndSurface is missing",
    c"a trim loop runs the wrong way: outer loops go counter-clockwise, holes clockwise",
    c"trim loops cross themselves or each other",
    c"this error number is not in use",
    c"a trim loop is not closed: a curve starts away from the end of the one before",
    c"a knot is not a finite number",
    c"the number of points is negative",
    c"a stride is negative",
    c"the map type is not known",
    c"the pointer to the knots or the control points is null",
    c"a piecewise linear curve has the same point twice in a row",
];

/// The polygon tessellator's, from `GLU_TESS_ERROR1`. It stays with the system's GLU.
const FIRST_TESS_ERROR: u32 = 100_151;
const TESS_TEXTS: [&CStr; 6] = [
    c"gluTessBeginPolygon is missing",
    c"gluTessBeginContour is missing",
    c"gluTessEndPolygon is missing",
    c"gluTessEndContour is missing",
    c"a coordinate is beyond GLU_TESS_MAX_COORD",
    c"edges cross, and there is no combine callback to make the new vertex",
];

const FIRST_GL_ERROR: u32 = 0x0500;
const GL_TEXTS: [&CStr; 8] = [
    c"invalid enumerant",
    c"invalid value",
    c"invalid operation",
    c"stack overflow",
    c"stack underflow",
    c"out of memory",
    c"invalid framebuffer operation",
    c"context lost",
];
const GL_TABLE_TOO_LARGE: u32 = 0x8031;

const GLU_TEXTS: [&CStr; 5] = [
    GL_TEXTS[0],
    GL_TEXTS[1],
    GL_TEXTS[5],
    c"incompatible OpenGL version",
    GL_TEXTS[2],
];

/// The message for any GL or GLU error code.
pub fn error_text(code: u32) -> Option<&'static CStr> {
    let tables: [(u32, &[&CStr]); 6] = [
        (0, &[c"no error"]),
        (FIRST_GL_ERROR, &GL_TEXTS),
        (GL_TABLE_TOO_LARGE, &[c"table too large"]),
        (FIRST_TESS_ERROR, &TESS_TEXTS),
        (GLU_NURBS_ERROR1, &NURBS_TEXTS),
        (GLU_INVALID_ENUM, &GLU_TEXTS),
    ];
    tables
        .into_iter()
        .find_map(|(first, texts)| texts.get(code.wrapping_sub(first) as usize).copied())
}
