//! OpenGL 1.1: the evaluators written out, and the rest as tables.

mod absent;
mod evaluators;
mod forwarded;
mod lists;
mod maps;
mod primitives;
mod queries;
mod state;
mod textures;
mod vertices;

use super::table::Entry;

pub const TABLES: [&[Entry]; 10] = [
    absent::ENTRIES,
    evaluators::ENTRIES,
    forwarded::ENTRIES,
    lists::ENTRIES,
    maps::ENTRIES,
    primitives::ENTRIES,
    queries::ENTRIES,
    state::ENTRIES,
    textures::ENTRIES,
    vertices::ENTRIES,
];
