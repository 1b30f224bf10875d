//! Lights, materials and the lighting model.

use crate::fixed::values::Values;
use crate::gl_error::{GlError, GlResult};
use crate::host::gl;
use crate::immediate::Materials;
use glam::{Mat4, Vec3, Vec4};
use std::ops::Range;

pub const MAX_LIGHTS: usize = 8;

/// The front is 0, and the back 1.
pub fn faces(face: u32) -> GlResult<Range<usize>> {
    match face {
        gl::FRONT => Ok(0..1),
        gl::BACK => Ok(1..2),
        gl::FRONT_AND_BACK => Ok(0..2),
        _ => Err(GlError::InvalidEnum),
    }
}

/// Which of a material's four colours `name` stands for.
fn colors(name: u32) -> GlResult<Range<usize>> {
    match name {
        gl::AMBIENT => Ok(0..1),
        gl::DIFFUSE => Ok(1..2),
        gl::AMBIENT_AND_DIFFUSE => Ok(0..2),
        gl::SPECULAR => Ok(2..3),
        gl::EMISSION => Ok(3..4),
        _ => Err(GlError::InvalidEnum),
    }
}

/// A light, in eye space.
#[derive(Clone, Copy, Debug)]
pub struct Light {
    /// Ambient, diffuse and specular.
    pub colors: [Vec4; 3],
    pub position: Vec4,
    pub spot_direction: Vec3,
    pub spot_exponent: f32,
    pub spot_cutoff: f32,
    /// Constant, linear and quadratic.
    pub attenuation: [f32; 3],
}

/// A light in the form that vertices are lit by.
#[derive(Clone, Copy, Debug)]
pub struct PreparedLight {
    /// Ambient, diffuse and specular.
    pub colors: [Vec4; 3],
    /// A point, or a direction of unit length.
    pub place: Vec4,
    /// The axis of the cone, and the cosine of its angle. One below -1 stands for no cone.
    pub spot: Vec4,
    /// The three attenuations, and the spot exponent.
    pub falloff: Vec4,
}

impl Light {
    pub fn prepared(&self) -> PreparedLight {
        let place = match self.position.w {
            0.0 => self.position.truncate().normalize_or_zero().extend(0.0),
            w => self.position / w,
        };
        let cosine = match self.spot_cutoff {
            180.0 => -2.0,
            degrees => degrees.to_radians().cos(),
        };
        PreparedLight {
            colors: self.colors,
            place,
            spot: self.spot_direction.normalize_or_zero().extend(cosine),
            falloff: Vec3::from(self.attenuation).extend(self.spot_exponent),
        }
    }

    pub fn set(&mut self, name: u32, values: &Values, modelview: &Mat4) -> GlResult {
        match name {
            gl::AMBIENT..=gl::SPECULAR => {
                self.colors[(name - gl::AMBIENT) as usize] = values.vector()?
            }
            gl::POSITION => self.position = *modelview * values.vector()?,
            gl::SPOT_DIRECTION => self.spot_direction = (*modelview * values.vector()?).truncate(),
            gl::SPOT_EXPONENT => self.spot_exponent = values.float_in(0.0..=128.0)?,
            gl::SPOT_CUTOFF => {
                self.spot_cutoff = values
                    .float_in(0.0..=90.0)
                    .or(values.float_in(180.0..=180.0))?
            }
            gl::CONSTANT_ATTENUATION..=gl::QUADRATIC_ATTENUATION => {
                self.attenuation[(name - gl::CONSTANT_ATTENUATION) as usize] =
                    values.float_in(0.0..)?
            }
            _ => return Err(GlError::InvalidEnum),
        }
        Ok(())
    }

    pub fn get(&self, name: u32) -> GlResult<Values> {
        Ok(match name {
            gl::AMBIENT..=gl::SPECULAR => {
                Values::color(self.colors[(name - gl::AMBIENT) as usize].as_ref())
            }
            gl::POSITION => Values::new(self.position.to_array()),
            gl::SPOT_DIRECTION => Values::new(self.spot_direction.to_array()),
            gl::SPOT_EXPONENT => Values::one(self.spot_exponent),
            gl::SPOT_CUTOFF => Values::one(self.spot_cutoff),
            gl::CONSTANT_ATTENUATION..=gl::QUADRATIC_ATTENUATION => {
                Values::one(self.attenuation[(name - gl::CONSTANT_ATTENUATION) as usize])
            }
            _ => return Err(GlError::InvalidEnum),
        })
    }
}

