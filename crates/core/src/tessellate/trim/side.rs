//! Proving that a side of the boundary is within the tolerance.
//!
//! A side stands for two curves in space: the image of its line in the domain, with the bulge that
//! the triangles beside it are proved with, and the image of the trim curve.

use super::path::{Path, PathArc, Sample};
use crate::geometry::Rect;
use crate::tessellate::bounds::{Failure, Node, Prover, peak_of_segment};
use crate::tessellate::tolerance::PROVABLE;
use glam::{DVec2, DVec3};

/// These make up for a bound that is 4096 times too high.
const HALVINGS: u32 = 6;

/// How closely a side must follow the image of its line in the domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    /// That image may bulge beyond the tolerance, and an edge may have a looser one of its own.
    Loose,
    /// Within half the tolerance, so that every chord of that image is within the whole.
    Tight,
}

/// Proves the side from `start` to `end`. No crease lies between them.
pub fn prove_side(
    path: &Path,
    prover: &Prover,
    [start, end]: [&Sample; 2],
    bulge: DVec2,
) -> Result<(), Failure> {
    let line = [
        Node::corner(0, start.at, start.point),
        Node::corner(1, end.at, end.point),
    ];
    let proof = SideProof {
        path,
        prover,
        start: start.point,
        chord: end.point - start.point,
    };
    prover.prove(&line, &[bulge; 2])?;
    if is_straight(path, start, end) {
        Ok(())
    } else {
        proof.prove_curve([start, end])
    }
}

/// Whether the path is sure to be a line in the domain from `start` to `end`.
#[inline]
pub fn is_straight(path: &Path, start: &Sample, end: &Sample) -> bool {
    let index = path.index_after(start.along);
    let last = path.index_before(end.along);
    index > last || (index == last && path.arcs[index].link.is_straight())
}

/// A segment in space, and the path that it stands for.
struct SideProof<'a> {
    path: &'a Path<'a>,
    prover: &'a Prover<'a>,
    start: DVec3,
    chord: DVec3,
}

impl SideProof<'_> {
    fn prove_curve(&self, [start, end]: [&Sample; 2]) -> Result<(), Failure> {
        let last = self.path.index_before(end.along);
        let mut before = (start, 0.0);
        for arc in &self.path.arcs[self.path.index_after(start.along)..last] {
            let after = (&arc.end, self.distance_of(&arc.end)?);
            self.prove_part(arc, [before, after], HALVINGS)?;
            before = after;
        }
        self.prove_part(&self.path.arcs[last], [before, (end, 0.0)], HALVINGS)
    }

    /// How far `sample` is from the segment, unless that is too far for a proof.
    #[inline]
    fn distance_of(&self, sample: &Sample) -> Result<f64, Failure> {
        let offset = sample.point - self.start;
        let share = offset.dot(self.chord) / self.chord.length_squared();
        let share = if share > 0.0 { share.min(1.0) } else { 0.0 };
        let distance = offset.distance(self.chord * share);
        (distance <= PROVABLE * self.prover.limit([sample.point], distance))
            .then_some(distance)
            .ok_or(Failure::Refuted(None))
    }

    /// The distance from a segment is convex, so along the chord between two samples it is at most
    /// linear. The image of the line between them strays from that chord as the surface bends. The
    /// curve strays from that line as it accelerates, and its image by that times the speeds.
    fn prove_part(
        &self,
        arc: &PathArc,
        ends: [(&Sample, f64); 2],
        halvings: u32,
    ) -> Result<(), Failure> {
        let [(start, start_distance), (end, end_distance)] = ends;
        let time = (end.along - start.along) * (arc.range[1] - arc.range[0]);
        let swerve = arc.acceleration * (time * time);
        let rect = Rect::around([start.at, end.at]);
        let bounds = self.prover.table.within(rect.grown(swerve / 8.0));
        let q = 4.0 * bounds.deviation(rect.size()) + 0.5 * bounds.length(swerve);
        let peak = peak_of_segment([start_distance, end_distance], q);
        let limit = self.prover.limit([start.point, end.point], peak);
        if peak <= limit {
            return Ok(());
        }
        let halvings = halvings.checked_sub(1).ok_or(Failure::Undecided)?;
        let middle = self.path.sample(0.5 * (start.along + end.along));
        let middle = (&middle, self.distance_of(&middle)?);
        self.prove_part(arc, [ends[0], middle], halvings)?;
        self.prove_part(arc, [middle, ends[1]], halvings)
    }
}
