//! `glEvalCoord` between the driver's `glBegin` and `glEnd`.
//!
//! The library collects the parameters. If there are many and nothing else came between, the
//! driver's primitive ends empty and the vertices follow as one draw. Otherwise the driver gets the
//! parameters, and evaluates the rest of the primitive too.
//!
//! It cannot do that for a map that the library keeps. Those vertices are sent as ordinary ones.
//! That changes the current values, which an evaluated vertex must not, so they are put back. They
//! cannot be queried here, so the library watches the calls that set them.
#![forbid(unsafe_code)]

use super::client_arrays::ClientArrays;
use super::credit::{self, BREAK_EVEN};
use super::maps::evaluate_at;
use crate::evaluator::{Arity, Evaluator, Points, Sources};
use crate::host::gl;
use crate::immediate::{Attribute, Mode};
use std::cell::Cell;

const CURRENT_VALUES: [(Attribute, u32); 4] = [
    (Attribute::Normal, gl::CURRENT_NORMAL),
    (Attribute::Color, gl::CURRENT_COLOR),
    (Attribute::TexCoord, gl::CURRENT_TEXTURE_COORDS),
    (Attribute::ColorIndex, gl::CURRENT_INDEX),
];

/// More than this go to the driver, so that a primitive of any length takes bounded memory.
const MOST_WAITING: usize = 1 << 18;
const INBOX_SIZE: usize = 128;

/// The newest parameters, where a call can leave them without locking its context.
struct Inbox {
    /// The arity whose parameters are accepted, if any are.
    accepts: Cell<Option<Arity>>,
    count: Cell<usize>,
    parameters: [Cell<[f32; 2]>; INBOX_SIZE],
}

thread_local! {
    static INBOX: Inbox = const {
        Inbox {
            accepts: Cell::new(None),
            count: Cell::new(0),
            parameters: [const { Cell::new([0.0; 2]) }; INBOX_SIZE],
        }
    };
}

/// Adds a vertex to the watched primitive, if that takes no more than noting its parameters.
#[inline(always)]
pub fn try_add_vertex(arity: Arity, at: [f32; 2]) -> bool {
    INBOX.with(|inbox| {
        let slot = inbox
            .parameters
            .get(inbox.count.get())
            .filter(|_| inbox.accepts.get() == Some(arity));
        if let Some(slot) = slot {
            slot.set(at);
            inbox.count.update(|count| count + 1);
        }
        slot.is_some()
    })
}

/// What becomes of the evaluated vertices of a primitive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Handling {
    /// They wait for `glEnd`.
    Collect,
    /// Each is sent at once, from maps that the library keeps.
    Send,
    /// They are the driver's.
    #[default]
    Forward,
}

/// The state of one primitive.
#[derive(Debug, Default)]
pub struct Watch {
    handling: Handling,
    mode: Mode,
    /// By arity.
    sources: [Option<Sources>; 2],
    /// Of the vertices that are waiting.
    arity: Arity,
    waiting: Points,
    /// For [`Handling::Send`], the program's current values.
    current: [[f32; 4]; Attribute::COUNT],
}

impl Watch {
    /// Starts on a primitive that the driver is about to begin, with the maps of `sources` enabled.
    pub fn begin(&mut self, handling: Handling, mode: Mode, sources: [Option<Sources>; 2]) {
        self.handling = handling;
        self.mode = mode;
        self.sources = sources;
        self.waiting.parameters.clear();
        for (attribute, name) in CURRENT_VALUES
            .into_iter()
            .filter(|_| handling == Handling::Send)
        {
            self.current[attribute as usize] = gl::floats(name);
        }
    }
}

#[inline]
fn send(attribute: Attribute, value: &[f32; 4]) {
    match attribute {
        Attribute::Position if value[3] == 1.0 => gl::Vertex3fv(value),
        Attribute::Position => gl::Vertex4fv(value),
        Attribute::Normal => gl::Normal3fv(value),
        Attribute::Color => gl::Color4fv(value),
        Attribute::TexCoord => gl::TexCoord4fv(value),
        Attribute::ColorIndex => gl::Indexf(value[0]),
    }
}

