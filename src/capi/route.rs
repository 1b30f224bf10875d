//! Taking a call that is not simply forwarded to where it belongs.

use crate::backend::{AnyBackend, Layer, WatchedPrimitive};
use crate::context::current::{self, Certainty, Route};
use crate::immediate::Attribute;

/// Makes the call with `emulate` on a context that the layer serves, and with `forward` on any other.
#[inline]
pub fn call<R>(emulate: impl FnOnce(&mut Layer) -> R, forward: impl FnOnce() -> R) -> R {
    let on_backend = |backend: &mut AnyBackend| match backend {
        AnyBackend::Emulated(layer) => Some(emulate(layer)),
        AnyBackend::Native(native) => {
            native.watched().catch_up();
            None
        }
    };
    let emulated = match current::route() {
        Route::Watched | Route::LayerPrimitive => current::with_primitive(on_backend),
        // The driver may be between glBegin and glEnd, where it cannot be asked anything.
        Route::Direct => None,
        Route::Layer | Route::Unknown => {
            current::with_context(Certainty::Profile, |context| on_backend(&mut context.backend))
        }
    };
    emulated.flatten().unwrap_or_else(forward)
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

/// Sets a current value or gives a vertex. There is no `value` if the program's pointer was null.
#[inline]
pub fn attribute(attribute: Attribute, value: Option<[f32; 4]>, forward: impl FnOnce()) {
    let Some(value) = value else {
        return;
    };
    if current::route() == Route::Watched {
        with_watch(|primitive| primitive.note_attribute(attribute, value));
        return forward();
    }
    call(|layer| layer.vertex_command(move |layer| layer.set_attribute(attribute, value)), forward);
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
