//! The half-edge structure, and the flips that keep it Delaunay.

use glam::DVec2;
use std::collections::{TryReserveError, VecDeque};

/// An index into the points. The first [`CORNERS`] enclose all the others.
pub type Vertex = u32;
/// A half-edge. Triangle `t` has `3t`, `3t + 1` and `3t + 2`, counter-clockwise.
pub type Edge = u32;

pub const NONE: u32 = u32::MAX;
pub const CORNERS: usize = 4;

/// What may be done to an edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum ConstraintKind {
    /// It may be flipped or split.
    #[default]
    Free,
    /// It may be split.
    Crease,
    /// It is shared with something outside the triangulation, and stays as it is.
    Fixed,
}

#[derive(Clone, Copy, Debug)]
pub struct HalfEdge {
    pub origin: Vertex,
    pub twin: Edge,
    /// How much greater the winding number is on its left than on its right.
    pub winding_delta: i32,
    pub kind: ConstraintKind,
}

/// A line between two vertices that is to become a chain of edges.
#[derive(Clone, Copy, Debug)]
pub struct Constraint {
    pub ends: [Vertex; 2],
    pub kind: ConstraintKind,
    pub winding_delta: i32,
}

/// Buffers for forcing a constraint in.
#[derive(Clone, Debug, Default)]
pub struct Constraining {
    pub pending: Vec<Constraint>,
    /// The edges in the way. Flips move half-edges, so these are kept by their ends.
    pub crossed: VecDeque<[Vertex; 2]>,
    pub made: Vec<[Vertex; 2]>,
}

/// The triangulation took more steps than any sane input needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Overrun {
    /// Whether any constraints were seen to cross.
    pub has_crossings: bool,
}

/// The triangulation, with buffers that are reused from one use to the next.
#[derive(Clone, Debug, Default)]
pub struct Cdt {
    pub(super) points: Vec<DVec2>,
    /// For each vertex, an edge that leaves it.
    pub(super) outgoing: Vec<Edge>,
    /// For each given point, the vertex that stands for it and its duplicates.
    pub(super) aliases: Vec<Vertex>,
    pub(super) edges: Vec<HalfEdge>,
    /// For each triangle, once [`Cdt::fill_windings`] has run.
    pub(super) windings: Vec<i32>,
    /// Multiplies differences of points to give lengths.
    pub(super) metric: DVec2,
    /// The steps that may still be taken.
    pub(super) budget: isize,
    pub(super) has_crossings: bool,
    /// Edges that may have stopped being Delaunay.
    pub(super) suspects: Vec<Edge>,
    /// The triangles that changed since the user last emptied this. Kept once there are windings.
    pub changed: Vec<u32>,
    /// The order of insertion: a Morton code above each vertex.
    pub(super) order: Vec<u64>,
    pub(super) constraining: Constraining,
}

#[inline]
pub fn next(edge: Edge) -> Edge {
    if edge % 3 == 2 { edge - 2 } else { edge + 1 }
}

#[inline]
pub fn previous(edge: Edge) -> Edge {
    if edge.is_multiple_of(3) {
        edge + 2
    } else {
        edge - 1
    }
}

impl Cdt {
    /// Starts afresh, for points between `min` and `max`.
    pub fn reset(&mut self, [min, max]: [DVec2; 2], metric: DVec2) {
        let margin = (max - min) * 1.5;
        let min = min - margin;
        let max = max + margin;
        self.metric = metric;
        self.points.clear();
        self.points
            .extend([min, DVec2::new(max.x, min.y), max, DVec2::new(min.x, max.y)]);
        self.outgoing.clear();
        self.outgoing.extend([NONE; CORNERS]);
        self.windings.clear();
        self.changed.clear();
        // An overrun can leave some behind.
        self.suspects.clear();
    }

    /// Makes room for `count` more points, each of which brings two triangles.
    pub fn reserve(&mut self, count: usize) -> Result<(), TryReserveError> {
        fn room_for<T>(buffer: &mut Vec<T>, total: usize) -> Result<(), TryReserveError> {
            buffer.try_reserve(total.saturating_sub(buffer.len()))
        }
        let points = self.points.len() + count;
        room_for(&mut self.points, points)?;
        room_for(&mut self.outgoing, points)?;
        room_for(&mut self.aliases, points)?;
        room_for(&mut self.order, points)?;
        room_for(&mut self.windings, 2 * points)?;
        room_for(&mut self.changed, 2 * points)?;
        room_for(&mut self.edges, 6 * points)
    }

    /// Adds a point for [`Cdt::triangulate`].
    pub fn push(&mut self, point: DVec2) -> Vertex {
        self.points.push(point);
        self.outgoing.push(NONE);
        self.points.len() as Vertex - 1
    }

    /// Forgets all points after the first `count`, to triangulate again.
    pub fn keep_first(&mut self, count: usize) {
        self.points.truncate(count);
        self.outgoing.truncate(count);
        self.suspects.clear();
    }

    /// The vertex that stands for a pushed point and its duplicates.
    pub fn alias(&self, pushed: Vertex) -> Vertex {
        self.aliases[pushed as usize]
    }

    pub fn points(&self) -> &[DVec2] {
        &self.points
    }

    #[inline]
    pub fn point(&self, vertex: Vertex) -> DVec2 {
        self.points[vertex as usize]
    }

    pub fn triangle_count(&self) -> u32 {
        self.edges.len() as u32 / 3
    }

