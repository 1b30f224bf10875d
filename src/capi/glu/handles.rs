//! What the pointers to NURBS renderers and polygon tessellators stand for.
//!
//! Such a pointer is a number, so a null, stale or foreign one is ignored. It leads to its object
//! with no lock and no search, since `gluTessVertex` has to find it for every vertex:
//!
//! ```text
//!   | generation | slot | kind | 1000 |
//! ```
//!
//! A slot is never freed, only emptied and used again under its next generation. The free ones are
//! a stack without a lock (Treiber, 1986), so a child that is forked at any moment can have one.

use std::ops::Deref;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU32, AtomicU64, AtomicUsize};

/// What `malloc` gives is a multiple of 16, and these pointers lie halfway between. So they still
/// look aligned, which the bindings of some languages rely on.
const KIND_SHIFT: u32 = 4;
const MARK: usize = 1 << (KIND_SHIFT - 1);
const SLOT_SHIFT: u32 = KIND_SHIFT + 1;
/// For more objects than there is memory for, at some hundred bytes each: 2²⁸ are over 50 GB, and
/// 2²⁰ a tenth of what a 32-bit process has.
const SLOT_BITS: u32 = if usize::BITS == 64 { 28 } else { 20 };
const GENERATION_SHIFT: u32 = SLOT_SHIFT + SLOT_BITS;
/// The bindings of some languages keep only the 47 bits that an address in user space has.
const POINTER_BITS: u32 = if usize::BITS == 64 { 47 } else { 32 };
const LAST_GENERATION: usize = (1 << (POINTER_BITS - GENERATION_SHIFT)) - 1;

/// Whether `address` can be from `malloc`, as no handle is.
#[inline(always)]
pub fn may_be_allocated(address: usize) -> bool {
    address.is_multiple_of(1 << KIND_SHIFT)
}

/// The type that a pointer has in C.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Nurbs,
    Tessellator,
}

/// An object that is changed through shared references.
pub trait Reusable: Default {
    /// Makes it as new, and gives up its memory. A call that still holds it falls silent.
    fn reset(&self);
}

#[derive(Default)]
struct Slot<T> {
    /// The pointer that leads here, or 0.
    address: AtomicUsize,
    /// The program until it deletes the object, and each call that runs callbacks.
    holders: AtomicUsize,
    vacancy: Vacancy,
    object: T,
}

/// What a slot says while it is free.
#[derive(Default)]
struct Vacancy {
    /// The pointer that is to lead here next.
    address: AtomicUsize,
    /// The number of the slot beneath it on the stack.
    beneath: AtomicU32,
}

/// The top of the stack: a slot's number or 0, under a count of the pushes. Without that count, a
/// thread that is held up in a pop would miss that its slot has been taken and put back.
type Top = u64;

const ONE_PUSH: Top = 1 << SLOT_BITS;

fn with_slot(top: Top, slot: u32) -> Top {
    top - top % ONE_PUSH + Top::from(slot)
}

/// All objects of one kind.
pub struct Handles<T> {
    /// Chunk `k` has the slots from `2^k` up to `2^(k + 1)`.
    chunks: [OnceLock<Vec<Slot<T>>>; SLOT_BITS as usize],
    /// A [`Top`].
    free: AtomicU64,
    /// The first pointer of the first slot that was never used.
    fresh: AtomicUsize,
}

/// The number of the slot that `address` names.
#[inline]
fn slot_number(address: usize) -> usize {
    (address >> SLOT_SHIFT) % (1 << SLOT_BITS)
}

/// The chunk of a `slot`, and its place there.
#[inline]
fn locate(slot: usize) -> Option<(usize, usize)> {
    let chunk = slot.checked_ilog2()? as usize;
    Some((chunk, slot - (1 << chunk)))
}

impl<T: Reusable> Handles<T> {
    pub const fn new(kind: Kind) -> Self {
        Self {
            chunks: [const { OnceLock::new() }; SLOT_BITS as usize],
            free: AtomicU64::new(0),
            fresh: AtomicUsize::new(
                1 << GENERATION_SHIFT | 1 << SLOT_SHIFT | (kind as usize) << KIND_SHIFT | MARK,
            ),
        }
    }

    /// The pointer to a new object. It is null if there is no memory for one.
    pub fn create<Opaque>(&self) -> *mut Opaque {
        std::ptr::without_provenance_mut(self.occupy().unwrap_or(0))
    }

    fn occupy(&self) -> Option<usize> {
        let address = self.pop().or_else(|| self.add_slot())?;
        let slot = self.place(slot_number(address))?;
        slot.holders.store(1, Relaxed);
        slot.address.store(address, Release);
        Some(address)
    }

    fn pop(&self) -> Option<usize> {
        let vacancy = |top: Top| Some(&self.place((top % ONE_PUSH) as usize)?.vacancy);
        let next = |top| Some(with_slot(top, vacancy(top)?.beneath.load(Relaxed)));
        let popped = self.free.fetch_update(Acquire, Acquire, next).ok()?;
        Some(vacancy(popped)?.address.load(Relaxed))
    }

