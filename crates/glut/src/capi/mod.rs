//! The exported functions.

mod shapes;
mod windows;
