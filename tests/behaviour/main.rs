//! The self-checking C programs in `tests/c`.

#[path = "../support/mod.rs"]
mod support;

mod evaluators;
mod layer;
mod nurbs;
mod objects;
mod process;
