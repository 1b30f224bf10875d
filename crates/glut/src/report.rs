//! Telling the user what went wrong. GLUT has no way to tell the program.

use std::fmt::Display;
use std::io::Write;

pub type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

/// Says in one line what was ignored.
pub fn warn(what: impl Display) {
    // With standard error closed there is nobody to tell.
    let _ = writeln!(std::io::stderr(), "glurbs-glut: {what}");
}

/// Says why the program cannot go on, and ends it. Its exit handlers may call GLUT, so the state
/// must not be borrowed.
pub fn fatal(reason: impl Display) -> ! {
    warn(reason);
    std::process::exit(1);
}
