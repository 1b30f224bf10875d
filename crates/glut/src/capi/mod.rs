//! The exported functions.

mod shapes;
mod strings;
mod text;
mod windows;
