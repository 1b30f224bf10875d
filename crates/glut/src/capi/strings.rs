//! The program's strings.

use std::borrow::Cow;
use std::ffi::{CStr, c_char};

/// A C string as an argument: null, or ended by a NUL and unchanged during the call. Only the
/// program makes one, and it vouches for that.
#[derive(Debug)]
#[repr(transparent)]
pub struct Text(*const c_char);

impl Text {
    pub const NULL: Self = Self(std::ptr::null());

    pub fn is_null(&self) -> bool {
        self.0.is_null()
    }

    /// Empty for null.
    pub fn as_c_str(&self) -> &CStr {
        if self.is_null() {
            return c"";
        }
        // SAFETY: not null, so it is a C string by the type's contract.
        unsafe { CStr::from_ptr(self.0) }
    }

    /// What is not UTF-8 is replaced.
    pub fn to_str(&self) -> Cow<'_, str> {
        self.as_c_str().to_string_lossy()
    }

    pub fn bytes(&self) -> &[u8] {
        self.as_c_str().to_bytes()
    }
}
