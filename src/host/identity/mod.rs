//! Which context is current, what kind it is, and which share group it is in.

mod dialect;
mod group_marker;
mod handle;

pub use dialect::{Dialect, Fingerprint, Gpu, Profile, Version};
pub use group_marker::Marker;
pub use handle::ContextHandle;
