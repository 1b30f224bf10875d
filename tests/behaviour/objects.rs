//! `GLU_EXT_nurbs_object`.

use crate::c_cases;
use crate::support::c::{Link, PROFILES, case, check, preload_over};

c_cases! { "objects" on PROFILES =>
    an_object_follows_the_current_state_as_a_surface_does
    the_error_holds_however_far_in_the_view_zooms
    a_closed_solid_shows_no_background_inside
    edits_show_and_deleting_frees_the_gpu_memory
    bad_input_gives_an_error_and_changes_nothing
    a_display_list_does_not_record_a_draw
    an_outlined_object_is_lit_by_its_own_normals
    a_special_program_evaluates_and_trims
}

#[test]
fn many_objects_take_as_few_draws_as_one_and_are_uploaded_once() {
    let name = "many_objects_take_as_few_draws_as_one_and_are_uploaded_once";
    let preload = preload_over("counting");
    for profile in PROFILES {
        check(case("objects", Link::Glurbs, name, profile).env("LD_PRELOAD", &preload));
    }
}

#[test]
fn the_tessellator_draws_objects_as_the_shaders_do_on_an_old_driver() {
    for name in [
        "a_display_list_does_not_record_a_draw",
        "an_outlined_object_is_lit_by_its_own_normals",
        "a_tessellated_object_makes_no_buffer",
    ] {
        check(case("objects", Link::Glurbs, name, "compat").env("MESA_GL_VERSION_OVERRIDE", "2.1"));
    }
}

#[test]
fn the_tessellator_serves_where_shaders_cannot() {
    for version in ["2.1", "4.5COMPAT"] {
        check(
            case(
                "objects",
                Link::Glurbs,
                "the_tessellator_serves_where_shaders_cannot",
                "compat",
            )
            .env("MESA_GL_VERSION_OVERRIDE", version),
        );
    }
}
