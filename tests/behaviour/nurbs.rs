//! GLU's NURBS object.

use crate::c_cases;
use crate::support::c::PROFILES;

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

c_cases! { "nurbs" on ["compat"] => selection_finds_a_surface_but_not_its_hole }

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
