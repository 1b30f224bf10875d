//! What becomes of a texture image. One of OpenGL 1.3's internal formats is converted if the driver
//! would refuse it, or if it goes into a display list. All others reach the driver as they are.
#![forbid(unsafe_code)]

use super::objects::{is_legacy_target, unsized_of_floats};
use crate::backend::emulated::lacks;
use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::pixels::{ImageLayout, Pixels};
use crate::fixed::BaseFormat;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use crate::pixels::Storage;

/// Where an image goes in its level.
#[derive(Clone, Copy, Debug)]
pub enum Placement {
    /// It replaces the level, with this internal format.
    Whole(u32),
    At([i32; 2]),
}

/// What becomes of an image that a program gives.
pub enum ImagePlan {
    /// The driver takes the call as it is.
    Forward,
    /// The driver takes the pixels as they are, by [`Layer::rename_image`].
    Rename,
    /// The pixels are kept as they are, for [`Layer::set_copied_image`].
    Copy(ImageLayout),
    /// The pixels are read as RGBA, for [`Layer::set_image`].
    Convert(ImageLayout),
}

/// What pixels need on their way to a texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Need {
    /// The driver takes them as they are, or converted.
    Nothing,
    Conversion,
    /// They must stay as they are, since the texture holds other values than 8-bit RGBA.
    OwnForm,
}

/// Whether the layer converts whole images of `pixels` for `target`.
fn takes_whole_images(target: u32, pixels: &Pixels) -> bool {
    let faces = gl::TEXTURE_CUBE_MAP_POSITIVE_X..=gl::TEXTURE_CUBE_MAP_NEGATIVE_Z;
    match pixels.depth {
        Some(_) => target == gl::TEXTURE_3D,
        None => is_legacy_target(target) || faces.contains(&target),
    }
}

impl Layer {
    pub fn plan_image(
        &mut self,
        target: u32,
        placement: Placement,
        pixels: Pixels,
    ) -> GlResult<ImagePlan> {
        let is_taken = match placement {
            Placement::Whole(_) => takes_whole_images(target, &pixels),
            Placement::At(_) => is_legacy_target(target),
        };
        if !is_taken || gl::name(gl::PIXEL_UNPACK_BUFFER_BINDING) != 0 {
            return Ok(ImagePlan::Forward);
        }
        let need = self.need_of(target, placement, &pixels);
        let is_listed = self.is_compiling();
        let swaps_bytes = self.swaps_unpacked_bytes();
        let needs_copy = is_listed || (self.is_es() && swaps_bytes);
        if !(need == Need::Conversion || needs_copy || lacks::texture_target(&self.dialect, target))
        {
            return Ok(ImagePlan::Forward);
        }
        let most = gl::integer(gl::MAX_TEXTURE_SIZE);
        require(
            pixels.inner_size().iter().all(|&size| size <= most),
            GlError::InvalidValue,
        )?;
        let storage = match pixels.depth {
            Some(_) => Storage::for_unpacking_3d(),
            None => Storage::for_unpacking(),
        };
        let layout = match pixels.layout(storage, swaps_bytes) {
            // The driver may know a format or a type that the layer does not.
            Err(_) if need == Need::OwnForm => return Ok(ImagePlan::Forward),
            layout => layout?,
        };
        // Which texture a listed part goes to is known only when the list is called.
        if need == Need::OwnForm || (is_listed && matches!(placement, Placement::At(_))) {
            return Ok(ImagePlan::Copy(layout));
        }
        let is_as_stored = matches!(placement, Placement::Whole(internal)
            if BaseFormat::of(internal) == BaseFormat::of(pixels.format))
            && matches!(pixels.format, gl::RGB | gl::RGBA)
            && pixels.kind == gl::UNSIGNED_BYTE
            && pixels.border == [0; 2];
        Ok(if is_as_stored && !needs_copy {
            ImagePlan::Rename
        } else {
            ImagePlan::Convert(layout)
        })
    }

    /// What `pixels` need, for the texture that is bound now.
    pub(super) fn need_of(&mut self, target: u32, placement: Placement, pixels: &Pixels) -> Need {
        let dialect = self.dialect;
        let is_later = |internal| BaseFormat::of(internal).is_none();
        let needs_conversion = match placement {
            Placement::Whole(internal) if is_later(internal) => return Need::OwnForm,
            Placement::Whole(internal) => lacks::image(&dialect, internal, pixels),
            Placement::At(_) => match self.internal_format(target) {
                Some(internal) if dialect.is_es() && unsized_of_floats(internal).is_some() => {
                    let own = unsized_of_floats(internal);
                    if pixels.kind == gl::FLOAT && own == Some(pixels.format) {
                        return Need::OwnForm;
                    }
                    true
                }
                Some(internal) if is_later(internal) => return Need::OwnForm,
                internal => {
                    let differs = |internal| lacks::needs_conversion(&dialect, internal, pixels);
                    self.extras(target).is_converted
                        || lacks::pixel_format(&dialect, pixels)
                        || (dialect.is_es() && internal.is_some_and(differs))
                }
            },
        };
        if needs_conversion {
            Need::Conversion
        } else {
            Need::Nothing
        }
    }
}
