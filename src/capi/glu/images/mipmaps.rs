//! Loading the levels of a mipmap.
//!
//! Each goes the way of a program's own `glTexImage`, so the layer translates it and display lists
//! record it. Only the arithmetic is guarded: a debug callback may throw from any of those calls.

use super::pixel_store::{PlainUnpacking, is_swapped};
use crate::backend::{Pixels, with_bytes};
use crate::capi::gl::{glTexImage1D, glTexImage2D, tex_image_3d};
use crate::context::current;
use crate::glu::image::{
    BuildArguments, Dimensions, ImageError, ImageResult, Levels, PixelFormat, Pyramid, Size,
    fitted, halved,
};
use crate::host::{gl, guard};
use crate::pixels::Storage;
use std::ffi::c_void;
use std::ptr::null;

/// Runs `work` within the guard.
#[inline(never)]
pub fn guarded(work: &mut dyn FnMut() -> ImageResult) -> ImageResult {
    guard(work).unwrap_or(Err(ImageError::InvalidOperation))
}

/// Where the levels go.
#[derive(Clone, Copy, Debug)]
pub struct Texture {
    dimensions: Dimensions,
    target: u32,
    internal: u32,
}

impl Texture {
    pub fn new(dimensions: Dimensions, target: u32, internal: i32) -> Self {
        Self {
            dimensions,
            target,
            internal: internal.cast_unsigned(),
        }
    }

    /// # Safety
    /// `data` is null, or has an image of `size` and `pixels` by the unpacking state.
    #[inline(never)]
    unsafe fn load(&self, level: i32, size: Size, pixels: &PixelFormat, data: *const c_void) {
        let Self {
            target, internal, ..
        } = *self;
        let (format, kind) = (pixels.format, pixels.element.kind);
        let [width, height, depth] = size.map(u32::cast_signed);
        // SAFETY: the caller vouches for the image.
        unsafe {
            match self.dimensions {
                Dimensions::One => {
                    glTexImage1D(target, level, internal, width, 0, format, kind, data)
                }
                Dimensions::Two => glTexImage2D(
                    target, level, internal, width, height, 0, format, kind, data,
                ),
                Dimensions::Three => {
                    let image = Pixels::volume([width, height, depth], format, kind);
                    tex_image_3d(target, level, internal, image, data)
                }
            }
        }
    }

    /// The size of level 0 for an image of `size`. ES has no proxies to ask.
    fn first_size(&self, size: Size, pixels: &PixelFormat, is_es: bool) -> Size {
        let (target, longest) = self.dimensions.limits(self.target);
        let limit = || gl::name(longest);
        let fits = |size: Size| {
            if is_es {
                return size[0].max(size[1]).max(size[2]) <= limit();
            }
            // A proxy for level 1 stands for the whole mipmap, and one for level 0 only for itself.
            // SAFETY: there are no pixels.
            unsafe { Self { target, ..*self }.load(1, halved(size), pixels, null()) };
            gl::level_parameter(target, 1, gl::TEXTURE_WIDTH) != [0]
        };
        fitted(size, fits, limit)
    }
}

/// Whether the current context is an ES one, and its pixel unpack buffer.
fn inspect_context() -> (bool, u32) {
    // This checks the context, which may have changed unheard, and wakes no layer.
    current::with_known_context(|_| ());
    let dialect = current::last_dialect();
    let is_es = dialect.is_some_and(|dialect| dialect.is_es());
    let has_buffers = dialect.is_some_and(|dialect| dialect.version >= (2, 1));
    let buffer = has_buffers.then(|| gl::name(gl::PIXEL_UNPACK_BUFFER_BINDING));
    (is_es, buffer.unwrap_or(0))
}

/// Loads `levels` of `texture`, or with none given, all of a mipmap in powers of two.
///
/// # Safety
/// `data` is null, an offset into the unpack buffer, or an image of `size` and `form`.
#[inline(never)]
pub unsafe fn build(
    texture: Texture,
    size: [i32; 3],
    form: (u32, u32),
    levels: Option<Levels>,
    data: *const c_void,
) -> ImageResult {
    let arguments = BuildArguments::new(texture.dimensions, size, form, levels)?;
    let (is_es, buffer) = inspect_context();
    let storage = match texture.dimensions {
        Dimensions::Three => Storage::for_unpacking_3d(),
        _ => Storage::for_unpacking(),
    };
    let modes = [gl::UNPACK_SWAP_BYTES, gl::UNPACK_LSB_FIRST];
    let layout = arguments.pixels.layout(
        arguments.size,
        storage,
        is_swapped(&arguments.pixels, modes),
    )?;
    let pixels = PixelFormat::new(
        arguments.pixels.format,
        arguments.level_type(texture.internal, is_es),
    )?;
    let swaps_bytes = is_swapped(&pixels, modes);
    let first_size = match levels {
        Some(_) => arguments.size,
        None => texture.first_size(arguments.size, &pixels, is_es),
    };
    let levels = levels.unwrap_or(Levels::all(first_size));
    // ES converts what is swapped, and all levels must have one form.
    let is_first_as_given = first_size == arguments.size
        && pixels.element.kind == arguments.pixels.element.kind
        && !swaps_bytes;

    let load_levels: &dyn Fn(Option<&[u8]>) -> ImageResult = &|image| {
        let mut data = image.map_or(null(), |image| image.as_ptr().cast());
        let mut pyramid = Pyramid::new(layout, image.unwrap_or_default());
        let mut plain = None;
        let mut size = first_size;
        for level in levels.given..=levels.max {
            if image.is_some() && (level > levels.given || !is_first_as_given) {
                plain.get_or_insert_with(|| PlainUnpacking::begin(storage, swaps_bytes));
                let layout = pixels.layout(size, storage.without_margins(), false)?;
                guarded(&mut || {
                    data = pyramid
                        .next_level(&layout, arguments.filter())?
                        .as_ptr()
                        .cast();
                    Ok(())
                })?;
            }
            if level >= levels.base {
                // SAFETY: `data` is null, the program's image under the program's state, or the
                // pyramid's latest level under the plain one.
                unsafe { texture.load(level, size, &pixels, data) };
            }
            size = halved(size);
        }
        Ok(())
    };
    if buffer == 0 && data.is_null() {
        return load_levels(None);
    }
    let bind = |name| {
        if buffer != 0 {
            gl::BindBuffer(gl::PIXEL_UNPACK_BUFFER, name);
        }
    };
    bind(0);
    let _binding = gl::Restore(|| bind(buffer));
    let with_image = |image: &[u8]| load_levels(Some(image));
    // SAFETY: the caller vouches for the image, whose extent this is.
    let outcome = unsafe {
        with_bytes(
            buffer,
            data.expose_provenance(),
            layout.rows.extent(),
            with_image,
        )
    };
    outcome?
}
