//! `glEnable`, `glDisable` and `glIsEnabled`.
#![forbid(unsafe_code)]

use crate::backend::emulated::interest::Interest;
use crate::backend::emulated::lacks;
use crate::backend::emulated::layer::Layer;
use crate::fixed::{absent, switch};
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;

impl Layer {
    /// The name of a capability that is always off here.
    fn missing(&self, capability: u32) -> Option<&'static str> {
        match capability {
            gl::TEXTURE_1D | gl::TEXTURE_2D | gl::TEXTURE_GEN_S..=gl::TEXTURE_GEN_Q
                if !gl::is_first_unit_active() =>
            {
                Some("fixed-function texturing beyond unit 0")
            }
            _ => lacks::unemulated(&self.dialect, capability),
        }
    }

    #[inline(never)]
    pub fn set_enabled(&mut self, capability: u32, enabled: bool) -> GlResult {
        if let Some(name) = self.missing(capability) {
            return if enabled { absent(name) } else { Ok(()) };
        }
        if switch(capability).is_some() && lacks::capability(&self.dialect, capability) {
            self.state.switches.set(capability, enabled);
            self.state.apply_color_material();
        } else if self.arrays.is_enabled(capability).is_some() {
            // As in EXT_vertex_array, which has no glEnableClientState.
            self.arrays.set_enabled(capability, enabled)?;
            // A program that has done nothing else of the old is owed the driver's error.
            let is_old = Interest::IN_USE.is_raised() || self.arrays.has_any_pointer();
            require(is_old, GlError::InvalidEnum)?;
        } else if !self.evaluator.settings.set_enabled(capability, enabled) {
            gl::set_enabled(capability, enabled);
        }
        Ok(())
    }

    /// `None` if it is for the driver to say.
    #[inline(never)]
    fn own_capability(&self, capability: u32) -> Option<bool> {
        lacks::capability(&self.dialect, capability).then(|| {
            self.missing(capability).is_none()
                && (self.state.switches.is_on(capability)
                    || self.evaluator.settings.is_enabled(capability) == Some(true)
                    || self.arrays.is_enabled(capability) == Some(true))
        })
    }

    /// The same for `glGet`, in which an ES driver does not take every capability that it has.
    pub(super) fn capability_state(&self, capability: u32) -> Option<bool> {
        self.own_capability(capability)
            .or_else(|| switch(capability).map(|_| gl::is_enabled(capability)))
    }

    #[inline(never)]
    pub fn is_enabled(&self, capability: u32) -> bool {
        self.own_capability(capability)
            .unwrap_or_else(|| gl::is_enabled(capability))
    }
}
