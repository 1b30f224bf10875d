//! Loading texture images: converted to 8-bit RGB or RGBA, or as they are.

use super::objects::is_legacy_target;
use super::plan::{Need, Placement};
use crate::backend::emulated::lacks;
use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::pixels::{ImageLayout, Pixels};
use crate::backend::emulated::state::Extras;
use crate::fixed::BaseFormat;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use crate::pixels::room_for;
use std::borrow::Cow;
use std::ffi::c_void;

impl Placement {
    /// The same place, for texels whose format is their internal one.
    fn stored_as(self, (format, _): Form) -> Self {
        match self {
            Self::Whole(_) => Self::Whole(format),
            part @ Self::At(_) => part,
        }
    }
}

/// The format and the type in which the driver takes the texels of an image.
type Form = (u32, u32);

/// The texels in `form`, with the components that `base` lacks filled in as the fixed pipeline
/// reads them.
fn expanded(rgba: &[[u8; 4]], base: BaseFormat, (format, kind): Form) -> GlResult<Cow<'_, [u8]>> {
    // The bytes that are kept, those that get the red, and those that are full.
    let [kept, red, full] = match base {
        BaseFormat::Alpha => [[0, 0, 0, 255], [0; 4], [0; 4]],
        BaseFormat::Luminance => [[0; 4], [1, 1, 1, 0], [0, 0, 0, 255]],
        BaseFormat::LuminanceAlpha => [[0, 0, 0, 255], [1, 1, 1, 0], [0; 4]],
        BaseFormat::Intensity => [[0; 4], [1; 4], [0; 4]],
        BaseFormat::Rgb | BaseFormat::Rgba => [[255; 4], [0; 4], [0; 4]],
    }
    .map(u32::from_le_bytes);
    let expand = |texel: &[u8; 4]| {
        let word = u32::from_le_bytes(*texel);
        (word & kept) | ((word & 0xFF) * red) | full
    };
    let changes = |bits, texel: &[u8; 4]| bits | (expand(texel) ^ u32::from_le_bytes(*texel));
    if (format, kind) == (gl::RGBA, gl::UNSIGNED_BYTE) && rgba.iter().fold(0, changes) == 0 {
        return Ok(Cow::Borrowed(rgba.as_flattened()));
    }
    // The channels that are stored follow each other. Luminance is taken from the blue.
    let (first, count) = match format {
        gl::ALPHA => (3, 1),
        gl::LUMINANCE => (2, 1),
        gl::LUMINANCE_ALPHA => (2, 2),
        gl::RGB => (0, 3),
        _ => (0, 4),
    };
    // Each texel is written as a word, whose rest the next one overwrites.
    let length = rgba.len() * count;
    let mut bytes = room_for(length + 3)?;
    bytes.resize(length + 3, 0);
    for (index, texel) in rgba.iter().enumerate() {
        let word = expand(texel) >> (8 * first);
        bytes[index * count..][..4].copy_from_slice(&word.to_le_bytes());
    }
    bytes.truncate(length);
    if kind == gl::FLOAT {
        let mut floats = room_for(length * size_of::<f32>())?;
        for byte in bytes {
            floats.extend_from_slice(&(f32::from(byte) / 255.0).to_ne_bytes());
        }
        return Ok(Cow::Owned(floats));
    }
    Ok(Cow::Owned(bytes))
}

/// Adds to [`gl::unpack_tightly`] what only 3D images need.
fn unpack_images_tightly() -> impl Sized {
    let set = |[height, skipped]: [i32; 2]| {
        gl::PixelStorei(gl::UNPACK_IMAGE_HEIGHT, height);
        gl::PixelStorei(gl::UNPACK_SKIP_IMAGES, skipped);
    };
    let outer = [gl::UNPACK_IMAGE_HEIGHT, gl::UNPACK_SKIP_IMAGES].map(gl::integer);
    set([0; 2]);
    gl::Restore(move || set(outer))
}

/// What a converted image is stored as.
fn storage_of(format: BaseFormat) -> u32 {
    if format == BaseFormat::Rgb {
        gl::RGB
    } else {
        gl::RGBA
    }
}

