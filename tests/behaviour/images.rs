//! `gluScaleImage` and the mipmap builders.

use crate::support::c::PROFILES;
use crate::{c_cases, comparisons};

const WAYS: &[&str] = &["compat", "core", "es", "libGLU"];
const PRELOADED: &[&str] = &["preloaded"];

/// Bytes are printed in millionths, and may differ by one.
const ONE_STEP: f64 = 1.01e-6;

comparisons! { "glu/images" WAYS by assert_same_answers =>
    bytes_in_powers_of_two_give_the_same_texels: 0.0;
    the_generic_compressed_formats_have_their_components: 0.0;
    types_and_bitmaps_are_converted_alike: 0.0;
    sizes_are_rounded_and_shrunk_alike: 0.0;
    errors_come_in_the_same_order: 0.0;
    a_list_records_the_levels: 0.0;
    a_list_records_levels_of_a_later_internal_format: ONE_STEP;
    a_listed_part_goes_by_the_texture_that_it_reaches: ONE_STEP;
    other_sizes_and_types_are_scaled_alike: ONE_STEP;
    a_1d_texture_is_interpolated_around_its_ends: ONE_STEP;
    the_unpacking_state_applies_and_is_kept: ONE_STEP;
    volumes_and_cube_faces_take_the_old_formats: ONE_STEP;
    images_are_scaled_alike: ONE_STEP;
    packed_pixels_are_filtered_field_by_field: ONE_STEP;
    // A step of 1/127 is two of 1/255. The layer adds half a one, as OpenGL 2.1 does.
    signed_bytes_are_scaled_alike: 3.0 * ONE_STEP;
}

comparisons! { "glu/images" PRELOADED by assert_same_answers =>
    indices_and_bitmaps_go_through_the_pixel_maps: 0.0;
}

c_cases! { "glu/images" on PROFILES =>
    one_colour_stays_one_colour
    swapped_bytes_give_the_same_levels
    the_image_may_be_in_a_buffer
    depths_are_loaded_in_any_type
}

c_cases! { "glu/images" on ["none", "compat", "core", "es"] =>
    no_trap_is_taken
    bad_input_gets_its_error
}

c_cases! { "glu/images" on ["none"] =>
    every_field_is_halved_exactly
    signs_and_ranges_are_kept
    an_image_may_be_scaled_in_place
    a_lack_of_memory_is_an_error
}

c_cases! { "glu/images" on ["compat"] =>
    a_tile_is_scaled_within_a_large_atlas
    a_builder_notices_an_unheard_switch
    a_buffer_that_cannot_be_copied_is_an_error
}

c_cases! { "glu/images" over "modest" on ["es"] => an_image_too_large_is_averaged_down }