/// A watch, with what it needs to evaluate and to draw.
pub struct WatchedPrimitive<'a> {
    pub(super) watch: &'a mut Watch,
    pub(super) mirror: &'a Evaluator,
    pub(super) arrays: &'a mut ClientArrays,
}

impl WatchedPrimitive<'_> {
    pub fn grid_point(&self, arity: Arity, indices: [i32; 2]) -> [f32; 2] {
        self.mirror
            .settings
            .grid_point(arity, indices)
            .as_vec2()
            .into()
    }

    pub fn is_watched(&self) -> bool {
        self.watch.handling != Handling::Forward
    }

    /// Adds a vertex that [`try_add_vertex`] did not take.
    pub fn add_vertex(&mut self, arity: Arity, at: [f32; 2]) {
        self.empty_inbox();
        let count = self.watch.waiting.parameters.len();
        let has_map = self.watch.sources[arity as usize].is_some();
        if !has_map || (count > 0 && arity != self.watch.arity) || count >= MOST_WAITING {
            self.catch_up();
        }
        self.watch.arity = arity;
        self.watch.waiting.parameters.push(at);
        match self.watch.handling {
            Handling::Collect => INBOX.with(|inbox| inbox.accepts.set(Some(arity))),
            Handling::Send => self.send_waiting(),
            Handling::Forward => self.forward_waiting(),
        }
    }

    /// Also closes it.
    fn empty_inbox(&mut self) {
        INBOX.with(|inbox| {
            inbox.accepts.set(None);
            self.watch
                .waiting
                .parameters
                .extend(inbox.parameters[..inbox.count.take()].iter().map(Cell::get));
        });
    }

    fn forward_waiting(&mut self) {
        for at in self.watch.waiting.parameters.drain(..) {
            evaluate_at(self.watch.arity, at);
        }
    }

    /// Sends the one vertex that waits.
    fn send_waiting(&mut self) {
        let watch = &mut *self.watch;
        let Some(sources) = watch.sources[watch.arity as usize] else {
            return self.forward_waiting();
        };
        let batch = watch.waiting.evaluate(self.mirror, &sources, watch.mode);
        let given = CURRENT_VALUES.map(|(attribute, _)| attribute);
        let given = || given.into_iter().filter(|&attribute| batch.has(attribute));
        given().for_each(|attribute| send(attribute, &batch.arrays[attribute as usize][0]));
        send(Attribute::Position, &batch.positions()[0]);
        given().for_each(|attribute| send(attribute, &watch.current[attribute as usize]));
    }

    /// Brings the driver up to date, before another call of the program's reaches it.
    pub fn catch_up(&mut self) {
        if self.watch.handling == Handling::Collect {
            credit::forfeit();
            self.give_up();
        }
    }

    /// Leaves the rest of the primitive to the driver.
    pub fn give_up(&mut self) {
        self.empty_inbox();
        self.forward_waiting();
        self.watch.handling = Handling::Forward;
    }

    /// Hears that the program is setting a current value, or giving a vertex.
    pub fn note_attribute(&mut self, attribute: Attribute, value: [f32; 4]) {
        // A value that is set before the first vertex holds for a draw just as well.
        if attribute == Attribute::Position || !self.watch.waiting.parameters.is_empty() {
            self.catch_up();
        }
        self.watch.current[attribute as usize] = value;
    }

    /// Ends the watch, before the driver's `glEnd`. Returns whether there is a draw to follow that.
    pub fn end(&mut self) -> bool {
        self.empty_inbox();
        let is_one_draw = self.watch.waiting.parameters.len() >= BREAK_EVEN;
        if !is_one_draw {
            self.catch_up();
        }
        self.watch.handling = Handling::Forward;
        is_one_draw
    }

    pub fn draw(&mut self) {
        let watch = &mut *self.watch;
        credit::earn(watch.waiting.parameters.len());
        if let Some(sources) = watch.sources[watch.arity as usize] {
            let batch = watch.waiting.evaluate(self.mirror, &sources, watch.mode);
            self.arrays.draw(&batch, None, false);
        }
    }
}