impl Layer {
    /// The base format of the image that `placement` leaves, and the form of its texels. ES takes
    /// part of an image only in the form of the whole, be that the layer's or the program's.
    fn form_of(&mut self, target: u32, placement: Placement) -> GlResult<(BaseFormat, Form)> {
        let (base, is_converted) = match placement {
            Placement::Whole(internal) => {
                (BaseFormat::of(internal).ok_or(GlError::InvalidValue)?, true)
            }
            Placement::At(_) => (self.base_format(target), self.extras(target).is_converted),
        };
        if is_converted {
            return Ok((base, (storage_of(base), gl::UNSIGNED_BYTE)));
        }
        let format = match base {
            BaseFormat::Alpha => gl::ALPHA,
            BaseFormat::Luminance => gl::LUMINANCE,
            BaseFormat::LuminanceAlpha => gl::LUMINANCE_ALPHA,
            _ => storage_of(base),
        };
        let kind = self
            .float_format(target)
            .map_or(gl::UNSIGNED_BYTE, |_| gl::FLOAT);
        Ok((base, (format, kind)))
    }

    /// Uploads converted texels; with none, only makes room.
    pub fn set_image(
        &mut self,
        target: u32,
        level: i32,
        placement: Placement,
        size: [i32; 3],
        rgba: Option<&[[u8; 4]]>,
    ) -> GlResult {
        let (base, form) = self.form_of(target, placement)?;
        let bytes = rgba.map(|rgba| expanded(rgba, base, form)).transpose()?;
        let stored = placement.stored_as(form);
        // SAFETY: `expanded` gives `size` texels in `form`.
        unsafe { self.upload_tightly(target, level, stored, size, form, bytes.as_deref()) };
        self.note_image(target, level, placement, true);
        Ok(())
    }

    /// Uploads pixels that were kept as they came; with no `copy`, only makes room.
    ///
    /// # Safety
    /// `copy` is from [`ImageLayout::copy`] for `pixels`.
    pub unsafe fn set_copied_image(
        &mut self,
        target: u32,
        level: i32,
        placement: Placement,
        pixels: Pixels,
        copy: Option<&(Vec<u8>, ImageLayout)>,
    ) -> GlResult {
        let size = pixels.inner_size();
        if self.need_of(target, placement, &pixels) == Need::Conversion {
            let rgba = copy
                .map(|(bytes, layout)| layout.to_rgba(bytes))
                .transpose()?;
            return self.set_image(target, level, placement, size, rgba.as_deref());
        }
        let form = (pixels.format, pixels.kind);
        let bytes = copy.map(|(bytes, _)| &bytes[..]);
        // SAFETY: the caller vouches for the texels.
        unsafe { self.upload_tightly(target, level, placement, size, form, bytes) };
        self.note_image(target, level, placement, false);
        Ok(())
    }

    /// # Safety
    /// Any `bytes` are `size` tightly packed texels in `form`, in the machine's byte order.
    #[inline(never)]
    unsafe fn upload_tightly(
        &mut self,
        target: u32,
        level: i32,
        placement: Placement,
        size: [i32; 3],
        form: Form,
        bytes: Option<&[u8]>,
    ) {
        let data = bytes.map_or(std::ptr::null(), |bytes| bytes.as_ptr().cast());
        let _tight = gl::unpack_tightly();
        let _images = (target == gl::TEXTURE_3D).then(unpack_images_tightly);
        let _order = (!self.is_es()).then(gl::unpack_unswapped);
        // SAFETY: the caller vouches for the texels, which that state describes.
        unsafe { self.upload(target, level, placement, size, form, data) };
    }

    /// Uploads the program's own pixels, of which only the internal format was lacking.
    ///
    /// # Safety
    /// `data` is null, or the image that `pixels` describes.
    pub unsafe fn rename_image(
        &mut self,
        target: u32,
        level: i32,
        placement: Placement,
        pixels: Pixels,
        data: *const c_void,
    ) {
        let form = (pixels.format, pixels.kind);
        let stored = placement.stored_as(form);
        // SAFETY: the caller vouches for the image.
        unsafe { self.upload(target, level, stored, pixels.inner_size(), form, data) };
        self.note_image(target, level, placement, true);
    }

