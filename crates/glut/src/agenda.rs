//! What is to be done for the program, in order.
//!
//! Whatever causes a callback only puts it on the agenda. It is made later, when no state is
//! borrowed and no frame on the stack owns anything, so it may call GLUT, exit, throw or jump.

use crate::ids::{MenuId, WindowId};
use crate::plane::Point;
use std::collections::{BTreeMap, VecDeque};
use std::time::Instant;

pub type OfNothing = extern "C-unwind" fn();
pub type OfOne = extern "C-unwind" fn(i32);
pub type OfTwo = extern "C-unwind" fn(i32, i32);
pub type OfKey = extern "C-unwind" fn(u8, i32, i32);
pub type OfCodeAt = extern "C-unwind" fn(i32, i32, i32);
pub type OfButtonAt = extern "C-unwind" fn(i32, i32, i32, i32);

/// A function of the program, with its arguments.
#[derive(Clone, Copy, Debug)]
pub enum Call {
    Plain(OfNothing),
    One(OfOne, i32),
    Two(OfTwo, i32, i32),
    Key(OfKey, u8, Point),
    CodeAt(OfCodeAt, i32, Point),
    ButtonAt(OfButtonAt, i32, i32, Point),
}

impl Call {
    pub fn make(self) {
        match self {
            Self::Plain(function) => function(),
            Self::One(function, value) => function(value),
            Self::Two(function, first, second) => function(first, second),
            Self::Key(function, key, at) => function(key, at.x, at.y),
            Self::CodeAt(function, code, at) => function(code, at.x, at.y),
            Self::ButtonAt(function, button, state, at) => function(button, state, at.x, at.y),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Task {
    /// A call that belongs to no window.
    Global(Call),
    /// A call with this window current, unless it is gone by then.
    InWindow(WindowId, Call),
    /// The same with this menu current too.
    InMenu(WindowId, MenuId, Call),
    /// The end of a window, after its close callbacks.
    Remove(WindowId),
}

#[derive(Debug, Default)]
pub struct Agenda {
    tasks: VecDeque<Task>,
    /// By when they are due, and then in the order in which they were set.
    timers: BTreeMap<(Instant, u64), Call>,
    timers_set: u64,
}

impl Agenda {
    pub fn push(&mut self, task: Task) {
        self.tasks.push_back(task);
    }

    /// `call` is `None` where the program has no callback.
    pub fn call(&mut self, window: WindowId, call: Option<Call>) {
        self.tasks
            .extend(call.map(|call| Task::InWindow(window, call)));
    }

    pub fn next_task(&mut self) -> Option<Task> {
        self.tasks.pop_front()
    }

    pub fn set_timer(&mut self, due: Instant, call: Call) {
        self.timers_set += 1;
        self.timers.insert((due, self.timers_set), call);
    }

    pub fn next_due(&self) -> Option<Instant> {
        self.timers.first_key_value().map(|((due, _), _)| *due)
    }

    /// Turns the timers that are due into tasks. One that sets itself again waits a round.
    pub fn ring_timers(&mut self) {
        let later = self.timers.split_off(&(Instant::now(), u64::MAX));
        let due = std::mem::replace(&mut self.timers, later);
        self.tasks.extend(due.into_values().map(Task::Global));
    }
}
