//! What stands between the program and the library's own work: a panic ends the call, not the
//! process, and no floating-point trap is taken.

use super::debug_output;
use super::float_environment::with_default_floats;
use super::log::log;
use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Once;

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
}

static HOOK: Once = Once::new();

/// Runs `work`, and returns `None` if it panics. The outermost guard then calls the program's debug
/// callback, so no lock or borrow may be held around it.
#[inline]
pub fn guard<R>(work: impl FnOnce() -> R) -> Option<R> {
    if !HOOK.is_completed() {
        install_hook();
    }
    let outer = GUARDED.replace(true);
    let result = with_default_floats(|| catch_unwind(AssertUnwindSafe(work)));
    GUARDED.set(outer);
    if !outer {
        debug_output::deliver();
    }
    result.map_err(discard).ok()
}

#[cold]
#[inline(never)]
fn discard(_panic: Box<dyn Any + Send>) {}

#[cold]
#[inline(never)]
fn install_hook() {
    if !std::thread::panicking() {
        HOOK.call_once(silence_own_panics);
    }
}

/// A Rust program that links the crate shares the hook, and keeps its own for its own panics.
fn silence_own_panics() {
    let outer = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if GUARDED.get() && !cfg!(fuzzing) {
            log!("internal error, please report it: {panic}");
        } else {
            outer(panic);
        }
    }));
}

#[cfg(test)]
mod tests {
    use super::guard;

    #[test]
    fn a_panic_stops_at_the_guard() {
        assert_eq!(guard(|| -> u8 { panic!("a fault") }), None);
        assert_eq!(guard(|| 7), Some(7));
    }
}
