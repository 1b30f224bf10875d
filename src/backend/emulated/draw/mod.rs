//! Drawing a batch of vertices through shaders.

mod outline;
mod renderer;

pub use renderer::{Devices, Renderer};
