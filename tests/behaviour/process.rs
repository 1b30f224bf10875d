//! Living in someone else's process.

use crate::c_cases;
use crate::support::c::{Link, PROFILES, build, case, check, release};
use crate::support::display::Display;
use crate::support::{run, succeed};
use std::process::Command;

c_cases! { "process" on ["none"] => a_callback_may_fork }
c_cases! { "process" on ["compat"] => a_system_glu_opened_beside_ours_keeps_its_objects }
c_cases! { "process" on PROFILES => an_exit_handler_may_draw }

#[test]
fn the_floating_point_environment_is_the_programs() {
    let name = "the_floating_point_environment_is_the_programs";
    for profile in PROFILES {
        let mut command = case("process", Link::Glurbs, name, profile);
        check(command.env("GALLIUM_NOOP", "1").env("GALLIUM_THREAD", "0"));
    }
}

#[test]
fn glx_contexts_have_their_own_state() {
    check(Display::x11().serve(&mut case(
        "process",
        Link::Glurbs,
        "glx_contexts_have_their_own_state",
        "none",
    )));
}

#[test]
fn a_glu_opened_by_name_is_ours_alone() {
    let name = "a_glu_opened_by_name_is_ours_alone";
    check(
        case("process", Link::Mesa, name, "compat").env("LD_LIBRARY_PATH", release().join("glu")),
    );
}

#[test]
fn a_preload_is_harmless_without_gl() {
    let mut shell = Command::new("sh");
    let maps = run(shell
        .args(["-c", "(cat /proc/self/maps) | cat"])
        .env("LD_PRELOAD", release().join("libglurbs.so")));
    assert!(maps.contains("libglurbs") && !maps.contains("libGL") && !maps.contains("libEGL"));
}

#[test]
fn nothing_is_printed_unless_the_log_is_on() {
    let mut command = case(
        "nurbs",
        Link::Glurbs,
        "an_extreme_tolerance_raises_no_gl_error",
        "core",
    );
    let log = String::from_utf8(succeed(&mut command).stderr).unwrap();
    assert!(
        ["active", "core profile", "SIMD level", "beyond the limits"]
            .iter()
            .all(|words| log.contains(words)),
        "{log}"
    );
    let quiet = succeed(command.env_remove("GLURBS_LOG"));
    assert!(quiet.stdout.is_empty() && quiet.stderr.is_empty());
}

/// Mesa has findings of its own, so only those that pass through the library's own memory
/// count.
#[test]
fn valgrind_finds_nothing() {
    let cases = [
        (
            "nurbs",
            "each_fault_has_its_error_and_the_object_recovers",
            "none",
        ),
        (
            "nurbs",
            "a_callback_may_use_another_object_delete_its_own_or_exit",
            "none",
        ),
        // No listed surface here: Mesa 22.3 writes past its list blocks, for its own GLU too.
        ("evaluators", "a_pole_has_its_limit_normal", "compat"),
        (
            "nurbs",
            "evaluator_state_and_the_polygon_mode_are_left_alone",
            "compat",
        ),
        ("evaluators", "current_values_are_left_alone", "core"),
        (
            "layer",
            "lights_and_materials_come_back_with_their_groups",
            "core",
        ),
        (
            "objects/calls",
            "edits_show_and_deleting_frees_the_gpu_memory",
            "es",
        ),
    ];
    for (program, name, profile) in cases {
        let mut command = Command::new(crate::support::root().join("scripts/memcheck"));
        run(command
            .arg(build(program, Link::Glurbs))
            .args([name, profile]));
    }
}
