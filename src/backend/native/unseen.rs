//! Attributes from after OpenGL 1.1, which reach the driver unseen: programs get those functions
//! from loaders. Vertices may wait in the library only while none of them can show.
#![forbid(unsafe_code)]

use crate::evaluator::Sources;
use crate::fixed::ProgramInUse;
use crate::host::{Dialect, gl};
use crate::immediate::Attribute;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const TARGETS: [u32; 4] = [
    gl::TEXTURE_1D,
    gl::TEXTURE_2D,
    gl::TEXTURE_3D,
    gl::TEXTURE_CUBE_MAP,
];

/// Looking at every texture unit takes a sixth of the time of a strip of a hundred vertices. So
/// until texturing is heard of or found, it is done only once a frame.
static HAS_TEXTURED: AtomicBool = AtomicBool::new(false);
static HAS_LOOKED: AtomicBool = AtomicBool::new(false);

/// Hears that the program enables `capability`.
#[inline(always)]
pub fn note_enabled(capability: u32) {
    let is_target = TARGETS.contains(&capability) || capability == gl::TEXTURE_RECTANGLE;
    if is_target && !HAS_TEXTURED.load(Relaxed) {
        HAS_TEXTURED.store(true, Relaxed);
    }
}

/// Hears that the program starts a frame.
#[inline(always)]
pub fn note_frame() {
    if HAS_LOOKED.load(Relaxed) {
        HAS_LOOKED.store(false, Relaxed);
    }
}

/// Knows what to ask of one context.
#[derive(Debug)]
pub struct UnseenAttributes {
    dialect: Dialect,
    units: u32,
}

impl UnseenAttributes {
    /// For the current context.
    pub fn new(dialect: Dialect) -> Self {
        let has_units = dialect.version >= (2, 0);
        Self {
            dialect,
            units: if has_units {
                gl::name(gl::MAX_TEXTURE_UNITS)
            } else {
                0
            },
        }
    }

    /// Whether one that is set between the vertices of `sources` would change what is drawn.
    pub fn can_show(&self, sources: &[Option<Sources>]) -> bool {
        let assembly = [gl::VERTEX_PROGRAM_ARB, gl::FRAGMENT_PROGRAM_ARB];
        let mut sources = sources.iter().flatten();
        let first_unit = sources.all(|sources| sources.gives(Attribute::TexCoord));
        // An older driver has them as extensions, which it would take a query each to ask for.
        self.dialect.version < (2, 0)
            || self.is_textured_from(first_unit.into())
            || ProgramInUse::current(&self.dialect).exists()
            || (self.dialect.has_assembly_programs && assembly.into_iter().any(gl::is_enabled))
            || gl::is_enabled(gl::COLOR_SUM)
            || (gl::is_enabled(gl::FOG) && gl::name(gl::FOG_COORD_SRC) == gl::FOG_COORD)
            || gl::name(gl::RENDER_MODE) == gl::FEEDBACK
    }

    fn is_textured_from(&self, first_unit: u32) -> bool {
        if !HAS_TEXTURED.load(Relaxed) && HAS_LOOKED.swap(true, Relaxed) {
            return false;
        }
        let outer = gl::name(gl::ACTIVE_TEXTURE);
        let _unit = gl::Restore(|| gl::ActiveTexture(outer));
        let is_textured = (first_unit..self.units).any(|unit| {
            gl::ActiveTexture(gl::TEXTURE0 + unit);
            TARGETS.into_iter().any(gl::is_enabled)
                || (self.dialect.has_rectangle_textures && gl::is_enabled(gl::TEXTURE_RECTANGLE))
        });
        HAS_TEXTURED.fetch_or(is_textured, Relaxed);
        is_textured
    }
}
