//! `gluScaleImage` and the mipmap builders.

mod exports;
mod mipmaps;
mod pixel_store;

pub use exports::ENTRIES;
