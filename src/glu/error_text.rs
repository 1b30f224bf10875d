//! What `gluErrorString` says.

use crate::tokens::{GLU_INVALID_ENUM, GLU_NURBS_ERROR1, GLU_TESS_ERROR1};
use std::ffi::CStr;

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
        (GLU_TESS_ERROR1, &TESS_TEXTS),
        (GLU_NURBS_ERROR1, &NURBS_TEXTS),
        (GLU_INVALID_ENUM, &GLU_TEXTS),
    ];
    tables
        .into_iter()
        .find_map(|(first, texts)| texts.get(code.wrapping_sub(first) as usize).copied())
}
