//! The emulation on core and ES contexts.

use crate::c_cases;
use crate::support::c::{Link, PROFILES, case, check};
use crate::support::succeed;

c_cases! { "layer" on ["core", "es"] =>
    a_modern_program_does_not_notice_the_layer
    made_up_texture_names_and_given_ones_do_not_collide
    legacy_arrays_may_live_in_buffers
    a_material_may_change_within_a_primitive
    lights_and_materials_come_back_with_their_groups
    a_list_that_calls_itself_twice_ends
    a_made_up_texture_name_can_be_drawn_into
    a_restart_index_restarts
    a_part_of_an_old_image_may_come_in_another_format
    only_the_first_units_coordinates_have_an_effect
}

c_cases! { "layer" on ["core"] => immutable_and_mapped_buffers_can_be_read }

c_cases! { "layer" over "queries" on ["core", "es"] =>
    arrays_in_buffers_are_drawn_without_reading_them
}

c_cases! { "layer_draws" on PROFILES =>
    colours_and_depths_are_read_in_the_old_forms
    only_pixels_within_the_buffer_are_copied
    a_bitmap_may_have_more_runs_than_one_draw_takes
    an_instanced_draw_of_nothing_is_checked_and_ends
    a_list_keeps_the_order_of_outlines_and_fillings
    a_primitive_is_drawn_before_any_call_that_goes_past_the_library
    pixels_may_come_from_a_buffer
    an_object_is_picked_and_stippled
    an_array_may_be_enabled_as_a_capability
}

c_cases! { "layer_draws" on ["core", "es"] =>
    dashes_between_the_centres_of_pixels_are_exact
    vertices_and_colours_survive_a_switch_of_context
    no_name_that_a_program_takes_or_deletes_spoils_the_stream
    pixels_and_outlines_leave_no_trace
    extreme_numbers_draw_nothing_wrong
}

c_cases! { "layer_draws" on ["compat", "core"] => flat_colours_follow_the_provoking_vertex }

c_cases! { "layer_draws" over "modest" on ["core", "es"] =>
    the_primitives_of_a_list_are_one_draw
    lines_are_wide_where_the_driver_has_none
    an_image_may_be_larger_than_a_texture
}

#[test]
fn a_wide_line_is_no_error() {
    let mut command = case("layer", Link::Glurbs, "a_wide_line_is_no_error", "core");
    check(command.env("MESA_GL_VERSION_OVERRIDE", "3.3FC"));
}

#[test]
fn what_is_not_emulated_is_an_invalid_operation_and_is_named_once() {
    for profile in ["core", "es"] {
        let output = succeed(&mut case(
            "layer",
            Link::Glurbs,
            "what_is_not_emulated_is_an_invalid_operation",
            profile,
        ));
        let log = String::from_utf8(output.stderr).unwrap();
        for name in [
            "glAccum",
            "glIndexi",
            "glPixelTransferf",
            "texture units",
            "GLSL 1.10",
        ] {
            assert_eq!(log.matches(name).count(), 1, "{name} in {log}");
        }
    }
}

#[test]
fn es_3_0_is_enough() {
    check(
        case(
            "layer",
            Link::Glurbs,
            "made_up_texture_names_and_given_ones_do_not_collide",
            "es",
        )
        .env("MESA_GLES_VERSION_OVERRIDE", "3.0"),
    );
    check(
        case(
            "objects/calls",
            Link::Glurbs,
            "an_object_follows_the_current_state_as_a_surface_does",
            "es",
        )
        .env("MESA_GLES_VERSION_OVERRIDE", "3.0"),
    );
}
