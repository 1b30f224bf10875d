//! The checks that the other tests and the fuzzers rely on do fail when they should.

use crate::common::{FINE, hole, sound_mesh};
use crate::support::exact::Surface;
use crate::support::glu::{Mesh, tessellate};
use crate::support::shapes::{circle, frame, polygon, rectangle, waves};
use crate::support::verdict::{CROSSING, MISORIENTED, assert_right};

fn is_accepted(surface: &Surface, outcome: Result<Mesh, u32>) -> bool {
    std::panic::catch_unwind(|| assert_right(surface, outcome, 1.0)).is_ok()
}

#[test]
fn a_mesh_that_is_empty_lacks_an_island_or_fills_a_hole_is_rejected() {
    let ring = [frame(), hole([0.2, 0.2], [0.8, 0.8])];
    let island = rectangle([0.45, 0.45], [0.55, 0.55]);
    let mut loops = ring.to_vec();
    loops.push(island.clone());
    let surfaces =
        [vec![frame()], ring.to_vec(), loops, vec![island]].map(|loops| waves(4).trimmed(loops));
    let meshes = surfaces.each_ref().map(|surface| sound_mesh(surface, FINE));
    for (own, surface) in surfaces.iter().enumerate() {
        assert!(!is_accepted(surface, Ok(Mesh::default())), "{own}");
        for (other, mesh) in meshes.iter().enumerate() {
            assert_eq!(
                is_accepted(surface, Ok(mesh.clone())),
                own == other,
                "{own} {other}"
            );
        }
    }
}

#[test]
fn an_error_is_accepted_with_its_cause_and_only_then() {
    let right = waves(4).trimmed([frame(), circle([0.5, 0.5], 0.3, -1.0)]);
    let backwards = waves(4).trimmed([circle([0.5, 0.5], 0.3, -1.0)]);
    let bow = waves(4).trimmed([polygon(&[[0.1, 0.1], [0.9, 0.8], [0.9, 0.1], [0.1, 0.9]])]);
    assert!(!is_accepted(&right, Err(MISORIENTED)));
    assert!(!is_accepted(&right, Err(CROSSING)));
    assert!(!is_accepted(&backwards, Err(CROSSING)));
    assert!(!is_accepted(&backwards, Ok(Mesh::default())));
    let grazing = waves(4).trimmed([
        frame(),
        hole([0.2, 0.2], [0.5001, 0.8]),
        hole([0.5, 0.3], [0.7, 0.5]),
    ]);
    assert!(!is_accepted(&grazing, Err(MISORIENTED)));
    assert!(!is_accepted(&grazing, Err(CROSSING)));
    for surface in [right, backwards, bow, grazing] {
        assert!(is_accepted(&surface, tessellate(&surface, FINE)));
    }
}
