//! Scaling images, and the levels of a mipmap.
//!
//! ```text
//! mipmap -> resample -> filter, halve, quantize -> layout
//! ```

mod error;
mod filter;
mod halve;
mod layout;
mod mipmap;
mod quantize;
mod resample;

pub use error::{ImageError, ImageResult};
pub use filter::Filter;
pub use layout::{PixelFormat, Size, checked_size};
pub use mipmap::{BuildArguments, Dimensions, Levels, Pyramid, fitted, halved};
pub use resample::resample;
