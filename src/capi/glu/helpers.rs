//! The functions of GLU that take no object: its strings, cameras and projections.

use crate::capi::gl::glOrtho;
use crate::capi::{memory, route};
use crate::glu::error_text;
use crate::glu::projection::{Mapping, Transformation, View, Viewport};
use crate::host::{gl, guard};
use crate::tokens::{GLU_EXTENSIONS, GLU_VERSION};
use glam::{DMat4, DVec2, DVec3};
use std::ffi::CStr;

fn bytes_of(text: Option<&'static CStr>) -> *const u8 {
    text.map_or(std::ptr::null(), |text| text.as_ptr().cast())
}

/// The message for a GL or GLU error, or null. The library owns it.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluErrorString(error: u32) -> *const u8 {
    bytes_of(error_text(error))
}

/// `GLU_VERSION` or `GLU_EXTENSIONS`, or null. The library owns the string.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluGetString(name: u32) -> *const u8 {
    bytes_of(match name {
        GLU_VERSION => Some(c"1.3"),
        GLU_EXTENSIONS => {
            Some(c"GLU_EXT_nurbs_tessellator GLU_EXT_object_space_tess GLU_EXT_nurbs_object ")
        }
        _ => None,
    })
}

/// Whether `name` is one of the words of `extensions`, which are separated by spaces.
///
/// # Safety
/// Each pointer is null, or is a string that ends with a NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gluCheckExtension(name: *const u8, extensions: *const u8) -> u8 {
    if name.is_null() || extensions.is_null() {
        return 0;
    }
    // SAFETY: not null, so the caller vouches for them.
    let [name, extensions] = [name, extensions].map(|text| unsafe { CStr::from_ptr(text.cast()) });
    let mut words = extensions.to_bytes().split(|&byte| byte == b' ');
    (!name.is_empty() && words.any(|word| word == name.to_bytes())).into()
}

/// Arguments that describe no transformation change nothing.
#[inline(never)]
fn multiply(transformation: &Transformation) {
    if let Some(Some(matrix)) = guard(|| transformation.matrix()) {
        route::call(
            |layer| layer.command(move |layer| layer.matrices.multiply(matrix.as_mat4())),
            || gl::MultMatrixd(&matrix.to_cols_array()),
        );
    }
}

/// Multiplies the current matrix by a perspective projection; `fovy` is in degrees.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluPerspective(fovy: f64, aspect: f64, z_near: f64, z_far: f64) {
    multiply(&Transformation::Perspective {
        fovy,
        aspect,
        depths: [z_near, z_far],
    });
}

/// Multiplies the current matrix by an orthographic projection with depths from -1 to 1.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluOrtho2D(left: f64, right: f64, bottom: f64, top: f64) {
    // SAFETY: the call takes no pointer.
    unsafe { glOrtho(left, right, bottom, top, -1.0, 1.0) };
}

/// Multiplies the current matrix by the view from the eye toward the centre.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluLookAt(
    eye_x: f64,
    eye_y: f64,
    eye_z: f64,
    center_x: f64,
    center_y: f64,
    center_z: f64,
    up_x: f64,
    up_y: f64,
    up_z: f64,
) {
    let eye = DVec3::new(eye_x, eye_y, eye_z);
    let center = DVec3::new(center_x, center_y, center_z);
    let up = DVec3::new(up_x, up_y, up_z);
    multiply(&Transformation::LookAt { eye, center, up });
}

/// # Safety
/// `viewport` is null, or has four values.
unsafe fn read_viewport(viewport: *const i32) -> Option<Viewport> {
    // SAFETY: the caller vouches for the values.
    let [x, y, width, height] = unsafe { memory::array(viewport) }.ok()?.map(f64::from);
    Some(Viewport {
        corner: DVec2::new(x, y),
        size: DVec2::new(width, height),
    })
}

/// Multiplies the current matrix by one that makes a region around `x`, `y` fill the viewport.
///
/// # Safety
/// `viewport` is null, or has four values.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluPickMatrix(
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    viewport: *mut i32,
) {
    // SAFETY: the caller vouches for the viewport.
    if let Some(viewport) = unsafe { read_viewport(viewport) } {
        multiply(&Transformation::Pick {
            center: DVec2::new(x, y),
            region: DVec2::new(width, height),
            viewport,
        });
    }
}

/// Stores the image of a point, in as many coordinates as there are `results`. Returns whether it
/// has one.
///
/// # Safety
/// As for `gluProject`.
unsafe fn map_point(
    [modelview, projection]: [*const f64; 2],
    viewport: *const i32,
    results: &[*mut f64],
    mapping: Mapping,
) -> i32 {
    let read_and_map = || {
        // SAFETY: the caller vouches for the matrices and the viewport.
        let view = unsafe {
            View {
                modelview: DMat4::from_cols_array(&memory::array(modelview).ok()?),
                projection: DMat4::from_cols_array(&memory::array(projection).ok()?),
                viewport: read_viewport(viewport)?,
            }
        };
        view.map(mapping)
    };
    let Some(Some(mapped)) = guard(read_and_map) else {
        return 0;
    };
    for (&result, value) in results.iter().zip(mapped.to_array()) {
        // SAFETY: the caller vouches for the results.
        unsafe { memory::store(result, [value]) };
    }
    1
}

/// Maps a point from object to window coordinates. Returns 0 if it has none.
///
/// # Safety
/// Each pointer is null, or has 16, 16 and 4 values, and room for one result each.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluProject(
    x: f64,
    y: f64,
    z: f64,
    model: *const f64,
    projection: *const f64,
    viewport: *const i32,
    window_x: *mut f64,
    window_y: *mut f64,
    window_z: *mut f64,
) -> i32 {
    let mapping = Mapping::Project(DVec3::new(x, y, z));
    let results = [window_x, window_y, window_z];
    // SAFETY: the caller vouches for the pointers.
    unsafe { map_point([model, projection], viewport, &results, mapping) }
}

/// Maps a point from window to object coordinates. Returns 0 if it has none.
///
/// # Safety
/// As for `gluProject`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluUnProject(
    x: f64,
    y: f64,
    z: f64,
    model: *const f64,
    projection: *const f64,
    viewport: *const i32,
    object_x: *mut f64,
    object_y: *mut f64,
    object_z: *mut f64,
) -> i32 {
    let mapping = Mapping::Unproject(DVec3::new(x, y, z));
    let results = [object_x, object_y, object_z];
    // SAFETY: the caller vouches for the pointers.
    unsafe { map_point([model, projection], viewport, &results, mapping) }
}

/// Maps a point from window to homogeneous object coordinates, given its w in clip coordinates and
/// the depth range. Returns 0 if it has none.
///
/// # Safety
/// As for `gluProject`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluUnProject4(
    x: f64,
    y: f64,
    z: f64,
    clip_w: f64,
    model: *const f64,
    projection: *const f64,
    viewport: *const i32,
    z_near: f64,
    z_far: f64,
    object_x: *mut f64,
    object_y: *mut f64,
    object_z: *mut f64,
    object_w: *mut f64,
) -> i32 {
    let mapping = Mapping::Homogeneous {
        window: DVec3::new(x, y, z),
        clip_w,
        depths: [z_near, z_far],
    };
    let results = [object_x, object_y, object_z, object_w];
    // SAFETY: the caller vouches for the pointers.
    unsafe { map_point([model, projection], viewport, &results, mapping) }
}

entries! {
    gluCheckExtension, gluErrorString, gluGetString, gluLookAt, gluOrtho2D, gluPerspective,
    gluPickMatrix, gluProject, gluUnProject, gluUnProject4,
}
