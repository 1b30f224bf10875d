//! GLU apart from NURBS.
#![forbid(unsafe_code)]

mod error_text;
pub mod image;
pub mod polygon;
pub mod projection;
pub mod quadric;

pub use error_text::error_text;
