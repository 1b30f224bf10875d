//! `glurbs-run`, and programs that load and unload GL themselves.

mod support;

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use support::c::release;
use support::display::Display;
use support::{root, run, scratch, succeed};

/// Builds `tests/c/launcher/NAME.c` into `output`.
fn compile(name: &str, output: PathBuf, flags: &[&str]) -> PathBuf {
    run(Command::new("cc")
        .current_dir(root())
        .args(["-Wall", "-Wextra", "-Werror", "-Iexamples/c/support", "-o"])
        .arg(&output)
        .arg(format!("tests/c/launcher/{name}.c"))
        .args(flags));
    output
}

static OPENER: LazyLock<PathBuf> =
    LazyLock::new(|| compile("opener", scratch("launcher-opener"), &["-ldl"]));

const THROUGH_EGL: [&str; 4] = ["egl", "libEGL.so.1", "libGL.so.1", "libGLU.so.1"];

/// What the opener prints if all goes well. Its square is 8 pixels wide, and each quarter of its
/// disk has 4 + 3 + 2 + 1 pixels.
const DREW: &str = "\
evaluator: 64 pixels, error 0
NURBS: 64 pixels, error 0
quadric: 40 pixels, error 0
";

/// A new folder for one test, which is the runtime folder of its launches.
struct Sandbox(PathBuf);

impl Sandbox {
    fn new(name: &str) -> Self {
        let name = format!("glurbs-launcher-{name}-{}", std::process::id());
        let sandbox = Self(std::env::temp_dir().canonicalize().unwrap().join(name));
        sandbox.folder("", 0o700);
        sandbox
    }

    fn folder(&self, name: &str, mode: u32) -> PathBuf {
        let path = self.0.join(name);
        fs::create_dir_all(&path).unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(mode)).unwrap();
        path
    }

    fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(&self.0)
            .env("XDG_RUNTIME_DIR", &self.0)
            .env("LIBGL_ALWAYS_SOFTWARE", "1")
            .env_remove("LD_LIBRARY_PATH")
            .env_remove("LD_PRELOAD")
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY");
        command
    }

    fn launch(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = self.command(launcher());
        command.arg(program);
        command
    }

    /// A launch that prints the folder of its stand-ins.
    fn launch_to_print_folder(&self) -> Command {
        let mut command = self.launch("sh");
        command.args(["-c", r#"printf %s "$LD_LIBRARY_PATH""#]);
        command
    }
}

impl Drop for Sandbox {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            fs::remove_dir_all(&self.0).unwrap();
        }
    }
}

fn launcher() -> PathBuf {
    release().join("glurbs-run")
}

fn glurbs() -> PathBuf {
    release().canonicalize().unwrap().join("libglurbs.so.0")
}

#[test]
fn a_program_that_opens_egl_draws_on_a_core_context() {
    let sandbox = Sandbox::new("egl");
    for libraries in [
        ["libEGL.so.1", "libGL.so.1", "libGLU.so.1"],
        ["libEGL.so.1", "libOpenGL.so.0", "libGLU.so.1"],
        ["libEGL.so.1", "libGLESv2.so.2", "libGLU.so.1"],
        ["libEGL.so.1", "ask", "libGLU.so.1"],
        ["libEGL.so", "libGL.so", "libGLU.so"],
    ] {
        let said = run(sandbox.launch(&*OPENER).arg("egl").args(libraries));
        assert_eq!(said, DREW, "{libraries:?}");
    }
    let alone = run(sandbox.command(&*OPENER).args(THROUGH_EGL));
    assert!(alone.starts_with("evaluator: 0 pixels"), "{alone}");
}

#[test]
fn a_program_that_opens_glx_draws_on_a_core_context() {
    let sandbox = Sandbox::new("glx");
    let display = Display::x11();
    for libraries in [
        ["libGL.so.1", "libGL.so.1", "libGLU.so.1"],
        ["libGL.so.1", "ask", "libGLU.so.1"],
        ["libGLX.so.0", "libOpenGL.so.0", "libGLU.so.1"],
        ["libGLX.so", "ask", "libGLU.so"],
    ] {
        let mut command = sandbox.launch(&*OPENER);
        let said = run(display.serve(&mut command).arg("glx").args(libraries));
        assert_eq!(said, DREW, "{libraries:?}");
    }
}

#[test]
fn a_grandchild_draws_even_without_the_preload() {
    let sandbox = Sandbox::new("grandchild");
    let script = r#""$@" && env -u LD_PRELOAD "$@""#;
    let mut command = sandbox.launch("sh");
    command.args(["-c", script, "sh"]).arg(&*OPENER);
    assert_eq!(run(command.args(THROUGH_EGL)), DREW.repeat(2));
}

