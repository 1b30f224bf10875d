//! One sweep from left to right (Bentley and Ottmann, "Algorithms for reporting and counting
//! geometric intersections", 1979).
//!
//! Sites with one x are taken from the bottom up, as if the sweep line leaned a little, so a
//! vertical edge is no special case. A side is cut where a site lies on it, and sides that run
//! along each other become one edge. Both are exact. Up to the first crossing, so is all the rest.

use super::crossings::{Active, Crossings, Swap};
use super::graph::{Arrangement, Edge, FLOOR, Record};
use super::status::{OUTSIDE, Slot, Status};
use super::vertices::{Rank, Vertices};
use crate::error::Error;
use crate::geometry::{SortKey, sort_keys};
use crate::polygon::room::Room;
use crate::triangulation::{NONE, orient};
use glam::DVec2;
use std::cmp::Ordering;

/// A side that the sweep has not reached, in the list of the site where it starts.
#[derive(Clone, Copy, Debug)]
struct Waiting {
    end: Rank,
    winding_delta: i32,
    next: u32,
}

/// What the sweep will need at a site.
#[derive(Clone, Copy, Debug)]
struct Stop {
    first_waiting: u32,
    /// The slot of some edge that ends here, which saves a search.
    arriving: Slot,
}

#[derive(Clone, Debug, Default)]
pub struct Sweep {
    pub arrangement: Arrangement,
    pub crossings: Crossings,
    status: Status<Active>,
    stops: Vec<Stop>,
    waiting: Vec<Waiting>,
    /// The sides that start at the current site.
    starting: Vec<SortKey>,
}

impl Sweep {
    /// Begins a sweep over `sites` sites, with room for `sides` sides.
    pub fn reset(&mut self, sites: usize, sides: usize) -> Result<(), Error> {
        let stop = Stop {
            first_waiting: NONE,
            arriving: OUTSIDE,
        };
        self.stops.renew(sites)?;
        self.stops.resize(sites, stop);
        self.waiting.renew(sides)?;
        self.arrangement.records.renew(sites)?;
        self.arrangement.endings.renew(sides)?;
        self.arrangement.edges.renew(sides + 1)?;
        self.arrangement.edges.push(Edge::default());
        self.crossings.reset();
        self.status.reset()
    }

    /// Adds a side that raises the winding number on its left by `winding_delta`.
    #[inline]
    pub fn add_side(&mut self, [from, to]: [Rank; 2], winding_delta: i32) -> Result<(), Error> {
        if from != to {
            let first = &mut self.stops[from.min(to) as usize].first_waiting;
            *first = self.waiting.add(Waiting {
                end: from.max(to),
                winding_delta: if from < to {
                    winding_delta
                } else {
                    -winding_delta
                },
                next: *first,
            })?;
        }
        Ok(())
    }

    pub fn run(&mut self, vertices: &mut Vertices) -> Result<(), Error> {
        for rank in 0..self.stops.len() as Rank {
            while let Some(swap) = self.crossings.next_before(vertices.site(rank).point) {
                self.swap(swap, rank, vertices)?;
            }
            self.visit(rank, vertices)?;
        }
        Ok(())
    }

    /// Ends the edges that reach a site, and starts those that leave it in their slots.
    #[inline]
    fn visit(&mut self, rank: Rank, vertices: &Vertices) -> Result<(), Error> {
        let point = vertices.site(rank).point;
        let [below, above] = self.end_edges(rank, point)?;
        self.sort_starting(rank, vertices)?;
        let floor = self.status[below].edge;
        let mut winding = self.arrangement.edges[floor as usize].winding;
        let mut slot = self.status.above(below);
        for key in &self.starting {
            let side = self.waiting[key.index() as usize];
            winding += side.winding_delta;
            let edge = self.arrangement.edges.add(Edge {
                ends: [rank, side.end],
                winding_delta: side.winding_delta,
                winding,
            })?;
            if slot == above {
                slot = self.status.insert_below(above)?;
            }
            self.status[slot] = Active {
                from: point,
                to: vertices.site(side.end).point,
                edge,
                end: side.end,
                passed: NONE,
            };
            self.stops[side.end as usize].arriving = slot;
            slot = self.status.above(slot);
        }
        while slot != above {
            let next = self.status.above(slot);
            self.status.remove(slot);
            slot = next;
        }
        self.arrangement.records.push(Record {
            below: floor,
            endings: self.arrangement.endings.len() as u32,
            edges: self.arrangement.edges.len() as u32,
        });
        if !self.starting.is_empty() {
            self.check(self.status.below(above), rank)?;
        }
        self.check(below, rank)
    }

    /// Ends the edges that touch a site. What is left of one that passes through starts there anew.
    /// Returns the slots below and above them.
    #[inline]
    fn end_edges(&mut self, rank: Rank, point: DVec2) -> Result<[Slot; 2], Error> {
        // The edge outside ends at the first site, where the status is empty.
        let touches = |status: &Status<Active>, slot: Slot| {
            let active = &status[slot];
            match active.end.cmp(&rank) {
                Ordering::Less => false,
                Ordering::Equal => slot != OUTSIDE,
                Ordering::Greater => active.side_of(point) == 0.0,
            }
        };
        let mut below = match self.stops[rank as usize].arriving {
            OUTSIDE => self.status.highest(|active| active.side_of(point) > 0.0),
            arriving => self.status.below(arriving),
        };
        while touches(&self.status, below) {
            below = self.status.below(below);
        }
        let mut slot = self.status.above(below);
        while touches(&self.status, slot) {
            let index = self.status[slot].edge;
            self.arrangement.endings.add(index)?;
            let edge = &mut self.arrangement.edges[index as usize];
            let end = std::mem::replace(&mut edge.ends[1], rank);
            let winding_delta = edge.winding_delta;
            self.add_side([rank, end], winding_delta)?;
            slot = self.status.above(slot);
        }
        Ok([below, slot])
    }

