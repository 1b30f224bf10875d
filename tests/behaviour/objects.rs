//! `GLU_EXT_nurbs_object`.

use crate::c_cases;
use crate::support::c::{Link, PROFILES, case, check};

c_cases! { "objects/calls" on PROFILES =>
    an_object_follows_the_current_state_as_a_surface_does
    the_error_holds_however_far_in_the_view_zooms
    a_closed_solid_shows_no_background_inside
    edits_show_and_deleting_frees_the_gpu_memory
    bad_input_gives_an_error_and_changes_nothing
    an_error_in_units_is_met_or_refused_and_one_in_pixels_is_coarsened
    a_loop_that_leaves_the_domain_draws_nothing_along_its_sides
    each_side_of_a_crease_has_its_own_normal
    objects_that_outlive_many_others_look_the_same
    a_special_program_of_medium_precision_trims_exactly
    an_edge_that_passes_the_eye_is_within_the_error
    the_state_for_pixels_does_not_reach_an_upload_and_is_kept
    a_rush_of_the_surface_that_no_trim_crosses_leaves_the_finest_error_alone
    a_hole_stays_open_in_a_landscape_that_is_coarsened
    a_display_list_does_not_record_a_draw
    an_outlined_object_is_lit_by_its_own_normals
    a_special_program_evaluates_and_trims
}

c_cases! { "objects/errors" on PROFILES =>
    the_outline_of_a_curved_face_is_within_an_error_in_pixels
    a_curved_face_is_within_an_error_in_units_of_the_point_with_its_parameters
    a_curved_face_and_its_inlay_leave_no_crack
}

c_cases! { "objects/costs" over "counting" on PROFILES =>
    many_objects_take_as_few_draws_as_one_and_are_uploaded_once
    zooming_uploads_nothing
    moving_control_points_uploads_those_points
    only_tiles_that_a_trim_cuts_can_discard_and_those_beyond_it_are_not_drawn
}

c_cases! { "objects/costs" over "counting" on ["core"] =>
    an_object_that_found_no_room_is_drawn_once_there_is
}

c_cases! { "objects/costs" on ["compat"] =>
    an_object_keeps_to_its_budget_of_triangles
    a_narrow_span_costs_only_the_skirts_that_cross_it
    skirts_out_of_view_are_not_drawn
    ten_thousand_trimmed_faces_take_less_than_a_hundred_mebibytes
}

#[test]
fn the_tessellator_draws_objects_as_the_shaders_do_on_an_old_driver() {
    for name in [
        "a_display_list_does_not_record_a_draw",
        "an_outlined_object_is_lit_by_its_own_normals",
        "a_tessellated_object_makes_no_buffer",
    ] {
        check(
            case("objects/calls", Link::Glurbs, name, "compat")
                .env("MESA_GL_VERSION_OVERRIDE", "2.1"),
        );
    }
}

#[test]
fn the_tessellator_serves_where_shaders_cannot() {
    for version in ["2.1", "4.5COMPAT"] {
        check(
            case(
                "objects/calls",
                Link::Glurbs,
                "the_tessellator_serves_where_shaders_cannot",
                "compat",
            )
            .env("MESA_GL_VERSION_OVERRIDE", version),
        );
    }
}
