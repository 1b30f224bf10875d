//! The programs that stand in for the fixed pipeline.

mod pipeline;
mod uniforms;

pub use pipeline::{ActiveProgram, Pipeline, Source};
pub use uniforms::Inputs;
