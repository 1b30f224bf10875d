//! The fixed pipeline on the CPU, from vertices to clipped points, lines and triangles.
//!
//! Shaders cannot give back what they make, or see a whole primitive. Selection, feedback, the
//! raster position, outlines and stippled or wide lines need that.
#![forbid(unsafe_code)]

mod assembler;
mod clip;
mod polygons;
mod processor;
mod vertex;
mod viewport;

pub use assembler::{Sink, assemble};
pub use clip::Volume;
pub use polygons::{Offset, PolygonRules};
pub use processor::Processor;
pub use vertex::Processed;
pub use viewport::{Viewport, snap};
