//! The functions of `GLU_EXT_nurbs_object`. They report through `glGetError`.

use crate::capi::memory::{self, slice};
use crate::context::Context;
use crate::context::current::{self, Certainty};
use crate::gl_error::{GlError, GlResult, require};
use crate::object::{Accuracy, Change, Definition, EVALUATE_SHADER, Store, TRIMMING_SHADER};
use glurbs_core::geometry::MAX_ORDER;
use std::ffi::c_char;

/// Runs `work` on the current context and its objects. `None` after an error, or without a context.
fn call<R>(work: impl FnOnce(&mut Context, &mut Store) -> GlResult<R>) -> Option<R> {
    current::with_context(Certainty::Identity, |context| {
        let outcome = require(
            !context.backend.is_in_primitive(),
            GlError::InvalidOperation,
        )
        .and_then(|()| context.with_store(work));
        outcome.map_err(|error| context.backend.raise(error)).ok()
    })?
}

fn edit(object: i32, edit: &mut dyn FnMut(&mut Definition) -> GlResult<Change>) {
    call(|_, store| store.edit(object, edit));
}

fn edit_loops(object: i32, change: &mut dyn FnMut(&mut Definition) -> GlResult) {
    edit(object, &mut |definition| {
        change(definition).map(|()| Change::Structure)
    });
}

fn generate(count: i32) -> i32 {
    call(|_, store| store.generate(count)).unwrap_or(0)
}

fn draw(ids: impl Iterator<Item = i32> + Clone, error: f32) {
    call(|context, store| {
        context.drawer.draw(
            &mut *context.backend,
            store,
            ids,
            Accuracy::from_error(error)?,
        )
    });
}

/// Makes `count` objects with consecutive ids, and returns the first; 0 if it makes none.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluGenNurbsObjectsEXT(count: i32) -> i32 {
    generate(count)
}

/// As `gluGenNurbsObjectsEXT`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluGenNurbsObjects(count: i32) -> i32 {
    generate(count)
}

/// Deletes an object, and frees its memory.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluDeleteNurbsObjectEXT(object: i32) {
    call(|_, store| store.delete(object));
}

/// Sets `rows` by `columns` control points (wx, wy, wz, w), u-major. If their number along each
/// axis stays the same, the next draw uploads the net and leaves the trims alone.
///
/// # Safety
/// `controlpoints` is null, or has those points. They are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluControlPoints4fvEXT(
    object: i32,
    rows: i32,
    columns: i32,
    controlpoints: *const f32,
) {
    edit(object, &mut |definition| {
        // SAFETY: the caller vouches for the points.
        let points = unsafe {
            slice(
                controlpoints.cast::<[f32; 4]>(),
                Definition::point_count([rows, columns])?,
            )
        }?;
        definition.set_points([rows, columns].map(|size| size as usize), &points)
    });
}

/// Sets the `size` knots in u. The order is their number less that of the control points in u.
///
/// # Safety
/// `knots` is null, or has those knots. They are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluKnotVectorUfvEXT(object: i32, size: i32, knots: *const f32) {
    edit(object, &mut |definition| {
        // SAFETY: the caller vouches for the knots.
        definition.set_knots(0, &unsafe { slice(knots, size) }?)
    });
}

/// The same in v.
///
/// # Safety
/// As for `gluKnotVectorUfvEXT`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluKnotVectorVfvEXT(object: i32, size: i32, knots: *const f32) {
    edit(object, &mut |definition| {
        // SAFETY: the caller vouches for the knots.
        definition.set_knots(1, &unsafe { slice(knots, size) }?)
    });
}

/// Adds an empty trim loop, and returns its index, from 0; -1 after an error.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluAddTrimmingLoopEXT(object: i32) -> i32 {
    let mut index = -1;
    edit_loops(object, &mut |definition| {
        index = definition.add_loop() as i32;
        Ok(())
    });
    index
}

