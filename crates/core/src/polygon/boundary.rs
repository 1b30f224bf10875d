//! The loops between the faces that are kept and those that are not.

use super::arrangement::{Arrangement, EdgeIndex, Site};
use super::contours::Vertex;
use super::room::Room;
use super::winding::WindingRule;
use crate::error::Error;
use crate::runs::runs;
use crate::triangulation::NONE;

/// Each loop has the kept region on its left. None crosses another or itself, but they may touch.
#[derive(Clone, Debug, Default)]
pub struct Loops {
    vertices: Vec<Vertex>,
    /// Where each ends among the vertices.
    ends: Vec<usize>,
    /// For each edge of the boundary, the next of its loop.
    successors: Vec<EdgeIndex>,
}

impl Loops {
    pub fn iter(&self) -> impl Iterator<Item = &[Vertex]> {
        runs(&self.vertices, &self.ends)
    }

    pub(super) fn trace(
        &mut self,
        arrangement: &Arrangement,
        sites: &[Site],
        rule: WindingRule,
    ) -> Result<(), Error> {
        self.link(arrangement, rule)?;
        self.vertices.clear();
        self.ends.clear();
        for first in 0..self.successors.len() {
            if self.successors[first] == NONE {
                continue;
            }
            let mut edge = first as EdgeIndex;
            while self.successors[edge as usize] != NONE {
                // An edge runs to the right if the kept face is above it.
                let start = usize::from(!arrangement.is_kept(edge, rule));
                self.vertices
                    .add(sites[arrangement.ends(edge)[start] as usize].vertex)?;
                edge = std::mem::replace(&mut self.successors[edge as usize], NONE);
            }
            self.ends.add(self.vertices.len())?;
        }
        Ok(())
    }

    /// Counter-clockwise around a site, each kept sector opens with an edge that leaves and closes
    /// with one that arrives. A loop turns from the second into the first.
    fn link(&mut self, arrangement: &Arrangement, rule: WindingRule) -> Result<(), Error> {
        self.successors.renew(arrangement.edge_count())?;
        self.successors.resize(arrangement.edge_count(), NONE);
        for junction in arrangement.junctions() {
            let mut is_kept = arrangement.is_kept(junction.below, rule);
            let mut leaving = None;
            // The turn starts in the sector beneath the site, which may be a kept one.
            let mut first_arriving = None;
            for edge in junction
                .starting
                .chain(junction.ending.iter().rev().copied())
            {
                if !arrangement.is_boundary(edge, rule) {
                    continue;
                }
                match leaving.take() {
                    Some(leaving) => self.successors[edge as usize] = leaving,
                    None if is_kept => first_arriving = Some(edge),
                    None => leaving = Some(edge),
                }
                is_kept = !is_kept;
            }
            if let Some((arriving, leaving)) = first_arriving.zip(leaving) {
                self.successors[arriving as usize] = leaving;
            }
        }
        Ok(())
    }
}
