//! What reaches the screen, and what the mouse and the keys reach.

use crate::program::{BLUE, GREEN, RED, Running, YELLOW, command};
use crate::support::c::{PROFILES, release};
use crate::support::display::{Display, Screen};
use std::process::Command;

const PROGRAM: &str = "glut/screen";

/// Starts a case, and waits for its blue window.
pub fn start(display: &Display, name: &str, profile: &str) -> Running {
    let has_window = |screen: &Screen| screen.at(120, 5) == BLUE;
    display.see("no window", |screen| !has_window(screen));
    let program = Running::start(&mut command(display, PROGRAM, name, profile));
    display.see("the window", has_window);
    display.ready_pointer();
    program
}

fn see_stripes(display: &Display, command: &mut Command) {
    let stripes = |screen: &Screen| [16, 48, 80, 112].map(|x| screen.at(x, 64));
    let program = Running::start(command);
    display.see("the stripes", |screen| {
        stripes(screen) == [RED, GREEN, YELLOW, BLUE]
    });
    drop(program);
    display.see("no stripes", |screen| stripes(screen)[0] != RED);
}

#[test]
fn the_front_buffer_is_seen() {
    let name = "stripes_are_drawn_to_the_front_buffer";
    for display in [Display::x11(), Display::wayland_kiosk()] {
        for profile in PROFILES {
            see_stripes(&display, &mut command(&display, PROGRAM, name, profile));
        }
        // Then libglurbs comes before GLUT, and not after it.
        let mut preloaded = command(&display, PROGRAM, name, "core");
        see_stripes(
            &display,
            preloaded.env("LD_PRELOAD", release().join("libglurbs.so")),
        );
    }
}

#[test]
fn on_x11_a_flush_is_seen_at_once() {
    let display = Display::x11();
    let name = "stripes_are_flushed_by_a_callback_that_never_returns";
    for profile in PROFILES {
        see_stripes(&display, &mut command(&display, PROGRAM, name, profile));
    }
}

#[test]
fn keys_and_the_mouse_reach_their_callbacks() {
    let display = Display::x11();
    let program = start(&display, "input_is_printed", "");
    display.act("mousemove 10 20 mousedown 3 mousemove 30 40 mouseup 3 click 4");
    display.act("key c shift+c Left F2");
    program.says(&[
        "1: button 2 down at 10 20",
        "1: drag to 30 40",
        "1: button 2 up at 30 40",
        "1: button 3 down at 30 40",
        "1: button 3 up at 30 40",
        "1: key 99 at 30 40 with 0",
        "1: special 112 at 30 40",
        "1: key 67 at 30 40 with 1",
        "1: special 100 at 30 40",
        "1: special 2 at 30 40",
    ]);
    display.act("key w");
    program.says(&["1: key 119 at 30 40 with 0", "1: move to 5 6"]);
    display.act("key Escape");
    program.says(&["1: key 27 at 5 6 with 0"]);
    program.ends();
}

#[test]
fn a_held_key_repeats_until_that_is_ignored() {
    let display = Display::x11();
    let program = start(&display, "input_is_printed", "");
    display.act("mousemove 1 2 keydown a");
    let repeated = "1: key 97 at 1 2 with 0";
    program.says(&[repeated; 2]);
    // The server begins to repeat after 0.66 s.
    display.act("keyup a keydown i sleep 0.8 keyup i key Escape");
    let mut later = std::iter::repeat_with(|| program.next_line()).filter(|line| line != repeated);
    assert_eq!(later.next().unwrap(), "1: key 105 at 1 2 with 0");
    assert_eq!(later.next().unwrap(), "1: key 27 at 1 2 with 0");
}

fn subwindows_work_on(display: &Display) {
    let program = start(display, "input_to_subwindows_is_printed", "es");
    let diagonal = |screen: &Screen| [10, 30, 42, 78].map(|step| screen.at(step, step));
    display.see("three windows", |screen| {
        diagonal(screen) == [BLUE, RED, GREEN, GREEN]
    });

    // A drag stays with the window that it began in.
    display.act("mousemove 25 26 key k mousedown 1");
    program.says(&[
        "2: entered",
        "2: move to 5 6",
        "2: key 107 at 5 6 with 0",
        "2: button 0 down at 5 6",
    ]);
    display.act("mousemove 50 51 mouseup 1 click 1");
    program.says(&[
        "2: left",
        "2: drag to 30 31",
        "2: button 0 up at 30 31",
        "3: button 0 down at 10 11",
        "3: button 0 up at 10 11",
    ]);

    // Window 3 takes no keys, so its parent does.
    display.act("key p");
    program.says(&["1: key 112 at 50 51 with 0"]);
    display.see("2 on top", |screen| {
        diagonal(screen) == [BLUE, RED, RED, GREEN]
    });
    display.act("mousemove 51 51 click 5 key h");
    program.says(&[
        "2: entered",
        "2: move to 31 31",
        "2: wheel 0 by -1 at 31 31",
        "2: key 104 at 31 31 with 0",
    ]);
    display.see("2 hidden", |screen| {
        diagonal(screen) == [BLUE, BLUE, GREEN, GREEN]
    });
    display.act("key m");
    display.see("3 moved and resized", |screen| {
        screen.at(10, 70) == GREEN && screen.count(GREEN) == 20 * 10
    });
}

#[test]
fn subwindows_are_seen_and_get_their_input_on_x11() {
    subwindows_work_on(&Display::x11());
}

#[test]
fn subwindows_are_seen_and_get_their_input_on_wayland() {
    subwindows_work_on(&Display::wayland_kiosk());
}
