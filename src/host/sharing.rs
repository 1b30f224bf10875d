//! State that belongs to a share group.
#![forbid(unsafe_code)]

use super::identity::Dialect;
use super::lock::lock;
use super::thread::ThreadKey;
use std::fmt::{self, Debug};
use std::sync::{Arc, Mutex};

/// A context's way to one part of its share group's state. Finding the group leaves a marker in it,
/// so that waits until the part is needed.
pub trait Sharing<T>: Send + Sync {
    /// The context must be current.
    fn shared(&self) -> &T;

    /// Whether the current context is in the group, as far as that is known.
    fn is_current(&self) -> bool;
}

impl<T> Debug for dyn Sharing<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a share group")
    }
}

/// The library's own GL objects in a share group: one set for each thread that draws.
///
/// A set for each context would be left behind by every window that closes. One set for all would
/// need a fence at each change. The contexts of one thread need none, since a switch flushes.
#[derive(Debug, Default)]
pub struct PerThread<T>(Mutex<Vec<(ThreadKey, Arc<Mutex<T>>)>>);

impl<T: Default> PerThread<T> {
    /// Runs `work` on this thread's set.
    #[inline]
    pub fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        let own = Arc::clone(entry(
            &mut lock(&self.0),
            ThreadKey::current(),
            Arc::default,
        ));
        work(&mut lock(&own))
    }
}

/// One `T` for each dialect. Contexts that share objects need not understand the same shaders.
#[derive(Debug)]
pub struct ByDialect<T>(Vec<(Dialect, Box<T>)>);

impl<T> Default for ByDialect<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> ByDialect<T> {
    #[inline]
    pub fn of(&mut self, dialect: Dialect, make: fn(Dialect) -> T) -> &mut T {
        entry(&mut self.0, dialect, || boxed(make, dialect)).as_mut()
    }
}

// Inlined, the room for a `T` on the stack would be set up for every draw.
#[inline(never)]
fn boxed<T>(make: fn(Dialect) -> T, dialect: Dialect) -> Box<T> {
    Box::new(make(dialect))
}

/// The value for `key` in a list of very few, which gets one from `make` if it has none.
#[inline]
pub fn entry<K: PartialEq, T>(list: &mut Vec<(K, T)>, key: K, make: impl FnOnce() -> T) -> &mut T {
    let known = list.iter().position(|(other, _)| *other == key);
    let index = known.unwrap_or_else(|| {
        list.push((key, make()));
        list.len() - 1
    });
    &mut list[index].1
}
