//! Loops with fewer points, which are quicker to triangulate. The rest is spliced in afterwards.

use crate::tessellate::trim::Polygons;
use crate::triangulation::{CORNERS, Cdt, ConstraintKind, Overrun, Vertex, coarse_to_fine};
use glam::DVec2;

/// A run of sides may be this many times as long as its chord. A quarter circle is 1.11 times.
const DETOUR: f64 = 1.12;

/// Some points of each loop, among them its first.
#[derive(Clone, Debug, Default)]
pub struct Skeleton {
    runs: Vec<SideRun>,
}

/// Sides that follow each other.
#[derive(Clone, Copy, Debug)]
struct SideRun {
    start: Vertex,
    sides: u32,
    end: Vertex,
}

impl Skeleton {
    /// Gathers sides into runs that are nearly straight, and at most 1 long under `metric`.
    pub fn rebuild(&mut self, loops: &Polygons, metric: DVec2) {
        let vertex = |point: usize| (point + CORNERS) as Vertex;
        self.runs.clear();
        let mut origin = DVec2::NAN;
        let mut length = 0.0;
        for [from, to] in loops.sides() {
            let [start, end] = [from, to].map(|point| loops.points[point] * metric);
            let side = start.distance(end);
            length += side;
            let is_short =
                length <= 1.0 && length * length < DETOUR * DETOUR * origin.distance_squared(end);
            match self.runs.last_mut() {
                Some(run) if is_short && run.end == vertex(from) => {
                    run.sides += 1;
                    run.end = vertex(to);
                }
                _ => {
                    self.runs.push(SideRun {
                        start: vertex(from),
                        sides: 1,
                        end: vertex(to),
                    });
                    origin = start;
                    length = side;
                }
            }
        }
    }

    pub fn vertices(&self) -> impl Iterator<Item = Vertex> {
        self.runs.iter().map(|run| run.start)
    }

    /// Adds the sides of the loops to `cdt`, which has triangulated [`Skeleton::vertices`]. Returns
    /// whether that worked out: the chord of a run may touch or cross what its sides do not.
    pub fn constrain_sides(&self, cdt: &mut Cdt) -> Result<bool, Overrun> {
        let given = cdt.points().len();
        for run in coarse_to_fine(self.runs.len()).map(|index| self.runs[index]) {
            cdt.constrain([run.start, run.end], ConstraintKind::Fixed, 1)?;
        }
        for run in &self.runs {
            if !splice_between(cdt, *run, given)? {
                return Ok(false);
            }
        }
        Ok(cdt.points().len() == given)
    }
}

/// Splices in the vertices within `run`, the middle one first. Stops if `cdt` comes to have more
/// than the `given` points, which means a crossing.
fn splice_between(cdt: &mut Cdt, run: SideRun, given: usize) -> Result<bool, Overrun> {
    if run.sides < 2 {
        return Ok(true);
    }
    let sides = run.sides / 2;
    let middle = run.start + sides;
    let first = SideRun {
        sides,
        end: middle,
        ..run
    };
    let second = SideRun {
        start: middle,
        sides: run.sides - sides,
        ..run
    };
    Ok(cdt.points().len() == given
        && cdt.splice([run.start, run.end], middle)?
        && splice_between(cdt, first, given)?
        && splice_between(cdt, second, given)?)
}
