//! GLU's NURBS renderer.

use crate::c_cases;
use crate::support::c::{Link, PROFILES, case, check};

c_cases! { "nurbs" on ["none", "compat"] =>
    each_fault_has_its_error_and_the_object_recovers
    a_wide_knot_range_with_domain_distance_is_refused_at_once
    old_spellings_are_accepted
    an_attribute_has_its_own_knots_and_order
    a_callback_may_use_another_object_delete_its_own_or_exit
}

c_cases! { "nurbs" on ["none"] =>
    callbacks_come_in_order_with_four_floats_each
    without_a_context_nothing_is_drawn_and_nothing_fails
}

c_cases! { "nurbs" on PROFILES =>
    evaluator_state_and_the_polygon_mode_are_left_alone
    an_extreme_tolerance_raises_no_gl_error
}

c_cases! { "nurbs" on PROFILES => selection_finds_a_surface_but_not_its_hole }

/// Defines a test for each case of `sloppy.c` that holds for Mesa too, and runs it on both.
macro_rules! as_on_mesa {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            for link in [Link::Mesa, Link::Glurbs] {
                check(&mut case("sloppy", link, stringify!($name), "compat"));
            }
        }
    )*};
}

as_on_mesa! {
    a_missing_or_doubled_bracket_is_reported_and_supplied
    a_loop_with_no_curve_draws_nothing
    a_bad_map_or_curve_is_left_out
    of_two_vertex_maps_the_first_with_the_most_components_is_drawn
    a_trim_curve_may_have_the_type_of_a_vertex_map
    a_narrow_gap_is_closed_without_an_error
    a_tolerance_or_step_may_have_any_value
    surfaces_come_as_quad_strips_and_fans_and_outlines_as_line_strips
    whole_number_knots_take_the_default_steps
}

c_cases! { "sloppy" on PROFILES =>
    wrong_loops_are_reported_each_time_and_drawn
    a_vertex_type_gives_a_trim_curve_weights
    a_trim_curve_with_no_weights_at_all_is_plain
    a_corner_may_have_a_weight_of_zero
    a_tolerance_that_says_nothing_leaves_a_coarse_hill
    an_error_callback_that_comes_with_a_mesh_may_jump_draw_or_delete
}

c_cases! { "sloppy" on ["none"] => a_mesh_that_there_is_no_memory_for_is_an_error }

#[test]
fn the_log_says_what_was_forgiven() {
    let name = "a_narrow_gap_is_closed_without_an_error";
    let output = case("sloppy", Link::Glurbs, name, "compat")
        .output()
        .unwrap();
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(log.contains("forgiven: a narrow gap"), "{log}");
}

#[test]
fn tessellating_without_a_context_loads_no_gl_library() {
    let mesh = crate::support::glu::tessellate(
        &crate::support::shapes::waves(5),
        crate::support::glu::Method::PixelError(0.01),
    )
    .unwrap();
    let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
    assert!(!mesh.triangles.is_empty() && !maps.contains("libGL") && !maps.contains("libEGL"));
}
