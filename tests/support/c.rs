//! Building the C programs in `tests/c` against the release library or against Mesa, and running
//! them.

use super::{root, run, scratch, succeed};
use std::collections::HashMap;
use std::path::PathBuf;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex};

pub const PROFILES: [&str; 3] = ["compat", "core", "es"];

/// The folder with the libraries and the C examples as they are shipped, brought up to date once.
pub fn release() -> &'static PathBuf {
    static RELEASE: LazyLock<PathBuf> = LazyLock::new(|| {
        let target = scratch("").parent().unwrap().to_owned();
        run(Command::new("make")
            .args(["all", "examples"])
            .env("CARGO_TARGET_DIR", &target)
            .current_dir(root()));
        target.join("release")
    });
    &RELEASE
}

/// What a program is linked against.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Link {
    Glurbs,
    /// With glurbs's GLUT too.
    Glut,
    Mesa,
}

/// Builds `tests/c/NAME.c`, once.
pub fn build(name: &'static str, link: Link) -> PathBuf {
    build_from("tests/c", name, link)
}

/// Builds `FOLDER/NAME.c` with the tests' harness, once.
pub fn build_from(folder: &str, name: &'static str, link: Link) -> PathBuf {
    static BUILT: LazyLock<Mutex<HashMap<(&str, Link), PathBuf>>> = LazyLock::new(Mutex::default);
    let compile = || {
        let flat = name.replace('/', "-");
        let binary = scratch(&format!("{}-{flat}-{link:?}", env!("CARGO_CRATE_NAME")));
        let mut command = Command::new("cc");
        command.current_dir(root()).args([
            "-O1",
            "-g",
            "-Wall",
            "-Wextra",
            "-Werror",
            "-pthread",
            "-Iinclude",
            "-Iexamples/c/support",
        ]);
        command.args([
            "-Itests/c/support",
            &format!("{folder}/{name}.c"),
            "tests/c/support/harness.c",
            "examples/c/support/offscreen.c",
            "examples/c/support/plate.c",
        ]);
        command
            .arg(format!("-L{0}", release().display()))
            .arg(format!(
                "-Wl,--disable-new-dtags,-rpath,{}",
                release().display()
            ));
        command.args(match link {
            Link::Glurbs => &["-lglurbs"][..],
            Link::Glut => &["-lglurbs_glut", "-lglurbs"],
            Link::Mesa => &[],
        });
        run(command
            .args(["-lGLU", "-lGL", "-lEGL", "-lX11", "-lm", "-o"])
            .arg(&binary));
        binary
    };
    BUILT
        .lock()
        .unwrap_or_else(std::sync::PoisonError::into_inner)
        .entry((name, link))
        .or_insert_with(compile)
        .clone()
}

/// The command for one case of a program. It ends by itself if it hangs.
pub fn case(program: &'static str, link: Link, name: &str, profile: &str) -> Command {
    let mut command = Command::new(build(program, link));
    command
        .args([name, profile])
        .env("GLURBS_LOG", "1")
        .env("LIBGL_ALWAYS_SOFTWARE", "1")
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY");
    command
}

/// Runs a case, which must succeed without an internal error of the library. Gives what it printed.
#[track_caller]
pub fn check(command: &mut Command) -> Vec<u8> {
    let output = succeed(command);
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(
        !log.contains("internal error") && !log.contains("failed to build"),
        "{command:?}\n{log}"
    );
    output.stdout
}

/// Defines a test for each named case of a self-checking C program, on each of some profiles, and
/// perhaps `over` a stand-in for the driver.
#[macro_export]
macro_rules! c_cases {
    ($program:literal on $profiles:expr => $($name:ident)*) => {
        c_cases! { @each $program None, $profiles => $($name)* }
    };
    ($program:literal over $driver:literal on $profiles:expr => $($name:ident)*) => {
        c_cases! { @each $program Some($driver), $profiles => $($name)* }
    };
    (@each $program:literal $driver:expr, $profiles:expr => $($name:ident)*) => {$(
        #[test]
        fn $name() {
            use $crate::support::c::{Link, case, check, preload_over};
            let preload = $driver.map(|driver| ("LD_PRELOAD", preload_over(driver)));
            for profile in $profiles {
                let mut command = case($program, Link::Glurbs, stringify!($name), profile);
                check(command.envs(preload.clone()));
            }
        }
    )*};
}

/// `LD_PRELOAD` for glurbs with `tests/c/drivers/NAME.c` between it and the driver.
pub fn preload_over(name: &str) -> String {
    // Each test builds its own, since another may be running with this one.
    static BUILT: AtomicUsize = AtomicUsize::new(0);
    let shim = scratch(&format!(
        "{name}-{}.so",
        BUILT.fetch_add(1, Ordering::Relaxed)
    ));
    run(Command::new("cc")
        .current_dir(root())
        .args([
            "-shared",
            "-fPIC",
            "-Wall",
            "-Werror",
            &format!("tests/c/drivers/{name}.c"),
            "-o",
        ])
        .arg(&shim));
    format!(
        "{}:{}",
        release().join("libglurbs.so").display(),
        shim.display()
    )
}
