//! The route that this thread's calls take.

use crate::host::{Line, ThreadKey, ThreadSlots};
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

/// The keys of threads whose route is direct. One that loses its slot to another is only slower.
static DIRECT: ThreadSlots<AtomicUsize> = ThreadSlots([const { Line(AtomicUsize::new(0)) }; _]);

#[inline(always)]
pub fn route() -> Route {
    ROUTE.get()
}

/// A quicker test for [`Route::Direct`], which may miss it.
#[inline(always)]
pub fn is_direct() -> bool {
    DIRECT.mine().load(Relaxed) == ThreadKey::current().get()
}

#[inline]
pub fn set_route(route: Route) {
    ROUTE.set(route);
    if route == Route::Direct {
        DIRECT.mine().store(ThreadKey::current().get(), Relaxed);
    } else if is_direct() {
        DIRECT.mine().store(0, Relaxed);
    }
}
