//! The trims at every level of detail: a tree of runs, each one conic that stands for several arcs.
//!
//! Exporters write an edge in a hundred pieces that a view may show in two segments. A skirt
//! follows the longest runs that are near enough to their arcs, in even steps.

use super::arcs::{Arc, Arcs, PRECISION};
use super::conic::Conic;
use super::course::{Course, Ground, Stretch};
use super::fit::ConicFit;
use crate::geometry::Rect;
use crate::runs::runs;
use crate::tessellate::surface::{count_below, count_up_to};
use glam::{BVec2, DVec2, Vec2};
use std::collections::TryReserveError;

/// A loop that turns by more than the angle with this cosine, 15°, has a corner.
const CORNER: f64 = 0.966;
/// A run that is further than this share of its chord from its arcs would serve only where all of
/// it is a few pixels long, and is not worth its memory.
const USEFUL: f64 = 1.0 / 16.0;
/// An arc that is shorter than this share of a run bridges an exporter's rounding, and says nothing
/// of the run's direction.
const BRIDGE: f64 = 1.0 / 256.0;
/// Samples of each arc that a run is measured at, as [`ConicFit`] needs.
const SAMPLES: usize = 4;

/// A node of the tree.
#[derive(Clone, Copy, Debug)]
struct Run {
    /// The index of its conic.
    conic: u32,
    /// The index of the first run that is no part of it.
    next: u32,
    residual: Vec2,
    course: Course,
    crosses_joints: BVec2,
}

/// The runs of one surface, each before its parts.
#[derive(Clone, Debug, Default)]
pub struct Runs(Box<[Run]>);

impl Runs {
    /// For the `arcs` that do not lie on the sides of the square. `conics` has those of all the
    /// arcs, and gets those of the longer runs.
    pub fn new(arcs: &Arcs, conics: &mut Vec<Conic>) -> Result<Self, TryReserveError> {
        let mut builder = Builder {
            arcs,
            conics,
            runs: Vec::new(),
            samples: Vec::new(),
        };
        let count = arcs.arcs.len();
        builder.runs.try_reserve_exact(2 * count)?;
        builder.samples.try_reserve_exact(SAMPLES * count + 1)?;
        let mut first = 0;
        for of_loop in runs(&arcs.arcs, &arcs.loop_ends) {
            for chain in
                of_loop.chunk_by(|a, b| a.conic.border_axis().or(b.conic.border_axis()).is_none())
            {
                if chain[0].conic.border_axis().is_none() {
                    builder.add_chain(first, chain);
                }
                first += chain.len();
            }
        }
        Ok(Self(builder.runs.into()))
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Visits stretches that stand for the trims on `ground`, each with the index of its conic.
    /// None crosses the joints of an axis that `is_creased`.
    #[inline]
    pub fn for_each(&self, ground: Ground, is_creased: BVec2, mut visit: impl FnMut(u32, Stretch)) {
        let Ground {
            bends,
            room,
            window,
        } = ground;
        let mut index = 0;
        while let Some(run) = self.0.get(index) {
            let has_parts = run.next as usize != index + 1;
            let residual = run.residual.as_dvec2();
            let window = window.grown(residual);
            if window.meets(&run.course.conic().hull()) {
                let rest = if has_parts {
                    room - (residual * bends.greatest.speeds).length()
                } else {
                    room
                };
                let steps = run.course.steps(&bends.greatest, rest);
                // Its parts would save the residual, and cost about a step in rounding up.
                let serves = || rest > 0.0 && steps * (1.0 - (rest / room).sqrt()) <= 1.0;
                if has_parts && ((run.crosses_joints & is_creased).any() || !serves()) {
                    index += 1;
                    continue;
                }
                let ground = Ground {
                    bends,
                    room: rest,
                    window,
                };
                run.course
                    .for_each_stretch(&ground, steps, &mut |stretch| visit(run.conic, stretch));
            }
            index = run.next as usize;
        }
    }
}

struct Builder<'a> {
    arcs: &'a Arcs,
    conics: &'a mut Vec<Conic>,
    runs: Vec<Run>,
    samples: Vec<DVec2>,
}

