//! Triangulating the strip between two rails, with no search and nothing thrown away.
//!
//! ```text
//!   upper   o-----o-------o----o        Each step moves along one rail, and adds a rung.
//!           | \  /  \    / \   |
//!   lower   o--o------o-o----o-o
//! ```

use super::half_edges::{Cdt, ConstraintKind, Edge, HalfEdge, NONE, Vertex};
use super::predicates::orient;
use glam::DVec2;

/// With more flips than this for each point, inserting the points one by one is quicker.
const FLIPS_PER_POINT: isize = 4;

/// The upper rail may be a staircase, which turns out of sight and comes back. It is followed for
/// fewer than this many vertices.
const LOOK_AHEAD: usize = 12;

impl Cdt {
    /// Starts a triangulation of strips alone, over the points pushed since the reset.
    pub fn start_strips(&mut self) {
        self.edges.clear();
        self.aliases.clear();
        self.aliases.extend(0..self.points.len() as Vertex);
    }

    /// Adds a strip, which is closed if its last rung is its first. Returns `None` if it would have
    /// a folded triangle.
    ///
    /// Of two steps, the one is taken whose end sees the rung at the wider angle. That is the merge
    /// of Guibas and Stolfi ("Primitives for the manipulation of general subdivisions", 1985).
    pub fn zip(&mut self, rails: [&[Vertex]; 2]) -> Option<()> {
        let [mut lower, mut upper] = rails;
        // The first rung as it runs downward, and the latest as it runs upward.
        let mut rungs: Option<[Edge; 2]> = None;
        while lower.len() > 1 || upper.len() > 1 {
            let rung = [upper[0], lower[0]];
            let ahead = &upper[1..upper.len().min(LOOK_AHEAD)];
            let is_lower = lower
                .get(1)
                .is_some_and(|&apex| self.is_widest(apex, ahead, rung));
            let [entry, exit] = if is_lower {
                let first = self.add_fixed([upper[0], lower[0], lower[1]]);
                lower = &lower[1..];
                [first, first + 2]
            } else {
                let seen = 1 + ahead
                    .iter()
                    .position(|&it| self.angle_at(it, rung).is_some())?;
                let first = self.add_fixed([upper[seen], upper[0], lower[0]]);
                self.fill_pocket(&upper[..=seen], first)?;
                upper = &upper[seen..];
                [first + 1, first + 2]
            };
            if let Some([_, latest]) = rungs {
                self.join(entry, latest);
            }
            rungs = Some([rungs.map_or(entry, |[first, _]| first), exit]);
        }
        let [first, latest] = rungs?;
        if [lower[0], upper[0]] == rails.map(|rail| rail[0]) {
            self.join(first, latest);
        }
        Some(())
    }

    /// Makes the strips Delaunay. Their rails are fixed, and every triangle is kept.
    pub fn finish_strips(&mut self) -> Option<()> {
        self.budget = FLIPS_PER_POINT * self.points.len() as isize;
        self.suspects
            .extend((0..self.triangle_count()).map(|triangle| 3 * triangle + 2));
        self.legalize(false).ok()?;
        self.allow_steps();
        self.windings.resize(self.edges.len() / 3, 1);
        Some(())
    }

    /// The cosine and the sine of the angle at which `apex` sees a line, but for a positive factor.
    /// `None` unless it lies on the left.
    #[inline]
    fn angle_at(&self, apex: Vertex, line: [Vertex; 2]) -> Option<DVec2> {
        let [apex, from, to] = [apex, line[0], line[1]].map(|vertex| self.point(vertex));
        let sine = orient(from, to, apex);
        let cosine = ((from - apex) * self.metric).dot((to - apex) * self.metric);
        (sine > 0.0).then_some(DVec2::new(cosine, sine))
    }

    /// Whether `apex` sees `rung` at a wider angle than the `rivals` do, up to the first that is
    /// farther from its start.
    #[inline]
    fn is_widest(&self, apex: Vertex, rivals: &[Vertex], rung: [Vertex; 2]) -> bool {
        let Some(angle) = self.angle_at(apex, rung) else {
            return false;
        };
        let distance =
            |vertex| ((self.point(vertex) - self.point(rung[0])) * self.metric).length_squared();
        for &rival in rivals {
            if self
                .angle_at(rival, rung)
                .is_some_and(|other| angle.perp_dot(other) > 0.0)
            {
                return false;
            } else if distance(rival) >= distance(apex) {
                break;
            }
        }
        true
    }

    /// Triangulates between a part of the upper rail and its `chord`, which runs backward.
    fn fill_pocket(&mut self, rail: &[Vertex], chord: Edge) -> Option<()> {
        let last = rail.len() - 1;
        if last == 1 {
            return Some(());
        }
        let ends = [rail[0], rail[last]];
        let angles = (1..last).filter_map(|k| Some((k, self.angle_at(rail[k], ends)?)));
        let (apex, _) = angles.reduce(|a, b| if a.1.perp_dot(b.1) > 0.0 { b } else { a })?;
        let first = self.add_fixed([rail[last], rail[apex], rail[0]]);
        self.join(first + 2, chord);
        self.fill_pocket(&rail[apex..], first)?;
        self.fill_pocket(&rail[..=apex], first + 1)
    }

    /// Adds a triangle with no neighbours, and returns its first side.
    #[inline]
    fn add_fixed(&mut self, corners: [Vertex; 3]) -> Edge {
        self.edges.extend(corners.map(|origin| HalfEdge {
            kind: ConstraintKind::Fixed,
            ..HalfEdge::free(origin, NONE)
        }));
        self.edges.len() as Edge - 3
    }

    #[inline]
    fn join(&mut self, edge: Edge, twin: Edge) {
        self.edges[edge as usize] = HalfEdge::free(self.origin(edge), twin);
        self.edges[twin as usize] = HalfEdge::free(self.origin(twin), edge);
    }
}
