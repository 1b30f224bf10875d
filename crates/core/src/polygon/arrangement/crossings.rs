//! The crossings of one sweep: those that are ahead of it, and the cuts that the others ask for.

use super::graph::{Edge, EdgeIndex};
use super::snap::{Meeting, Snapper};
use super::status::Slot;
use super::vertices::{Blend, Rank, Vertices};
use crate::error::Error;
use crate::geometry::{SortKey, ordinal, sort_keys};
use crate::polygon::contours::Vertex;
use crate::polygon::room::{MAX_ITEMS, Room};
use crate::triangulation::{NONE, intersection, orient};
use glam::DVec2;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// An edge that the sweep line meets.
#[derive(Clone, Copy, Debug, Default)]
pub struct Active {
    pub from: DVec2,
    pub to: DVec2,
    pub edge: EdgeIndex,
    /// The site of `to`.
    pub end: Rank,
    /// The vertex of the last crossing that the sweep has passed on it, or `NONE`.
    pub passed: Vertex,
}

impl Active {
    /// Positive if `point` is above its line, and zero if on it.
    #[inline(always)]
    pub fn side_of(&self, point: DVec2) -> f64 {
        orient(self.from, self.to, point)
    }

    fn straddles(&self, other: &Self) -> bool {
        let [from, to] = [self.from, self.to].map(|end| other.side_of(end));
        from.min(to) < 0.0 && from.max(to) > 0.0
    }
}

/// A point, in a form that compares as the sweep meets it.
type Moment = [u64; 2];

fn moment(point: DVec2) -> Moment {
    // Adding zero turns -0 into 0.
    (point + 0.0).to_array().map(ordinal)
}

/// Two neighbours that are to change places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Swap {
    due: Moment,
    /// The lower and the upper one. Either may have moved or ended by the time that it is due.
    pub edges: [EdgeIndex; 2],
    pub slots: [Slot; 2],
}

/// What an edge is led through.
#[derive(Clone, Copy, Debug)]
pub enum Waypoint {
    /// A weld may yet change its vertex.
    Site(Rank),
    Crossing(Vertex),
}

#[derive(Clone, Copy, Debug)]
struct Cut {
    edge: EdgeIndex,
    waypoint: Waypoint,
    /// It rises from the left end of the edge to the right.
    place: f64,
}

#[derive(Clone, Debug, Default)]
pub struct Crossings {
    ahead: BinaryHeap<Reverse<Swap>>,
    /// How many swaps this sweep has foreseen.
    count: usize,
    pub snapper: Snapper,
    cuts: Vec<Cut>,
    order: Vec<SortKey>,
}

impl Crossings {
    pub fn reset(&mut self) {
        self.ahead.clear();
        self.count = 0;
        self.cuts.clear();
    }

    /// Whether any edges were seen to cross.
    #[inline]
    pub fn were_found(&self) -> bool {
        self.count > 0
    }

    /// Notes two neighbours whose right ends are the other way round.
    ///
    /// The moment of a crossing is rounded, so an edge can start on the wrong side of one that is
    /// about to swap. It is then out of order without crossing, and its own swap is due at once.
    #[cold]
    pub fn foresee(&mut self, pair: [&Active; 2], slots: [Slot; 2]) -> Result<(), Error> {
        self.count += 1;
        if self.count > MAX_ITEMS {
            return Err(Error::TooLarge);
        }
        let due = if do_cross(pair) {
            let point = intersection(pair.map(|it| [it.from, it.to]));
            let ends = pair.map(|it| moment(it.to));
            moment(point).min(ends[0]).min(ends[1])
        } else {
            Moment::default()
        };
        self.ahead.try_reserve(1)?;
        self.ahead.push(Reverse(Swap {
            due,
            edges: pair.map(|it| it.edge),
            slots,
        }));
        Ok(())
    }

    /// The next swap, if it is due before the sweep takes the site at `point`.
    #[inline]
    pub fn next_before(&mut self, point: DVec2) -> Option<Swap> {
        let is_due = self.ahead.peek()?.0.due <= moment(point);
        is_due.then(|| self.pop()).flatten()
    }

