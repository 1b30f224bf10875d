//! Every context that the library has met.

use super::state::{Context, Slot, enter};
use crate::host::{ContextHandle, Fingerprint, Profile, lock, log, log_once};
use std::collections::BTreeMap;
use std::ffi::CString;
use std::sync::{Arc, Mutex};

struct Entry {
    slot: Slot,
    version: CString,
    egl_display: Option<usize>,
}

static CONTEXTS: Mutex<BTreeMap<ContextHandle, Entry>> = Mutex::new(BTreeMap::new());

/// The state of the current context, which has `handle` and `fingerprint`. `None` if it is of a
/// kind that the library leaves alone.
pub fn current_context(handle: ContextHandle, fingerprint: &Fingerprint) -> Option<Slot> {
    let known = lock(&CONTEXTS)
        .get(&handle)
        .filter(|entry| *entry.version == *fingerprint.text())
        .map(|entry| Arc::clone(&entry.slot));
    if let Some(slot) =
        known.filter(|slot| enter(slot, |context| context.is_current()) != Some(false))
    {
        return Some(slot);
    }
    let dialect = fingerprint.classify();
    let profile = match dialect.profile {
        Profile::Compatibility => "compatibility profile",
        Profile::Core => "core profile, fixed pipeline emulated",
        Profile::Es => "ES profile, fixed pipeline emulated",
        Profile::Unsupported => {
            log_once(|| {
                format!(
                    "OpenGL ES before 3.0 is not supported ({})",
                    fingerprint.text().to_string_lossy()
                )
            });
            return None;
        }
    };
    log!(
        "new context: {profile} ({})",
        fingerprint.text().to_string_lossy()
    );
    let slot = Arc::new(Mutex::new(Context::new(dialect)));
    let entry = Entry {
        slot: Arc::clone(&slot),
        version: fingerprint.text().to_owned(),
        egl_display: ContextHandle::current_egl_display(),
    };
    lock(&CONTEXTS).insert(handle, entry);
    Some(slot)
}

/// Drops the state of a context that was destroyed. A thread on which it is still current keeps it.
pub fn forget(handle: ContextHandle) {
    lock(&CONTEXTS).remove(&handle);
}

/// The same for all the contexts of an EGL display.
pub fn forget_display(display: usize) {
    lock(&CONTEXTS).retain(|_, entry| entry.egl_display != Some(display));
}
