//! Which context and share group this is, and how long their state lives.
#![forbid(unsafe_code)]

pub mod current;
mod registry;
mod share_group;
mod state;

pub use registry::{forget, forget_display};
pub use state::Context;
