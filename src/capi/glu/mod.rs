//! GLU, and `GLU_EXT_nurbs_object`.

mod callback;
mod foreign;
mod handles;
mod helpers;
mod nurbs;
mod objects;
mod polygons;

use super::table::Entries;

pub const TABLES: [Entries; 4] = [
    helpers::ENTRIES,
    nurbs::ENTRIES,
    objects::ENTRIES,
    polygons::ENTRIES,
];
