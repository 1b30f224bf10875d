//! `glEnable`, `glDisable` and `glIsEnabled`.
#![forbid(unsafe_code)]

use super::texturing::is_first_unit_active;
use super::{Layer, absent};
use crate::gl_error::GlResult;
use crate::host::gl;

/// Which drivers know a capability too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Known {
    Never,
    /// ES lacks it. It only refines the picture, so there it is remembered and has no effect.
    OnDesktop,
    WithClipDistances,
}

/// The bit of a capability that the layer keeps.
#[inline]
fn switch(capability: u32) -> Option<(u32, Known)> {
    Some(match capability {
        gl::LIGHT0..=gl::LIGHT7 => (capability - gl::LIGHT0, Known::Never),
        gl::CLIP_DISTANCE0..=gl::CLIP_DISTANCE7 => (8 + capability - gl::CLIP_DISTANCE0, Known::WithClipDistances),
        gl::TEXTURE_GEN_S..=gl::TEXTURE_GEN_Q => (16 + capability - gl::TEXTURE_GEN_S, Known::Never),
        gl::TEXTURE_1D => (20, Known::Never),
        gl::TEXTURE_2D => (21, Known::Never),
        gl::LIGHTING => (22, Known::Never),
        gl::COLOR_MATERIAL => (23, Known::Never),
        gl::NORMALIZE => (24, Known::Never),
        gl::RESCALE_NORMAL => (25, Known::Never),
        gl::FOG => (26, Known::Never),
        gl::ALPHA_TEST => (27, Known::Never),
        gl::POINT_SMOOTH => (28, Known::Never),
        gl::LINE_SMOOTH => (29, Known::OnDesktop),
        gl::POLYGON_SMOOTH => (30, Known::OnDesktop),
        gl::MULTISAMPLE => (31, Known::OnDesktop),
        gl::POLYGON_OFFSET_LINE => (32, Known::OnDesktop),
        gl::POLYGON_OFFSET_POINT => (33, Known::OnDesktop),
        _ => return None,
    })
}

/// The capabilities that the layer keeps, a bit each.
#[derive(Clone, Copy, Debug, Default)]
pub struct Switches(u64);

impl Switches {
    #[inline]
    pub fn is_on(self, capability: u32) -> bool {
        switch(capability).is_some_and(|(bit, _)| self.0 >> bit & 1 == 1)
    }

    #[inline]
    pub fn set(&mut self, capability: u32, on: bool) {
        if let Some((bit, _)) = switch(capability) {
            self.0 = self.0 & !(1 << bit) | u64::from(on) << bit;
        }
    }
}

impl Layer {
    fn driver_knows(&self, known: Known) -> bool {
        match known {
            Known::Never => false,
            Known::OnDesktop => !self.is_es(),
            Known::WithClipDistances => self.dialect.has_clip_distances,
        }
    }

    /// The name of a capability that is always off here.
    fn missing(&self, capability: u32) -> Option<&'static str> {
        match capability {
            gl::LINE_STIPPLE => Some("GL_LINE_STIPPLE"),
            gl::POLYGON_STIPPLE => Some("GL_POLYGON_STIPPLE"),
            gl::INDEX_LOGIC_OP => Some("GL_INDEX_LOGIC_OP"),
            gl::COLOR_LOGIC_OP if self.is_es() => Some("GL_COLOR_LOGIC_OP"),
            gl::TEXTURE_1D | gl::TEXTURE_2D | gl::TEXTURE_GEN_S..=gl::TEXTURE_GEN_Q if !is_first_unit_active() => {
                Some("fixed-function texturing beyond unit 0")
            }
            _ => None,
        }
    }

    pub fn set_enabled(&mut self, capability: u32, enabled: bool) -> GlResult {
        if let Some(name) = self.missing(capability) {
            return if enabled { absent(name) } else { Ok(()) };
        }
        if !self.evaluator.settings.set_enabled(capability, enabled)
            && switch(capability).is_none_or(|(_, known)| self.driver_knows(known))
        {
            gl::set_enabled(capability, enabled);
        }
        self.state.switches.set(capability, enabled);
        self.state.apply_color_material();
        Ok(())
    }

    /// `None` if it is for the driver to say.
    fn own_capability(&self, capability: u32) -> Option<bool> {
        if self.missing(capability).is_some() {
            return Some(false);
        }
        let kept = switch(capability)
            .filter(|&(_, known)| !self.driver_knows(known))
            .map(|_| self.state.switches.is_on(capability));
        kept.or_else(|| self.evaluator.settings.is_enabled(capability)).or_else(|| self.arrays.is_enabled(capability))
    }

    /// The same for `glGet`, in which an ES driver does not take every capability that it has.
    pub(super) fn capability_state(&self, capability: u32) -> Option<bool> {
        self.own_capability(capability).or_else(|| switch(capability).map(|_| gl::is_enabled(capability)))
    }

    pub fn is_enabled(&self, capability: u32) -> bool {
        self.own_capability(capability).unwrap_or_else(|| gl::is_enabled(capability))
    }
}
