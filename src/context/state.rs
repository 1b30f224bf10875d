//! The library's state for one context.

use super::share_group::Membership;
use crate::backend::{AnyBackend, Layer, Native};
use crate::host::{Dialect, Profile, lock};
use crate::object::{Drawer, Store};
use std::sync::{Arc, Mutex, TryLockError};

/// What lives as long as a context does.
#[derive(Debug)]
pub struct Context {
    pub backend: AnyBackend,
    pub drawer: Drawer,
    membership: Arc<Membership>,
}

impl Context {
    /// For the current context.
    pub(super) fn new(dialect: Dialect) -> Self {
        let membership = Arc::new(Membership::new(dialect));
        let backend = if dialect.profile == Profile::Compatibility {
            AnyBackend::Native(Box::new(Native::new(dialect.version, membership.clone())))
        } else {
            let shared = Arc::clone(&membership.group().emulated);
            AnyBackend::Emulated(Box::new(Layer::new(dialect, shared)))
        };
        Self {
            backend,
            drawer: Drawer::new(dialect),
            membership,
        }
    }

    /// Whether this is the state of the current context, rather than of an earlier one with its
    /// name.
    pub(super) fn is_current(&self) -> bool {
        self.membership.is_current()
    }

    /// Runs `work` on the NURBS objects of this context's share group.
    pub fn with_store<R>(&mut self, work: impl FnOnce(&mut Self, &mut Store) -> R) -> R {
        let group = Arc::clone(self.membership.group());
        work(self, &mut lock(&group.objects))
    }
}

/// A context's state. A context is current on one thread at a time, so the lock is never waited
/// for.
pub type Slot = Arc<Mutex<Context>>;

/// Runs `work` on a context's state, unless that is in use: by a debug callback that the driver
/// calls from within the library, or by a thread that no longer has the context.
#[inline]
pub fn enter<R>(slot: &Slot, work: impl FnOnce(&mut Context) -> R) -> Option<R> {
    match slot.try_lock() {
        Ok(mut context) => Some(work(&mut context)),
        Err(TryLockError::Poisoned(poisoned)) => Some(work(&mut poisoned.into_inner())),
        Err(TryLockError::WouldBlock) => None,
    }
}
