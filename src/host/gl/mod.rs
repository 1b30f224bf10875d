//! The driver's OpenGL, as the library itself uses it.

mod enums;
mod functions;
mod scoped;
mod wrappers;

pub use enums::*;
pub use functions::*;
pub use scoped::*;
pub use wrappers::*;