#[test]
fn a_launch_inside_a_launch_changes_nothing() {
    let sandbox = Sandbox::new("nested");
    let names = ["LD_PRELOAD", "LD_LIBRARY_PATH"];
    assert_eq!(
        run(sandbox.launch(launcher()).arg("printenv").args(names)),
        run(sandbox.launch("printenv").args(names))
    );
}

#[test]
fn the_loaders_lists_are_kept() {
    let sandbox = Sandbox::new("lists");
    let folder = run(&mut sandbox.launch_to_print_folder());
    let glurbs = glurbs().display().to_string();
    let said = run(sandbox
        .launch("printenv")
        .args(["LD_PRELOAD", "LD_LIBRARY_PATH"])
        .env("LD_PRELOAD", "libm.so.6 libGL.so.1")
        .env("LD_LIBRARY_PATH", "/one two::/three"));
    assert_eq!(
        said,
        format!("libm.so.6:{glurbs}:libGL.so.1\n{folder}:/one two::/three\n")
    );
}

#[test]
fn the_real_library_is_the_one_that_the_program_would_have_found() {
    let sandbox = Sandbox::new("real");
    let bundle = sandbox.folder("a (0x) bundle", 0o700);
    let as_gl = ["-shared", "-fPIC", "-Wl,-soname,libGL.so.1"];
    compile("other_gl", bundle.join("libGL.so.1"), &as_gl);
    let plain = compile("flusher", sandbox.0.join("plain"), &["-ldl"]);
    let with_run_path = ["-ldl", "-Wl,--enable-new-dtags,-rpath,$ORIGIN"];
    let bundled = compile("flusher", bundle.join("bundled"), &with_run_path);
    symlink(bundled, sandbox.0.join("link")).unwrap();

    let flushes = |command: &mut Command| run(command.arg("libGL.so.1")).contains("the other GL");
    let with_path = |folders: &str| {
        let mut command = sandbox.launch(&plain);
        command.env("LD_LIBRARY_PATH", folders);
        command
    };
    assert!(flushes(sandbox.launch("link").env("PATH", &sandbox.0)));
    assert!(flushes(&mut with_path("a (0x) bundle")));
    assert!(flushes(with_path("/nowhere:").current_dir(&bundle)));
    assert!(!flushes(&mut with_path("")));
}

#[test]
fn of_the_libraries_that_are_missing_only_glu_has_a_stand_in() {
    let sandbox = Sandbox::new("missing");
    let flusher = compile("flusher", sandbox.0.join("flusher"), &["-ldl"]);
    let opens = |library| {
        // The loader gives up at a file that is no library, so this hides the system's.
        fs::write(sandbox.0.join(library), "").unwrap();
        let mut command = sandbox.launch(&flusher);
        command.arg(library).env("LD_LIBRARY_PATH", &sandbox.0);
        command.status().unwrap().success()
    };
    assert!(!opens("libGLESv2.so.2"));
    assert!(opens("libGLU.so.1"));
}

#[test]
fn the_systems_glu_is_not_loaded() {
    let sandbox = Sandbox::new("own-glu");
    let mut command = sandbox.launch(&*OPENER);
    let output = succeed(command.args(THROUGH_EGL).env("LD_DEBUG", "files"));
    let log = String::from_utf8_lossy(&output.stderr);
    let started = log
        .lines()
        .filter(|line| line.contains("calling init") && line.contains("libGLU"));
    assert_eq!(
        started
            .map(|line| line.contains("glurbs-run-"))
            .collect::<Vec<_>>(),
        [true]
    );
}

#[test]
fn the_stand_in_for_glu_alone_can_be_on_the_path_too() {
    let sandbox = Sandbox::new("gludir");
    let mut command = sandbox.launch(&*OPENER);
    command.env("LD_LIBRARY_PATH", release().join("glu"));
    assert_eq!(run(command.args(THROUGH_EGL)), DREW);
}

#[test]
fn a_program_that_makes_no_gl_call_loads_no_gl() {
    let sandbox = Sandbox::new("asleep");
    let maps = run(sandbox.launch("cat").arg("/proc/self/maps"));
    assert!(maps.contains("libglurbs") && !maps.contains("GL"), "{maps}");
}

#[test]
fn the_stand_ins_leave_the_stack_unexecutable() {
    let sandbox = Sandbox::new("stack");
    let script = "LD_PRELOAD=libGL.so.1 exec cat /proc/self/maps";
    let maps = run(sandbox.launch("sh").args(["-c", script]));
    let stack = maps.lines().find(|line| line.ends_with("[stack]")).unwrap();
    assert!(maps.contains("glurbs-run-"), "{maps}");
    assert!(stack.contains(" rw-p "), "{stack}");
}

