//! Quadric objects, and the spheres, cylinders and disks that they draw.

mod exports;
mod object;

pub use exports::ENTRIES;
