//! Taking a call that is not simply forwarded to where it belongs.
//!
//! A call of the fixed pipeline is the driver's on a compatibility context, and the layer's on any
//! other. A modern call, of a function that every context has, is the driver's everywhere, unless
//! that would reject its arguments or the layer has an [`Interest`] in it.
//!
//! The exports hold only the test for the jump to the driver. What follows it is here, out of line
//! and not generic, so that the library has it once.

use crate::backend::{AnyBackend, Interest, Layer, VertexCall, WatchedPrimitive, inbox};
use crate::context::current::{self, Certainty};
pub use crate::context::is_direct;
use crate::context::{self, Context, Lane, Route};
use crate::erase::{Work, erased};
use crate::fixed::absent;
use crate::host::Dialect;
use crate::immediate::Attribute;

/// Whether a core or ES driver of some dialect would reject a call.
pub type Rejects<'a> = &'a dyn Fn(&Dialect) -> bool;

/// Runs `emulate` if the layer is awake on the current context, or wakes because the driver
/// `rejects` the call.
fn offer_to_layer(rejects: Rejects, emulate: &mut dyn Work<Layer>) {
    if context::route() == Route::Doubted {
        current::confirm_announced();
    }
    let wakes = |dialect: &Dialect| dialect.needs_layer() && rejects(dialect);
    let on_context = |context: &mut Context| {
        if let AnyBackend::Emulated(layer) = &mut context.backend {
            emulate.run(layer);
            // A list may have ended the primitive, or been ended within one.
            let is_open = layer.is_in_primitive() || layer.is_compiling();
            if !is_open && context::route() == Route::LayerPrimitive {
                context::set_route(Route::Layer);
            }
        }
    };
    erased(on_context, |work| match context::route() {
        // The driver may be between glBegin and glEnd, where it cannot be asked anything.
        Route::Direct => {}
        Route::Watched => with_watch(|primitive| primitive.catch_up()),
        Route::LayerPrimitive => current::enter_unchecked(work),
        Route::Doubted | Route::Layer | Route::Unknown => {
            current::enter_current(Certainty::Profile, &wakes, work);
        }
    });
}

#[inline(never)]
fn offer_old_call(emulate: &mut dyn Work<Layer>) {
    offer_to_layer(&|_| true, emulate);
}

/// While the layer has no interest in a call that the last known dialect takes, a switch that went
/// unheard does not matter: the call then fares as it would without the library.
#[inline(never)]
fn offer_modern_call(interest: Interest, rejects: Rejects, emulate: &mut dyn Work<Layer>) {
    let last = match context::route() {
        Route::Layer if !interest.is_raised() => current::trusted_dialect(),
        _ => None,
    };
    match last {
        Some(dialect) if dialect.is_es() => context::set_lane(Lane::ES),
        Some(dialect) if dialect.has_wide_lines => context::set_lane(Lane::DESKTOP),
        _ => {}
    }
    let was_taken = last.is_some_and(|dialect| !rejects(&dialect));
    let least = [Dialect::LEAST_CORE, Dialect::LEAST_ES];
    if !was_taken && (interest.is_raised() || least.iter().any(rejects)) {
        offer_to_layer(rejects, emulate);
    }
}

/// Whether the current context is an ES one, as far as the library knows. It wakes no layer.
pub fn is_on_es() -> bool {
    if context::route() == Route::Unknown {
        current::with_known_context(|_| ());
    }
    current::last_dialect().is_some_and(|dialect| dialect.is_es())
}

/// Makes a call of the fixed pipeline: with `emulate` on a context that the layer serves, and with
/// `forward` on any other.
#[inline]
pub fn call<R>(emulate: impl FnOnce(&mut Layer) -> R, forward: impl FnOnce() -> R) -> R {
    if is_direct() {
        forward()
    } else {
        call_old(emulate, forward)
    }
}

/// The same for an export that has tried the jump to the driver already.
#[inline]
pub fn call_old<R>(emulate: impl FnOnce(&mut Layer) -> R, forward: impl FnOnce() -> R) -> R {
    erased(emulate, offer_old_call).unwrap_or_else(forward)
}

/// The same for a modern call.
#[inline]
pub fn call_modern<R>(
    interest: Interest,
    rejects: Rejects,
    emulate: impl FnOnce(&mut Layer) -> R,
    forward: impl FnOnce() -> R,
) -> R {
    erased(emulate, |work| offer_modern_call(interest, rejects, work)).unwrap_or_else(forward)
}

/// Gives `call` to the layer, on a context that it serves. Returns whether it did; if not, the call
/// is the driver's.
#[inline(never)]
pub fn offer_vertex(call: VertexCall) -> bool {
    erased(|layer: &mut Layer| layer.give(&[call]), offer_old_call).is_some()
}

/// Raises the error of a call `name` that the layer lacks. Returns whether it did; if not, the call
/// is the driver's.
#[inline(never)]
pub fn refuses(name: &str) -> bool {
    let refuse = |layer: &mut Layer| layer.report::<()>(absent(name));
    erased(refuse, offer_old_call).is_some()
}

/// Runs `work` on the watched primitive, which may end the watch.
#[inline]
pub fn with_watch(work: impl FnOnce(&mut WatchedPrimitive)) {
    current::with_primitive(|backend| {
        if let AnyBackend::Native(native) = backend {
            let mut primitive = native.watched();
            work(&mut primitive);
            if !primitive.is_watched() {
                context::set_route(Route::Direct);
            }
        }
    });
}

/// Sets a current value or gives a vertex. Returns whether that is all; if not, the driver is still
/// to be called.
// The components travel in registers.
#[inline(never)]
pub fn takes_attribute(attribute: Attribute, x: f32, y: f32, z: f32, w: f32) -> bool {
    inbox::try_to_leave(VertexCall::Attribute(attribute, [x, y, z, w]))
        || offer_attribute(attribute, x, y, z, w)
}

#[inline(never)]
fn offer_attribute(attribute: Attribute, x: f32, y: f32, z: f32, w: f32) -> bool {
    if context::route() == Route::Watched {
        with_watch(|primitive| primitive.note_attribute(attribute, [x, y, z, w]));
        return false;
    }
    offer_vertex(VertexCall::Attribute(attribute, [x, y, z, w]))
}

/// Ends the watch over a primitive, before a call that sets current values unseen. The driver
/// evaluates for the rest of it.
#[inline]
pub fn stop_watching() {
    if !is_direct() && context::route() == Route::Watched {
        with_watch(|primitive| primitive.give_up());
    }
}

/// Has the next call of the fixed pipeline check that the context is still a compatibility context.
/// The calls that frames start with do this, so that a switch that went unheard is noticed at once.
#[inline(never)]
pub fn doubt_context() {
    if context::route() == Route::Direct {
        context::set_route(Route::Doubted);
    }
}

/// The same, but only in a program that is known to switch unheard.
#[inline(never)]
pub fn doubt_unannounced_context() {
    if !current::is_announced() {
        doubt_context();
    }
}
