//! Choosing the samples of one piece of a curve on the surface.

use super::loops::Piece;
use crate::geometry::Bounds;
use crate::tessellate::error::RetryReason;
use crate::tessellate::surface::DecomposedSurface;
use crate::tessellate::tolerance::{ToleranceField, squared_error};
use glam::{DVec2, DVec3};

/// A stretch is cut into at most this many parts at once, so that sampling follows local needs.
const FAN_OUT: usize = 32;

/// A part whose share of the bends is below this is taken to be straight without probing.
const CALM: f64 = 0.15;

/// A side is halved at most this often to bring it in step.
const HALVINGS: u32 = 10;

const QUARTERS: [f64; 3] = [0.25, 0.5, 0.75];

/// How closely the polygon keeps the shape of a curved piece in the domain, whatever its size.
/// This is what keeps a hole that is smaller than the tolerance a hole.
#[derive(Clone, Copy, Debug)]
pub struct Flatness {
    /// The deviation allowed over a chord of length 1.
    sagitta: f64,
    /// The least share of a piece that is still cut for flatness, since a cusp never gets flat.
    least_share: f64,
    chords: Chords,
}

/// What is asked of the image of each side, that is, of the surface along its line in the domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chords {
    Free,
    /// It meets the tolerance, as it must when fragments are cut by it.
    Near,
}

impl Flatness {
    /// A quarter circle passes. Each step of `tightness` quarters the allowance.
    pub fn new(tightness: i32, chords: Chords) -> Self {
        Self {
            sagitta: 0.22 * 0.25_f64.powi(tightness),
            least_share: 0.13 * 0.25_f64.powi(tightness),
            chords,
        }
    }
}

/// A set of exact places in the domain.
#[derive(Clone, Debug, Default)]
pub struct Places(Vec<[u64; 2]>);

impl Places {
    fn key(at: DVec2) -> [u64; 2] {
        at.to_array().map(|value| (value + 0.0).to_bits())
    }

    pub fn set(&mut self, places: &[DVec2]) {
        self.0.clear();
        self.0.extend(places.iter().copied().map(Self::key));
        self.0.sort_unstable();
    }

    #[inline]
    fn holds(&self, at: DVec2) -> bool {
        self.0.binary_search(&Self::key(at)).is_ok()
    }
}

/// A point of a piece: its parameter, its place in the domain and its place in space.
#[derive(Clone, Copy, Debug, Default)]
struct Sample {
    t: f64,
    at: DVec2,
    point: DVec3,
}

/// Into how many parts a stretch should be cut; 1 or less if its chord will do.
#[derive(Clone, Copy, Debug)]
struct Need {
    /// For its length, in space or in the domain.
    size: f64,
    /// For its deviation and its shape.
    bends: f64,
}

impl Need {
    fn parts(self) -> f64 {
        self.size.max(self.bends)
    }
}

/// Samples one piece.
pub struct Sampler<'a> {
    pub piece: Piece<'a>,
    pub surface: &'a DecomposedSurface,
    pub tolerance: ToleranceField<'a>,
    pub flatness: Flatness,
    pub strained: &'a Places,
    pub points: &'a mut Vec<DVec2>,
    /// With more `points` than this, the sampling is too fine.
    pub most_points: usize,
    /// A point within the run between two cuts, which says on what side of a crease its ends are.
    pub middle: DVec2,
}

