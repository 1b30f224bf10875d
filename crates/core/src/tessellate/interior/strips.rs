//! The band as plain strips, which most faces allow.
//!
//! ```text
//!    .-----------.
//!   /  o-o-o-o    \      A loop and the ring of nodes beside it are the rails of one strip.
//!  |   |#|#|#o-o   |
//!  |   o-o-o-o    /       +-------------+     So are the two sides of a single loop
//!   `------------'        +-------------+     around no node.
//! ```
//!
//! Triangles that all run counter-clockwise cover each place as often as their outline winds around
//! it. So for loops that do not overlap, strips without a folded triangle are right, however they
//! were found.

use super::cells::Cells;
use super::grid::Grid;
use crate::runs::runs;
use crate::tessellate::trim::Polygons;
use crate::triangulation::{CORNERS, Cdt, Vertex, orient};
use glam::DVec2;

/// Buffers for strips.
#[derive(Clone, Debug, Default)]
pub struct Strips {
    /// For each loop, the point that lies beside the first node of its ring.
    starts: Vec<usize>,
    /// Where the nodes of each ring end.
    ring_ends: Vec<usize>,
    rails: [Vec<Vertex>; 2],
}

impl Strips {
    /// Sets `nodes` to the rings, if there is one for each loop and no other. A node comes as often
    /// as a ring passes it.
    pub fn find_rings(
        &mut self,
        grid: &Grid,
        cells: &mut Cells,
        loops: &Polygons,
        nodes: &mut Vec<[usize; 2]>,
    ) -> Option<()> {
        self.starts.clear();
        self.ring_ends.clear();
        nodes.clear();
        let mut edges = 0;
        for points in runs(&loops.points, &loops.loop_ends) {
            let beside = |(start, &point): (usize, &DVec2)| {
                let [i, j] = [0, 1].map(|axis| grid.axes[axis].cell_at(point[axis]));
                // Seen from each of these corners, the cell follows the step with the same index.
                let corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]];
                let [before, after] =
                    [points.len() - 1, 1].map(|k| points[(start + k) % points.len()]);
                let is_in_sight =
                    |node| orient(before, point, node).min(orient(point, after, node)) > 0.0;
                let step = corners
                    .iter()
                    .position(|&corner| cells.is_kept(corner) && is_in_sight(grid.node(corner)))?;
                Some((start, corners[step], step))
            };
            let (start, node, step) = points.iter().enumerate().find_map(beside)?;
            let (length, turns) = trace_ring(cells, node, step, nodes)?;
            // Otherwise the strip would wind twice around one of its vertices.
            if turns != turns_of(points) {
                return None;
            }
            edges += length;
            self.starts.push(start);
            self.ring_ends.push(nodes.len());
        }
        (Some(edges) == cells.ring_edges()).then_some(())
    }

    /// Joins each loop to its ring. The vertices of the loops come first in `cdt`, then the nodes.
    pub fn zip_rings(&mut self, cdt: &mut Cdt, loops: &Polygons) -> Option<()> {
        let mut first_point = CORNERS;
        let mut first_node = CORNERS + loops.points.len();
        cdt.start_strips();
        for (index, &start) in self.starts.iter().enumerate() {
            let points = first_point..CORNERS + loops.loop_ends[index];
            let nodes = first_node..CORNERS + loops.points.len() + self.ring_ends[index];
            let [lower, upper] = &mut self.rails;
            set_rail(lower, &points, points.start + start, points.len());
            set_rail(
                upper,
                &nodes,
                nodes.start,
                if nodes.len() > 1 { nodes.len() } else { 0 },
            );
            cdt.zip([lower, upper])?;
            first_point = points.end;
            first_node = nodes.end;
        }
        cdt.finish_strips()
    }

    /// Joins the two sides of a single loop of `points`, if neither turns back along `axis`. Then
    /// the loop does not overlap itself.
    pub fn zip_sides(&mut self, cdt: &mut Cdt, points: &[DVec2], axis: usize) -> Option<()> {
        let mut ends = [0, 0];
        for (index, point) in points.iter().enumerate() {
            if point[axis] < points[ends[0]][axis] {
                ends[0] = index;
            } else if point[axis] > points[ends[1]][axis] {
                ends[1] = index;
            }
        }
        let count = points.len();
        let forward = (ends[1] + count - ends[0]) % count;
        let vertices = CORNERS..CORNERS + count;
        let [lower, upper] = &mut self.rails;
        set_rail(lower, &vertices, CORNERS + ends[0], forward);
        set_rail(upper, &vertices, CORNERS + ends[1], count - forward);
        upper.reverse();
        let goes_on = |rail: &[Vertex]| rail.is_sorted_by_key(|&vertex| cdt.point(vertex)[axis]);
        if forward == 0 || !goes_on(lower) || !goes_on(upper) {
            return None;
        }
        cdt.start_strips();
        // The first and the last rung are sides of the loop.
        cdt.zip([&lower[..forward], &upper[1..]])?;
        cdt.finish_strips()
    }
}

/// Walks from kept node to kept node with the band on the right, which at `first` lies just after
/// `step`. Returns the number of edges and of whole left turns, unless one was walked before.
fn trace_ring(
    cells: &mut Cells,
    first: [usize; 2],
    step: usize,
    nodes: &mut Vec<[usize; 2]>,
) -> Option<(usize, isize)> {
    // The first open step, turning left from `rightmost`, and where it leads.
    let next_step = |cells: &Cells, node, rightmost: usize| {
        let mut steps = (rightmost..rightmost + 4).map(|step| step % 4);
        steps.find_map(|step| Some((step, cells.neighbour(node, step)?)))
    };
    let Some((mut step, mut ahead)) = next_step(cells, first, step + 1) else {
        nodes.push(first);
        return Some((0, 1));
    };
    let before = nodes.len();
    let mut node = first;
    let mut quarters = 0;
    while cells.walk(node, step) {
        nodes.push(node);
        node = ahead;
        let behind = step;
        (step, ahead) = next_step(cells, node, step + 3)?;
        quarters += ((step + 5 - behind) % 4) as isize - 1;
    }
    (nodes.len() > before).then_some((nodes.len() - before, quarters / 4))
}

/// How often the direction of a closed polygon turns around to the left: how often it passes +u.
fn turns_of(points: &[DVec2]) -> isize {
    let side = |from: usize| points.get(from + 1).unwrap_or(&points[0]) - points[from];
    let mut before = side(points.len() - 1);
    let mut turns = 0;
    for after in (0..points.len()).map(side) {
        let turn = before.perp_dot(after);
        turns += isize::from(before.y < 0.0 && after.y >= 0.0 && turn > 0.0);
        turns -= isize::from(before.y >= 0.0 && after.y < 0.0 && turn < 0.0);
        before = after;
    }
    turns
}

/// Sets `rail` to `first` and the `steps` vertices after it in a `cycle`.
#[inline]
fn set_rail(rail: &mut Vec<Vertex>, cycle: &std::ops::Range<usize>, first: usize, steps: usize) {
    let end = first + steps + 1;
    let wrapped = cycle.start + end.saturating_sub(cycle.end);
    rail.clear();
    rail.extend(first as Vertex..end.min(cycle.end) as Vertex);
    rail.extend(cycle.start as Vertex..wrapped as Vertex);
}
