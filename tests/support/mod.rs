//! What the integration tests share.
// Each test file uses its own part of this.
#![allow(dead_code)]

pub mod allocator;
pub mod c;
pub mod display;
pub mod exact;
pub mod glu;
pub mod invariants;
pub mod mesa;
pub mod picture;
pub mod shapes;
pub mod verdict;
pub mod winding;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A path for something that a test makes. It is kept, to be looked at after a failure.
pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// Runs `command`, which must succeed.
#[track_caller]
pub fn succeed(command: &mut Command) -> Output {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let [stdout, stderr] = [&output.stdout, &output.stderr]
        .map(|bytes| String::from_utf8_lossy(&bytes[bytes.len().saturating_sub(4000)..]));
    assert!(
        output.status.success(),
        "{command:?} ended with {}\n{stdout}{stderr}",
        output.status
    );
    output
}

/// The same, giving what it printed.
#[track_caller]
pub fn run(command: &mut Command) -> String {
    String::from_utf8_lossy(&succeed(command).stdout).into_owned()
}
