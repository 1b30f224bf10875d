//! The lives of contexts and share groups.

use crate::c_cases;
use crate::support::c::PROFILES;

c_cases! { "contexts" on PROFILES =>
    a_closed_window_leaves_no_state_and_no_objects
    lists_and_objects_live_while_any_context_of_their_group_does
    threads_of_one_share_group_draw_at_once
    made_up_names_that_the_library_had_become_the_programs
    a_context_that_was_only_tried_is_not_taken_for_the_next
    a_list_outlives_a_heard_context_in_an_unheard_one
    a_name_that_another_group_was_given_can_be_made_up
}

c_cases! { "contexts" on ["compat"] =>
    live_contexts_of_all_profiles_keep_their_own_state
    a_core_context_that_was_only_tried_is_not_taken_for_an_es_one
}

mod on_a_driver_with_one_version_string {
    use crate::c_cases;

    c_cases! { "contexts" over "one_string" on ["compat", "core"] =>
        a_closed_window_leaves_no_state_and_no_objects
        live_contexts_of_all_profiles_keep_their_own_state
    }
}
