//! The process that the library lives in: the driver, the window system, and the console.

mod float_environment;
pub mod gl;
mod guard;
mod lock;
pub mod log;
mod marker;
mod pending_error;
mod profile;
pub mod symbol;
mod window_system;

pub use guard::guard;
pub use lock::lock;
pub(crate) use log::log;
pub use log::log_once;
pub use marker::Marker;
pub use pending_error::PendingError;
pub use profile::{Dialect, Fingerprint, Gpu, Profile, Version};
pub(crate) use symbol::call_driver;
pub use window_system::ContextHandle;
