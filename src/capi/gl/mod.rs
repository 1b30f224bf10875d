//! OpenGL 1.1, and the few later calls that the layer must hear: the evaluators written out, and
//! the rest as tables.

mod absent;
mod evaluators;
mod forwarded;
mod framebuffers;
mod lists;
mod maps;
mod queries;
mod raster;
mod render_modes;
mod state;
mod textures;
mod vertices;

pub use forwarded::glPixelStorei;
pub use state::glOrtho;
pub use textures::{glTexImage1D, glTexImage2D, tex_image_3d};

use super::table::Entries;

pub const TABLES: [Entries; 17] = [
    absent::ENTRIES,
    evaluators::ENTRIES,
    forwarded::ENTRIES,
    framebuffers::ENTRIES,
    lists::ENTRIES,
    maps::ENTRIES,
    queries::ENTRIES,
    raster::ENTRIES,
    render_modes::ENTRIES,
    state::ENTRIES,
    textures::ENTRIES,
    vertices::arrays::ENTRIES,
    vertices::attributes::ENTRIES,
    vertices::draws::ENTRIES,
    vertices::later::ENTRIES,
    vertices::primitives::ENTRIES,
    vertices::raster_position::ENTRIES,
];
