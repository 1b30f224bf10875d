//! The fixed-function pipeline: its state, and the shaders that draw by it.
//!
//! The emulated back end keeps such a state. The native one reads it from the driver, for NURBS
//! objects.

mod absent;
mod shading;
mod state;
mod values;

pub use absent::absent;
pub use shading::{ActiveProgram, Inputs, Pipeline, ProgramInUse, Source};
pub use state::{
    BaseFormat, Generator, Known, MAX_CLIP_PLANES, MAX_LIGHTS, Matrices, SHININESS, Sampled, Scene,
    State, faces, is_complete, switch,
};
pub use values::{Component, Values};
