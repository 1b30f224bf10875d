//! Textures, their environment and the generation of their coordinates.

use crate::backend::{
    ImagePlan, Interest, Layer, Pixels, Placement, given_names, image_formats, lacks,
};
use crate::capi::memory::{array, parameter, slice, store};
use crate::capi::route::{self, is_direct};
use crate::context::{self, Route};
use crate::fixed::Values;
use crate::gl_error::{GlError, GlResult};
use crate::host::{Dialect, gl};
use std::ffi::c_void;

const IN_USE: Interest = Interest::IN_USE;
const STAND_INS: Interest = IN_USE.or(Interest::STAND_INS);

/// Learns of a texture that was made by a call which the library does not hear.
#[inline(never)]
fn inquire_about(name: u32) {
    let can_ask = matches!(
        context::route(),
        Route::Layer | Route::Doubted | Route::Unknown
    );
    if !given_names::contains(name) && can_ask && gl::IsTexture(name) != 0 {
        given_names::add(&[name]);
    }
}

/// Whether the driver rejects a binding: core takes only the names that it gave out.
#[inline]
fn rejects_binding(dialect: &Dialect, target: u32, name: u32) -> bool {
    lacks::texture_target(dialect, target) || !(dialect.is_es() || given_names::contains(name))
}

/// # Safety
/// `values` is null, or has a value.
#[inline]
unsafe fn rejects_parameter<T: Copy + Into<f64>>(
    dialect: &Dialect,
    target: u32,
    name: u32,
    values: *const T,
) -> bool {
    // SAFETY: the caller vouches for the value.
    let value = || unsafe { array(values) }.ok().map(|[value]| value.into());
    lacks::texture_parameter(dialect, target, name) || lacks::wrap_mode(name, value)
}

#[inline(never)]
fn rejects_image(dialect: &Dialect, target: u32, internal: u32, pixels: Pixels) -> bool {
    lacks::texture_target(dialect, target) || lacks::image(dialect, internal, &pixels)
}

#[inline(never)]
fn note_format(target: u32, internal: u32) {
    if target == gl::TEXTURE_2D && route::is_on_es() {
        image_formats::note(internal);
    }
}

/// # Safety
/// `names` has room for `count` names.
#[inline(never)]
unsafe fn generate(count: i32, names: *mut u32) {
    // SAFETY: the caller vouches for the room.
    unsafe {
        let forward = || gl::GenTextures(count, names);
        let given = || slice(names, count).unwrap_or_default();
        let emulate = |layer: &mut Layer| {
            layer.at_once(|layer| {
                forward();
                let mut given = given().into_owned();
                layer.avoid_made_up_names(&mut given);
                store(names, given);
                Ok(())
            })
        };
        route::call_modern(IN_USE, &|_| false, emulate, forward);
        given_names::add(&given());
    }
}

/// # Safety
/// `names` is null, or has `count` names.
#[inline(never)]
unsafe fn forget(count: i32, names: *const u32) {
    // SAFETY: the caller vouches for the names.
    let names = unsafe { slice(names, count) }.unwrap_or_default();
    given_names::remove(&names);
    image_formats::forget(&names);
}

#[inline]
fn rejects_copy(dialect: &Dialect, target: u32, internal: u32, border: i32) -> bool {
    border != 0
        || lacks::texture_target(dialect, target)
        || lacks::internal_format(dialect, internal)
}

/// # Safety
/// `data` is null, an offset into the unpack buffer, or the image that `pixels` describes.
#[inline(never)]
unsafe fn set_image(
    layer: &mut Layer,
    target: u32,
    level: i32,
    placement: Placement,
    pixels: Pixels,
    data: *const c_void,
    forward: &dyn Fn(),
) -> GlResult {
    if let Placement::Whole(internal) = placement
        && layer.set_proxy_image(target, level, internal, &pixels)
    {
        return Ok(());
    }
    // SAFETY: the caller vouches for the image, whose extent is asked for.
    let memory = |extent: usize| unsafe { slice(data.cast::<u8>(), extent) }.ok();
    match layer.plan_image(target, placement, pixels)? {
        ImagePlan::Convert(layout) => {
            let rgba = memory(layout.extent()).map(|memory| layout.to_rgba(&memory));
            let rgba = rgba.transpose()?;
            let size = pixels.inner_size();
            layer.command(move |layer| {
                layer.set_image(target, level, placement, size, rgba.as_deref())
            });
        }
        ImagePlan::Copy(layout) => {
            let copy = memory(layout.extent()).map(|memory| layout.copy(&memory));
            let copy = copy.transpose()?;
            // SAFETY: the layout was that of `pixels`.
            layer.command(move |layer| unsafe {
                layer.set_copied_image(target, level, placement, pixels, copy.as_ref())
            });
        }
        _ if layer.is_in_primitive() => return Err(GlError::InvalidOperation),
        // SAFETY: the caller vouches for the image, and no buffer is bound.
        ImagePlan::Rename => unsafe { layer.rename_image(target, level, placement, pixels, data) },
        ImagePlan::Forward => {
            forward();
            layer.note_image(target, level, placement, false);
        }
    }
    Ok(())
}