impl Builder<'_> {
    /// `first` is the index of the first arc of `chain`.
    fn add_chain(&mut self, first: usize, chain: &[Arc]) {
        let mut samples = std::mem::take(&mut self.samples);
        samples.clear();
        samples.push(chain[0].conic.start);
        for arc in chain {
            samples.extend((1..=SAMPLES).map(|k| arc.conic.at(k as f64 / SAMPLES as f64)));
        }
        self.add(first, chain, &samples);
        self.samples = samples;
    }

    fn add(&mut self, first: usize, arcs: &[Arc], samples: &[DVec2]) {
        let rect = Rect::around(samples.iter().copied().step_by(SAMPLES));
        if let [arc] = arcs {
            self.push(first, &arc.conic, DVec2::ZERO, rect);
            return;
        }
        let chord = samples[0].distance(samples[samples.len() - 1]);
        let ConicFit { conic, residual } = ConicFit::new(samples, tangents(arcs, chord));
        let own = (residual.max_element() <= USEFUL * chord).then(|| {
            self.conics.push(conic);
            self.push(self.conics.len() - 1, &conic, residual, rect)
        });
        if let Some(own) = own
            && residual.max_element() <= PRECISION
            && !self.runs[own].crosses_joints.any()
        {
            return;
        }
        let cut = self.cut(arcs);
        self.add(first, &arcs[..cut], &samples[..=cut * SAMPLES]);
        self.add(first + cut, &arcs[cut..], &samples[cut * SAMPLES..]);
        if let Some(own) = own {
            self.runs[own].next = self.runs.len() as u32;
        }
    }

    /// Adds a run without parts, and returns its index.
    fn push(&mut self, index: usize, conic: &Conic, residual: DVec2, rect: Rect) -> usize {
        let crosses_joints = [0, 1].map(|axis| {
            let lines = &self.arcs.lines[axis];
            count_up_to(lines, rect.min[axis]) < count_below(lines, rect.max[axis])
        });
        self.runs.push(Run {
            conic: index as u32,
            next: self.runs.len() as u32 + 1,
            residual: residual.as_vec2(),
            course: Course::new(conic),
            crosses_joints: crosses_joints.into(),
        });
        self.runs.len() - 1
    }

    /// Where to part `arcs`: at a corner, or else between two trim curves, or else on a joint. Of
    /// equals, the one nearest the middle, so the tree is at most four times the least depth.
    fn cut(&self, arcs: &[Arc]) -> usize {
        let merit = |&index: &usize| {
            let [before, after] = [&arcs[index - 1], &arcs[index]];
            let [arriving, leaving] = [directions(before)[1], directions(after)[0]];
            let is_corner = arriving.dot(leaving) < CORNER * arriving.length() * leaving.length();
            let is_on_joint = (0..2).any(|axis| {
                let (lines, place) = (&self.arcs.lines[axis], after.conic.start[axis]);
                lines[count_below(lines, place)] == place
            });
            let rank = [is_on_joint, after.starts_curve, is_corner]
                .iter()
                .rposition(|&is| is);
            (rank, index.min(arcs.len() - index))
        };
        (1..arcs.len()).max_by_key(merit).unwrap_or(1)
    }
}

/// Those in which `arc` leaves and arrives.
fn directions(arc: &Arc) -> [DVec2; 2] {
    let chord = arc.conic.end - arc.conic.start;
    let or_chord = |leg: DVec2| if leg == DVec2::ZERO { chord } else { leg };
    arc.conic.legs().map(or_chord)
}

/// The directions in which a run of `arcs` leaves and arrives.
fn tangents(arcs: &[Arc], chord: f64) -> [DVec2; 2] {
    let counts = |arc: &&Arc| arc.conic.start.distance(arc.conic.end) > BRIDGE * chord;
    let [first, last] = [&arcs[0], &arcs[arcs.len() - 1]];
    [
        directions(arcs.iter().take(2).find(counts).unwrap_or(first))[0],
        directions(arcs.iter().rev().take(2).find(counts).unwrap_or(last))[1],
    ]
}
