//! The capabilities of `glEnable` that belong to the fixed pipeline.

use crate::host::gl;

/// Which drivers know a capability too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Known {
    Never,
    /// ES lacks it.
    OnDesktop,
    WithClipDistances,
}

/// The bit of a capability that the layer keeps.
#[inline]
pub fn switch(capability: u32) -> Option<(u32, Known)> {
    Some(match capability {
        gl::LIGHT0..=gl::LIGHT7 => (capability - gl::LIGHT0, Known::Never),
        gl::CLIP_DISTANCE0..=gl::CLIP_DISTANCE7 => (
            8 + capability - gl::CLIP_DISTANCE0,
            Known::WithClipDistances,
        ),
        gl::TEXTURE_GEN_S..=gl::TEXTURE_GEN_Q => {
            (16 + capability - gl::TEXTURE_GEN_S, Known::Never)
        }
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
        gl::LINE_STIPPLE => (34, Known::Never),
        gl::POLYGON_STIPPLE => (35, Known::Never),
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
