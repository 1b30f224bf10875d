//! Modern programs, which the layer leaves alone.

use crate::c_cases;
use crate::support::c::{Link, PROFILES, case, check, release};
use crate::support::{root, run, scratch};
use std::process::Command;

const MODERN: [&str; 2] = ["core", "es"];

c_cases! { "modern" on MODERN =>
    each_query_wakes_the_layer_just_if_it_must
    a_waking_layer_goes_by_what_was_set_before
    a_program_pipeline_draws_despite_old_arrays
    an_old_draw_keeps_a_deleted_program_in_use
    an_old_draw_leaves_transform_feedback_alone
    a_debug_callback_hears_each_error_and_may_call_gl_or_jump
    bytes_are_swapped_before_anything_is_drawn
    a_made_up_name_leaves_no_debug_message
}

c_cases! { "modern" on ["core"] =>
    an_old_draw_keeps_subroutine_uniforms
    the_drivers_own_limits_are_told
    a_program_that_no_longer_links_gives_way_to_none
}

c_cases! { "modern" over "queries" on MODERN => a_modern_program_gets_no_query_and_no_object }
c_cases! { "modern" over "queries" on ["core"] => the_drivers_own_polygon_modes_reach_it }

#[test]
fn what_the_driver_takes_is_untouched_asleep_and_awake() {
    let name = "what_the_driver_takes_is_untouched_asleep_and_awake";
    for profile in MODERN {
        let mut command = case("modern", Link::Glurbs, name, profile);
        command.env("MESA_GLES_VERSION_OVERRIDE", "3.1");
        check(command.env("MESA_EXTENSION_OVERRIDE", "-GL_OES_texture_float_linear"));
    }
}

#[test]
fn the_formats_of_images_are_known_on_any_es() {
    let names = [
        "images_given_asleep_keep_their_formats",
        "a_part_in_another_format_wakes_the_layer",
    ];
    for name in names {
        for version in ["3.0", "3.2"] {
            check(
                case("modern", Link::Glurbs, name, "es").env("MESA_GLES_VERSION_OVERRIDE", version),
            );
        }
    }
}

#[test]
fn a_debug_callback_may_throw() {
    let [object, binary] = ["offscreen.o", "throwing"].map(scratch);
    let support = "examples/c/support";
    let compile = |compiler: &str| {
        let mut command = Command::new(compiler);
        command
            .current_dir(root())
            .args(["-Wall", "-Werror", "-I", support]);
        command
    };
    run(compile("cc")
        .args(["-c", &format!("{support}/offscreen.c"), "-o"])
        .arg(&object));
    run(compile("c++")
        .arg("tests/c/cxx/throwing.cpp")
        .arg(object)
        .args(["-lGLU", "-lGL", "-lEGL", "-o"])
        .arg(&binary));
    for profile in PROFILES {
        let mut command = Command::new(&binary);
        command
            .arg(profile)
            .env("LD_PRELOAD", release().join("libglurbs.so"));
        assert_eq!(run(&mut command), "threw\n".repeat(5), "{profile}");
    }
}