impl Sampler<'_> {
    /// Appends the samples between two cuts, each a parameter and a place, and then the second.
    #[inline]
    pub fn sample(&mut self, cuts: [(f64, DVec2); 2]) -> Result<(), RetryReason> {
        self.middle = self
            .surface
            .partition
            .rect
            .clamp(self.piece.at(f64::midpoint(cuts[0].0, cuts[1].0)));
        let [start, end] = cuts.map(|(t, at)| self.sample_at(t, at));
        let detail = self.detail(start.at, end.at);
        self.refine(&start, &end, detail, self.need(&start, &end, detail), 0)
    }

    #[inline]
    fn sample_at(&self, t: f64, at: DVec2) -> Sample {
        let point = if self.tolerance.base().are_spatial() {
            self.surface.measured().point(at, self.middle)
        } else {
            DVec3::ZERO
        };
        Sample { t, at, point }
    }

    #[inline]
    fn between(&self, start: &Sample, end: &Sample, share: f64) -> Sample {
        let t = start.t + (end.t - start.t) * share;
        self.sample_at(t, self.surface.partition.rect.clamp(self.piece.at(t)))
    }

    /// About how many probes it takes to see every bend between two points.
    fn detail(&self, start: DVec2, end: DVec2) -> f64 {
        let order = self.surface.measured().patches.order();
        if let Some(axis) = self.piece.axis() {
            return (order[axis] - 1) as f64;
        }
        let [a, b, c] =
            [start, self.middle, end].map(|at| self.surface.partition.locate(at, self.middle).0);
        let crossed = |axis: usize| a[axis].abs_diff(b[axis]) + b[axis].abs_diff(c[axis]);
        let surface_degree = order[0].max(order[1]) - 1;
        (self.piece.0.len() - 2 + surface_degree.max(1) * (1 + crossed(0) + crossed(1))) as f64
    }

    /// As [`Sampler::need`], for one of the parts of a stretch. `bends` is its share of that
    /// stretch's.
    #[inline]
    fn need_of_part(&self, start: &Sample, end: &Sample, detail: f64, bends: f64) -> Need {
        let limits = self.tolerance.base();
        if bends > CALM || self.tolerance.local_view().is_some() {
            return self.need(start, end, detail);
        }
        Need {
            size: (start.point.distance(end.point) / limits.length)
                .max(limits.steps_in(end.at - start.at).max_element()),
            bends,
        }
    }

    fn need(&self, start: &Sample, end: &Sample, detail: f64) -> Need {
        let limits = self.tolerance.base();
        let shaped = !self.piece.is_straight() && end.t - start.t > self.flatness.least_share;
        let probes = if detail <= 2.0 {
            2
        } else {
            (detail.ceil() as usize + 1).min(4096)
        };
        let unit = self.surface.partition.rect.size().recip();
        let chord = end.point - start.point;
        let flat_chord = ((end.at - start.at) * unit).extend(0.0);
        let mut offsets = [DVec3::ZERO; 2];
        let mut farthest = 0.0_f64;
        let mut flat_farthest = 0.0_f64;
        let mut last = *start;
        let mut length = 0.0;
        let mut travel = DVec2::ZERO;
        let mut bounds = Bounds::around([start.point, end.point]);
        for k in 1..=probes + 1 {
            let probe = if k > probes {
                *end
            } else {
                self.between(start, end, k as f64 / (probes + 1) as f64)
            };
            if limits.length.is_finite() || self.tolerance.local_view().is_some() {
                length += probe.point.distance(last.point);
                bounds = bounds.including(probe.point);
            }
            travel += (probe.at - last.at).abs();
            last = probe;
            if k <= probes {
                offsets[k & 1] = offset_from(chord, probe.point - start.point);
                farthest = farthest.max(offsets[k & 1].length_squared());
                if shaped {
                    flat_farthest = flat_farthest.max(
                        offset_from(flat_chord, ((probe.at - start.at) * unit).extend(0.0))
                            .length_squared(),
                    );
                }
            }
        }
        let deviation = if probes == 2 {
            // The peaks of the arch and of the S-bend that pass through both probes, combined.
            let arch = (offsets[0] + offsets[1]).length() * 0.5625;
            let bend = (offsets[0] - offsets[1]).length() * 0.65;
            (arch * arch + arch * bend + bend * bend).sqrt()
        } else {
            farthest.sqrt() * 1.06
        };
        let deviation = if self.flatness.chords == Chords::Near && !self.piece.is_straight() {
            let image = |share| {
                self.surface
                    .measured()
                    .point(start.at.lerp(end.at, share), self.middle)
                    - start.point
            };
            QUARTERS
                .map(|share| offset_from(chord, image(share)).length())
                .into_iter()
                .fold(deviation, f64::max)
        } else {
            deviation
        };
        let limits = self.tolerance.within(|| bounds.grown(deviation));
        // Two probes know only cubics, which is not enough for a close call on a richer curve.
        if probes == 2
            && detail > 1.0
            && self.piece.axis().is_none()
            && (0.8..=1.0).contains(&(deviation / limits.deviation))
        {
            return self.need(start, end, 4.0);
        }
        let flat_deviation = flat_farthest.sqrt();
        let shape = if flat_deviation > 1e-7 {
            flat_deviation / (self.flatness.sagitta * flat_chord.length())
        } else {
            0.0
        };
        let shape = shape.min(
            ((end.t - start.t) / self.flatness.least_share)
                .min(3.0 + 1.0 / self.flatness.sagitta.sqrt()),
        );
        Need {
            size: (length / limits.length).max(limits.steps_in(travel).max_element()),
            bends: (deviation / limits.deviation).sqrt().max(shape),
        }
    }

    #[inline]
    fn push_side(&mut self, start: &Sample, end: &Sample) {
        if self.strained.holds(start.at) && self.strained.holds(end.at) {
            self.push_in_step(start, end, HALVINGS);
        } else {
            self.points.push(end.at);
        }
    }

    /// Halves a side until its parts would pass as edges within the surface.
    #[cold]
    fn push_in_step(&mut self, start: &Sample, end: &Sample, halvings: u32) {
        if halvings > 0 && !self.is_in_step(start, end) {
            let middle = self.between(start, end, 0.5);
            self.push_in_step(start, &middle, halvings - 1);
            self.push_in_step(&middle, end, halvings - 1);
        } else {
            self.points.push(end.at);
        }
    }

    fn is_in_step(&self, start: &Sample, end: &Sample) -> bool {
        let limit = self
            .tolerance
            .within(|| Bounds::around([start.point, end.point]))
            .deviation
            * 0.8;
        let strays = |share| {
            let at = start.at.lerp(end.at, share);
            let offset =
                self.surface.measured().point(at, self.middle) - start.point.lerp(end.point, share);
            squared_error(offset, self.surface.measured().normal(at, self.middle)) > limit * limit
        };
        self.points.len() > self.most_points || !QUARTERS.into_iter().any(strays)
    }

    /// Appends the samples after `start`, up to and including `end`.
    fn refine(
        &mut self,
        start: &Sample,
        end: &Sample,
        detail: f64,
        need: Need,
        depth: u32,
    ) -> Result<(), RetryReason> {
        let bends = need.bends;
        let need = need.parts();
        if !(need > 1.0) || depth > 48 || end.t - start.t < 1e-13 {
            self.push_side(start, end);
            return Ok(());
        }
        // Under a local view most of a demanding stretch may prove to be off screen.
        let expected = self.points.len() as f64
            + if self.tolerance.local_view().is_some() {
                0.0
            } else {
                need
            };
        if expected > self.most_points as f64 {
            return Err(RetryReason::TooFine(
                2.0 * expected / self.most_points as f64,
            ));
        }
        let wanted = need.ceil() as usize;
        if wanted > FAN_OUT {
            return self.refine_long([start, end], detail, wanted, depth);
        }
        self.points.try_reserve(2 * FAN_OUT)?;
        let mut needs = [0.0; FAN_OUT];
        let mut before = *start;
        let first = self.points.len();
        for k in 1..=wanted {
            let after = if k == wanted {
                *end
            } else {
                self.between(start, end, k as f64 / wanted as f64)
            };
            needs[k - 1] = self
                .need_of_part(
                    &before,
                    &after,
                    detail / wanted as f64,
                    bends / wanted as f64,
                )
                .parts();
            self.push_side(&before, &after);
            before = after;
        }
        let needs = &needs[..wanted];
        if needs.iter().all(|&need| need <= 1.0) {
            return Ok(());
        }
        // Even steps will not do. Take steps that each hold an equal share of the need instead.
        self.points.truncate(first);
        let total: f64 = needs.iter().sum();
        let parts = ((total * 1.06).ceil() as usize).clamp(2, FAN_OUT);
        let mut index = 0;
        let mut passed = 0.0;
        self.refine_parts([start, end], detail, bends, parts, depth, |k| {
            let goal = total * k as f64 / parts as f64;
            while index + 1 < wanted && passed + needs[index] < goal {
                passed += needs[index];
                index += 1;
            }
            (index as f64 + ((goal - passed) / needs[index]).clamp(0.0, 1.0)) / wanted as f64
        })
    }

    /// Cuts a stretch that wants many parts into a few, at multiples of the step that it wants, so
    /// that an even demand still comes out even.
    fn refine_long(
        &mut self,
        ends: [&Sample; 2],
        detail: f64,
        wanted: usize,
        depth: u32,
    ) -> Result<(), RetryReason> {
        const PARTS: usize = 3;
        let outer = (wanted / PARTS) as f64 / wanted as f64;
        self.refine_parts(ends, detail, f64::INFINITY, PARTS, depth, |k| {
            if k == 1 { outer } else { 1.0 - outer }
        })
    }

    fn refine_parts(
        &mut self,
        [start, end]: [&Sample; 2],
        detail: f64,
        bends: f64,
        parts: usize,
        depth: u32,
        mut share: impl FnMut(usize) -> f64,
    ) -> Result<(), RetryReason> {
        let mut before = *start;
        for k in 1..=parts {
            let after = if k == parts {
                *end
            } else {
                self.between(start, end, share(k))
            };
            let share = (after.t - before.t) / (end.t - start.t);
            let need = self.need_of_part(&before, &after, detail * share, bends * share);
            self.refine(&before, &after, detail * share, need, depth + 1)?;
            before = after;
        }
        Ok(())
    }
}

/// The shortest way to `point` from the segment between the origin and `chord`.
#[inline]
fn offset_from(chord: DVec3, point: DVec3) -> DVec3 {
    let share = point.dot(chord) / chord.length_squared();
    if share > 0.0 {
        point - chord * share.min(1.0)
    } else {
        point
    }
}
