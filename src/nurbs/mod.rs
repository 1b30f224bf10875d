//! The GLU NURBS object: call order, properties, errors and the mesh cache.
#![forbid(unsafe_code)]

mod builder;
mod cache;
mod error;
mod model;
mod properties;
mod workbench;

pub use builder::{Builder, Finished};
pub use error::{GluError, error_text};
pub use model::Model;
pub use properties::{Camera, DisplayMode, Properties};
pub use workbench::{Job, Workbench};
