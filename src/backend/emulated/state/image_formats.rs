//! The formats of the 2D images that ES drivers were given, which a sleeping layer must know.
//!
//! ES rejects part of an image unless it comes in the image's own format, and ES 3.0 does not tell
//! what that is. One table serves all contexts, and a large name stands for its remainder.
#![forbid(unsafe_code)]

use crate::fixed::BaseFormat;
use crate::host::gl;
use std::sync::atomic::{AtomicU8, AtomicU16, Ordering::Relaxed};

/// Only the pages that are used take memory.
const NAMES: usize = 1 << 16;

/// By texture, an internal format of OpenGL 1.3, or 0.
static INTERNAL: [AtomicU16; NAMES] = [const { AtomicU16::new(0) }; NAMES];
/// A bit for each base format that any image has had.
static SEEN: AtomicU8 = AtomicU8::new(0);

fn bit(format: u32) -> u8 {
    BaseFormat::of(format).map_or(0, |base| 1 << base as u8)
}

fn entry(name: u32) -> &'static AtomicU16 {
    &INTERNAL[name as usize % NAMES]
}

/// Notes an image for the bound texture.
pub fn note(internal: u32) {
    let kept = BaseFormat::of(internal).map_or(0, |_| internal as u16);
    SEEN.fetch_or(bit(internal), Relaxed);
    entry(gl::name(gl::TEXTURE_BINDING_2D)).store(kept, Relaxed);
}

pub fn forget(names: &[u32]) {
    if SEEN.load(Relaxed) != 0 {
        names.iter().for_each(|&name| entry(name).store(0, Relaxed));
    }
}

/// Whether any image is of another form than bytes of `format`. It takes no query.
pub fn any_differs(format: u32, kind: u32) -> bool {
    let seen = SEEN.load(Relaxed);
    seen != 0 && (kind != gl::UNSIGNED_BYTE || seen != bit(format))
}

/// Whether the bound texture got its images from `glTexStorage`, which the library does not hear.
pub fn is_bound_immutable() -> bool {
    gl::texture_parameter(gl::TEXTURE_2D, gl::TEXTURE_IMMUTABLE_FORMAT) != [0.0]
}

/// The internal format of the bound texture, if it is known.
pub fn of_bound() -> Option<u32> {
    let internal = entry(gl::name(gl::TEXTURE_BINDING_2D)).load(Relaxed);
    (internal != 0 && !is_bound_immutable()).then_some(internal.into())
}
