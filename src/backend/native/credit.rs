//! Whether the library or the driver evaluates the next primitive.
//!
//! The library is ten times faster for each vertex, but must read the driver's state before
//! `glBegin`, when nothing says how many vertices will follow. So it goes by the primitives before:
//! each evaluated vertex earns credit, and each primitive spends some. A thread that evaluates
//! little or nothing never has enough, and its calls stay jumps to the driver.
#![forbid(unsafe_code)]

use crate::host::{CacheLine, ThreadSlots};
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

/// The vertices that Mesa evaluates, unlit, in the time that the library takes to read its state
/// and to set up a draw.
pub(super) const BREAK_EVEN: usize = 32;
const SPENT: i32 = BREAK_EVEN as i32;
/// So that one long primitive among short ones does not start a watch.
const ENOUGH: i32 = 2 * SPENT;
/// For a watch that saved nothing, so that at most 1/32 of the driver's own time is wasted. On a
/// threaded driver, where reading the state is a stall, it is several times that.
const FORFEITED: i32 = 32 * SPENT;
/// Long primitives stay with the library through a few short ones in a row, and not through more.
const MOST: i32 = 4 * FORFEITED;

/// Threads that share a slot only guess worse.
static CREDIT: ThreadSlots<AtomicI32> = ThreadSlots([const { CacheLine(AtomicI32::new(0)) }; _]);

/// Returns what it was.
#[inline(always)]
fn change(to: impl FnOnce(i32) -> i32) -> i32 {
    let credit = CREDIT.mine().load(Relaxed);
    CREDIT.mine().store(to(credit), Relaxed);
    credit
}

/// For vertices that were evaluated, by whomever.
#[inline(always)]
pub fn earn(vertices: usize) {
    change(|credit| (credit + vertices as i32).min(MOST));
}

/// For a primitive that is about to begin. Returns whether it is worth watching.
#[inline(always)]
pub fn spend() -> bool {
    change(|credit| (credit - SPENT).max(credit.min(0))) >= ENOUGH
}

/// For a watch that ended with the driver evaluating after all.
pub(super) fn forfeit() {
    change(|credit| credit.max(0) - FORFEITED);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Repeats primitives of `lengths`, and counts the watches that paid and those that did not.
    fn watches(lengths: &[usize]) -> (usize, usize) {
        change(|_| 0);
        let mut counts = (0, 0);
        for &length in lengths.iter().cycle().take(1000 * lengths.len()) {
            match spend() {
                true if length >= BREAK_EVEN => counts.0 += 1,
                true => {
                    counts.1 += 1;
                    forfeit();
                }
                false => {}
            }
            earn(length);
        }
        counts
    }

    #[test]
    fn short_primitives_are_never_watched_and_long_ones_from_the_second_on() {
        assert_eq!(watches(&[4, 0, 0, 16]), (0, 0));
        assert_eq!(watches(&[100]), (999, 0));
    }

    #[test]
    fn few_watches_are_wasted_however_the_lengths_alternate() {
        for long in [33, 64, 100, 200, 1000] {
            for plain in [1, 2, 5, 50] {
                let lengths = [vec![long], vec![0; plain]].concat();
                let (_, wasted) = watches(&lengths);
                assert!(
                    wasted * FORFEITED as usize <= 1000 * long,
                    "{long} and {plain}"
                );
            }
        }
    }
}
