//! The process that the library lives in: the driver, the window system, and the console.

pub mod debug_output;
mod float_environment;
pub mod gl;
mod gpu;
mod guard;
mod identity;
mod lock;
pub mod log;
mod pacer;
mod pending_error;
mod sharing;
pub mod symbol;
mod thread;

pub use gpu::Gpu;
pub use guard::guard;
pub use identity::{
    ContextHandle, ContextMarker, Dialect, Fingerprint, GroupMarker, Profile, Version,
    VersionString,
};
pub use lock::lock;
pub(crate) use log::log;
pub use log::log_once;
pub use pacer::Pacer;
pub use pending_error::PendingError;
pub use sharing::{ByDialect, PerThread, Sharing, entry};
pub(crate) use symbol::call_driver;
pub use thread::{CacheLine, ThreadKey, ThreadSlots};
