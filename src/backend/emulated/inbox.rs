//! Where the calls between `glBegin` and `glEnd` wait for the layer.
//!
//! Entering a context takes several times as long as a driver's whole `glVertex`. So such a call
//! only leaves a note, and the layer reads the notes before it does anything else.

use super::layer::Layer;
use super::state::VertexCall;
use crate::host::{CacheLine, ThreadKey, ThreadSlots};
use std::cell::{Cell, UnsafeCell};
use std::mem::MaybeUninit;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

/// Enough that emptying it costs each call under a nanosecond.
const SIZE: usize = 128;

struct Inbox {
    /// The key of the thread that has it open, or zero.
    owner: AtomicUsize,
    /// Of the calls that are set.
    count: Cell<usize>,
    calls: UnsafeCell<[MaybeUninit<VertexCall>; SIZE]>,
}

// SAFETY: only the owner touches the other fields, and it hands them on by release and acquire.
unsafe impl Sync for Inbox {}

/// A thread that finds its slot taken by another is only slower.
static INBOXES: ThreadSlots<Inbox> = ThreadSlots(
    [const {
        CacheLine(Inbox {
            owner: AtomicUsize::new(0),
            count: Cell::new(0),
            calls: UnsafeCell::new([MaybeUninit::uninit(); _]),
        })
    }; _],
);

#[inline(always)]
fn own() -> Option<&'static Inbox> {
    let inbox = INBOXES.mine();
    (inbox.owner.load(Relaxed) == ThreadKey::current().get()).then_some(inbox)
}

/// Lets this thread leave calls, or no longer. What it left and the layer has not read is lost.
#[inline(never)]
pub fn set_open(is_open: bool) {
    if let Some(inbox) = own() {
        inbox.count.set(0);
        inbox.owner.store(0, Release);
    }
    if is_open {
        let key = ThreadKey::current().get();
        let _ = INBOXES
            .mine()
            .owner
            .compare_exchange(0, key, Acquire, Relaxed);
    }
}

/// Leaves `call` for the layer, if the inbox is open and has room.
#[inline(always)]
pub fn try_to_leave(call: VertexCall) -> bool {
    let Some(inbox) = own().filter(|inbox| inbox.count.get() < SIZE) else {
        return false;
    };
    let count = inbox.count.replace(inbox.count.get() + 1);
    // SAFETY: this thread owns the calls, and no borrow of them is live in an export.
    unsafe { (*inbox.calls.get())[count].write(call) };
    true
}

impl Layer {
    /// Makes the calls that this thread has left, and forgets them.
    #[inline]
    pub fn empty_inbox(&mut self) {
        if let Some(inbox) = own().filter(|inbox| inbox.count.get() > 0) {
            let count = inbox.count.take();
            // SAFETY: this thread owns the calls, and has set that many. Giving them calls no
            // export, so none is written meanwhile.
            self.give(unsafe { std::slice::from_raw_parts(inbox.calls.get().cast(), count) });
        }
    }
}
