//! What kind of context is current. With a dispatching libGL every function seems to exist, so only
//! the context itself can say.

use crate::host::{gl, symbol};
use std::ffi::{CStr, CString};

/// A major and a minor version.
pub type Version = (u32, u32);

/// The kind of a context.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// The driver has the fixed pipeline.
    Compatibility,
    Core,
    /// OpenGL ES 3.0 or later.
    Es,
    /// OpenGL ES before 3.0. The library forwards every call and draws nothing.
    Unsupported,
}

/// What a context understands.
#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    pub profile: Profile,
    pub version: Version,
    /// Whether the driver knows `GL_CLIP_DISTANCE0`, which is `GL_CLIP_PLANE0`.
    pub has_clip_distances: bool,
}

/// The version string and its address. The driver hands them out in nanoseconds, whereas asking the
/// window system for the context takes a system call, so they are the first test for a switch.
#[derive(Clone, Debug)]
pub struct Fingerprint {
    address: usize,
    text: CString,
}

/// Calls `inspect` with the current context's version string. There is none without a context, and
/// none between glBegin and glEnd, where asking raises GL_INVALID_OPERATION.
#[inline]
fn with_version_string<R>(inspect: impl FnOnce(&CStr) -> R) -> Option<R> {
    let text = gl::GetString(gl::VERSION);
    // SAFETY: the driver returns null or a C string that lasts as long as the context.
    (!text.is_null()).then(|| inspect(unsafe { CStr::from_ptr(text) }))
}

impl Fingerprint {
    pub fn of_current() -> Option<Self> {
        with_version_string(|text| Self {
            address: text.as_ptr().addr(),
            text: text.to_owned(),
        })
    }

    #[inline]
    pub fn is_current(&self) -> bool {
        with_version_string(|text| text.as_ptr().addr() == self.address && text == &*self.text)
            .unwrap_or(false)
    }

    pub fn text(&self) -> &CStr {
        &self.text
    }

    /// The dialect of the current context, which has this fingerprint.
    pub fn classify(&self) -> Dialect {
        let text = self.text.to_string_lossy();
        let mut numbers = text
            .split(|c: char| !c.is_ascii_digit())
            .filter_map(|digits| digits.parse().ok());
        let version = (numbers.next().unwrap_or(1), numbers.next().unwrap_or(0));
        let has_bit = |name, bit: u32| gl::integer(name) as u32 & bit != 0;
        let profile = if text.starts_with("OpenGL ES") {
            if version >= (3, 0) {
                Profile::Es
            } else {
                Profile::Unsupported
            }
        } else if (version >= (3, 0)
            && has_bit(gl::CONTEXT_FLAGS, gl::CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT))
            || (version >= (3, 2)
                && has_bit(gl::CONTEXT_PROFILE_MASK, gl::CONTEXT_CORE_PROFILE_BIT))
            || (version == (3, 1) && !gl::extensions().any(|name| name == "GL_ARB_compatibility"))
        {
            Profile::Core
        } else {
            Profile::Compatibility
        };
        let has_clip_distances = profile == Profile::Core
            || profile == Profile::Compatibility
            || (profile == Profile::Es
                && gl::extensions().any(|name| name.ends_with("_clip_cull_distance")));
        Dialect {
            profile,
            version,
            has_clip_distances,
        }
    }
}

/// A context that has shaders, through glow.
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
