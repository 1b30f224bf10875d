//! The functions of GLU 1.3, chapter 5.

use super::object::{self, GLUtesselator, OBJECTS};
use crate::capi::glu::foreign::hand_back;
use crate::capi::memory;
use crate::glu::polygon::{Recorder, Stage, TessError, is_in_range};
use glam::DVec3;
use std::ffi::c_void;

/// Makes a polygon tessellator, or returns null if there is no memory. It needs no GL context.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluNewTess() -> *mut GLUtesselator {
    OBJECTS.create()
}

/// Deletes a polygon tessellator. Later calls with the pointer are ignored.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluDeleteTess(tess: *mut GLUtesselator) {
    object::record(tess, Stage::Idle, |_| ());
    OBJECTS.delete(tess);
}

/// Sets a callback, or with null removes it. The combine callback always gets four of the
/// program's pointers, even where a weight is 0.
///
/// # Safety
/// `callback` is null, or has the signature that GLU gives the callback `which`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluTessCallback(
    tess: *mut GLUtesselator,
    which: u32,
    callback: Option<unsafe extern "C" fn()>,
) {
    // SAFETY: the caller vouches for the signature.
    object::call(tess, &mut |_, callbacks| unsafe {
        callbacks.set(which, callback)
    });
}

/// Sets `GLU_TESS_WINDING_RULE`, `GLU_TESS_BOUNDARY_ONLY` or `GLU_TESS_TOLERANCE`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluTessProperty(tess: *mut GLUtesselator, which: u32, value: f64) {
    object::call(tess, &mut |recorder, _| {
        recorder.properties.set(which, value)
    });
}

/// Stores the value of a property, or 0 if there is no such property.
///
/// # Safety
/// `value` is null, or has room for one value.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluGetTessProperty(
    tess: *mut GLUtesselator,
    which: u32,
    value: *mut f64,
) {
    object::call(tess, &mut |recorder, _| {
        let answer = recorder.properties.get(which);
        // SAFETY: the caller vouches for the room.
        unsafe { memory::store(value, [answer.unwrap_or(0.0)]) };
        answer.map(drop)
    });
}

/// Sets the side from which polygons are seen. With zero, it is found for each.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluTessNormal(tess: *mut GLUtesselator, x: f64, y: f64, z: f64) {
    object::call(tess, &mut |recorder, _| {
        recorder.properties.set_normal(DVec3::new(x, y, z));
        Ok(())
    });
}

/// Begins a polygon. The `_DATA` callbacks get `polygon_data`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluTessBeginPolygon(tess: *mut GLUtesselator, polygon_data: *mut c_void) {
    hand_back!(gluTessBeginPolygon(tess, polygon_data: *mut c_void));
    let data = polygon_data.expose_provenance();
    object::record(tess, Stage::Idle, |recorder| recorder.begin_polygon(data));
}

/// Begins a contour.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluTessBeginContour(tess: *mut GLUtesselator) {
    hand_back!(gluTessBeginContour(tess));
    object::record(tess, Stage::InPolygon, Recorder::begin_contour);
}

/// Adds a vertex to the contour. `location` is copied, and the callbacks get `vertex_data`.
///
/// # Safety
/// `location` is null, or has three values.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluTessVertex(
    tess: *mut GLUtesselator,
    location: *mut f64,
    vertex_data: *mut c_void,
) {
    let data = vertex_data.expose_provenance();
    // SAFETY: the caller vouches for the values.
    match unsafe { memory::array(location) } {
        Ok(point) if is_in_range(point) => {
            object::record(tess, Stage::InContour, |recorder| {
                recorder.add_vertex(point, data)
            });
        }
        point => add_wild_vertex(tess, point.ok(), data),
    }
}

#[cold]
fn add_wild_vertex(tess: *mut GLUtesselator, point: Option<[f64; 3]>, data: usize) {
    object::record(tess, Stage::InContour, |_| ());
    object::call(tess, &mut |recorder, _| {
        recorder.add_wild_vertex(point.ok_or(TessError::InvalidValue)?, data)
    });
}

/// Ends a contour. A side joins its last vertex to its first.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluTessEndContour(tess: *mut GLUtesselator) {
    hand_back!(gluTessEndContour(tess));
    object::record(tess, Stage::InContour, Recorder::end_contour);
}

/// Ends a polygon, and hands its triangles or its boundary to the callbacks.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluTessEndPolygon(tess: *mut GLUtesselator) {
    hand_back!(gluTessEndPolygon(tess));
    object::end_polygon(tess);
}

/// GLU 1.1: begins a polygon and its first contour.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBeginPolygon(tess: *mut GLUtesselator) {
    gluTessBeginPolygon(tess, std::ptr::null_mut());
    gluTessBeginContour(tess);
}

/// GLU 1.1: ends a contour and begins another. Its `kind` does not matter.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluNextContour(tess: *mut GLUtesselator, kind: u32) {
    let _ = kind;
    gluTessEndContour(tess);
    gluTessBeginContour(tess);
}

/// GLU 1.1: ends a contour and its polygon.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluEndPolygon(tess: *mut GLUtesselator) {
    gluTessEndContour(tess);
    gluTessEndPolygon(tess);
}

entries! {
    gluBeginPolygon, gluDeleteTess, gluEndPolygon, gluGetTessProperty, gluNewTess, gluNextContour,
    gluTessBeginContour, gluTessBeginPolygon, gluTessCallback, gluTessEndContour, gluTessEndPolygon,
    gluTessNormal, gluTessProperty, gluTessVertex,
}
