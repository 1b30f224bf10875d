//! Where the calls between `glBegin` and `glEnd` wait for the layer.
//!
//! Entering a context takes several times as long as a driver's whole `glVertex`. So such a call
//! only leaves a note, and the layer reads the notes before it does anything else.
#![forbid(unsafe_code)]

use super::state::VertexCall;
use crate::immediate::Attribute;
use std::cell::{Cell, RefCell};

/// Enough that emptying it costs each call under a nanosecond.
const SIZE: usize = 128;

// These have no destructor, so they still work while the process exits.
thread_local! {
    static COUNT: Cell<usize> = const { Cell::new(0) };
    static CALLS: RefCell<[VertexCall; SIZE]> =
        const { RefCell::new([VertexCall::Attribute(Attribute::Position, [0.0; 4]); SIZE]) };
}

/// Leaves `call` for the layer, if there is room.
#[inline(always)]
pub fn try_to_leave(call: VertexCall) -> bool {
    let count = COUNT.get();
    let is_left = CALLS.with(|calls| {
        *calls.try_borrow_mut().ok()?.get_mut(count)? = call;
        Some(())
    });
    is_left.inspect(|()| COUNT.set(count + 1)).is_some()
}

/// Hands the calls to `read`, if there are any, and forgets them.
#[inline]
pub fn take(read: impl FnOnce(&[VertexCall])) {
    let count = COUNT.take();
    if count > 0 {
        CALLS.with_borrow(|calls| read(&calls[..count]));
    }
}
