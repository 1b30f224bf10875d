//! The exported C symbols: pointers to slices, tokens to types, and one call inward.
#![allow(non_snake_case, clippy::too_many_arguments)]

#[macro_use]
mod table;

mod callbacks;
mod evaluators;
mod gl;
mod glu_helpers;
mod glu_nurbs;
mod glu_objects;
mod memory;
mod renderer;
mod route;
mod window_system;
