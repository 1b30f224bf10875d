//! OpenGL 1.1 apart from the evaluators, as tables.

mod absent;
mod forwarded;
mod lists;
mod primitives;
mod queries;
mod state;
mod textures;
mod vertices;

use super::table::Entry;

pub const TABLES: [&[Entry]; 8] = [
    absent::ENTRIES,
    primitives::ENTRIES,
    forwarded::ENTRIES,
    lists::ENTRIES,
    queries::ENTRIES,
    state::ENTRIES,
    textures::ENTRIES,
    vertices::ENTRIES,
];
