//! Whether the library's answer to arbitrary closed loops is right, be it a mesh or an error.

use super::exact::{Surface, Trim};
use super::glu::{Mesh, nurbs_error};
use super::winding::{Scanline, sides, spread};
use glam::DVec2;

pub const MISORIENTED: u32 = nurbs_error(28);
pub const CROSSING: u32 = nurbs_error(29);

/// The library judges loops as polygons with a sagitta of up to 1.4% of each side, and no side is
/// longer than the diagonal of the domain. Curves this near may cross as polygons.
const NEAR: f64 = 0.02;

/// A loop no larger than this is a point but for rounding.
const SPECK: f64 = 1e-6;

/// A mesh must be sound, with sides up to `chord` long. An error must have its cause in the loops.
#[track_caller]
pub fn assert_right(surface: &Surface, outcome: Result<Mesh, u32>, chord: f64) {
    if let Err(error) = outcome {
        assert!([MISORIENTED, CROSSING].contains(&error), "error {error}");
    }
    match outcome {
        // Rounding decides whether such loops count at all, and what shape they have.
        Ok(mesh) if has_only_specks(surface) => {
            mesh.assert_well_formed();
            assert!(
                !(SPECK..0.9999).contains(&mesh.area()),
                "covers {}",
                mesh.area()
            );
        }
        Err(_) if has_only_specks(surface) => {}
        Ok(mesh) => mesh.assert_sound_with(surface, chord),
        Err(error) => {
            assert!(
                wind_wrongly(&surface.traced_loops()),
                "error {error} for loops that are right"
            );
            assert!(
                error != CROSSING || meet(&surface.outlines()),
                "error {error} for loops that do not meet"
            );
        }
    }
}

/// Whether there are trim curves, and each is a point but for rounding.
fn has_only_specks(surface: &Surface) -> bool {
    let is_speck = |curve: &Trim| {
        let points = curve.trace();
        points
            .iter()
            .all(|point| point.distance(points[0]) <= SPECK)
    };
    let mut curves = surface.loops.iter().flatten().peekable();
    curves.peek().is_some() && curves.all(is_speck)
}

/// Whether `loops` go around some part of the domain twice, or backwards.
fn wind_wrongly(loops: &[Vec<DVec2>]) -> bool {
    // A line between each two points finds the smallest loops, and even ones what lies between
    // crossings.
    let mut levels: Vec<_> = loops
        .iter()
        .flatten()
        .map(|point| point.y.clamp(0.0, 1.0))
        .chain(spread(512))
        .collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    let heights: Vec<_> = levels
        .windows(2)
        .map(|pair| pair[0].midpoint(pair[1]))
        .collect();
    let lines = Scanline::at_each(&heights, sides(loops));
    // Where two sides coincide, rounding alone leaves a span between them.
    let is_wrong =
        |([start, end], winding): ([f64; 2], i32)| !matches!(winding, 0 | 1) && end - start > 1e-9;
    lines.iter().flat_map(Scanline::spans).any(is_wrong)
}

/// Whether two loops come near each other, or one comes back near itself.
fn meet(loops: &[Vec<DVec2>]) -> bool {
    // Each point with its loop, its distance along that, and the length of that.
    let mut points = Vec::new();
    for (index, outline) in loops.iter().enumerate() {
        let sides = sides(std::slice::from_ref(outline));
        let length: f64 = sides.iter().map(|[a, b]| a.distance(*b)).sum();
        let mut passed = 0.0;
        for [a, b] in sides {
            points.push((a, index, passed, length));
            passed += a.distance(b);
        }
    }
    let step = sides(loops)
        .iter()
        .map(|[a, b]| a.distance(*b))
        .fold(0.0, f64::max);
    points
        .iter()
        .enumerate()
        .any(|(k, &(a, own_loop, own_place, length))| {
            points[..k].iter().any(|&(b, other_loop, other_place, _)| {
                let gap = a.distance(b);
                let along = (own_place - other_place).min(length - (own_place - other_place));
                // Half way round a circle is π/2 times the gap, and no corner above 60° gives
                // twice.
                gap <= NEAR + step && (own_loop != other_loop || along > 2.0 * gap + SPECK)
            })
        })
}
