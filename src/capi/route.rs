//! Taking a call that is not simply forwarded to where it belongs.
//!
//! The exports hold only the test for the direct route. What follows it is here, out of line and
//! not generic, so that the library has it once.

use crate::backend::{AnyBackend, Layer, WatchedPrimitive};
use crate::context::current::{self, Certainty, Route};
use crate::erase::{Work, erased};
use crate::fixed::absent;
use crate::immediate::Attribute;

/// Runs `emulate` on a context that the layer serves. Returns whether it did; if not, the call is
/// the driver's.
///
/// This is the whole routing, inlined. Besides [`call`], only the calls that give vertices use it.
#[inline(always)]
pub fn try_layer(emulate: impl FnOnce(&mut Layer)) -> bool {
    let on_backend = |backend: &mut AnyBackend| match backend {
        AnyBackend::Emulated(layer) => {
            emulate(layer);
            true
        }
        AnyBackend::Native(native) => {
            native.watched().catch_up();
            false
        }
    };
    let emulated = match current::route() {
        Route::Watched | Route::LayerPrimitive => current::with_primitive(on_backend),
        // The driver may be between glBegin and glEnd, where it cannot be asked anything.
        Route::Direct => None,
        Route::Layer | Route::Unknown => {
            current::with_context_inlined(Certainty::Profile, |context| {
                on_backend(&mut context.backend)
            })
        }
    };
    emulated == Some(true)
}

#[inline(never)]
fn offer_to_layer(emulate: &mut dyn Work<Layer>) {
    try_layer(|layer| emulate.run(layer));
}

/// Makes the call with `emulate` on a context that the layer serves, and with `forward` on any
/// other.
#[inline]
pub fn call<R>(emulate: impl FnOnce(&mut Layer) -> R, forward: impl FnOnce() -> R) -> R {
    erased(emulate, offer_to_layer).unwrap_or_else(forward)
}

/// Raises the error of a call `name` that the layer lacks. Returns whether it did; if not, the call
/// is the driver's.
#[inline(never)]
pub fn refuses(name: &str) -> bool {
    erased(
        |layer: &mut Layer| layer.report::<()>(absent(name)),
        offer_to_layer,
    )
    .is_some()
}

/// Runs `work` on the watched primitive.
#[inline]
pub fn with_watch(work: impl FnOnce(&mut WatchedPrimitive)) {
    current::with_primitive(|backend| {
        if let AnyBackend::Native(native) = backend {
            work(&mut native.watched());
        }
    });
}

/// Ends the primitive, if it is watched. Returns whether it was.
#[inline]
pub fn ends_watched() -> bool {
    let is_watched = current::route() == Route::Watched;
    if is_watched {
        with_watch(|primitive| primitive.end());
        current::set_route(Route::Direct);
    }
    is_watched
}

/// Sets a current value or gives a vertex. Returns whether that is all; if not, the driver is still
/// to be called.
#[inline(never)]
pub fn takes_attribute(attribute: Attribute, value: [f32; 4]) -> bool {
    if current::route() == Route::Watched {
        with_watch(|primitive| primitive.note_attribute(attribute, value));
        return false;
    }
    try_layer(|layer| layer.command_per_vertex(move |layer| layer.set_attribute(attribute, value)))
}

/// Ends the watch over a primitive, before a call that sets current values unseen. The driver
/// evaluates for the rest of it.
#[inline]
pub fn stop_watching() {
    if current::route() == Route::Watched {
        call(|_| (), || ());
        current::set_route(Route::Direct);
    }
}

/// Checks that the context is still the one that calls are being forwarded to. A few calls that
/// every frame starts with do this, so that a switch that went unheard is noticed at once.
#[inline]
pub fn check_context() {
    if current::route() == Route::Direct {
        current::with_context(Certainty::Profile, |_| ());
    }
}
