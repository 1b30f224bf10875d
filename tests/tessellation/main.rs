//! The meshes that GLU's callbacks get, held against exact geometry.

#[path = "../support/mod.rs"]
mod support;

mod case;
mod common;
mod curves;
mod economy;
mod generators;
mod loops;
mod neighbours;
mod oracles;
mod surfaces;
mod tolerance;
mod views;
