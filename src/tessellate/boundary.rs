//! Trim loops sampled into polygons, to the tolerance on the surface.
//!
//! The samples of a piece depend on its curve in space alone: not on the grid, and not on the
//! direction in which it runs. Two surfaces that share an edge therefore share its samples.

use super::error::Setback;
use super::limits::MAX_VERTICES;
use super::sampling::Gauge;
use super::sheet::Sheet;
use super::survey::Survey;
use super::trims::{Piece, Trims};
use crate::geometry::Bounds;
use glam::{DVec2, DVec3};

/// A stretch is cut into at most this many parts at once, so that sampling follows local needs.
const FAN_OUT: usize = 32;

/// A part whose share of the bends is below this is taken to be straight without probing.
const CALM: f64 = 0.15;

/// How closely the polygon keeps the shape of a curved piece in the domain, whatever its size.
/// This is what keeps a hole that is smaller than the tolerance a hole.
#[derive(Clone, Copy, Debug)]
pub struct Flatness {
    /// The deviation allowed over a chord of length 1.
    sagitta: f64,
    /// The least share of a piece that is still cut for flatness, since a cusp never gets flat.
    least_share: f64,
    /// Whether the image of each side must meet the tolerance too, as when fragments are cut by it.
    true_chords: bool,
}

impl Flatness {
    /// A quarter circle passes. Each step of `tightness` quarters the allowance.
    pub fn new(tightness: i32) -> Self {
        Self {
            sagitta: 0.22 * 0.25_f64.powi(tightness),
            least_share: 0.13 * 0.25_f64.powi(tightness),
            true_chords: false,
        }
    }

