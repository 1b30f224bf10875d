//! Forcing edges into the triangulation, by flipping what crosses them (Sloan, "A fast algorithm
//! for generating constrained Delaunay triangulations", 1993).

use super::crossing::{intersection, lies_on};
use super::half_edges::{
    CORNERS, Cdt, Constraint, ConstraintKind, Edge, Overrun, Vertex, next, previous,
};
use super::predicates::orient;

/// What one crossing costs of the budget, which so allows about one for each point.
const STEPS_PER_CROSSING: isize = 200;

/// What a straight line from a vertex meets first.
enum Meeting {
    /// It runs along this edge.
    Along(Edge),
    /// It reaches this vertex after crossing free edges only.
    Vertex(Vertex),
    /// It crosses this constrained edge.
    Constrained(Edge),
}

impl Cdt {
    /// Makes the line between two pushed points a chain of edges with at least `kind`, and raises
    /// the winding number on its left by `winding_delta`. Where it crosses another, both are split.
    pub fn constrain(
        &mut self,
        ends: [Vertex; 2],
        kind: ConstraintKind,
        winding_delta: i32,
    ) -> Result<(), Overrun> {
        self.constraining.pending.clear();
        self.constraining.pending.push(Constraint {
            ends: ends.map(|end| self.aliases[end as usize]),
            kind,
            winding_delta,
        });
        while let Some(constraint) = self.constraining.pending.pop() {
            let [from, to] = constraint.ends;
            if from == to {
                continue;
            }
            let edge = match self.trace(from, to)? {
                Meeting::Along(edge) => edge,
                Meeting::Vertex(vertex) => self.clear_way(from, vertex)?,
                Meeting::Constrained(edge) => {
                    self.resolve_crossing(constraint, edge)?;
                    continue;
                }
            };
            for (side, winding_delta) in [
                (edge, constraint.winding_delta),
                (self.twin(edge), -constraint.winding_delta),
            ] {
                let half = &mut self.edges[side as usize];
                half.kind = half.kind.max(constraint.kind);
                half.winding_delta += winding_delta;
            }
            let reached = self.origin(next(edge));
            if reached != to {
                self.constraining.pending.push(Constraint {
                    ends: [reached, to],
                    ..constraint
                });
            }
            while let Some(ends) = self.constraining.made.pop() {
                let made = self.find(ends)?;
                self.suspects.push(made);
            }
            self.legalize(false)?;
        }
        Ok(())
    }

    /// Leads the side of a loop between two pushed points through a third, which is not in the
    /// triangulation yet. Returns whether that side was a single edge of its own, as it must be.
    ///
    /// Near the side this takes no search. Only its left is made Delaunay again.
    pub fn splice(&mut self, ends: [Vertex; 2], vertex: Vertex) -> Result<bool, Overrun> {
        let [from, to] = ends.map(|end| self.alias(end));
        let edge = self.edge_between(from, to)?;
        let Some(edge) = edge.filter(|&edge| self.edges[edge as usize].winding_delta == 1) else {
            return Ok(false);
        };
        if self.may_split(edge, self.point(vertex)) {
            self.divide_edge(vertex, edge);
            self.suspects.truncate(2);
            self.legalize(true)?;
        } else {
            let side = self.release(edge);
            self.aliases[vertex as usize] = self.insert(vertex, from)?;
            self.constrain([from, vertex], side.kind, side.winding_delta)?;
            self.constrain([vertex, to], side.kind, side.winding_delta)?;
        }
        Ok(true)
    }

    /// The edge from a vertex other than an enclosing corner to another, if there is one.
    #[inline]
    fn edge_between(&mut self, from: Vertex, to: Vertex) -> Result<Option<Edge>, Overrun> {
        let first = self.outgoing[from as usize];
        let mut edge = first;
        while self.origin(next(edge)) != to {
            self.spend()?;
            edge = self.twin(previous(edge));
            if edge == first {
                return Ok(None);
            }
        }
        Ok(Some(edge))
    }

    /// The edge from one vertex to another, which must exist.
    fn find(&mut self, [from, to]: [Vertex; 2]) -> Result<Edge, Overrun> {
        // The fan around an enclosing corner is open, so turn about the other end.
        if (from as usize) < CORNERS {
            return if to as usize >= CORNERS {
                self.find([to, from]).map(|edge| self.twin(edge))
            } else {
                Err(self.overrun())
            };
        }
        self.edge_between(from, to)?.ok_or(self.overrun())
    }

