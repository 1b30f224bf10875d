//! The texture environment and the generation of texture coordinates, on unit 0.

use super::matrices::Matrices;
use crate::fixed::absent::absent;
use crate::fixed::values::Values;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use glam::Vec4;

/// Which components a texture has, which decides what the environment does with it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum BaseFormat {
    Alpha,
    Luminance,
    LuminanceAlpha,
    Intensity,
    Rgb,
    #[default]
    Rgba,
}

impl BaseFormat {
    /// `None` for an internal format that OpenGL 1.3 does not have.
    pub fn of(internal_format: u32) -> Option<Self> {
        match internal_format {
            gl::ALPHA | gl::ALPHA4..=gl::ALPHA16 => Some(Self::Alpha),
            1 | gl::LUMINANCE | gl::LUMINANCE4..=gl::LUMINANCE16 => Some(Self::Luminance),
            2 | gl::LUMINANCE_ALPHA | gl::LUMINANCE4_ALPHA4..=gl::LUMINANCE16_ALPHA16 => {
                Some(Self::LuminanceAlpha)
            }
            gl::INTENSITY..=gl::INTENSITY16 => Some(Self::Intensity),
            3 | gl::RGB | gl::R3_G3_B2 | gl::RGB4..=gl::RGB16 => Some(Self::Rgb),
            4 | gl::RGBA | gl::RGBA2..=gl::RGBA16 => Some(Self::Rgba),
            gl::COMPRESSED_ALPHA => Some(Self::Alpha),
            gl::COMPRESSED_LUMINANCE => Some(Self::Luminance),
            gl::COMPRESSED_LUMINANCE_ALPHA => Some(Self::LuminanceAlpha),
            gl::COMPRESSED_INTENSITY => Some(Self::Intensity),
            gl::COMPRESSED_RGB => Some(Self::Rgb),
            gl::COMPRESSED_RGBA => Some(Self::Rgba),
            _ => None,
        }
    }
}

/// A texture as the shader sees it.
#[derive(Clone, Copy, Debug)]
pub struct Sampled {
    /// The driver's target: `GL_TEXTURE_1D` or `GL_TEXTURE_2D`.
    pub target: u32,
    pub format: BaseFormat,
    /// For s and t, whether the shader must blend in the border as `GL_CLAMP` does.
    pub borders: [bool; 2],
    pub border_color: Vec4,
}

/// Whether the texture bound to `target` has the images that its filter needs. The fixed pipeline
/// ignores one that has not, where a shader would read black.
#[inline(never)]
pub fn is_complete(target: u32) -> bool {
    let parameter = |name| gl::texture_parameter::<1>(target, name)[0] as i32;
    let size = |level, name| gl::level_parameter::<1>(target, level, name)[0];
    let base = parameter(gl::TEXTURE_BASE_LEVEL);
    let extent = size(base, gl::TEXTURE_WIDTH).max(size(base, gl::TEXTURE_HEIGHT));
    let has_levels = || {
        size(
            (base + extent.ilog2() as i32).min(parameter(gl::TEXTURE_MAX_LEVEL)),
            gl::TEXTURE_WIDTH,
        ) > 0
    };
    size(base, gl::TEXTURE_WIDTH) > 0
        && (matches!(
            parameter(gl::TEXTURE_MIN_FILTER) as u32,
            gl::NEAREST | gl::LINEAR
        ) || has_levels())
}

/// How one texture coordinate is generated.
#[derive(Clone, Copy, Debug)]
pub struct Generator {
    pub mode: u32,
    pub object_plane: Vec4,
    pub eye_plane: Vec4,
}

/// The state of `GL_TEXTURE_BIT`, without its capabilities and bindings.
#[derive(Clone, Copy, Debug)]
pub struct Texturing {
    pub mode: u32,
    pub color: Vec4,
    pub generators: [Generator; 4],
}

impl Default for Texturing {
    fn default() -> Self {
        let generators = [Vec4::X, Vec4::Y, Vec4::ZERO, Vec4::ZERO].map(|plane| Generator {
            mode: gl::EYE_LINEAR,
            object_plane: plane,
            eye_plane: plane,
        });
        Self {
            mode: gl::MODULATE,
            color: Vec4::ZERO,
            generators,
        }
    }
}

impl Texturing {
    pub fn set_environment(&mut self, target: u32, name: u32, values: &Values) -> GlResult {
        require(target == gl::TEXTURE_ENV, GlError::InvalidEnum)?;
        match name {
            _ if !gl::is_first_unit_active() => {}
            gl::TEXTURE_ENV_MODE if values.token() == gl::COMBINE => return absent("GL_COMBINE"),
            gl::TEXTURE_ENV_MODE => {
                self.mode = values.token_among(&[
                    gl::MODULATE,
                    gl::DECAL,
                    gl::BLEND,
                    gl::REPLACE,
                    gl::ADD,
                ])?
            }
            gl::TEXTURE_ENV_COLOR => self.color = values.vector()?.clamp(Vec4::ZERO, Vec4::ONE),
            _ => return Err(GlError::InvalidEnum),
        }
        Ok(())
    }

    pub fn environment(&self, target: u32, name: u32) -> GlResult<Values> {
        match (target, name) {
            (gl::TEXTURE_ENV, gl::TEXTURE_ENV_MODE) => Ok(Values::one(self.mode)),
            (gl::TEXTURE_ENV, gl::TEXTURE_ENV_COLOR) => Ok(Values::color(self.color.as_ref())),
            _ => Err(GlError::InvalidEnum),
        }
    }

    pub fn set_generation(
        &mut self,
        coordinate: u32,
        name: u32,
        values: &Values,
        matrices: &Matrices,
    ) -> GlResult {
        let generator = self
            .generators
            .get_mut(coordinate.wrapping_sub(gl::S) as usize)
            .ok_or(GlError::InvalidEnum)?;
        let modes = [gl::OBJECT_LINEAR, gl::EYE_LINEAR, gl::SPHERE_MAP];
        match name {
            _ if !gl::is_first_unit_active() => {}
            gl::TEXTURE_GEN_MODE => {
                generator.mode =
                    values.token_among(&modes[..if coordinate <= gl::T { 3 } else { 2 }])?
            }
            gl::OBJECT_PLANE => generator.object_plane = values.vector()?,
            gl::EYE_PLANE => generator.eye_plane = matrices.plane_to_eye(values.vector()?),
            _ => return Err(GlError::InvalidEnum),
        }
        Ok(())
    }

    pub fn generation(&self, coordinate: u32, name: u32) -> GlResult<Values> {
        let generator = self
            .generators
            .get(coordinate.wrapping_sub(gl::S) as usize)
            .ok_or(GlError::InvalidEnum)?;
        match name {
            gl::TEXTURE_GEN_MODE => Ok(Values::one(generator.mode)),
            gl::OBJECT_PLANE => Ok(Values::new(generator.object_plane.to_array())),
            gl::EYE_PLANE => Ok(Values::new(generator.eye_plane.to_array())),
            _ => Err(GlError::InvalidEnum),
        }
    }
}
