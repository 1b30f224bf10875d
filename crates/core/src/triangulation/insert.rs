//! Inserting points.

use super::half_edges::{CORNERS, Cdt, Edge, HalfEdge, NONE, Overrun, Vertex, next, previous};
use super::predicates::orient;
use glam::DVec2;

/// Steps allowed for each point: several times what the worst real outlines take.
const STEPS_PER_POINT: isize = 400;

/// A star of long spikes takes steps by the square of its points: a few for each pair. Sixteen more
/// for each pair are allowed, up to this many, which is about a second's work.
const MOST_SPARE_STEPS: isize = 1 << 27;

/// Spreads 16 bits over the even bits.
fn spread(bits: u16) -> u64 {
    [
        (8, 0x00ff_00ff),
        (4, 0x0f0f_0f0f),
        (2, 0x3333_3333),
        (1, 0x5555_5555),
    ]
    .into_iter()
    .fold(u64::from(bits), |x, (shift, mask)| (x | x << shift) & mask)
}

/// The indices below `count`, in rounds that each halve the gaps that the one before left.
///
/// Constraints in this order each cross few edges, as those in a random one do (Shewchuk and Brown,
/// "Fast segment insertion and incremental construction of constrained Delaunay triangulations",
/// 2015). In the order of their loop, each side of a star could cross as many as there are sides.
pub fn coarse_to_fine(count: usize) -> impl Iterator<Item = usize> {
    let strides = (0..count.next_power_of_two().ilog2())
        .rev()
        .map(|round| 1 << round);
    (0..count.min(1)).chain(strides.flat_map(move |stride| (stride..count).step_by(2 * stride)))
}

impl Cdt {
    /// Triangulates the points pushed since the reset.
    pub fn triangulate(&mut self) -> Result<(), Overrun> {
        self.triangulate_only(CORNERS as Vertex..self.points.len() as Vertex)
    }

    /// The same for some of them.
    ///
    /// They go in by rounds that double the density along a space-filling curve. Each is then found
    /// in a few steps from its neighbour, and the flips stay few even for points on a line or a
    /// circle (Amenta, Choi and Rote, "Incremental constructions con BRIO", 2003).
    pub fn triangulate_only(
        &mut self,
        vertices: impl Iterator<Item = Vertex>,
    ) -> Result<(), Overrun> {
        self.allow_steps();
        self.outgoing[..CORNERS].copy_from_slice(&[0, 1, 2, 5]);
        self.edges.clear();
        let enclosure = [(0, NONE), (1, NONE), (2, 3), (0, 2), (2, NONE), (3, NONE)];
        self.edges
            .extend(enclosure.map(|(origin, twin)| HalfEdge::free(origin, twin)));
        self.aliases.clear();
        self.aliases.extend(0..self.points.len() as Vertex);
        let mut order = std::mem::take(&mut self.order);
        order.clear();
        order.extend(vertices.map(u64::from));
        let count = order.len();
        // A few points come along their loop, which is order enough.
        if count > 64 {
            let size = (self.points[2] - self.points[0]) / 4.0;
            let origin = self.points[0] + size * 1.5;
            let scale = self.metric * (65535.0 / (size * self.metric).max_element());
            for key in &mut order {
                let cell = (self.points[*key as usize] - origin) * scale;
                *key |= (spread(cell.x as u16) | spread(cell.y as u16) << 1) << 32;
            }
            order.sort_unstable();
        }
        for k in coarse_to_fine(count) {
            let vertex = order[k] as Vertex;
            // Without its lowest bit, an index is that of a neighbour from an earlier round.
            let near = k
                .checked_sub(1)
                .map_or(0, |before| self.alias(order[k & before] as Vertex));
            self.aliases[vertex as usize] = self.insert(vertex, near)?;
        }
        self.order = order;
        Ok(())
    }

    pub(super) fn allow_steps(&mut self) {
        let points = self.points.len() as isize;
        let spare = points
            .saturating_mul(16 * points)
            .clamp(1 << 20, MOST_SPARE_STEPS);
        self.budget = STEPS_PER_POINT * points + spare;
        self.has_crossings = false;
    }

    /// Inserts a pushed vertex, walking to it from `near`. Returns the vertex that stands there.
    pub(super) fn insert(&mut self, vertex: Vertex, near: Vertex) -> Result<Vertex, Overrun> {
        let target = self.point(vertex);
        let mut entry = self.outgoing[near as usize];
        let mut a = self.point(near);
        let mut b = self.point(self.origin(next(entry)));
        let mut entry_side = orient(a, b, target);
        if entry_side < 0.0 {
            entry = self.twin(entry);
            entry_side = 1.0;
            std::mem::swap(&mut a, &mut b);
        }
        // The walk has entered its triangle by the edge from `a` to `b`.
        let sides = loop {
            self.spend()?;
            if entry == NONE {
                return Err(self.overrun());
            }
            let right = next(entry);
            let left = previous(entry);
            let c = self.point(self.origin(left));
            let right_side = orient(b, c, target);
            let left_side = orient(c, a, target);
            if right_side >= 0.0 && left_side >= 0.0 {
                break [(entry, entry_side), (right, right_side), (left, left_side)];
            }
            // A fixed preference can walk in circles among constrained edges, so it varies.
            let prefers_right = self.budget.wrapping_mul(0x2545_F491) & 0x8000 == 0;
            let goes_right = (right_side < 0.0) & ((left_side >= 0.0) | prefers_right);
            (entry, a, b) = if goes_right {
                (self.twin(right), c, b)
            } else {
                (self.twin(left), a, c)
            };
            entry_side = 1.0;
        };
        match sides.map(|(edge, side)| (side == 0.0).then_some(edge)) {
            [None, None, None] => self.insert_in_triangle(vertex, entry / 3)?,
            // On two edges, it is the corner where the second of them starts.
            [Some(_), Some(edge), _] | [_, Some(_), Some(edge)] | [Some(edge), _, Some(_)] => {
                return Ok(self.origin(edge));
            }
            [Some(edge), ..] | [_, Some(edge), _] | [.., Some(edge)] => {
                self.insert_on_edge(vertex, edge)?
            }
        }
        Ok(vertex)
    }

