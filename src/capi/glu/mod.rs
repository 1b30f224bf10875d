//! GLU, and `GLU_EXT_nurbs_object`.

mod callback;
mod foreign;
mod handles;
mod helpers;
mod images;
mod nurbs;
mod objects;
mod polygons;
mod quadrics;

use super::table::Entries;

pub const TABLES: [Entries; 6] = [
    helpers::ENTRIES,
    images::ENTRIES,
    nurbs::ENTRIES,
    objects::ENTRIES,
    polygons::ENTRIES,
    quadrics::ENTRIES,
];
