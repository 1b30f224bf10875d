//! What the driver of a core or ES context would reject, of the functions that it has. Such a call
//! wakes the layer, and any other is the driver's. Only [`image_part`] may ask the driver anything.
#![forbid(unsafe_code)]

use super::pixels::Pixels;
use super::state::image_formats;
use crate::evaluator::Settings;
use crate::fixed::{BaseFormat, Known, switch};
use crate::host::{Dialect, gl};
use crate::tokens::{GL_MAP1_GRID_DOMAIN, GL_MAP2_GRID_SEGMENTS, GL_MAX_EVAL_ORDER};

/// A capability that the layer lacks too, and its name.
#[inline]
pub(super) fn unemulated(dialect: &Dialect, capability: u32) -> Option<&'static str> {
    match capability {
        gl::COLOR_SUM => Some("GL_COLOR_SUM"),
        gl::INDEX_LOGIC_OP => Some("GL_INDEX_LOGIC_OP"),
        gl::COLOR_LOGIC_OP if dialect.is_es() => Some("GL_COLOR_LOGIC_OP"),
        _ => None,
    }
}

/// A capability of `glEnable`, `glIsEnabled` or `glGet`.
#[inline(always)]
pub fn capability(dialect: &Dialect, name: u32) -> bool {
    match switch(name) {
        Some((_, Known::Never)) => true,
        Some((_, Known::OnDesktop)) => dialect.is_es(),
        Some((_, Known::WithClipDistances)) => !dialect.has_clip_distances,
        None => {
            Settings::is_capability(name)
                || (gl::VERTEX_ARRAY..=gl::EDGE_FLAG_ARRAY).contains(&name)
                || unemulated(dialect, name).is_some()
        }
    }
}

#[inline]
pub fn hint(dialect: &Dialect, name: u32) -> bool {
    match name {
        gl::PERSPECTIVE_CORRECTION_HINT | gl::POINT_SMOOTH_HINT | gl::FOG_HINT => true,
        gl::GENERATE_MIPMAP_HINT => !dialect.is_es(),
        gl::LINE_SMOOTH_HINT | gl::POLYGON_SMOOTH_HINT => dialect.is_es(),
        _ => false,
    }
}

#[inline]
pub fn pixel_storage(dialect: &Dialect, name: u32) -> bool {
    let names = [
        gl::UNPACK_SWAP_BYTES,
        gl::UNPACK_LSB_FIRST,
        gl::PACK_SWAP_BYTES,
        gl::PACK_LSB_FIRST,
    ];
    dialect.is_es() && names.contains(&name)
}

/// A name of `glGet`. The ranges are runs of tokens with no modern one among them.
#[inline]
pub fn state(dialect: &Dialect, name: u32) -> bool {
    match name {
        gl::CURRENT_COLOR..=gl::CURRENT_RASTER_DISTANCE
        | gl::LINE_STIPPLE..=gl::LINE_STIPPLE_REPEAT
        | gl::LIST_MODE..=gl::LIST_INDEX
        | gl::EDGE_FLAG
        | gl::LIGHTING..=gl::FOG_COLOR
        | gl::MATRIX_MODE
        | gl::MODELVIEW_STACK_DEPTH..=gl::ALPHA_TEST_REF
        | gl::AUX_BUFFERS
        | gl::INDEX_MODE
        | gl::RGBA_MODE
        | gl::RENDER_MODE
        | gl::ZOOM_X..=gl::ZOOM_Y
        | gl::NAME_STACK_DEPTH
        | gl::FEEDBACK_BUFFER_SIZE..=gl::SELECTION_BUFFER_SIZE
        | GL_MAX_EVAL_ORDER
        | gl::MAX_LIGHTS
        | gl::MAX_ATTRIB_STACK_DEPTH..=gl::MAX_TEXTURE_STACK_DEPTH
        | gl::MAX_CLIENT_ATTRIB_STACK_DEPTH
        | gl::INDEX_BITS
        | gl::ACCUM_RED_BITS..=gl::ACCUM_ALPHA_BITS
        | GL_MAP1_GRID_DOMAIN..=GL_MAP2_GRID_SEGMENTS
        | gl::VERTEX_ARRAY_SIZE..=gl::EDGE_FLAG_ARRAY_STRIDE
        | gl::LIGHT_MODEL_COLOR_CONTROL
        | gl::CLIENT_ACTIVE_TEXTURE
        | gl::MAX_TEXTURE_UNITS
        | gl::VERTEX_ARRAY_BUFFER_BINDING..=gl::EDGE_FLAG_ARRAY_BUFFER_BINDING => true,
        gl::RED_BITS..=gl::STENCIL_BITS => !dialect.is_es(),
        gl::POINT_SIZE
        | gl::POINT_SIZE_RANGE
        | gl::LINE_WIDTH_RANGE
        | gl::POLYGON_MODE
        | gl::CLIP_DISTANCE0..=gl::CLIP_DISTANCE7
        | gl::TEXTURE_BINDING_1D => dialect.is_es(),
        gl::MAX_CLIP_DISTANCES => !dialect.has_clip_distances,
        _ => capability(dialect, name) || hint(dialect, name) || pixel_storage(dialect, name),
    }
}

/// The bits of positive floats sort as the floats do, and comparing them raises no exception.
#[inline]
pub fn line_width(dialect: &Dialect, width: f32) -> bool {
    !dialect.has_wide_lines && width.to_bits().cast_signed() > 1_f32.to_bits().cast_signed()
}

