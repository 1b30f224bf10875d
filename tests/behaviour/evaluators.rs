//! Maps, grids and the vertices that they give.

use crate::c_cases;
use crate::support::c::{Link, PROFILES, case, check};

c_cases! { "evaluators" on PROFILES =>
    a_pole_has_its_limit_normal
    current_values_are_left_alone
    a_filled_mesh_is_clockwise_and_obeys_the_polygon_mode
    texture_object_0_works_and_an_empty_one_is_ignored
    order_30_works
    the_highest_order_works_in_a_list
    attributes_reach_each_evaluated_vertex
    the_initial_grid_works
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

c_cases! { "evaluators" over "queries" on ["compat"] => small_work_makes_no_query }

mod on_a_driver_that_stops_at_order_8 {
    use crate::c_cases;

    c_cases! { "evaluators" over "low_order" on ["compat"] =>
        order_30_works
        the_highest_order_works_in_a_list
    }
}

#[test]
fn old_drivers_serve_too() {
    for (version, name) in [
        (
            "1.2",
            "a_list_evaluates_with_the_state_in_force_when_it_is_called",
        ),
        ("2.1", "current_values_are_left_alone"),
    ] {
        let mut command = case("evaluators", Link::Glurbs, name, "compat");
        check(command.env("MESA_GL_VERSION_OVERRIDE", version));
    }
}
