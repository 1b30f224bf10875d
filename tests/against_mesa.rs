//! One body of C, run on Mesa's fixed pipeline alone and on glurbs with every profile.

mod support;

use support::mesa::{EVERY_WAY, EVERY_WAY_TO_GLU, ON_THE_LAYER, ROUNDING, first_difference};
use support::picture::Slack;

#[test]
fn answers_that_are_missing_or_extra_differ() {
    let wanted = "state 1\ndouble: 1 2\n";
    assert_eq!(
        first_difference(wanted, "state 1\ndouble: 1.000001 2\n", ROUNDING),
        None
    );
    for got in [
        "",
        "state 1\n",
        "state 1\ndouble: 1\n",
        "state 1\ndouble: 1 2 3\n",
        "state 1\ndouble: 1 nan\n",
        "state 1\ndouble: 1 2\nstate 2\n",
    ] {
        assert!(first_difference(wanted, got, ROUNDING).is_some(), "{got:?}");
    }
}

comparisons! { "compared/pictures" EVERY_WAY by assert_same_pictures =>
    evaluators: Slack::nearby(6);
    primitives: Slack::nearby(6);
    nurbs_surfaces: Slack::nearby(16);
}

comparisons! { "compared/rasterizing" ON_THE_LAYER by assert_same_pictures =>
    bitmaps: Slack::in_place(1);
    images: Slack::in_place(1);
    stippled_polygons: Slack::in_place(1);
    // Mesa gives a dash the colours of a line without perspective.
    stippled_lines: Slack::in_place(24);
    wide_lines: Slack::nearby(6);
    offset_outlines: Slack::in_place(1);
    small_primitives: Slack::in_place(2);
}

// In these the driver has a part on every profile.
comparisons! { "compared/rasterizing" EVERY_WAY by assert_same_pictures =>
    smooth_lines_and_points: Slack::nearby(64);
    later_draw_calls: Slack::in_place(2);
}

comparisons! { "compared/answers" EVERY_WAY by assert_same_answers =>
    state_and_the_attribute_stacks: ROUNDING;
    maps: ROUNDING;
    errors: ROUNDING;
    lists: ROUNDING;
}

comparisons! { "compared/answers" EVERY_WAY_TO_GLU by assert_same_answers =>
    glu_helpers: ROUNDING;
    errors_of_an_empty_projection: ROUNDING;
    extensions_and_homogeneous_points: ROUNDING;
}

comparisons! { "compared/render_modes" ON_THE_LAYER by assert_same_answers =>
    // Half a level of a colour. Mesa's powers are approximations.
    feedback: 2e-3;
    selection: ROUNDING;
    raster_state_and_its_groups: ROUNDING;
    errors_and_overflows: ROUNDING;
}
