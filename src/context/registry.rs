//! Every context and share group that the library has met.

use super::Context;
use super::buffers::Buffers;
use super::current::enter;
use crate::backend::Shared;
use crate::host::{ContextHandle, Dialect, Fingerprint, Marker, Profile, lock, log, log_once};
use crate::object::Store;
use std::collections::BTreeMap;
use std::ffi::CString;
use std::sync::{Arc, Mutex, Weak};

/// What contexts that share objects have in common.
#[derive(Debug, Default)]
pub struct ShareGroup {
    /// A context without shaders cannot be marked, and is a group by itself.
    marker: Option<Marker>,
    pub fixed: Arc<Mutex<Shared>>,
    pub buffers: Mutex<Buffers>,
    pub objects: Mutex<Store>,
}

impl ShareGroup {
    pub fn is_current(&self) -> bool {
        self.marker.is_none_or(|marker| marker.is_here())
    }
}

/// A context's state. A context is current on one thread at a time, so the lock is never waited for.
pub type Slot = Arc<Mutex<Context>>;

struct Entry {
    slot: Slot,
    version: CString,
    egl_display: Option<usize>,
}

static CONTEXTS: Mutex<BTreeMap<ContextHandle, Entry>> = Mutex::new(BTreeMap::new());
static GROUPS: Mutex<Vec<Weak<ShareGroup>>> = Mutex::new(Vec::new());

/// The state of the current context, which has `handle` and `fingerprint`. `None` if it is of a
/// kind that the library leaves alone.
pub fn current_context(handle: ContextHandle, fingerprint: &Fingerprint) -> Option<Slot> {
    let known = lock(&CONTEXTS)
        .get(&handle)
        .filter(|entry| *entry.version == *fingerprint.text())
        .map(|entry| Arc::clone(&entry.slot));
    if let Some(slot) = known.filter(|slot| enter(slot, |context| context.is_current()) != Some(false)) {
        return Some(slot);
    }
    let dialect = fingerprint.classify();
    let profile = match dialect.profile {
        Profile::Compatibility => "compatibility profile",
        Profile::Core => "core profile, fixed pipeline emulated",
        Profile::Es => "ES profile, fixed pipeline emulated",
        Profile::Unsupported => {
            log_once(|| format!("OpenGL ES before 3.0 is not supported ({})", fingerprint.text().to_string_lossy()));
            return None;
        }
    };
    log!("new context: {profile} ({})", fingerprint.text().to_string_lossy());
    let slot = Arc::new(Mutex::new(Context::new(dialect)));
    let entry = Entry {
        slot: Arc::clone(&slot),
        version: fingerprint.text().to_owned(),
        egl_display: ContextHandle::current_egl_display(),
    };
    lock(&CONTEXTS).insert(handle, entry);
    Some(slot)
}

/// The share group of the current context.
pub fn current_group(dialect: &Dialect) -> Arc<ShareGroup> {
    if dialect.version < (2, 0) {
        return Arc::default();
    }
    let mut groups = lock(&GROUPS);
    groups.retain(|group| group.strong_count() > 0);
    groups.iter().filter_map(Weak::upgrade).find(|group| group.is_current()).unwrap_or_else(|| {
        let group = Arc::new(ShareGroup { marker: Some(Marker::place()), ..ShareGroup::default() });
        groups.push(Arc::downgrade(&group));
        group
    })
}

/// Drops the state of a context that was destroyed. A thread on which it is still current keeps it.
pub fn forget(handle: ContextHandle) {
    lock(&CONTEXTS).remove(&handle);
}

/// The same for all the contexts of an EGL display.
pub fn forget_display(display: usize) {
    lock(&CONTEXTS).retain(|_, entry| entry.egl_display != Some(display));
}