    /// Walks from `from` toward `to`, and lists the free edges crossed on the way.
    fn trace(&mut self, from: Vertex, to: Vertex) -> Result<Meeting, Overrun> {
        self.constraining.made.clear();
        if let Some(edge) = self.edge_between(from, to)? {
            return Ok(Meeting::Along(edge));
        }
        let mut outgoing = self.outgoing[from as usize];
        let start = self.point(from);
        let goal = self.point(to);
        let side = |cdt: &Self, edge: Edge| orient(start, goal, cdt.point(cdt.origin(edge)));
        // The edge that is crossed runs from the right of the line to its left.
        let mut edge = loop {
            self.spend()?;
            let right = side(self, next(outgoing));
            if right == 0.0
                && (self.point(self.origin(next(outgoing))) - start).dot(goal - start) > 0.0
            {
                return Ok(Meeting::Along(outgoing));
            }
            if right < 0.0 && side(self, previous(outgoing)) > 0.0 {
                break next(outgoing);
            }
            outgoing = self.twin(previous(outgoing));
        };
        self.constraining.crossed.clear();
        loop {
            self.spend()?;
            if self.constraint_kind(edge) != ConstraintKind::Free {
                return Ok(Meeting::Constrained(edge));
            }
            self.constraining
                .crossed
                .push_back([self.origin(edge), self.origin(next(edge))]);
            let twin = self.twin(edge);
            edge = match side(self, previous(twin)) {
                0.0 => return Ok(Meeting::Vertex(self.origin(previous(twin)))),
                left if left > 0.0 => next(twin),
                _ => previous(twin),
            };
        }
    }

    /// Flips the crossed edges away, and returns the edge from `from` to `to` that results.
    fn clear_way(&mut self, from: Vertex, to: Vertex) -> Result<Edge, Overrun> {
        let start = self.point(from);
        let goal = self.point(to);
        let apart = |a: f64, b: f64| (a < 0.0 && b > 0.0) || (a > 0.0 && b < 0.0);
        while let Some(ends) = self.constraining.crossed.pop_front() {
            self.spend()?;
            let edge = self.find(ends)?;
            let diagonal =
                [previous(edge), previous(self.twin(edge))].map(|side| self.origin(side));
            let [a, b] = ends.map(|end| self.point(end));
            let [c, d] = diagonal.map(|end| self.point(end));
            if !apart(orient(c, d, a), orient(c, d, b)) {
                // Its quadrilateral is not convex yet.
                self.constraining.crossed.push_back(ends);
                continue;
            }
            self.flip(edge);
            if apart(orient(start, goal, c), orient(start, goal, d)) {
                self.constraining.crossed.push_back(diagonal);
            } else {
                self.constraining.made.push(diagonal);
                // The edge before it may be free to turn now.
                let crossed = &mut self.constraining.crossed;
                crossed.rotate_right(crossed.len().min(1));
            }
        }
        self.find([from, to])
    }

    /// Frees `edge`, and reroutes it and `constraint` through a vertex where they cross. That
    /// vertex is rounded, so it is inserted like any other point rather than assumed to be on
    /// either.
    fn resolve_crossing(&mut self, constraint: Constraint, edge: Edge) -> Result<(), Overrun> {
        self.budget -= STEPS_PER_CROSSING;
        self.has_crossings = true;
        let other = self.release(edge);
        let ends = [constraint.ends, other.ends];
        let segments = ends.map(|line| line.map(|end| self.point(end)));
        let point = intersection(segments);
        // Crossings a rounding error from an end would otherwise breed new ones without end.
        let reach = (self.points[2] - self.points[0]) * 1e-12 + point.abs() * (4.0 * f64::EPSILON);
        let is_at_point = |&end: &Vertex| (self.point(end) - point).abs().cmple(reach).all();
        // So would those of lines that run along each other.
        let on_other = |k: usize| {
            let mut own = ends[k].into_iter();
            own.find(|&end| lies_on(self.point(end), segments[1 - k], reach))
        };
        let near = ends.into_iter().flatten().find(is_at_point);
        let vertex = match near.or_else(|| on_other(0)).or_else(|| on_other(1)) {
            Some(end) => end,
            None => {
                let vertex = self.push(point);
                self.insert(vertex, other.ends[0])?
            }
        };
        for line in [constraint, other] {
            let halves = [[line.ends[0], vertex], [vertex, line.ends[1]]];
            self.constraining
                .pending
                .extend(halves.map(|ends| Constraint { ends, ..line }));
        }
        Ok(())
    }

    /// Makes `edge` free, and returns what it was.
    fn release(&mut self, edge: Edge) -> Constraint {
        let was = self.edges[edge as usize];
        for side in [edge, was.twin] {
            self.edges[side as usize].kind = ConstraintKind::Free;
            self.edges[side as usize].winding_delta = 0;
        }
        Constraint {
            ends: [was.origin, self.origin(next(edge))],
            kind: was.kind,
            winding_delta: was.winding_delta,
        }
    }
}
