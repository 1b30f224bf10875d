//! The state of the emulation on one context, and the rules that every call goes through.
#![forbid(unsafe_code)]

use super::draw::{Devices, Renderer};
use super::interest::Interest;
use super::state::{
    Arrays, Bindings, Command, Lists, Nesting, Primitives, Recording, Scope, Stacks, StandIns,
    Textures,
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
    pub(super) primitives: Primitives,
    /// The indices 0, 1, 2 and so on.
    pub(super) sequence: Vec<u32>,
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
            primitives: Primitives::default(),
            sequence: Vec::new(),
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

    #[inline(never)]
    pub(super) fn lists(&self) -> MutexGuard<'_, Lists<Layer>> {
        lock(&self.group.shared().lists)
    }

    #[inline(never)]
    pub(super) fn textures(&self) -> MutexGuard<'_, Textures> {
        lock(&self.group.shared().textures)
    }

    #[inline]
    pub fn is_in_primitive(&self) -> bool {
        self.primitives.is_open
    }

    pub fn is_compiling(&self) -> bool {
        self.recording.is_some()
    }

    /// Makes `call` now, whether or not a list is being compiled.
    #[inline(never)]
    pub(super) fn run(&mut self, scope: Scope, call: &dyn Command<Self>) {
        if scope == Scope::BetweenPrimitives {
            if self.is_in_primitive() {
                return self.error.raise(GlError::InvalidOperation);
            }
            self.draw_ended();
        }
        let outcome = call.run(self);
        self.report(outcome);
    }

    #[inline(never)]
    fn record(&mut self, scope: Scope, call: Box<dyn Command<Self>>) {
        let executes = |recording: &Recording<Self>| recording.mode == gl::COMPILE_AND_EXECUTE;
        if self.recording.as_ref().is_some_and(executes) {
            self.run(scope, &*call);
        }
        if let Some(recording) = &mut self.recording {
            recording.commands.0.push((scope, call));
        }
    }

    #[inline]
    fn submit(&mut self, scope: Scope, call: impl Command<Self> + 'static) {
        if self.is_compiling() {
            self.record(scope, Box::new(call));
        } else {
            self.run(scope, &call);
        }
    }

    /// Runs or records a call that may not come after `glBegin`.
    #[inline]
    pub fn command(&mut self, call: impl Fn(&mut Self) -> GlResult + Send + Sync + 'static) {
        self.submit(Scope::BetweenPrimitives, call);
    }

    /// Runs or records a call that may come anywhere.
    #[inline]
    pub fn command_anywhere(
        &mut self,
        call: impl Fn(&mut Self) -> GlResult + Send + Sync + 'static,
    ) {
        self.submit(Scope::Anywhere, call);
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

    /// Draws the primitives that have ended, unless another has joined them and is open.
    #[inline]
    pub(super) fn draw_ended(&mut self) {
        if !self.is_in_primitive() && self.primitives.vertices.count() > 0 {
            self.draw_primitives();
        }
    }
}