/// A name of `glGetPointerv`.
#[inline]
pub fn pointer(name: u32) -> bool {
    (gl::VERTEX_ARRAY_POINTER..=gl::EDGE_FLAG_ARRAY_POINTER).contains(&name)
        || matches!(
            name,
            gl::FEEDBACK_BUFFER_POINTER | gl::SELECTION_BUFFER_POINTER
        )
}

/// A colour buffer. An ES window has just one, which it calls the back one.
#[inline]
pub fn color_buffer(dialect: &Dialect, name: u32) -> bool {
    dialect.is_es() && name != gl::BACK && (gl::FRONT_LEFT..=gl::FRONT_AND_BACK).contains(&name)
}

#[inline]
pub fn texture_target(dialect: &Dialect, target: u32) -> bool {
    dialect.is_es()
        && matches!(
            target,
            gl::TEXTURE_1D | gl::PROXY_TEXTURE_1D | gl::PROXY_TEXTURE_2D
        )
}

/// A parameter of a texture, whatever its value.
#[inline]
pub fn texture_parameter(dialect: &Dialect, target: u32, name: u32) -> bool {
    match name {
        gl::GENERATE_MIPMAP | gl::TEXTURE_PRIORITY | gl::TEXTURE_RESIDENT => true,
        gl::TEXTURE_BORDER_COLOR if !dialect.has_border_colors => true,
        _ => texture_target(dialect, target),
    }
}

/// The wrap mode `GL_CLAMP`. `value` is asked for only if the parameter is a wrap mode.
#[inline]
pub fn wrap_mode(name: u32, value: impl FnOnce() -> Option<f64>) -> bool {
    let names = [gl::TEXTURE_WRAP_S, gl::TEXTURE_WRAP_T, gl::TEXTURE_WRAP_R];
    names.contains(&name) && value() == Some(gl::CLAMP.into())
}

#[inline]
pub fn level_parameter(dialect: &Dialect, target: u32, name: u32) -> bool {
    name == gl::TEXTURE_BORDER || !dialect.tells_of_images() || texture_target(dialect, target)
}

/// One of the internal formats of OpenGL 1.3.
pub fn internal_format(dialect: &Dialect, internal: u32) -> bool {
    match internal {
        gl::RGB | gl::RGBA | gl::RGB8 | gl::RGB16 | gl::RGBA4..=gl::RGB10_A2 | gl::RGBA16 => false,
        gl::ALPHA | gl::LUMINANCE | gl::LUMINANCE_ALPHA => !dialect.is_es(),
        gl::R3_G3_B2 | gl::RGB4..=gl::RGBA16 => dialect.is_es(),
        gl::COMPRESSED_RGB | gl::COMPRESSED_RGBA => dialect.is_es(),
        _ => BaseFormat::of(internal).is_some(),
    }
}

/// The format of `pixels`, for whatever texture.
pub fn pixel_format(dialect: &Dialect, pixels: &Pixels) -> bool {
    match pixels.format {
        gl::ALPHA | gl::LUMINANCE | gl::LUMINANCE_ALPHA => !dialect.is_es(),
        gl::BGR => dialect.is_es(),
        _ => false,
    }
}

/// An image of `pixels` for a whole level.
pub fn image(dialect: &Dialect, internal: u32, pixels: &Pixels) -> bool {
    BaseFormat::of(internal).is_some()
        && (pixels.border != [0; 2]
            || internal_format(dialect, internal)
            || pixel_format(dialect, pixels)
            || (dialect.is_es() && needs_conversion(dialect, internal, pixels)))
}

/// `pixels` for a part of the image of the texture that is bound to `target`.
#[inline(never)]
pub fn image_part(dialect: &Dialect, target: u32, pixels: &Pixels) -> bool {
    let is_converted = |internal| needs_conversion(dialect, internal, pixels);
    let may_differ = dialect.is_es()
        && target == gl::TEXTURE_2D
        && image_formats::any_differs(pixels.format, pixels.kind);
    texture_target(dialect, target)
        || pixel_format(dialect, pixels)
        || (may_differ && image_formats::of_bound().is_some_and(is_converted))
}

/// Whether `pixels` are not in the very form of `internal`, which is all that ES takes.
pub(super) fn needs_conversion(dialect: &Dialect, internal: u32, pixels: &Pixels) -> bool {
    let has_16_bits = matches!(internal, gl::RGB16 | gl::RGBA16);
    let kind_fits = match pixels.kind {
        gl::UNSIGNED_SHORT => has_16_bits,
        gl::FLOAT => internal == pixels.format && dialect.has_float_images,
        gl::UNSIGNED_BYTE => !has_16_bits && internal != gl::RGB10_A2,
        gl::UNSIGNED_SHORT_5_6_5 => internal == gl::RGB,
        gl::UNSIGNED_SHORT_4_4_4_4 => matches!(internal, gl::RGBA | gl::RGBA4),
        gl::UNSIGNED_SHORT_5_5_5_1 => matches!(internal, gl::RGBA | gl::RGB5_A1),
        gl::UNSIGNED_INT_2_10_10_10_REV => {
            matches!(internal, gl::RGB | gl::RGBA | gl::RGB5_A1 | gl::RGB10_A2)
        }
        gl::BYTE..=gl::UNSIGNED_INT
        | gl::UNSIGNED_BYTE_3_3_2..=gl::UNSIGNED_INT_10_10_10_2
        | gl::UNSIGNED_BYTE_2_3_3_REV..=gl::UNSIGNED_INT_8_8_8_8_REV => false,
        _ => !has_16_bits,
    };
    !kind_fits || BaseFormat::of(internal) != BaseFormat::of(pixels.format)
}