    /// # Safety
    /// `data` is null, or has `size` texels in `form`, by the unpacking state.
    #[inline(never)]
    unsafe fn upload(
        &mut self,
        target: u32,
        level: i32,
        placement: Placement,
        size: [i32; 3],
        form: Form,
        data: *const c_void,
    ) {
        let [width, height, _] = size;
        let (format, kind) = form;
        let (driver_target, _bound) = self.reach_texture(target);
        // SAFETY: the caller vouches for the texels, and only a whole image goes without.
        unsafe {
            match (placement, driver_target) {
                (Placement::Whole(internal), _) => {
                    gl::set_image(driver_target, level, internal, size, form, data)
                }
                (Placement::At(_), _) if data.is_null() => {}
                (Placement::At([x, _]), gl::TEXTURE_1D) => {
                    gl::TexSubImage1D(driver_target, level, x, width, format, kind, data)
                }
                (Placement::At([x, y]), _) => gl::TexSubImage2D(
                    driver_target,
                    level,
                    x,
                    y,
                    width,
                    height,
                    format,
                    kind,
                    data,
                ),
            }
        }
    }

    /// Records that the driver got an image.
    pub fn note_image(&mut self, target: u32, level: i32, placement: Placement, converted: bool) {
        let is_kept = converted || !self.dialect.tells_of_images();
        let note = |extras: &mut Extras| {
            if let Placement::Whole(internal) = placement {
                extras.internal = is_kept.then_some(internal);
                extras.is_converted = converted;
            }
        };
        let generates_mipmaps =
            is_legacy_target(target) && self.change_extras(target, note).generates_mipmaps;
        if generates_mipmaps && level == 0 {
            let (target, _bound) = self.reach_texture(target);
            gl::GenerateMipmap(target);
        }
    }

    /// Asks whether an image would fit. Returns false if `target` is no proxy.
    pub fn set_proxy_image(
        &mut self,
        target: u32,
        level: i32,
        internal: u32,
        pixels: &Pixels,
    ) -> bool {
        let size = pixels.inner_size();
        let is_proxy = match pixels.depth {
            Some(_) => target == gl::PROXY_TEXTURE_3D,
            None => matches!(
                target,
                gl::PROXY_TEXTURE_1D | gl::PROXY_TEXTURE_2D | gl::PROXY_TEXTURE_CUBE_MAP
            ),
        };
        if is_proxy && lacks::texture_target(&self.dialect, target) {
            self.stand_ins
                .set_proxy(level, internal, [size[0], size[1]]);
            return true;
        }
        let is_lacking = is_proxy && lacks::image(&self.dialect, internal, pixels);
        if is_lacking {
            let internal = if lacks::internal_format(&self.dialect, internal) {
                gl::RGBA
            } else {
                internal
            };
            let form = (gl::RGBA, gl::UNSIGNED_BYTE);
            // SAFETY: a proxy reads no pixels.
            unsafe { gl::set_image(target, level, internal, size, form, std::ptr::null()) };
        }
        is_lacking
    }

    /// Copies the rectangle `[x, y, width, height]` of the framebuffer, less its border.
    pub fn copy_image(
        &mut self,
        target: u32,
        level: i32,
        placement: Placement,
        [x, y, width, height]: [i32; 4],
        border: i32,
    ) -> GlResult {
        require(matches!(border, 0 | 1), GlError::InvalidValue)?;
        let border_rows = if target == gl::TEXTURE_1D { 0 } else { border };
        let [x, y, width, height] = [
            x.saturating_add(border),
            y.saturating_add(border_rows),
            width.saturating_sub(2 * border),
            height.saturating_sub(2 * border_rows),
        ];
        let stand_in = match placement {
            Placement::Whole(internal) => {
                BaseFormat::of(internal).filter(|_| lacks::internal_format(&self.dialect, internal))
            }
            Placement::At(_) => None,
        };
        let storage = |internal| stand_in.map_or(internal, storage_of);
        let (driver_target, bound) = self.reach_texture(target);
        match (placement, driver_target) {
            (Placement::Whole(internal), gl::TEXTURE_1D) => {
                gl::CopyTexImage1D(driver_target, level, storage(internal), x, y, width, 0)
            }
            (Placement::Whole(internal), _) => gl::CopyTexImage2D(
                driver_target,
                level,
                storage(internal),
                x,
                y,
                width,
                height,
                0,
            ),
            (Placement::At([left, _]), gl::TEXTURE_1D) => {
                gl::CopyTexSubImage1D(driver_target, level, left, x, y, width)
            }
            (Placement::At([left, bottom]), _) => {
                gl::CopyTexSubImage2D(driver_target, level, left, bottom, x, y, width, height)
            }
        }
        drop(bound);
        self.note_image(target, level, placement, stand_in.is_some());
        Ok(())
    }
}
