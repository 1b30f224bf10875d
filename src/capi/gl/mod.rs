//! OpenGL 1.1, and the few later calls that the layer must hear: the evaluators written out, and
//! the rest as tables.

mod absent;
mod evaluators;
mod forwarded;
mod framebuffers;
mod lists;
mod maps;
mod primitives;
mod queries;
mod state;
mod textures;
mod vertices;

use super::table::Entry;

pub const TABLES: [&[Entry]; 12] = [
    absent::ENTRIES,
    evaluators::ENTRIES,
    forwarded::ENTRIES,
    framebuffers::ENTRIES,
    lists::ENTRIES,
    maps::ENTRIES,
    primitives::ENTRIES,
    queries::ENTRIES,
    state::ENTRIES,
    textures::ENTRIES,
    vertices::ENTRIES,
    vertices::later::ENTRIES,
];