/// Adds a curve of `size` points (wu, wv, w) and `knotsize` knots to the loop `index`.
///
/// # Safety
/// Each pointer is null, or has those points and knots. They are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluAddTrimmingCurve3fvEXT(
    object: i32,
    index: i32,
    size: i32,
    controlpoints: *const f32,
    knotsize: i32,
    knots: *const f32,
) {
    edit_loops(object, &mut |definition| {
        require(
            (1..=MAX_ORDER as i32).contains(&knotsize.saturating_sub(size)),
            GlError::InvalidValue,
        )?;
        // SAFETY: the caller vouches for the points and the knots.
        unsafe {
            definition.add_curve(
                index,
                &slice(controlpoints.cast::<[f32; 3]>(), size)?,
                &slice(knots, knotsize)?,
            )
        }
    });
}

/// Deletes the loop `index`. The loops after it move down by one.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluDeleteTrimmingLoopEXT(object: i32, index: i32) {
    edit_loops(object, &mut |definition| definition.delete_loop(index));
}

/// Deletes all the loops of an object.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluDeleteTrimmingEXT(object: i32) {
    edit_loops(object, &mut |definition| {
        definition.delete_loops();
        Ok(())
    });
}

/// Draws an object. A positive `error` is in object units, and is met or refused. A negative one is
/// in pixels.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluDrawNurbsObjectEXT(object: i32, error: f32) {
    draw(std::iter::once(object), error);
}

/// As `gluDrawNurbsObjectEXT`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluDrawNurbsObject(object: i32, error: f32) {
    draw(std::iter::once(object), error);
}

/// Draws `count` objects from `first` on, in one batch.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluDrawNurbsObjectsEXT(first: i32, count: i32, error: f32) {
    call(|context, store| {
        let end = first
            .checked_add(count)
            .filter(|_| count >= 0)
            .ok_or(GlError::InvalidValue)?;
        context.drawer.draw(
            &mut *context.backend,
            store,
            first..end,
            Accuracy::from_error(error)?,
        )
    });
}

/// Draws the `count` objects in `objects`, in one batch.
///
/// # Safety
/// `objects` is null, or has those ids.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluDrawNurbsObjectsivEXT(
    objects: *const i32,
    count: i32,
    error: f32,
) {
    call(|context, store| {
        // SAFETY: the caller vouches for the ids.
        context.drawer.draw(
            &mut *context.backend,
            store,
            unsafe { slice(objects, count) }?.iter().copied(),
            Accuracy::from_error(error)?,
        )
    });
}

/// Stores a box around an object: the least x, y and z, then the greatest.
///
/// # Safety
/// `boundingbox` is null, or has room for six values.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluGetBoundingBoxfvEXT(object: i32, boundingbox: *mut f32) {
    if let Some(bounds) = call(|_, store| {
        require(!boundingbox.is_null(), GlError::InvalidValue).and_then(|()| store.bounds(object))
    }) {
        // SAFETY: the caller vouches for the room.
        unsafe {
            memory::store(
                boundingbox,
                [bounds.min, bounds.max]
                    .into_iter()
                    .flat_map(|corner| corner.as_vec3().to_array()),
            )
        };
    }
}

/// Has this context draw objects with a linked program of the caller's; with 0, as the fixed
/// pipeline would.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluNurbsSpecialProgram(specialprogram: i32) {
    call(|context, _| context.drawer.set_special_program(specialprogram));
}

/// GLSL 3.30 or ES 3.00 that defines `PosNorm evaluate_surface()`. The library owns the string.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluGetNurbsEvaluateShader() -> *const c_char {
    EVALUATE_SHADER.as_ptr().cast()
}

/// GLSL 3.30 or ES 3.00 that defines `void perform_trimming()`. The library owns the string.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluGetNurbsTrimmingShader() -> *const c_char {
    TRIMMING_SHADER.as_ptr().cast()
}

entries! {
    gluGenNurbsObjectsEXT, gluGenNurbsObjects, gluDeleteNurbsObjectEXT, gluControlPoints4fvEXT,
    gluKnotVectorUfvEXT, gluKnotVectorVfvEXT, gluAddTrimmingLoopEXT, gluAddTrimmingCurve3fvEXT,
    gluDeleteTrimmingLoopEXT, gluDeleteTrimmingEXT, gluDrawNurbsObjectEXT, gluDrawNurbsObject,
    gluDrawNurbsObjectsEXT, gluDrawNurbsObjectsivEXT, gluGetBoundingBoxfvEXT,
    gluNurbsSpecialProgram, gluGetNurbsEvaluateShader, gluGetNurbsTrimmingShader,
}
