//! Which context and share group this is, and how long their state lives.
#![forbid(unsafe_code)]

pub mod current;
mod lineage;
pub mod probation;
mod registry;
mod route;
mod share_group;
mod state;

pub use registry::{created, forget, forget_display};
pub use route::{Lane, Route, is_direct, lane, route, set_lane, set_route};
pub use state::Context;
