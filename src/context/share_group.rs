//! Share groups, and which one a context is in.

use super::lineage;
use crate::backend::{Buffers, Devices, Shared};
use crate::host::{ContextHandle, Dialect, GroupMarker, PerThread, Sharing, lock};
use crate::object::{Painters, Store};
use std::sync::{Arc, Mutex, OnceLock, Weak};

/// What contexts that share objects have in common.
#[derive(Debug, Default)]
pub struct ShareGroup {
    /// A context without shaders cannot be marked, and is a group by itself.
    marker: Option<GroupMarker>,
    emulated: Shared,
    devices: PerThread<Devices>,
    buffers: PerThread<Buffers>,
    painters: PerThread<Painters>,
    pub objects: Mutex<Store>,
}

impl ShareGroup {
    fn is_current(&self) -> bool {
        self.marker.is_none_or(|marker| marker.is_here())
    }
}

static GROUPS: Mutex<Vec<Weak<ShareGroup>>> = Mutex::new(Vec::new());

/// The share group of the current context, which has shaders.
fn current_group() -> Arc<ShareGroup> {
    let mut groups = lock(&GROUPS);
    groups.retain(|group| group.strong_count() > 0);
    groups
        .iter()
        .filter_map(Weak::upgrade)
        .find(|group| group.is_current())
        .unwrap_or_else(|| {
            let group = Arc::new(ShareGroup {
                marker: Some(GroupMarker::place()),
                ..ShareGroup::default()
            });
            groups.push(Arc::downgrade(&group));
            group
        })
}

/// The share group of one context, which is not looked for until something is to be shared.
#[derive(Debug)]
pub struct Membership {
    handle: ContextHandle,
    has_shaders: bool,
    group: OnceLock<Arc<ShareGroup>>,
}

impl Membership {
    pub fn new(handle: ContextHandle, dialect: &Dialect) -> Self {
        Self {
            handle,
            has_shaders: dialect.version >= (2, 0),
            group: OnceLock::new(),
        }
    }

    /// The context must be current.
    pub fn group(&self) -> &Arc<ShareGroup> {
        self.group.get_or_init(|| {
            if !self.has_shaders {
                return Arc::default();
            }
            let group = current_group();
            lineage::keep(self.handle, group.clone());
            group
        })
    }

    /// Whether the current context is in the group, as far as that is known.
    pub fn is_current(&self) -> bool {
        self.group.get().is_none_or(|group| group.is_current())
    }
}

macro_rules! parts {
    ($($field:ident: $type:ty),*) => {$(
        impl Sharing<$type> for Membership {
            fn shared(&self) -> &$type {
                &self.group().$field
            }

            fn is_current(&self) -> bool {
                Membership::is_current(self)
            }
        }
    )*};
}

parts! {
    emulated: Shared,
    devices: PerThread<Devices>,
    buffers: PerThread<Buffers>,
    painters: PerThread<Painters>
}
