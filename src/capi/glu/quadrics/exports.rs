//! The functions of GLU 1.3, chapter 6.

use super::object::{self, GLUquadric, Object};
use crate::backend::{Backend, is_small_quadric, send_quadric};
use crate::capi::glu::callback::Form;
use crate::capi::glu::foreign::hand_back;
use crate::capi::route;
use crate::context::Context;
use crate::context::current::{self, Certainty};
use crate::glu::quadric::{Quadric, QuadricError, Shape};
use crate::host::{gl, guard};
use crate::tokens::GLU_ERROR;

/// Makes one call on an object. Its error callback comes last and with nothing held, so it may
/// throw, jump or delete the object.
///
/// # Safety
/// As for `gluDeleteQuadric`.
#[inline]
unsafe fn call(quad: *mut GLUquadric, work: impl FnOnce(&Object) -> Result<(), QuadricError>) {
    // SAFETY: the caller vouches for the pointer.
    if let Some(object) = unsafe { object::find(quad) }
        && let Err(error) = work(object)
    {
        // SAFETY: `gluQuadricCallback` had the signature vouched for, which takes a token.
        unsafe { object.on_error.call1(error as u32, std::ptr::null_mut()) };
    }
}

/// # Safety
/// As for `gluDeleteQuadric`.
#[inline(never)]
unsafe fn draw(quad: *mut GLUquadric, shape: Shape, steps: [i32; 2]) {
    let check_and_draw = |object: &Object| {
        let checked = guard(|| Quadric::new(shape, steps, object.settings.options()));
        if let Some(quadric) = &checked.transpose()? {
            route::stop_watching();
            route::call(
                |layer| layer.draw_quadric(quadric),
                || draw_on_driver(quadric),
            );
        }
        Ok(())
    };
    // SAFETY: the caller vouches for the pointer.
    unsafe { call(quad, check_and_draw) };
}

/// A display list gets the calls: it knows nothing of the state that it will be called in, and the
/// driver makes its own batches of it. That is asked first, since Mesa may refuse the check of the
/// context under `GL_COMPILE_AND_EXECUTE`. After a `glBegin` no context is found, and the calls
/// fare as Mesa's do.
fn draw_on_driver(quadric: &Quadric) {
    let draw = |context: &mut Context| context.backend.draw_quadric(quadric);
    let is_listed = || current::last_dialect().is_some() && gl::is_compiling();
    if is_small_quadric(quadric)
        || is_listed()
        || current::with_context(Certainty::Profile, draw).is_none()
    {
        send_quadric(quadric);
    }
}

/// Makes a quadric object, or returns null if there is no memory. It draws filled, with smooth
/// normals that point outward and no texture coordinates, on any context.
#[unsafe(no_mangle)]
pub extern "C" fn gluNewQuadric() -> *mut GLUquadric {
    object::create()
}

/// Deletes a quadric object, also from within its own callback. Later calls on it are ignored,
/// until a new object has its address.
///
/// # Safety
/// `quad` is null, or is from `gluNewQuadric`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gluDeleteQuadric(quad: *mut GLUquadric) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { object::delete(quad) };
}

/// Sets the function that is told of errors, or with null removes it. `which` is `GLU_ERROR`.
///
/// # Safety
/// As for `gluDeleteQuadric`. `callback` is null, or takes one `GLenum`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluQuadricCallback(
    quad: *mut GLUquadric,
    which: u32,
    callback: Option<unsafe extern "C" fn()>,
) {
    let set = |object: &Object| {
        if which != GLU_ERROR {
            return Err(QuadricError::InvalidEnum);
        }
        object.on_error.set(Form::Plain, callback);
        Ok(())
    };
    // SAFETY: the caller vouches for the pointer.
    unsafe { call(quad, set) };
}

/// Chooses `GLU_FILL`, `GLU_LINE`, `GLU_SILHOUETTE` or `GLU_POINT`.
///
/// # Safety
/// As for `gluDeleteQuadric`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluQuadricDrawStyle(quad: *mut GLUquadric, style: u32) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { call(quad, |object| object.settings.set_style(style)) };
}

/// Chooses a normal for each vertex (`GLU_SMOOTH`), for each face (`GLU_FLAT`), or `GLU_NONE`.
///
/// # Safety
/// As for `gluDeleteQuadric`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluQuadricNormals(quad: *mut GLUquadric, normals: u32) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { call(quad, |object| object.settings.set_normals(normals)) };
}

/// Chooses the front: `GLU_OUTSIDE` or `GLU_INSIDE`. The outside of a disk faces +z.
///
/// # Safety
/// As for `gluDeleteQuadric`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluQuadricOrientation(quad: *mut GLUquadric, orientation: u32) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { call(quad, |object| object.settings.set_orientation(orientation)) };
}

/// Chooses whether vertices get texture coordinates.
///
/// # Safety
/// As for `gluDeleteQuadric`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluQuadricTexture(quad: *mut GLUquadric, texture: u8) {
    // SAFETY: the caller vouches for the pointer.
    if let Some(object) = unsafe { object::find(quad) } {
        object.settings.set_textured(texture != 0);
    }
}

/// Draws a sphere about the origin, in `slices` around the z axis and `stacks` along it.
///
/// # Safety
/// As for `gluDeleteQuadric`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluSphere(
    quad: *mut GLUquadric,
    radius: f64,
    slices: i32,
    stacks: i32,
) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { draw(quad, Shape::Sphere { radius }, [slices, stacks]) };
}

/// Draws an open cylinder or cone, with the radius `base` at z = 0 and `top` at z = `height`.
///
/// # Safety
/// As for `gluDeleteQuadric`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluCylinder(
    quad: *mut GLUquadric,
    base: f64,
    top: f64,
    height: f64,
    slices: i32,
    stacks: i32,
) {
    let shape = Shape::Cylinder { base, top, height };
    // SAFETY: the caller vouches for the pointer.
    unsafe { draw(quad, shape, [slices, stacks]) };
}

/// Draws a disk in the plane z = 0, in `loops` rings between the radii `inner` and `outer`.
///
/// # Safety
/// As for `gluDeleteQuadric`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluDisk(
    quad: *mut GLUquadric,
    inner: f64,
    outer: f64,
    slices: i32,
    loops: i32,
) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { draw(quad, Shape::disk(inner, outer), [slices, loops]) };
}

/// Draws the part of a disk from the angle `start` through `sweep`, in degrees from +y toward +x.
///
/// # Safety
/// As for `gluDeleteQuadric`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluPartialDisk(
    quad: *mut GLUquadric,
    inner: f64,
    outer: f64,
    slices: i32,
    loops: i32,
    start: f64,
    sweep: f64,
) {
    // SAFETY: the caller vouches for the pointer.
    if !unsafe { object::is_own(quad) } {
        hand_back!(gluPartialDisk(
            quad, inner: f64, outer: f64, slices: i32, loops: i32, start: f64, sweep: f64
        ));
    }
    let shape = Shape::partial_disk(inner, outer, start, sweep);
    // SAFETY: the caller vouches for the pointer.
    unsafe { draw(quad, shape, [slices, loops]) };
}

entries! {
    gluCylinder, gluDeleteQuadric, gluDisk, gluNewQuadric, gluPartialDisk, gluQuadricCallback,
    gluQuadricDrawStyle, gluQuadricNormals, gluQuadricOrientation, gluQuadricTexture, gluSphere,
}
