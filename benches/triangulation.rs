//! The library's constrained Delaunay triangulation beside spade's, on rings of the sizes that
//! trims have.

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use glam::DVec2;
use glurbs_core::triangulation::{CORNERS, Cdt, ConstraintKind};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

/// Two concentric polygons, and their sides.
fn ring(count: usize) -> (Vec<DVec2>, Vec<[usize; 2]>) {
    let half = count / 2;
    let point = |k: usize| {
        DVec2::from_angle(k as f64 * std::f64::consts::TAU / half as f64)
            * if k < half { 0.5 } else { 0.3 }
            + 0.5
    };
    (
        (0..count).map(point).collect(),
        (0..count)
            .map(|k| [k, k / half * half + (k + 1) % half])
            .collect(),
    )
}

fn triangulation(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("triangulation");
    for count in [24, 240, 2400] {
        let (points, sides) = ring(count);
        let mut own = Cdt::default();
        group.bench_function(BenchmarkId::new("glurbs", count), |bencher| {
            bencher.iter(|| {
                own.reset([DVec2::ZERO, DVec2::ONE], DVec2::ONE);
                points.iter().for_each(|&point| _ = own.push(point));
                own.triangulate().unwrap();
                for side in &sides {
                    own.constrain(
                        side.map(|end| (end + CORNERS) as u32),
                        ConstraintKind::Fixed,
                        1,
                    )
                    .unwrap();
                }
                own.triangle_count()
            });
        });
        group.bench_function(BenchmarkId::new("spade", count), |bencher| {
            bencher.iter(|| {
                let vertices = points
                    .iter()
                    .map(|point| Point2::new(point.x, point.y))
                    .collect();
                ConstrainedDelaunayTriangulation::<Point2<f64>>::bulk_load_cdt(
                    vertices,
                    sides.clone(),
                )
                .unwrap()
                .num_inner_faces()
            });
        });
    }
}

criterion_group!(benches, triangulation);
criterion_main!(benches);
