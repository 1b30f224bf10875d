//! What is shipped: the symbols, the examples, and an installation used from outside the checkout.

mod support;

use std::path::{Path, PathBuf};
use std::process::Command;
use support::c::{PROFILES, release};
use support::{root, run};

fn exported(library: &str) -> String {
    run(Command::new("nm")
        .args(["--dynamic", "--defined-only", "--format=just-symbols"])
        .arg(release().join(library))
        .env("LC_ALL", "C"))
}

#[test]
fn the_exported_symbols_are_exactly_those_listed() {
    assert_eq!(
        exported("libglurbs.so") + &exported("libglurbs_glut.so"),
        include_str!("symbols.txt")
    );
}

#[test]
fn the_library_has_its_soname_and_needs_no_gl() {
    let dynamic = run(Command::new("readelf")
        .arg("--dynamic")
        .arg(release().join("libglurbs.so")));
    assert!(
        dynamic.contains("soname: [libglurbs.so.0]") && !dynamic.contains("GL"),
        "{dynamic}"
    );
}

#[test]
fn the_glu_library_needs_only_glurbs_and_has_all_that_the_systems_has() {
    let dynamic = run(Command::new("readelf")
        .arg("--dynamic")
        .arg(release().join("glu/libGLU.so.1")));
    let needed: Vec<_> = dynamic
        .lines()
        .filter(|line| line.contains("NEEDED"))
        .collect();
    assert!(
        needed.len() == 1 && needed[0].ends_with("[libglurbs.so.0]"),
        "{dynamic}"
    );

    let systems = exported(run(Command::new("cc").arg("-print-file-name=libGLU.so.1")).trim());
    let functions: Vec<_> = systems
        .lines()
        .filter(|name| name.starts_with("glu"))
        .collect();
    assert_eq!(functions.len(), 59);
    let header = include_str!("../include/glurbs.h");
    for name in functions {
        assert!(
            include_str!("symbols.txt").lines().any(|own| own == name),
            "{name}"
        );
        assert!(header.contains(&format!("{name}(")), "{name}");
    }
}

/// Every preloaded process maps it.
#[test]
fn the_library_is_under_2_mb() {
    let bytes = std::fs::metadata(release().join("libglurbs.so"))
        .unwrap()
        .len();
    assert!(bytes < 2_000_000, "{bytes} bytes");
}

/// A new, empty folder outside the checkout.
fn outside(name: &str) -> PathBuf {
    let folder = std::env::temp_dir().join(format!("glurbs-{name}-{}", std::process::id()));
    std::fs::create_dir(&folder).unwrap();
    folder
}

fn shell(folder: &Path, script: &str) -> Command {
    let mut command = Command::new("sh");
    command
        .args(["-ec", script])
        .current_dir(folder)
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY");
    command
}

#[test]
fn the_c_examples_draw_on_every_profile() {
    let folder = outside("examples");
    for (example, profile) in [
        "demo",
        "beside_mesa",
        "textures",
        "reflection_lines",
        "flag",
    ]
    .into_iter()
    .flat_map(|example| PROFILES.map(|profile| (example, profile)))
    {
        let said = run(
            shell(&folder, &format!("'{}'", release().join(example).display()))
                .env("GLURBS_CONTEXT", profile),
        );
        let picture = std::fs::read(folder.join(format!("{example}.png"))).unwrap();
        let bright = picture.iter().filter(|&&byte| byte > 80).count();
        assert!(
            said.contains(&format!("{example}.png")) && bright > picture.len() / 20,
            "{example} on {profile}"
        );
    }
    std::fs::remove_dir_all(folder).unwrap();
}

fn make(goal: &str, variables: &[(&str, &Path)]) {
    let mut command = Command::new("make");
    command
        .arg(goal)
        .env("CARGO_TARGET_DIR", release().parent().unwrap())
        .current_dir(root());
    run(command.args(
        variables
            .iter()
            .map(|(name, path)| format!("{name}={}", path.display())),
    ));
}

