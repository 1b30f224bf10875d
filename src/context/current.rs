//! The current context of this thread, and the route that calls take for it.
//!
//! A switch is heard of when the program goes through the library's `eglMakeCurrent` or
//! `glXMakeCurrent`. Toolkits that open the window system themselves do not, so the library also
//! checks: by the context's [`Fingerprint`], which is nearly free, and by asking the window system
//! where it matters which context it is and no switch was ever heard of.

use super::registry;
use super::state::{Context, Slot, enter};
use crate::backend::AnyBackend;
use crate::erase::{Work, erased};
use crate::host::{ContextHandle, Fingerprint, guard};
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

/// Where the next call goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// Straight to the driver.
    Direct,
    /// To the driver, between `glBegin` and `glEnd` with a vertex map enabled.
    Watched,
    Layer,
    /// To the layer, between `glBegin` and `glEnd`, where the context cannot change.
    LayerPrimitive,
    /// The context has to be found out.
    Unknown,
}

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
    /// `None` for a context that the library leaves alone.
    slot: Option<Slot>,
    emulated: bool,
    /// Whether the library heard of the switch to it.
    announced: bool,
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
    static ROUTE: Cell<Route> = const { Cell::new(Route::Unknown) };
    static ANNOUNCED: Cell<Option<ContextHandle>> = const { Cell::new(None) };
    static CURRENT: RefCell<ManuallyDrop<Option<Current>>> =
        const { RefCell::new(ManuallyDrop::new(None)) };
}

thread_local! {
    static RELEASE: Release = const { Release };
}

#[inline(always)]
pub fn route() -> Route {
    ROUTE.get()
}

#[inline]
pub fn set_route(route: Route) {
    ROUTE.set(route);
}

/// Says that the thread's context is now `handle`. Making the same one current again keeps its
/// state, even if it was destroyed meanwhile: it lives until it is left.
pub fn announce_switch(handle: Option<ContextHandle>) {
    CURRENT.with(|current| match current.try_borrow_mut() {
        Ok(current)
            if current
                .as_ref()
                .is_some_and(|current| current.announced && Some(current.handle) == handle) => {}
        borrowed => {
            ROUTE.set(Route::Unknown);
            ANNOUNCED.set(handle);
            drop(borrowed.map(|mut current| current.take()));
        }
    });
}

/// Runs `work` on the current context. `None` if there is none that the library can use, or if the
/// driver is between `glBegin` and `glEnd`: the check then raises `GL_INVALID_OPERATION`.
#[inline]
pub fn with_context<R>(certainty: Certainty, work: impl FnOnce(&mut Context) -> R) -> Option<R> {
    erased(work, |work| enter_current(certainty, work))
}

#[inline(never)]
fn enter_current(certainty: Certainty, work: &mut dyn Work<Context>) {
    with_context_inlined(certainty, |context| work.run(context));
}

/// The same as [`with_context`], for a caller that is itself shared by many exports.
#[inline(always)]
pub fn with_context_inlined<R>(
    certainty: Certainty,
    work: impl FnOnce(&mut Context) -> R,
) -> Option<R> {
    guard(|| {
        CURRENT.with(|current| {
            let mut current = current.try_borrow_mut().ok()?;
            let holds = current
                .as_ref()
                .is_some_and(|current| current.holds(certainty));
            if !holds && !refresh(&mut current) {
                return None;
            }
            enter(current.as_ref()?.slot.as_ref()?, work)
        })
    })?
}

/// Runs `work` on the context of the open primitive, with no check.
#[inline]
pub fn with_primitive<R>(work: impl FnOnce(&mut AnyBackend) -> R) -> Option<R> {
    guard(|| {
        CURRENT.with(|current| {
            enter(
                current.try_borrow().ok()?.as_ref()?.slot.as_ref()?,
                |context| work(&mut context.backend),
            )
        })
    })?
}

impl Current {
    #[inline]
    fn holds(&self, certainty: Certainty) -> bool {
        let trusted = self.announced || (certainty == Certainty::Profile && !self.emulated);
        ROUTE.get() != Route::Unknown
            && self.fingerprint.is_current()
            && (trusted || self.is_named_current())
    }

    fn is_named_current(&self) -> bool {
        ContextHandle::current() == Some(self.handle)
            && self
                .slot
                .as_ref()
                .is_none_or(|slot| enter(slot, |context| context.is_current()) != Some(false))
    }
}

/// Finds the context anew. Returns whether there is one that can be queried.
// Inlined, its large stack frame would be set up for every call.
#[cold]
#[inline(never)]
fn refresh(current: &mut Option<Current>) -> bool {
    let Some(handle) = ContextHandle::current() else {
        *current = None;
        ROUTE.set(Route::Unknown);
        return false;
    };
    let Some(fingerprint) = Fingerprint::of_current() else {
        return false;
    };
    // Touching it registers its destructor. If that has run, the registry still frees the state.
    let _ = RELEASE.try_with(|_| ());
    let slot = registry::current_context(handle, &fingerprint);
    let emulated = slot.as_ref().and_then(|slot| {
        enter(slot, |context| {
            matches!(context.backend, AnyBackend::Emulated(_))
        })
    }) == Some(true);
    *current = Some(Current {
        handle,
        fingerprint,
        slot,
        emulated,
        announced: ANNOUNCED.take() == Some(handle),
    });
    ROUTE.set(if emulated {
        Route::Layer
    } else {
        Route::Direct
    });
    true
}
