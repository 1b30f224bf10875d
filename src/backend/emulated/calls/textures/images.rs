//! Texture images. Those that the driver would refuse, and those that go into a display list, are
//! converted to 8-bit RGB or RGBA. All others reach the driver untouched.

use super::objects::{is_legacy_target, unsized_of_floats};
use crate::backend::emulated::lacks;
use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::pixels::{Layout, Pixels, Storage};
use crate::backend::emulated::state::Extras;
use crate::fixed::BaseFormat;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;

/// Where an image goes in its level.
#[derive(Clone, Copy, Debug)]
pub enum Placement {
    /// It replaces the level, with this internal format.
    Whole(u32),
    At([i32; 2]),
}

/// The texels with the components that `format` lacks filled in as the fixed pipeline reads them,
/// and then with just those that `storage` has.
fn expanded(rgba: &[[u8; 4]], format: BaseFormat, storage: u32) -> Vec<u8> {
    let texel = |&[red, green, blue, alpha]: &[u8; 4]| match format {
        BaseFormat::Alpha => [0, 0, 0, alpha],
        BaseFormat::Luminance => [red, red, red, 255],
        BaseFormat::LuminanceAlpha => [red, red, red, alpha],
        BaseFormat::Intensity => [red; 4],
        BaseFormat::Rgb | BaseFormat::Rgba => [red, green, blue, alpha],
    };
    let stored: &[usize] = match storage {
        gl::ALPHA => &[3],
        gl::LUMINANCE => &[0],
        gl::LUMINANCE_ALPHA => &[0, 3],
        gl::RGB => &[0, 1, 2],
        _ => &[0, 1, 2, 3],
    };
    let mut bytes = Vec::with_capacity(rgba.len() * stored.len());
    for texel in rgba.iter().map(texel) {
        bytes.extend(stored.iter().map(|&channel| texel[channel]));
    }
    bytes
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
    /// How to read `pixels` for [`Layer::set_image`], or `None` if the call goes to the driver.
    pub fn plan_image(
        &mut self,
        target: u32,
        placement: Placement,
        pixels: Pixels,
    ) -> GlResult<Option<Layout>> {
        if !is_legacy_target(target) || gl::name(gl::PIXEL_UNPACK_BUFFER_BINDING) != 0 {
            return Ok(None);
        }
        let dialect = self.dialect;
        let needs_help = match placement {
            Placement::Whole(internal) if BaseFormat::of(internal).is_none() => return Ok(None),
            Placement::Whole(internal) => lacks::image(&dialect, internal, &pixels),
            Placement::At(_) => match self.internal_format(target) {
                Some(internal) if dialect.is_es() && unsized_of_floats(internal).is_some() => {
                    let own = unsized_of_floats(internal);
                    if pixels.kind == gl::FLOAT && own == Some(pixels.format) {
                        return Ok(None);
                    }
                    true
                }
                Some(internal) if BaseFormat::of(internal).is_none() => return Ok(None),
                internal => {
                    let differs = |internal| lacks::needs_conversion(&dialect, internal, &pixels);
                    self.extras(target).is_converted
                        || lacks::pixel_format(&dialect, &pixels)
                        || (dialect.is_es() && internal.is_some_and(differs))
                }
            },
        };
        let converts = needs_help
            || self.is_compiling()
            || (self.is_es() && (target == gl::TEXTURE_1D || self.swaps_unpacked_bytes()));
        if !converts {
            return Ok(None);
        }
        let layout = pixels.layout(Storage::for_unpacking(), self.swaps_unpacked_bytes())?;
        let most = gl::integer(gl::MAX_TEXTURE_SIZE);
        require(
            pixels.inner_size().iter().all(|&size| size <= most),
            GlError::InvalidValue,
        )?;
        Ok(Some(layout))
    }

    /// Uploads converted texels; with none, only makes room.
    pub fn set_image(
        &mut self,
        target: u32,
        level: i32,
        placement: Placement,
        [width, height]: [i32; 2],
        rgba: Option<&[[u8; 4]]>,
    ) -> GlResult {
        let floats = matches!(placement, Placement::At(_))
            .then(|| self.float_format(target))
            .flatten();
        let format = match placement {
            Placement::Whole(internal) => BaseFormat::of(internal).ok_or(GlError::InvalidValue)?,
            Placement::At(_) => self.base_format(target),
        };
        // ES has these three formats itself, and takes parts of such an image in no other.
        let is_drivers = matches!(placement, Placement::At(_)) && !self.extras(target).is_converted;
        let storage = match format {
            BaseFormat::Alpha if is_drivers => gl::ALPHA,
            BaseFormat::Luminance if is_drivers => gl::LUMINANCE,
            BaseFormat::LuminanceAlpha if is_drivers => gl::LUMINANCE_ALPHA,
            _ => storage_of(format),
        };
        let mut bytes = rgba.map(|rgba| expanded(rgba, format, storage));
        let kind = floats.map_or(gl::UNSIGNED_BYTE, |_| gl::FLOAT);
        if let Some(bytes) = bytes.as_mut().filter(|_| kind == gl::FLOAT) {
            let as_float = |&byte: &u8| (f32::from(byte) / 255.0).to_ne_bytes();
            *bytes = bytes.iter().flat_map(as_float).collect();
        }
        let data = bytes
            .as_ref()
            .map_or(std::ptr::null(), |bytes| bytes.as_ptr().cast());
        let (driver_target, bound) = self.reach_texture(target);
        let tight = gl::unpack_tightly();
        // SAFETY: `data` has width × height tightly packed texels of `storage`, or is null for a
        // whole image.
        unsafe {
            match (placement, driver_target) {
                (Placement::Whole(_), gl::TEXTURE_1D) => {
                    gl::TexImage1D(driver_target, level, storage, width, 0, storage, kind, data)
                }
                (Placement::Whole(_), _) => gl::TexImage2D(
                    driver_target,
                    level,
                    storage,
                    width,
                    height,
                    0,
                    storage,
                    kind,
                    data,
                ),
                (Placement::At(_), _) if data.is_null() => {}
                (Placement::At([x, _]), gl::TEXTURE_1D) => {
                    gl::TexSubImage1D(driver_target, level, x, width, storage, kind, data)
                }
                (Placement::At([x, y]), _) => gl::TexSubImage2D(
                    driver_target,
                    level,
                    x,
                    y,
                    width,
                    height,
                    storage,
                    kind,
                    data,
                ),
            }
        }
        drop((tight, bound));
        self.note_image(target, level, placement, true);
        Ok(())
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
        let is_proxy = matches!(target, gl::PROXY_TEXTURE_1D | gl::PROXY_TEXTURE_2D);
        let is_lacking = lacks::image(&self.dialect, internal, pixels);
        let [width, height] = pixels.inner_size();
        if is_proxy && self.is_es() {
            self.stand_ins.set_proxy(level, internal, [width, height]);
        } else if is_proxy && is_lacking {
            let internal = if lacks::internal_format(&self.dialect, internal) {
                gl::RGBA
            } else {
                internal
            };
            // SAFETY: a proxy reads no pixels.
            unsafe {
                match target {
                    gl::PROXY_TEXTURE_1D => gl::TexImage1D(
                        target,
                        level,
                        internal,
                        width,
                        0,
                        gl::RGBA,
                        gl::UNSIGNED_BYTE,
                        std::ptr::null(),
                    ),
                    _ => gl::TexImage2D(
                        target,
                        level,
                        internal,
                        width,
                        height,
                        0,
                        gl::RGBA,
                        gl::UNSIGNED_BYTE,
                        std::ptr::null(),
                    ),
                }
            }
        }
        is_proxy && (self.is_es() || is_lacking)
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
        let boundary = if target == gl::TEXTURE_1D { 0 } else { border };
        let [x, y, width, height] = [
            x.saturating_add(border),
            y.saturating_add(boundary),
            width.saturating_sub(2 * border),
            height.saturating_sub(2 * boundary),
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
