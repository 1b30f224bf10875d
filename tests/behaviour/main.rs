//! The self-checking C programs in `tests/c`.

#[path = "../support/mod.rs"]
mod support;

mod contexts;
mod evaluators;
mod glu_state;
mod images;
mod layer;
mod modern;
mod nurbs;
mod objects;
mod polygons;
mod process;
mod quadrics;
