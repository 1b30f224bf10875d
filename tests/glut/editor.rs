//! The editor of `examples/c`, used as a person would.

use crate::menus::PAPER;
use crate::program::{GREEN, Running, YELLOW};
use crate::support::c::{PROFILES, release};
use crate::support::display::{Display, HEIGHT, Screen, WIDTH};
use std::process::Command;

fn is_surface(screen: &Screen, x: usize, y: usize) -> bool {
    let [red, _, blue] = screen.at(x, y).map(u32::from);
    red > 60 && red > 3 * blue
}

/// Of a square near the middle, in percent.
fn surface_cover(screen: &Screen) -> usize {
    let pixels = (0..100).map(|k| (340 + 3 * (k % 10), 260 + 3 * (k / 10)));
    pixels.filter(|&(x, y)| is_surface(screen, x, y)).count()
}

fn edit_on(display: &Display, profile: &str) {
    let mut command = Command::new(release().join("editor"));
    command
        .args(["-geometry", &format!("{WIDTH}x{HEIGHT}+0+0")])
        .env_remove("WAYLAND_DISPLAY")
        .env("GLURBS_CONTEXT", profile)
        .env("LIBGL_ALWAYS_SOFTWARE", "1");
    let editor = Running::start(display.serve(&mut command));
    // Each of 25 labels has about 50 pixels.
    display.see("the surface and its labels", |screen| {
        surface_cover(screen) > 80 && screen.count(YELLOW) > 1000 && screen.count(GREEN) == 0
    });

    // The camera looks at the middle point, from 9 away with a field of 35 degrees. So 100 pixels
    // are 1.18 along its up, which at an elevation of 35 and an azimuth of 25 is this.
    display.act("mousemove 320 240 mousedown 1 mousemove 320 190 mousemove 320 140 mouseup 1");
    editor.says(&["P22 at 0.29 0.61 0.97, weight 1"]);
    display.see("a cage at the point, and one in the plan", |screen| {
        let has_green = |x: usize, y: usize| (x - 20..x + 20).any(|x| screen.at(x, y) == GREEN);
        has_green(320, 140) && has_green(576, 58)
    });

    display.act("mousemove 40 100 mousedown 3 mousemove 60 140");
    display.see("the menu", |screen| screen.at(44, 245) == PAPER);
    display.act("mousemove 180 140 mouseup 3");
    editor.says(&["P22 at 0.29 0.61 0.97, weight 2"]);

    display.act("mousemove 40 100 click 3 mousemove 60 165 click 1");
    display.see("no labels", |screen| {
        screen.count(YELLOW) == 0 && surface_cover(screen) > 80
    });
    display.act("mousemove 40 100 click 3 mousemove 60 115 mousemove 180 140 click 1");
    display.see("a wireframe", |screen| {
        (1..60).contains(&surface_cover(screen))
    });

    // The background has no point.
    display.act("mousemove 20 400 click 1");
    display.see("no cage", |screen| screen.count(GREEN) == 0);
    display.act("mousemove 40 100 click 3 mousemove 60 240 click 1");
    editor.ends();
}

#[test]
fn a_point_is_picked_and_dragged_and_the_menu_obeyed_on_every_profile() {
    let display = Display::x11();
    for profile in PROFILES {
        edit_on(&display, profile);
    }
}
