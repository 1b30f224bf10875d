//! GLU, and `GLU_EXT_nurbs_object`.

mod callback;
mod foreign;
mod handles;
mod helpers;
mod nurbs;
mod objects;

use super::table::Entries;

pub const TABLES: [Entries; 3] = [helpers::ENTRIES, nurbs::ENTRIES, objects::ENTRIES];
