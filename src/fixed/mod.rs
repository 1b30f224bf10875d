//! The fixed-function pipeline, for contexts that have none: its state, and drawing by it.

mod arrays;
mod attrib;
mod capability;
mod draw;
mod driver_state;
mod evaluation;
mod fog;
mod lighting;
mod lists;
mod outline;
mod pipeline;
mod pixels;
mod portability;
mod primitive;
mod query;
mod readback;
mod state;
mod texture_images;
mod texture_objects;
mod texturing;
mod transform;
mod uniforms;
mod values;

pub use arrays::ArrayKind;
pub use lists::{offset_size, read_offset};
pub use pipeline::{ActiveProgram, Inputs, Pipeline, Source};
pub use pixels::Pixels;
pub use state::Scene;
pub use texture_images::Placement;
pub use texturing::activate_for_now;
pub use values::{Component, Values};

use crate::evaluator::{Evaluator, Mesher};
use crate::gl_error::{GlError, GlResult, require};
use crate::host::{Dialect, PendingError, Profile, log_once};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// What the contexts of a share group have in common.
#[derive(Debug, Default)]
pub struct Shared {
    lists: lists::Lists,
    textures: texture_objects::Textures,
}

/// The emulation on one core or ES context.
#[derive(Debug)]
pub struct Layer {
    dialect: Dialect,
    shared: Arc<Mutex<Shared>>,
    error: PendingError,
    pub state: state::State,
    pub matrices: transform::Matrices,
    pub evaluator: Evaluator,
    pub arrays: arrays::Arrays,
    mesher: Mesher,
    primitive: primitive::Primitive,
    compiler: lists::Compiler,
    stacks: attrib::Stacks,
    bindings: texture_objects::Bindings,
    stand_ins: portability::StandIns,
    renderer: draw::Renderer,
}

impl Layer {
    pub fn new(dialect: Dialect, shared: Arc<Mutex<Shared>>) -> Self {
        Self {
            dialect,
            shared,
            error: PendingError::default(),
            state: state::State::default(),
            matrices: transform::Matrices::default(),
            evaluator: Evaluator::default(),
            arrays: arrays::Arrays::default(),
            mesher: Mesher::default(),
            primitive: primitive::Primitive::default(),
            compiler: lists::Compiler::default(),
            stacks: attrib::Stacks::default(),
            bindings: texture_objects::Bindings::default(),
            stand_ins: portability::StandIns::default(),
            renderer: draw::Renderer::default(),
        }
    }

    pub fn is_es(&self) -> bool {
        self.dialect.profile == Profile::Es
    }

    fn shared(&self) -> MutexGuard<'_, Shared> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn error(&mut self) -> &mut PendingError {
        &mut self.error
    }

    /// Records the error of `outcome`. The result of a call that fails is zero.
    #[inline]
    pub fn report<R: Default>(&mut self, outcome: GlResult<R>) -> R {
        outcome.unwrap_or_else(|error| {
            self.error.raise(error);
            R::default()
        })
    }

    /// Runs a call that display lists do not record, and that may not come after `glBegin`.
    pub fn at_once<R: Default>(&mut self, call: impl FnOnce(&mut Self) -> GlResult<R>) -> R {
        let outcome = require(!self.is_in_primitive(), GlError::InvalidOperation).and_then(|()| call(self));
        self.report(outcome)
    }

    /// Runs or records a call that may not come after `glBegin`.
    pub fn command(&mut self, call: impl Fn(&mut Self) -> GlResult + Send + Sync + 'static) {
        self.vertex_command(move |layer| {
            require(!layer.is_in_primitive(), GlError::InvalidOperation).and_then(|()| call(layer))
        });
    }
}

/// The outcome of something that is not emulated.
pub fn absent<R>(what: &str) -> GlResult<R> {
    log_once(|| format!("{what} is not emulated on core and ES contexts"));
    Err(GlError::InvalidOperation)
}
