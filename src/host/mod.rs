//! The process that the library lives in: the driver, the window system, and the console.

mod float_environment;
pub mod gl;
mod guard;
mod identity;
mod lock;
pub mod log;
mod pending_error;
pub mod symbol;

pub use guard::guard;
pub use identity::{ContextHandle, Dialect, Fingerprint, Gpu, Marker, Profile, Version};
pub use lock::lock;
pub(crate) use log::log;
pub use log::log_once;
pub use pending_error::PendingError;
pub(crate) use symbol::call_driver;
