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
    flags: Flags,
}

/// A major and a minor version.
pub type Version = (u32, u32);

/// What a desktop context says of itself beside its version.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Flags {
    pub is_core: bool,
    pub is_forward_compatible: bool,
}

impl Flags {
    #[inline]
    fn of_current(version: Version, is_es: bool) -> Self {
        let has_bit = |since, name, bit| !is_es && version >= since && gl::name(name) & bit != 0;
        let forward = gl::CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT;
        Self {
            is_core: has_bit(
                (3, 2),
                gl::CONTEXT_PROFILE_MASK,
                gl::CONTEXT_CORE_PROFILE_BIT,
            ),
            is_forward_compatible: has_bit((3, 0), gl::CONTEXT_FLAGS, forward),
        }
    }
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
            flags: Flags::of_current(version, is_es),
        }
    }

    #[inline]
    pub fn has_string(&self, string: VersionString) -> bool {
        string.0.addr().get() == self.address && string.text() == &*self.text
    }

    /// The current context must have this fingerprint's string.
    #[inline]
    pub fn has_current_profile(&self) -> bool {
        Flags::of_current(self.version, self.is_es) == self.flags
    }

    pub fn has_dialect_of(&self, other: &Self) -> bool {
        self.text == other.text && self.flags == other.flags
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

    pub(super) fn flags(&self) -> Flags {
        self.flags
    }
}
