//! Telling plainly wrong trim loops from rough ones.
//!
//! Polygons can tangle where the curves that they follow do not, and exporters write curves that
//! overlap slightly. So the verdict is taken on finely sampled loops, in the domain alone, which
//! also makes it independent of the view and the tolerance.

use super::boundary::{Boundary, Setting};
use super::loops::Trims;
use super::side::Fit;
use crate::error::Error;
use crate::tessellate::bounds::BoundsTable;
use crate::tessellate::error::{Flaw, RetryReason};
use crate::tessellate::surface::{DecomposedSurface, Partition};
use crate::tessellate::tolerance::{LodQueries, ToleranceField};
use crate::triangulation::{CORNERS, Cdt, ConstraintKind, Edge, NONE, Vertex, next, orient};

/// A wrongly covered region thicker than this share of the trimmed rectangle is no graze.
const GRAZE: f64 = 4e-3;
/// A loop with less area than this share of a circle of its length has no clear direction.
const SLIVER: f64 = 0.02;

/// A connected region with one wrong winding number, in units of the trimmed rectangle.
#[derive(Default)]
struct Region {
    area: f64,
    perimeter: f64,
    /// Whether a corner of it is a point where loops cross.
    has_crossing: bool,
    /// A side that it owes its winding number to, by its first point: one that is crossed, if any.
    culprit: Option<usize>,
}

impl Region {
    /// Considers `edge`, which bounds the region. Vertices from `given` on are crossings.
    fn blame(&mut self, cdt: &Cdt, edge: Edge, given: Vertex) {
        let twin = cdt.twin(edge);
        let winding = cdt.winding(edge / 3);
        if twin == NONE || (winding - cdt.winding(twin / 3)).signum() != winding.signum() {
            return;
        }
        // The loop runs with the higher winding number on its left.
        let forward = if winding > 0 { edge } else { twin };
        let [start, end] = [forward, next(forward)].map(|side| cdt.origin(side));
        if start < given && (self.culprit.is_none() || end >= given) {
            self.culprit = Some(start as usize - CORNERS);
        }
    }
}

/// Buffers for [`Diagnosis::check`].
#[derive(Clone, Debug, Default)]
pub struct Diagnosis {
    boundary: Boundary,
    cdt: Cdt,
    visited: Vec<bool>,
    stack: Vec<u32>,
    /// The number of a trim curve that the last flaw is due to.
    pub culprit: Option<u32>,
}

impl Diagnosis {
    /// With these, a side turns by about 6°, and its sagitta is 1.4% of its length.
    pub const HALVINGS: u32 = 2;

    /// What is wrong with the loops. Nothing, if they are no worse than rough.
    pub fn check(
        &mut self,
        trims: &Trims,
        surface: &DecomposedSurface,
    ) -> Result<Option<Flaw>, Error> {
        self.culprit = None;
        let setting = Setting {
            trims,
            surface,
            table: &BoundsTable::default(),
            tolerance: &ToleranceField::UNLIMITED,
            halvings: Self::HALVINGS,
            fit: Fit::Tight,
        };
        let mut sample = |halvings| {
            let setting = Setting {
                halvings,
                ..setting
            };
            self.boundary.sample(&setting, &mut LodQueries::default())
        };
        sample(Self::HALVINGS)
            .or_else(|_: RetryReason| sample(0))
            .map_err(|_| Error::TooLarge)?;
        let polygons = &self.boundary.polygons;
        self.cdt.reset(
            [surface.partition.rect.min, surface.partition.rect.max],
            surface.partition.rect.size().recip(),
        );
        self.cdt.reserve(polygons.points.len())?;
        polygons.push_points(&mut self.cdt);
        let given = self.cdt.points().len() as u32;
        self.cdt.triangulate()?;
        polygons.constrain_sides(&mut self.cdt)?;
        self.cdt.fill_windings();

        self.visited.clear();
        self.visited
            .resize(self.cdt.triangle_count() as usize, false);
        // Ends that overshoot each other enclose a little with the line that joins them. A triangle
        // is less than half as thick as any of its sides is long.
        let overshoot = 0.5 * (trims.gaps / surface.partition.rect.size()).length();
        let mut verdict = None;
        for seed in 0..self.cdt.triangle_count() {
            if self.visited[seed as usize] || matches!(self.cdt.winding(seed), 0 | 1) {
                continue;
            }
            let Region {
                area,
                perimeter,
                has_crossing,
                culprit,
            } = self.measure(seed, given, &surface.partition);
            if 2.0 * area < overshoot * perimeter {
                continue;
            }
            let thick = 2.0 * area > GRAZE * perimeter;
            let round = 4.0 * std::f64::consts::PI * area > SLIVER * perimeter * perimeter
                && perimeter > GRAZE;
            let culprit = culprit.and_then(|point| self.boundary.polygons.curve_of(point));
            if has_crossing && thick {
                self.culprit = culprit;
                return Ok(Some(Flaw::CrossingLoops));
            } else if !has_crossing && (thick || round) {
                self.culprit = culprit;
                verdict = Some(Flaw::MisorientedLoop);
            }
        }
        Ok(verdict)
    }

    /// Visits the region around `seed`. Vertices from `given` on are crossings.
    fn measure(&mut self, seed: u32, given: u32, partition: &Partition) -> Region {
        let cdt = &self.cdt;
        let size = partition.rect.size();
        let mut region = Region::default();
        self.visited[seed as usize] = true;
        self.stack.push(seed);
        while let Some(triangle) = self.stack.pop() {
            let [a, b, c] = cdt.corners(triangle).map(|corner| cdt.point(corner));
            region.area += 0.5 * orient(a, b, c) / size.x / size.y;
            for edge in 3 * triangle..3 * triangle + 3 {
                let twin = cdt.twin(edge);
                region.has_crossing |= cdt.origin(edge) >= given;
                if twin == NONE
                    || (cdt.constraint_kind(edge) != ConstraintKind::Free
                        && cdt.winding(twin / 3) != cdt.winding(seed))
                {
                    region.blame(cdt, edge, given);
                    region.perimeter +=
                        ((cdt.point(cdt.origin(edge)) - cdt.point(cdt.origin(next(edge)))) / size)
                            .length();
                } else if !std::mem::replace(&mut self.visited[twin as usize / 3], true) {
                    self.stack.push(twin / 3);
                }
            }
        }
        region
    }
}
