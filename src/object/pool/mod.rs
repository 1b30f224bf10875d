//! The data of all the objects of a share group, in one floating-point texture, so that any number
//! of them can go into one draw.

pub mod net;
mod texels;
mod texture;
pub mod trim_cells;

pub use texels::{Block, BlockKind, Pool};
