//! `glurbs-run`: runs a program under glurbs, however it finds OpenGL.
//!
//! A preload reaches only the calls that a program was linked with, since `dlsym` on a library's
//! handle searches that library and its dependencies alone. So each GL library gets a stand-in of
//! its name, first on the library path, which has no code and two dependencies:
//!
//! ```text
//! dlopen("libGL.so.1") -> stand-in -> 1. libglurbs.so.0
//!                                     2. /usr/lib/.../libGL.so.1
//! ```
//!
//! The launcher then becomes the program, so exit status and signals need no passing on.

// Rust's own entry point ignores SIGPIPE and reopens closed standard descriptors. The program
// would inherit both.
#![no_main]

mod elf;
mod folder;
mod launch;
mod libraries;
mod loader;
mod variables;

use std::ffi::{CStr, OsStr, c_char, c_int};
use std::fmt::Display;
use std::io::{self, Write};
use std::os::unix::ffi::OsStrExt;

const HELP: &str = "\
Usage: glurbs-run [--] PROGRAM [ARGUMENT]...

Runs PROGRAM and its children under glurbs, whether they link OpenGL and GLU or
open them with dlopen. What LD_PRELOAD and LD_LIBRARY_PATH hold is kept.

  -h, --help     print this and exit
      --version  print the version and exit

With GLURBS_LOG=1, glurbs says on standard error what it is doing.

The exit status is PROGRAM's, or 125 if glurbs-run itself fails, 126 if PROGRAM
cannot be run, and 127 if it is not found.";

// The exit statuses of `env` and `nice`. POSIX gives the last two to the shell too.
const LAUNCHER_FAILED: c_int = 125;
const CANNOT_RUN: c_int = 126;
const NOT_FOUND: c_int = 127;

/// # Safety
/// `arguments` holds `count` C strings and then a null pointer, and there is no other thread.
#[unsafe(no_mangle)]
unsafe extern "C" fn main(count: c_int, arguments: *const *const c_char) -> c_int {
    let argument = |index: usize| {
        // SAFETY: the index is in range, and the strings live as long as the process.
        (index < count as usize)
            .then(|| unsafe { CStr::from_ptr(*arguments.add(index)) }.to_bytes())
    };
    let start = match argument(1) {
        Some(b"-h" | b"--help") => return print(HELP),
        Some(b"--version") => return print(concat!("glurbs-run ", env!("CARGO_PKG_VERSION"))),
        Some(b"--") => 2,
        Some(option @ [b'-', _, ..]) => {
            return misuse(format!("unknown option {}", option.escape_ascii()));
        }
        _ => 1,
    };
    let Some(program) = argument(start).map(OsStr::from_bytes) else {
        return misuse("no program is named");
    };
    let variables = match launch::prepare(program) {
        Ok(variables) => variables,
        Err(error) => return fail(LAUNCHER_FAILED, error),
    };
    for (name, value) in variables {
        // SAFETY: there is no other thread to read the environment.
        unsafe { std::env::set_var(name, value) };
    }
    // `Command::exec` would reset SIGPIPE.
    // SAFETY: from `start` on there is at least one C string, and then a null pointer.
    unsafe { libc::execvp(*arguments.add(start), arguments.add(start)) };
    let error = io::Error::last_os_error();
    let status = match error.kind() {
        io::ErrorKind::NotFound => NOT_FOUND,
        _ => CANNOT_RUN,
    };
    fail(status, format!("cannot run {}: {error}", program.display()))
}

fn print(text: &str) -> c_int {
    match writeln!(io::stdout(), "{text}") {
        Ok(()) => 0,
        Err(error) => fail(LAUNCHER_FAILED, format!("cannot print: {error}")),
    }
}

fn misuse(problem: impl Display) -> c_int {
    fail(LAUNCHER_FAILED, format!("{problem}; try glurbs-run --help"))
}

fn fail(status: c_int, message: impl Display) -> c_int {
    // If this cannot be said either, the status is all that is left.
    let _ = writeln!(io::stderr(), "glurbs-run: {message}");
    status
}
