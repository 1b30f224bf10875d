//! The first test for a switch of context, which takes the driver nanoseconds where asking the
//! window system takes a system call.
//!
//! Contexts with one fingerprint have one dialect. They need not be one context: a driver may give
//! them all the same version string, and a new context can get the address of a dead one's.

use crate::host::gl;
use std::ffi::{CStr, CString, c_char};
use std::ptr::NonNull;

/// The version string of the current context, for the length of one call of the program's.
#[derive(Clone, Copy, Debug)]
pub struct VersionString(NonNull<c_char>);

impl VersionString {
    /// There is none without a context, and none between `glBegin` and `glEnd`, where asking
    /// raises `GL_INVALID_OPERATION`.
    #[inline]
    pub fn of_current() -> Option<Self> {
        NonNull::new(gl::GetString(gl::VERSION).cast_mut()).map(Self)
    }

    #[inline]
    fn text(&self) -> &CStr {
        // SAFETY: the driver's string ends with a NUL, and lasts as long as the context.
        unsafe { CStr::from_ptr(self.0.as_ptr()) }
    }
}

/// The version string, its address, and the profile, which some drivers leave out of the string.
#[derive(Clone, Debug)]
pub struct Fingerprint {
    address: usize,
    text: CString,
    version: Version,
    is_es: bool,
    says_core: bool,
}

/// A major and a minor version.
pub type Version = (u32, u32);

/// Whether the current desktop context, of `version`, says that it has no fixed pipeline.
#[inline]
fn says_core(version: Version) -> bool {
    let has_bit = |name, bit| gl::name(name) & bit != 0;
    (version >= (3, 2) && has_bit(gl::CONTEXT_PROFILE_MASK, gl::CONTEXT_CORE_PROFILE_BIT))
        || (version >= (3, 0)
            && has_bit(gl::CONTEXT_FLAGS, gl::CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT))
}

impl Fingerprint {
    pub fn of_current(string: VersionString) -> Self {
        let text = string.text().to_string_lossy();
        let mut numbers = text
            .split(|c: char| !c.is_ascii_digit())
            .filter_map(|digits| digits.parse().ok());
        let version = (numbers.next().unwrap_or(1), numbers.next().unwrap_or(0));
        let is_es = text.starts_with("OpenGL ES");
        Self {
            address: string.0.addr().get(),
            text: string.text().to_owned(),
            version,
            is_es,
            says_core: !is_es && says_core(version),
        }
    }

    #[inline]
    pub fn has_string(&self, string: VersionString) -> bool {
        string.0.addr().get() == self.address && string.text() == &*self.text
    }

    /// The current context must have this fingerprint's string.
    #[inline]
    pub fn has_current_profile(&self) -> bool {
        self.is_es || says_core(self.version) == self.says_core
    }

    pub fn has_dialect_of(&self, other: &Self) -> bool {
        self.text == other.text && self.says_core == other.says_core
    }

    pub fn text(&self) -> &CStr {
        &self.text
    }

    pub(super) fn version(&self) -> Version {
        self.version
    }

    pub(super) fn is_es(&self) -> bool {
        self.is_es
    }

    pub(super) fn says_core(&self) -> bool {
        self.says_core
    }
}
