//! The back end for compatibility contexts, on the driver's own fixed pipeline.

mod client_arrays;
mod readback;

pub use client_arrays::{ClientArrays, Stored};
