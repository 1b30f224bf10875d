//! Sweeping until nothing crosses.

use super::crossings::Waypoint;
use super::graph::Arrangement;
use super::snap::Snapper;
use super::sweep::Sweep;
use super::vertices::Vertices;
use crate::error::Error;
use crate::polygon::contours::{Contours, Vertex};
use crate::polygon::projection::Projection;
use crate::polygon::room::Room;
use std::ops::Range;

/// Hundreds of sides within 10⁻¹² of one line take a dozen sweeps, since each sweep leaves a share
/// of their crossings. No polygon is known that takes a quarter of this.
const MAX_SWEEPS: u32 = 100;

/// A side of a contour, or a part of one.
#[derive(Clone, Copy, Debug)]
struct Side {
    ends: [Vertex; 2],
    /// How much it raises the winding number on its left.
    winding_delta: i32,
}

/// Makes arrangements, and keeps its buffers.
#[derive(Clone, Debug, Default)]
pub struct Arranger {
    pub vertices: Vertices,
    sides: Vec<Side>,
    sweep: Sweep,
}

impl Arranger {
    /// What was last arranged.
    #[inline]
    pub fn arrangement(&self) -> &Arrangement {
        &self.sweep.arrangement
    }

    pub fn arrange(&mut self, contours: &Contours, projection: Projection) -> Result<(), Error> {
        self.take_sides(contours, projection)?;
        self.sweep.crossings.snapper = Snapper::new(self.vertices.bounds.size());
        for _ in 0..MAX_SWEEPS {
            self.vertices.sort()?;
            self.sweep
                .reset(self.vertices.sites.len(), self.sides.len())?;
            for side in &self.sides {
                let ends = side.ends.map(|end| self.vertices.rank(end));
                self.sweep.add_side(ends, side.winding_delta)?;
            }
            self.sweep.run(&mut self.vertices)?;
            if !self.sweep.crossings.were_found() {
                return Ok(());
            }
            self.cut_edges()?;
            self.sweep.crossings.snapper.next_sweep();
        }
        Err(Error::TooLarge)
    }

    /// A contour with under three sides that have a length encloses nothing, and is left out.
    fn take_sides(&mut self, contours: &Contours, projection: Projection) -> Result<(), Error> {
        let points = contours.points().iter();
        self.vertices
            .reset(points.map(|&point| projection.project(point)))?;
        self.sides.renew(contours.points().len())?;
        for range in contours.ranges() {
            let first_side = self.sides.len();
            let contour = range.start as Vertex..range.end as Vertex;
            let mut before = contour.end - 1;
            for vertex in contour.clone() {
                if self.vertices.point(before) != self.vertices.point(vertex) {
                    self.sides.push(Side {
                        ends: [before, vertex],
                        winding_delta: 1,
                    });
                }
                before = vertex;
            }
            if self.sides.len() - first_side < 3 {
                self.sides.truncate(first_side);
                continue;
            }
            let mut arriving = self.sides.len() - 1;
            for leaving in first_side..self.sides.len() {
                let run = [self.sides[arriving].ends[1], self.sides[leaving].ends[0]];
                let corner = if run[0] == run[1] {
                    run[0]
                } else {
                    self.merge_run(run, &contour)?
                };
                self.sides[arriving].ends[1] = corner;
                self.sides[leaving].ends[0] = corner;
                self.vertices.enlist(corner)?;
                arriving = leaving;
            }
        }
        Ok(())
    }

    /// One vertex for a `run` of them around a `contour`, which coincide. As in Mesa, each is
    /// merged with all that follow it, and a contour is taken to start at its second vertex.
    #[cold]
    fn merge_run(&mut self, run: [Vertex; 2], contour: &Range<Vertex>) -> Result<Vertex, Error> {
        let count = contour.end - contour.start;
        let vertex_at = |place: u32| contour.start + (place + 1) % count;
        let mut merge = |first: u32, last: u32| {
            (first..last)
                .rev()
                .try_fold(vertex_at(last), |merged, place| {
                    self.vertices.merge([vertex_at(place), merged])
                })
        };
        let [first, last] = run.map(|vertex| (vertex - contour.start + count - 1) % count);
        if first <= last {
            return merge(first, last);
        }
        let parts = [merge(0, last)?, merge(first, count - 1)?];
        self.vertices.merge(parts)
    }

    /// Makes the edges of the last sweep the sides of the next, cut where they were seen to cross.
    #[cold]
    fn cut_edges(&mut self) -> Result<(), Error> {
        self.vertices.enlist_sites()?;
        self.sides.clear();
        let mut cuts = self.sweep.crossings.sorted_cuts()?.peekable();
        for (index, edge) in (0..).zip(&self.sweep.arrangement.edges).skip(1) {
            let mut from = self.vertices.site(edge.ends[0]).vertex;
            let own_cuts = std::iter::from_fn(|| Some(cuts.next_if(|cut| cut.0 == index)?.1));
            for waypoint in own_cuts.chain([Waypoint::Site(edge.ends[1])]) {
                let to = match waypoint {
                    Waypoint::Site(rank) => self.vertices.site(rank).vertex,
                    Waypoint::Crossing(vertex) => vertex,
                };
                self.sides.add(Side {
                    ends: [from, to],
                    winding_delta: edge.winding_delta,
                })?;
                from = to;
            }
        }
        Ok(())
    }
}
