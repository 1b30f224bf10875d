//! The GLU NURBS renderer: call order, properties, errors and the mesh cache.
#![forbid(unsafe_code)]

mod builder;
mod cache;
mod coarsest;
mod error;
mod model;
mod properties;
mod request;
mod scratch;
mod types;

pub use builder::{Builder, Finished};
pub use error::{Faults, GluError};
pub use model::{Model, ModelRef};
pub use properties::{DisplayMode, Properties};
pub use request::{Camera, Destination, Request};
pub use scratch::Scratch;
pub use types::{TrimType, map_target};