    /// Splits `edge` at `point`, which is on it but for rounding, unless that would fold a
    /// triangle.
    pub fn split_edge(&mut self, edge: Edge, point: DVec2) -> bool {
        self.may_split(edge, point) && {
            let vertex = self.push_with_budget(point);
            self.insert_on_edge(vertex, edge).is_ok()
        }
    }

    /// Whether `point` sees the four sides around `edge` from within.
    #[inline]
    pub(super) fn may_split(&self, edge: Edge, point: DVec2) -> bool {
        let twin = self.twin(edge);
        self.surround(
            &[next(edge), previous(edge), next(twin), previous(twin)],
            point,
        )
    }

    /// Splits `triangle` at `point`, if that is strictly inside it.
    pub fn split_triangle(&mut self, triangle: u32, point: DVec2) -> bool {
        self.surround(&[0, 1, 2].map(|k| 3 * triangle + k), point) && {
            let vertex = self.push_with_budget(point);
            self.insert_in_triangle(vertex, triangle).is_ok()
        }
    }

    fn push_with_budget(&mut self, point: DVec2) -> Vertex {
        self.budget += STEPS_PER_POINT;
        self.push(point)
    }

    #[inline]
    fn surround(&self, edges: &[Edge], point: DVec2) -> bool {
        edges.iter().all(|&edge| {
            orient(
                self.point(self.origin(edge)),
                self.point(self.origin(next(edge))),
                point,
            ) > 0.0
        })
    }

    fn insert_in_triangle(&mut self, vertex: Vertex, triangle: u32) -> Result<(), Overrun> {
        let slots = [
            triangle,
            self.add_triangle(triangle),
            self.add_triangle(triangle),
        ];
        self.fan(
            vertex,
            [0, 1, 2].map(|k| self.edges[(3 * triangle + k) as usize]),
            slots,
        );
        self.legalize(true)
    }

    fn insert_on_edge(&mut self, vertex: Vertex, edge: Edge) -> Result<(), Overrun> {
        self.divide_edge(vertex, edge);
        self.legalize(true)
    }

    /// Leaves four suspects: two on the left of `edge`, and then two on its right.
    #[inline]
    pub(super) fn divide_edge(&mut self, vertex: Vertex, edge: Edge) {
        let split = self.edges[edge as usize];
        let twin = self.twin(edge);
        let ring = [next(edge), previous(edge), next(twin), previous(twin)]
            .map(|side| self.edges[side as usize]);
        let slots = [
            edge / 3,
            self.add_triangle(edge / 3),
            twin / 3,
            self.add_triangle(twin / 3),
        ];
        self.fan(vertex, ring, slots);
        // The two halves are what the whole was.
        for (half, winding_delta) in [
            (3 * slots[0] + 2, split.winding_delta),
            (3 * slots[1] + 1, split.winding_delta),
            (3 * slots[2] + 2, -split.winding_delta),
            (3 * slots[3] + 1, -split.winding_delta),
        ] {
            self.edges[half as usize].kind = split.kind;
            self.edges[half as usize].winding_delta = winding_delta;
        }
    }

    /// Makes room for a triangle that has the winding number of `sibling`.
    #[inline]
    fn add_triangle(&mut self, sibling: u32) -> u32 {
        self.edges.extend([HalfEdge::free(NONE, NONE); 3]);
        if let Some(&winding) = self.windings.get(sibling as usize) {
            self.windings.push(winding);
        }
        self.triangle_count() - 1
    }

    /// Fills `slots` with the triangles between `vertex` and each edge of the closed `ring`.
    #[inline]
    fn fan<const N: usize>(&mut self, vertex: Vertex, ring: [HalfEdge; N], slots: [u32; N]) {
        for k in 0..N {
            let base = 3 * slots[k];
            let after = (k + 1) % N;
            let before = (k + N - 1) % N;
            self.place(base, ring[k]);
            self.edges[base as usize + 1] =
                HalfEdge::free(ring[after].origin, 3 * slots[after] + 2);
            self.edges[base as usize + 2] = HalfEdge::free(vertex, 3 * slots[before] + 1);
            self.suspects.push(base);
            self.note_change(base);
        }
        self.outgoing[vertex as usize] = 3 * slots[0] + 2;
    }
}