    #[cold]
    fn add_slot(&self) -> Option<usize> {
        let next = |fresh| (fresh >> GENERATION_SHIFT == 1).then_some(fresh + (1 << SLOT_SHIFT));
        let address = self.fresh.fetch_update(Relaxed, Relaxed, next).ok()?;
        let (chunk, _) = locate(slot_number(address))?;
        if self.chunks[chunk].get().is_none() {
            let mut slots = Vec::new();
            slots.try_reserve_exact(1 << chunk).ok()?;
            slots.resize_with(1 << chunk, Slot::default);
            // Another thread may have been quicker.
            let _ = self.chunks[chunk].set(slots);
        }
        Some(address)
    }

    #[inline]
    fn place(&self, slot: usize) -> Option<&Slot<T>> {
        let (chunk, place) = locate(slot)?;
        self.chunks[chunk].get()?.get(place)
    }

    #[inline]
    fn slot(&self, address: usize) -> Option<&Slot<T>> {
        self.place(slot_number(address))
            .filter(|slot| slot.address.load(Acquire) == address)
    }

    /// The object, for a call that runs no callback.
    #[inline]
    pub fn find<Opaque>(&self, pointer: *mut Opaque) -> Option<&T> {
        self.slot(pointer.addr()).map(|slot| &slot.object)
    }

    /// The object, for a call whose callbacks may delete it. Its slot then goes to no other.
    pub fn hold<Opaque>(&self, pointer: *mut Opaque) -> Option<Held<'_, T>> {
        let address = pointer.addr();
        let slot = self.slot(address)?;
        slot.holders.fetch_add(1, Relaxed);
        Some(Held {
            free: &self.free,
            slot,
            address,
        })
    }

    pub fn delete<Opaque>(&self, pointer: *mut Opaque) {
        if let Some(held) = self.hold(pointer)
            && held.slot.address.swap(0, AcqRel) != 0
        {
            held.reset();
            held.slot.holders.fetch_sub(1, Release);
        }
    }
}

/// An object that keeps its slot.
pub struct Held<'a, T> {
    free: &'a AtomicU64,
    slot: &'a Slot<T>,
    address: usize,
}

impl<T> Deref for Held<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.slot.object
    }
}

impl<T> Drop for Held<'_, T> {
    fn drop(&mut self) {
        if self.slot.holders.fetch_sub(1, AcqRel) == 1 {
            push(self.free, &self.slot.vacancy, self.address);
        }
    }
}

/// Puts the slot of `address` on the stack, under its next generation.
#[inline(never)]
fn push(free: &AtomicU64, vacancy: &Vacancy, address: usize) {
    let generation = (address >> GENERATION_SHIFT) % LAST_GENERATION + 1;
    let next = generation << GENERATION_SHIFT | (address % (1 << GENERATION_SHIFT));
    vacancy.address.store(next, Relaxed);
    let _ = free.fetch_update(Release, Relaxed, |top| {
        vacancy.beneath.store((top % ONE_PUSH) as u32, Relaxed);
        Some(with_slot(
            top.wrapping_add(ONE_PUSH),
            slot_number(address) as u32,
        ))
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Reusable for AtomicUsize {
        fn reset(&self) {
            self.store(0, Relaxed);
        }
    }

    fn value(handles: &Handles<AtomicUsize>, pointer: *mut ()) -> Option<usize> {
        handles.find(pointer).map(|object| object.load(Relaxed))
    }

    #[test]
    fn a_null_stale_or_foreign_pointer_finds_nothing() {
        let [handles, others] = [Kind::Tessellator, Kind::Nurbs].map(Handles::<AtomicUsize>::new);
        let stale: *mut () = handles.create();
        handles.find(stale).unwrap().store(7, Relaxed);
        handles.delete(stale);
        let pointer = handles.create();
        handles.delete(stale);
        assert_eq!(value(&handles, pointer), Some(0));
        for wrong in [std::ptr::null_mut(), stale, others.create()] {
            assert_eq!(value(&handles, wrong), None);
        }
    }

    #[test]
    fn a_held_object_keeps_its_slot_until_it_is_let_go() {
        let handles = Handles::<AtomicUsize>::new(Kind::Nurbs);
        let first: *mut () = handles.create();
        let held = handles.hold(first).unwrap();
        handles.delete(first);
        let second: *mut () = handles.create();
        assert_ne!(slot_number(second.addr()), slot_number(first.addr()));
        drop(held);
        let third: *mut () = handles.create();
        assert_eq!(slot_number(third.addr()), slot_number(first.addr()));
    }

    #[test]
    fn threads_that_make_and_delete_objects_never_share_one() {
        let handles = Handles::<AtomicUsize>::new(Kind::Tessellator);
        let churn = || {
            for _ in 0..20_000 {
                let pointers: [*mut (); 2] = [handles.create(), handles.create()];
                for pointer in pointers {
                    assert_eq!(handles.find(pointer).unwrap().swap(1, Relaxed), 0);
                }
                pointers
                    .into_iter()
                    .for_each(|pointer| handles.delete(pointer));
            }
        };
        std::thread::scope(|scope| [(); 4].map(|()| scope.spawn(churn)).len());
    }

    #[test]
    fn a_slot_outlasts_its_generations_and_the_top_never_comes_back() {
        let handles = Handles::<AtomicUsize>::new(Kind::Tessellator);
        let mut tops = std::collections::HashSet::new();
        for _ in 0..2 * LAST_GENERATION {
            assert!(tops.insert(handles.free.load(Relaxed)));
            let pointer: *mut () = handles.create();
            assert!(pointer.addr().ilog2() < POINTER_BITS);
            assert_eq!(slot_number(pointer.addr()), 1);
            handles.delete(pointer);
        }
    }
}
