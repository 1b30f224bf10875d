//! Triangulating the strip between two rails, with no search and nothing thrown away.
//!
//! ```text
//!   upper   o-----o-------o----o        Each step moves along one rail, and adds a rung.
//!           | \  /  \    / \   |
//!   lower   o--o------o-o----o-o        ---> the direction
//! ```

use super::half_edges::{Cdt, ConstraintKind, Edge, HalfEdge, NONE, Vertex};
use super::predicates::orient;
use glam::DVec2;

/// With more flips than this for each point, inserting the points one by one is quicker.
const FLIPS_PER_POINT: isize = 4;

impl Cdt {
    /// Starts a triangulation of strips alone, over the points pushed since the reset.
    pub fn start_strips(&mut self) {
        self.edges.clear();
        self.aliases.clear();
        self.aliases.extend(0..self.points.len() as Vertex);
    }

    /// Adds a strip, whose first rung is the last of the strip before. Returns `None` if a rail runs
    /// against `direction` or a triangle would be folded.
    ///
    /// The step whose middle comes first is taken, which between parallel rails is Delaunay.
    pub fn zip(&mut self, rails: [&[Vertex]; 2], direction: DVec2) -> Option<()> {
        let [mut lower, mut upper] = rails;
        while lower.len() > 1 || upper.len() > 1 {
            let [a, b] = [lower[0], upper[0]].map(|vertex| self.point(vertex));
            let middle_of_step = |rail: &[Vertex], from: DVec2| {
                let Some(to) = rail.get(1).map(|&vertex| self.point(vertex)) else {
                    return f64::INFINITY;
                };
                let is_sound = (to - from).dot(direction) >= 0.0 && orient(a, to, b) > 0.0;
                if is_sound {
                    (from + to).dot(direction)
                } else {
                    f64::INFINITY
                }
            };
            let middles = [middle_of_step(lower, a), middle_of_step(upper, b)];
            if middles == [f64::INFINITY; 2] {
                return None;
            }
            // The new rung comes last, and runs upward.
            if middles[0] <= middles[1] {
                self.add_to_strip([upper[0], lower[0], lower[1]], 0);
                lower = &lower[1..];
            } else {
                self.add_to_strip([upper[1], upper[0], lower[0]], 1);
                upper = &upper[1..];
            }
        }
        Some(())
    }

    /// Joins the last rung to the first if the strips form a `ring`, and makes them Delaunay. The
    /// rails are fixed, and every triangle is kept.
    pub fn finish_strips(&mut self, ring: bool) -> Option<()> {
        let last = (self.edges.len() as Edge).checked_sub(1)?;
        if ring {
            // The first rung runs downward, from where the last one ends.
            let first = Edge::from(self.origin(0) != self.origin(last - 2));
            self.join(first, last);
        }
        self.budget = FLIPS_PER_POINT * self.points.len() as isize;
        self.suspects.extend((2..=last).step_by(3));
        self.legalize(false).ok()?;
        self.allow_steps();
        self.windings.resize(self.edges.len() / 3, 1);
        Some(())
    }

    /// Adds a triangle, whose side with the index `rung` is the last rung so far.
    #[inline]
    fn add_to_strip(&mut self, corners: [Vertex; 3], rung: Edge) {
        let first = self.edges.len() as Edge;
        self.edges.extend(corners.map(|origin| HalfEdge {
            kind: ConstraintKind::Fixed,
            ..HalfEdge::free(origin, NONE)
        }));
        if first > 0 {
            self.join(first + rung, first - 1);
        }
    }

    #[inline]
    fn join(&mut self, edge: Edge, twin: Edge) {
        self.edges[edge as usize] = HalfEdge::free(self.origin(edge), twin);
        self.edges[twin as usize] = HalfEdge::free(self.origin(twin), edge);
    }
}
