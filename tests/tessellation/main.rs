//! The meshes that GLU's callbacks get, held against exact geometry.

#[path = "../support/mod.rs"]
mod support;

mod case;
mod common;
mod generators;
mod loops;
mod oracles;
mod surfaces;
mod tolerance;
mod views;