/// `glTexImage3D`, which only GLU calls this way: a program's own call is the driver's.
///
/// # Safety
/// As for [`set_image`].
pub unsafe fn tex_image_3d(
    target: u32,
    level: i32,
    internal: u32,
    pixels: Pixels,
    data: *const c_void,
) {
    let size = pixels.inner_size();
    let form = (pixels.format, pixels.kind);
    // SAFETY: the caller vouches for the image.
    let forward = || unsafe { gl::set_3d_image(target, level, internal, size, form, data) };
    let emulate = |layer: &mut Layer| {
        let placement = Placement::Whole(internal);
        // SAFETY: the same.
        let outcome = unsafe { set_image(layer, target, level, placement, pixels, data, &forward) };
        layer.report(outcome)
    };
    let rejects = |dialect: &Dialect| rejects_image(dialect, target, internal, pixels);
    route::call_modern(STAND_INS, &rejects, emulate, forward);
}

fn set_floats(layer: &mut Layer, target: u32, name: u32, values: &Values) -> GlResult {
    layer.set_texture_parameter(target, name, values, &|target| {
        gl::TexParameterfv(target, name, &values.padded().to_array())
    })
}

fn set_integers(layer: &mut Layer, target: u32, name: u32, values: &Values) -> GlResult {
    if name == gl::TEXTURE_BORDER_COLOR {
        return set_floats(layer, target, name, values);
    }
    let integers = std::array::from_fn(|index| values.integers().nth(index).unwrap_or(0));
    layer.set_texture_parameter(target, name, values, &|target| {
        gl::TexParameteriv(target, name, &integers)
    })
}

fn set_generation(layer: &mut Layer, coordinate: u32, name: u32, values: &Values) -> GlResult {
    layer
        .state
        .texturing
        .set_generation(coordinate, name, values, &layer.matrices)
}

