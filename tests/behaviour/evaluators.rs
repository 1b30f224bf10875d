//! Maps, grids and the vertices that they give.

use crate::c_cases;
use crate::support::c::{Link, PROFILES, case, check, preload_over};

c_cases! { "evaluators" on PROFILES =>
    a_pole_has_its_limit_normal
    current_values_are_left_alone
    a_filled_mesh_is_clockwise_and_obeys_the_polygon_mode
    texture_object_0_works_and_an_empty_one_is_ignored
    order_30_works
    a_huge_mesh_is_drawn_and_an_endless_one_refused
    a_list_evaluates_with_the_state_in_force_when_it_is_called
    state_belongs_to_the_context_and_lists_to_the_share_group
    defining_a_map_takes_little_stack
    get_proc_address_gives_the_librarys_functions
    null_pointers_are_survived
}

c_cases! { "evaluators" on ["compat"] =>
    the_grid_ends_exactly
    the_programs_arrays_and_bindings_are_left_alone
    later_attributes_reach_each_evaluated_vertex
}

#[test]
fn order_30_works_on_a_driver_that_stops_at_8() {
    check(
        case("evaluators", Link::Glurbs, "order_30_works", "compat")
            .env("LD_PRELOAD", preload_over("low_order")),
    );
}

#[test]
fn old_drivers_serve_too() {
    for version in ["1.2", "2.1"] {
        check(
            case(
                "evaluators",
                Link::Glurbs,
                "current_values_are_left_alone",
                "compat",
            )
            .env("MESA_GL_VERSION_OVERRIDE", version),
        );
    }
}
