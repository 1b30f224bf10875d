//! Polygons full of coincidences and near misses: the triangles and the outline are those of the
//! winding numbers, through the Rust API and through GLU.
#![no_main]
#![allow(dead_code)]

#[path = "../../tests/polygons/glu.rs"]
mod glu;
#[path = "../../tests/polygons/knots.rs"]
mod knots;
#[path = "../../tests/polygons/oracle.rs"]
mod oracle;
#[path = "../../tests/support/winding.rs"]
mod winding;

/// A byte pair for each point, as far as the time for one input allows.
const MOST_POINTS: usize = 150;

fn run(rule: u8, lattice: [u8; 4], points: &[[u8; 2]]) {
    let points = &points[..points.len().min(MOST_POINTS)];
    let bytes: Vec<_> = points
        .split(|point| *point == [u8::MAX; 2])
        .map(<[_]>::to_vec)
        .collect();
    let contours = knots::Lattice::new(lattice).contours(&bytes);
    let rule = oracle::RULES[usize::from(rule) % oracle::RULES.len()];
    oracle::right_mesh(&contours, rule);
    glu::assert_callbacks_are_right(&contours, rule);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((&[rule, lattice @ ..], rest)) = bytes.split_first_chunk::<5>() {
        run(rule, lattice, rest.as_chunks().0);
    }
});