functions! {
    |layer, forward|
    unlisted glGenTextures(count: i32, names: *mut u32),
        first {
            if !is_direct() {
                return generate(count, names);
            }
        },
        modern(Interest::NONE, |_| false);
    at_once glDeleteTextures(count: i32, names: *const u32),
        first { forget(count, names) },
        modern(STAND_INS, |_| false)
        => slice(names, count).map(|names| layer.delete_textures(&names));
    at_once glIsTexture(name: u32) -> u8, modern(IN_USE, |_| false)
        => Ok(layer.is_texture(name).into());
    command glBindTexture(target: u32, name: u32),
        modern(IN_USE, |dialect| rejects_binding(dialect, target, name)) { inquire_about(name) }
        => layer.bind_texture(target, name);
    // Every texture is resident, so priorities change nothing.
    custom glAreTexturesResident(count: i32, names: *const u32, residences: *mut u8) -> u8
        => slice(names, count).map(|_| 1);
    custom glPrioritizeTextures(count: i32, names: *const u32, priorities: *const f32)
        => slice(names, count).map(drop);

    command glTexParameterf(target: u32, name: u32, value: f32),
        modern(STAND_INS, |dialect| rejects_parameter(dialect, target, name, &value))
        => set_floats(layer, target, name, &Values::one(value));
    command glTexParameteri(target: u32, name: u32, value: i32),
        modern(STAND_INS, |dialect| rejects_parameter(dialect, target, name, &value))
        => set_integers(layer, target, name, &Values::one(value));
    command glTexParameterfv(target: u32, name: u32, values: *const f32),
        modern(STAND_INS, |dialect| rejects_parameter(dialect, target, name, values)),
        with values = parameter(name, values)
        => set_floats(layer, target, name, &values);
    command glTexParameteriv(target: u32, name: u32, values: *const i32),
        modern(STAND_INS, |dialect| rejects_parameter(dialect, target, name, values)),
        with values = parameter(name, values)
        => set_integers(layer, target, name, &values);

    custom glTexImage1D(
        target: u32, level: i32, internal: u32, width: i32, border: i32, format: u32, kind: u32,
        data: *const c_void,
    ),
        modern(STAND_INS, |dialect| {
            rejects_image(dialect, target, internal, Pixels::row(width, border, format, kind))
        })
        => {
            let pixels = Pixels::row(width, border, format, kind);
            set_image(layer, target, level, Placement::Whole(internal), pixels, data, &forward)
        };
    custom glTexImage2D(
        target: u32, level: i32, internal: u32, width: i32, height: i32, border: i32, format: u32,
        kind: u32, data: *const c_void,
    ),
        first { note_format(target, internal) },
        modern(STAND_INS, |dialect| {
            let pixels = Pixels::rectangle([width, height], border, format, kind);
            rejects_image(dialect, target, internal, pixels)
        })
        => {
            let pixels = Pixels::rectangle([width, height], border, format, kind);
            set_image(layer, target, level, Placement::Whole(internal), pixels, data, &forward)
        };
    custom glTexSubImage1D(
        target: u32, level: i32, x: i32, width: i32, format: u32, kind: u32, data: *const c_void,
    ),
        modern(STAND_INS, |dialect| {
            lacks::image_part(dialect, target, &Pixels::row(width, 0, format, kind))
        })
        => {
            let pixels = Pixels::row(width, 0, format, kind);
            set_image(layer, target, level, Placement::At([x, 0]), pixels, data, &forward)
        };
    custom glTexSubImage2D(
        target: u32, level: i32, x: i32, y: i32, width: i32, height: i32, format: u32, kind: u32,
        data: *const c_void,
    ),
        modern(STAND_INS, |dialect| {
            lacks::image_part(dialect, target, &Pixels::rectangle([width, height], 0, format, kind))
        })
        => {
            let pixels = Pixels::rectangle([width, height], 0, format, kind);
            set_image(layer, target, level, Placement::At([x, y]), pixels, data, &forward)
        };
    command glCopyTexImage1D(
        target: u32, level: i32, internal: u32, x: i32, y: i32, width: i32, border: i32,
    ), modern(STAND_INS, |dialect| rejects_copy(dialect, target, internal, border))
        => layer.copy_image(target, level, Placement::Whole(internal), [x, y, width, 1], border);
    command glCopyTexImage2D(
        target: u32, level: i32, internal: u32, x: i32, y: i32, width: i32, height: i32,
        border: i32,
    ),
        first { note_format(target, internal) },
        modern(STAND_INS, |dialect| rejects_copy(dialect, target, internal, border))
        => {
            let area = [x, y, width, height];
            layer.copy_image(target, level, Placement::Whole(internal), area, border)
        };
    command glCopyTexSubImage1D(target: u32, level: i32, left: i32, x: i32, y: i32, width: i32),
        modern(STAND_INS, |dialect| dialect.is_es())
        => layer.copy_image(target, level, Placement::At([left, 0]), [x, y, width, 1], 0);
    command glCopyTexSubImage2D(
        target: u32, level: i32, left: i32, bottom: i32, x: i32, y: i32, width: i32, height: i32,
    ), modern(STAND_INS, |_| false)
        => layer.copy_image(target, level, Placement::At([left, bottom]), [x, y, width, height], 0);
    at_once glGetTexImage(target: u32, level: i32, format: u32, kind: u32, data: *mut c_void),
        modern(IN_USE, |dialect| dialect.is_es())
        => layer.on_desktop("glGetTexImage", forward);

    command glTexEnvf(target: u32, name: u32, value: f32)
        => layer.state.texturing.set_environment(target, name, &Values::one(value));
    command glTexEnvi(target: u32, name: u32, value: i32)
        => layer.state.texturing.set_environment(target, name, &Values::one(value));
    command glTexEnvfv(target: u32, name: u32, values: *const f32),
        with values = parameter(name, values)
        => layer.state.texturing.set_environment(target, name, &values);
    command glTexEnviv(target: u32, name: u32, values: *const i32),
        with values = parameter(name, values)
        => layer.state.texturing.set_environment(target, name, &values);
    command glTexGend(coordinate: u32, name: u32, value: f64)
        => set_generation(layer, coordinate, name, &Values::one(value));
    command glTexGenf(coordinate: u32, name: u32, value: f32)
        => set_generation(layer, coordinate, name, &Values::one(value));
    command glTexGeni(coordinate: u32, name: u32, value: i32)
        => set_generation(layer, coordinate, name, &Values::one(value));
    command glTexGendv(coordinate: u32, name: u32, values: *const f64),
        with values = parameter(name, values)
        => set_generation(layer, coordinate, name, &values);
    command glTexGenfv(coordinate: u32, name: u32, values: *const f32),
        with values = parameter(name, values)
        => set_generation(layer, coordinate, name, &values);
    command glTexGeniv(coordinate: u32, name: u32, values: *const i32),
        with values = parameter(name, values)
        => set_generation(layer, coordinate, name, &values);
}