    /// Edges that are neighbours more than once are foreseen each time, and swap once.
    #[cold]
    fn pop(&mut self) -> Option<Swap> {
        let mut next: Option<Swap> = None;
        while let Some(&Reverse(top)) = self.ahead.peek()
            && next.is_none_or(|next| next.edges == top.edges)
        {
            self.ahead.pop();
            next = Some(top);
        }
        next
    }

    /// Arranges for two edges to meet in the next sweep, if they cross.
    pub fn resolve(
        &mut self,
        pair: &mut [Active; 2],
        edges: &[Edge],
        vertices: &mut Vertices,
    ) -> Result<(), Error> {
        if !do_cross(pair.each_ref()) {
            return Ok(());
        }
        let ends = pair.map(|it| edges[it.edge as usize].ends);
        let segments = pair.map(|it| [it.from, it.to]);
        let point = match self.snapper.meeting(segments) {
            Meeting::Weld(welded) => {
                return vertices.weld(welded.map(|[edge, end]| ends[edge][end]));
            }
            Meeting::Through([edge, end]) => {
                let waypoint = Waypoint::Site(ends[edge][end]);
                return self.cut(&pair[1 - edge], waypoint, segments[edge][end]);
            }
            Meeting::At(point) => point,
        };
        // Where many edges cross in one point, most have been there already.
        let is_there = |vertex: Vertex| vertex != NONE && vertices.point(vertex) == point;
        let have_been = pair.map(|it| is_there(it.passed));
        let vertex = match have_been {
            [true, _] => pair[0].passed,
            [_, true] => pair[1].passed,
            _ => {
                let spans = [0, 1].map(|k| span_around(point, pair[k].passed, ends[k], vertices));
                let vertex = vertices.make(point, blend_at(point, spans, vertices))?;
                vertices.enlist(vertex)?;
                vertex
            }
        };
        for (active, _) in pair
            .iter_mut()
            .zip(have_been)
            .filter(|(_, has_been)| !has_been)
        {
            active.passed = vertex;
            self.cut(active, Waypoint::Crossing(vertex), point)?;
        }
        Ok(())
    }

    fn cut(&mut self, active: &Active, waypoint: Waypoint, point: DVec2) -> Result<(), Error> {
        let cut = Cut {
            edge: active.edge,
            waypoint,
            place: (point - active.from).dot(active.to - active.from),
        };
        self.cuts.add(cut).map(drop)
    }

    /// The cuts, by their edges and from left to right along each.
    pub fn sorted_cuts(&mut self) -> Result<impl Iterator<Item = (EdgeIndex, Waypoint)>, Error> {
        let cuts = &self.cuts;
        self.order.renew(cuts.len())?;
        let keys = (0..).zip(cuts).map(|(k, cut)| SortKey::new(cut.edge, k));
        self.order.extend(keys);
        let place = |index: u32| cuts[index as usize].place;
        sort_keys(&mut self.order, &|one, other| {
            place(one).total_cmp(&place(other))
        });
        let sorted = self.order.iter().map(|key| cuts[key.index() as usize]);
        Ok(sorted.map(|cut| (cut.edge, cut.waypoint)))
    }
}

#[inline(never)]
fn do_cross([one, other]: [&Active; 2]) -> bool {
    one.straddles(other) && other.straddles(one)
}

/// The vertices before and after `point` on an edge. As in Mesa, the one before is that of the last
/// crossing, unless rounding has had the sweep pass that too soon.
fn span_around(point: DVec2, passed: Vertex, ends: [Rank; 2], vertices: &Vertices) -> [Vertex; 2] {
    let [start, end] = ends.map(|rank| vertices.site(rank).vertex);
    let towards = |vertex| vertices.point(vertex) - point;
    if passed != NONE && towards(passed).dot(towards(end)) < 0.0 {
        [passed, end]
    } else {
        [start, end]
    }
}

/// `point` as the mean of its places on two `spans`.
fn blend_at(point: DVec2, spans: [[Vertex; 2]; 2], vertices: &Vertices) -> Blend {
    let shares = spans.map(|span| {
        let [from, to] = span.map(|end| (vertices.point(end) - point).abs().element_sum());
        if from > 0.0 { from / (from + to) } else { 0.0 }
    });
    Blend {
        vertices: bytemuck::cast(spans),
        weights: bytemuck::cast(shares.map(|share| [0.5 - 0.5 * share, 0.5 * share])),
    }
}
