//! The stock shapes.

pub mod teapot;