    /// Lists the sides that start at a site from the bottom to the top, one for each direction.
    #[inline]
    fn sort_starting(&mut self, rank: Rank, vertices: &Vertices) -> Result<(), Error> {
        self.starting.clear();
        let mut index = self.stops[rank as usize].first_waiting;
        while index != NONE {
            self.starting.add(SortKey::new(0, index))?;
            index = self.waiting[index as usize].next;
        }
        // Nearly every site has one or two, in different directions.
        match self.starting[..] {
            [] | [_] => {}
            [one, other] => match self.turn(rank, [one.index(), other.index()], vertices) {
                Ordering::Less => {}
                Ordering::Greater => self.starting.swap(0, 1),
                Ordering::Equal => self.sort_and_merge(rank, vertices)?,
            },
            _ => self.sort_and_merge(rank, vertices)?,
        }
        Ok(())
    }

    /// How the directions of two waiting `sides` from one site compare.
    #[inline]
    fn turn(&self, rank: Rank, sides: [u32; 2], vertices: &Vertices) -> Ordering {
        let [one, other] = sides.map(|side| vertices.site(self.waiting[side as usize].end).point);
        let area = orient(vertices.site(rank).point, other, one);
        area.partial_cmp(&0.0).unwrap_or(Ordering::Equal)
    }

    /// Of sides in one direction the shortest stands for all. The rest of each other one waits at
    /// the end of the next shorter, so that the work stays near linear however many overlap.
    #[inline(never)]
    fn sort_and_merge(&mut self, rank: Rank, vertices: &Vertices) -> Result<(), Error> {
        let mut keys = std::mem::take(&mut self.starting);
        sort_keys(&mut keys, &|one, other| {
            let ends = [one, other].map(|side| self.waiting[side as usize].end);
            let turn = self.turn(rank, [one, other], vertices);
            turn.then(ends[0].cmp(&ends[1]))
        });
        let mut first_kept = keys.len();
        for k in (0..keys.len()).rev() {
            let side = keys[k].index();
            if let Some(longer) = keys.get(first_kept).map(|key| key.index())
                && self.turn(rank, [side, longer], vertices).is_eq()
            {
                let longer = self.waiting[longer as usize];
                let shorter = &mut self.waiting[side as usize];
                shorter.winding_delta += longer.winding_delta;
                let ends = [shorter.end, longer.end];
                self.add_side(ends, longer.winding_delta)?;
            } else {
                first_kept -= 1;
            }
            keys[first_kept] = keys[k];
        }
        keys.drain(..first_kept);
        self.starting = keys;
        Ok(())
    }

    /// Tests whether the edge in `lower` stays below the next, up to where one of them ends.
    #[inline]
    fn check(&mut self, lower: Slot, rank: Rank) -> Result<(), Error> {
        let slots = [lower, self.status.above(lower)];
        let pair @ [under, over] = slots.map(|slot| &self.status[slot]);
        if under.edge == FLOOR || over.edge == FLOOR {
            return Ok(());
        }
        if under.end.min(over.end) < rank {
            return self.drop_strays(slots, rank);
        }
        let is_reversed = match under.end.cmp(&over.end) {
            Ordering::Less => over.side_of(under.to) > 0.0,
            Ordering::Equal => false,
            Ordering::Greater => under.side_of(over.to) < 0.0,
        };
        if is_reversed {
            self.crossings.foresee(pair, slots)?;
        }
        Ok(())
    }

    /// An edge that was out of order was missed at its end. It goes when it gets a new neighbour.
    #[cold]
    fn drop_strays(&mut self, [mut lower, mut upper]: [Slot; 2], rank: Rank) -> Result<(), Error> {
        while lower != OUTSIDE && self.status[lower].end < rank {
            let next = self.status.below(lower);
            self.status.remove(std::mem::replace(&mut lower, next));
        }
        while upper != OUTSIDE && self.status[upper].end < rank {
            let next = self.status.above(upper);
            self.status.remove(std::mem::replace(&mut upper, next));
        }
        self.check(lower, rank)
    }

    /// Takes a crossing on the way to the site `rank`.
    #[cold]
    fn swap(&mut self, swap: Swap, rank: Rank, vertices: &mut Vertices) -> Result<(), Error> {
        let mut pair = swap.slots.map(|slot| self.status[slot]);
        if pair.map(|active| active.edge) != swap.edges {
            return Ok(());
        }
        let edges = &self.arrangement.edges;
        self.crossings.resolve(&mut pair, edges, vertices)?;
        let [lower, upper] = swap.slots;
        if self.status.above(lower) == upper {
            for (slot, active) in [(upper, pair[0]), (lower, pair[1])] {
                self.status[slot] = active;
                self.stops[active.end as usize].arriving = slot;
            }
            self.check(upper, rank)?;
            self.check(self.status.below(lower), rank)?;
        }
        Ok(())
    }
}