/// The state of `GL_LIGHTING_BIT`, without its capabilities.
#[derive(Clone, Debug)]
pub struct Lighting {
    pub lights: [Light; MAX_LIGHTS],
    pub materials: Materials,
    color_indices: [Vec3; 2],
    pub ambient: Vec4,
    pub local_viewer: bool,
    pub two_sided: bool,
    pub color_control: u32,
    /// The face and the colour that follow the current colour.
    pub color_material: (u32, u32),
    pub shade_model: u32,
}

/// Where [`Materials`] holds the shininesses.
pub const SHININESS: usize = 8;

impl Default for Lighting {
    fn default() -> Self {
        let dark = Light {
            colors: [Vec4::W; 3],
            position: Vec4::Z,
            spot_direction: Vec3::NEG_Z,
            spot_exponent: 0.0,
            spot_cutoff: 180.0,
            attenuation: [1.0, 0.0, 0.0],
        };
        let mut lights = [dark; MAX_LIGHTS];
        lights[0].colors = [Vec4::W, Vec4::ONE, Vec4::ONE];
        let grey = |level: f32| [level, level, level, 1.0];
        Self {
            lights,
            materials: [
                grey(0.2),
                grey(0.8),
                grey(0.0),
                grey(0.0),
                grey(0.2),
                grey(0.8),
                grey(0.0),
                grey(0.0),
                [0.0; 4],
            ],
            color_indices: [Vec3::new(0.0, 1.0, 1.0); 2],
            ambient: grey(0.2).into(),
            local_viewer: false,
            two_sided: false,
            color_control: gl::SINGLE_COLOR,
            color_material: (gl::FRONT_AND_BACK, gl::AMBIENT_AND_DIFFUSE),
            shade_model: gl::SMOOTH,
        }
    }
}

impl Lighting {
    pub fn light(&mut self, light: u32) -> GlResult<&mut Light> {
        self.lights
            .get_mut(light.wrapping_sub(gl::LIGHT0) as usize)
            .ok_or(GlError::InvalidEnum)
    }

    pub fn set_model(&mut self, name: u32, values: &Values) -> GlResult {
        match name {
            gl::LIGHT_MODEL_AMBIENT => self.ambient = values.vector()?,
            gl::LIGHT_MODEL_LOCAL_VIEWER => self.local_viewer = values.float() != 0.0,
            gl::LIGHT_MODEL_TWO_SIDE => self.two_sided = values.float() != 0.0,
            gl::LIGHT_MODEL_COLOR_CONTROL => {
                self.color_control =
                    values.token_among(&[gl::SINGLE_COLOR, gl::SEPARATE_SPECULAR_COLOR])?
            }
            _ => return Err(GlError::InvalidEnum),
        }
        Ok(())
    }

    pub fn set_shade_model(&mut self, model: u32) -> GlResult {
        self.shade_model = Values::one(model).token_among(&[gl::FLAT, gl::SMOOTH])?;
        Ok(())
    }

    pub fn set_material(&mut self, face: u32, name: u32, values: &Values) -> GlResult {
        for face in faces(face)? {
            match name {
                gl::SHININESS => self.materials[SHININESS][face] = values.float_in(0.0..=128.0)?,
                gl::COLOR_INDEXES => self.color_indices[face] = values.vector()?.truncate(),
                _ => self.materials[4 * face..][colors(name)?].fill(values.vector()?.into()),
            }
        }
        Ok(())
    }

    pub fn material(&self, face: u32, name: u32) -> GlResult<Values> {
        let only = |range: Range<usize>| {
            if range.len() == 1 {
                Ok(range.start)
            } else {
                Err(GlError::InvalidEnum)
            }
        };
        let face = only(faces(face)?)?;
        Ok(match name {
            gl::SHININESS => Values::one(self.materials[SHININESS][face]),
            gl::COLOR_INDEXES => Values::new(self.color_indices[face].to_array()),
            _ => Values::color(&self.materials[4 * face + only(colors(name)?)?]),
        })
    }

    pub fn set_color_material(&mut self, face: u32, name: u32) -> GlResult {
        faces(face)
            .and(colors(name))
            .map(|_| self.color_material = (face, name))
    }

    /// Where in [`Materials`] the colours are that follow the current colour.
    pub fn tracked(&self) -> impl Iterator<Item = usize> + use<> {
        let faces = faces(self.color_material.0).unwrap_or_default();
        let colors = colors(self.color_material.1).unwrap_or_default();
        faces.flat_map(move |face| colors.clone().map(move |color| 4 * face + color))
    }

    pub fn track(&mut self, color: Vec4) {
        self.tracked()
            .for_each(|index| self.materials[index] = color.into());
    }
}
