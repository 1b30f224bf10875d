//! Which context is current, what kind it is, and which share group it is in.

mod context_marker;
mod dialect;
mod fingerprint;
mod group_marker;
mod handle;

pub use context_marker::ContextMarker;
pub use dialect::{Dialect, Profile};
pub use fingerprint::{Fingerprint, Version, VersionString};
pub use group_marker::GroupMarker;
pub use handle::ContextHandle;
