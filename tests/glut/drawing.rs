//! Shapes and text, against the system's freeglut.

use crate::program::{command, on_freeglut};
use crate::support::c::{PROFILES, check};
use crate::support::display::Display;
use crate::support::picture::{BYTES, SIDE, Slack, difference, save_pair};
use crate::support::run;

const PROGRAM: &str = "glut/drawing";

/// On every profile, each picture of the case `name` must be like freeglut's.
fn assert_alike(name: &str, are_alike: fn(&[u8], &[u8]) -> bool) {
    let display = Display::x11();
    let wanted = check(on_freeglut(&mut command(&display, PROGRAM, name, "")));
    assert!(!wanted.is_empty());
    for profile in PROFILES {
        let got = check(&mut command(&display, PROGRAM, name, profile));
        assert_eq!(got.len(), wanted.len());
        let pairs = wanted.chunks(BYTES).zip(got.chunks(BYTES)).enumerate();
        let faults: Vec<_> = pairs
            .filter(|(_, (wanted, got))| !are_alike(wanted, got))
            .map(|(k, (wanted, got))| save_pair(&format!("{name}-{k}-{profile}"), wanted, got))
            .collect();
        assert!(faults.is_empty(), "{faults:#?}");
    }
}

fn check_on_every_profile(names: &[&str]) {
    let display = Display::x11();
    for profile in PROFILES {
        for name in names {
            check(&mut command(&display, PROGRAM, name, profile));
        }
    }
}

#[test]
fn shapes_look_as_freeglut_draws_them() {
    assert_alike("shapes_are_printed", |wanted, got| {
        difference(wanted, got, Slack::nearby(8)) < 0.01
    });
}

#[test]
fn shapes_work_with_lists_evaluators_and_shaders() {
    check_on_every_profile(&[
        "shapes_leave_the_state_alone",
        "shapes_reach_the_attributes_of_a_shader",
    ]);
}

#[test]
fn text_measures_what_it_does_in_freeglut() {
    let display = Display::x11();
    let measures = || command(&display, PROGRAM, "measures_are_printed", "");
    assert_eq!(run(&mut measures()), run(on_freeglut(&mut measures())));
}

/// The glyphs differ in detail, but not by more than a pixel.
#[test]
fn text_lies_where_freeglut_puts_it() {
    fn top_row(picture: &[u8]) -> Option<usize> {
        let mut rows = picture.chunks(4 * SIDE);
        rows.rposition(|row| row.iter().any(|&byte| byte != 0))
    }
    assert_alike("text_is_printed", |wanted, got| {
        difference(wanted, got, Slack::nearby(0)) < 0.01 && top_row(wanted) == top_row(got)
    });
}

#[test]
fn text_is_whole_and_works_in_lists() {
    check_on_every_profile(&[
        "every_printable_character_has_ink",
        "text_is_the_same_in_a_list_and_with_any_unpacking",
    ]);
}
