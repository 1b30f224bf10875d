//! Which context and share group this is, and how long their state lives.
#![forbid(unsafe_code)]

pub mod current;
mod lineage;
mod registry;
mod route;
mod share_group;
mod state;

pub use registry::{created, forget, forget_display};
pub use route::{Route, is_direct, route, set_route};
pub use state::Context;