#[test]
fn the_programs_end_is_the_launchers() {
    let sandbox = Sandbox::new("status");
    let end = |script| sandbox.launch("sh").args(["-c", script]).status().unwrap();
    assert_eq!(end("exit 42").code(), Some(42));
    assert_eq!(end("kill -TERM $$").signal(), Some(libc::SIGTERM));
}

#[test]
fn arguments_pass_untouched() {
    let sandbox = Sandbox::new("arguments");
    let mut command = sandbox.launch("--");
    command.args(["printf", "[%s]", "--help", "", "a b"]);
    let said = succeed(command.arg(OsStr::from_bytes(b"\xff"))).stdout;
    assert_eq!(said, b"[--help][][a b][\xff]");
}

#[test]
fn signal_dispositions_and_the_mask_are_inherited() {
    fn ignore(signal: i32) {
        // SAFETY: it installs no handler.
        unsafe { libc::signal(signal, libc::SIG_IGN) };
    }
    fn block(signal: i32) {
        let mut set = std::mem::MaybeUninit::zeroed();
        // SAFETY: a set of zeros is an empty one, and the old mask need not be stored.
        unsafe {
            libc::sigaddset(set.as_mut_ptr(), signal);
            libc::sigprocmask(libc::SIG_BLOCK, set.as_ptr(), std::ptr::null_mut());
        }
    }
    let sandbox = Sandbox::new("signals");
    let preparations: [fn(); 4] = [
        || (),
        || ignore(libc::SIGPIPE),
        || ignore(libc::SIGCHLD),
        || block(libc::SIGCHLD),
    ];
    for prepare in preparations {
        let [launched, alone] =
            [sandbox.launch("cat"), sandbox.command("cat")].map(|mut command| {
                let prepare = move || {
                    prepare();
                    Ok(())
                };
                // SAFETY: the preparations make only calls that are safe after a fork.
                let status = run(unsafe { command.pre_exec(prepare) }.arg("/proc/self/status"));
                let fields = ["SigPnd", "ShdPnd", "SigBlk", "SigIgn"];
                fields.map(|field| {
                    Some(
                        status
                            .lines()
                            .find(|line| line.starts_with(field))?
                            .to_owned(),
                    )
                })
            });
        assert_eq!(launched, alone);
        assert!(!alone.contains(&None));
    }
}

#[test]
fn closed_descriptors_stay_closed() {
    let sandbox = Sandbox::new("descriptors");
    let list_open = r#"
        for n in 0 1 2 3 4; do [ ! -e /proc/$$/fd/$n ] || open="$open$n"; done
        [ -e "$LD_LIBRARY_PATH/libGL.so.1" ] && echo "[$open]" >open"#;
    for (closing, open) in [
        ("<&-", "[12]\n"),
        (">&-", "[02]\n"),
        ("2>&-", "[01]\n"),
        ("<&- >&- 2>&-", "[]\n"),
    ] {
        let script = format!(r#""$0" sh -c "$1" {closing} 3>&- 4>&- && cat open"#);
        let mut command = sandbox.command("sh");
        command.args(["-c", &script]).arg(launcher()).arg(list_open);
        assert_eq!(run(&mut command), open, "{closing}");
    }
}

#[test]
fn its_own_failures_have_the_statuses_of_env() {
    let sandbox = Sandbox::new("failures");
    fs::write(sandbox.0.join("text"), "").unwrap();
    let mut strayed = sandbox.command("sh");
    let script = r#"cp "$0" bin && bin/glurbs-run true"#;
    strayed.args(["-c", script]).arg(launcher());
    sandbox.folder("bin", 0o700);
    for (mut command, status, words) in [
        (sandbox.command(launcher()), 125, "no program"),
        (sandbox.launch("--"), 125, "no program"),
        (sandbox.launch("--loud"), 125, "unknown option --loud"),
        (strayed, 125, "libglurbs.so.0"),
        (sandbox.launch("./text"), 126, "./text"),
        (sandbox.launch("./absent"), 127, "./absent"),
    ] {
        let output = command.output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(status), "{said}");
        assert!(
            said.starts_with("glurbs-run: ") && said.contains(words),
            "{said}"
        );
    }
}

#[test]
fn it_tells_its_usage_and_version() {
    let sandbox = Sandbox::new("help");
    assert!(run(&mut sandbox.launch("--help")).starts_with("Usage: glurbs-run"));
    assert_eq!(
        run(&mut sandbox.launch("--version")),
        concat!("glurbs-run ", env!("CARGO_PKG_VERSION"), "\n")
    );
}

#[test]
fn it_works_beside_the_library_as_cargo_leaves_it() {
    let sandbox = Sandbox::new("cargo");
    let script = r#"cp "$0/glurbs-run" "$0/libglurbs.so" . && ./glurbs-run "$@""#;
    let mut command = sandbox.command("sh");
    command.args(["-c", script]).arg(release()).arg(&*OPENER);
    assert_eq!(run(command.args(THROUGH_EGL)), DREW);
}

