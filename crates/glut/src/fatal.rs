//! Ending the program.

/// Says in one line why the program cannot go on, and ends it. GLUT has no other way to fail.
pub fn fatal(reason: impl std::fmt::Display) -> ! {
    eprintln!("glurbs-glut: {reason}");
    std::process::exit(1);
}
