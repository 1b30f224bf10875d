//! `glGet` in all its forms.

use crate::capi::memory::{Answer, answer, store};
use crate::capi::route::check_context;
use crate::context::current::{self, Certainty, Route};
use crate::fixed::Values;
use crate::gl_error::GlResult;
use crate::host::{PendingError, gl};
use crate::tokens::GL_MAX_EVAL_ORDER;
use glurbs_core::geometry::MAX_ORDER;
use std::ffi::{c_char, c_void};

/// Answers for the highest order, which is the library's on every context. Returns whether the
/// query is dealt with.
///
/// # Safety
/// `values` is null, or has room for the answer.
#[inline]
unsafe fn answer_on_any_context<T: Answer>(name: u32, values: *mut T) -> bool {
    if name == GL_MAX_EVAL_ORDER {
        // SAFETY: the caller vouches for the pointer.
        current::with_context(Certainty::Profile, |_| unsafe {
            answer(values, Values::one(MAX_ORDER as u32))
        });
    }
    name == GL_MAX_EVAL_ORDER || values.is_null()
}

/// Stores the layer's answer, or if it has none, asks the driver.
///
/// # Safety
/// `values` is null, or has room for the answer.
unsafe fn answer_or<T: Answer>(
    values: *mut T,
    own: Option<GlResult<Values>>,
    forward: impl FnOnce(),
) -> GlResult {
    match own {
        // SAFETY: the caller vouches for the pointer.
        Some(own) => unsafe { answer(values, own?) },
        None if values.is_null() => {}
        None => forward(),
    }
    Ok(())
}

/// The driver's answer as doubles, which ES cannot give.
fn widened(name: u32) -> impl Iterator<Item = f64> {
    // The longest answers are lists of formats.
    let mut floats = vec![f32::NAN; 4096];
    // SAFETY: no state has nearly that many values.
    unsafe { gl::GetFloatv(name, floats.as_mut_ptr()) };
    floats
        .into_iter()
        .take_while(|value| !value.is_nan())
        .map(f64::from)
}

/// The library's own error on a compatibility context, which is rare enough to ask for only then.
fn native_error() -> Option<u32> {
    let is_pending = PendingError::was_ever_raised()
        && matches!(current::route(), Route::Direct | Route::Unknown);
    is_pending.then(|| {
        current::with_context(Certainty::Identity, |context| {
            context.backend.error().take()
        })
    })?
}

functions! {
    |layer, forward|
    at_once glGetError() -> u32,
        first {
            if let Some(error) = native_error() {
                return error;
            }
        }
        => Ok(layer.error.take());
    at_once glGetString(name: u32) -> *const c_char,
        first { check_context() }
        => Ok(layer
            .extension_string()
            .filter(|_| name == gl::EXTENSIONS)
            .map_or_else(forward, |text| text.as_ptr()));
    at_once glIsEnabled(capability: u32) -> u8 => Ok(layer.is_enabled(capability).into());

    at_once glGetBooleanv(name: u32, values: *mut u8),
        first {
            if answer_on_any_context(name, values) {
                return;
            }
        }
        => answer_or(values, layer.get(name).map(Ok), forward);
    at_once glGetIntegerv(name: u32, values: *mut i32),
        first {
            if answer_on_any_context(name, values) {
                return;
            }
        }
        => answer_or(values, layer.get(name).map(Ok), forward);
    at_once glGetFloatv(name: u32, values: *mut f32),
        first {
            if answer_on_any_context(name, values) {
                return;
            }
        }
        => answer_or(values, layer.get(name).map(Ok), forward);
    at_once glGetDoublev(name: u32, values: *mut f64),
        first {
            if answer_on_any_context(name, values) {
                return;
            }
        }
        => answer_or(values, layer.get(name).map(Ok), || {
            if layer.is_es() { store(values, widened(name)) } else { forward() }
        });
    at_once glGetPointerv(name: u32, pointer: *mut *const c_void)
        => Ok(layer.arrays.pointer(name).map_or_else(forward, |address| {
            store(pointer, [std::ptr::with_exposed_provenance(address)])
        }));

    at_once glGetClipPlane(plane: u32, equation: *mut f64)
        => layer.state.clip_plane(plane).map(|kept| answer(equation, Values::new(kept.to_array())));
    at_once glGetLightfv(light: u32, name: u32, values: *mut f32)
        => Ok(answer(values, layer.state.lighting.light(light)?.get(name)?));
    at_once glGetLightiv(light: u32, name: u32, values: *mut i32)
        => Ok(answer(values, layer.state.lighting.light(light)?.get(name)?));
    at_once glGetMaterialfv(face: u32, name: u32, values: *mut f32)
        => Ok(answer(values, layer.state.lighting.material(face, name)?));
    at_once glGetMaterialiv(face: u32, name: u32, values: *mut i32)
        => Ok(answer(values, layer.state.lighting.material(face, name)?));
    at_once glGetTexEnvfv(target: u32, name: u32, values: *mut f32)
        => Ok(answer(values, layer.state.texturing.environment(target, name)?));
    at_once glGetTexEnviv(target: u32, name: u32, values: *mut i32)
        => Ok(answer(values, layer.state.texturing.environment(target, name)?));
    at_once glGetTexGendv(axis: u32, name: u32, values: *mut f64)
        => Ok(answer(values, layer.state.texturing.generation(axis, name)?));
    at_once glGetTexGenfv(axis: u32, name: u32, values: *mut f32)
        => Ok(answer(values, layer.state.texturing.generation(axis, name)?));
    at_once glGetTexGeniv(axis: u32, name: u32, values: *mut i32)
        => Ok(answer(values, layer.state.texturing.generation(axis, name)?));
    at_once glGetTexParameterfv(target: u32, name: u32, values: *mut f32)
        => answer_or(values, layer.texture_parameter(target, name).map(Ok), forward);
    at_once glGetTexParameteriv(target: u32, name: u32, values: *mut i32)
        => answer_or(values, layer.texture_parameter(target, name).map(Ok), forward);
    at_once glGetTexLevelParameterfv(target: u32, level: i32, name: u32, values: *mut f32)
        => answer_or(values, layer.texture_level_parameter(target, level, name), forward);
    at_once glGetTexLevelParameteriv(target: u32, level: i32, name: u32, values: *mut i32)
        => answer_or(values, layer.texture_level_parameter(target, level, name), forward);
}
