//! Share groups, and which one a context is in.

use crate::backend::{Buffers, Shared, SharedBuffers};
use crate::host::{Dialect, Marker, lock};
use crate::object::Store;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, Weak};

/// What contexts that share objects have in common.
#[derive(Debug, Default)]
pub struct ShareGroup {
    /// A context without shaders cannot be marked, and is a group by itself.
    marker: Option<Marker>,
    pub emulated: Arc<Mutex<Shared>>,
    buffers: Mutex<Buffers>,
    pub objects: Mutex<Store>,
}

impl ShareGroup {
    fn is_current(&self) -> bool {
        self.marker.is_none_or(|marker| marker.is_here())
    }
}

static GROUPS: Mutex<Vec<Weak<ShareGroup>>> = Mutex::new(Vec::new());

/// The share group of the current context.
fn current_group(dialect: &Dialect) -> Arc<ShareGroup> {
    if dialect.version < (2, 0) {
        return Arc::default();
    }
    let mut groups = lock(&GROUPS);
    groups.retain(|group| group.strong_count() > 0);
    groups
        .iter()
        .filter_map(Weak::upgrade)
        .find(|group| group.is_current())
        .unwrap_or_else(|| {
            let group = Arc::new(ShareGroup {
                marker: Some(Marker::place()),
                ..ShareGroup::default()
            });
            groups.push(Arc::downgrade(&group));
            group
        })
}

/// The share group of one context. Finding it leaves a marker in the context, so that waits until
/// something is to be shared.
#[derive(Debug)]
pub struct Membership {
    dialect: Dialect,
    group: OnceLock<Arc<ShareGroup>>,
}

impl Membership {
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            group: OnceLock::new(),
        }
    }

    /// The context must be current.
    pub fn group(&self) -> &Arc<ShareGroup> {
        self.group.get_or_init(|| current_group(&self.dialect))
    }

    /// Whether the current context is in the group, as far as that is known.
    pub fn is_current(&self) -> bool {
        self.group.get().is_none_or(|group| group.is_current())
    }
}

impl SharedBuffers for Membership {
    fn lock(&self) -> Option<MutexGuard<'_, Buffers>> {
        // This may be another compatibility context than the one that the state was made for.
        let group = self.group();
        group.is_current().then(|| lock(&group.buffers))
    }
}
