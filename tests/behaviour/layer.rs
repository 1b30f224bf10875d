//! The emulation on core and ES contexts.

use crate::c_cases;
use crate::support::c::{Link, case, check};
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
        assert_eq!(
            String::from_utf8(output.stderr)
                .unwrap()
                .matches("glAccum is not emulated")
                .count(),
            1
        );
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
