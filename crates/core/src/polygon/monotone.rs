//! Cutting the kept faces into pieces that are monotone in x (Lee and Preparata, "Location of a
//! point in a planar subdivision and its applications", 1977).
//!
//! ```text
//!    ---.                 .---
//!        \     upper     /          A vertex where two parts of a face merge is joined to the
//!   merge o - - - - - - o split     next vertex of that face, and one where it splits to the
//!        /     lower     \          last.
//!    ---'                 '---
//! ```

use super::arrangement::{Arrangement, Junction, Rank, Site};
use super::ears::{Chain, EarCutter, Triangle};
use super::room::Room;
use super::winding::WindingRule;
use crate::error::Error;
use crate::triangulation::NONE;

/// A piece, by the link of its rightmost vertex so far. It is `NONE` in a face that is not kept.
type Piece = u32;

/// A vertex of a piece.
#[derive(Clone, Copy, Debug)]
struct Link {
    rank: Rank,
    /// The vertex before it on either chain, or `NONE`.
    before: Piece,
    chain: Chain,
    /// Whether the side that reaches it along its chain is on the boundary.
    is_boundary: bool,
}

/// The lower and the upper piece between two edges. They differ after a merge.
type Gap = [Piece; 2];

#[derive(Clone, Debug, Default)]
pub struct Triangulator {
    /// For each edge, what is above it.
    gaps: Vec<Gap>,
    links: Vec<Link>,
    cutter: EarCutter,
}

impl Triangulator {
    #[inline]
    pub fn triangles(&self) -> &[Triangle] {
        &self.cutter.triangles
    }

    pub fn triangulate(
        &mut self,
        arrangement: &Arrangement,
        sites: &[Site],
        rule: WindingRule,
    ) -> Result<(), Error> {
        self.links.clear();
        self.cutter.triangles.renew(sites.len())?;
        self.gaps.renew(arrangement.edge_count())?;
        self.gaps.resize(arrangement.edge_count(), [NONE; 2]);
        let is_boundary = |edge| arrangement.is_boundary(edge, rule);
        for Junction {
            rank,
            below,
            ending,
            mut starting,
        } in arrangement.junctions()
        {
            let gap = self.gaps[below as usize];
            // The pieces that go on beneath the site and over it.
            let [under, over] = if let (Some(&first), Some(&last)) = (ending.first(), ending.last())
            {
                for pair in ending.windows(2) {
                    let sides = [pair[0], pair[1]].map(is_boundary);
                    self.close_gap(self.gaps[pair[0] as usize], rank, sides, sites)?;
                }
                [
                    self.touch(gap, rank, Chain::Upper, is_boundary(first), sites)?,
                    self.touch(
                        self.gaps[last as usize],
                        rank,
                        Chain::Lower,
                        is_boundary(last),
                        sites,
                    )?,
                ]
            } else if starting.is_empty() {
                // Welding has left this site without edges.
                continue;
            } else {
                self.split(gap, rank)?
            };
            let Some(top) = starting.next_back() else {
                self.gaps[below as usize] = [under, over];
                continue;
            };
            self.gaps[below as usize] = [under; 2];
            self.gaps[top as usize] = [over; 2];
            for edge in starting.filter(|&edge| arrangement.is_kept(edge, rule)) {
                self.gaps[edge as usize] = [self.begin(rank)?; 2];
            }
        }
        Ok(())
    }

    #[inline]
    fn begin(&mut self, rank: Rank) -> Result<Piece, Error> {
        self.extend(NONE, rank, Chain::Lower, false)
    }

    #[inline]
    fn extend(
        &mut self,
        before: Piece,
        rank: Rank,
        chain: Chain,
        is_boundary: bool,
    ) -> Result<Piece, Error> {
        self.links.add(Link {
            rank,
            before,
            chain,
            is_boundary,
        })
    }

    /// Takes a vertex on one `chain` of `gap`, and returns the piece that goes on.
    #[inline(always)]
    fn touch(
        &mut self,
        [lower, upper]: Gap,
        rank: Rank,
        chain: Chain,
        is_boundary: bool,
        sites: &[Site],
    ) -> Result<Piece, Error> {
        if lower == NONE {
            return Ok(NONE);
        }
        if lower == upper {
            return self.extend(lower, rank, chain, is_boundary);
        }
        let (near, far, sides) = match chain {
            Chain::Lower => (lower, upper, [is_boundary, false]),
            Chain::Upper => (upper, lower, [false, is_boundary]),
        };
        self.close(near, rank, sides, sites)?;
        self.extend(far, rank, chain, false)
    }

    /// Takes a vertex within `gap`, and returns the pieces beneath it and over it.
    fn split(&mut self, mut gap: Gap, rank: Rank) -> Result<[Piece; 2], Error> {
        if gap[0] == NONE {
            return Ok(gap);
        }
        if gap[0] == gap[1] {
            // The diagonal from the last vertex cuts a new piece off, on the side of that vertex.
            let last = self.links[gap[0] as usize];
            gap[last.chain as usize] = self.begin(last.rank)?;
        }
        Ok([
            self.extend(gap[0], rank, Chain::Upper, false)?,
            self.extend(gap[1], rank, Chain::Lower, false)?,
        ])
    }

    /// Takes the vertex where the two `sides` of `gap` meet.
    fn close_gap(
        &mut self,
        [lower, upper]: Gap,
        rank: Rank,
        sides: [bool; 2],
        sites: &[Site],
    ) -> Result<(), Error> {
        if lower == NONE {
            Ok(())
        } else if lower == upper {
            self.close(lower, rank, sides, sites)
        } else {
            self.close(lower, rank, [sides[0], false], sites)?;
            self.close(upper, rank, [false, sides[1]], sites)
        }
    }

    /// Triangulates a piece that ends at `rank`. `sides` has, for each chain, whether its last side
    /// is on the boundary.
    #[inline(never)]
    fn close(
        &mut self,
        piece: Piece,
        rank: Rank,
        mut sides: [bool; 2],
        sites: &[Site],
    ) -> Result<(), Error> {
        self.cutter.begin(sites[rank as usize])?;
        let mut link = self.links[piece as usize];
        while link.before != NONE {
            let is_boundary = std::mem::replace(&mut sides[link.chain as usize], link.is_boundary);
            self.cutter
                .add(sites[link.rank as usize], link.chain, is_boundary)?;
            link = self.links[link.before as usize];
        }
        self.cutter.end(sites[link.rank as usize], sides)
    }
}
