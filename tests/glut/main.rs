//! The GLUT library, on X11 and Wayland.

#[path = "../support/mod.rs"]
mod support;

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use support::c::{Link, PROFILES, case, check};
use support::display::Display;
use support::run;

fn windows_work_on(display: &Display) {
    for (profile, mark) in PROFILES
        .into_iter()
        .zip(["Compatibility", "Core", "OpenGL ES"])
        .chain([("", "Compatibility")])
    {
        for name in [
            "timers_idling_and_teapots",
            "a_single_buffer_keeps_what_was_drawn",
        ] {
            let version = check(
                display
                    .serve(&mut case("glut/windows", Link::Glut, name, "none"))
                    .env("GLURBS_CONTEXT", profile),
            );
            assert!(
                String::from_utf8(version).unwrap().contains(mark),
                "{profile}"
            );
        }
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
fn keys_and_the_mouse_reach_their_callbacks() {
    let display = Display::x11();
    let mut program = display
        .serve(&mut case(
            "glut/windows",
            Link::Glut,
            "input_is_printed",
            "none",
        ))
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(program.stdout.take().unwrap())
        .lines()
        .map(Result::unwrap);
    assert!(lines.any(|line| line == "ready"));
    let actions = [
        "search --sync --name ^test$ windowfocus --sync",
        "mousemove 10 20 mousedown 3 mousemove 30 40 mouseup 3 click 4",
        "key c shift+c Left F2 Escape",
    ];
    for action in actions {
        run(display
            .serve(&mut Command::new("xdotool"))
            .args(action.split(' ')));
    }
    let expected = [
        "button 2 down at 10 20",
        "drag to 30 40",
        "button 2 up at 30 40",
        "button 3 down at 30 40",
        "button 3 up at 30 40",
        "key 99 at 30 40 with 0",
        "key 67 at 30 40 with 1",
        "special 100 at 30 40",
        "special 2 at 30 40",
        "key 27 at 30 40 with 0",
    ];
    assert_eq!(lines.collect::<Vec<_>>(), expected);
    assert!(program.wait().unwrap().success());
}

#[test]
fn with_no_display_it_says_so_in_one_line() {
    let output = case("glut/windows", Link::Glut, "input_is_printed", "none")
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
