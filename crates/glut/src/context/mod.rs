//! OpenGL contexts, and what they draw to.

pub mod choice;
pub mod criteria;
pub mod drawable;
pub mod format;
pub mod front_buffer;
pub mod lookup;
pub mod profile;
