//! The state of GL that GLU's curves and surfaces go by.

use crate::c_cases;
use crate::support::c::{Link, PROFILES, case, check};

/// Those in which Mesa is right.
const AS_IN_MESA: [&str; 4] = [
    "the_programs_own_maps_apply",
    "normals_are_current_or_mapped_or_automatic",
    "fill_means_fill_under_any_polygon_mode",
    "an_outline_ignores_the_edge_flag",
];

c_cases! { "glu_state" on PROFILES =>
    the_programs_own_maps_apply
    normals_are_current_or_mapped_or_automatic
    fill_means_fill_under_any_polygon_mode
    an_outline_ignores_the_edge_flag
    the_programs_state_and_vertex_map_are_kept
    a_list_that_is_executed_as_it_is_compiled_keeps_the_surface
    a_list_from_before_the_first_resize_keeps_its_form
}

c_cases! { "glu_state" on ["compat", "core"] => a_list_records_nothing_of_primitive_restart }
c_cases! { "glu_state" over "low_order" on ["compat"] => a_high_order_goes_into_a_list }

#[test]
fn mesa_goes_by_the_same_state() {
    for name in AS_IN_MESA {
        check(&mut case("glu_state", Link::Mesa, name, "compat"));
    }
}
