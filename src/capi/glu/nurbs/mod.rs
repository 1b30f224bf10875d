//! NURBS curves and surfaces.

mod callbacks;
mod exports;
mod renderer;

pub use exports::ENTRIES;
