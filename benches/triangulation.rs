//! The library's constrained Delaunay triangulation beside spade's and beside its own sweep, on
//! rings of the sizes that trims have, and on stars. It prints a table of `docs/performance.md`.

use glam::{DVec2, DVec3};
use glurbs_core::polygon::{Contours, Tessellator, WindingRule};
use glurbs_core::triangulation::{CORNERS, Cdt, ConstraintKind, coarse_to_fine};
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

/// A star of long spikes, and its sides.
fn star(count: usize) -> (Vec<DVec2>, Vec<[usize; 2]>) {
    let point = |k: usize| {
        let radius = 0.05 + 0.45 * (k as f64 * 0.618).fract();
        DVec2::from_angle(k as f64 * std::f64::consts::TAU / count as f64) * radius + 0.5
    };
    let sides = coarse_to_fine(count).map(|k| [k, (k + 1) % count]);
    ((0..count).map(point).collect(), sides.collect())
}

fn main() {
    println!("| shape | points | spade, µs | Delaunay, µs | sweep, µs |\n|---|---|---|---|---|");
    let rings = [24, 240, 2400].map(|count| ("ring", ring(count), count / 2));
    let stars = [240, 2400, 24_000].map(|count| ("star", star(count), count));
    for (shape, (points, sides), per_contour) in rings.into_iter().chain(stars) {
        let count = points.len();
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
        let mut contours = Contours::default();
        for contour in points.chunks(per_contour) {
            contour
                .iter()
                .try_for_each(|point| contours.push(point.extend(0.0)))
                .unwrap();
            contours.close().unwrap();
        }
        let mut tessellator = Tessellator::default();
        let swept = microseconds(count, || {
            tessellator.arrange(black_box(&contours), DVec3::Z).unwrap();
            tessellator.triangles(WindingRule::Odd).unwrap().len()
        });
        println!("| {shape} | {count} | {peer:.1} | {own:.1} | {swept:.1} |");
    }
}
