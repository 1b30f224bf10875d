//! The exports for images.

use super::mipmaps::{Texture, build, guarded};
use super::pixel_store::is_swapped;
use crate::glu::image::{
    Dimensions, Filter, ImageError, ImageResult, Levels, PixelFormat, checked_size, resample,
};
use crate::host::gl;
use crate::pixels::{RowScratch, Storage};
use std::ffi::c_void;

fn code(outcome: ImageResult) -> i32 {
    outcome.map_or_else(|error| error as i32, |()| 0)
}

/// Scales an image with a box filter, and converts its type. It is read by the unpacking state of
/// `glPixelStore` and written by the packing state. Returns 0, or a GLU error.
///
/// # Safety
/// `data_in` is null or has the old image, and `data_out` is null or has room for the new one. They
/// may overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluScaleImage(
    format: u32,
    width_in: i32,
    height_in: i32,
    type_in: u32,
    data_in: *const c_void,
    width_out: i32,
    height_out: i32,
    type_out: u32,
    data_out: *mut c_void,
) -> i32 {
    if [width_in, height_in, width_out, height_out].contains(&0) {
        return 0;
    }
    let scale = || {
        let old_size = checked_size([width_in, height_in, 1])?;
        let new_size = checked_size([width_out, height_out, 1])?;
        let old = PixelFormat::new(format, type_in)?;
        let new = PixelFormat::new(format, type_out)?;
        old.element.check_format(format)?;
        new.element.check_format(format)?;
        if data_in.is_null() || data_out.is_null() {
            return Err(ImageError::InvalidValue);
        }
        let reads_swapped = is_swapped(&old, [gl::UNPACK_SWAP_BYTES, gl::UNPACK_LSB_FIRST]);
        let writes_swapped = is_swapped(&new, [gl::PACK_SWAP_BYTES, gl::PACK_LSB_FIRST]);
        let mut from = old.layout(old_size, Storage::for_unpacking(), reads_swapped)?;
        let to = new.layout(new_size, Storage::for_packing(), writes_swapped)?;
        let room = to.rows.extent();
        // SAFETY: not null, so the caller vouches for the image, whose extent this is.
        let mut source = unsafe { std::slice::from_raw_parts(data_in.cast(), from.rows.extent()) };
        let overlaps = data_out.addr().wrapping_sub(data_in.addr()) < source.len()
            || data_in.addr().wrapping_sub(data_out.addr()) < room;
        let copy;
        if overlaps {
            (copy, from.rows) = from.rows.gather(source)?;
            source = &copy;
        }
        // SAFETY: the same for the room, which nothing that is still read overlaps.
        let target = unsafe { std::slice::from_raw_parts_mut(data_out.cast(), room) };
        guarded(&mut || {
            resample(
                (&from, source),
                (&to, target),
                Filter::Linear,
                &mut RowScratch::default(),
            )
        })
    };
    code(scale())
}

/// Scales an image to the nearest powers of two that the driver can hold, and loads it and all its
/// smaller levels into the 2D texture or the cube face `target`. Returns 0, or a GLU error.
///
/// # Safety
/// `data` is as for `glTexImage2D`. If it is null, the levels get no pixels.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluBuild2DMipmaps(
    target: u32,
    internal_format: i32,
    width: i32,
    height: i32,
    format: u32,
    kind: u32,
    data: *const c_void,
) -> i32 {
    let texture = Texture::new(Dimensions::Two, target, internal_format);
    // SAFETY: the caller vouches for the image.
    code(unsafe { build(texture, [width, height, 1], (format, kind), None, data) })
}

/// Takes an image for the mipmap level `level`, and loads the levels from `base` to `max` of the 2D
/// texture or the cube face `target`. Returns 0, or a GLU error.
///
/// # Safety
/// As for `gluBuild2DMipmaps`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluBuild2DMipmapLevels(
    target: u32,
    internal_format: i32,
    width: i32,
    height: i32,
    format: u32,
    kind: u32,
    level: i32,
    base: i32,
    max: i32,
    data: *const c_void,
) -> i32 {
    let texture = Texture::new(Dimensions::Two, target, internal_format);
    let levels = Levels {
        given: level,
        base,
        max,
    };
    // SAFETY: the caller vouches for the image.
    code(unsafe {
        build(
            texture,
            [width, height, 1],
            (format, kind),
            Some(levels),
            data,
        )
    })
}

/// As `gluBuild2DMipmaps`, for a 1D texture.
///
/// # Safety
/// `data` is null, or as for `glTexImage1D`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluBuild1DMipmaps(
    target: u32,
    internal_format: i32,
    width: i32,
    format: u32,
    kind: u32,
    data: *const c_void,
) -> i32 {
    let texture = Texture::new(Dimensions::One, target, internal_format);
    // SAFETY: the caller vouches for the image.
    code(unsafe { build(texture, [width, 1, 1], (format, kind), None, data) })
}

/// As `gluBuild2DMipmapLevels`, for a 1D texture.
///
/// # Safety
/// `data` is null, or as for `glTexImage1D`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluBuild1DMipmapLevels(
    target: u32,
    internal_format: i32,
    width: i32,
    format: u32,
    kind: u32,
    level: i32,
    base: i32,
    max: i32,
    data: *const c_void,
) -> i32 {
    let texture = Texture::new(Dimensions::One, target, internal_format);
    let levels = Levels {
        given: level,
        base,
        max,
    };
    // SAFETY: the caller vouches for the image.
    code(unsafe { build(texture, [width, 1, 1], (format, kind), Some(levels), data) })
}

/// As `gluBuild2DMipmaps`, for a 3D texture.
///
/// # Safety
/// `data` is null, or as for `glTexImage3D`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluBuild3DMipmaps(
    target: u32,
    internal_format: i32,
    width: i32,
    height: i32,
    depth: i32,
    format: u32,
    kind: u32,
    data: *const c_void,
) -> i32 {
    let texture = Texture::new(Dimensions::Three, target, internal_format);
    // SAFETY: the caller vouches for the image.
    code(unsafe { build(texture, [width, height, depth], (format, kind), None, data) })
}

/// As `gluBuild2DMipmapLevels`, for a 3D texture.
///
/// # Safety
/// `data` is null, or as for `glTexImage3D`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluBuild3DMipmapLevels(
    target: u32,
    internal_format: i32,
    width: i32,
    height: i32,
    depth: i32,
    format: u32,
    kind: u32,
    level: i32,
    base: i32,
    max: i32,
    data: *const c_void,
) -> i32 {
    let texture = Texture::new(Dimensions::Three, target, internal_format);
    let levels = Levels {
        given: level,
        base,
        max,
    };
    // SAFETY: the caller vouches for the image.
    code(unsafe {
        build(
            texture,
            [width, height, depth],
            (format, kind),
            Some(levels),
            data,
        )
    })
}

entries! {
    gluBuild1DMipmapLevels, gluBuild1DMipmaps, gluBuild2DMipmapLevels, gluBuild2DMipmaps,
    gluBuild3DMipmapLevels, gluBuild3DMipmaps, gluScaleImage,
}
