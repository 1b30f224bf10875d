//! The names of the libraries that a launch deals with.

use std::ffi::OsStr;
use std::path::Path;

/// The soname of glurbs.
pub const GLURBS: &str = "libglurbs.so.0";

/// The soname of GLU.
pub const GLU: &str = "libGLU.so.1";

/// The sonames of the libraries that have a function which glurbs has too.
pub const REPLACED: [&str; 6] = [
    "libGL.so.1",
    "libOpenGL.so.0",
    "libGLESv2.so.2",
    "libEGL.so.1",
    "libGLX.so.0",
    GLU,
];

/// The name that the linker knows a library by: `libGL.so` for `libGL.so.1`.
pub fn unversioned(soname: &str) -> &str {
    soname.rsplit_once('.').map_or(soname, |(name, _)| name)
}

/// Whether `path` names some version of the library `soname`.
pub fn is_version_of(path: &OsStr, soname: &str) -> bool {
    let name = Path::new(path).file_name().unwrap_or_default();
    name.as_encoded_bytes()
        .starts_with(unversioned(soname).as_bytes())
}
