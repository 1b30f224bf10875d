//! Every context that the library has met.

use super::state::{Context, Slot, enter};
use super::{lineage, probation};
use crate::backend::given_names;
use crate::host::{ContextHandle, Dialect, Fingerprint, Profile, lock, log, log_once};
use std::sync::{Arc, Mutex};

struct Entry {
    handle: ContextHandle,
    fingerprint: Fingerprint,
    dialect: Dialect,
    slot: Option<Slot>,
    egl_display: Option<usize>,
}

static CONTEXTS: Mutex<Vec<Entry>> = Mutex::new(Vec::new());

impl Entry {
    fn of_current(handle: ContextHandle, fingerprint: &Fingerprint) -> Self {
        probation::begin();
        let dialect = Dialect::of_current(fingerprint);
        let version = fingerprint.text().to_string_lossy();
        match dialect.profile {
            Profile::Compatibility => log!("new context: compatibility profile ({version})"),
            Profile::Core => log!("new context: core profile ({version})"),
            Profile::Es => log!("new context: ES profile ({version})"),
            Profile::Unsupported => {
                log_once(format_args!(
                    "OpenGL ES before 3.0 is not supported ({version})"
                ));
            }
        }
        Self {
            handle,
            fingerprint: fingerprint.clone(),
            dialect,
            slot: None,
            egl_display: ContextHandle::current_egl_display(),
        }
    }

    /// Whether it is of the current context, rather than of a dead one with the same handle.
    fn is_current(&self, fingerprint: &Fingerprint) -> bool {
        let is_current = |slot| enter(slot, |context| context.is_current()) != Some(false);
        self.fingerprint.has_dialect_of(fingerprint) && self.slot.as_ref().is_none_or(is_current)
    }
}

fn take(handle: ContextHandle) -> Option<Entry> {
    let mut contexts = lock(&CONTEXTS);
    let index = contexts.iter().position(|entry| entry.handle == handle)?;
    Some(contexts.swap_remove(index))
}

/// The dialect and the state of the current context, which has `handle` and `fingerprint`. It gets
/// state only if it `wakes`.
pub fn current_context(
    handle: ContextHandle,
    fingerprint: &Fingerprint,
    wakes: &dyn Fn(&Dialect) -> bool,
) -> (Dialect, Option<Slot>) {
    let known = take(handle);
    let mut entry = known
        .filter(|entry| entry.is_current(fingerprint))
        .unwrap_or_else(|| Entry::of_current(handle, fingerprint));
    if entry.slot.is_none() && wakes(&entry.dialect) {
        entry.slot = Some(Arc::new(Mutex::new(Context::new(handle, entry.dialect))));
    }
    let found = (entry.dialect, entry.slot.clone());
    lock(&CONTEXTS).push(entry);
    found
}

/// Hears of a new context, which shares objects with `parent`.
pub fn created(handle: ContextHandle, parent: Option<ContextHandle>, egl_display: Option<usize>) {
    forget(handle);
    if parent.is_none() {
        given_names::clear();
    }
    lineage::add(handle, parent, egl_display);
}

/// Drops the state of a context that was destroyed. A thread on which it is still current keeps it.
pub fn forget(handle: ContextHandle) {
    take(handle);
    lineage::remove(handle);
}

/// The same for all the contexts of an EGL display.
pub fn forget_display(display: usize) {
    lock(&CONTEXTS).retain(|entry| entry.egl_display != Some(display));
    lineage::remove_display(display);
}
