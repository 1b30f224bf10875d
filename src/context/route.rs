//! The route that this thread's calls take.

use crate::backend::inbox;
use crate::host::{CacheLine, ThreadKey, ThreadSlots};
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Where the next call of the fixed pipeline goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// Straight to the driver.
    Direct,
    /// To the driver, once it is seen that the context is still of the same kind.
    Doubted,
    /// To the driver, between `glBegin` and `glEnd`, while the library collects `glEvalCoord`.
    Watched,
    /// To the layer, which may have to wake.
    Layer,
    /// To the layer, between `glBegin` and `glEnd`, where the context cannot change.
    LayerPrimitive,
    /// The context has to be found out.
    Unknown,
}

// It has no destructor, so it still works while the process exits.
thread_local! {
    static ROUTE: Cell<Route> = const { Cell::new(Route::Unknown) };
}

/// What an export can tell of the context at the cost of one load.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lane(usize);

impl Lane {
    /// [`Route::Direct`].
    pub const DIRECT: Self = Self(0);
    /// It takes what core does, and wide lines.
    pub const DESKTOP: Self = Self(1);
    pub const ES: Self = Self(2);
}

/// A thread's key, whose lowest bits are clear, with its lane in them. A thread that loses its slot
/// to another is only slower.
static LANES: ThreadSlots<AtomicUsize> = ThreadSlots([const { CacheLine(AtomicUsize::new(0)) }; _]);

#[inline(always)]
pub fn route() -> Route {
    ROUTE.get()
}

/// It is none of the named lanes if nothing is known.
#[inline(always)]
pub fn lane() -> Lane {
    Lane(LANES.mine().load(Relaxed) ^ ThreadKey::current().get())
}

/// A quicker test for [`Route::Direct`], which may miss it.
#[inline(always)]
pub fn is_direct() -> bool {
    lane() == Lane::DIRECT
}

/// It lasts until the route is set.
#[inline]
pub fn set_lane(Lane(lane): Lane) {
    LANES
        .mine()
        .store(ThreadKey::current().get() | lane, Relaxed);
}

#[inline]
pub fn set_route(route: Route) {
    let has_inbox = route == Route::LayerPrimitive;
    if has_inbox != (ROUTE.replace(route) == Route::LayerPrimitive) {
        inbox::set_open(has_inbox);
    }
    match route {
        Route::Direct => set_lane(Lane::DIRECT),
        Route::Doubted => set_lane(Lane::DESKTOP),
        _ if lane().0 <= Lane::ES.0 => LANES.mine().store(0, Relaxed),
        _ => {}
    }
}