/// `GLURBS_INSTALLED` names a prefix to use in place of an installation from this checkout.
#[test]
fn programs_build_against_an_installation_and_draw() {
    let folder = outside("user");
    let prefix =
        std::env::var_os("GLURBS_INSTALLED").map_or_else(|| folder.join("prefix"), PathBuf::from);
    if prefix.starts_with(&folder) {
        make("install", &[("PREFIX", &prefix)]);
    }
    for file in [
        "tests/consumer/CMakeLists.txt",
        "tests/consumer/draw.c",
        "examples/c/support/offscreen.c",
        "examples/c/support/offscreen.h",
    ] {
        std::fs::copy(
            root().join(file),
            folder.join(Path::new(file).file_name().unwrap()),
        )
        .unwrap();
    }
    let script = r#"
        export PKG_CONFIG_PATH="$PREFIX/lib/pkgconfig"
        cc draw.c offscreen.c -o shared $(pkg-config --cflags --libs glurbs-glut) -lEGL
        LD_LIBRARY_PATH="$PREFIX/lib" ./shared
        cc draw.c offscreen.c -o static -Wl,-Bstatic $(pkg-config --cflags --libs glurbs) \
            -Wl,-Bdynamic $(pkg-config --static --libs-only-l glurbs | sed s/-lglurbs//) -lEGL
        ./static
        cc draw.c offscreen.c -o plain -I"$PREFIX/include" -lGLU -lGL -lEGL
        LD_LIBRARY_PATH="$(pkg-config --variable=gludir glurbs)" ./plain compat
        sed s,glurbs.h,GL/glu.h, draw.c >old.c
        cc -c -MD old.c -I"$(pkg-config --variable=gluincludedir glurbs)"
        grep -q glurbs/GL/glu.h old.d
        cc old.o offscreen.c -o as-glu -L"$PREFIX/lib/glurbs" -lGLU -lEGL
        LD_LIBRARY_PATH="$PREFIX/lib" ./as-glu
        LD_LIBRARY_PATH="$PREFIX/lib/glurbs" ./as-glu
        LD_LIBRARY_PATH="$PREFIX/lib" LD_PRELOAD=libglurbs.so.0 ./plain
        "$PREFIX/bin/glurbs-run" ./plain
        cmake -S . -B build -DCMAKE_PREFIX_PATH="$PREFIX" >&2 && cmake --build build >&2
        build/shared && build/static"#;
    assert_eq!(
        run(shell(&folder, script)
            .env("PREFIX", prefix)
            .env_remove("LD_LIBRARY_PATH")),
        "glurbs drew\n".repeat(9)
    );
    std::fs::remove_dir_all(folder).unwrap();
}

#[test]
fn a_staged_installation_is_removed_whole() {
    let stage = outside("stage");
    let files = || run(Command::new("find").arg(&stage).args(["!", "-type", "d"]));
    let variables = [("DESTDIR", &*stage), ("PREFIX", Path::new("/opt/glurbs"))];
    make("install", &variables);
    assert!(files().contains("opt/glurbs/lib/libglurbs.so.0\n"));
    assert!(files().contains("opt/glurbs/bin/glurbs-run\n"));
    assert!(
        std::fs::read_to_string(stage.join("opt/glurbs/lib/pkgconfig/glurbs.pc"))
            .unwrap()
            .starts_with("libdir=/opt/glurbs/lib\n")
    );
    // It may add links of its own there.
    run(Command::new("/sbin/ldconfig")
        .arg("-n")
        .arg(stage.join("opt/glurbs/lib/glurbs")));
    make("uninstall", &variables);
    assert_eq!(files(), "");

    let [bindir, libdir] = ["/opt/tools", "/opt/glurbs/lib64"].map(Path::new);
    let variables = [&variables[..], &[("BINDIR", bindir), ("LIBDIR", libdir)]].concat();
    make("install", &variables);
    assert!(files().contains("opt/tools/glurbs-run\n"));
    make("uninstall", &variables);
    assert_eq!(files(), "");
    std::fs::remove_dir_all(stage).unwrap();
}
