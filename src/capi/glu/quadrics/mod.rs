//! Quadric objects, and the spheres, cylinders and disks that they draw.

mod exports;

pub use exports::ENTRIES;
