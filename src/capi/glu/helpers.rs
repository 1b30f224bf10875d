//! The other GLU functions that NURBS programs call, so that they link without the system's GLU.

use crate::capi::{memory, route};
use crate::context::current::{self, Certainty};
use crate::gl_error::GlError;
use crate::glu::error_text;
use crate::host::{gl, guard};
use crate::tokens::{GLU_EXTENSIONS, GLU_VERSION};
use glam::{DMat3, DMat4, DVec2, DVec3, DVec4};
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

/// Multiplies the current matrix by the one that `make` gives. Arguments that describe no
/// transformation change nothing.
fn multiply(make: impl FnOnce() -> Option<DMat4>) {
    if let Some(Some(matrix)) = guard(|| make().filter(DMat4::is_finite)) {
        route::call(
            |layer| layer.command(move |layer| layer.matrices.multiply(matrix.as_mat4())),
            || gl::MultMatrixd(&matrix.to_cols_array()),
        );
    }
}

/// Multiplies the current matrix by a perspective projection; `fovy` is in degrees.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluPerspective(fovy: f64, aspect: f64, z_near: f64, z_far: f64) {
    multiply(|| {
        let zoom = (fovy.to_radians() * 0.5).tan().recip();
        let depth = z_near - z_far;
        Some(DMat4::from_cols(
            DVec4::X * (zoom / aspect),
            DVec4::Y * zoom,
            DVec4::new(0.0, 0.0, (z_far + z_near) / depth, -1.0),
            DVec4::Z * (2.0 * z_far * z_near / depth),
        ))
    });
}

/// Multiplies the current matrix by an orthographic projection with depths from -1 to 1.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluOrtho2D(left: f64, right: f64, bottom: f64, top: f64) {
    let min = DVec2::new(left, bottom);
    let max = DVec2::new(right, top);
    if min.cmpeq(max).any() {
        current::with_context(Certainty::Profile, |context| {
            context.backend.raise(GlError::InvalidValue)
        });
    }
    multiply(|| {
        let offset = -(max + min) / (max - min);
        let scale = DVec4::from((2.0 / (max - min), -1.0, 1.0));
        Some(DMat4::from_translation(offset.extend(0.0)) * DMat4::from_diagonal(scale))
    });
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
    multiply(|| {
        let eye = DVec3::new(eye_x, eye_y, eye_z);
        let forward = (DVec3::new(center_x, center_y, center_z) - eye).normalize_or_zero();
        let up = DVec3::new(up_x, up_y, up_z);
        let right = forward.cross(up).normalize_or_zero();
        let rotation = DMat3::from_cols(right, right.cross(forward), -forward).transpose();
        Some(DMat4::from_mat3(rotation) * DMat4::from_translation(-eye))
    });
}

/// The corner and the size of a viewport.
///
/// # Safety
/// `viewport` is null, or has four values.
unsafe fn rectangle(viewport: *const i32) -> Option<(DVec2, DVec2)> {
    // SAFETY: the caller vouches for the values.
    let [x, y, width, height] = unsafe { memory::array(viewport) }.ok()?.map(f64::from);
    Some((DVec2::new(x, y), DVec2::new(width, height)))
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
    let viewport = unsafe { rectangle(viewport) };
    multiply(|| {
        let (corner, size) = viewport.filter(|_| width > 0.0 && height > 0.0)?;
        let region = DVec2::new(width, height);
        let offset = (size - 2.0 * (DVec2::new(x, y) - corner)) / region;
        let scale = DVec4::from((size / region, 1.0, 1.0));
        Some(DMat4::from_translation(offset.extend(0.0)) * DMat4::from_diagonal(scale))
    });
}

/// Maps `point` by `choose` of the matrix to window coordinates, and stores the result. Returns
/// whether there is one.
///
/// # Safety
/// As for `gluProject`.
unsafe fn map_point(
    point: [f64; 3],
    matrices: [*const f64; 2],
    viewport: *const i32,
    results: [*mut f64; 3],
    choose: impl FnOnce(DMat4) -> DMat4,
) -> i32 {
    // SAFETY: the caller vouches for the matrices and the viewport.
    let (Ok(model), Ok(projection), Some((corner, size))) = (unsafe {
        (
            memory::array(matrices[0]),
            memory::array(matrices[1]),
            rectangle(viewport),
        )
    }) else {
        return 0;
    };
    let map = || {
        let half = (size * 0.5).extend(0.5);
        let to_window = DMat4::from_translation(corner.extend(0.0) + half)
            * DMat4::from_diagonal(half.extend(1.0))
            * DMat4::from_cols_array(&projection)
            * DMat4::from_cols_array(&model);
        let mapped = choose(to_window) * DVec3::from(point).extend(1.0);
        Some(mapped.truncate() / mapped.w).filter(|mapped| mapped.is_finite())
    };
    let Some(Some(mapped)) = guard(map) else {
        return 0;
    };
    for (result, value) in results.into_iter().zip(mapped.to_array()) {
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
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        map_point(
            [x, y, z],
            [model, projection],
            viewport,
            [window_x, window_y, window_z],
            |to_window| to_window,
        )
    }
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
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        map_point(
            [x, y, z],
            [model, projection],
            viewport,
            [object_x, object_y, object_z],
            |to_window| to_window.inverse(),
        )
    }
}

entries! {
    gluErrorString, gluGetString, gluLookAt, gluOrtho2D, gluPerspective, gluPickMatrix, gluProject,
    gluUnProject,
}
