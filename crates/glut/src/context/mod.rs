//! OpenGL contexts, and what they draw to.

pub mod front_buffer;
