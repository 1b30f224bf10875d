//! The polygon tessellator's calls and callbacks. Its geometry is tested in `tests/polygons`.

use crate::support::mesa::{EVERY_WAY, ROUNDING};
use crate::support::picture::Slack;
use crate::{c_cases, comparisons};

/// What needs no context is the same on every one.
const LINKED: &[&str] = &["compat"];

comparisons! { "glu/polygons" LINKED by assert_same_answers =>
    missing_calls_are_reported_and_made_up_for: ROUNDING;
    properties_are_kept_or_refused: ROUNDING;
    a_small_convex_contour_is_one_primitive: ROUNDING;
    the_first_of_a_doubled_vertex_stands_for_both: ROUNDING;
    warped_contours_are_drawn_or_refused: ROUNDING;
}

comparisons! { "glu/polygons" EVERY_WAY by assert_same_pictures =>
    shaded_polygons: Slack::nearby(6);
}

c_cases! { "glu/polygons" on ["none"] =>
    only_a_crossing_needs_the_combine_callback
    wild_arguments_lose_only_themselves
    a_callback_may_use_or_delete_its_tessellator
    a_tessellator_works_after_a_longjmp
    a_forked_child_can_make_a_tessellator_whatever_other_threads_did
}
