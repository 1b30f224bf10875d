//! The programs that stand in for the fixed pipeline.

mod active_program;
mod pipeline;
mod uniforms;

pub use active_program::{ActiveProgram, ProgramInUse};
pub use pipeline::{PIXELS_UNIT, Pipeline, Source};
pub use uniforms::{Content, Inputs};
