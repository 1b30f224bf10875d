//! Spheres, cylinders and disks (GLU 1.3 specification, chapter 6).
//!
//! Each is a profile that is swept about the z axis, and is sampled where its rings and its spokes
//! cross. Rings are numbered along the profile: from a sphere's pole at +z, a cylinder's base, and
//! a disk's outer edge. Spokes are numbered from +y toward +x.
//!
//! ```text
//!   Shape + Options -> Quadric -> Layout     -> Topology -+-> Mesh -> calls, or batches
//!                              -> Dimensions -> Geometry -+
//! ```

mod cache;
mod geometry;
mod mesh;
mod options;
mod shape;
mod topology;

pub use cache::Loan;
pub use mesh::Call;
pub use options::{QuadricError, Settings};
pub use shape::{Quadric, Shape};
