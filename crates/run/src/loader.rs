//! Asking the dynamic loader where it would find libraries.
//!
//! Its answer accounts for the program's run path, the library path, the cache and the folders for
//! particular processors. It is asked as `ldd` asks it, so no code of any library runs.

use crate::elf::Executable;
use crate::variables::{self, LIBRARY_PATH, PRELOAD};
use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::io::{self, Read};
use std::mem::MaybeUninit;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The absolute paths of the libraries among `sonames` that `program` would find, were
/// `library_path` its library path.
pub fn locate(
    sonames: &[&'static str],
    program: &OsStr,
    library_path: &[OsString],
    launcher: &Executable,
) -> io::Result<BTreeMap<&'static str, PathBuf>> {
    // Scripts, static programs and those of another loader are given what the launcher would find.
    let program = on_path(program)
        .and_then(|path| Executable::read(&path).ok())
        .filter(|program| program.loader == launcher.loader);
    let mut command = Command::new(&launcher.loader);
    command
        .arg(&program.as_ref().unwrap_or(launcher).path)
        .env("LD_TRACE_LOADED_OBJECTS", "1")
        .env(LIBRARY_PATH, variables::join(library_path))
        .env(PRELOAD, sonames.join(":"));
    let listing = output_of(&mut command).map_err(|error| {
        io::Error::other(format!("cannot run {}: {error}", launcher.loader.display()))
    })?;
    let located = |soname| {
        let mut lines = listing.split(|&byte| byte == b'\n');
        let path = lines.find_map(|line| path_in(line, soname))?;
        Some((soname, std::path::absolute(path).ok()?))
    };
    Ok(sonames.iter().copied().filter_map(located).collect())
}

/// The file that `execvp` will run for `program`.
fn on_path(program: &OsStr) -> Option<PathBuf> {
    let is_runnable = |path: &PathBuf| {
        path.metadata()
            .is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
    };
    if program.as_bytes().contains(&b'/') {
        return Some(program.into()).filter(is_runnable);
    }
    std::env::split_paths(&std::env::var_os("PATH")?)
        .map(|folder| folder.join(program))
        .find(is_runnable)
}

/// The path in a line `\tSONAME => PATH (ADDRESS)`. For a library in the working folder the line
/// is `\tSONAME (ADDRESS)`, and for one that is missing it has no address.
fn path_in<'a>(line: &'a [u8], soname: &'a str) -> Option<&'a Path> {
    let rest = line.strip_prefix(b"\t")?.strip_prefix(soname.as_bytes())?;
    let address = rest.windows(4).rposition(|bytes| bytes == b" (0x")?;
    match &rest[..address] {
        [] => Some(Path::new(soname)),
        arrow => Some(OsStr::from_bytes(arrow.strip_prefix(b" => ")?).as_ref()),
    }
}

/// What `command` prints. The program inherits no sign that there was a child.
fn output_of(command: &mut Command) -> io::Result<Vec<u8>> {
    let was_pending = is_sigchld_pending();
    let mut child = command
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    let mut output = Vec::new();
    if let Some(mut pipe) = child.stdout.take() {
        pipe.read_to_end(&mut output)?;
    }
    // Where SIGCHLD is ignored this fails, but only once the child is gone.
    let _ = child.wait();
    if !was_pending && is_sigchld_pending() {
        discard_sigchld();
    }
    Ok(output)
}

/// It can be only if the launcher was started with the signal blocked.
fn is_sigchld_pending() -> bool {
    let mut pending = MaybeUninit::zeroed();
    // SAFETY: `sigpending` fills the set, which `sigismember` reads.
    unsafe {
        libc::sigpending(pending.as_mut_ptr());
        libc::sigismember(pending.as_ptr(), libc::SIGCHLD) == 1
    }
}

/// Takes the SIGCHLD that is pending.
fn discard_sigchld() {
    let mut signals = MaybeUninit::zeroed();
    // SAFETY: `sigemptyset` initialises the set, and `sigwaitinfo` needs no place for its result.
    unsafe {
        libc::sigemptyset(signals.as_mut_ptr());
        libc::sigaddset(signals.as_mut_ptr(), libc::SIGCHLD);
        libc::sigwaitinfo(signals.as_ptr(), std::ptr::null_mut());
    }
}
