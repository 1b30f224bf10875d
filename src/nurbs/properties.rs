//! The properties and sampling matrices of a NURBS renderer.

use super::error::GluError;
use super::request::{Camera, Request};
use crate::tokens::*;
use glam::DVec2;
use glurbs_core::tessellate::{Criterion, Product};

/// The initial tolerances, as GLU 1.3 specifies them.
const SAMPLING_TOLERANCE: f32 = 50.0;
const PARAMETRIC_TOLERANCE: f32 = 0.5;

/// The value of `GLU_SAMPLING_METHOD`. Its discriminant is its token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
enum Method {
    PathLength = GLU_PATH_LENGTH,
    ParametricError = GLU_PARAMETRIC_ERROR,
    DomainDistance = GLU_DOMAIN_DISTANCE,
    ObjectPathLength = GLU_OBJECT_PATH_LENGTH,
    ObjectParametricError = GLU_OBJECT_PARAMETRIC_ERROR,
}

/// The value of `GLU_DISPLAY_MODE`. Its discriminant is its token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum DisplayMode {
    Fill = GLU_FILL,
    OutlinePolygon = GLU_OUTLINE_POLYGON,
    OutlinePatch = GLU_OUTLINE_PATCH,
}

/// All that `gluNurbsProperty` and `gluLoadSamplingMatrices` set.
#[derive(Clone, Copy, Debug)]
pub struct Properties {
    method: Method,
    sampling_tolerance: f32,
    parametric_tolerance: f32,
    steps: [f32; 2],
    pub display_mode: DisplayMode,
    culling: bool,
    auto_load_matrix: bool,
    /// Whether vertices go to the callbacks rather than to OpenGL.
    pub tessellator_mode: bool,
    pub camera: Option<Camera>,
}

impl Default for Properties {
    fn default() -> Self {
        Self {
            method: Method::PathLength,
            sampling_tolerance: SAMPLING_TOLERANCE,
            parametric_tolerance: PARAMETRIC_TOLERANCE,
            steps: [100.0; 2],
            display_mode: DisplayMode::Fill,
            culling: false,
            auto_load_matrix: true,
            tessellator_mode: false,
            camera: None,
        }
    }
}

impl Properties {
    /// A tolerance or a step is set even if it is out of range.
    pub fn set(&mut self, property: u32, value: f32) -> Result<(), GluError> {
        let is = |token: u32| value == token as f32;
        match property {
            GLU_SAMPLING_METHOD => {
                use Method::*;
                let methods = [
                    PathLength,
                    ParametricError,
                    DomainDistance,
                    ObjectPathLength,
                    ObjectParametricError,
                ];
                self.method = methods
                    .into_iter()
                    .find(|&method| is(method as u32))
                    .ok_or(GluError::InvalidValue)?;
            }
            GLU_DISPLAY_MODE => {
                let modes = [
                    DisplayMode::Fill,
                    DisplayMode::OutlinePolygon,
                    DisplayMode::OutlinePatch,
                ];
                self.display_mode = modes
                    .into_iter()
                    .find(|&mode| is(mode as u32))
                    .ok_or(GluError::InvalidValue)?;
            }
            GLU_SAMPLING_TOLERANCE => self.sampling_tolerance = value,
            GLU_PARAMETRIC_TOLERANCE => self.parametric_tolerance = value,
            // Mesa answers 0 for a negative step.
            GLU_U_STEP | GLU_V_STEP => {
                self.steps[usize::from(property == GLU_V_STEP)] =
                    if value < 0.0 { 0.0 } else { value }
            }
            GLU_CULLING => self.culling = value != 0.0,
            GLU_AUTO_LOAD_MATRIX => self.auto_load_matrix = value != 0.0,
            GLU_NURBS_MODE if is(GLU_NURBS_TESSELLATOR) || is(GLU_NURBS_RENDERER) => {
                self.tessellator_mode = is(GLU_NURBS_TESSELLATOR)
            }
            _ => return Err(GluError::InvalidEnum),
        }
        let is_measure = matches!(
            property,
            GLU_SAMPLING_TOLERANCE | GLU_PARAMETRIC_TOLERANCE | GLU_U_STEP | GLU_V_STEP
        );
        if is_measure && !(value > 0.0 && value.is_finite()) {
            return Err(GluError::OutOfRange);
        }
        Ok(())
    }

    pub fn get(&self, property: u32) -> Result<f32, GluError> {
        Ok(match property {
            GLU_SAMPLING_METHOD => self.method as u32 as f32,
            GLU_DISPLAY_MODE => self.display_mode as u32 as f32,
            GLU_SAMPLING_TOLERANCE => self.sampling_tolerance,
            GLU_PARAMETRIC_TOLERANCE => self.parametric_tolerance,
            GLU_U_STEP => self.steps[0],
            GLU_V_STEP => self.steps[1],
            GLU_CULLING => self.culling.into(),
            GLU_AUTO_LOAD_MATRIX => self.auto_load_matrix.into(),
            GLU_NURBS_MODE => {
                (if self.tessellator_mode {
                    GLU_NURBS_TESSELLATOR
                } else {
                    GLU_NURBS_RENDERER
                }) as f32
            }
            _ => return Err(GluError::InvalidEnum),
        })
    }

    fn criterion(&self) -> Criterion {
        let tolerance = |value: f32, initial: f32| {
            f64::from(if value > 0.0 {
                value.min(f32::MAX)
            } else {
                initial
            })
        };
        let steps = |value: f32| f64::from(if value.is_finite() { value } else { 0.0 });
        match self.method {
            Method::PathLength | Method::ObjectPathLength => {
                Criterion::EdgeLength(tolerance(self.sampling_tolerance, SAMPLING_TOLERANCE))
            }
            Method::ParametricError | Method::ObjectParametricError => {
                Criterion::Deviation(tolerance(self.parametric_tolerance, PARAMETRIC_TOLERANCE))
            }
            Method::DomainDistance => Criterion::Steps(DVec2::from(self.steps.map(steps))),
        }
    }

    fn is_in_pixels(&self) -> bool {
        matches!(self.method, Method::PathLength | Method::ParametricError)
    }

    /// What these properties ask for. `current_camera` is called if OpenGL's matrices matter.
    pub fn request(&self, current_camera: impl FnOnce() -> Option<Camera>) -> Request {
        let wants_current = self.auto_load_matrix && (self.is_in_pixels() || self.culling);
        Request {
            criterion: self.criterion(),
            in_pixels: self.is_in_pixels(),
            culling: self.culling,
            product: match self.display_mode {
                DisplayMode::OutlinePatch => Product::Outlines,
                DisplayMode::Fill | DisplayMode::OutlinePolygon => Product::Triangles,
            },
            with_parameters: false,
            by_patch: false,
            camera: wants_current.then(current_camera).flatten().or(self.camera),
        }
    }
}
