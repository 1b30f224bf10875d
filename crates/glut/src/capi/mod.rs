//! The exported functions.

mod windows;
