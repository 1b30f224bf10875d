use super::half_edges::{Cdt, ConstraintKind, NONE, next};
use super::predicates::orient;
use glam::DVec2;
use proptest::prelude::*;

impl Cdt {
    /// Every triangle is counter-clockwise, twins agree, and winding numbers change as the edges
    /// say.
    fn assert_sound(&self) {
        for (edge, half) in (0..).zip(&self.edges) {
            let [a, b, c] = self.corners(edge / 3).map(|corner| self.point(corner));
            assert!(orient(a, b, c) > 0.0);
            assert_eq!(
                self.origin(self.outgoing[half.origin as usize]),
                half.origin
            );
            if half.twin != NONE {
                assert_eq!(
                    (self.twin(half.twin), self.origin(half.twin)),
                    (edge, self.origin(next(edge)))
                );
                assert_eq!(self.constraint_kind(half.twin), half.kind);
                assert_eq!(
                    self.winding(edge / 3) - self.winding(half.twin / 3),
                    half.winding_delta
                );
            }
        }
    }
}

/// The triangles, weighted by their winding numbers, add up to the signed area of any polygon.
fn assert_winding_gives_area(cdt: &mut Cdt, polygon: &[DVec2]) {
    cdt.reset([DVec2::ZERO, DVec2::ONE], DVec2::new(1.0, 3.0));
    let vertices: Vec<_> = polygon.iter().map(|&point| cdt.push(point)).collect();
    cdt.triangulate().unwrap();
    let mut expected = 0.0;
    for k in 0..polygon.len() {
        let after = (k + 1) % polygon.len();
        cdt.constrain([vertices[k], vertices[after]], ConstraintKind::Fixed, 1)
            .unwrap();
        expected += polygon[k].perp_dot(polygon[after]);
    }
    cdt.fill_windings();
    cdt.assert_sound();
    let weighted = |triangle| {
        let [a, b, c] = cdt.corners(triangle).map(|corner| cdt.point(corner));
        orient(a, b, c) * f64::from(cdt.winding(triangle))
    };
    assert!(((0..cdt.triangle_count()).map(weighted).sum::<f64>() - expected).abs() < 1e-9);
}

#[test]
fn a_triangulation_that_ran_out_of_steps_leaves_nothing_to_the_next() {
    // The sides of a star that joins every seventh of these points cross many edges.
    let ring = |k: u32| DVec2::from_angle(std::f64::consts::TAU * f64::from(k) / 30.0) * 0.4 + 0.5;
    let mut overruns = 0;
    for budget in 0..600 {
        let mut cdt = Cdt::default();
        cdt.reset([DVec2::ZERO, DVec2::ONE], DVec2::ONE);
        let star: Vec<_> = (0..30).map(|k| cdt.push(ring(7 * k))).collect();
        cdt.triangulate().unwrap();
        cdt.budget = budget;
        let constrain = |ends: &[u32]| cdt.constrain([ends[0], ends[1]], ConstraintKind::Fixed, 1);
        overruns += usize::from(star.windows(2).try_for_each(constrain).is_err());
        assert_winding_gives_area(&mut cdt, &[DVec2::ZERO, DVec2::X, DVec2::Y]);
    }
    assert!(overruns > 100, "{overruns}");
}

fn polygons(
    corner: impl Strategy<Value = DVec2>,
    most: usize,
) -> impl Strategy<Value = Vec<DVec2>> {
    prop::collection::vec(corner, 3..most)
}

fn anywhere() -> impl Strategy<Value = DVec2> {
    (0.0..1.0, 0.0..1.0).prop_map(DVec2::from)
}

fn on_a_lattice() -> impl Strategy<Value = DVec2> {
    (0..8_u8, 0..8_u8).prop_map(|(x, y)| DVec2::new(x.into(), y.into()) / 7.0)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        ..ProptestConfig::default()
    })]

    #[test]
    fn tangled_polygons_keep_their_area(polygon in polygons(anywhere(), 80)) {
        assert_winding_gives_area(&mut Cdt::default(), &polygon);
    }

    #[test]
    fn polygons_on_a_lattice_keep_their_area(polygon in polygons(on_a_lattice(), 40)) {
        assert_winding_gives_area(&mut Cdt::default(), &polygon);
    }
}
