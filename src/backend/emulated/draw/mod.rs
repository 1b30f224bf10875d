//! Where the layer's primitives go: through shaders to the driver, or into a program's buffer.
//!
//! ```text
//! renderer -+---------------------------------------> port -> shaders
//!           +-> assemble --+-> rasterizer -> pen ---> port
//!                          +-> selection | feedback
//! ```

mod feedback;
mod pen;
mod port;
mod rasterizer;
mod records;
mod rectangles;
mod renderer;
mod selection;

pub use pen::MAX_LINE_WIDTH;
pub use port::Devices;
pub use records::{Records, WordBuffer};
pub use rectangles::Image;
pub use renderer::{RenderMode, Renderer};
pub use selection::{MAX_NAME_DEPTH, Selector};
