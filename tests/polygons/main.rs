//! The polygon tessellator, held against winding numbers.

mod glu;
mod knots;
mod oracle;
mod shapes;
mod space;
#[allow(dead_code)]
#[path = "../support/winding.rs"]
mod winding;

use knots::Lattice;
use oracle::{RULES, right_mesh};
use proptest::collection::vec;
use proptest::prelude::*;

fn assert_right(lattice: [u8; 4], bytes: &[Vec<[u8; 2]>], rule: usize) {
    let contours = Lattice::new(lattice).contours(bytes);
    right_mesh(&contours, RULES[rule]);
    glu::assert_callbacks_are_right(&contours, RULES[rule]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn contours_that_cross_touch_and_nearly_do_are_right(
        lattice: [u8; 4],
        bytes in vec(vec(any::<[u8; 2]>(), 0..12), 1..4),
        rule in 0..RULES.len(),
    ) {
        assert_right(lattice, &bytes, rule);
    }

    /// On three by three points, many run through their own first point.
    #[test]
    fn a_contour_is_one_fan_only_where_that_is_right(
        bytes in vec(vec(any::<[u8; 2]>(), 3..8), 8),
        rule in 0..RULES.len(),
    ) {
        for contour in bytes {
            assert_right([0; 4], &[contour], rule);
        }
    }
}
