//! Whether any two sides of the loops meet. Only the few cells in which they can are searched.

use crate::geometry::Rect;
use crate::triangulation::orient;
use glam::DVec2;

/// The sides in a cell are tested in pairs. With more than this, triangulating them is quicker.
const MOST_SIDES: usize = 32;

/// A side, by the indices of its ends, and a cell that it touches.
#[derive(Clone, Copy, Debug)]
struct Visit {
    cell: u32,
    ends: [u32; 2],
}

/// The cells that each side touches.
#[derive(Clone, Debug, Default)]
pub struct Contacts {
    visits: Vec<Visit>,
    /// How many more are recorded. Once that is none, the loops count as meeting.
    room: usize,
}

impl Contacts {
    pub fn reset(&mut self, room: usize) {
        self.visits.clear();
        self.room = room;
    }

    #[inline]
    pub fn visit(&mut self, cell: usize, ends: [usize; 2]) {
        if self.room == 0 || self.visits.try_reserve(1).is_err() {
            self.room = 0;
        } else {
            self.room -= 1;
            self.visits.push(Visit {
                cell: cell as u32,
                ends: ends.map(|end| end as u32),
            });
        }
    }

    /// False only if no sides meet in the cells that are `crowded`, but for one and the next.
    pub fn may_meet(&mut self, points: &[DVec2], crowded: impl Fn(usize) -> bool) -> bool {
        if self.room == 0 {
            return true;
        }
        self.visits.retain(|visit| crowded(visit.cell as usize));
        self.visits.sort_unstable_by_key(|visit| visit.cell);
        let touch = |a: &Visit, b: &Visit| {
            let are_joined = a.ends[1] == b.ends[0] || b.ends[1] == a.ends[0];
            !are_joined && meet([a, b].map(|side| side.ends.map(|end| points[end as usize])))
        };
        self.visits.chunk_by(|a, b| a.cell == b.cell).any(|sides| {
            let touches_earlier = |k: usize| sides[..k].iter().any(|it| touch(it, &sides[k]));
            sides.len() > MOST_SIDES || (1..sides.len()).any(touches_earlier)
        })
    }
}

/// Whether two segments have a point in common.
fn meet([first, second]: [[DVec2; 2]; 2]) -> bool {
    let [a, b] = [first, second].map(Rect::around);
    let straddles = |[from, to]: [DVec2; 2], ends: [DVec2; 2]| {
        let [start, end] = ends.map(|end| orient(from, to, end));
        start.min(end) <= 0.0 && start.max(end) >= 0.0
    };
    a.meets(&b) && straddles(first, second) && straddles(second, first)
}
