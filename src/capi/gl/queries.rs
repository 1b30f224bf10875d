//! `glGet` in all its forms.

use crate::backend::{Interest, lacks};
use crate::capi::memory::{Answer, answer, store};
use crate::capi::route::doubt_unannounced_context;
use crate::context::{self, Route, current};
use crate::fixed::Values;
use crate::gl_error::GlResult;
use crate::host::{PendingError, gl};
use std::ffi::{c_char, c_void};

const IN_USE: Interest = Interest::IN_USE;
const STAND_INS: Interest = IN_USE.or(Interest::STAND_INS);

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

/// The error flag, if the library may hold a part of it.
#[inline]
fn own_error() -> Option<u32> {
    let is_in_primitive = || matches!(context::route(), Route::Watched | Route::LayerPrimitive);
    if !PendingError::is_any_pending() || is_in_primitive() {
        return None;
    }
    current::with_known_context(|context| {
        let backend = &mut context.backend;
        (!backend.is_in_primitive()).then(|| backend.error().take())
    })?
}

#[inline]
fn interest_in(name: u32) -> Interest {
    if matches!(name, gl::POLYGON_MODE | gl::LINE_WIDTH) {
        STAND_INS
    } else {
        IN_USE
    }
}

/// Leaves the export at once if there is nowhere to put the answer.
macro_rules! need {
    ($room:ident) => {
        if $room.is_null() {
            return;
        }
    };
}

functions! {
    |layer, forward|
    at_once glGetError() -> u32,
        first {
            if let Some(error) = own_error() {
                return error;
            }
        },
        modern(IN_USE, |_| false)
        => Ok(layer.error.take());
    at_once glGetString(name: u32) -> *const c_char,
        first { doubt_unannounced_context() },
        modern(IN_USE, |dialect| name == gl::EXTENSIONS && !dialect.is_es())
        => Ok(layer.string(name).map_or_else(forward, |text| text.as_ptr()));
    at_once glIsEnabled(capability: u32) -> u8,
        modern(IN_USE, |dialect| lacks::capability(dialect, capability))
        => Ok(layer.is_enabled(capability).into());

    at_once glGetBooleanv(name: u32, values: *mut u8),
        first { need!(values) },
        modern(interest_in(name), |dialect| lacks::state(dialect, name))
        => answer_or(values, layer.get(name).map(Ok), forward);
    at_once glGetIntegerv(name: u32, values: *mut i32),
        first { need!(values) },
        modern(interest_in(name), |dialect| lacks::state(dialect, name))
        => answer_or(values, layer.get(name).map(Ok), forward);
    at_once glGetFloatv(name: u32, values: *mut f32),
        first { need!(values) },
        modern(interest_in(name), |dialect| lacks::state(dialect, name))
        => answer_or(values, layer.get(name).map(Ok), forward);
    at_once glGetDoublev(name: u32, values: *mut f64),
        first { need!(values) },
        modern(interest_in(name), |dialect| dialect.is_es() || lacks::state(dialect, name))
        => answer_or(values, layer.get(name).map(Ok), || {
            if layer.is_es() { store(values, widened(name)) } else { forward() }
        });
    // Within the layer the driver would name the stand-in for the program's debug callback.
    at_once glGetPointerv(name: u32, pointer: *mut *const c_void),
        modern(Interest::NONE, |_| lacks::pointer(name))
        => Ok(layer.pointer(name).map_or_else(forward, |address| {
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
    at_once glGetTexParameterfv(target: u32, name: u32, values: *mut f32),
        modern(STAND_INS, |dialect| lacks::texture_parameter(dialect, target, name))
        => answer_or(values, layer.texture_parameter(target, name).map(Ok), forward);
    at_once glGetTexParameteriv(target: u32, name: u32, values: *mut i32),
        modern(STAND_INS, |dialect| lacks::texture_parameter(dialect, target, name))
        => answer_or(values, layer.texture_parameter(target, name).map(Ok), forward);
    at_once glGetTexLevelParameterfv(target: u32, level: i32, name: u32, values: *mut f32),
        modern(STAND_INS, |dialect| lacks::level_parameter(dialect, target, name))
        => answer_or(values, layer.texture_level_parameter(target, level, name), forward);
    at_once glGetTexLevelParameteriv(target: u32, level: i32, name: u32, values: *mut i32),
        modern(STAND_INS, |dialect| lacks::level_parameter(dialect, target, name))
        => answer_or(values, layer.texture_level_parameter(target, level, name), forward);
}
