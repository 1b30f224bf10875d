//! How long a share group's state is kept: while any of its contexts lives, used or not.
//!
//! Contexts that the library heard being created are known with those they share with, and keep
//! their group's state until the last is destroyed. But a group may have members that the library
//! has never met, so its state outlives those that it has met, for a while.

use crate::host::{ContextHandle, lock};
use std::any::Any;
use std::sync::{Arc, Mutex};

/// Groups that are kept with no known member. A program needs one for each time that it goes from a
/// destroyed context on to an unused one, and each that is in fact dead holds on to its lists.
const MOST_ORPHANS: usize = 8;

type Group = Arc<dyn Any + Send + Sync>;
/// The same for all contexts that share objects. It is empty until one of them needs shared state.
type Family = Arc<Mutex<Option<Group>>>;

/// A context that was heard being created.
struct Member {
    handle: ContextHandle,
    family: Family,
    egl_display: Option<usize>,
}

static MEMBERS: Mutex<Vec<Member>> = Mutex::new(Vec::new());
/// The groups whose members are not all known, the one that was last joined at the end.
static UNCOUNTED: Mutex<Vec<Group>> = Mutex::new(Vec::new());

/// The group that last lost all of its known members. A toolkit may have made one more, unheard.
static LAST_ENDED: Mutex<Option<Group>> = Mutex::new(None);

fn family_of(handle: ContextHandle) -> Option<Family> {
    let members = lock(&MEMBERS);
    let member = members.iter().find(|member| member.handle == handle)?;
    Some(Arc::clone(&member.family))
}

pub fn add(handle: ContextHandle, parent: Option<ContextHandle>, egl_display: Option<usize>) {
    if let Some(family) = parent.map_or_else(|| Some(Family::default()), family_of) {
        lock(&MEMBERS).push(Member {
            handle,
            family,
            egl_display,
        });
    }
}

pub fn remove(handle: ContextHandle) {
    let family = family_of(handle);
    lock(&MEMBERS).retain(|member| member.handle != handle);
    let ended = family.and_then(Arc::into_inner);
    if let Some(group) = ended.and_then(|family| lock(&family).take()) {
        *lock(&LAST_ENDED) = Some(group);
    }
}

pub fn remove_display(display: usize) {
    lock(&MEMBERS).retain(|member| member.egl_display != Some(display));
    *lock(&LAST_ENDED) = None;
}

/// Keeps the state of the `group` that the context `handle` was found to be in.
pub fn keep(handle: ContextHandle, group: Group) {
    if let Some(family) = family_of(handle) {
        *lock(&family) = Some(group);
        return;
    }
    let mut groups = lock(&UNCOUNTED);
    groups.retain(|other| !Arc::ptr_eq(other, &group));
    groups.push(group);
    let is_orphan = |group: &Group| Arc::strong_count(group) == 1;
    let orphans = groups.iter().filter(|group| is_orphan(group)).count();
    let oldest = groups.extract_if(.., |group| is_orphan(group));
    oldest
        .take(orphans.saturating_sub(MOST_ORPHANS))
        .for_each(drop);
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::Weak;

    fn handle(number: usize) -> ContextHandle {
        ContextHandle::new(std::ptr::without_provenance_mut(number))
    }

    fn kept_for(number: usize) -> Weak<()> {
        let group = Arc::new(());
        keep(handle(number), group.clone());
        Arc::downgrade(&group)
    }

    #[test]
    fn a_known_group_goes_when_another_has_ended_after_it() {
        add(handle(1), None, None);
        add(handle(2), Some(handle(1)), None);
        let group = kept_for(1);
        remove(handle(1));
        assert!(group.upgrade().is_some());
        remove(handle(2));
        assert!(group.upgrade().is_some());
        add(handle(3), None, None);
        kept_for(3);
        remove(handle(3));
        assert!(group.upgrade().is_none());
    }

    #[test]
    fn only_the_latest_unknown_groups_are_kept() {
        let groups: Vec<_> = (100..200).map(kept_for).collect();
        let first_kept = groups.iter().position(|group| group.upgrade().is_some());
        assert_eq!(first_kept, Some(groups.len() - MOST_ORPHANS - 1));
    }
}
