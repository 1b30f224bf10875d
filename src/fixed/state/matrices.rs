//! The three matrix stacks.

use crate::fixed::values::Values;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use glam::{DMat4, DVec3, DVec4, Mat4, Vec3, Vec4};

/// Of each stack. The specification asks for at least 32 modelview matrices, and 2 of the others.
const MAX_DEPTH: usize = 64;

/// The modelview, projection and texture stacks.
#[derive(Clone, Debug)]
pub struct Matrices {
    /// Which stack the calls apply to: 0, 1 or 2, as in the order of the tokens.
    mode: usize,
    tops: [Mat4; 3],
    below: [Vec<Mat4>; 3],
}

impl Default for Matrices {
    fn default() -> Self {
        Self {
            mode: 0,
            tops: [Mat4::IDENTITY; 3],
            below: Default::default(),
        }
    }
}

impl Matrices {
    /// Modelview, projection and texture.
    pub fn tops(&self) -> &[Mat4; 3] {
        &self.tops
    }

    pub fn modelview(&self) -> &Mat4 {
        &self.tops[0]
    }

    /// A plane in object space, as the same plane in eye space.
    pub fn plane_to_eye(&self, plane: Vec4) -> Vec4 {
        (self.modelview().as_dmat4().inverse().transpose() * plane.as_dvec4()).as_vec4()
    }

    pub fn mode(&self) -> u32 {
        gl::MODELVIEW + self.mode as u32
    }

    pub fn set_mode(&mut self, mode: u32) -> GlResult {
        require(
            (gl::MODELVIEW..=gl::TEXTURE).contains(&mode),
            GlError::InvalidEnum,
        )?;
        self.mode = (mode - gl::MODELVIEW) as usize;
        Ok(())
    }

    pub fn push(&mut self) -> GlResult {
        require(
            self.below[self.mode].len() + 1 < MAX_DEPTH,
            GlError::StackOverflow,
        )?;
        self.below[self.mode].push(self.tops[self.mode]);
        Ok(())
    }

    pub fn pop(&mut self) -> GlResult {
        self.below[self.mode]
            .pop()
            .ok_or(GlError::StackUnderflow)
            .and_then(|top| self.load(top))
    }

    pub fn load(&mut self, matrix: Mat4) -> GlResult {
        self.tops[self.mode] = matrix;
        Ok(())
    }

    #[inline(never)]
    pub fn multiply(&mut self, matrix: Mat4) -> GlResult {
        self.load(self.tops[self.mode] * matrix)
    }

    pub fn translate(&mut self, offset: [f64; 3]) -> GlResult {
        self.multiply(Mat4::from_translation(DVec3::from(offset).as_vec3()))
    }

    pub fn scale(&mut self, factors: [f64; 3]) -> GlResult {
        self.multiply(Mat4::from_diagonal(
            Vec3::from(factors.map(|factor| factor as f32)).extend(1.0),
        ))
    }

    /// A rotation about no axis does nothing.
    pub fn rotate(&mut self, degrees: f64, axis: [f64; 3]) -> GlResult {
        DVec3::from(axis).try_normalize().map_or(Ok(()), |axis| {
            self.multiply(DMat4::from_axis_angle(axis, degrees.to_radians()).as_mat4())
        })
    }

    /// `min` is left, bottom and near; `max` is right, top and far.
    pub fn ortho(&mut self, min: DVec3, max: DVec3) -> GlResult {
        require(min.cmpne(max).all(), GlError::InvalidValue)?;
        let scale = DVec3::new(2.0, 2.0, -2.0) / (max - min);
        let offset = -(max + min) / (max - min);
        self.multiply(
            (DMat4::from_translation(offset) * DMat4::from_diagonal(scale.extend(1.0))).as_mat4(),
        )
    }

    /// `min` is left, bottom and near; `max` is right, top and far.
    pub fn frustum(&mut self, min: DVec3, max: DVec3) -> GlResult {
        require(
            min.cmpne(max).all() && min.z > 0.0 && max.z > 0.0,
            GlError::InvalidValue,
        )?;
        let scale = 2.0 * min.z / (max - min);
        let shear = (max + min) / (max - min);
        let columns = [
            DVec4::X * scale.x,
            DVec4::Y * scale.y,
            DVec4::new(shear.x, shear.y, -shear.z, -1.0),
            DVec4::Z * (-scale.z * max.z),
        ];
        self.multiply(DMat4::from_cols_array_2d(&columns.map(DVec4::into)).as_mat4())
    }

    pub fn get(&self, name: u32) -> Option<Values> {
        Some(match name {
            gl::MATRIX_MODE => Values::one(self.mode()),
            gl::MODELVIEW_MATRIX..=gl::TEXTURE_MATRIX => {
                Values::new(self.tops[(name - gl::MODELVIEW_MATRIX) as usize].to_cols_array())
            }
            gl::MODELVIEW_STACK_DEPTH..=gl::TEXTURE_STACK_DEPTH => Values::one(
                self.below[(name - gl::MODELVIEW_STACK_DEPTH) as usize].len() as u32 + 1,
            ),
            gl::MAX_MODELVIEW_STACK_DEPTH
            | gl::MAX_PROJECTION_STACK_DEPTH
            | gl::MAX_TEXTURE_STACK_DEPTH => Values::one(MAX_DEPTH as u32),
            _ => return None,
        })
    }
}
