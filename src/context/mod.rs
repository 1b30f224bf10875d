//! The library's state for each GL context and share group, and finding the current one.

mod buffers;
pub mod current;
mod native;
mod objects;
mod registry;
mod watch;

pub use native::Native;
pub use registry::{forget, forget_display};
pub use watch::try_add_vertex;

use crate::backend::Layer;
use crate::evaluator::Arity;
use crate::gl_error::GlError;
use crate::host::{Dialect, PendingError, Profile, gl};
use crate::nurbs::{Camera, Workbench};
use buffers::Storage;
use glam::Mat4;
use registry::ShareGroup;
use std::sync::Arc;

/// Who has the fixed pipeline.
#[derive(Debug)]
pub enum Backend {
    /// The driver.
    Native(Box<Native>),
    Emulated(Box<Layer>),
}

/// The state for one context.
#[derive(Debug)]
pub struct Context {
    pub backend: Backend,
    dialect: Dialect,
    /// A compatibility context has none until it needs one.
    group: Option<Arc<ShareGroup>>,
    objects: objects::Objects,
}

impl Context {
    /// For the current context.
    fn new(dialect: Dialect) -> Self {
        let group = (dialect.profile != Profile::Compatibility).then(|| registry::current_group(&dialect));
        let backend = match &group {
            Some(group) => Backend::Emulated(Box::new(Layer::new(dialect, Arc::clone(&group.fixed)))),
            None => Backend::Native(Box::new(Native::new(dialect.version))),
        };
        Self { backend, dialect, group, objects: objects::Objects::default() }
    }

    /// Whether this is the state of the current context, rather than of an earlier one with its name.
    fn is_current(&self) -> bool {
        self.group.as_ref().is_none_or(|group| group.is_current())
    }

    pub fn error(&mut self) -> &mut PendingError {
        match &mut self.backend {
            Backend::Native(native) => &mut native.error,
            Backend::Emulated(layer) => layer.error(),
        }
    }

    pub fn raise(&mut self, error: GlError) {
        self.error().raise(error);
    }

    pub fn is_compiling(&self) -> bool {
        match &self.backend {
            Backend::Native(_) => native::is_compiling(),
            Backend::Emulated(layer) => layer.is_compiling(),
        }
    }

    pub fn camera(&self) -> Camera {
        let [modelview, projection] = match &self.backend {
            Backend::Native(_) => {
                [gl::MODELVIEW_MATRIX, gl::PROJECTION_MATRIX].map(|name| Mat4::from_cols_array(&gl::floats(name)))
            }
            Backend::Emulated(layer) => [layer.matrices.tops()[0], layer.matrices.tops()[1]],
        };
        Camera { modelview, projection, viewport: gl::integers(gl::VIEWPORT) }
    }

    /// Draws the model on `workbench`, or adds it to the list being compiled.
    pub fn draw_model(&mut self, workbench: &Workbench, wireframe: bool) {
        match &mut self.backend {
            Backend::Native(native) => {
                native.draw_model(workbench, wireframe, Storage { group: &mut self.group, dialect: &self.dialect })
            }
            Backend::Emulated(layer) if layer.is_compiling() => {
                let model = workbench.share();
                layer.command(move |layer| layer.draw_model(&model, wireframe));
            }
            Backend::Emulated(layer) => layer.at_once(|layer| layer.draw_model(workbench.model(), wireframe)),
        }
    }

    pub fn evaluate_mesh(&mut self, arity: Arity, mode: u32, ranges: [[i32; 2]; 2]) {
        match &mut self.backend {
            Backend::Native(native) => {
                let outcome = native.evaluate_mesh(
                    arity,
                    mode,
                    ranges,
                    Storage { group: &mut self.group, dialect: &self.dialect },
                );
                outcome.unwrap_or_else(|error| native.error.raise(error));
            }
            Backend::Emulated(layer) => layer.command(move |layer| layer.evaluate_mesh(arity, mode, ranges)),
        }
    }

    pub fn multiply_matrix(&mut self, matrix: glam::DMat4) {
        match &mut self.backend {
            Backend::Native(_) => gl::MultMatrixd(&matrix.to_cols_array()),
            Backend::Emulated(layer) => layer.command(move |layer| layer.matrices.multiply(matrix.as_mat4())),
        }
    }
}
