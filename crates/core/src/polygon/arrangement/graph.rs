//! What a sweep leaves: the edges, and how they meet at each site.

use super::vertices::Rank;
use crate::polygon::winding::WindingRule;
use std::ops::Range;

/// An index into the edges. It also names the face above the edge.
pub type EdgeIndex = u32;

/// No edge, but the floor of the outer face.
pub const FLOOR: EdgeIndex = 0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Edge {
    /// From left to right.
    pub ends: [Rank; 2],
    /// How many more sides run along it to the right than to the left.
    pub winding_delta: i32,
    /// The winding number of the face above it.
    pub winding: i32,
}

/// The edges at one site, each kind from the bottom to the top.
///
/// ```text
///     ending[1] --.   .-- starting.end - 1
///                  \ /
///                   o---- ...
///                  / \
///     ending[0] --'   '-- starting.start
///
///     ------------------- below
/// ```
#[derive(Clone, Debug)]
pub struct Junction<'a> {
    pub rank: Rank,
    pub below: EdgeIndex,
    pub ending: &'a [EdgeIndex],
    pub starting: Range<EdgeIndex>,
}

/// A junction, by where its edges stop in the lists of all.
#[derive(Clone, Copy, Debug)]
pub(super) struct Record {
    pub below: EdgeIndex,
    pub endings: u32,
    pub edges: EdgeIndex,
}

#[derive(Clone, Debug, Default)]
pub struct Arrangement {
    /// In the order in which they start.
    pub(super) edges: Vec<Edge>,
    /// The same in the order in which they end.
    pub(super) endings: Vec<EdgeIndex>,
    /// For each site.
    pub(super) records: Vec<Record>,
}

impl Arrangement {
    /// That counts [`FLOOR`].
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    #[inline]
    pub fn ends(&self, edge: EdgeIndex) -> [Rank; 2] {
        self.edges[edge as usize].ends
    }

    /// Whether `rule` keeps the face above `edge`.
    #[inline]
    pub fn is_kept(&self, edge: EdgeIndex, rule: WindingRule) -> bool {
        rule.keeps(self.edges[edge as usize].winding)
    }

    /// Whether `rule` keeps just one of the faces beside `edge`.
    #[inline]
    pub fn is_boundary(&self, edge: EdgeIndex, rule: WindingRule) -> bool {
        let edge = &self.edges[edge as usize];
        rule.keeps(edge.winding) != rule.keeps(edge.winding - edge.winding_delta)
    }

    /// From left to right.
    #[inline]
    pub fn junctions(&self) -> impl Iterator<Item = Junction<'_>> {
        let mut endings = 0;
        let mut edges = FLOOR + 1;
        (0..).zip(&self.records).map(move |(rank, record)| {
            let first_ending = std::mem::replace(&mut endings, record.endings as usize);
            Junction {
                rank,
                below: record.below,
                ending: &self.endings[first_ending..endings],
                starting: std::mem::replace(&mut edges, record.edges)..edges,
            }
        })
    }
}
