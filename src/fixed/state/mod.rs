//! What decides how a vertex and a fragment look.
#![forbid(unsafe_code)]

mod fog;
mod lighting;
mod matrices;
mod raster;
mod scene;
mod switches;
mod texturing;

pub use lighting::{MAX_LIGHTS, PreparedLight, SHININESS, faces};
pub use matrices::Matrices;
pub use raster::{LineStipple, PolygonStipple, RasterPosition};
pub use scene::{MAX_CLIP_PLANES, Scene, State};
pub use switches::{Known, switch};
pub use texturing::{BaseFormat, Generator, Sampled, is_complete};
