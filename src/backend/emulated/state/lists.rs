//! Display lists, as recorded calls on a `T`.
#![forbid(unsafe_code)]

use crate::gl_error::GlResult;
use std::collections::BTreeMap;
use std::sync::Arc;

/// One call, with its arguments copied. It stands in for `dyn Fn`, whose table of methods would
/// keep two more copies of each closure in the library.
pub trait Command<T>: Send + Sync {
    fn run(&self, target: &mut T) -> GlResult;
}

impl<T, F: Fn(&mut T) -> GlResult + Send + Sync> Command<T> for F {
    #[inline(never)]
    fn run(&self, target: &mut T) -> GlResult {
        self(target)
    }
}

/// Where a call may come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Anywhere,
    /// Not after `glBegin`.
    BetweenPrimitives,
}

/// The calls of one list.
pub struct Commands<T>(pub Vec<(Scope, Box<dyn Command<T>>)>);

impl<T> std::fmt::Debug for Commands<T> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{} commands", self.0.len())
    }
}

/// The lists of a share group, by name.
pub type Lists<T> = BTreeMap<u32, Arc<Commands<T>>>;

/// The list between `glNewList` and `glEndList`.
#[derive(Debug)]
pub struct Recording<T> {
    pub name: u32,
    pub mode: u32,
    pub commands: Commands<T>,
}

/// How deep the lists that are running have called each other.
#[derive(Debug, Default)]
pub struct Nesting {
    pub depth: u32,
    /// The calls that were ignored for their depth, since the outermost began.
    pub overflows: u32,
}
