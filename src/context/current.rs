//! The current context of this thread.
//!
//! A switch is heard of when the program goes through the library's `eglMakeCurrent` or
//! `glXMakeCurrent`. Toolkits that open the window system themselves do not, so the library checks
//! the context before it does any work on it: by its [`Fingerprint`], and where one context will
//! not do for another, by its marker or by asking the window system.

use super::route::{Route, route, set_route};
use super::state::{Context, Slot, enter};
use super::{probation, registry};
use crate::backend::AnyBackend;
use crate::erase::{Work, erased};
use crate::host::debug_output::Hold;
use crate::host::{
    ContextHandle, ContextMarker, Dialect, Fingerprint, Profile, VersionString, guard,
};
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

/// How sure a call must be of the context.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    /// Any compatibility context will do for another, since the driver has all the state.
    Profile,
    Identity,
}

struct Current {
    handle: ContextHandle,
    fingerprint: Fingerprint,
    dialect: Dialect,
    /// `None` while the library has had nothing to do on this context.
    slot: Option<Slot>,
    /// Of a context whose layer is awake.
    marker: Option<ContextMarker>,
}

/// Lets go of the context when the thread ends.
struct Release;

impl Drop for Release {
    fn drop(&mut self) {
        announce_switch(None);
    }
}

// These have no destructor, so they still work while the process exits.
thread_local! {
    /// The context that the library heard being made current, until it finds another.
    static ANNOUNCED: Cell<Option<ContextHandle>> = const { Cell::new(None) };
    /// Whether it was made current again since the last check. The handle may be a new context's.
    static IS_REPEATED: Cell<bool> = const { Cell::new(false) };
    static CURRENT: RefCell<ManuallyDrop<Option<Current>>> =
        const { RefCell::new(ManuallyDrop::new(None)) };
}

thread_local! {
    static RELEASE: Release = const { Release };
}

/// Whether the library heard of the last switch that it knows of.
#[inline]
pub fn is_announced() -> bool {
    ANNOUNCED.get().is_some()
}

/// Says that the thread's context is now `handle`. Making the same one current again keeps its
/// state, even if it was destroyed meanwhile: it lives until it is left.
pub fn announce_switch(handle: Option<ContextHandle>) {
    if ANNOUNCED.replace(handle) != handle || handle.is_none() {
        return lose_context();
    }
    IS_REPEATED.set(true);
    set_route(match route() {
        Route::Direct => Route::Doubted,
        other => other,
    });
}

/// Says that a context was just created, so that what was known of its handle is of a dead one.
pub fn announce_creation(handle: ContextHandle) {
    if last_known(|current| current.handle) == Some(handle) || ANNOUNCED.get() == Some(handle) {
        announce_switch(None);
    }
}

fn lose_context() {
    let lost = CURRENT.with(|current| current.try_borrow_mut().ok()?.take());
    if let Some(slot) = lost.and_then(|lost| lost.slot) {
        enter(&slot, Context::empty_inbox);
    }
    set_route(Route::Unknown);
}

#[inline]
fn last_known<R>(read: impl FnOnce(&Current) -> R) -> Option<R> {
    CURRENT.with(|current| current.try_borrow().ok()?.as_ref().map(read))
}

/// The dialect that the context had when it was last checked.
#[inline]
pub fn last_dialect() -> Option<Dialect> {
    last_known(|current| current.dialect)
}

/// The same, unless a check is due.
pub fn trusted_dialect() -> Option<Dialect> {
    last_dialect().filter(|_| !IS_REPEATED.get() && (is_announced() || !probation::takes_check()))
}

/// Ends the doubt about an announced context, if the window system still names it. That takes no
/// query of the driver, which on a threaded one is a stall.
pub fn confirm_announced() {
    if is_announced() && !IS_REPEATED.get() && ContextHandle::current() == ANNOUNCED.get() {
        set_route(Route::Direct);
    }
}

/// Runs `work` on the current context. `None` if there is none that the library can use, or if the
/// driver is between `glBegin` and `glEnd`: the check then raises `GL_INVALID_OPERATION`.
#[inline]
pub fn with_context<R>(certainty: Certainty, work: impl FnOnce(&mut Context) -> R) -> Option<R> {
    let is_usable = |dialect: &Dialect| dialect.profile != Profile::Unsupported;
    erased(work, |work| enter_current(certainty, &is_usable, work))
}

