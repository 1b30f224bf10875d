//! The library's constrained Delaunay triangulation beside spade's, on rings of the sizes that
//! trims have. It prints the table of `docs/performance.md`.

use glam::DVec2;
use glurbs_core::triangulation::{CORNERS, Cdt, ConstraintKind};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};
use std::hint::black_box;
use std::time::Instant;

/// A batch triangulates this many points in all, which takes some milliseconds.
const POINTS_IN_A_BATCH: usize = 48_000;
const BATCHES: usize = 15;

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

/// The microseconds that `work` takes on `count` points, in the best batch.
fn microseconds<R>(count: usize, mut work: impl FnMut() -> R) -> f64 {
    let repeats = POINTS_IN_A_BATCH / count;
    let batch = |_| {
        let start = Instant::now();
        for _ in 0..repeats {
            black_box(work());
        }
        start.elapsed().as_secs_f64() * 1e6 / repeats as f64
    };
    (0..BATCHES).map(batch).fold(f64::INFINITY, f64::min)
}

fn main() {
    println!("| points | spade, µs | glurbs, µs |\n|---|---|---|");
    for count in [24, 240, 2400] {
        let (points, sides) = ring(count);
        let mut cdt = Cdt::default();
        let own = microseconds(count, || {
            cdt.reset([DVec2::ZERO, DVec2::ONE], DVec2::ONE);
            for &point in black_box(&points) {
                cdt.push(point);
            }
            cdt.triangulate().unwrap();
            for side in &sides {
                let ends = side.map(|end| (end + CORNERS) as u32);
                cdt.constrain(ends, ConstraintKind::Fixed, 1).unwrap();
            }
            cdt.triangle_count()
        });
        let peer = microseconds(count, || {
            let vertices = black_box(&points)
                .iter()
                .map(|point| Point2::new(point.x, point.y));
            ConstrainedDelaunayTriangulation::<Point2<f64>>::bulk_load_cdt(
                vertices.collect(),
                sides.clone(),
            )
            .unwrap()
            .num_inner_faces()
        });
        println!("| {count} | {peer:.1} | {own:.1} |");
    }
}
