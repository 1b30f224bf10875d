//! The state of the emulation on one context, and the rules that every call goes through.
#![forbid(unsafe_code)]

use super::draw::{Devices, Renderer};
use super::interest::Interest;
use super::state::{
    Arrays, Bindings, Command, Lists, Nesting, Primitive, Recording, Stacks, StandIns, Textures,
};
use crate::evaluator::{Evaluator, Mesher};
use crate::fixed::{Matrices, State};
use crate::gl_error::{GlError, GlResult, require};
use crate::host::{Dialect, PendingError, PerThread, Sharing, gl, lock, log};
use std::sync::{Arc, Mutex, MutexGuard};

/// What the contexts of a share group have in common.
#[derive(Debug, Default)]
pub struct Shared {
    lists: Mutex<Lists<Layer>>,
    textures: Mutex<Textures>,
}

/// The emulation on one core or ES context.
#[derive(Debug)]
pub struct Layer {
    pub(super) dialect: Dialect,
    group: Arc<dyn Sharing<Shared>>,
    pub error: PendingError,
    pub state: State,
    pub matrices: Matrices,
    pub evaluator: Evaluator,
    pub arrays: Arrays,
    /// Room for the control points of `glMap`.
    pub(super) coefficients: Vec<f32>,
    pub(super) mesher: Mesher,
    pub(super) primitive: Primitive,
    pub(super) recording: Option<Recording<Layer>>,
    pub(super) nesting: Nesting,
    pub(super) stacks: Stacks,
    pub(super) bindings: Bindings,
    pub(super) stand_ins: StandIns,
    pub(super) renderer: Renderer,
}

impl Layer {
    pub fn new<G>(dialect: Dialect, group: Arc<G>) -> Self
    where
        G: Sharing<Shared> + Sharing<PerThread<Devices>> + 'static,
    {
        log!("the fixed pipeline is emulated on this context from now on");
        Interest::AWAKE.raise();
        Self {
            dialect,
            group: group.clone(),
            error: PendingError::new(&dialect),
            state: State::default(),
            matrices: Matrices::default(),
            evaluator: Evaluator::default(),
            arrays: Arrays::default(),
            coefficients: Vec::new(),
            mesher: Mesher::default(),
            primitive: Primitive::default(),
            recording: None,
            nesting: Nesting::default(),
            stacks: Stacks::default(),
            bindings: Bindings::default(),
            stand_ins: StandIns::default(),
            renderer: Renderer::new(dialect, group),
        }
    }

    pub fn is_es(&self) -> bool {
        self.dialect.is_es()
    }

    pub(super) fn lists(&self) -> MutexGuard<'_, Lists<Layer>> {
        lock(&self.group.shared().lists)
    }

    pub(super) fn textures(&self) -> MutexGuard<'_, Textures> {
        lock(&self.group.shared().textures)
    }

    #[inline]
    pub fn is_in_primitive(&self) -> bool {
        self.primitive.mode.is_some()
    }

    pub fn is_compiling(&self) -> bool {
        self.recording.is_some()
    }

    /// Whether calls take effect, rather than only going into a list.
    #[inline]
    fn executes(&self) -> bool {
        self.recording
            .as_ref()
            .is_none_or(|recording| recording.mode == gl::COMPILE_AND_EXECUTE)
    }

    #[inline(never)]
    fn record(&mut self, call: Box<dyn Command<Self>>) {
        if let Some(recording) = &mut self.recording {
            recording.commands.0.push(call);
        }
    }

    /// Runs or records a call that may come anywhere.
    #[inline]
    pub fn command_anywhere(
        &mut self,
        call: impl Fn(&mut Self) -> GlResult + Send + Sync + 'static,
    ) {
        if self.executes() {
            let outcome = call.run(self);
            self.report(outcome);
        }
        if self.is_compiling() {
            self.record(Box::new(call));
        }
    }

    /// The same with `call` inlined, for the calls that come once for each vertex.
    #[inline]
    pub fn command_per_vertex(
        &mut self,
        call: impl Fn(&mut Self) -> GlResult + Send + Sync + 'static,
    ) {
        if self.is_compiling() {
            return self.command_anywhere(call);
        }
        let outcome = call(self);
        self.report(outcome);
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
        let outcome =
            require(!self.is_in_primitive(), GlError::InvalidOperation).and_then(|()| call(self));
        self.report(outcome)
    }

    /// Runs or records a call that may not come after `glBegin`.
    pub fn command(&mut self, call: impl Fn(&mut Self) -> GlResult + Send + Sync + 'static) {
        self.command_anywhere(move |layer| {
            require(!layer.is_in_primitive(), GlError::InvalidOperation).and_then(|()| call(layer))
        });
    }
}