/// The same, but only if the library has state for this very context.
#[inline]
pub fn with_known_context<R>(work: impl FnOnce(&mut Context) -> R) -> Option<R> {
    erased(work, |work| {
        enter_current(Certainty::Identity, &|_| false, work)
    })
}

/// Checks the current context and runs `work` on it. A context that has no state yet gets it if it
/// `wakes`, and is otherwise left alone.
#[inline(never)]
pub fn enter_current(
    certainty: Certainty,
    wakes: &dyn Fn(&Dialect) -> bool,
    work: &mut dyn Work<Context>,
) {
    // Without a context, asking the driver anything would load it for nothing.
    if route() == Route::Unknown && ContextHandle::current().is_none() {
        return;
    }
    // This query can fail, and so comes before the guard: a debug callback may throw.
    let string = VersionString::of_current();
    guard(|| {
        let Some(string) = string else {
            return ContextHandle::current().is_none().then(lose_context);
        };
        CURRENT.with(|current| {
            let mut current = current.try_borrow_mut().ok()?;
            let holds = |current: &Current| current.holds(string, certainty, wakes);
            if !current.as_ref().is_some_and(holds) {
                refresh(&mut current, string, wakes);
            } else if route() == Route::Doubted {
                set_route(Route::Direct);
            }
            IS_REPEATED.set(false);
            current.as_ref()?.enter_held(|context| work.run(context))
        })
    });
}

/// Runs `work` on the context of the open primitive, with no check. It must make no call of the
/// driver's that can fail.
#[inline]
pub fn with_primitive<R>(work: impl FnOnce(&mut AnyBackend) -> R) -> Option<R> {
    let on_slot = |current: &Current| enter(current.slot.as_ref()?, |it| work(&mut it.backend));
    guard(|| last_known(on_slot))??
}

/// Runs `work` on the context of a primitive that is open in the layer, or that the driver has just
/// ended, with no check.
#[inline(never)]
pub fn enter_unchecked(work: &mut dyn Work<Context>) {
    guard(|| last_known(|current| current.enter_held(|context| work.run(context))));
}

impl Current {
    #[inline]
    fn enter_held(&self, work: impl FnOnce(&mut Context)) -> Option<()> {
        let slot = self.slot.as_ref()?;
        let _messages = self.dialect.has_debug_output.then(Hold::begin);
        enter(slot, |context| {
            context.empty_inbox();
            work(context);
        })
    }

    #[inline]
    fn holds(
        &self,
        string: VersionString,
        certainty: Certainty,
        wakes: &dyn Fn(&Dialect) -> bool,
    ) -> bool {
        if route() == Route::Unknown || !self.fingerprint.has_string(string) {
            return false;
        }
        if let Some(marker) = self.marker {
            return marker.is_here();
        }
        let is_named = || is_announced() || ContextHandle::current() == Some(self.handle);
        let is_same = || match &self.slot {
            None => !wakes(&self.dialect) && (!self.dialect.needs_layer() || is_named()),
            Some(_) if certainty == Certainty::Profile => true,
            Some(slot) => is_named() && enter(slot, |it| it.is_current()) != Some(false),
        };
        self.fingerprint.has_current_profile() && is_same()
    }
}

/// Finds the context anew.
// Inlined, its large stack frame would be set up for every call.
#[cold]
#[inline(never)]
fn refresh(current: &mut Option<Current>, string: VersionString, wakes: &dyn Fn(&Dialect) -> bool) {
    // Touching it registers its destructor. If that has run, the registry still frees the state.
    let _ = RELEASE.try_with(|_| ());
    *current = ContextHandle::current().map(|handle| {
        let fingerprint = Fingerprint::of_current(string);
        let (dialect, slot) = registry::current_context(handle, &fingerprint, wakes);
        let layers = slot.as_ref().filter(|_| dialect.needs_layer());
        Current {
            handle,
            fingerprint,
            dialect,
            marker: layers.and_then(|slot| enter(slot, |context| context.marker())?),
            slot,
        }
    });
    if ANNOUNCED.get() != current.as_ref().map(|current| current.handle) {
        ANNOUNCED.set(None);
    }
    set_route(match current {
        None => Route::Unknown,
        Some(current) if current.dialect.needs_layer() => Route::Layer,
        Some(_) => Route::Direct,
    });
}