#[test]
fn it_works_from_a_moved_prefix() {
    let sandbox = Sandbox::new("moved");
    for (libdir, moved) in [
        ("lib", "a space"),
        ("lib64", "a:colon"),
        ("lib/x86_64-linux-gnu", "$LIB"),
    ] {
        run(Command::new("make")
            .args([
                "install",
                "PREFIX=/prefix",
                &format!("LIBDIR=/prefix/{libdir}"),
            ])
            .env("DESTDIR", &sandbox.0)
            .env("CARGO_TARGET_DIR", release().parent().unwrap())
            .current_dir(root()));
        let moved = sandbox.0.join(moved);
        fs::rename(sandbox.0.join("prefix"), &moved).unwrap();
        let mut command = sandbox.command(moved.join("bin/glurbs-run"));
        let output = succeed(command.arg(&*OPENER).args(THROUGH_EGL));
        assert_eq!(String::from_utf8_lossy(&output.stdout), DREW, "{libdir}");
        assert!(!String::from_utf8_lossy(&output.stderr).contains("ld.so"));
    }
}

#[test]
fn a_place_that_is_unsafe_or_unusable_is_passed_over() {
    let sandbox = Sandbox::new("places");
    // SAFETY: it takes no arguments and cannot fail.
    let own = format!("glurbs-run-{}", unsafe { libc::geteuid() });
    let linked = sandbox.folder("linked", 0o700);
    symlink(sandbox.folder("elsewhere", 0o700), linked.join(&own)).unwrap();
    let taken = sandbox.folder("taken", 0o700);
    sandbox.folder(&format!("taken/{own}"), 0o777);
    let fallback = sandbox.folder("fallback", 0o1777);
    for place in [
        linked,
        taken,
        sandbox.folder("shared", 0o777),
        sandbox.folder("shared/below", 0o700),
        sandbox.folder("a:colon", 0o700),
        sandbox.0.join("absent"),
        // Not even root can write here.
        "/proc".into(),
    ] {
        let folder = run(sandbox
            .launch_to_print_folder()
            .env("XDG_RUNTIME_DIR", &place)
            .env("XDG_CACHE_HOME", &place)
            .env("TMPDIR", &fallback));
        assert!(Path::new(&folder).starts_with(&fallback), "{place:?}");
    }
}

#[test]
fn damaged_stand_ins_are_made_again() {
    let sandbox = Sandbox::new("damaged");
    let folder = PathBuf::from(run(&mut sandbox.launch_to_print_folder()));
    fs::remove_file(folder.join("libEGL.so.1")).unwrap();
    fs::write(folder.join("libGL.so.1"), "").unwrap();
    assert_eq!(run(sandbox.launch(&*OPENER).args(THROUGH_EGL)), DREW);
}

#[test]
fn first_launches_at_the_same_time_all_find_whole_stand_ins() {
    let sandbox = Sandbox::new("together");
    let flusher = compile("flusher", sandbox.0.join("flusher"), &["-ldl"]);
    let start = |_| sandbox.launch(&flusher).arg("libGLU.so").spawn().unwrap();
    let launches: Vec<_> = (0..16).map(start).collect();
    for mut launch in launches {
        assert!(launch.wait().unwrap().success());
    }
}

/// Has a host load and unload `plug_in` for each of `profiles`, preloaded and launched.
fn reload(plug_in: &str, libraries: &[&str], profiles: &[&str]) {
    let sandbox = Sandbox::new(plug_in);
    let host = compile("host", sandbox.0.join("host"), &["-ldl"]);
    let flags = [&["-shared", "-fPIC"], libraries].concat();
    let plug_in = compile(plug_in, sandbox.0.join("plug-in.so"), &flags);
    for scope in ["local", "global"] {
        let mut preloaded = sandbox.command(&host);
        preloaded.env("LD_PRELOAD", glurbs());
        for mut command in [preloaded, sandbox.launch(&host)] {
            let said = run(command.arg(scope).arg(&plug_in).args(profiles));
            assert_eq!(said.lines().collect::<Vec<_>>(), profiles);
        }
    }
}

#[test]
fn gl_can_be_unloaded_and_loaded_again() {
    let libraries = ["examples/c/support/offscreen.c", "-lEGL", "-lGL"];
    reload("plug_in", &libraries, &["compat", "core", "compat", "es"]);
}

#[test]
fn a_plug_in_may_make_its_first_call_as_it_is_unloaded() {
    reload("tidy_plug_in", &["-lEGL", "-lGL"], &["compat"; 3]);
}
