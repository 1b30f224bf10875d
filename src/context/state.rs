//! The library's state for one context.

use super::share_group::{Membership, ShareGroup};
use crate::backend::{AnyBackend, Layer, Native};
use crate::host::{ContextHandle, ContextMarker, Dialect, lock};
use crate::object::{Drawer, Store};
use std::sync::{Arc, Mutex, TryLockError};

/// What lives as long as a context does.
#[derive(Debug)]
pub struct Context {
    pub backend: AnyBackend,
    pub drawer: Drawer,
    dialect: Dialect,
    membership: Arc<Membership>,
    /// Placed as soon as the library keeps anything that another context must not get.
    marker: Option<ContextMarker>,
}

impl Context {
    /// For the current context.
    pub(super) fn new(handle: ContextHandle, dialect: Dialect) -> Self {
        let membership = Arc::new(Membership::new(handle, &dialect));
        let backend = if dialect.needs_layer() {
            AnyBackend::Emulated(Box::new(Layer::new(dialect, membership.clone())))
        } else {
            AnyBackend::Native(Box::new(Native::new(dialect, membership.clone())))
        };
        Self {
            backend,
            drawer: Drawer::new(dialect, membership.clone()),
            dialect,
            membership,
            marker: dialect.needs_layer().then(ContextMarker::place),
        }
    }

    pub(super) fn marker(&self) -> Option<ContextMarker> {
        self.marker
    }

    /// Whether this is the state of the current context, rather than of an earlier one with its
    /// handle.
    pub(super) fn is_current(&self) -> bool {
        match self.marker {
            Some(marker) => marker.is_here(),
            None => self.membership.is_current(),
        }
    }

    /// Gives the layer the vertex calls that this thread has left for it.
    #[inline]
    pub(super) fn empty_inbox(&mut self) {
        if let AnyBackend::Emulated(layer) = &mut self.backend {
            layer.empty_inbox();
        }
    }

    /// Runs `work` on the NURBS objects of this context's share group.
    pub fn with_store<R>(&mut self, work: impl FnOnce(&mut Self, &mut Store) -> R) -> R {
        let group = self.mark_and_find_group();
        work(self, &mut lock(&group.objects))
    }

    #[inline(never)]
    fn mark_and_find_group(&mut self) -> Arc<ShareGroup> {
        if self.dialect.version >= (3, 0) {
            self.marker.get_or_insert_with(ContextMarker::place);
        }
        Arc::clone(self.membership.group())
    }
}

/// A context's state. A context is current on one thread at a time, so the lock is never waited
/// for.
pub type Slot = Arc<Mutex<Context>>;

/// Runs `work` on a context's state, unless that is in use by a thread that no longer has the
/// context.
#[inline]
pub fn enter<R>(slot: &Slot, work: impl FnOnce(&mut Context) -> R) -> Option<R> {
    match slot.try_lock() {
        Ok(mut context) => Some(work(&mut context)),
        Err(TryLockError::Poisoned(poisoned)) => Some(work(&mut poisoned.into_inner())),
        Err(TryLockError::WouldBlock) => None,
    }
}
