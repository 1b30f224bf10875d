//! Sampling a trim curve in the domain alone, for a tolerance that says nothing of space.

use super::path::{Path, PathArc};
use super::polygons::Polygons;
use crate::tessellate::error::RetryReason;
use crate::tessellate::tolerance::Limits;
use glam::{DVec2, DVec3};

/// About how far a side turns, before any halving: a circle gets sixteen.
const TURN: f64 = std::f64::consts::TAU / 15.0;

/// Samples one path.
pub struct Stepper<'a> {
    pub path: Path<'a>,
    pub limits: Limits,
    pub polygons: &'a mut Polygons,
    /// With more points than this, the sampling is too fine.
    pub most_points: usize,
}

impl Stepper<'_> {
    /// Appends the samples after the path's `start`. Curved sides are halved `halvings` times.
    pub fn sample(&mut self, mut start: DVec2, halvings: u32) -> Result<(), RetryReason> {
        let unit = self.path.surface.partition.rect.size().recip();
        for arc in self.path.arcs {
            let piece = self.path.trims.piece(arc.link);
            let parts = if piece.is_straight() {
                1.0
            } else {
                // A curve turns and travels no further than its control polygon.
                let directions = || piece.legs().filter_map(|leg| (leg * unit).try_normalize());
                let turns = directions().zip(directions().skip(1));
                let turn: f64 = turns
                    .map(|(a, b)| a.perp_dot(b).atan2(a.dot(b)).abs())
                    .sum();
                let travel = self.limits.steps_in(piece.legs().map(DVec2::abs).sum());
                // Much of a piece that is cut may lie outside the domain.
                let for_steps = if arc.range == [0.0, 1.0] {
                    travel.max_element()
                } else {
                    0.0
                };
                (turn / TURN * f64::from(1 << halvings)).max(for_steps)
            };
            if start != arc.end.at || !piece.is_straight() {
                self.step(arc, [(0.0, start), (1.0, arc.end.at)], parts)?;
            }
            start = arc.end.at;
        }
        Ok(())
    }

    /// Cuts a stretch between two shares of `arc` into at least `parts`.
    fn step(
        &mut self,
        arc: &PathArc,
        ends: [(f64, DVec2); 2],
        parts: f64,
    ) -> Result<(), RetryReason> {
        let [start, end] = ends;
        let steps = self.limits.steps_in(end.1 - start.1).max_element();
        let parts = parts.max(steps).ceil();
        let excess = (self.polygons.points.len() as f64 + parts) / self.most_points as f64;
        if excess > 1.0 {
            return Err(RetryReason::TooFine(excess));
        }
        if parts <= 1.0 || end.0 - start.0 < parts * f64::EPSILON {
            return Ok(self.polygons.push(end.1, DVec3::NAN)?);
        }
        let mut before = start;
        for part in 1..parts as u32 {
            let share = start.0 + (end.0 - start.0) * (f64::from(part) / parts);
            let after = (share, self.path.place(arc, share));
            self.step(arc, [before, after], 1.0)?;
            before = after;
        }
        self.step(arc, [before, end], 1.0)
    }
}
