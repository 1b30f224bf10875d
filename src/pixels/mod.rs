//! How images lie in the program's memory, for the layer and for GLU.
#![forbid(unsafe_code)]

mod encoding;
mod format;
mod room;
mod storage;

pub use encoding::{Encoding, bit_mask};
pub use format::{Element, LUMINANCE_CHANNEL, Number, channels};
pub use room::{RowScratch, copy_into, room_for};
pub use storage::{Rows, Storage};
