//! What `gluTessProperty` and `gluTessNormal` set.

use super::error::TessError;
use crate::host::log_once;
use crate::tokens::{
    GLU_TESS_BOUNDARY_ONLY, GLU_TESS_TOLERANCE, GLU_TESS_WINDING_ODD, GLU_TESS_WINDING_RULE,
};
use glam::DVec3;
use glurbs_core::WindingRule;

/// In the order of their tokens, which is that of their declaration too.
const RULES: [WindingRule; 5] = [
    WindingRule::Odd,
    WindingRule::NonZero,
    WindingRule::Positive,
    WindingRule::Negative,
    WindingRule::AbsGeqTwo,
];

#[derive(Clone, Copy, Debug, Default)]
pub struct Properties {
    pub rule: WindingRule,
    pub boundary_only: bool,
    /// Zero if it is to be found.
    pub normal: DVec3,
    /// A hint, which the specification lets an implementation ignore.
    tolerance: f64,
}

impl Properties {
    pub fn set(&mut self, which: u32, value: f64) -> Result<(), TessError> {
        match which {
            GLU_TESS_WINDING_RULE if f64::from(value as u32) != value => {
                return Err(TessError::InvalidValue);
            }
            GLU_TESS_WINDING_RULE => {
                match RULES.get((value as u32).wrapping_sub(GLU_TESS_WINDING_ODD) as usize) {
                    Some(&rule) => self.rule = rule,
                    // Mesa raises no error, and many programs exit in their error callback.
                    None => log_once(format_args!("an unknown winding rule is ignored")),
                }
            }
            GLU_TESS_BOUNDARY_ONLY => self.boundary_only = value != 0.0,
            GLU_TESS_TOLERANCE if value.is_nan() || (0.0..=1.0).contains(&value) => {
                self.tolerance = value;
            }
            GLU_TESS_TOLERANCE => return Err(TessError::InvalidValue),
            _ => return Err(TessError::InvalidEnum),
        }
        Ok(())
    }

    pub fn get(&self, which: u32) -> Result<f64, TessError> {
        match which {
            GLU_TESS_WINDING_RULE => Ok((GLU_TESS_WINDING_ODD + self.rule as u32).into()),
            GLU_TESS_BOUNDARY_ONLY => Ok(u8::from(self.boundary_only).into()),
            GLU_TESS_TOLERANCE => Ok(self.tolerance),
            _ => Err(TessError::InvalidEnum),
        }
    }

    /// One that is not finite is no normal.
    pub fn set_normal(&mut self, normal: DVec3) {
        self.normal = if normal.is_finite() {
            normal
        } else {
            DVec3::ZERO
        };
    }
}
