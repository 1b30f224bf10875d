//! Windows, contexts and the main loop, with nobody at the screen.

use crate::program::{command, on_freeglut};
use crate::support::c::{Link, PROFILES, case, check};
use crate::support::display::Display;
use crate::support::{run, succeed};

const PROGRAM: &str = "glut/windows";

fn windows_work_on(display: &Display) {
    let marks = ["Compatibility", "Core", "OpenGL ES"];
    for (profile, mark) in PROFILES.into_iter().zip(marks).chain([("", marks[0])]) {
        let version = check(&mut command(
            display,
            PROGRAM,
            "timers_idling_and_teapots",
            profile,
        ));
        assert!(
            String::from_utf8(version).unwrap().contains(mark),
            "{profile}"
        );
    }
    for profile in PROFILES {
        for name in [
            "a_single_buffer_keeps_what_was_drawn",
            "windows_have_their_own_contexts_and_callbacks",
            "windows_can_share_one_context",
            "extensions_and_functions_are_found",
        ] {
            check(&mut command(display, PROGRAM, name, profile));
        }
    }
    for name in [
        "hidden_windows_are_told_and_not_displayed",
        "a_display_leaves_the_current_window",
        "a_callback_may_jump_out_of_the_loop",
        "bad_arguments_are_harmless",
    ] {
        check(&mut command(display, PROGRAM, name, ""));
    }
}

#[test]
fn windows_of_every_profile_work_on_x11() {
    windows_work_on(&Display::x11());
}

#[test]
fn windows_of_every_profile_work_on_wayland() {
    windows_work_on(&Display::wayland());
}

#[test]
fn a_program_gets_the_context_that_freeglut_gives_unless_the_user_forces_one() {
    let display = Display::x11();
    let asking = |request, profile| {
        let mut command = command(&display, PROGRAM, "the_context_is_described", profile);
        command.env("REQUEST", request);
        command
    };
    // The version, the profile (core is 1, compatibility 2) and the flags (debug is 1, forward 2).
    for request in [
        "1.0 1 0", "3.0 0 2", "3.1 0 0", "3.2 0 1", "4.3 2 0", "4.3 2 2",
    ] {
        let wanted = run(on_freeglut(&mut asking(request, "")));
        assert_eq!(run(&mut asking(request, "")), wanted, "{request}");
    }
    for (request, profile, mark) in [
        ("4.3 2 0", "core", "Core"),
        ("4.3 2 0", "es", "OpenGL ES"),
        ("9.9 1 0", "compat", "Compatibility"),
    ] {
        assert!(
            run(&mut asking(request, profile)).contains(mark),
            "{profile}"
        );
    }
    let output = asking("9.9 1 0", "").output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("no OpenGL context"));
}

#[test]
fn framebuffers_and_full_screen_are_as_asked() {
    let display = Display::x11();
    for name in [
        "a_display_string_chooses_the_framebuffer",
        "a_window_fills_the_screen_and_comes_back",
    ] {
        check(&mut command(&display, PROGRAM, name, ""));
    }
}

#[test]
fn glut_init_obeys_its_options_and_removes_them() {
    let display = Display::x11();
    let mut command = case(
        PROGRAM,
        Link::Glut,
        "options_are_taken_from_the_command_line",
        "none",
    );
    let output = succeed(command.env("SERVER", &display.variable.1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("GL error: invalid enumerant"));
}

#[test]
fn of_two_displays_x11_is_taken() {
    let name = "a_window_fills_the_screen_and_comes_back";
    check(command(&Display::x11(), PROGRAM, name, "").env("WAYLAND_DISPLAY", "/nonexistent"));
}

#[test]
fn a_closed_window_ends_itself_the_loop_or_the_process() {
    let display = Display::x11();
    let said = run(&mut command(
        &display,
        PROGRAM,
        "closing_does_what_the_program_chose",
        "",
    ));
    assert_eq!(said, "closed 2\nclosed 1\nreturned\nclosed 4\nclosed 3\n");
}

#[test]
fn with_no_display_it_says_so_in_one_line() {
    let output = case(PROGRAM, Link::Glut, "timers_idling_and_teapots", "none")
        .env_remove("GLURBS_LOG")
        .output()
        .unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.code() == Some(1)
            && message.lines().count() == 1
            && message.contains("cannot open a display"),
        "{message}"
    );
}
