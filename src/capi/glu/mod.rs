//! GLU, and `GLU_EXT_nurbs_object`.

mod callbacks;
mod helpers;
mod nurbs;
mod objects;
mod renderer;

use super::table::Entries;

pub const TABLES: [Entries; 3] = [helpers::ENTRIES, nurbs::ENTRIES, objects::ENTRIES];
