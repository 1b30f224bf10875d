//! `glEnable`, `glDisable` and `glIsEnabled`.
#![forbid(unsafe_code)]

use crate::backend::emulated::layer::Layer;
use crate::fixed::{Known, absent, switch};
use crate::gl_error::GlResult;
use crate::host::gl;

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
            gl::TEXTURE_1D | gl::TEXTURE_2D | gl::TEXTURE_GEN_S..=gl::TEXTURE_GEN_Q
                if !gl::is_first_unit_active() =>
            {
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
        kept.or_else(|| self.evaluator.settings.is_enabled(capability))
            .or_else(|| self.arrays.is_enabled(capability))
    }

    /// The same for `glGet`, in which an ES driver does not take every capability that it has.
    pub(super) fn capability_state(&self, capability: u32) -> Option<bool> {
        self.own_capability(capability)
            .or_else(|| switch(capability).map(|_| gl::is_enabled(capability)))
    }

    pub fn is_enabled(&self, capability: u32) -> bool {
        self.own_capability(capability)
            .unwrap_or_else(|| gl::is_enabled(capability))
    }
}
