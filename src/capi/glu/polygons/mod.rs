//! The polygon tessellator.

mod callbacks;
mod exports;
mod object;

pub use exports::ENTRIES;