    #[inline]
    pub fn corners(&self, triangle: u32) -> [Vertex; 3] {
        [0, 1, 2].map(|k| self.origin(3 * triangle + k))
    }

    #[inline]
    pub fn winding(&self, triangle: u32) -> i32 {
        self.windings[triangle as usize]
    }

    #[inline]
    pub fn origin(&self, edge: Edge) -> Vertex {
        self.edges[edge as usize].origin
    }

    #[inline]
    pub fn twin(&self, edge: Edge) -> Edge {
        self.edges[edge as usize].twin
    }

    #[inline]
    pub fn constraint_kind(&self, edge: Edge) -> ConstraintKind {
        self.edges[edge as usize].kind
    }

    /// Gives each triangle its winding number, counted from 0 at the corners.
    pub fn fill_windings(&mut self) {
        self.windings.clear();
        self.windings.resize(self.edges.len() / 3, i32::MIN);
        let outside = self.outgoing[0] / 3;
        self.windings[outside as usize] = 0;
        self.suspects.push(outside);
        while let Some(triangle) = self.suspects.pop() {
            for edge in &self.edges[3 * triangle as usize..][..3] {
                if edge.twin != NONE && self.windings[edge.twin as usize / 3] == i32::MIN {
                    self.windings[edge.twin as usize / 3] =
                        self.windings[triangle as usize] - edge.winding_delta;
                    self.suspects.push(edge.twin / 3);
                }
            }
        }
    }

    #[inline]
    pub(super) fn spend(&mut self) -> Result<(), Overrun> {
        self.budget -= 1;
        if self.budget < 0 {
            Err(self.overrun())
        } else {
            Ok(())
        }
    }

    pub(super) fn overrun(&self) -> Overrun {
        Overrun {
            has_crossings: self.has_crossings,
        }
    }

    /// Puts `half` at `edge`, and points its twin and its origin there.
    #[inline]
    pub(super) fn place(&mut self, edge: Edge, half: HalfEdge) {
        self.edges[edge as usize] = half;
        self.outgoing[half.origin as usize] = edge;
        if half.twin != NONE {
            self.edges[half.twin as usize].twin = edge;
        }
    }

    #[inline]
    pub(super) fn note_change(&mut self, edge: Edge) {
        if !self.windings.is_empty() {
            self.changed.push(edge / 3);
        }
    }

    /// Turns `edge` into the other diagonal of its quadrilateral.
    ///
    /// ```text
    ///        c                  c
    ///      /   \              / | \
    ///     a --- b     =>     a  |  b       `edge` ran from a to b, and now runs from d to b;
    ///      \   /              \ | /        its twin ran from b to a, and now runs from c to a.
    ///        d                  d
    /// ```
    #[inline]
    pub(super) fn flip(&mut self, edge: Edge) {
        let twin = self.twin(edge);
        let back = previous(edge);
        let twin_back = previous(twin);
        let c_to_a = self.edges[back as usize];
        let d_to_b = self.edges[twin_back as usize];
        self.outgoing[self.edges[edge as usize].origin as usize] = next(twin);
        self.outgoing[self.edges[twin as usize].origin as usize] = next(edge);
        self.place(edge, d_to_b);
        self.place(twin, c_to_a);
        self.edges[back as usize] = HalfEdge::free(c_to_a.origin, twin_back);
        self.edges[twin_back as usize] = HalfEdge::free(d_to_b.origin, back);
        self.note_change(edge);
        self.note_change(twin);
    }

    /// Whether the far corner beyond a free `edge` is clearly within the circle of its triangle.
    #[inline]
    fn wants_flip(&self, edge: Edge) -> bool {
        let half = &self.edges[edge as usize];
        if half.kind != ConstraintKind::Free || half.twin == NONE {
            return false;
        }
        let corner = |edge: Edge| self.point(self.origin(edge));
        let a = corner(edge);
        let b = corner(half.twin);
        let c = corner(previous(edge));
        let d = corner(previous(half.twin));
        // The angles that face the edge add up to more than half a turn: sin(γ + δ) < 0.
        let angle = |apex: DVec2, from: DVec2, to: DVec2| {
            let from = (from - apex) * self.metric;
            let to = (to - apex) * self.metric;
            DVec2::new(from.dot(to), from.perp_dot(to))
        };
        let gamma = angle(c, a, b);
        let delta = angle(d, b, a);
        gamma.y * delta.x + gamma.x * delta.y
            < -1e-12 * gamma.abs().element_sum() * delta.abs().element_sum()
    }

    /// Flips the suspects until all are Delaunay. With `around_new_vertex`, each suspect faces a
    /// vertex that was just inserted, and only the edges beyond it can become suspect.
    pub(super) fn legalize(&mut self, around_new_vertex: bool) -> Result<(), Overrun> {
        while let Some(edge) = self.suspects.pop() {
            if self.wants_flip(edge) {
                let twin = self.twin(edge);
                self.flip(edge);
                self.suspects.extend([edge, next(twin)]);
                if !around_new_vertex {
                    self.suspects.extend([twin, next(edge)]);
                }
                self.spend().inspect_err(|_| self.suspects.clear())?;
            }
        }
        Ok(())
    }
}

impl HalfEdge {
    #[inline]
    pub(super) fn free(origin: Vertex, twin: Edge) -> Self {
        Self {
            origin,
            twin,
            winding_delta: 0,
            kind: ConstraintKind::Free,
        }
    }
}