    pub fn with_true_chords(self) -> Self {
        Self { true_chords: true, ..self }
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

/// Closed polygons in the domain, with the kept region on their left.
#[derive(Clone, Debug, Default)]
pub struct Boundary {
    pub points: Vec<DVec2>,
    pub loop_ends: Vec<usize>,
    cuts: Vec<(f64, DVec2)>,
}

impl Boundary {
    /// Samples `trims`. What is asked of the view goes into `survey`.
    pub fn sample(
        &mut self,
        trims: &Trims,
        sheet: &Sheet,
        gauge: &Gauge,
        flatness: Flatness,
        survey: &mut Survey,
    ) -> Result<(), Setback> {
        self.points.clear();
        self.loop_ends.clear();
        for pieces in trims.loops() {
            let first = self.points.len();
            for piece in pieces {
                let start = self.points.len();
                self.add_piece(piece, sheet, gauge, flatness, survey)?;
                if start > first && coincide(self.points[start - 1], self.points[start], sheet, gauge) {
                    self.points.remove(start - usize::from(piece.is_straight()));
                }
            }
            if coincide(self.points[self.points.len() - 1], self.points[first], sheet, gauge) {
                self.points.pop();
            }
            self.loop_ends.push(self.points.len());
        }
        self.points.iter_mut().for_each(|point| *point = sheet.snap_to_creases(*point));
        Ok(())
    }

    /// Samples a curve, which is the line v = 0 of its sheet.
    pub fn sample_curve(&mut self, sheet: &Sheet, gauge: &Gauge, survey: &mut Survey) -> Result<(), Setback> {
        self.points.clear();
        self.loop_ends.clear();
        let ends = [sheet.rect.min.x, sheet.rect.max.x].map(|u| glam::DVec4::new(u, 0.0, 0.0, 1.0));
        self.add_piece(Piece(&ends), sheet, gauge, Flatness::new(0), survey)
    }

    /// The sides of the polygons, as indices into `points`.
    pub fn segments(&self) -> impl Iterator<Item = [usize; 2]> {
        let starts = std::iter::once(&0).chain(&self.loop_ends);
        starts
            .zip(&self.loop_ends)
            .flat_map(|(&start, &end)| (start..end).map(move |k| [k, if k + 1 == end { start } else { k + 1 }]))
    }

    /// Appends the samples of `piece`, both ends included.
    fn add_piece(
        &mut self,
        piece: Piece,
        sheet: &Sheet,
        gauge: &Gauge,
        flatness: Flatness,
        survey: &mut Survey,
    ) -> Result<(), Setback> {
        find_cuts(piece, sheet, &mut self.cuts);
        let mut sampler =
            Sampler { piece, sheet, gauge: *gauge, flatness, points: &mut self.points, middle: DVec2::ZERO };
        if piece.axis().is_some() && gauge.has_view() && sampler.is_whole_edge(&self.cuts) {
            sampler.gauge = gauge.narrowed(boxes_along(&self.cuts, sheet), survey);
        }
        sampler.points.push(self.cuts[0].1);
        for run in self.cuts.windows(2).filter(|run| run[0].1 != run[1].1 || !piece.is_straight()) {
            sampler.middle = sheet.rect.clamp(piece.at(f64::midpoint(run[0].0, run[1].0)));
            let [start, end] = [run[0], run[1]].map(|(t, at)| sampler.sample_at(t, at));
            let detail = sampler.detail(start.at, end.at);
            sampler.refine(&start, &end, detail, sampler.need(&start, &end, detail), 0)?;
        }
        Ok(())
    }
}

/// About the boxes around the image of a line, between its `cuts`.
fn boxes_along<'a>(cuts: &'a [(f64, DVec2)], sheet: &'a Sheet) -> impl Iterator<Item = Bounds> + 'a {
    let along =
        |run: &[(f64, DVec2)]| [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| run[0].1 + (run[1].1 - run[0].1) * share);
    cuts.windows(2).map(move |run| Bounds::around(along(run).map(|at| sheet.measure(at, at))))
}

/// Whether two ends of a tiny gap can be one vertex.
fn coincide(a: DVec2, b: DVec2, sheet: &Sheet, gauge: &Gauge) -> bool {
    let near = || {
        let [a, b] = [a, b].map(|at| sheet.measure(at, at));
        a.distance(b) <= 0.05 * gauge.within(|| Bounds::around([a, b])).deviation
    };
    a == b || (((a - b) / sheet.rect.size()).abs().max_element() < 1e-2 && near())
}

/// Lists the ends of `piece` and the places between them where its image may have a corner: where it
/// crosses a crease or leaves the sheet. An edge along an axis is cut at every knot.
fn find_cuts(piece: Piece, sheet: &Sheet, cuts: &mut Vec<(f64, DVec2)>) {
    cuts.clear();
    cuts.push((0.0, piece.start()));
    let hull = piece.hull();
    for axis in 0..2 {
        let inner =
            if piece.axis().is_some() { &sheet.breaks[axis][1..sheet.spans()[axis]] } else { &sheet.creases[axis][..] };
        let inner = &inner[inner.partition_point(|&line| line <= hull.min[axis])..];
        let inner = inner.iter().copied().take_while(|&line| line < hull.max[axis]);
        let edges = [sheet.rect.min[axis], sheet.rect.max[axis]].into_iter();
        for line in inner.chain(edges.filter(|&line| hull.min[axis] < line && line < hull.max[axis])) {
            crossings(piece, axis, line, |t| {
                let mut at = piece.at(t);
                at[axis] = line;
                cuts.push((t, at));
            });
        }
    }
    cuts[1..].sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    cuts.push((1.0, piece.end()));
    cuts.iter_mut().for_each(|cut| cut.1 = sheet.rect.clamp(cut.1));
}

/// Finds where `piece` crosses `line`. A graze that is missed does no harm: the triangulation
/// resolves crossings, and the samples are clamped to the sheet.
fn crossings(piece: Piece, axis: usize, line: f64, mut found: impl FnMut(f64)) {
    let offset = |t: f64| piece.at(t)[axis] - line;
    let probes = if piece.is_straight() { 1 } else { 2 * piece.0.len() };
    let mut before = (0.0, piece.start()[axis] - line);
    for k in 1..=probes {
        let t = k as f64 / probes as f64;
        let after = (t, if k == probes { piece.end()[axis] - line } else { offset(t) });
        if after.1 == 0.0 && k < probes {
            found(t);
        } else if before.1 * after.1 < 0.0 {
            // Regula falsi, with the Illinois step.
            let (mut old, mut new) = (before, after);
            for _ in 0..if piece.is_straight() { 1 } else { 24 } {
                let t = new.0 - new.1 * (new.0 - old.0) / (new.1 - old.1);
                let (next, step) = ((t, offset(t)), (t - new.0).abs());
                old = if next.1 * new.1 < 0.0 { new } else { (old.0, old.1 * 0.5) };
                new = next;
                if new.1 == 0.0 || step < 1e-12 {
                    break;
                }
            }
            found(new.0);
        }
        before = after;
    }
}

/// Samples one piece.
struct Sampler<'a> {
    piece: Piece<'a>,
    sheet: &'a Sheet,
    gauge: Gauge<'a>,
    flatness: Flatness,
    points: &'a mut Vec<DVec2>,
    /// A point within the run between two cuts, which says on what side of a crease its ends are.
    middle: DVec2,
}

impl Sampler<'_> {
    #[inline]
    fn sample_at(&self, t: f64, at: DVec2) -> Sample {
        let point = if self.gauge.base().are_spatial() { self.sheet.measure(at, self.middle) } else { DVec3::ZERO };
        Sample { t, at, point }
    }

