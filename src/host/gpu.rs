//! A context that has shaders, through glow.

use super::identity::{Dialect, Profile};
use super::symbol;

/// The functions of contexts of one dialect.
#[derive(Debug)]
pub struct Gpu {
    pub glow: glow::Context,
    pub dialect: Dialect,
}

impl Gpu {
    /// Loads the functions of the current context, which must not be between glBegin and glEnd.
    pub fn load(dialect: Dialect) -> Self {
        // SAFETY: a context is current, and `find` gives the driver's function of each name or
        // null.
        let glow = unsafe {
            glow::Context::from_loader_function_cstr(|name| {
                symbol::find(name, false).map_or(std::ptr::null(), |address| address.as_ptr())
            })
        };
        Self { glow, dialect }
    }

    /// The lines that a shader starts with.
    pub fn preamble(&self) -> &'static str {
        match (self.dialect.profile, self.dialect.version) {
            (Profile::Es, _) => "#version 300 es\nprecision highp float;\nprecision highp int;\n",
            (_, (3, 0)) => "#version 130\n",
            (_, (3, 1 | 2)) => "#version 140\n",
            _ => "#version 330\n",
        }
    }
}
