//! Pop-up menus, worked with the mouse and the keys.

use crate::program::{BLUE, Running};
use crate::screen;
use crate::support::c::PROFILES;
use crate::support::display::{Color, Display, Screen};

pub const PAPER: Color = [236, 236, 236];
const INK: Color = [16, 16, 16];
const SELECTED: Color = [48, 96, 192];

/// Its menu is First, More (with Inner a and Inner b), Shrink and Destroy, and about 80 wide.
fn start(display: &Display, profile: &str) -> Running {
    screen::start(display, "choices_are_printed", profile)
}

fn is_blue_all_over(screen: &Screen) -> bool {
    (0..128 * 128).all(|pixel| screen.at(pixel % 128, pixel / 128) == BLUE)
}

fn dragging_chooses_and_leaves_the_picture(display: &Display, program: &Running) {
    display.act("mousemove 20 20 mousedown 3 mousemove 40 60");
    program.says(&["opened at 20 20"]);
    display.see("More and its submenu", |screen| {
        screen.at(23, 60) == SELECTED && screen.at(130, 95) == PAPER && screen.count(INK) > 600
    });
    display.act("mousemove 140 85 mouseup 3");
    program.says(&["closed at 140 85", "menu 1: 12"]);
    display.see("the picture as it was", |screen| {
        is_blue_all_over(screen) && screen.count(PAPER) == 0
    });
}

fn menus_work_on(display: &Display) {
    for profile in PROFILES {
        dragging_chooses_and_leaves_the_picture(display, &start(display, profile));
    }
    let program = start(display, "");

    // A click that slips opens the menu, and the next one chooses.
    display.act("mousemove 20 20 mousedown 3 mousemove 23 23 mouseup 3 mousemove 40 35 click 1");
    program.says(&["opened at 20 20", "closed at 40 35", "menu 2: 1"]);
    // A click far outside, a drag that wanders off, and Escape choose nothing.
    display.act("mousemove 20 20 click 3 mousemove 400 300 click 1");
    program.says(&["opened at 20 20", "closed at 400 300"]);
    display.act("mousemove 20 20 mousedown 3 mousemove 40 35 mousemove 5 5 mouseup 3");
    program.says(&["opened at 20 20", "closed at 5 5"]);
    display.act("click 3 key Escape");
    program.says(&["opened at 5 5", "closed at 5 5"]);
    display.act("click 3 key Down Down Right Up Left Right Return");
    program.says(&["opened at 5 5", "closed at 5 5", "menu 1: 11"]);

    // A callback may change its menu, and destroy it. A button without a menu is the program's.
    display.act("click 3 key Up Up Return");
    program.says(&["opened at 5 5", "closed at 5 5", "menu 2: 2", "3 items"]);
    display.act("click 3 key Down Return");
    program.says(&["opened at 5 5", "closed at 5 5", "menu 2: 1"]);
    display.act("click 2");
    program.says(&["1: button 1 down at 5 5", "1: button 1 up at 5 5"]);
    display.act("click 3 key Up Return");
    program.says(&["opened at 5 5", "closed at 5 5", "menu 2: 3"]);
    display.act("click 3");
    program.says(&["1: button 2 down at 5 5", "1: button 2 up at 5 5"]);
    drop(program);

    // An open menu may outgrow the screen, which makes three columns of 15 rows.
    let program = start(display, "");
    display.act("mousemove 20 20 click 3 key g");
    display.see("the third column", |screen| screen.at(230, 390) == PAPER);
    display.act("mousemove 230 35 click 1");
    program.says(&["opened at 20 20", "closed at 230 35", "menu 2: 126"]);
    // It may hold itself, and lose its window.
    display.act(&format!(
        "mousemove 20 20 click 3 key l Down{}",
        " Right".repeat(20)
    ));
    program.says(&["opened at 20 20"]);
    display.see("submenus", |screen| screen.at(560, 390) == PAPER);
    display.act("key x");
    program.ends();
}

#[test]
fn menus_are_seen_and_work_on_x11() {
    menus_work_on(&Display::x11());
}

#[test]
fn menus_are_seen_and_work_on_wayland() {
    menus_work_on(&Display::wayland_kiosk());
}
