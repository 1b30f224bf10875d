//! The dynamic loader's two lists in the environment, as ld.so(8) describes them.

use crate::libraries::{GLURBS, REPLACED, is_version_of};
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// Folders, parted by colons or semicolons. An empty entry is the working folder.
pub const LIBRARY_PATH: &str = "LD_LIBRARY_PATH";

/// Libraries, parted by colons or spaces.
pub const PRELOAD: &str = "LD_PRELOAD";

/// Whether `path` can be in both lists. Neither can escape a separator, or the `$` of `$LIB`.
pub fn can_hold(path: &Path) -> bool {
    let bytes = path.as_os_str().as_bytes();
    !bytes.iter().any(|byte| b":; $".contains(byte))
}

/// The entries of the list `variable`.
pub fn entries(variable: &str) -> Vec<OsString> {
    let separators = if variable == PRELOAD { b": " } else { b":;" };
    let Some(list) = std::env::var_os(variable).filter(|list| !list.is_empty()) else {
        return Vec::new();
    };
    list.as_bytes()
        .split(|byte| separators.contains(byte))
        .map(|entry| OsStr::from_bytes(entry).to_owned())
        .collect()
}

/// The list of `entries`, for either variable.
pub fn join(entries: &[OsString]) -> OsString {
    entries.join(OsStr::new(":"))
}

/// The present preloads, with `glurbs` in place of any other copy of it.
///
/// It goes as late as it can, which is before the first GL library. A sanitizer has to be first,
/// and a tracer that came after glurbs would be led back to it by the stand-ins, without end.
pub fn preload_with(glurbs: &Path) -> OsString {
    let mut preloads = entries(PRELOAD);
    preloads.retain(|entry| !is_version_of(entry, GLURBS));
    let is_gl = |entry: &OsString| REPLACED.iter().any(|soname| is_version_of(entry, soname));
    let place = preloads.iter().position(is_gl).unwrap_or(preloads.len());
    preloads.insert(place, glurbs.into());
    join(&preloads)
}