    #[inline]
    fn between(&self, start: &Sample, end: &Sample, share: f64) -> Sample {
        let t = start.t + (end.t - start.t) * share;
        self.sample_at(t, self.sheet.rect.clamp(self.piece.at(t)))
    }

    /// Whether a line is long enough to be an edge that another surface shares, rather than one of
    /// the many steps of a polyline.
    fn is_whole_edge(&self, cuts: &[(f64, DVec2)]) -> bool {
        ((cuts[cuts.len() - 1].1 - cuts[0].1) / self.sheet.rect.size()).abs().max_element() > 1.0 / 16.0
    }

    /// About how many probes it takes to see every bend between two points.
    fn detail(&self, start: DVec2, end: DVec2) -> f64 {
        let order = self.sheet.measured().order();
        if let Some(axis) = self.piece.axis() {
            return (order[axis] - 1) as f64;
        }
        let [a, b, c] = [start, self.middle, end].map(|at| self.sheet.locate(at, self.middle).0);
        let crossed = |axis: usize| a[axis].abs_diff(b[axis]) + b[axis].abs_diff(c[axis]);
        let surface_degree = order[0].max(order[1]) - 1;
        (self.piece.0.len() - 2 + surface_degree.max(1) * (1 + crossed(0) + crossed(1))) as f64
    }

    /// As [`Sampler::need`], for one of the parts of a stretch. `bends` is its share of that
    /// stretch's.
    #[inline]
    fn need_of_part(&self, start: &Sample, end: &Sample, detail: f64, bends: f64) -> Need {
        let limits = self.gauge.base();
        if bends > CALM || self.gauge.local_view().is_some() {
            return self.need(start, end, detail);
        }
        Need {
            size: (start.point.distance(end.point) / limits.length)
                .max(limits.steps_in(end.at - start.at).max_element()),
            bends,
        }
    }

