//! Quadrics.

use crate::support::c::PROFILES;
use crate::support::mesa::{EVERY_WAY_TO_GLU, ROUNDING};
use crate::support::picture::Slack;
use crate::{c_cases, comparisons};

const ON_THE_DRIVER: &[&str] = &["compat"];

c_cases! { "glu/quadrics" on PROFILES =>
    every_shape_and_option_has_mesas_vertices_in_mesas_order
    a_shape_that_is_drawn_again_takes_its_new_size
    outlines_have_no_diagonals
    stipple_starts_again_with_each_line
    the_edge_flag_applies_as_to_strips
    the_programs_arrays_and_buffers_are_neither_read_nor_changed
    a_list_draws_and_sets_the_current_values_when_it_is_called
    selection_has_mesas_hits
    a_shape_after_glbegin_is_an_error_and_is_drawn
    a_size_of_nan_draws_no_pixel_and_leaves_no_trace
}

c_cases! { "glu/quadrics" on ["compat", "core"] =>
    flat_colours_follow_the_provoking_vertex
    a_cone_of_endless_stacks_is_still_that_cone
    the_error_callback_may_draw_delete_and_jump
}

c_cases! { "glu/quadrics" on ["compat"] =>
    slices_and_a_spheres_stacks_stop_where_mesas_do
    a_programs_shader_gets_the_attributes_and_the_current_values
    shapes_that_are_compiled_and_executed_raise_no_error
    a_deleted_object_comes_back_as_new
    a_null_stale_or_foreign_pointer_is_ignored
}

c_cases! { "glu/quadrics" over "counting" on ["compat"] =>
    llvmpipe_is_flushed_after_every_few_thousand_triangles
    another_driver_is_never_flushed
}

c_cases! { "glu/quadrics" on ["none"] =>
    an_object_may_be_given_to_free
    a_lack_of_memory_ends_no_process
    without_a_context_any_arguments_take_no_trap_and_keep_little_memory
}

comparisons! { "glu/quadrics" EVERY_WAY_TO_GLU by assert_same_pictures =>
    pictures_under_random_state_are_mesas: Slack::nearby(6);
}

comparisons! { "glu/quadrics" ON_THE_DRIVER by assert_same_pictures =>
    stipple_in_the_drivers_lists_is_mesas: Slack::in_place(1);
}

comparisons! { "glu/quadrics" ON_THE_DRIVER by assert_same_answers =>
    errors_are_mesas: ROUNDING;
}
