//! Queries and other calls of the driver, in a safe and convenient form.

use super::enums::*;
use super::functions::*;
use crate::host::symbol::call_driver;
use std::borrow::Cow;
use std::ffi::{CStr, c_char, c_void};

/// Defines queries of the first `N` values of some state. All state that the library asks for has
/// at most 16 values, and that is the room that the driver gets. A query that fails gives zeros.
macro_rules! queries {
    ($($name:ident($($argument:ident: $type:ty),*) -> $element:ty = $function:ident;)*) => {$(
        #[inline(never)]
        pub fn $name<const N: usize>($($argument: $type),*) -> [$element; N] {
            let mut values = [<$element>::default(); 16];
            // SAFETY: there is room for the largest state that the library asks for.
            unsafe { $function($($argument,)* values.as_mut_ptr()) };
            std::array::from_fn(|index| values[index])
        }
    )*};
}

queries! {
    attachment_parameter(target: u32, attachment: u32, name: u32) -> i32
        = GetFramebufferAttachmentParameteriv;
    buffer_parameter(target: u32, name: u32) -> i32 = GetBufferParameteriv;
    clip_plane(plane: u32) -> f64 = GetClipPlane;
    floats(name: u32) -> f32 = GetFloatv;
    integers(name: u32) -> i32 = GetIntegerv;
    level_parameter(target: u32, level: i32, name: u32) -> i32 = GetTexLevelParameteriv;
    light(light: u32, name: u32) -> f32 = GetLightfv;
    material(face: u32, name: u32) -> f32 = GetMaterialfv;
    pipeline_parameter(pipeline: u32, name: u32) -> i32 = GetProgramPipelineiv;
    program_parameter(program: u32, name: u32) -> i32 = GetProgramiv;
    stage_parameter(program: u32, stage: u32, name: u32) -> i32 = GetProgramStageiv;
    texture_environment(target: u32, name: u32) -> f32 = GetTexEnvfv;
    texture_generation(coordinate: u32, name: u32) -> f32 = GetTexGenfv;
    texture_parameter(target: u32, name: u32) -> f32 = GetTexParameterfv;
    vertex_attribute(index: u32, name: u32) -> i32 = GetVertexAttribiv;
}

#[inline]
pub fn integer(name: u32) -> i32 {
    integers::<1>(name)[0]
}

/// State that is a token or the name of an object.
#[inline]
pub fn name(name: u32) -> u32 {
    integer(name) as u32
}

#[inline]
pub fn is_enabled(capability: u32) -> bool {
    IsEnabled(capability) != 0
}

#[inline]
pub fn set_enabled(capability: u32, enabled: bool) {
    if enabled {
        Enable(capability)
    } else {
        Disable(capability)
    }
}

#[inline]
pub fn pointer(name: u32) -> *const c_void {
    let mut pointer = std::ptr::null();
    // SAFETY: there is room for one pointer.
    unsafe { GetPointerv(name, &mut pointer) };
    pointer
}

pub fn new_vertex_array() -> u32 {
    let mut array = 0;
    // SAFETY: there is room for one name.
    unsafe { GenVertexArrays(1, &mut array) };
    array
}

pub fn new_texture() -> u32 {
    let mut texture = 0;
    // SAFETY: there is room for one name.
    unsafe { GenTextures(1, &mut texture) };
    texture
}

pub fn delete_texture(texture: u32) {
    // SAFETY: one name.
    unsafe { DeleteTextures(1, &texture) };
}

/// `glTexImage3D`, with no border.
///
/// # Safety
/// `pixels` is as that call requires.
#[inline(never)]
pub unsafe fn set_3d_image(
    target: u32,
    level: i32,
    internal: u32,
    [width, height, depth]: [i32; 3],
    (format, kind): (u32, u32),
    pixels: *const c_void,
) {
    let border = 0;
    // SAFETY: the signature is the specification's, and the caller vouches for the pixels.
    unsafe {
        call_driver!(
            "glTexImage3D",
            (
                target: u32, level: i32, internal: u32, width: i32, height: i32, depth: i32,
                border: i32, format: u32, kind: u32, pixels: *const c_void
            )
        )
    }
}

/// The same for as many dimensions as `target` has.
///
/// # Safety
/// `pixels` is as `glTexImage` requires.
#[inline(never)]
pub unsafe fn set_image(
    target: u32,
    level: i32,
    internal: u32,
    size: [i32; 3],
    (format, kind): (u32, u32),
    pixels: *const c_void,
) {
    let [width, height, _] = size;
    // SAFETY: the caller vouches for the pixels.
    unsafe {
        match target {
            TEXTURE_1D | PROXY_TEXTURE_1D => {
                TexImage1D(target, level, internal, width, 0, format, kind, pixels)
            }
            TEXTURE_3D | PROXY_TEXTURE_3D => {
                set_3d_image(target, level, internal, size, (format, kind), pixels)
            }
            _ => TexImage2D(
                target, level, internal, width, height, 0, format, kind, pixels,
            ),
        }
    }
}

pub fn set_texture_parameter(target: u32, name: u32, value: u32) {
    TexParameteriv(target, name, &[value as i32; 4]);
}

/// One of the driver's strings, which is not to be kept beyond its context.
fn text<'a>(text: *const c_char) -> Option<Cow<'a, str>> {
    // SAFETY: the driver's strings end with a NUL, and last as long as the context.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_string_lossy())
}

pub fn renderer() -> String {
    text(GetString(RENDERER)).unwrap_or_default().into_owned()
}

/// The extensions, with spaces between them. From version 3.0 on they are `indexed`.
pub fn extensions(indexed: bool) -> String {
    if !indexed {
        return text(GetString(EXTENSIONS)).unwrap_or_default().into_owned();
    }
    let names = (0..name(NUM_EXTENSIONS)).filter_map(|index| text(GetStringi(EXTENSIONS, index)));
    names.collect::<Vec<_>>().join(" ")
}

pub fn is_first_unit_active() -> bool {
    name(ACTIVE_TEXTURE) == TEXTURE0
}

/// Whether the driver of a compatibility context is compiling a display list.
pub fn is_compiling() -> bool {
    integer(LIST_INDEX) != 0
}

/// `GL_RED_BITS` and its five neighbours, which core contexts tell only of an attachment.
pub fn framebuffer_bits(is_es: bool, bits: u32) -> u32 {
    if is_es {
        return name(bits);
    }
    let is_window = name(DRAW_FRAMEBUFFER_BINDING) == 0;
    let attachment = match (bits, is_window) {
        (DEPTH_BITS, true) => DEPTH,
        (DEPTH_BITS, false) => DEPTH_ATTACHMENT,
        (STENCIL_BITS, true) => STENCIL,
        (STENCIL_BITS, false) => STENCIL_ATTACHMENT,
        (_, true) if integer(DOUBLEBUFFER) != 0 => BACK_LEFT,
        (_, true) => FRONT_LEFT,
        (_, false) => COLOR_ATTACHMENT0,
    };
    let parameter = |name| attachment_parameter::<1>(DRAW_FRAMEBUFFER, attachment, name)[0] as u32;
    if parameter(FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) == NONE {
        0
    } else {
        parameter(FRAMEBUFFER_ATTACHMENT_RED_SIZE + bits - RED_BITS)
    }
}