    fn need(&self, start: &Sample, end: &Sample, detail: f64) -> Need {
        let limits = self.gauge.base();
        let shaped = !self.piece.is_straight() && end.t - start.t > self.flatness.least_share;
        let probes = ((detail * 0.7).ceil() as usize).clamp(2, 4096);
        let unit = self.sheet.rect.size().recip();
        let (chord, flat_chord) = (end.point - start.point, ((end.at - start.at) * unit).extend(0.0));
        let (mut offsets, mut farthest, mut flat_farthest) = ([DVec3::ZERO; 2], 0.0_f64, 0.0_f64);
        let (mut last, mut length, mut travel, mut bounds) =
            (*start, 0.0, DVec2::ZERO, Bounds::around([start.point, end.point]));
        for k in 1..=probes + 1 {
            let probe = if k > probes { *end } else { self.between(start, end, k as f64 / (probes + 1) as f64) };
            if limits.length.is_finite() || self.gauge.local_view().is_some() {
                length += probe.point.distance(last.point);
                bounds = bounds.including(probe.point);
            }
            travel += (probe.at - last.at).abs();
            last = probe;
            if k <= probes {
                offsets[k & 1] = offset_from(chord, probe.point - start.point);
                farthest = farthest.max(offsets[k & 1].length_squared());
                if shaped {
                    flat_farthest = flat_farthest
                        .max(offset_from(flat_chord, ((probe.at - start.at) * unit).extend(0.0)).length_squared());
                }
            }
        }
        let deviation = if probes == 2 {
            // The peaks of the arch and of the S-bend that pass through both probes, combined.
            let (arch, bend) = ((offsets[0] + offsets[1]).length() * 0.5625, (offsets[0] - offsets[1]).length() * 0.65);
            (arch * arch + arch * bend + bend * bend).sqrt()
        } else {
            farthest.sqrt() * 1.06
        };
        let deviation = if self.flatness.true_chords && !self.piece.is_straight() {
            let stray = |share| {
                offset_from(chord, self.sheet.measure(start.at.lerp(end.at, share), self.middle) - start.point).length()
            };
            [0.25, 0.5, 0.75].map(stray).into_iter().fold(deviation, f64::max)
        } else {
            deviation
        };
        let limits = self.gauge.within(|| bounds.grown(deviation));
        let flat_deviation = flat_farthest.sqrt();
        let shape =
            if flat_deviation > 1e-7 { flat_deviation / (self.flatness.sagitta * flat_chord.length()) } else { 0.0 };
        let shape =
            shape.min(((end.t - start.t) / self.flatness.least_share).min(3.0 + 1.0 / self.flatness.sagitta.sqrt()));
        Need {
            size: (length / limits.length).max(limits.steps_in(travel).max_element()),
            bends: (deviation / limits.deviation).sqrt().max(shape),
        }
    }

    /// Appends the samples after `start`, up to and including `end`.
    fn refine(&mut self, start: &Sample, end: &Sample, detail: f64, need: Need, depth: u32) -> Result<(), Setback> {
        let (bends, need) = (need.bends, need.parts());
        if !(need > 1.0) || depth > 48 || end.t - start.t < 1e-13 {
            self.points.push(end.at);
            return Ok(());
        }
        // Under a local view most of a demanding stretch may prove to be off screen.
        let expected = self.points.len() as f64 + if self.gauge.local_view().is_some() { 0.0 } else { need };
        if expected > MAX_VERTICES as f64 {
            return Err(Setback::TooFine(2.0 * expected / MAX_VERTICES as f64));
        }
        let wanted = need.ceil() as usize;
        if wanted > FAN_OUT {
            return self.refine_long([start, end], detail, wanted, depth);
        }
        let mut needs = [0.0; FAN_OUT];
        let mut before = *start;
        let first = self.points.len();
        for k in 1..=wanted {
            let after = if k == wanted { *end } else { self.between(start, end, k as f64 / wanted as f64) };
            needs[k - 1] = self.need_of_part(&before, &after, detail / wanted as f64, bends / wanted as f64).parts();
            self.points.push(after.at);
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
        let (mut index, mut passed) = (0, 0.0);
        self.refine_parts([start, end], detail, bends, parts, depth, |k| {
            let goal = total * k as f64 / parts as f64;
            while index + 1 < wanted && passed + needs[index] < goal {
                (passed, index) = (passed + needs[index], index + 1);
            }
            (index as f64 + ((goal - passed) / needs[index]).clamp(0.0, 1.0)) / wanted as f64
        })
    }

    /// Cuts a stretch that wants many parts into a few, at multiples of the step that it wants, so
    /// that an even demand still comes out even.
    fn refine_long(&mut self, ends: [&Sample; 2], detail: f64, wanted: usize, depth: u32) -> Result<(), Setback> {
        const PARTS: usize = 3;
        let outer = (wanted / PARTS) as f64 / wanted as f64;
        self.refine_parts(ends, detail, f64::INFINITY, PARTS, depth, |k| if k == 1 { outer } else { 1.0 - outer })
    }

    fn refine_parts(
        &mut self,
        [start, end]: [&Sample; 2],
        detail: f64,
        bends: f64,
        parts: usize,
        depth: u32,
        mut share: impl FnMut(usize) -> f64,
    ) -> Result<(), Setback> {
        let mut before = *start;
        for k in 1..=parts {
            let after = if k == parts { *end } else { self.between(start, end, share(k)) };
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
    if share > 0.0 { point - chord * share.min(1.0) } else { point }
}
