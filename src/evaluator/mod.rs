//! The evaluators of OpenGL 2.1, section 5.1: their state, and the vertices that they give.
#![forbid(unsafe_code)]

mod map;
mod mesh;
mod points;
mod settings;
mod shape_maps;
mod state;

pub use map::{Arity, Kind, Map, MapCall, MapDefinition, Target};
pub use mesh::{MeshMode, Mesher};
pub use points::Points;
pub use settings::{GridAxis, Settings, Sources};
pub use shape_maps::{ShapeMaps, with_other_maps};
pub use state::Evaluator;
