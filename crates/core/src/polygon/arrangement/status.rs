//! The status of a sweep: what the sweep line meets, from the bottom to the top.
//!
//! It is a treap (Seidel and Aragon, "Randomized search trees", 1996), threaded by a list. The
//! standard library's ordered sets need keys with a lasting order and give no handles. Here most
//! steps of a sweep go from a handle to its neighbour, and replace an item where it stands.

use crate::error::Error;
use crate::polygon::room::Room;
use std::ops::{Index, IndexMut};

/// A place in the order.
pub type Slot = u32;

/// The place below the lowest item and above the highest. The root is its lower child, and as a
/// child it stands for none.
pub const OUTSIDE: Slot = 0;

const DOWN: usize = 0;
const UP: usize = 1;

#[derive(Clone, Copy, Debug, Default)]
struct Node<T> {
    item: T,
    neighbours: [Slot; 2],
    children: [Slot; 2],
    parent: Slot,
}

#[derive(Clone, Debug, Default)]
pub struct Status<T> {
    nodes: Vec<Node<T>>,
    /// The first of the slots that are not in use, which are chained by `parent`.
    free: Slot,
}

/// A parent's is less than its children's, and that of [`OUTSIDE`] is 0. The multiplier is 2⁶⁴ over
/// the golden ratio. One round of it would follow the heights of points on a Fibonacci lattice.
#[inline]
fn priority(slot: Slot) -> u64 {
    const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
    let once = u64::from(slot).wrapping_mul(MULTIPLIER);
    (once ^ once >> 32).wrapping_mul(MULTIPLIER)
}

impl<T: Copy + Default> Status<T> {
    /// Leaves only [`OUTSIDE`], with the default item.
    pub fn reset(&mut self) -> Result<(), Error> {
        self.nodes.clear();
        self.free = OUTSIDE;
        self.nodes.add(Node::default()).map(drop)
    }

    #[inline]
    fn node(&self, slot: Slot) -> &Node<T> {
        &self.nodes[slot as usize]
    }

    #[inline]
    fn node_mut(&mut self, slot: Slot) -> &mut Node<T> {
        &mut self.nodes[slot as usize]
    }

    #[inline]
    pub fn below(&self, slot: Slot) -> Slot {
        self.node(slot).neighbours[DOWN]
    }

    #[inline]
    pub fn above(&self, slot: Slot) -> Slot {
        self.node(slot).neighbours[UP]
    }

    /// The highest slot whose item `is_low`, as all below it must be too.
    #[inline]
    pub fn highest(&self, is_low: impl Fn(&T) -> bool) -> Slot {
        let mut found = OUTSIDE;
        let mut slot = self.node(OUTSIDE).children[DOWN];
        while slot != OUTSIDE {
            let node = self.node(slot);
            let goes_up = is_low(&node.item);
            if goes_up {
                found = slot;
            }
            slot = node.children[usize::from(goes_up)];
        }
        found
    }

    /// Makes a slot just below `upper`, with the default item.
    pub fn insert_below(&mut self, upper: Slot) -> Result<Slot, Error> {
        let lower = self.below(upper);
        let node = Node {
            neighbours: [lower, upper],
            ..Node::default()
        };
        let slot = match self.free {
            OUTSIDE => self.nodes.add(node)?,
            free => {
                self.free = std::mem::replace(self.node_mut(free), node).parent;
                free
            }
        };
        self.node_mut(lower).neighbours[UP] = slot;
        self.node_mut(upper).neighbours[DOWN] = slot;
        // Of two neighbours, one has no child on the side of the other.
        if self.node(upper).children[DOWN] == OUTSIDE {
            self.adopt(upper, DOWN, slot);
        } else {
            self.adopt(lower, UP, slot);
        }
        while priority(slot) < priority(self.node(slot).parent) {
            self.raise(slot);
        }
        Ok(slot)
    }

    /// Frees `slot`, which then has the default item.
    pub fn remove(&mut self, slot: Slot) {
        let heir = loop {
            match self.node(slot).children {
                [OUTSIDE, only] | [only, OUTSIDE] => break only,
                [down, up] if priority(down) < priority(up) => self.raise(down),
                [_, up] => self.raise(up),
            }
        };
        self.adopt(self.node(slot).parent, self.side_of(slot), heir);
        let [lower, upper] = self.node(slot).neighbours;
        self.node_mut(lower).neighbours[UP] = upper;
        self.node_mut(upper).neighbours[DOWN] = lower;
        *self.node_mut(slot) = Node {
            parent: self.free,
            ..Node::default()
        };
        self.free = slot;
    }

    /// Which child of its parent `slot` is.
    #[inline]
    fn side_of(&self, slot: Slot) -> usize {
        usize::from(self.node(self.node(slot).parent).children[UP] == slot)
    }

    /// The parent of [`OUTSIDE`] is never read, so no child is no special case.
    #[inline]
    fn adopt(&mut self, parent: Slot, side: usize, child: Slot) {
        self.node_mut(parent).children[side] = child;
        self.node_mut(child).parent = parent;
    }

    /// Rotates `slot` into the place of its parent.
    ///
    /// ```text
    ///        parent          slot
    ///        /    \          /  \
    ///     slot     c   =>   a   parent
    ///     /  \                  /    \
    ///    a    b                b      c
    /// ```
    fn raise(&mut self, slot: Slot) {
        let parent = self.node(slot).parent;
        let side = self.side_of(slot);
        self.adopt(self.node(parent).parent, self.side_of(parent), slot);
        self.adopt(parent, side, self.node(slot).children[1 - side]);
        self.adopt(slot, 1 - side, parent);
    }
}

impl<T> Index<Slot> for Status<T> {
    type Output = T;

    #[inline]
    fn index(&self, slot: Slot) -> &T {
        &self.nodes[slot as usize].item
    }
}

impl<T> IndexMut<Slot> for Status<T> {
    #[inline]
    fn index_mut(&mut self, slot: Slot) -> &mut T {
        &mut self.nodes[slot as usize].item
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;

    /// The Fibonacci lattice, and keys that come in order.
    const SEQUENCES: [fn(u32) -> u32; 2] = [|k| k.wrapping_mul(0x9E37_79B9), |k| k];

    #[test]
    fn items_stay_in_order_and_are_found_in_few_steps() {
        for key_of in SEQUENCES {
            let mut status = Status::<u32>::default();
            status.reset().unwrap();
            let mut kept = Vec::new();
            for k in 1..=6000 {
                let key = key_of(k);
                let upper = status.above(status.highest(|&item| item < key));
                let slot = status.insert_below(upper).unwrap();
                status[slot] = key;
                kept.push((key, slot));
                if k % 3 == 0 {
                    status.remove(kept.swap_remove(key as usize % kept.len()).1);
                }
            }
            kept.sort_unstable();
            let mut slot = OUTSIDE;
            for (key, wanted) in kept {
                let steps = Cell::new(0);
                let found = status.highest(|&item| {
                    steps.set(steps.get() + 1);
                    item <= key
                });
                slot = status.above(slot);
                assert_eq!((slot, found), (wanted, wanted));
                // The height of a random tree tends to 4.3 ln n (Devroye, 1986).
                assert!(steps.get() <= 36, "{}", steps.get());
            }
            assert_eq!(status.above(slot), OUTSIDE);
        }
    }
}
