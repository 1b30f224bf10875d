//! Textures, their environment and the generation of their coordinates.

use crate::backend::{Layer, Pixels, Placement};
use crate::capi::memory::{parameter, slice, store};
use crate::fixed::Values;
use crate::gl_error::GlResult;
use crate::host::gl;
use std::ffi::c_void;

/// # Safety
/// `data` is null, an offset into the unpack buffer, or the image that `pixels` describes.
unsafe fn set_image(
    layer: &mut Layer,
    target: u32,
    level: i32,
    placement: Placement,
    pixels: Pixels,
    data: *const c_void,
    forward: impl FnOnce(),
) -> GlResult {
    if let Placement::Whole(internal) = placement
        && layer.set_proxy_image(target, level, internal, &pixels)
    {
        return Ok(());
    }
    let Some(layout) = layer.plan_image(target, placement, pixels)? else {
        layer.at_once(|layer| {
            forward();
            layer.note_image(target, level, placement, false);
            Ok(())
        });
        return Ok(());
    };
    // SAFETY: the caller vouches for the image, whose extent this is.
    let rgba = unsafe { slice(data.cast::<u8>(), layout.extent()) }
        .ok()
        .map(|memory| layout.to_rgba(&memory));
    layer.command(move |layer| {
        layer.set_image(
            target,
            level,
            placement,
            pixels.inner_size(),
            rgba.as_deref(),
        )
    });
    Ok(())
}

fn set_floats(layer: &mut Layer, target: u32, name: u32, values: &Values) -> GlResult {
    layer.set_texture_parameter(target, name, values, |target| {
        gl::TexParameterfv(target, name, &values.padded().to_array())
    })
}

fn set_integers(layer: &mut Layer, target: u32, name: u32, values: &Values) -> GlResult {
    if name == gl::TEXTURE_BORDER_COLOR {
        return set_floats(layer, target, name, values);
    }
    let integers = std::array::from_fn(|index| values.integers().nth(index).unwrap_or(0));
    layer.set_texture_parameter(target, name, values, |target| {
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
    at_once glGenTextures(count: i32, names: *mut u32) => {
        forward();
        let mut given = slice(names, count).unwrap_or_default().into_owned();
        layer.avoid_made_up_names(&mut given);
        Ok(store(names, given))
    };
    at_once glDeleteTextures(count: i32, names: *const u32)
        => slice(names, count).map(|names| layer.delete_textures(&names));
    at_once glIsTexture(name: u32) -> u8 => Ok(layer.is_texture(name).into());
    command glBindTexture(target: u32, name: u32) => layer.bind_texture(target, name);
    // Every texture is resident, so priorities change nothing.
    custom glAreTexturesResident(count: i32, names: *const u32, residences: *mut u8) -> u8
        => slice(names, count).map(|_| 1);
    custom glPrioritizeTextures(count: i32, names: *const u32, priorities: *const f32)
        => slice(names, count).map(drop);

    command glTexParameterf(target: u32, name: u32, value: f32)
        => set_floats(layer, target, name, &Values::one(value));
    command glTexParameteri(target: u32, name: u32, value: i32)
        => set_integers(layer, target, name, &Values::one(value));
    command glTexParameterfv(target: u32, name: u32, values: *const f32),
        with values = parameter(name, values)
        => set_floats(layer, target, name, &values);
    command glTexParameteriv(target: u32, name: u32, values: *const i32),
        with values = parameter(name, values)
        => set_integers(layer, target, name, &values);

    custom glTexImage1D(
        target: u32, level: i32, internal: i32, width: i32, border: i32, format: u32, kind: u32,
        data: *const c_void,
    )
        => {
            let pixels = Pixels { size: [width, 1], border: [border, 0], format, kind };
            set_image(
                layer,
                target,
                level,
                Placement::Whole(internal as u32),
                pixels,
                data,
                forward,
            )
        };
    custom glTexImage2D(
        target: u32, level: i32, internal: i32, width: i32, height: i32, border: i32, format: u32,
        kind: u32, data: *const c_void,
    )
        => {
            let pixels = Pixels { size: [width, height], border: [border; 2], format, kind };
            set_image(
                layer,
                target,
                level,
                Placement::Whole(internal as u32),
                pixels,
                data,
                forward,
            )
        };
    custom glTexSubImage1D(
        target: u32, level: i32, x: i32, width: i32, format: u32, kind: u32, data: *const c_void,
    )
        => set_image(
            layer,
            target,
            level,
            Placement::At([x, 0]),
            Pixels { size: [width, 1], border: [0; 2], format, kind },
            data,
            forward,
        );
    custom glTexSubImage2D(
        target: u32, level: i32, x: i32, y: i32, width: i32, height: i32, format: u32, kind: u32,
        data: *const c_void,
    )
        => set_image(
            layer,
            target,
            level,
            Placement::At([x, y]),
            Pixels { size: [width, height], border: [0; 2], format, kind },
            data,
            forward,
        );
    command glCopyTexImage1D(
        target: u32, level: i32, internal: u32, x: i32, y: i32, width: i32, border: i32,
    )
        => layer.copy_image(target, level, Placement::Whole(internal), [x, y, width, 1], border);
    command glCopyTexImage2D(
        target: u32, level: i32, internal: u32, x: i32, y: i32, width: i32, height: i32,
        border: i32,
    )
        => layer.copy_image(
            target,
            level,
            Placement::Whole(internal),
            [x, y, width, height],
            border,
        );
    command glCopyTexSubImage1D(target: u32, level: i32, left: i32, x: i32, y: i32, width: i32)
        => layer.copy_image(target, level, Placement::At([left, 0]), [x, y, width, 1], 0);
    command glCopyTexSubImage2D(
        target: u32, level: i32, left: i32, bottom: i32, x: i32, y: i32, width: i32, height: i32,
    )
        => layer.copy_image(target, level, Placement::At([left, bottom]), [x, y, width, height], 0);
    at_once glGetTexImage(target: u32, level: i32, format: u32, kind: u32, data: *mut c_void)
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
