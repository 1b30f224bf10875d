//! Whether the library's answer to arbitrary closed loops is right, be it a mesh or an error.

use super::exact::{Surface, Trim};
use super::glu::{Mesh, nurbs_error};
use super::invariants::GRAZE;
use super::winding::{Scanline, Segment, distance_to_any, sides, spread};
use glam::{DVec2, Vec2Swizzles};

pub const MISORIENTED: u32 = nurbs_error(28);
pub const CROSSING: u32 = nurbs_error(29);

/// The library judges loops as polygons with a sagitta of up to 1.4% of each side, and no side is
/// longer than the diagonal of the domain. Curves this near may cross as polygons.
const NEAR: f64 = 0.02;

/// A wrong region that holds a disc of this radius is over ten times too thick for a graze.
const PLAIN: f64 = 0.05;

/// However small, a loop that is at least this wide for its length has a direction. The library
/// draws the line at 2% of a circle's area for its perimeter, which a rectangle has at 1 to 155.
const ROUND: f64 = 1.0 / 310.0;

/// A loop no larger than this is a point but for rounding.
const SPECK: f64 = 1e-6;

/// A mesh must be sound, with sides up to `chord` long, and its loops not plainly wrong. An error
/// must have its cause in the loops.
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
        Ok(mesh) => {
            mesh.assert_sound_with(surface, chord);
            assert!(
                !is_plainly_wrong(surface, chord),
                "no error for loops that are wrong"
            );
        }
        Err(error) => {
            assert!(
                has_cause(surface, error),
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

/// Places that the loops go around twice, or backwards: the middle of each wrong run along the
/// lines at `heights`, and the length of that run.
fn wrong_places(sides: &[Segment], heights: &[f64]) -> Vec<(DVec2, f64)> {
    let lines = Scanline::at_each(heights, sides.iter().copied());
    let mut places = Vec::new();
    for (line, &v) in lines.iter().zip(heights) {
        let runs = wrong_runs(line).into_iter();
        places.extend(runs.map(|[start, end]| (DVec2::new(start.midpoint(end), v), end - start)));
    }
    places
}

fn wrong_runs(line: &Scanline) -> Vec<[f64; 2]> {
    // Where two sides coincide, rounding alone leaves a span between them.
    const ROUNDING: f64 = 1e-9;
    let mut runs: Vec<[f64; 2]> = Vec::new();
    for ([start, end], _) in line
        .spans()
        .filter(|(_, winding)| !matches!(winding, 0 | 1))
    {
        match runs.last_mut() {
            Some(run) if start - run[1] <= ROUNDING => run[1] = end,
            _ => runs.push([start, end]),
        }
    }
    runs.retain(|[start, end]| end - start > ROUNDING);
    runs
}

/// Whether some wrong place is far from every loop. The library looks for a fault only if its
/// polygons show one, so a place that their sides may have cut off a curve does not count.
fn is_plainly_wrong(surface: &Surface, chord: f64) -> bool {
    let curves = surface.curved_sides();
    let outlines = sides(&surface.outlines());
    let heights: Vec<_> = spread(32).collect();
    let places = wrong_places(&sides(&surface.traced_loops()), &heights);
    places.into_iter().any(|(place, _)| {
        distance_to_any(&outlines, place) > PLAIN && distance_to_any(&curves, place) > 0.25 * chord
    })
}

/// Whether some region is wrong, and more than a graze.
fn has_cause(surface: &Surface, error: u32) -> bool {
    let loops = surface.traced_loops();
    // A line between each two points finds the smallest loops, and even ones what lies between
    // crossings.
    let levels = loops.iter().flatten().map(|point| point.y.clamp(0.0, 1.0));
    let mut levels: Vec<_> = levels.chain(spread(512)).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    let heights: Vec<_> = levels
        .windows(2)
        .map(|pair| pair[0].midpoint(pair[1]))
        .collect();
    let sides = sides(&loops);
    let places = wrong_places(&sides, &heights);
    // The polygons that stand for curves may be off by more than a graze.
    if !surface.curved_sides().is_empty() {
        return !places.is_empty();
    }
    // The library measures by the box around the loops. So does this, along u and along v.
    let corners = surface.outlines().concat();
    let [least, most] =
        [DVec2::min, DVec2::max].map(|pick| corners.iter().copied().reduce(pick).unwrap());
    places.into_iter().any(|(place, width)| {
        let transposed = sides.iter().map(|[a, b]| [b.yx(), a.yx()]);
        let runs = wrong_runs(&Scanline::at_each(&[place.x], transposed)[0]);
        let run = runs
            .into_iter()
            .find(|[start, end]| (*start..=*end).contains(&place.y));
        let size = DVec2::new(width, run.map_or(0.0, |[start, end]| end - start)) / (most - least);
        let is_thick = size.min_element() > 0.5 * GRAZE;
        let is_round = size.min_element() > ROUND * size.max_element();
        is_thick || (is_round && error == MISORIENTED)
    })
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
