//! The fixed-function pipeline: its state, the shaders that draw by it, and its geometry in
//! software.
//!
//! The emulated back end keeps such a state. The native one reads it from the driver, for NURBS
//! objects.

mod absent;
mod shading;
mod software;
mod state;
mod values;

pub use absent::{absent, note_old_shaders};
pub use shading::{ActiveProgram, Content, Inputs, PIXELS_UNIT, Pipeline, ProgramInUse, Source};
pub use software::{
    Offset, PolygonRules, Processed, Processor, Sink, Viewport, Volume, assemble, snap,
};
pub use state::{
    BaseFormat, Generator, Known, LineStipple, MAX_CLIP_PLANES, MAX_LIGHTS, Matrices,
    PolygonStipple, RasterPosition, SHININESS, Sampled, Scene, State, faces, is_complete, switch,
};
pub use values::{Component, Values};
