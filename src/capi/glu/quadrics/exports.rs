//! The functions of GLU 1.3, chapter 6.

use crate::backend::{Backend, is_small_quadric, send_quadric};
use crate::capi::glu::callback::{Callback, Form};
use crate::capi::glu::foreign::hand_back;
use crate::capi::glu::handles::{Handles, Kind, Reusable};
use crate::capi::route;
use crate::context::Context;
use crate::context::current::{self, Certainty};
use crate::glu::quadric::{Quadric, QuadricError, Settings, Shape};
use crate::host::guard;
use crate::tokens::GLU_ERROR;

/// A quadric object. Opaque.
#[derive(Debug)]
pub struct GLUquadric {
    _opaque: [u8; 0],
}

/// The state behind a pointer.
#[derive(Debug, Default)]
struct Object {
    settings: Settings,
    on_error: Callback,
}

impl Reusable for Object {
    fn reset(&self) {
        self.settings.reset();
        self.on_error.clear();
    }
}

static OBJECTS: Handles<Object> = Handles::new(Kind::Quadric);

/// Makes one call on an object. Its error callback comes last and with nothing held, so it may
/// throw, jump or delete the object.
#[inline]
fn call(quad: *mut GLUquadric, work: impl FnOnce(&Object) -> Result<(), QuadricError>) {
    if let Some(object) = find(quad)
        && let Err(error) = work(object)
    {
        // SAFETY: `gluQuadricCallback` had the signature vouched for, which takes a token.
        unsafe { object.on_error.call1(error as u32, std::ptr::null_mut()) };
    }
}

#[inline(never)]
fn find(quad: *mut GLUquadric) -> Option<&'static Object> {
    OBJECTS.find(quad)
}

#[inline(never)]
fn draw(quad: *mut GLUquadric, shape: Shape, steps: [i32; 2]) {
    call(quad, |object| {
        let checked = guard(|| Quadric::new(shape, steps, object.settings.options()));
        if let Some(quadric) = &checked.transpose()? {
            route::stop_watching();
            route::call(
                |layer| layer.draw_quadric(quadric),
                || draw_on_driver(quadric),
            );
        }
        Ok(())
    });
}

/// After a `glBegin` no context is found, and the calls fare as Mesa's do.
fn draw_on_driver(quadric: &Quadric) {
    let draw = |context: &mut Context| context.backend.draw_quadric(quadric);
    if is_small_quadric(quadric) || current::with_context(Certainty::Profile, draw).is_none() {
        send_quadric(quadric);
    }
}

/// Makes a quadric object, or returns null if there is no memory. It draws filled, with smooth
/// normals that point outward and no texture coordinates, on any context.
#[unsafe(no_mangle)]
pub extern "C" fn gluNewQuadric() -> *mut GLUquadric {
    OBJECTS.create()
}

/// Deletes a quadric object, also from within its own callback. Later calls on it are ignored.
#[unsafe(no_mangle)]
pub extern "C" fn gluDeleteQuadric(quad: *mut GLUquadric) {
    OBJECTS.delete(quad);
}

/// Sets the function that is told of errors, or with null removes it. `which` is `GLU_ERROR`.
///
/// # Safety
/// `callback` is null, or takes one `GLenum`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluQuadricCallback(
    quad: *mut GLUquadric,
    which: u32,
    callback: Option<unsafe extern "C" fn()>,
) {
    call(quad, |object| {
        if which != GLU_ERROR {
            return Err(QuadricError::InvalidEnum);
        }
        object.on_error.set(Form::Plain, callback);
        Ok(())
    });
}

/// Chooses `GLU_FILL`, `GLU_LINE`, `GLU_SILHOUETTE` or `GLU_POINT`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluQuadricDrawStyle(quad: *mut GLUquadric, style: u32) {
    call(quad, |object| object.settings.set_style(style));
}

/// Chooses a normal for each vertex (`GLU_SMOOTH`), for each face (`GLU_FLAT`), or `GLU_NONE`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluQuadricNormals(quad: *mut GLUquadric, normals: u32) {
    call(quad, |object| object.settings.set_normals(normals));
}

/// Chooses the front: `GLU_OUTSIDE` or `GLU_INSIDE`. The outside of a disk faces +z.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluQuadricOrientation(quad: *mut GLUquadric, orientation: u32) {
    call(quad, |object| object.settings.set_orientation(orientation));
}

/// Chooses whether vertices get texture coordinates.
#[unsafe(no_mangle)]
pub extern "C" fn gluQuadricTexture(quad: *mut GLUquadric, texture: u8) {
    if let Some(object) = find(quad) {
        object.settings.set_textured(texture != 0);
    }
}

/// Draws a sphere about the origin, in `slices` around the z axis and `stacks` along it.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluSphere(quad: *mut GLUquadric, radius: f64, slices: i32, stacks: i32) {
    draw(quad, Shape::Sphere { radius }, [slices, stacks]);
}

/// Draws an open cylinder or cone, with the radius `base` at z = 0 and `top` at z = `height`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluCylinder(
    quad: *mut GLUquadric,
    base: f64,
    top: f64,
    height: f64,
    slices: i32,
    stacks: i32,
) {
    let shape = Shape::Cylinder { base, top, height };
    draw(quad, shape, [slices, stacks]);
}

/// Draws a disk in the plane z = 0, in `loops` rings between the radii `inner` and `outer`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluDisk(
    quad: *mut GLUquadric,
    inner: f64,
    outer: f64,
    slices: i32,
    loops: i32,
) {
    draw(quad, Shape::disk(inner, outer), [slices, loops]);
}

/// Draws the part of a disk from the angle `start` through `sweep`, in degrees from +y toward +x.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluPartialDisk(
    quad: *mut GLUquadric,
    inner: f64,
    outer: f64,
    slices: i32,
    loops: i32,
    start: f64,
    sweep: f64,
) {
    hand_back!(gluPartialDisk(
        quad, inner: f64, outer: f64, slices: i32, loops: i32, start: f64, sweep: f64
    ));
    let shape = Shape::partial_disk(inner, outer, start, sweep);
    draw(quad, shape, [slices, loops]);
}

entries! {
    gluCylinder, gluDeleteQuadric, gluDisk, gluNewQuadric, gluPartialDisk, gluQuadricCallback,
    gluQuadricDrawStyle, gluQuadricNormals, gluQuadricOrientation, gluQuadricTexture, gluSphere,
}
