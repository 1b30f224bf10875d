//! The driver's OpenGL, as the library itself uses it.

mod enums;
mod functions;
mod mapped_buffer;
mod own_buffer;
mod scoped;
mod wrappers;

pub use enums::*;
pub use functions::*;
pub use mapped_buffer::MappedBuffer;
pub use own_buffer::OwnBuffer;
pub use scoped::*;
pub use wrappers::*;
