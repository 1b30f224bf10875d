//! The program's strings.

use std::ffi::{CStr, c_char};

/// A C string as an argument: null, or ended by a NUL and unchanged during the call. Only the
/// program makes one, and it vouches for that.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct Text(*const c_char);

impl Text {
    /// Empty for null.
    pub fn as_c_str(&self) -> &CStr {
        if self.0.is_null() {
            return c"";
        }
        // SAFETY: not null, so it is a C string by the type's contract.
        unsafe { CStr::from_ptr(self.0) }
    }

    pub fn bytes(&self) -> &[u8] {
        self.as_c_str().to_bytes()
    }
}
