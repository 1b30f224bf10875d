//! GLU, and `GLU_EXT_nurbs_object`.

mod callback;
mod foreign;
mod handles;
mod helpers;
mod nurbs;
mod objects;
mod polygons;
mod quadrics;

use super::table::Entries;

pub const TABLES: [Entries; 5] = [
    helpers::ENTRIES,
    nurbs::ENTRIES,
    objects::ENTRIES,
    polygons::ENTRIES,
    quadrics::ENTRIES,
];
