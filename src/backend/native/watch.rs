//! `glEvalCoord` between the driver's `glBegin` and `glEnd`.
//!
//! The library collects the parameters and evaluates them together. If nothing else came between,
//! the driver's primitive ends empty and the vertices follow as one draw.
//!
//! Otherwise they are sent as ordinary vertices before the other call. That changes the current
//! values, which an evaluated vertex must not, so those are put back. They cannot be queried here,
//! so the library watches the calls that set them.

use super::client_arrays::ClientArrays;
use crate::evaluator::{Arity, Evaluator, Points, Sources};
use crate::host::{Version, gl};
use crate::immediate::{Attribute, Mode};
use std::cell::Cell;

const CURRENT_VALUES: [(Attribute, u32); 4] = [
    (Attribute::Normal, gl::CURRENT_NORMAL),
    (Attribute::Color, gl::CURRENT_COLOR),
    (Attribute::TexCoord, gl::CURRENT_TEXTURE_COORDS),
    (Attribute::ColorIndex, gl::CURRENT_INDEX),
];

/// Fewer vertices than this are sent one by one faster than a draw is set up.
const FEWEST_FOR_A_DRAW: usize = 24;
/// More than this are sent on, so that a primitive of any length takes bounded memory.
const MOST_WAITING: usize = 1 << 16;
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

/// The state of one primitive.
#[derive(Debug, Default)]
pub struct Watch {
    mode: Mode,
    /// By arity.
    sources: [Option<Sources>; 2],
    /// Whether vertices may wait.
    may_wait: bool,
    /// Of the vertices that are waiting.
    arity: Arity,
    waiting: Points,
    /// Whether the driver has had any call since `glBegin`.
    has_begun: bool,
    /// The program's current values, of the attributes that maps give.
    current: [[f32; 4]; Attribute::COUNT],
}

impl Watch {
    /// Starts on a primitive that the driver is about to begin, with the maps of `sources` enabled.
    pub fn begin(&mut self, mode: Mode, sources: [Option<Sources>; 2], version: Version) {
        self.mode = mode;
        self.sources = sources;
        self.has_begun = false;
        self.may_wait = !uses_later_attributes(version);
        for (attribute, name) in CURRENT_VALUES {
            if sources
                .iter()
                .flatten()
                .any(|sources| sources.gives(attribute))
            {
                self.current[attribute as usize] = gl::floats(name);
            }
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

/// Whether attributes from after OpenGL 1.1 can show. The library does not see the calls that set
/// them, so it must then send each vertex before the next such call.
fn uses_later_attributes(version: Version) -> bool {
    let uses_second_unit = || {
        let _unit = gl::activate_for_now(gl::TEXTURE1);
        [
            gl::TEXTURE_1D,
            gl::TEXTURE_2D,
            gl::TEXTURE_3D,
            gl::TEXTURE_CUBE_MAP,
        ]
        .into_iter()
        .any(gl::is_enabled)
    };
    version < (2, 0)
        || gl::name(gl::CURRENT_PROGRAM) != 0
        || gl::is_enabled(gl::COLOR_SUM)
        || gl::name(gl::FOG_COORD_SRC) == gl::FOG_COORD
        || uses_second_unit()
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

    /// Adds a vertex that [`try_add_vertex`] did not take.
    pub fn add_vertex(&mut self, arity: Arity, at: [f32; 2]) {
        if self.watch.sources[arity as usize].is_none() {
            return;
        }
        self.empty_inbox();
        if arity != self.watch.arity || self.watch.waiting.parameters.len() >= MOST_WAITING {
            self.send_waiting();
        }
        self.watch.arity = arity;
        self.watch.waiting.parameters.push(at);
        if self.watch.may_wait {
            INBOX.with(|inbox| inbox.accepts.set(Some(arity)))
        } else {
            self.send_waiting()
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

    fn send_waiting(&mut self) {
        let watch = &mut *self.watch;
        let Some(sources) =
            watch.sources[watch.arity as usize].filter(|_| !watch.waiting.parameters.is_empty())
        else {
            return;
        };
        let batch = watch.waiting.evaluate(self.mirror, &sources, watch.mode);
        // The position comes last, since it makes the vertex.
        let attributes = || {
            Attribute::ALL
                .into_iter()
                .rev()
                .filter(|&attribute| batch.has(attribute))
        };
        for index in 0..batch.indices.len() {
            attributes()
                .for_each(|attribute| send(attribute, &batch.arrays[attribute as usize][index]));
        }
        attributes()
            .filter(|&attribute| attribute != Attribute::Position)
            .for_each(|attribute| send(attribute, &watch.current[attribute as usize]));
        watch.has_begun = true;
    }

    /// Brings the driver up to date, before another call of the program's reaches it.
    pub fn catch_up(&mut self) {
        self.empty_inbox();
        self.send_waiting();
        self.watch.has_begun = true;
    }

    /// Hears that the program is setting a current value, or giving a vertex.
    pub fn note_attribute(&mut self, attribute: Attribute, value: [f32; 4]) {
        // A value that is set before the first vertex holds for a draw just as well.
        if attribute == Attribute::Position || !self.watch.waiting.parameters.is_empty() {
            self.catch_up();
        }
        self.watch.current[attribute as usize] = value;
    }

    /// Ends the driver's primitive.
    pub fn end(&mut self) {
        self.empty_inbox();
        let watch = &mut *self.watch;
        let is_one_draw = !watch.has_begun && watch.waiting.parameters.len() >= FEWEST_FOR_A_DRAW;
        if let Some(sources) = watch.sources[watch.arity as usize].filter(|_| is_one_draw) {
            gl::End();
            self.arrays.draw(
                &watch.waiting.evaluate(self.mirror, &sources, watch.mode),
                None,
                false,
            );
        } else {
            self.send_waiting();
            gl::End();
        }
    }
}
